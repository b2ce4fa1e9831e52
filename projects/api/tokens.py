"""Issue, revoke and recognise personal tokens."""

import hashlib
import logging
import secrets
from datetime import timedelta

from django.utils import timezone

from projects.accounts.models import User
from projects.api.models import Token

PREFIX = "cfit_"  # lets a scanner for leaked secrets recognise one

logger = logging.getLogger(__name__)


def issue(user: User, name: str, days: int) -> str:
    """Create a token and return its secret, which is not stored."""
    secret = PREFIX + secrets.token_urlsafe(32)
    expires_at = timezone.now() + timedelta(days=days)
    token = user.api_tokens.create(name=name, digest=_digest(secret), expires_at=expires_at)
    logger.info("API token %s issued: %r", token.pk, user.email)
    return secret


def revoke(token: Token) -> None:
    if Token.objects.filter(pk=token.pk, revoked_at=None).update(revoked_at=timezone.now()):
        logger.info("API token %s revoked: %r", token.pk, token.user.email)


def owner_of(secret: str) -> User | None:
    token = Token.objects.select_related("user").filter(digest=_digest(secret)).first()
    if token is None or not token.is_valid:
        return None
    if token.last_used_on != (today := timezone.localdate()):
        Token.objects.filter(pk=token.pk).update(last_used_on=today)
    return token.user


def _digest(secret: str) -> str:
    # 256 random bits cannot be guessed, so a slow hash would add nothing.
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()
