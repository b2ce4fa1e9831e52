"""What the climate office and the auditors have to look at."""

from typing import NamedTuple

from django.db.models import QuerySet

from projects.accounts.models import User
from projects.models import AuditEntry
from projects.models.project import current_fiscal_year, seen_by
from projects.queries.closing.reports import years
from projects.reporting.models import Report


class YearToCheck(NamedTuple):
    fiscal_year: int
    has_ended: bool
    report: Report | None  # the latest; None if the year is not closed
    reduction_today: float
    moved_by: float  # since that report


def years_to_check(user: User) -> list[YearToCheck]:
    """The years up to this one that are not closed, and closed years whose total has moved."""
    found, this_year = [], current_fiscal_year()
    for year in years(user):
        report, today = next(iter(year.reports), None), year.reduction_today or 0.0
        moved_by = round(today - report.reduction, 3) if report else 0.0
        if moved_by or (report is None and year.fiscal_year <= this_year):
            has_ended = year.fiscal_year < this_year
            found.append(YearToCheck(year.fiscal_year, has_ended, report, today, moved_by))
    return found


def amendments_seen_by(user: User) -> QuerySet[AuditEntry]:
    """The changes after approval in the projects that the user can open, the latest first."""
    amendments = AuditEntry.objects.listed().filter(seen_by(user, "project__"), amendment=True)
    return amendments.select_related("project")
