"""The controls that an input currently has, and where on the form they stand."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, TypeAlias

from methodologies.engine.binding.entries import Entry
from methodologies.engine.core import units
from methodologies.engine.core.limits import MAX_POINTS
from methodologies.engine.declaration.expressions import Constant
from methodologies.engine.declaration.inputs import Choice, Lookup, Rows, Text
from methodologies.engine.declaration.number_inputs import Amount, Number
from methodologies.engine.declaration.shapes import SINGLE, Shape
from methodologies.examples import is_fictional
from methodologies.forms.values import WAS_DAILY, Values, cells_of, shape_in
from methodologies.pasting.cells import is_figure

Kind: TypeAlias = Literal["figure", "figures", "radios", "menu", "text", "rows"]

MOST_RADIOS = 4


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
    asks_days: bool = False
    """Whether it has a box for the operating days."""
    surplus: bool = False
    """Whether it has figures for years beyond the period."""
    half_filled: bool = False
    """Whether its only fault is that some of its boxes are blank."""
    lacks_default: bool = False
    """Whether the default that it usually has is missing in this case."""
    packed: bool = False
    """Whether its list is one text area, and not a box for each figure."""

    @property
    def is_figure(self) -> bool:
        return isinstance(self.entry.input, Number)

    @property
    def may_vary(self) -> bool:
        return self.is_figure and len(self.entry.number.shapes) > 1

    @property
    def in_cell(self) -> bool:
        """Whether its box stands in its list's table. A list of figures does not fit there."""
        input_ = self.entry.input
        is_main = input_.scope is not None and input_ in input_.scope.table_columns
        return is_main and self.shape is SINGLE

    @property
    def is_folded(self) -> bool:
        """Whether it stands among its section's defaults.

        An amount or a default of 0 does not: such a blank means "none", which only the study knows.
        Nor does a figure that its sheet declares `prominent`.
        """
        number = self.entry.input
        if not isinstance(number, Number) or number.scope or isinstance(number, Amount):
            return False
        is_zero = isinstance(number.default, Constant) and number.default.value == 0
        return number.default is not None and not is_zero and not number.prominent

    @property
    def stays_in_view(self) -> bool:
        """Whether it starts expanded, under its row or among the defaults."""
        entry = self.entry
        if self.in_cell:
            return False
        if isinstance(entry.input, Number):
            must_be_typed = entry.number.default is None and entry.use == "needed"
            return must_be_typed or self.lacks_default or entry.given or self.shape is not SINGLE
        return isinstance(entry.input, Text) or entry.given or entry.value is None

    @property
    def layout(self) -> tuple[object, ...]:
        entry = self.entry
        controls = self.kind, self.shape.name, self.count, self.units, self.asks_days
        # What one choice offers may depend on the others.
        chosen = entry.value if isinstance(entry.input, Choice) else None
        state = self.surplus, self.lacks_default, entry.preset, bool(entry.table_row)
        return entry.path, chosen, is_fictional(entry.note), *controls, *state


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
    path = entry.path
    shape = shape_in(values, path, entry.number)
    offered = units.with_periods(units.offered_for(entry.kinds, entry.own_unit))
    box = FieldState(entry, "figures" if shape.is_list else "figure", shape, units=offered)
    box.unit = values.get(f"{path}:unit", _first_unit(entry)) or offered[0]
    is_daily = units.period_of(box.unit) == units.DAY and units.is_yearly_amount(entry.kind_unit)
    has_stray_days = bool(values.get(f"{path}:days")) and not values.get(path + WAS_DAILY)
    box.asks_days = is_daily or has_stray_days
    if box.unit == entry.unit and box.unit not in offered:
        box.units += (box.unit,)
    if shape.parameters:
        box.half_filled = not values.get(path, "").strip()
    elif shape.is_list:
        _size_list(box, list(cells_of(values, path, shape).values()), years)
    return box


def _size_list(box: FieldState, axes: list[list[str]], years: int) -> None:
    longest, filled = max(map(len, axes)), [_filled(texts) for texts in axes]
    if box.shape.follows_period:
        box.count, box.surplus = max(years, longest), longest > years
        has_gaps = 0 < len(filled[0]) < years == box.count
    else:
        box.count = min(box.shape.box_count(longest), MAX_POINTS)
        has_gaps = filled[0] != filled[-1]
    box.half_filled = has_gaps and all(map(_all_numbers, axes))


def _first_unit(entry: Entry) -> str:
    """The preselected unit. A value that came without one is in the file's unit."""
    return "" if entry.typed else entry.number.form_unit or ""


def _filled(texts: list[str]) -> list[int]:
    return [place for place, text in enumerate(texts) if text.strip()]


def _all_numbers(texts: list[str]) -> bool:
    return all(is_figure(text) for text in texts if text.strip())
