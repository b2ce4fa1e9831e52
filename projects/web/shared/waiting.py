"""Answers with a file that a worker makes. A browser that would wait long sees its progress.

The progress page has the file's own address, so each visit passes the view's permission check.
"""

from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.cache import add_never_cache_headers
from django.utils.http import url_has_allowed_host_and_scheme

from projects.jobs.downloads import FileJob, Progress
from projects.web.shared.downloads import attachment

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
    """The page that asked for the file. Later visits carry it, as their referrer is this page."""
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
