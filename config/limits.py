"""Middleware that limits request size and rate."""

from collections.abc import Callable
from http import HTTPStatus
from ipaddress import IPv6Address, ip_network
from time import time
from typing import Any

from django.conf import settings
from django.core.exceptions import RequestDataTooBig, TooManyFieldsSent, TooManyFilesSent
from django.http import HttpRequest, HttpResponse, JsonResponse, QueryDict
from django.shortcuts import render
from django.utils.datastructures import MultiValueDict
from django.utils.deprecation import MiddlewareMixin
from django.utils.translation import gettext as _

from config.models import RequestCount
from projects.accounts.security_log import client_address

MEGABYTE = 1024 * 1024
UNCOUNTED_VIEWS = {"healthz"}  # must answer while the database does not


class LimitsMiddleware(MiddlewareMixin):
    """Listed before CsrfViewMiddleware, which would otherwise be first to read the body."""

    def process_view(
        self, request: HttpRequest, view: Callable[..., Any], *view_arguments: Any
    ) -> HttpResponse | None:
        # A view exempt from CSRF, as the API's are, may want its body unparsed.
        is_form = not getattr(view, "csrf_exempt", False)
        return _too_many(request) or _too_large(request, is_form=is_form)


def _too_many(request: HttpRequest) -> HttpResponse | None:
    limit, match = settings.REQUESTS_PER_MINUTE, request.resolver_match
    if not limit or (match and match.view_name in UNCOUNTED_VIEWS):
        return None
    minute, second = divmod(int(time()), 60)
    if RequestCount.add(_client(request), minute) <= limit:
        return None
    reason = _("The limit is %(limit)s requests a minute. Wait a minute, then try again.")
    response = _refuse(request, HTTPStatus.TOO_MANY_REQUESTS, reason % {"limit": f"{limit:,}"})
    response["Retry-After"] = 60 - second
    return response


def _too_large(request: HttpRequest, *, is_form: bool) -> HttpResponse | None:
    length = request.headers.get("Content-Length", "")
    has_files = is_form and request.content_type == "multipart/form-data"
    limit = settings.MAX_REQUEST_SIZE if has_files else settings.DATA_UPLOAD_MAX_MEMORY_SIZE
    try:
        if not (length.isdecimal() and int(length) > limit):
            if is_form:
                request.POST.keys()  # Django applies its own limits as it parses
            return None
        reason = _too_many_bytes(limit)
    except RequestDataTooBig:
        reason = _too_many_bytes(settings.DATA_UPLOAD_MAX_MEMORY_SIZE)
    except (TooManyFieldsSent, TooManyFilesSent):
        reason = _("A form may hold at most %(fields)s fields and %(files)s files.") % {
            "fields": f"{settings.DATA_UPLOAD_MAX_NUMBER_FIELDS:,}",
            "files": settings.DATA_UPLOAD_MAX_NUMBER_FILES,
        }
    # Leave nothing for later middleware to parse.
    vars(request).update(_post=QueryDict(), _files=MultiValueDict())
    return _refuse(request, HTTPStatus.REQUEST_ENTITY_TOO_LARGE, reason)


def _too_many_bytes(limit: int) -> str:
    return _("At most %(size)s MB can be sent at once.") % {"size": limit // MEGABYTE}


def _refuse(request: HttpRequest, status: HTTPStatus, reason: str) -> HttpResponse:
    if request.get_preferred_type(["application/json", "text/html"]) == "text/html":
        return render(request, "config/refused.html", {"reason": reason}, status=status)
    return JsonResponse({"errors": [{"input": "", "message": reason}]}, status=status)


def _client(request: HttpRequest) -> str:
    """The rate-limit key: the user if signed in, as an office shares one IP; else the IP."""
    if request.user.is_authenticated:
        return f"user {request.user.pk}"
    address = client_address(request)
    if isinstance(address, IPv6Address):
        return str(address.ipv4_mapped or ip_network((address, 64), strict=False))
    return str(address)
