"""A closed report as a workbook, in the active language. It reads only what the report froze."""

from collections.abc import Collection, Iterator

from django.utils import timezone
from django.utils.translation import gettext as _

from methodologies.engine.core.header import GWP_SET, YEARS
from methodologies.engine.core.text import Label, localized
from methodologies.tabular.writing import Rows, Value, to_xlsx
from projects.queries import total_tables
from projects.queries.closing.movements import KIND_LABELS
from projects.queries.closing.totals import YearTotals, report_totals
from projects.queries.total_tables import (
    balance_cells,
    balance_headers,
    figure_headers,
    share_cells,
    share_headers,
)
from projects.reporting.models import Report
from projects.reporting.snapshots import Cause, Line, Movement


def report_workbook(report: Report, hidden: Collection[int] = (), notice: Label = "") -> bytes:
    """Projects in `hidden` are not named. `notice` heads the first sheet."""
    totals = report_totals(report)
    sheets: dict[str, Rows] = {
        _("Report"): [
            *([[str(notice)]] if notice else []),
            *total_tables.summary(str(report), totals),
            *_unnamed_balance(totals),
            [],
            *_about(report),
        ],
        _("Components"): _components(report.lines, totals, hidden),
        **total_tables.breakdowns(totals),
        _("By calendar year"): total_tables.calendar_years(totals),
    }
    if report.restates:
        sheets[_("Bridge")] = _bridge(report.restates, report)
    return to_xlsx(sheets)


def _unnamed_balance(totals: YearTotals) -> Rows:
    """The row that completes the reductions and increases, which leave the unnamed line out."""
    line = totals.confidential
    if not (totals.balance and line.components):
        return []
    return [[_("Confidential projects, as one net figure"), line.components, line.reduction]]


def _about(report: Report) -> Rows:
    closed_at = timezone.localtime(report.closed_at).isoformat(" ", "seconds")
    return [
        [_("Closed by"), report.closed_by_name],
        [_("Closed on"), closed_at],
        [_("Remarks"), report.note],
        [_("Fingerprint (SHA-256)"), report.fingerprint],
        [],
        [_("Noted on closing")],
        *([localized(each["label"]), each["count"]] for each in report.noted),
        [],
        [_("Counting rules")],
        *([localized(rule)] for rule in report.rules),
    ]


def _components(
    lines: list[Line], totals: YearTotals, hidden: Collection[int]
) -> Iterator[list[Value]]:
    confidential = totals.confidential
    names = [
        *(_("Project name"), _("Reference number"), _("Country"), _("Country code")),
        *(_("Type of assistance"), _("Name of the component"), _("Sector"), _("Sheet")),
    ]
    yield [
        *(*names, *figure_headers(), *share_headers(), str(YEARS.label), str(GWP_SET.label)),
        *(_("Revision"), _("Date of approval"), _("Fingerprint"), _("Remarks")),
        *(balance_headers() if totals.balance else ()),
    ]
    for line in lines:
        if line["project_id"] in hidden:
            yield [
                _("A project that has become confidential"),
                *[None] * (len(names) - 1),
                *(line["reduction"], None, line["project_emissions"]),
            ]
            continue
        claims = not line.get("claims_no_reduction")
        reduction = line["reduction"] if claims else None
        remarks = (
            line["sheet_kind"] and localized(line["sheet_kind"]),
            None if claims else _("No reduction claimed"),
        )
        yield [
            *(line["project"], line["reference"], localized(line["country_name"]), line["country"]),
            *(localized(line["assistance_name"]), line["title"], localized(line["sector_name"])),
            *(
                localized(line["sheet_name"]),
                reduction,
                line["total_reduction"] if claims else None,
            ),
            *share_cells(reduction, line["project_emissions"], line["jica_share"]),
            *(line["years"], line["gwp"], line["revision_number"], line["approved_on"]),
            line["fingerprint"],
            "; ".join(filter(None, remarks)) or None,
            *(balance_cells(reduction, line.get("added", 0)) if totals.balance else ()),
        ]
    if confidential.components:
        yield [
            _("Confidential projects"),
            *[None] * (len(names) - 1),
            *(confidential.reduction, confidential.total_reduction),
            *(confidential.project_emissions, None, confidential.reduction_by_share),
        ]


def _bridge(earlier: Report, report: Report) -> Rows:
    movements: list[Movement] = report.bridge
    has_balance = bool(report_totals(report).balance)

    def further(*cells: Value) -> tuple[Value, ...]:
        return cells if has_balance else ()

    def end(each: Report) -> list[Value]:
        row: list[Value] = [str(each), None, None, each.reduction, each.fingerprint]
        if balance := report_totals(each).balance:
            parts = balance.reductions.tonnes, balance.increases.tonnes, balance.added
            row += [*parts, balance.no_reduction.tonnes]
        return row

    return [
        [
            *(_("Project name"), _("Name of the component"), _("What changed")),
            *(_("Reduction (t CO₂e/yr)"), _("Who and why")),
            *further(*balance_headers(), _("Emitted with no reduction claimed (t CO₂e/yr)")),
        ],
        end(earlier),
        *(
            [
                each["project"] or _("Confidential projects"),
                *(each["title"], KIND_LABELS[each["kind"]], each["change"]),
                "\n".join(map(_worded, each["causes"])),
                *further(None, None, each.get("added"), each.get("emissions")),
            ]
            for each in movements
        ),
        end(report),
    ]


def _worded(cause: Cause) -> str:
    changes = (
        f"{localized(each['label'])}: {localized(each['before'])} → {localized(each['after'])}"
        for each in cause["changes"]
    )
    parts = (cause["on"], cause["by"], localized(cause["event"]), *changes, cause["reason"])
    return " · ".join(filter(None, parts))
