"""Signed single-use links: invitations, password resets and the first administrator."""

from datetime import timedelta

from allauth.account.forms import default_token_generator
from allauth.account.utils import user_pk_to_url_str
from django.conf import settings
from django.core import signing
from django.urls import reverse
from django.utils.crypto import constant_time_compare

from projects.accounts.models import User
from projects.accounts.roles import who_can

INVITATION_LIFETIME = timedelta(days=7)
FIRST_ADMINISTRATOR_LIFETIME = timedelta(days=1)


def absolute(path: str) -> str:
    """An absolute URL from SITE_URL, never from a request's Host header."""
    return f"{settings.SITE_URL}{path}"


def invitation_link(user: User) -> str:
    # The hash follows the password, so setting one, or a new invitation, voids the link.
    token = signing.dumps([user.pk, user.get_session_auth_hash()], salt="invitation")
    return absolute(reverse("accounts:accept", args=[token]))


def invited_user(token: str) -> User | None:
    try:
        pk, digest = signing.loads(token, salt="invitation", max_age=INVITATION_LIFETIME)
    except signing.BadSignature:
        return None
    user = User.objects.filter(pk=pk).first()
    if user and user.is_invited and constant_time_compare(digest, user.get_session_auth_hash()):
        return user
    return None


def password_reset_link(user: User) -> str:
    parts = {"uidb36": user_pk_to_url_str(user), "key": default_token_generator.make_token(user)}
    return absolute(reverse("account_reset_password_from_key", kwargs=parts))


def has_administrator() -> bool:
    return User.objects.filter(who_can("manage_users")).exists()


def first_administrator_link() -> str:
    token = signing.dumps("setup", salt="first administrator")
    return absolute(reverse("accounts:first_administrator", args=[token]))


def opens_first_administrator(token: str) -> bool:
    try:
        signing.loads(token, salt="first administrator", max_age=FIRST_ADMINISTRATOR_LIFETIME)
    except signing.BadSignature:
        return False
    return not has_administrator()
