"""The root URLconf: each area's URLs, the health check, and the page for a failed request."""

import sys

from django.contrib.auth.decorators import login_not_required
from django.db import Error, InterfaceError, OperationalError, connection
from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.urls import include, path
from django.views import defaults
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe


@login_not_required
@require_safe
@never_cache
def healthz(request: HttpRequest) -> HttpResponse:
    try:
        with connection.cursor() as cursor:
            cursor.execute("SELECT 1")
    except Error:
        return HttpResponse("database unavailable\n", content_type="text/plain", status=503)
    return HttpResponse("ok\n", content_type="text/plain")


def server_error(request: HttpRequest) -> HttpResponse:
    """Shows a "try again" page if the database is unavailable, and the error page otherwise."""
    if not isinstance(sys.exception(), OperationalError | InterfaceError):
        return defaults.server_error(request)
    page = render_to_string("config/unavailable.html")  # no request: its user is in the database
    return HttpResponse(page, status=503, headers={"Retry-After": "10"})


handler500 = server_error

urlpatterns = [
    path("healthz", healthz, name="healthz"),
    path("", include("projects.web.records.urls")),
    path("", include("projects.accounts.urls")),
    path("", include("projects.web.people.urls")),
    path("", include("projects.web.editing.urls")),
    path("", include("projects.web.documents.urls")),
    path("", include("projects.web.editions.urls")),
    path("", include("projects.web.review.urls")),
    path("", include("projects.web.evaluation.urls")),
    path("", include("projects.web.portfolio.urls")),
    path("", include("projects.web.closing.urls")),
    path("", include("projects.web.exchange.urls")),
    path("", include("projects.api.urls")),
    path("", include("methodologies.catalogue.factor_urls")),
    path("", include("methodologies.catalogue.urls")),
]
