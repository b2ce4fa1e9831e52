"""Describes the default or table row that applies to a blank box, with its citation."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache, lru_cache

from django.template.loader import render_to_string
from django.utils.html import conditional_escape, format_html
from django.utils.safestring import SafeString
from django.utils.translation import get_language, pgettext
from django.utils.translation import gettext as _

from methodologies.engine.binding.entries import Entry
from methodologies.engine.calculating.provenance import Cited, default_of
from methodologies.engine.core import units
from methodologies.engine.core.numbers import format_derived
from methodologies.engine.core.tables import Edition, TableFigure
from methodologies.engine.core.text import quantity
from methodologies.engine.declaration.inputs import Choice
from methodologies.forms.field_state import FieldState

NOTHING = SafeString("")


class Standing:
    def __init__(self, box: FieldState) -> None:
        self.line = NOTHING
        self.placeholder = ""
        self.figure = ""
        """The figure with its unit, if it is in use and worth a mention."""
        self.marks = NOTHING
        """Badges that qualify the figure, if it is in use."""
        entry = box.entry
        if entry.table_row:
            self._pick(box, entry.table_row)
        elif not self._default(box) and not entry.given:
            self.line = _blank(entry)

    def _default(self, box: FieldState) -> bool:
        default, typed = default_of(box.entry, box.unit), box.entry.typed
        if default is None:
            return False
        shown = default.shown
        self.placeholder = shown if default.unit == box.unit else ""
        if default.citations or not typed:
            name = _("Replaces the default") if typed else pgettext("answers", "Default")
            figure = str(quantity(shown, _spoken(default.unit)))
            self._state(name, figure, default.citations, in_use=not typed)
        if not default.citations and default.value == 0:
            self.figure = ""
        return True

    def _pick(self, box: FieldState, figure: TableFigure) -> None:
        value, _span = published(figure, box.unit)
        typed = box.entry.typed
        name = _("Replaces the table's figure") if typed and value else _("From the table")
        if units.factor(figure.column.unit, box.unit) is not None:
            self.placeholder = value
        self._state(name, with_range(figure, box.unit), [Cited.of(figure)], in_use=not typed)

    def _state(self, name: str, figure: str, citations: list[Cited], *, in_use: bool) -> None:
        if in_use:
            self.figure, self.marks = figure, marks(citations)
        said = _("%(name)s: %(detail)s") % {"name": name, "detail": figure}
        cited = SafeString(" ".join(dict.fromkeys(map(cite, citations))))
        explained = marks(citations, explained=True) if in_use else ""
        self.line = format_html("<span><b>{}</b> {} {}</span>", said, explained, cited)


def _blank(entry: Entry) -> SafeString:
    if awaited := _awaited_choices(entry):
        text = _("Choose “%(name)s” to see the default.") % {"name": awaited[0].input.label}
        return format_html("<span>{}</span>", text)
    if entry.use == "optional" and entry.number.default is None and not entry.needed_later:
        return format_html("<span>{}</span>", _("May be left blank."))
    return NOTHING


def _awaited_choices(entry: Entry) -> list[Entry]:
    """The blank choices on which its default depends."""
    terms = entry.default.formula_terms() if entry.default else ()
    needs = (each for term in terms for each in term.needs)
    return [each for each in needs if isinstance(each.input, Choice) and each.value is None]


def published(figure: TableFigure, unit: str) -> tuple[str, str]:
    """A table's figure and its range, in the given unit where that is of their kind."""
    scale = units.factor(figure.column.unit, unit) or 1.0
    value = "" if figure.value is None else format_derived(figure.value * scale)
    return value, " – ".join(format_derived(limit * scale) for limit in figure.limits or ())


def with_range(figure: TableFigure, unit: str) -> str:
    if units.factor(figure.column.unit, unit) is None:
        unit = figure.column.unit
    value, span = published(figure, unit)
    shown = str(quantity(value or span, _spoken(unit)))
    if value and span:
        return _("%(figure)s (range %(range)s)") % {"figure": shown, "range": span}
    return shown


def _spoken(unit: str) -> str:
    return "" if unit == "fraction" else unit


def cite(cited: Cited) -> SafeString:
    figure = cited.figure
    if figure is None:
        return conditional_escape(cited.text)
    return _cite_row(figure.edition, str(figure.row["key"]), get_language())


@lru_cache(maxsize=1024)
def _cite_row(edition: Edition, key: str, _language: str) -> SafeString:
    table = edition.table
    names = {
        "table": table.title,
        "row": table.row_name(edition.by_key[key]),
        "edition": edition.name,
    }
    return conditional_escape(_("%(table)s: %(row)s (%(edition)s)") % names)


def marks(citations: Iterable[Cited], *, explained: bool = False) -> SafeString:
    """The badge of an unverified or second-hand figure."""
    citations = list(citations)
    if any(each.unverified for each in citations):
        return _mark("unverified", explained, get_language())
    if any(each.second_hand for each in citations):
        return _mark("second_hand", explained, get_language())
    return NOTHING


@cache
def _mark(kind: str, explained: bool, _language: str) -> SafeString:
    html = render_to_string("forms/mark.html", {"kind": kind, "explained": explained})
    return SafeString(html.strip())
