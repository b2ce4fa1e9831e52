"""Queries for closed reports, and for their projects that have since become confidential."""

from typing import NamedTuple

from django.db.models import QuerySet, Sum

from projects.accounts.models import User
from projects.models import Project
from projects.queries.closing.lines import counted
from projects.reporting.models import REPORT_LISTS, Report


class Year(NamedTuple):
    fiscal_year: int
    reports: list[Report]  # the latest first
    reduction_today: float | None  # None unless it was asked for


def listed_reports() -> QuerySet[Report]:
    """The latest year and restatement first, without their long lists."""
    return Report.objects.defer(*REPORT_LISTS).order_by("-fiscal_year", "-number")


def latest_report(fiscal_year: int) -> Report | None:
    return Report.objects.filter(fiscal_year=fiscal_year).order_by("-number").first()


def years(*, with_today: bool) -> list[Year]:
    """The closed years, the latest first. `with_today` adds each year's complete total today."""
    reports = list(listed_reports().defer("totals"))
    by_year = counted().values_list("project__fiscal_year").annotate(Sum("approved_reduction"))
    today: dict[int, float] = dict(by_year) if with_today else {}
    return [
        Year(
            year,
            [report for report in reports if report.fiscal_year == year],
            today.get(year, 0.0) if with_today else None,
        )
        for year in sorted({*today, *(report.fiscal_year for report in reports)}, reverse=True)
    ]


def hidden_since(user: User, report: Report) -> set[int]:
    """The projects that the report names, and that this user may no longer see."""
    named = {each["project_id"] for each in (*report.lines, *report.bridge)}
    confidential = Project.objects.filter(confidential=True, pk__in=named - {None})
    hidden = confidential.exclude(pk__in=confidential.visible_to(user).values("pk"))
    return set(hidden.values_list("pk", flat=True))
