"""The list of years, a year as it stands before closing, and a closed report."""

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_safe

from projects import workflow
from projects.models.fingerprints import fingerprint_of
from projects.models.project import FIRST_FISCAL_YEAR, LAST_FISCAL_YEAR, current_fiscal_year
from projects.permissions import may_close_year, may_oversee
from projects.queries.closing.concerns import concerns
from projects.queries.closing.disclosure import exposure, read_report
from projects.queries.closing.lines import current_lines
from projects.queries.closing.movements import movements_since
from projects.queries.closing.reports import latest_report, listed_reports, readable_by, years
from projects.queries.closing.totals import current_totals, report_totals
from projects.reporting.models import FileKind
from projects.web.closing.forms import ClosingForm
from projects.web.closing.responses import get_report, gets_masked_copy, report_response
from projects.web.shared.confirm import posted
from projects.web.shared.downloads import chosen_language
from projects.web.shared.lookups import current_user

LINES_A_PAGE = 50


@require_safe
def year_list(request: HttpRequest) -> HttpResponse:
    found = years(current_user(request))
    return render(request, "closing/list.html", {"years": found})


@require_http_methods(["GET", "HEAD", "POST"])
def year(request: HttpRequest, fiscal_year: int) -> HttpResponse:
    user = current_user(request)
    (may_close_year if request.method == "POST" else may_oversee)(user).require()
    if not FIRST_FISCAL_YEAR <= fiscal_year <= LAST_FISCAL_YEAR:
        raise Http404
    lines = current_lines(fiscal_year)
    exposed = exposure(fiscal_year, lines)
    form = ClosingForm(posted(request), is_exposing=bool(exposed))
    if form.is_valid():
        with form.showing_refusals():
            report = workflow.close_year(user, fiscal_year, **form.cleaned_data)
            messages.success(request, _("The report is closed. It can never be changed."))
            return redirect(report)
    latest = latest_report(fiscal_year)
    form.show_seen(fingerprint_of(lines))
    context = {
        "fiscal_year": fiscal_year,
        "has_begun": fiscal_year <= current_fiscal_year(),
        "has_ended": fiscal_year < current_fiscal_year(),
        "totals": current_totals(fiscal_year),
        "concerns": concerns(fiscal_year),
        "latest": latest,
        "exposure": exposed,
        "movements": movements_since(latest, lines) if latest else [],
        "form": form if may_close_year(user) else None,
    }
    return render(request, "closing/year.html", context)


@require_safe
def detail(request: HttpRequest, pk: int) -> HttpResponse:
    user = current_user(request)
    report = get_report(user, pk)
    reading = read_report(user, report)
    later = listed_reports().filter(fiscal_year=report.fiscal_year, number__gt=report.number)
    restatement = readable_by(user, later).last()
    context = {
        "report": reading.report,
        "intact": report.fingerprint == report.compute_fingerprint(),
        "totals": report_totals(report),
        "page_obj": Paginator(report.lines, LINES_A_PAGE).get_page(request.GET.get("page")),
        "hidden": reading.hidden,
        "gets_masked_copy": gets_masked_copy(user, reading),
        "is_restated": later.exists(),
        "restatement": restatement,
    }
    if may_oversee(user) and not restatement:
        context["movements"] = movements_since(report, current_lines(report.fiscal_year))
    return render(request, "closing/report.html", context)


@require_safe
def download(request: HttpRequest, pk: int, extension: str) -> HttpResponse:
    if extension not in FileKind.values:
        raise Http404
    report = get_report(current_user(request), pk)
    return report_response(request, report, FileKind(extension), chosen_language(request))
