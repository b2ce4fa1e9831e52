"""The attributes of a figure: the keys of its object besides those that its shape holds.

The parser, the clean document, the record, the JSON Schema, the form, the workbook and the
comparisons all follow `ATTRIBUTES`. docs/architecture.md has the recipe for a new one.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum, IntEnum, auto
from typing import Any, Literal, get_args

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from methodologies.engine.binding.entries import Entry
from methodologies.engine.binding.parsing import read_text
from methodologies.engine.core import units
from methodologies.engine.core.citations import (
    CITATIONS,
    CITATIONS_LABEL,
    CITATIONS_SCHEMA,
    cited_pages,
    read_citations,
)
from methodologies.engine.core.header import Stage
from methodologies.engine.core.limits import MAX_NOTE
from methodologies.engine.core.numbers import (
    parse_number,
    parse_percentage,
)
from methodologies.engine.core.tables import Editions, TableFigure, is_among
from methodologies.engine.core.text import (
    InputError,
    Label,
    excerpt,
    is_blank,
    join_labels,
    lazy_format,
    unknown_key_message,
)
from methodologies.engine.declaration.number_inputs import Number
from methodologies.engine.declaration.shapes import JsonSchema
from methodologies.engine.declaration.sources import UNRANKED
from methodologies.engine.declaration.trends import TRENDS

_OTHER_MOISTURE = {
    "dry": _(
        "This must be by dry weight, and wet material can be mostly water. Convert it first: 1,000 "
        "wet tonnes with 80% water are 200 dry."
    ),
    "wet": _(
        "This must be by wet weight, with the water in it. Convert it first: 200 dry tonnes at 80% "
        "water are 1,000 wet."
    ),
}


class Affects(IntEnum):
    RESULT = auto()
    INTERVAL = auto()
    NOTHING = auto()


class Describes(Enum):
    """What an attribute is about. They are parsed in this order."""

    ORIGIN = auto()
    """Where the figure comes from. A record keeps it only with a typed or picked figure."""
    TYPED_VALUE = auto()
    """How to read the value. It is ignored while that is blank."""
    VALUE_IN_USE = auto()
    """Whichever figure is used, even the default."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Attribute:
    key: str
    label: Label
    parse: Callable[[Entry, object, Editions], Any]
    """Takes what the file holds, if that is not blank. Raises InputError."""
    json_schema: Callable[[Number], JsonSchema | None]
    """Returns None for an input that does not take it."""
    affects: Affects = Affects.NOTHING
    describes: Describes = Describes.ORIGIN
    holds: Literal["text", "number", "json"] = "text"
    shown_as: Callable[[Any], Label] | None = None
    """Takes what a file holds. In a draft, that may be invalid."""
    field: str = ""
    """Its field of `Entry`. Without one it is a carried attribute: `parse` returns plain JSON,
    which `Entry.carried`, the record and the workbook hold under its key.
    """
    record_key: str = ""
    """Its own key of `InputRecord`, if it has one."""
    to_file: Callable[[Entry], object] | None = None
    """What a clean document holds, where that is not the parsed value."""

    @property
    def is_carried(self) -> bool:
        return not self.field

    def read(self, entry: Entry, written: object, editions: Editions) -> None:
        if self.is_absent(written):
            return
        parsed = self.parse(entry, written, editions)
        if self.is_carried:
            entry.carried[self.key] = parsed
        else:
            setattr(entry, self.field, parsed)

    def is_absent(self, written: object) -> bool:
        return is_blank(written) or (self.holds == "json" and written in ([], {}))

    def written(self, entry: Entry) -> object:
        """What a clean document holds for a valid entry."""
        if self.to_file:
            return self.to_file(entry)
        return entry.carried.get(self.key) if self.is_carried else getattr(entry, self.field)

    def display(self, written: object) -> Label:
        if self.shown_as:
            return self.shown_as(written)
        return lazy_format(_("%(name)s: %(detail)s"), name=self.label, detail=written)


def _read_unit(entry: Entry, written: object, _editions: Editions) -> str:
    """Also sets the entry's kind of unit."""
    unit = read_text(written)
    if unit == entry.unit:
        return unit
    if {units.moisture(unit), entry.number.weighed} == {"wet", "dry"}:
        raise InputError(_OTHER_MOISTURE[entry.number.weighed])
    for kind in entry.kinds:
        if units.conversion(unit, units.with_own_unit(kind, entry.own_unit)) is not None:
            entry.kind = kind
            return unit
    if (naming := entry.number.own_unit) and not entry.own_unit:
        message = _("Fill in “%(name)s” first: it says which unit this figure is in.")
        raise InputError(lazy_format(message, name=naming.label))
    raise InputError(
        lazy_format(
            _("“%(unit)s” is not a unit of this figure. Use one of: %(units)s."),
            unit=excerpt(unit),
            units=join_labels(
                [
                    each or "fraction"
                    for each in units.offered_for(tuple(entry.number.typical), entry.own_unit)
                ]
            ),
        )
    )


