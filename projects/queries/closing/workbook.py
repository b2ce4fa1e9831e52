"""A closed report as a workbook, in the active language. It reads only what the report froze."""

from collections.abc import Collection, Iterator

from django.utils import timezone
from django.utils.translation import gettext as _

from methodologies.engine.core.header import GWP_SET, YEARS
from methodologies.engine.core.text import Label, localized
from methodologies.tabular.writing import Rows, Value, to_xlsx
from projects.queries import total_tables
from projects.queries.closing.movements import KIND_LABELS
from projects.queries.closing.totals import ConfidentialLine, report_totals
from projects.queries.total_tables import figure_headers, share_cells, share_headers
from projects.reporting.models import Report
from projects.reporting.snapshots import Cause, Line, Movement


def report_workbook(report: Report, hidden: Collection[int] = (), notice: Label = "") -> bytes:
    """Projects in `hidden` are not named. `notice` heads the first sheet."""
    totals = report_totals(report)
    sheets: dict[str, Rows] = {
        _("Report"): [
            *([[str(notice)]] if notice else []),
            *total_tables.summary(str(report), totals),
            [],
            *_about(report),
        ],
        _("Components"): _components(report.lines, totals.confidential, hidden),
        **total_tables.breakdowns(totals),
        _("By calendar year"): total_tables.calendar_years(totals),
    }
    if report.restates:
        sheets[_("Bridge")] = _bridge(report.restates, report)
    return to_xlsx(sheets)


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
    lines: list[Line], confidential: ConfidentialLine, hidden: Collection[int]
) -> Iterator[list[Value]]:
    names = [
        *(_("Project name"), _("Reference number"), _("Country"), _("Country code")),
        *(_("Type of assistance"), _("Name of the component"), _("Sector"), _("Sheet")),
    ]
    yield [
        *(*names, *figure_headers(), *share_headers(), str(YEARS.label), str(GWP_SET.label)),
        *(_("Revision"), _("Date of approval"), _("Fingerprint"), _("Remarks")),
    ]
    for line in lines:
        if line["project_id"] in hidden:
            yield [
                _("A project that has become confidential"),
                *[None] * (len(names) - 1),
                *(line["reduction"], None, line["project_emissions"]),
            ]
            continue
        yield [
            *(line["project"], line["reference"], localized(line["country_name"]), line["country"]),
            *(localized(line["assistance_name"]), line["title"], localized(line["sector_name"])),
            *(localized(line["sheet_name"]), line["reduction"], line["total_reduction"]),
            *share_cells(line["reduction"], line["project_emissions"], line["jica_share"]),
            *(line["years"], line["gwp"], line["revision_number"], line["approved_on"]),
            line["fingerprint"],
            localized(line["sheet_kind"]) if line["sheet_kind"] else None,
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
    return [
        [
            *(_("Project name"), _("Name of the component"), _("What changed")),
            *(_("Reduction (t CO₂e/yr)"), _("Who and why")),
        ],
        [str(earlier), None, None, earlier.reduction, earlier.fingerprint],
        *(
            [
                each["project"] or _("Confidential projects"),
                *(each["title"], KIND_LABELS[each["kind"]], each["change"]),
                "\n".join(map(_worded, each["causes"])),
            ]
            for each in movements
        ),
        [str(report), None, None, report.reduction, report.fingerprint],
    ]


def _worded(cause: Cause) -> str:
    changes = (
        f"{localized(each['label'])}: {localized(each['before'])} → {localized(each['after'])}"
        for each in cause["changes"]
    )
    parts = (cause["on"], cause["by"], localized(cause["event"]), *changes, cause["reason"])
    return " · ".join(filter(None, parts))
