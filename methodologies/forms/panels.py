"""The larger live parts of the page: the result, the table picker and preset rows."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache
from typing import cast

from django.template.loader import render_to_string
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from methodologies.engine.binding.entries import Entry
from methodologies.engine.core.numbers import format_exact
from methodologies.engine.core.tables import Edition, TableFigure, row_name
from methodologies.engine.core.text import Label
from methodologies.engine.core.units import pretty
from methodologies.engine.declaration.inputs import Choice, Rows
from methodologies.engine.declaration.number_inputs import Number
from methodologies.engine.evaluation.provenance import Cited, citations, default_of
from methodologies.engine.outcome import Outcome
from methodologies.engine.record import sheet_record
from methodologies.engine.schema import ResultRecord
from methodologies.factors.display import matching_rows
from methodologies.forms.feedback import Feedback, cite, feedback_of, with_range
from methodologies.forms.field_state import FieldState
from methodologies.forms.state import PICKING, QUERY, FormState
from methodologies.reports.results import figures, tonnes
from methodologies.searching import MAX_QUERY

MOST_TO_DO = 4
MOST_ROWS_OFFERED = 80

_sheet_record = cache(sheet_record)


def live_parts(state: FormState) -> Feedback:
    """All the parts that can change while the form's controls stay the same."""
    feedback = feedback_of(state)
    feedback.parts |= {
        "result": _result(state),
        "headline": _headline(state.outcome),
        "references": _references(state),
    }
    for path, box in state.boxes.items():
        if box.entry.preset and isinstance(rows := box.entry.input, Rows):
            feedback.parts[f"id_{path}_preset"] = _preset(state.outcome, rows)
        elif box.is_figure and path == state.values.get(PICKING):
            feedback.parts["offers"] = _offers(state, box)
    return feedback


def _headline(outcome: Outcome) -> SafeString:
    assert outcome.sheet
    if outcome.result is None:
        return format_html("<span>{}</span>", _("No result yet"))
    return format_html(
        "<span>{}</span> <strong>{}</strong> <span>{}</span>",
        outcome.sheet.results["reduction"].label,
        tonnes(outcome.result.reduction),
        pretty("t CO2e/yr"),
    )


def _result(state: FormState) -> SafeString:
    outcome = state.outcome
    open_points = [*outcome.errors, *outcome.unfinished]
    to_do = [(state.place_of(each), each.name or each.detail) for each in outcome.errors]
    context: dict[str, object] = {
        "to_do": to_do[:MOST_TO_DO],
        "more_to_do": len(to_do[MOST_TO_DO:]),
        "unanswered": sum(each.code == "unanswered" for each in open_points),
        "unsourced": len({e.input for e in open_points if e.code in ("source", "reference")}),
        "warnings": [(state.place_of(each), each) for each in state.warnings],
        "notes": [each for each in outcome.notes if not state.place_of(each)],
    }
    if result := outcome.result:
        parts = figures(_sheet_record(state.sheet), cast("ResultRecord", vars(result)))
        context["figures"] = [(each.label, tonnes(each.value)) for each in parts[:-1]]
        context["years"], context["total"] = outcome.heading.years, tonnes(result.total_reduction)
    return render_to_string("forms/result.html", context)


def _references(state: FormState) -> SafeString:
    """The references already entered, as options of a datalist."""
    notes = {text.strip() for name, text in state.values.items() if name.endswith(":note")}
    return format_html_join("", '<option value="{}"></option>', ((n,) for n in sorted(notes) if n))


@dataclass(frozen=True)
class Offers:
    """The rows of one table that a search finds."""

    edition: Edition
    rows: list[tuple[TableFigure, Label, str]]
    more: int


def _offers(state: FormState, box: FieldState) -> SafeString:
    query, tables = state.values.get(QUERY, "")[:MAX_QUERY], []
    for pick in box.entry.number.picks:
        edition, column = state.editions[pick.table.key], pick.table.figure(pick.column)
        found = {row["key"] for row in matching_rows(edition, query)}
        rows = [row for row in pick.rows(state.editions) if row["key"] in found]
        first = [TableFigure(edition, row, column, column.name) for row in rows[:MOST_ROWS_OFFERED]]
        shown = [(each, row_name(each.row), with_range(each, box.unit)) for each in first]
        if shown:
            tables.append(Offers(edition, shown, len(rows) - len(shown)))
    return render_to_string("forms/offers.html", {"tables": tables, "path": box.entry.path})


def _preset(outcome: Outcome, rows: Rows) -> SafeString:
    """The rows that a table supplies while the officer has given none."""
    cells = [e for e in outcome.entries.values() if e.input.scope is rows and e.use != "idle"]
    columns = list({entry.input: entry for entry in cells}.values())
    shown = {(entry.row, entry.input): _preset_cell(outcome, entry) for entry in cells}
    sources = [c for e in cells if e.figure for each in e.figure.operands for c in citations(each)]
    tables = {c.figure.edition: c.figure for c in sources if c.figure}
    unverified = {c.figure.edition for c in sources if c.figure and c.unverified}
    context = {
        "columns": [(entry.input.label, pretty(entry.unit)) for entry in columns],
        "rows": [
            [shown.get((row, column.input), "") for column in columns]
            for row in range(len(outcome.entries[rows.key].value))
        ],
        "citations": [cite(Cited(f"{e.table.title} ({e.name})", e in unverified)) for e in tables],
        "label": rows.label,
    }
    return render_to_string("forms/preset.html", context)


def _preset_cell(outcome: Outcome, entry: Entry) -> Label:
    if not isinstance(entry.input, Number):
        chosen = isinstance(entry.input, Choice) and entry.value
        return outcome.option_label(entry) if chosen else ""
    if entry.value is not None:
        return format_exact(entry.value)
    default = default_of(entry)
    return default.shown if default else ""
