"""Fetch objects by primary key. One that the user may not see is a 404."""

from typing import cast

from django.http import HttpRequest
from django.shortcuts import get_object_or_404

from projects.accounts.models import User
from projects.models import Calculation, Project, Revision


def current_user(request: HttpRequest) -> User:
    """`request.user` typed as User, for views that require sign-in."""
    return cast("User", request.user)


def get_project(user: User, pk: int) -> Project:
    return get_object_or_404(Project.objects.visible_to(user), pk=pk)


def get_calculation(user: User, pk: int) -> Calculation:
    calculations = Calculation.objects.visible_to(user)
    related = "project", "methodology_version__methodology"
    return get_object_or_404(calculations.select_related(*related), pk=pk)


def get_revision(user: User, pk: int, *, whole: bool = True) -> Revision:
    """Fetch a revision. `whole=False` defers its JSON fields, which can be megabytes."""
    revisions = Revision.objects.visible_to(user).select_related("calculation__project", "decision")
    return get_object_or_404(revisions if whole else revisions.listed(), pk=pk)
