"""Sending a file: its language, its name and its headers."""

import re

from django.http import HttpRequest, HttpResponse
from django.utils.cache import add_never_cache_headers
from django.utils.http import content_disposition_header
from django.utils.translation import get_language

from projects.accounts.models import Language

_UNSAFE = re.compile(r'[\s\\/:*?"<>|%\x00-\x1f\x7f-\x9f\u200e-\u202e\u2066-\u2069]+')
_LONGEST_PART = 30  # characters of up to three bytes each, in a name of at most 255 bytes


def chosen_language(request: HttpRequest) -> str:
    """That of `?lang=`, or else the reader's."""
    asked = request.GET.get("lang", "")
    return asked if asked in Language.values else get_language()


def file_name(*parts: object, extension: str) -> str:
    cleaned = (_UNSAFE.sub("-", str(part))[:_LONGEST_PART].strip("-.") for part in parts)
    return f"{'_'.join(filter(None, cleaned))}.{extension}"


def attachment(content: bytes, name: str, content_type: str) -> HttpResponse:
    response = HttpResponse(content, content_type=content_type)
    response["Content-Disposition"] = str(content_disposition_header(True, name))
    add_never_cache_headers(response)
    return response
