"""Closes a fiscal year into a report, or restates it."""

from django.core.exceptions import ValidationError
from django.db import connection, transaction
from django.db.models import Max
from django.utils.translation import gettext as _

from methodologies.engine.core.text import to_bilingual
from projects.accounts.models import User
from projects.errors import ConflictError, StaleError
from projects.models import AuditEntry, Project
from projects.models.fingerprints import fingerprint_of
from projects.models.project import FIRST_FISCAL_YEAR, LAST_FISCAL_YEAR
from projects.permissions import may_close_year
from projects.queries.closing.concerns import concerns, likely_duplicates
from projects.queries.closing.lines import RULES, current_lines
from projects.queries.closing.movements import movements_since
from projects.queries.closing.reports import latest_report
from projects.queries.closing.totals import frozen_totals
from projects.reporting.models import Report
from projects.reporting.snapshots import Noted
from projects.workflow.cleaning import clean_text
from projects.workflow.stored_files import store_report_files


@transaction.atomic
def close_year(
    user: User,
    fiscal_year: int,
    *,
    note: str = "",
    seen: str | None = None,
    restricted: bool = False,
) -> Report:
    """Close the year, or restate it if it is closed, and store the report's files.

    `seen` is the fingerprint of the lines that the user looked at, if they did. A `restricted`
    report is read only by the climate office and auditors: see `disclosure.exposure`.
    """
    report = freeze_year(user, fiscal_year, note=note, seen=seen, restricted=restricted)
    store_report_files(report)
    return report


@transaction.atomic
def freeze_year(
    user: User,
    fiscal_year: int,
    *,
    note: str = "",
    seen: str | None = None,
    restricted: bool = False,
) -> Report:
    """`close_year`, without the files."""
    may_close_year(user).require()
    if not FIRST_FISCAL_YEAR <= fiscal_year <= LAST_FISCAL_YEAR:
        raise ValidationError({"fiscal_year": _("Enter the year in four digits, such as 2026.")})
    note = clean_text("note", note)
    duplicates = list(likely_duplicates(fiscal_year))  # before the lock: it can take seconds
    _lock_all_projects()
    lines, earlier = current_lines(fiscal_year), latest_report(fiscal_year)
    bridge = movements_since(earlier, lines) if earlier else []
    if earlier and not bridge:
        raise ConflictError(_("This year is closed, and nothing in it has changed since."))
    if not earlier and not lines:
        raise ConflictError(_("Nothing counts in this fiscal year, so there is nothing to close."))
    if seen is not None and seen != fingerprint_of(lines):
        raise StaleError(_("The figures changed after you opened this page. Check them again."))
    totals = frozen_totals(fiscal_year)
    report = Report(
        fiscal_year=fiscal_year,
        number=earlier.number + 1 if earlier else 1,
        restates=earlier,
        note=note,
        restricted=restricted,
        closed_by=user,
        closed_by_name=str(user),
        last_entry=AuditEntry.objects.aggregate(last=Max("pk", default=0))["last"],
        reduction=totals["en"]["overall"]["reduction"],
        totals=totals,
        rules=[to_bilingual(rule) for rule in RULES],
        noted=[
            Noted(label=to_bilingual(label), count=len(items))
            for label, items in concerns(fiscal_year, duplicates).kinds
        ],
        lines=[line for line in lines if not line["confidential"]],
        withheld_lines=[line for line in lines if line["confidential"]],
        bridge=bridge,
    )
    report.fingerprint = report.compute_fingerprint()
    report.save()
    return report


def _lock_all_projects() -> None:
    """Wait for the writes under way, and hold back new ones until the commit. Reading goes on.

    Every write locks its project's row first. So each is wholly in the report or wholly after
    it, with a timeline entry beyond `last_entry`, which a snapshot alone would not ensure.
    """
    with connection.cursor() as cursor:
        cursor.execute(f"LOCK TABLE {Project._meta.db_table} IN EXCLUSIVE MODE")
