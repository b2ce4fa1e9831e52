"""Security headers, the pages' fallback font, the request log, and the formatter of all logs."""

import logging
import re
import time
from collections.abc import Callable
from typing import TypeAlias

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.utils.encoding import escape_uri_path
from django.utils.functional import SimpleLazyObject

from projects.accounts.security_log import client_address

Handler: TypeAlias = Callable[[HttpRequest], HttpResponseBase]

logger = logging.getLogger("config.requests")

REFUSALS = {401, 403, 413, 429}  # logged even where other requests are not
# Invitations and password resets carry their secret in the address.
_SECRET_LINK = re.compile(r"(/accounts/(?:invitation|setup|password/reset/key)/)[^\s/]+")


def security_headers(get_response: Handler) -> Handler:
    policy = "; ".join(
        " ".join([directive, *sources])
        for directive, sources in settings.CONTENT_SECURITY_POLICY.items()
    )

    def middleware(request: HttpRequest) -> HttpResponseBase:
        response = get_response(request)
        response.setdefault("Content-Security-Policy", policy)
        response.setdefault("Cross-Origin-Resource-Policy", "same-origin")
        response.setdefault("Permissions-Policy", "camera=(), geolocation=(), microphone=()")
        return response

    return middleware


def web_font(get_response: Handler) -> Handler:
    """Serves the font that site.css names, like a static file: before sessions and sign-in."""
    from methodologies.presentation import fonts  # here, as every command imports this module

    def middleware(request: HttpRequest) -> HttpResponseBase:
        if request.path != f"{settings.STATIC_URL}fonts/NotoSansJP-Regular.otf":
            return get_response(request)
        headers = {"Cache-Control": "public, max-age=2592000"}
        return HttpResponse(fonts.web_font(), content_type="font/otf", headers=headers)

    return middleware


def log_requests(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponseBase:
        began = time.perf_counter()
        response = get_response(request)
        logger.log(
            logging.WARNING if response.status_code in REFUSALS else logging.INFO,
            "%s %s %s %.0f ms user=%s from %s",
            request.method,
            escape_uri_path(request.path),
            response.status_code,
            (time.perf_counter() - began) * 1000,
            _known_user_id(request) or "-",
            client_address(request),
        )
        return response

    return middleware


def _known_user_id(request: HttpRequest) -> int | None:
    """The user's id if already loaded. Logging must not run a query."""
    user = getattr(request, "user", None)  # an API token puts its owner here
    if type(user) is SimpleLazyObject:
        user = getattr(request, "_cached_user", None)
    return getattr(user, "pk", None)


class WithoutSecrets(logging.Formatter):
    """Masks secret links in every log line, because Django and gunicorn also log URLs."""

    def format(self, record: logging.LogRecord) -> str:
        return _SECRET_LINK.sub(r"\1...", super().format(record))
