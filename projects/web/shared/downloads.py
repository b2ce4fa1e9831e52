"""Sends a file: its language, name and headers, and a progress page while a worker makes it.

The progress page has the file's own address, so each visit passes the view's permission check.
"""

import re
from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.cache import add_never_cache_headers
from django.utils.http import content_disposition_header, url_has_allowed_host_and_scheme
from django.utils.translation import get_language

from projects.accounts.models import Language
from projects.jobs.downloads import FileJob, Progress
from projects.models import Revision, RevisionStatus

_UNSAFE = re.compile(r'[\s\\/:*?"<>|%\x00-\x1f\x7f-\x9f\u200e-\u202e\u2066-\u2069]+')
_LONGEST_PART = 30  # characters of up to three bytes each, in a name of at most 255 bytes


def chosen_language(request: HttpRequest) -> str:
    """The language in `?lang=`, or else the active one."""
    asked = request.GET.get("lang", "")
    return asked if asked in Language.values else get_language()


def file_name(*parts: object, extension: str) -> str:
    cleaned = (_UNSAFE.sub("-", str(part))[:_LONGEST_PART].strip("-.") for part in parts)
    return f"{'_'.join(filter(None, cleaned))}.{extension}"


def status_in_file_name(revision: Revision) -> str:
    """Blank for the revision in force."""
    if revision.approval_ended:
        return revision.status.value
    return "" if revision.status == RevisionStatus.APPROVED else "not-approved"


def attachment(content: bytes, name: str, content_type: str) -> HttpResponse:
    response = HttpResponse(content, content_type=content_type)
    response["Content-Disposition"] = str(content_disposition_header(True, name))
    add_never_cache_headers(response)
    return response


PATIENCE = 3
"""Seconds before a browser is shown the progress page."""


def file_response(request: HttpRequest, job: FileJob, name: str, content_type: str) -> HttpResponse:
    if request.headers.get("Sec-Fetch-Dest") != "document":  # a program waits for the file
        return attachment(job.result(), name, content_type)
    resumed = _resume(request, job)
    content = job.wait(PATIENCE / 2 if resumed else PATIENCE, keep=resumed)
    if content is None:
        return _page(request, job, name, job.progress())
    if resumed and "ready" not in request.GET:
        # A download leaves the page as it is, so say first that the wait is over.
        return _page(request, job, name, None)
    return attachment(content, name, content_type)


def _resume(request: HttpRequest, job: FileJob) -> bool:
    try:
        return job.resume(UUID(request.GET.get("job", "")))
    except ValueError:
        return False


def _way_back(request: HttpRequest) -> str:
    """The URL of the page that requested the file, from `?back=` or the Referer header."""
    back = request.GET.get("back") or request.headers.get("Referer", "")
    return (
        back
        if url_has_allowed_host_and_scheme(back, request.get_host())
        else reverse("projects:home")
    )


def _page(request: HttpRequest, job: FileJob, name: str, progress: Progress | None) -> HttpResponse:
    query = request.GET.copy()
    query["job"] = str(job.download.pk)
    query.setlist("ready", [] if progress else ["1"])
    query["back"] = _way_back(request)
    address = f"?{query.urlencode()}"
    context = {"name": name, "progress": progress, "address": address, "back": query["back"]}
    response = render(request, "jobs/progress.html", context, status=202)
    response["Refresh"] = f"0; url={address}"
    add_never_cache_headers(response)
    return response
