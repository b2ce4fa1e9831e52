"""Exceptions for a refused change. Invalid input raises Django's ValidationError instead."""

from django.core.exceptions import PermissionDenied


class RefusedError(PermissionDenied):
    """Base class. If no view catches it, its message is shown on a 403 page."""


class NotAllowedError(RefusedError):
    """The user lacks permission."""


class ConflictError(RefusedError):
    """The user has permission, but the current state does not allow the change."""


class StaleError(ConflictError):
    """The object changed after the caller read it (optimistic locking)."""
