"""Closed fiscal years."""

from datetime import date, datetime
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.utils.translation import get_language
from ninja import Field, Query, Router, Status

from methodologies.engine.core.text import localized
from methodologies.tabular.writing import CONTENT_TYPES
from projects import workflow
from projects.accounts.models import Language, User
from projects.api.v1.errors import or_refusal
from projects.api.v1.portfolio import PortfolioTotals, Sum
from projects.api.v1.schemas import Page, Paging, Request, Schema
from projects.permissions import may_oversee
from projects.queries.closing.lines import current_lines
from projects.queries.closing.movements import movements_since, unnamed
from projects.queries.closing.reports import hidden_since, listed_reports
from projects.queries.closing.totals import report_totals
from projects.reporting.models import FileKind, Report
from projects.reporting.snapshots import Movement, MovementKind
from projects.web.closing.responses import report_response
from projects.web.shared.lookups import current_user

router = Router(tags=["Closed years"])

_FILE: dict[str, Any] = {
    "responses": {200: {"content": {"application/pdf": {}, CONTENT_TYPES["xlsx"]: {}}}}
}


class Closing(Request):
    fiscal_year: int
    note: str = ""
    """Printed in the report."""


class ReportSummary(Schema):
    id: int
    fiscal_year: int
    number: int
    """1, and one more for each restatement."""
    restates_id: int | None
    closed_by: str = Field(validation_alias="closed_by_name")
    closed_at: datetime
    note: str
    fingerprint: str
    reduction: float


class CauseDetail(Schema):
    event: str
    by: str
    on: date
    reason: str


class MovementDetail(Schema):
    kind: MovementKind
    project_id: int | None
    """Null for `confidential`, which names nothing."""
    project: str
    title: str
    change: float
    causes: list[CauseDetail]


class ReportDetail(PortfolioTotals, ReportSummary):
    confidential: Sum
    """Part of `overall`. In `by_sector` and `by_country` it has the key `confidential`."""
    rules: list[str]
    bridge: list[MovementDetail]
    """From the report that this one restates. The changes add up to the difference."""


@router.get("/reports", response=or_refusal(Page[ReportSummary]))
def list_reports(request: HttpRequest, paging: Query[Paging]) -> dict[str, Any]:
    """The latest fiscal year first, and its latest restatement first."""
    return paging.of(listed_reports())


@router.post("/reports", response=or_refusal(ReportDetail, 201))
def close_year(request: HttpRequest, closing: Closing) -> Status[dict[str, Any]]:
    """For the climate office. A closed year is restated, or refused if nothing has changed."""
    user = current_user(request)
    report = workflow.close_year(user, closing.fiscal_year, note=closing.note)
    return Status(201, _detail(user, report))


@router.get("/reports/{int:pk}", response=or_refusal(ReportDetail))
def get_report(request: HttpRequest, pk: int) -> dict[str, Any]:
    """The totals as they were closed, in the form of `portfolio`."""
    return _detail(current_user(request), get_object_or_404(Report, pk=pk))


@router.get("/reports/{int:pk}/changes", response=or_refusal(list[MovementDetail]))
def list_report_changes(request: HttpRequest, pk: int) -> list[dict[str, Any]]:
    """From the report to today. For the climate office and auditors."""
    may_oversee(current_user(request)).require()
    report = get_object_or_404(Report, pk=pk)
    return list(map(_worded, movements_since(report, current_lines(report.fiscal_year))))


@router.get("/reports/{int:pk}/file", response=or_refusal(None), openapi_extra=_FILE)
def get_report_file(
    request: HttpRequest, pk: int, kind: FileKind = FileKind.PDF, lang: Language | None = None
) -> HttpResponse:
    """The report with its lines: the same bytes every time."""
    report = get_object_or_404(Report, pk=pk)
    return report_response(request, report, kind, lang or get_language())


def _detail(user: User, report: Report) -> dict[str, Any]:
    totals, hidden = report_totals(report), hidden_since(user, report)
    bridge = (unnamed(m["change"]) if m["project_id"] in hidden else m for m in report.bridge)
    return {
        **vars(report),
        **vars(totals),
        "mixed_gwp": totals.mixed_gwp,
        "rules": [localized(rule) for rule in report.rules],
        "bridge": list(map(_worded, bridge)),
    }


def _worded(movement: Movement) -> dict[str, Any]:
    causes = [{**cause, "event": localized(cause["event"])} for cause in movement["causes"]]
    return {**movement, "causes": causes}
