"""The portfolio's page and its downloads, which take the same filters."""

from django.db.models import F
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import get_language
from django.views.decorators.http import require_safe

from methodologies.tabular.writing import CONTENT_TYPES
from projects.jobs.downloads import FileJob
from projects.models import Stage
from projects.queries.paging import page_of
from projects.queries.portfolio import add_up
from projects.web.portfolio.charts import charts
from projects.web.portfolio.export import export_file
from projects.web.portfolio.filters import PortfolioFilter
from projects.web.shared.downloads import file_response
from projects.web.shared.lookups import current_user


@require_safe
def overview(request: HttpRequest) -> HttpResponse:
    search = PortfolioFilter(request.GET, current_user(request))
    components = search.largest_first()
    totals = add_up(components)
    listed = (
        components.select_related("project", "methodology_version")
        .defer("draft", "pins")
        .annotate(
            project_emissions=F("approved_revision__figures__project_emissions"),
            added=F("approved_revision__figures__added"),
        )
    )
    context = {
        "form": search.form,
        "stages": Stage.choices,
        "stage": search.chosen_stage,
        "filtered": bool(search.applied()),
        "totals": totals,
        "charts": charts(totals, request.GET),
        "page": page_of(listed, request.GET.get("page")),
    }
    return render(request, "portfolio/overview.html", context)


@require_safe
def export(request: HttpRequest, extension: str) -> HttpResponse:
    if extension not in CONTENT_TYPES:
        raise Http404
    user = current_user(request)
    search = PortfolioFilter(request.GET, user)
    if not search.is_valid():  # the page says why
        return redirect(reverse("portfolio:overview", query=request.GET))
    filters = {name: request.GET[name] for name in search.filters if name in request.GET}
    job = FileJob(export_file, get_language(), user.pk, filters, extension)
    name = f"portfolio-{search.chosen_stage}-{timezone.localdate()}.{extension}"
    return file_response(request, job, name, CONTENT_TYPES[extension])
