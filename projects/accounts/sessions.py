"""Session expiry, and the cookie that remembers a browser's last user."""

import time

from django.conf import settings
from django.http import HttpRequest, HttpResponseBase
from django.utils import timezone

from projects.accounts.models import User

BEGAN_AT = "began_at"
SEEN_AT = "seen_at"
SPARED_AT = "spared_at"  # when this session ended all the others
# Noting activity is a database write, so it is done at most this often.
SEEN_PRECISION_SECONDS = 60


def begin(request: HttpRequest, user: User) -> None:
    request.session[BEGAN_AT] = request.session[SEEN_AT] = time.time()
    request.session.clear_expired()  # Django leaves this to a scheduled job, and we have none.
    # Django changes the CSRF secret at each sign-in, which would void the forms in this user's
    # other tabs. It still changes for another user, and after signing out.
    secret = request.COOKIES.get(settings.CSRF_COOKIE_NAME)
    if secret and last_user_id(request) == user.pk:
        request.META["CSRF_COOKIE"] = secret


def end_others(request: HttpRequest, user: User) -> None:
    """End every API token of the user, and every session but the one that asks."""
    user.sessions_ended_at = now = timezone.now()
    if request.user == user:
        request.session[SPARED_AT] = now.timestamp()
        request.session.save()  # First, or a request from another tab would find it ended.
    user.save(update_fields=["sessions_ended_at"])


def age_in_seconds(request: HttpRequest) -> float:
    return time.time() - float(request.session.get(BEGAN_AT, 0))


def has_expired(request: HttpRequest, user: User) -> bool:
    ended_at = user.sessions_ended_at
    good_since = max(request.session.get(BEGAN_AT, 0), request.session.get(SPARED_AT, 0))
    return bool(
        _idle_seconds(request) > settings.SESSION_IDLE_SECONDS + SEEN_PRECISION_SECONDS
        or age_in_seconds(request) > settings.SESSION_COOKIE_AGE
        or (ended_at and good_since < ended_at.timestamp())
    )


def note_activity(request: HttpRequest) -> None:
    if _idle_seconds(request) > SEEN_PRECISION_SECONDS:
        request.session[SEEN_AT] = time.time()


def last_user_id(request: HttpRequest) -> int | None:
    """Who last signed in with this browser, unless they signed out."""
    value = request.get_signed_cookie(settings.LAST_USER_COOKIE_NAME, default=None)
    return int(value) if value else None


def remember_user(request: HttpRequest, response: HttpResponseBase, user: User) -> None:
    if last_user_id(request) != user.pk:
        response.set_signed_cookie(
            settings.LAST_USER_COOKIE_NAME,
            str(user.pk),
            secure=settings.SESSION_COOKIE_SECURE,
            httponly=True,
            samesite="Lax",
        )


def forget_user(response: HttpResponseBase) -> None:
    response.delete_cookie(settings.LAST_USER_COOKIE_NAME, samesite="Lax")


def _idle_seconds(request: HttpRequest) -> float:
    return time.time() - float(request.session.get(SEEN_AT, 0))
