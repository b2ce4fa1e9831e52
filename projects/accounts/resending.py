"""Hands back a form that was sent after signing out, or from before the latest sign-in.

Nothing is stored or carried out. Only forms that the browser says came from this site are handed
back, so that no other site can put its own behind our button.
"""

from http import HTTPStatus

from django.conf import settings
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.middleware.csrf import get_token
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views import csrf

from projects.accounts import kept_forms


def csrf_failure(request: HttpRequest, reason: str = "") -> HttpResponse:
    """CSRF_FAILURE_VIEW. A script names its page's user in X-User, and gets a new token."""
    if not may_resend(request):
        return csrf.csrf_failure(request, reason)
    if "X-User" not in request.headers:
        return offer(request)
    if not request.user.is_authenticated:
        return HttpResponse(status=HTTPStatus.UNAUTHORIZED)
    if request.headers["X-User"] == str(request.user.pk):
        return JsonResponse({"token": get_token(request)}, status=HTTPStatus.FORBIDDEN)
    problem = _("Not saved: someone else is signed in now. Sign in as yourself in another tab.")
    return JsonResponse({"problem": problem}, status=HTTPStatus.FORBIDDEN)


def may_resend(request: HttpRequest) -> bool:
    own = f"{request.scheme}://{request.get_host()}", *settings.CSRF_TRUSTED_ORIGINS
    return (
        request.method == "POST"
        and request.headers.get("Origin") in own
        and settings.CSRF_COOKIE_NAME in request.COOKIES
        and not kept_forms.has_password(request)
    )


def offer(request: HttpRequest) -> HttpResponse:
    context = {"fields": kept_forms.fields_of(request), "had_files": bool(request.FILES)}
    response = render(request, "accounts/resend.html", context, status=HTTPStatus.FORBIDDEN)
    response["Cache-Control"] = "no-store"
    return response
