"""Carries out a form only once, however often a browser sends it.

Each rendering of a page masks its CSRF token differently. So two posts with the same fields, token
included, come from the same page and the same typing. If the first ends in a redirect, the second
is sent to the same place. If it ends in anything else, such as an error, the second is handled too.
"""

import time
from collections.abc import Callable
from typing import Any

from django.contrib import messages
from django.core.cache import cache
from django.http import HttpRequest, HttpResponse, HttpResponseBase, HttpResponseRedirect
from django.urls import reverse
from django.utils.crypto import salted_hmac
from django.utils.deprecation import MiddlewareMixin
from django.utils.translation import gettext as _

from projects.workflow.double_clicks import WINDOW

UNDER_WAY = ""
LONGEST_REQUEST_SECONDS = 120
LONGEST_WAIT_SECONDS = 20
POLL_SECONDS = 0.1


def repeat_leads_to(response: HttpResponse, address: str) -> HttpResponse:
    """Mark a success that is no redirect, such as a page that shows a new secret."""
    response["Location"] = address
    return response


class DoubleSubmitMiddleware(MiddlewareMixin):
    """Listed last, so that only posts which have passed the CSRF and sign-in checks are counted."""

    def process_view(
        self, request: HttpRequest, view: Callable[..., Any], *view_arguments: Any
    ) -> HttpResponse | None:
        if not _is_page_form(request, view):
            return None
        key, deadline = _key(request), time.monotonic() + LONGEST_WAIT_SECONDS
        while not (address := cache.get(key)) and time.monotonic() < deadline:
            # The cache is a table, so of two requests at once only one can add the key.
            if address is None and cache.add(key, UNDER_WAY, LONGEST_REQUEST_SECONDS):
                vars(request)["submit_key"] = key
                return None
            time.sleep(POLL_SECONDS)
        messages.info(request, _("The form was sent twice. The second time was ignored."))
        if not address:
            text = _("The first is still being handled. Check the result before you try again.")
            messages.warning(request, text)
        return HttpResponseRedirect(address or "/")

    def process_response(
        self, request: HttpRequest, response: HttpResponseBase
    ) -> HttpResponseBase:
        if key := getattr(request, "submit_key", None):
            address = response.headers.get("Location", "")
            # A browser may discard the first answer, and with it any cookie.
            is_done = not response.cookies and not address.startswith(_reauthentication())
            if address and is_done:
                cache.set(key, address, WINDOW.total_seconds())
            else:
                cache.delete(key)
        return response


def _is_page_form(request: HttpRequest, view: Callable[..., Any]) -> bool:
    """Not the API's requests, nor a script's, nor those that sign in."""
    return (
        request.method == "POST"
        and not getattr(view, "csrf_exempt", False)
        and not view.__module__.startswith("allauth.")
        and "HX-Request" not in request.headers
        and "csrfmiddlewaretoken" in request.POST
        and request.user.is_authenticated
    )


def _key(request: HttpRequest) -> str:
    files = [(name, file.name, file.size) for name, each in request.FILES.lists() for file in each]
    content = request.user.pk, request.get_full_path(), list(request.POST.lists()), files
    return "submit:" + salted_hmac(__name__, repr(content), algorithm="sha256").hexdigest()


def _reauthentication() -> tuple[str, ...]:
    return reverse("account_reauthenticate"), reverse("mfa_reauthenticate")
