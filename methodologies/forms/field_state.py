"""The controls that an input currently has."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, TypeAlias

from methodologies.engine.binding.entries import Entry
from methodologies.engine.core import units
from methodologies.engine.core.limits import MAX_POINTS
from methodologies.engine.core.numbers import parse_number
from methodologies.engine.core.text import InputError
from methodologies.engine.declaration.inputs import Choice, Lookup, Rows
from methodologies.engine.declaration.number_inputs import Number
from methodologies.engine.declaration.shapes import SINGLE, Shape
from methodologies.forms.values import Values, cells_of, shape_in

Kind: TypeAlias = Literal["figure", "figures", "radios", "menu", "text", "rows"]

MOST_RADIOS = 4
POINTS_AT_A_TIME = 5


@dataclass
class FieldState:
    entry: Entry
    kind: Kind
    shape: Shape = SINGLE
    count: int = 0
    """The number of its rows, years or points."""
    units: tuple[str, ...] = ()
    """The units on offer. The first is the calculation file's, and has the value ""."""
    unit: str = ""
    """The selected unit."""
    may_vary: bool = False
    """Whether to offer a figure for each year."""
    surplus: bool = False
    """Whether it has figures for years beyond the period."""
    half_filled: bool = False
    """Whether it is a list whose only fault is its blank cells."""

    @property
    def is_figure(self) -> bool:
        return isinstance(self.entry.input, Number)

    @property
    def layout(self) -> tuple[object, ...]:
        entry = self.entry
        options = self.units, self.may_vary, self.surplus, entry.preset, bool(entry.table_row)
        return entry.path, self.kind, self.shape.name, self.count, *options


def field_state(entry: Entry, values: Values, years: int) -> FieldState:
    match entry.input:
        case Number():
            return _figure_box(entry, values, years)
        case Rows():
            return FieldState(entry, "rows", count=0 if entry.preset else len(entry.value or ()))
        case Lookup():
            return FieldState(entry, "menu")
        case Choice(declared_options=options):
            few = len(options) <= MOST_RADIOS and entry.row is None
            return FieldState(entry, "radios" if few else "menu")
    return FieldState(entry, "text")


def _figure_box(entry: Entry, values: Values, years: int) -> FieldState:
    number, path = entry.number, entry.path
    shape = shape_in(values, path, number)
    box = FieldState(entry, "figure", shape, units=units.offered_for(entry.kinds, entry.own_unit))
    box.unit = values.get(f"{path}:unit", _first_unit(entry)) or box.units[0]
    if not shape.is_list:
        box.may_vary = number.by_year and years > 1
        return box
    axes = list(cells_of(values, path, shape).values())
    longest, filled = max(map(len, axes)), [_filled(texts) for texts in axes]
    box.kind = "figures"
    if shape.follows_period:
        box.count, box.surplus = max(years, longest), longest > years
        has_gaps = 0 < len(filled[0]) < years == box.count
    else:
        box.count = _with_spare(longest)
        has_gaps = filled[0] != filled[-1]
    box.half_filled = has_gaps and all(map(_all_numbers, axes))
    return box


def _first_unit(entry: Entry) -> str:
    """The preselected unit. A value that came without one is in the file's unit."""
    return "" if entry.typed else entry.number.form_unit or ""


def _with_spare(filled: int) -> int:
    return min((filled // POINTS_AT_A_TIME + 1) * POINTS_AT_A_TIME, MAX_POINTS)


def _filled(texts: list[str]) -> list[int]:
    return [place for place, text in enumerate(texts) if text.strip()]


def is_number(text: str) -> bool:
    try:
        parse_number(text)
    except InputError:
        return False
    return True


def _all_numbers(texts: list[str]) -> bool:
    return all(is_number(text) for text in texts if text.strip())
