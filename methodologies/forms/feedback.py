"""The live feedback next to each field.

It is rebuilt on every keystroke, so it avoids templates and form fields, which cost several times
the calculation.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cache

from django.template.loader import render_to_string
from django.utils.html import conditional_escape, escape, format_html, format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import get_language, pgettext
from django.utils.translation import gettext as _

from methodologies.engine.binding.entries import Entry
from methodologies.engine.core import units
from methodologies.engine.core.messages import Message
from methodologies.engine.core.numbers import format_number
from methodologies.engine.core.paths import condition_path, row_path
from methodologies.engine.core.tables import TableFigure
from methodologies.engine.core.text import Label, quantity
from methodologies.engine.declaration.inputs import Choice, Rows
from methodologies.engine.declaration.rules import Checked
from methodologies.engine.evaluation.provenance import Cited, default_of
from methodologies.forms.field_state import FieldState
from methodologies.forms.state import HEADER_FIELDS, FormState, control_of

NOTHING = SafeString("")


@dataclass
class Feedback:
    parts: dict[str, SafeString] = field(default_factory=dict)
    """The content of elements, by their id."""
    placeholders: dict[str, str] = field(default_factory=dict)
    """The placeholder (default value) of each numeric field, by path."""


def feedback_of(state: FormState) -> Feedback:
    feedback, outcome = Feedback(), state.outcome
    parts = feedback.parts
    conditions = {condition_path(each.condition.key): each for each in outcome.conditions}
    for path in (*HEADER_FIELDS, *conditions, *state.boxes):
        parts[f"id_{path}_error"] = _remarks(path, state.remarks.get(path, ()))
    for path, each in conditions.items():
        if isinstance(each.condition, Checked):
            parts[f"id_{path}_verdict"] = _verdict(each.met)
    for path, box in state.boxes.items():
        if isinstance(rows := box.entry.input, Rows):
            for row in range(box.count):
                parts[f"id_{row_path(path, row)}_name"] = escape(outcome.row_label(rows, row))
        elif box.is_figure:
            parts[f"id_{path}_standing"], placeholder = _standing(box)
            # Once a list has one figure, its other blanks no longer take the default.
            begun = box.kind != "figure" and box.entry.typed
            feedback.placeholders[path] = "" if begun else placeholder
    return feedback


def _remarks(path: str, remarks: Iterable[tuple[str, Message]]) -> SafeString:
    line = (
        '<p class="remark remark-{}" data-about="id_{}">'
        '<span class="visually-hidden">{} </span>{}</p>'
    )
    lines = [
        (kind, control_of(each), _kind_name(kind), _wording(path, each)) for kind, each in remarks
    ]
    return format_html_join("", line, lines) if lines else NOTHING


def _wording(path: str, message: Message) -> Label:
    """A message's text, without the input's name if it is shown on that input."""
    if message.code == "unanswered":
        return _("Choose one.")
    return message.detail if message.input == path else message.message


def _kind_name(kind: str) -> str:
    return _("Error:") if kind == "error" else _("Warning:") if kind == "warning" else ""


def _verdict(met: bool | None) -> SafeString:
    tag = '<span class="tag {}">{}</span>'
    if met is None:
        return format_html(tag, "", _("Waiting for the figures"))
    if met:
        return format_html(tag, "tag-good", pgettext("answers", "Met"))
    return format_html(tag, "tag-bad", pgettext("answers", "Not met"))


def _standing(box: FieldState) -> tuple[SafeString, str]:
    """The default or table row behind a figure, as HTML, and the field's placeholder."""
    entry = box.entry
    if entry.table_row:
        return _picked(box, entry.table_row)
    if default := default_of(entry, box.unit):
        name = _("Replaces the default") if entry.typed else pgettext("answers", "Default")
        if entry.typed and not default.citations:
            return NOTHING, default.shown
        figure = str(quantity(default.shown, _spoken(default.unit)))
        in_its_unit = default.unit == box.unit
        return _line(name, figure, default.citations), default.shown if in_its_unit else ""
    if not entry.given and (awaited := _awaited_choices(entry)):
        text = _("Choose “%(name)s” to see the default.") % {"name": awaited[0].input.label}
        return format_html("<p>{}</p>", text), ""
    if entry.use == "optional" and not entry.given and entry.number.default is None:
        return format_html("<p>{}</p>", _("May be left blank.")), ""
    return NOTHING, ""


def _awaited_choices(entry: Entry) -> list[Entry]:
    """The blank choices on which its default depends."""
    terms = entry.default.formula_terms() if entry.default else ()
    needs = (each for term in terms for each in term.needs)
    return [each for each in needs if isinstance(each.input, Choice) and each.value is None]


def _picked(box: FieldState, figure: TableFigure) -> tuple[SafeString, str]:
    value, _span = published(figure, box.unit)
    name = _("Replaces the table's figure") if box.entry.typed and value else _("From the table")
    in_its_unit = units.factor(figure.column.unit, box.unit) is not None
    placeholder = value if in_its_unit else ""
    cited = Cited(figure.citation, figure.unverified)
    return _line(name, with_range(figure, box.unit), [cited]), placeholder


def published(figure: TableFigure, unit: str) -> tuple[str, str]:
    """A table's figure and its range, in the given unit where that is of their kind."""
    scale = units.factor(figure.column.unit, unit) or 1.0
    value = "" if figure.value is None else format_number(figure.value * scale)
    return value, " – ".join(format_number(limit * scale) for limit in figure.limits or ())


def with_range(figure: TableFigure, unit: str) -> str:
    if units.factor(figure.column.unit, unit) is None:
        unit = figure.column.unit
    value, span = published(figure, unit)
    shown = str(quantity(value or span, _spoken(unit)))
    return (
        _("%(figure)s (range %(range)s)") % {"figure": shown, "range": span}
        if value and span
        else shown
    )


def _spoken(unit: str) -> str:
    return "" if unit == "fraction" else unit


def _line(name: str, figure: str, citations: Iterable[Cited]) -> SafeString:
    cited = SafeString(" ".join(dict.fromkeys(map(cite, citations))))
    return format_html(
        "<p><b>{}</b> {}</p>", _("%(name)s: %(detail)s") % {"name": name, "detail": figure}, cited
    )


def cite(cited: Cited) -> SafeString:
    text: Label = cited.text
    if figure := cited.figure:
        text = _("%(table)s: %(row)s (%(edition)s)") % {
            "table": figure.edition.table.title,
            "row": figure.row_name,
            "edition": figure.edition.name,
        }
    shown = conditional_escape(text)
    return (
        format_html("{} {}", shown, _unverified_badge(get_language()))
        if cited.unverified
        else shown
    )


@cache
def _unverified_badge(_language: str) -> SafeString:
    return render_to_string("partials/unverified_badge.html")