def _read_days(entry: Entry, written: object, _editions: Editions) -> float:
    if units.period_of(entry.unit) != units.DAY or not units.is_yearly_amount(entry.kind_unit):
        raise InputError(_("Operating days go only with a yearly amount that is given per day."))
    message = _("Give the operating days a year as a number above 0 and at most 366.")
    try:
        days, percent = parse_number(written)
    except InputError:
        raise InputError(message) from None
    if percent or not 0 < days <= 366:
        raise InputError(message)
    return float(days)


def _read_table_row(entry: Entry, written: object, editions: Editions) -> TableFigure:
    table, _stroke, key = read_text(written).partition("/")
    for pick in entry.number.picks:
        row = editions[table].by_key.get(key) if pick.table.key == table else None
        if row and is_among(row, pick.only):
            column = pick.table.figure(pick.column)
            return TableFigure(editions[table], row, column, column.name)
    rows = [f"{p.table.key}/{row['key']}" for p in entry.number.picks for row in p.rows(editions)]
    raise InputError(
        unknown_key_message(written, rows) if rows else _("No table supplies this figure.")
    )


def _read_uncertainty(entry: Entry, written: object, _editions: Editions) -> float:
    if entry.number.whole:
        raise InputError(_("A whole number of years cannot have an uncertainty. Leave that blank."))
    message = _("Give the uncertainty as a percentage from 0 to 100, such as 10 for ±10%.")
    try:
        percent = parse_percentage(
            written.strip().lstrip("±") if isinstance(written, str) else written
        )
    except InputError:
        raise InputError(message) from None
    if not 0 <= percent <= 100:
        raise InputError(message)
    return float(percent)


def _source_schema(number: Number) -> JsonSchema:
    ranked = [
        source
        for stage in get_args(Stage)
        for is_new in (False, True)
        for source in number.sources.ranked(stage, new_facility=is_new)
    ]
    keys = dict.fromkeys(source.key for source in (*ranked, *UNRANKED))
    return {"type": "string", "examples": list(keys)}


def _row_schema(number: Number) -> JsonSchema | None:
    tables = "|".join(dict.fromkeys(pick.table.key for pick in number.picks))
    return {"type": "string", "pattern": f"^({tables})/"} if tables else None


def _note_or_citation(entry: Entry) -> str:
    row = entry.table_row
    return entry.note or (str(row.citation)[:MAX_NOTE] if row and entry.picked else "")


UNIT = Attribute(
    key="unit",
    label=_("Unit"),
    parse=_read_unit,
    json_schema=lambda number: {
        "type": "string",
        "examples": list(units.with_periods(units.offered_for(tuple(number.typical)))),
    },
    affects=Affects.RESULT,
    describes=Describes.TYPED_VALUE,
    field="unit",
    record_key="unit",
)
DAYS = Attribute(
    key="days",
    label=_("Operating days a year"),
    parse=_read_days,
    json_schema=lambda number: (
        {"type": "number", "exclusiveMinimum": 0, "maximum": 366}
        if units.is_yearly_amount(number.unit)
        else None
    ),
    affects=Affects.RESULT,
    describes=Describes.TYPED_VALUE,
    holds="number",
    shown_as=lambda days: lazy_format(_("%(days)s days a year"), days=days),
    field="days",
)
SOURCE = Attribute(
    key="source",
    label=pgettext_lazy("form", "Source"),
    parse=lambda _entry, written, _editions: read_text(written),
    json_schema=_source_schema,
    shown_as=str,
    field="source",
    record_key="source",
)
NOTE = Attribute(
    key="note",
    label=_("Reference"),
    parse=lambda _entry, written, _editions: read_text(written, MAX_NOTE),
    json_schema=lambda _number: {"type": "string", "maxLength": MAX_NOTE},
    shown_as=str,
    field="note",
    record_key="note",
    to_file=_note_or_citation,
)
ROW = Attribute(
    key="row",
    label=_("Pick from a table"),
    parse=_read_table_row,
    json_schema=_row_schema,
    affects=Affects.RESULT,
    shown_as=str,
    field="table_row",
    to_file=lambda entry: entry.table_row.address if entry.table_row else None,
)
UNCERTAINTY = Attribute(
    key="uncertainty",
    label=_("Uncertainty in % (optional)"),
    parse=_read_uncertainty,
    json_schema=lambda _number: {"type": "number", "minimum": 0, "maximum": 100},
    affects=Affects.INTERVAL,
    describes=Describes.VALUE_IN_USE,
    holds="number",
    shown_as=lambda percent: f"±{str(percent).strip('±%')}%",
    field="uncertainty",
    record_key="uncertainty",
)
CITED = Attribute(
    key=CITATIONS,
    label=CITATIONS_LABEL,
    parse=lambda _entry, written, _editions: read_citations(written),
    json_schema=lambda _number: CITATIONS_SCHEMA,
    holds="json",
    shown_as=cited_pages,
)

ATTRIBUTES = {each.key: each for each in (UNIT, DAYS, SOURCE, NOTE, ROW, UNCERTAINTY, CITED)}


def figure_keys() -> list[str]:
    """Every key that a figure's object may have."""
    return ["value", *ATTRIBUTES, *TRENDS]


def carried_attributes() -> list[Attribute]:
    return [each for each in ATTRIBUTES.values() if each.is_carried]
