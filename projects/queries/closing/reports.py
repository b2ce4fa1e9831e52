"""Queries for closed reports."""

from collections.abc import Collection
from typing import NamedTuple

from django.db.models import QuerySet, Sum

from projects.accounts.models import User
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


def readable_by(user: User, reports: QuerySet[Report]) -> QuerySet[Report]:
    return reports if user.can.oversee else reports.filter(restricted=False)


def closed_years(among: Collection[int] | None = None) -> list[int]:
    reports = (
        Report.objects.all() if among is None else Report.objects.filter(fiscal_year__in=among)
    )
    return list(reports.order_by("fiscal_year").values_list("fiscal_year", flat=True).distinct())


def years(user: User) -> list[Year]:
    """The closed years, the latest first. Those who oversee get each year's total today too."""
    with_today = user.can.oversee
    reports = list(readable_by(user, listed_reports()).defer("totals"))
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
