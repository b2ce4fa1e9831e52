"""The user's language, the end of idle sessions, and required two-step sign-in.

All three come after AuthenticationMiddleware.
"""

from collections.abc import Callable
from http import HTTPStatus
from typing import Any
from urllib.parse import urlsplit

from allauth.mfa.utils import is_mfa_enabled
from django.conf import settings
from django.contrib.auth import logout
from django.contrib.auth.views import redirect_to_login
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect
from django.urls import reverse
from django.utils import translation
from django.utils.deprecation import MiddlewareMixin
from django_htmx.http import HttpResponseClientRedirect

from projects.accounts import kept_forms, resending, sessions
from projects.accounts.models import User


class UserLanguageMiddleware(MiddlewareMixin):
    """The language chosen in this browser comes first, then the user's own."""

    def process_request(self, request: HttpRequest) -> None:
        if settings.LANGUAGE_COOKIE_NAME not in request.COOKIES and isinstance(request.user, User):
            translation.activate(request.user.language)
            request.LANGUAGE_CODE = request.user.language


class SessionExpiryMiddleware(MiddlewareMixin):
    """Ends an idle or old session, and sees that a form sent after that is not lost."""

    def process_request(self, request: HttpRequest) -> None:
        if not isinstance(request.user, User):
            return
        if not request.user.can.read or sessions.has_expired(request, request.user):
            logout(request)
        else:
            sessions.note_activity(request)

    def process_response(
        self, request: HttpRequest, response: HttpResponseBase
    ) -> HttpResponseBase:
        if isinstance(request.user, User):
            if request.session.session_key:  # an API token has none
                sessions.remember_user(request, response, request.user)
            response.headers.setdefault("Cache-Control", "no-store")
            if request.method == "POST" and response.status_code < HTTPStatus.BAD_REQUEST:
                kept_forms.forget_resent(request, request.user)
        elif _is_signing_out(request):
            sessions.forget_user(response)
        elif _is_login_redirect(response):
            if _is_htmx(request):
                # The page still holds what was typed, so it must not be replaced.
                return HttpResponse(
                    status=HTTPStatus.UNAUTHORIZED, headers={"HX-Trigger": "session-expired"}
                )
            if request.method == "POST" and kept_forms.keep(request):
                return redirect_to_login(reverse("accounts:kept_forms"))
            if resending.may_resend(request):
                return resending.offer(request)
        return response


class TwoStepRequiredMiddleware(MiddlewareMixin):
    """With TWO_STEP_REQUIRED, a user without an authenticator app can only set one up."""

    OPEN_VIEWS = frozenset(
        {"mfa_activate_totp", "account_reauthenticate", "account_logout", "accounts:language"}
    )

    def process_view(
        self, request: HttpRequest, view: Callable[..., Any], *view_arguments: Any
    ) -> HttpResponse | None:
        if not settings.TWO_STEP_REQUIRED or not request.user.is_authenticated:
            return None
        if _view_name(request) in self.OPEN_VIEWS or is_mfa_enabled(request.user):
            return None
        address = reverse("mfa_activate_totp")
        return HttpResponseClientRedirect(address) if _is_htmx(request) else redirect(address)


def _view_name(request: HttpRequest) -> str | None:
    return request.resolver_match.view_name if request.resolver_match else None


def _is_htmx(request: HttpRequest) -> bool:
    return request.headers.get("HX-Request") == "true"


def _is_signing_out(request: HttpRequest) -> bool:
    return request.method == "POST" and _view_name(request) == "account_logout"


def _is_login_redirect(response: HttpResponseBase) -> bool:
    """Whether the response says "sign in first, then come back"."""
    location = urlsplit(response.headers.get("Location", ""))
    return location.path == reverse("account_login") and "next=" in location.query
