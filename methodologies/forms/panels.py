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
from methodologies.engine.calculating.options import offered_rows
from methodologies.engine.calculating.provenance import Cited, citations, default_of
from methodologies.engine.core.header import EDITABLE_SETTINGS
from methodologies.engine.core.messages import Message
from methodologies.engine.core.numbers import format_derived
from methodologies.engine.core.results import LEAKAGE
from methodologies.engine.core.tables import Edition, TableFigure
from methodologies.engine.core.text import Label
from methodologies.engine.core.units import pretty
from methodologies.engine.declaration.inputs import Choice, Rows
from methodologies.engine.declaration.number_inputs import Number
from methodologies.engine.outcome import Outcome
from methodologies.engine.record import sheet_record
from methodologies.engine.schema import ResultRecord
from methodologies.engine.summary.drivers import drivers_without_range
from methodologies.engine.summary.inventory import inventory_record
from methodologies.factors.display import matching_rows
from methodologies.forms.feedback import Feedback, feedback_of
from methodologies.forms.field_state import FieldState
from methodologies.forms.standing import marks, with_range
from methodologies.forms.state import PICKING, QUERY, FormState
from methodologies.forms.terms import LEAKAGE_MEANING
from methodologies.presentation.results import added_part, figures, rounding_remark, scopes, tonnes
from methodologies.searching import MAX_QUERY

MOST_TO_DO = 4
MOST_SPREADS = 3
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


def spreads_wanted(state: FormState) -> SafeString:
    """Links to the ± boxes of the drivers that have no range.

    It costs a second calculation, so it follows saving and not typing.
    """
    drivers = [each for each in drivers_without_range(state.outcome) if each.path in state.boxes]
    asked = [each for each in drivers if not each.number.whole][:MOST_SPREADS]
    return render_to_string(
        "forms/spreads.html", {"asked": [(each.path, _short_name(each)) for each in asked]}
    )


def _headline(outcome: Outcome) -> SafeString:
    assert outcome.sheet
    if outcome.headline is None:
        return format_html("<span>{}</span>", _("No result yet"))
    return format_html(
        "<span>{}</span> <strong>{}</strong> <span>{}</span>",
        outcome.sheet.results[outcome.sheet.headline].label,
        tonnes(outcome.headline),
        pretty("t CO2e/yr"),
    )


def _result(state: FormState) -> SafeString:
    outcome = state.outcome
    open_points = [*outcome.errors, *outcome.unfinished]
    to_do = [(state.place_of(each), _name(state, each)) for each in outcome.errors]
    context: dict[str, object] = {
        "to_do": to_do[:MOST_TO_DO],
        "more_to_do": len(to_do[MOST_TO_DO:]),
        "unanswered": sum(each.code == "unanswered" for each in open_points),
        "unsourced": len({e.input for e in open_points if e.code in ("source", "reference")}),
        "warnings": [(state.place_of(each), _name(state, each)) for each in state.warnings],
        "notes": [each for each in outcome.notes if not state.place_of(each)],
    }
    if result := outcome.result:
        parts = figures(_sheet_record(state.sheet), cast("ResultRecord", vars(result)))
        header, inventory = outcome.heading, inventory_record(outcome)
        lines = [(label, tonnes(value), "") for label, value in scopes(inventory)]
        for each in parts[:-1]:
            is_leakage = each.part == LEAKAGE.key and not inventory
            lines.append(
                (each.label, tonnes(each.value), str(LEAKAGE_MEANING) if is_leakage else "")
            )
        yearly = [year[state.sheet.headline] for year in result.by_year]
        context |= {
            "figures": lines,
            "construction": inventory and inventory["construction"],
            "added": added_part(cast("ResultRecord", vars(result))),
            "rounding_remark": rounding_remark(parts),
            "years": header.years,
            "total": tonnes(sum(yearly)),
            "target": outcome.target
            and (header.target_year, tonnes(outcome.target[state.sheet.headline])),
            "ends": (header.year_name(1), header.year_name(header.years)),
            "bars": _bars(yearly),
        }
    return render_to_string("forms/result.html", context)


def _name(state: FormState, error: Message) -> Label:
    """The short name of what an error is on."""
    if box := state.boxes.get(error.input):
        return _short_name(box.entry)
    setting = EDITABLE_SETTINGS.get(error.input)
    stage = state.outcome.heading.stage
    return setting.label_at(stage) if setting else error.name or error.detail


def _short_name(entry: Entry) -> Label:
    if entry.row_name is None:
        return entry.input.label
    return _("%(name)s: %(detail)s") % {"name": entry.input.label, "detail": entry.row_name}


def _bars(reductions: list[float]) -> str:
    """An SVG path with a bar for each year, in a box 1 high. Blank if all years are alike."""
    top, bottom = max(0, *reductions), min(0, *reductions)
    if max(reductions) - min(reductions) <= 1e-9 * (top - bottom):
        return ""
    zero = top / (top - bottom)
    return "".join(
        f"M{place}.1 {zero:.3f}h.8v{-each / (top - bottom):.3f}h-.8z"
        for place, each in enumerate(reductions)
    )


def _references(state: FormState) -> SafeString:
    """The references already entered, as options of a datalist."""
    notes = {text.strip() for name, text in state.values.items() if name.endswith(":note")}
    return format_html_join("", '<option value="{}"></option>', ((n,) for n in sorted(notes) if n))


@dataclass(frozen=True)
class Offers:
    """The rows of one table that a search finds."""

    edition: Edition
    rows: list[tuple[TableFigure, Label, SafeString, str]]
    more: int


def _offers(state: FormState, box: FieldState) -> SafeString:
    query, tables = state.values.get(QUERY, "")[:MAX_QUERY], []
    for pick in box.entry.number.picks:
        edition, column = state.editions[pick.table.key], pick.table.figure(pick.column)
        found = {row["key"] for row in matching_rows(edition, query)}
        rows = [row for row in offered_rows(state.outcome, pick, box.entry) if row["key"] in found]
        first = [TableFigure(edition, row, column, column.name) for row in rows[:MOST_ROWS_OFFERED]]
        shown = [
            (each, each.row_name, marks([Cited.of(each)]), with_range(each, box.unit))
            for each in first
        ]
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
    context = {
        "columns": [(entry.input.label, pretty(entry.unit)) for entry in columns],
        "rows": [
            [shown.get((row, column.input), "") for column in columns]
            for row in range(len(outcome.entries[rows.key].value))
        ],
        "citations": [f"{each.table.title} ({each.name})" for each in tables],
        "marks": marks(sources, explained=True),
        "label": rows.label,
    }
    return render_to_string("forms/preset.html", context)


def _preset_cell(outcome: Outcome, entry: Entry) -> Label:
    if not isinstance(entry.input, Number):
        chosen = isinstance(entry.input, Choice) and entry.value
        return outcome.option_label(entry) if chosen else ""
    if entry.value is not None:
        return format_derived(entry.value)
    default = default_of(entry)
    return default.shown if default else ""
