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
from projects.queries.closing.disclosure import Exposure, exposure, read_report
from projects.queries.closing.lines import current_lines
from projects.queries.closing.movements import movements_since
from projects.queries.closing.reports import listed_reports, readable_by
from projects.queries.closing.totals import report_totals
from projects.reporting.models import FileKind, Report
from projects.reporting.snapshots import Movement, MovementKind
from projects.web.closing import responses
from projects.web.shared.lookups import current_user

router = Router(tags=["Closed years"])

_FILE: dict[str, Any] = {
    "responses": {200: {"content": {"application/pdf": {}, CONTENT_TYPES["xlsx"]: {}}}}
}


class Closing(Request):
    fiscal_year: int
    note: str = ""
    """Printed in the report."""
    restricted: bool = False
    """Keeps the report to the climate office and auditors. See `reports/years/YEAR` first."""


class YearCheck(Schema):
    line_exposes: bool = Field(validation_alias="line")
    """The unnamed line rests on fewer than three projects: staff could work out their figures."""
    change_exposes: bool = Field(validation_alias="change")
    """So does its change since a report that all staff can read."""


class ReportSummary(Schema):
    id: int
    fiscal_year: int
    number: int
    """1, and one more for each restatement."""
    restates_id: int | None
    closed_by: str = Field(validation_alias="closed_by_name")
    closed_at: datetime
    note: str
    restricted: bool = False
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
    added: float = 0
    """The part of `change` that comes from other emissions."""
    emissions: float | None = None
    """Where no reduction is claimed: the change in project emissions."""
    causes: list[CauseDetail]
    withheld_causes: list[str] = Field(default_factory=list)
    """The events of causes that lie in a confidential project, with no person or date."""


class ReportDetail(PortfolioTotals, ReportSummary):
    confidential: Sum
    """Part of `overall`. In `by_sector` and `by_country` it has the key `confidential`."""
    rules: list[str]
    bridge: list[MovementDetail]
    """From the report that this one restates. The changes add up to the difference."""


@router.get("/reports", response=or_refusal(Page[ReportSummary]))
def list_reports(request: HttpRequest, paging: Query[Paging]) -> dict[str, Any]:
    """The latest fiscal year first, and its latest restatement first."""
    return paging.of(readable_by(current_user(request), listed_reports()))


@router.post("/reports", response=or_refusal(ReportDetail, 201))
def close_year(request: HttpRequest, closing: Closing) -> Status[dict[str, Any]]:
    """For the climate office. A closed year is restated, or refused if nothing has changed.

    A year in which nothing counts is refused too.
    """
    user = current_user(request)
    report = workflow.close_year(user, **closing.dict())
    return Status(201, _detail(user, report))


@router.get("/reports/years/{int:fiscal_year}", response=or_refusal(YearCheck))
def check_year(request: HttpRequest, fiscal_year: int) -> Exposure:
    """What a report closed today would give away. For the climate office and auditors."""
    may_oversee(current_user(request)).require()
    return exposure(fiscal_year, current_lines(fiscal_year))


@router.get("/reports/{int:pk}", response=or_refusal(ReportDetail))
def get_report(request: HttpRequest, pk: int) -> dict[str, Any]:
    """The totals as they were closed, in the form of `portfolio`."""
    user = current_user(request)
    return _detail(user, responses.get_report(user, pk))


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
    """The report with its lines: the same bytes every time, unless a name must be withheld."""
    report = responses.get_report(current_user(request), pk)
    return responses.report_response(request, report, kind, lang or get_language())


def _detail(user: User, report: Report) -> dict[str, Any]:
    totals, report = report_totals(report), read_report(user, report).report
    return {
        **vars(report),
        **vars(totals),
        "mixed_gwp": totals.mixed_gwp,
        "rules": [localized(rule) for rule in report.rules],
        "bridge": list(map(_worded, report.bridge)),
    }


def _worded(movement: Movement) -> dict[str, Any]:
    causes = [{**cause, "event": localized(cause["event"])} for cause in movement["causes"]]
    return {
        **movement,
        "causes": [cause for cause in causes if cause["on"]],
        "withheld_causes": [cause["event"] for cause in causes if not cause["on"]],
    }
