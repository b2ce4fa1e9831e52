"""The portfolio's page and its downloads, which take the same filters."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.http import require_safe

from methodologies.tabular.writing import CONTENT_TYPES, download, to_csv
from projects.models import Stage
from projects.queries.paging import page_of
from projects.queries.portfolio import add_up
from projects.web.portfolio.charts import charts
from projects.web.portfolio.export import component_rows, workbook
from projects.web.portfolio.filters import LARGEST_FIRST, PortfolioFilter
from projects.web.shared.lookups import current_user


@require_safe
def overview(request: HttpRequest) -> HttpResponse:
    search = PortfolioFilter(request.GET, current_user(request))
    components = search.found()
    totals = add_up(components)
    listed = components.select_related("project", "methodology_version").defer("draft", "pins")
    context = {
        "form": search.form,
        "stages": Stage.choices,
        "stage": search.chosen_stage,
        "filtered": bool(search.applied()),
        "totals": totals,
        "charts": charts(totals, request.GET),
        "page": page_of(listed.order_by(*LARGEST_FIRST), request.GET.get("page")),
    }
    return render(request, "portfolio/overview.html", context)


@require_safe
def export(request: HttpRequest, extension: str) -> HttpResponse:
    if extension not in CONTENT_TYPES:
        raise Http404
    search = PortfolioFilter(request.GET, current_user(request))
    if not search.is_valid():  # the page says why
        return redirect(reverse("portfolio:overview", query=request.GET))
    content = workbook(search) if extension == "xlsx" else to_csv(component_rows(search.found()))
    return download(content, f"portfolio-{search.chosen_stage}-{timezone.localdate()}.{extension}")
