"""A figure's yellow cells, read as the engine reads a calculation file."""

from __future__ import annotations

from functools import cached_property

from django.utils.translation import gettext as _

from methodologies.engine.core import units
from methodologies.engine.core.limits import MAX_POINTS
from methodologies.engine.declaration.inputs import Lookup
from methodologies.engine.declaration.number_inputs import Curve, Number
from methodologies.workbook.file_format import InputColumn, ListColumn
from methodologies.workbook.model.entries import InputFormulas, is_filled, line_label
from methodologies.workbook.model.workings import UNKNOWN
from methodologies.workbook.pages.options import ANY_KIND, kind_number
from methodologies.workbook.spreadsheet.formulas import (
    FALSE,
    NOT_AVAILABLE,
    TRUE,
    Formula,
    Literal,
    any_of,
    call,
    if_,
    if_error,
    joined,
    not_,
)
from methodologies.workbook.spreadsheet.grid import Ref


class NumberCells:
    """`default` is the formula of the input's default, in the unit of the equations."""

    def __init__(
        self, entries: InputFormulas, number: Number, row: int | None, default: Formula
    ) -> None:
        self.entries, self.workings, self.number, self.row = entries, entries.workings, number, row
        self.box = box = entries.box(number, row)
        assert box.options
        self.units = box.options
        self.by_year = self._line(
            _("by year"), call("COUNTA", box.yearly) > 0 if box.yearly else FALSE
        )
        self.typed = self._line(_("filled in"), any_of(call("COUNTA", box.value) > 0, self.by_year))
        self.picked = is_filled(box.pick) if box.pick else FALSE
        self.preset = FALSE if row is None else self._is_preset(row)
        self.given = any_of(self.typed, self.picked, self.preset)
        self.fallback = self._line(_("Default"), self._fallback(default))
        """What it is while its own cells are blank."""

    def _line(self, aspect: str, formula: Formula) -> Formula:
        return self.workings.add(line_label(self.number, self.row, aspect), formula)

    def _is_preset(self, row: int) -> Formula:
        rows = self.number.scope
        supplied = rows and rows.preset and rows.preset.amount is self.number
        return self.entries.is_preset(rows, row) if rows and supplied else FALSE

    def _fallback(self, default: Formula) -> Formula:
        if self.box.pick:
            figure = self.of_pick(ListColumn.FIGURE)
            default = if_(
                self.picked, if_(call("ISNUMBER", figure), figure, NOT_AVAILABLE), default
            )
        rows = self.number.scope
        if rows and self.row is not None and self.preset is not FALSE:
            cell = self.entries.preset_cell(rows, self.row)
            assert cell
            default = if_(self.preset, self.entries.table_figure(cell, None), default)
        return default

    @cached_property
    def pick_index(self) -> Formula:
        pick = self.box.pick
        assert pick
        assert pick.options
        return self._line(_("row of the table"), pick.options.index_chosen(pick.value))

    def of_pick(self, column: ListColumn) -> Formula:
        assert self.box.pick
        assert self.box.pick.options
        return self.box.pick.options.at(self.pick_index, column)

    def picked_from(self, table: str) -> Formula:
        start = call("LEFT", self.of_pick(ListColumn.KEY), len(table) + 1)
        return if_error(start.equals(f"{table}/"), False)

    @cached_property
    def own_unit(self) -> Formula:
        """What the word `unit` stands for."""
        source = self.number.own_unit
        if isinstance(source, Lookup):
            text = self.entries.text_of(source, self.row, "unit")
            return self._line(_("Unit"), if_error(if_(text.equals(""), "t", text), ""))
        return call("TRIM", self.entries.box(source, self.row).value) if source else Literal("")

    @cached_property
    def unit_index(self) -> Formula:
        """Unknown for a unit that is not in the list, or that goes with another fuel."""
        cell = Ref(self.box.row, InputColumn.UNIT)
        place = self.units.index_chosen(cell)
        if len(self.units.items) == 1:
            place = if_(call("TRIM", cell).equals(""), 1, place)
        if self.number.own_unit:
            own = joined(self.units.at(place, ListColumn.OWN_UNIT), " ")
            fits = any_of(own.equals(" "), own.equals(joined(self.own_unit, " ")))
            place = if_(fits, place, NOT_AVAILABLE)
        return self._line(_("place of the unit in its list"), place)

    @cached_property
    def scale(self) -> Formula:
        """From the chosen unit to that of the equations."""
        return self._line(_("conversion"), self.units.at(self.unit_index, ListColumn.FIGURE))

    @cached_property
    def chosen_kind(self) -> Formula:
        return self._line(
            _("kind of unit"), if_error(self.units.at(self.unit_index, ListColumn.NOTE), 1)
        )

    def is_in(self, kind: str) -> Formula:
        if len(self.number.typical) == 1:
            return TRUE
        matches = self.chosen_kind.equals(kind_number(self.number, kind))
        if isinstance(self.number, Curve):
            return any_of(matches, self.chosen_kind.equals(ANY_KIND))
        return if_(self.typed, matches, kind == self.number.unit)

    def read(self, cell: Ref) -> Formula:
        scale = self.scale
        if per_fraction := units.factor("fraction", self.number.unit):
            # Typing 31% stores 0.31 and gives the cell a percent format.
            is_percent = if_error(call("LEFT", call("CELL", "format", cell), 1).equals("P"), False)
            scale = if_(is_percent, per_fraction * units.working_scale(self.number.unit), scale)
        return if_(call("ISNUMBER", cell), cell * scale, NOT_AVAILABLE)

    @cached_property
    def value(self) -> Formula:
        value = if_(self.typed, self.read(self.box.value), self.fallback)
        if self.number.by_year:
            value = if_(self.by_year, self.read(Ref(self.box.row, None)), value)
        return self._line("", value)

    def value_in(self, kind: str) -> Formula:
        return if_(self.is_in(kind), self.value, NOT_AVAILABLE)

    @cached_property
    def count(self) -> Formula:
        """Of the numbers in the year columns."""
        assert self.box.yearly
        return self._line(_("number of figures"), call("COUNT", self.box.yearly))

    def has_gaps(self, cells: Formula) -> Formula:
        """Whether these cells are anything but `count` numbers, from the first column on."""
        places = call("SUMPRODUCT", call("ISNUMBER", cells) * self.entries.inputs.positions)
        return any_of(
            call("COUNTA", cells).differs(self.count),
            places.differs(self.count * (self.count + 1) / 2),
        )

    def ages_out_of_order(self) -> Formula:
        assert self.box.ages
        assert self.box.yearly
        row, first = self.box.ages.first.row, self.box.ages.first
        earlier, later = row.years(MAX_POINTS - 1), row.years(MAX_POINTS - 1, first=1)
        falls = call("SUMPRODUCT", call("ISNUMBER", later) * (later <= earlier))
        starts_above_nothing = if_(first.equals(0), self.box.yearly.first.differs(0), first < 0)
        return any_of(falls > 0, starts_above_nothing)

    def undecayed(self, rate: Formula) -> Formula:
        """What is left of a list of past years' waste in the last of those years."""
        assert self.box.yearly
        age = call("ABS", self.count - self.entries.inputs.positions)
        left = call("SUMPRODUCT", self.box.yearly * call("EXP", Literal(0) - rate * age))
        return self._line("", if_(self.by_year, left * self.scale, 0))

    def interpolate(self, kind: str, age: Formula) -> Formula:
        ages, figures = self.box.ages, self.box.yearly
        assert ages
        assert figures
        age = self._line(_("age"), call("MAX", age + 0, 0))
        place = self._line(_("last point passed"), if_error(call("MATCH", age, ages, 1), 0))
        (age_0, age_1), (low, high) = (
            [call("INDEX", cells, at) for at in (place, place + 1)] for cells in (ages, figures)
        )
        between = low + (age - age_0) * (high - low) / (age_1 - age_0)
        figure = if_(
            place.equals(0),
            age * figures.first / ages.first,
            if_(place >= self.count, low, between),
        )
        unusable = any_of(not_(self.by_year), not_(self.is_in(kind)), age.equals(UNKNOWN))
        return self._line("", if_(unusable, NOT_AVAILABLE, figure * self.scale))
