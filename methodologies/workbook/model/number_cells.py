"""Formulas that read a number input's cells: its value, unit, table row and default."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property

from methodologies.engine.core import units
from methodologies.engine.declaration.inputs import Lookup
from methodologies.engine.declaration.number_inputs import Number, YearOfPeriod
from methodologies.workbook.file_format import InputColumn, ListColumn
from methodologies.workbook.messages import gettext as _
from methodologies.workbook.model import limits
from methodologies.workbook.model.entries import InputFormulas, is_filled, line_label
from methodologies.workbook.model.limits import Extremes
from methodologies.workbook.model.shapes import CurveColumns, PastSeriesColumns, columns_of
from methodologies.workbook.model.status import LineCheck, first_true, invalid
from methodologies.workbook.model.trends import Trend
from methodologies.workbook.model.workings import UNKNOWN
from methodologies.workbook.pages.options import ANY_KIND, kind_number
from methodologies.workbook.spreadsheet.formulas import (
    FALSE,
    NOT_AVAILABLE,
    TRUE,
    Formula,
    Literal,
    all_of,
    any_of,
    call,
    if_,
    if_error,
    joined,
    not_,
)
from methodologies.workbook.spreadsheet.grid import Ref, Span, has_percent_format


class NumberCells:
    """The formulas that read one number input.

    `default` is the formula of the input's default, in the unit of the equations.
    """

    def __init__(
        self, entries: InputFormulas, number: Number, row: int | None, default: Formula
    ) -> None:
        self.entries, self.workings, self.number, self.row = entries, entries.workings, number, row
        self._label = line_label(number, row)
        self.box = box = entries.box(number, row)
        assert box.options
        self.units, self.default = box.options, default
        self.columns = columns_of(number)(
            box, self.workings, entries.inputs.positions, self.add_line
        )
        self.by_year = self.columns.filled
        assert box.lines
        self.days = box.lines.days
        cells = box.lines.trend
        self.trend = Trend(cells, self.workings, self.add_line) if cells else None
        follows_trend = self.trend.in_use if self.trend else FALSE
        typed = any_of(call("COUNTA", box.value) > 0, self.by_year, follows_trend)
        self.typed = self.add_line(_("filled in"), typed)
        self.picked = is_filled(box.pick) if box.pick else FALSE
        self.preset = FALSE if row is None else self._is_preset(row)
        self.given = any_of(self.typed, self.picked, self.preset)
        self.fallback = self.add_line(_("Default"), self._fallback(default))
        """The value while nothing is typed: the picked row, the preset or the default."""
        self._per_fraction = units.factor("fraction", number.unit)

    def add_line(self, aspect: str, formula: Formula) -> Formula:
        return self.workings.add(f"{self._label}: {aspect}" if aspect else self._label, formula)

    def _is_preset(self, row: int) -> Formula:
        rows = self.number.scope
        supplied = rows and rows.preset and rows.preset.amount is self.number
        return self.entries.is_preset(rows, row) if rows and supplied else FALSE

    def _fallback(self, default: Formula) -> Formula:
        if self.box.pick:
            default = if_(self.picked, self.of_pick(ListColumn.FIGURE), default)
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
        return self.add_line(_("row of the table"), pick.options.index_chosen(pick.value))

    def of_pick(self, column: ListColumn) -> Formula:
        """A cell of the picked row. A blank figure is #N/A, not 0."""
        assert self.box.pick
        assert self.box.pick.options
        cell = self.box.pick.options.at(self.pick_index, column)
        if column in (ListColumn.KEY, ListColumn.NOTE):
            return cell
        return if_(call("ISNUMBER", cell), cell, NOT_AVAILABLE)

    def picked_from(self, table: str) -> Formula:
        start = call("LEFT", self.of_pick(ListColumn.KEY), len(table) + 1)
        return if_error(start.equals(f"{table}/"), False)

    @cached_property
    def own_unit(self) -> Formula:
        """The text that replaces the placeholder `unit` in the input's unit."""
        source = self.number.own_unit
        if isinstance(source, Lookup):
            text = self.entries.text_of(source, self.row, "unit")
            return self.add_line(_("Unit"), if_error(if_(text.equals(""), "t", text), ""))
        return call("TRIM", self.entries.box(source, self.row).value) if source else Literal("")

    @cached_property
    def unit_index(self) -> Formula:
        """The chosen unit's position in its list; #N/A if unlisted or of another fuel."""
        cell = Ref(self.box.row, InputColumn.UNIT)
        index = self.units.index_chosen(cell)
        if len(self.units.items) == 1:
            index = if_(call("TRIM", cell).equals(""), 1, index)
        if self.number.own_unit:
            own = joined(self.units.at(index, ListColumn.OWN_UNIT), " ")
            fits = any_of(own.equals(" "), own.equals(joined(self.own_unit, " ")))
            index = if_(fits, index, NOT_AVAILABLE)
        return self.add_line(_("position in the unit list"), index)

    @cached_property
    def scale(self) -> Formula:
        """The factor from the chosen unit to the unit of the equations."""
        scale = self.units.at(self.unit_index, ListColumn.FIGURE)
        if self.days:
            applies = all_of(self.is_per_day, call("ISNUMBER", self.days))
            scale = if_(applies, scale / units.DAYS_A_YEAR * self.days, scale)
        return self.add_line(_("conversion"), scale)

    @cached_property
    def is_per_day(self) -> Formula:
        return if_error(self.units.at(self.unit_index, ListColumn.PER_DAY).equals(1), False)

    @cached_property
    def chosen_kind(self) -> Formula:
        kind = if_error(self.units.at(self.unit_index, ListColumn.NOTE), 1)
        return self.add_line(_("kind of unit"), kind)

    def is_in(self, kind: str) -> Formula:
        if len(self.number.typical) == 1:
            return TRUE
        matches = self.chosen_kind.equals(kind_number(self.number, kind))
        if self.number.shape.unit_follows_branch:
            return any_of(matches, self.chosen_kind.equals(ANY_KIND))
        return if_(self.typed, matches, kind == self.number.unit)

    def _read(self, cell: Ref) -> Formula:
        """A cell's figure in the unit of the equations.

        Typing 31% stores 0.31 and sets a percent format, which only CELL() can see.

        Where CELL() fails, as in Excel for the web, a figure that could be either is unknown.
        """
        scale = self.scale
        if isinstance(self.number, YearOfPeriod):
            opened = self.workings.opened_in
            first = if_(opened > 0, opened, self.workings.first_year)
            counted = if_(all_of(first > 0, cell >= first), cell - first + 1, cell * scale)
            return if_(call("ISNUMBER", cell), counted, NOT_AVAILABLE)
        if self._per_fraction:
            number = self.number
            as_percent = self._per_fraction * units.working_scale(number.unit)
            largest = (number.maximum or number.typical[number.unit][1]) / self._per_fraction
            ambiguous = all_of(cell > 0, cell <= largest, scale.differs(as_percent))
            scale = if_error(
                if_(has_percent_format(cell), as_percent, scale),
                if_(ambiguous, NOT_AVAILABLE, scale),
            )
        return if_(call("ISNUMBER", cell), cell * scale, NOT_AVAILABLE)

    @cached_property
    def single(self) -> Formula:
        """The figure in the value cell, or else the fallback. It is not validated."""
        whole = self.columns.as_figure()
        typed = self._read(self.box.value) if whole is None else whole * self.scale
        if not self.fallback.yearly:
            return self.add_line(_("as entered"), if_(self.typed, typed, self.fallback))
        picked = self.of_pick(ListColumn.FIGURE) if self.box.pick else NOT_AVAILABLE
        return self.add_line(_("as entered"), if_(self.typed, typed, picked))

    @cached_property
    def _each_year(self) -> Formula:
        """The figure in this year's column. Percent formats need a line of their own."""
        figure = self._read(Ref(self.box.row, None))
        return self.add_line(_("as entered"), figure) if self._per_fraction else figure

    @cached_property
    def _milestone_figures(self) -> tuple[Span, Formula]:
        """The cells, and their factor to the unit of the equations."""
        assert self.trend
        cells = self.trend.cells.figures
        if not self._per_fraction:
            return cells, self.scale
        label = line_label(self.number, self.row, _("milestones"))
        return self.workings.stack(label, list(map(self._read, cells.down()))), Literal(1)

    @cached_property
    def trend_line(self) -> Formula:
        """This year's figure from the milestones or the growth. It is not validated."""
        assert self.trend
        return self.trend.yearly(self.single, *self._milestone_figures)

    @cached_property
    def extremes(self) -> Extremes:
        found = Extremes(*[self.single + 0] * 3)
        if self.box.yearly:
            cells: Formula = self.columns.figures
            scale = self.scale
            if self._per_fraction and not self.number.shape.is_list:
                cells, scale = self.workings.all_years(self._each_year), Literal(1)
            found = Extremes.of(cells, scale).where(self.by_year, found)
        if self.trend:
            yearly = Extremes.of(self.workings.all_years(self.trend_line), Literal(1))
            both = yearly.beside(Extremes.of(*self._milestone_figures))
            found = both.where(self.trend.has_milestones, yearly.where(self.trend.grows, found))
            found = Extremes(*(self.add_line(_("range"), each) for each in found))
        return found

    def _has_unknown_percentage(self) -> Formula:
        """Whether a cell may or may not be a percentage. See `_read`."""
        unknown = all_of(call("ISNUMBER", self.box.value), self.single.equals(UNKNOWN))
        if self.trend:
            read, typed = self._milestone_figures[0], self.trend.cells.figures
            unknown = any_of(unknown, call("COUNT", read) < call("COUNT", typed))
            unknown = if_(self.by_year, self.workings.is_unknown(self._each_year), unknown)
        return unknown

    def _errors(self) -> Iterator[LineCheck]:
        """The counterpart of the engine's `read_figure`."""
        box = self.box
        yield limits.text_error(box.value)
        no_unit = all_of(self.typed, self.unit_index.equals(UNKNOWN))
        yield invalid(no_unit, _("Choose a unit from the list that goes with this figure."))
        if box.pick:
            no_row = all_of(self.picked, self.pick_index.equals(UNKNOWN))
            yield invalid(no_row, _("Choose from the list."))
            no_figure = all_of(self.picked, not_(self.typed), self.single.equals(UNKNOWN))
            yield invalid(
                no_figure, _("The chosen row gives a range only. Enter a figure within it.")
            )
        if self.days:
            yield from limits.days_errors(self.days, self.typed, self.is_per_day)
        yield from self.columns.errors()
        if self.trend:
            yield from self.trend.errors(box.value, self.by_year)
        if self._per_fraction:
            yield limits.unknown_percentage_error(self._has_unknown_percentage())
        else:
            yield limits.stray_percentage_error(box.value)
        yield from limits.range_errors(
            self.number, box.value, self.extremes, any_of(self.typed, self.picked)
        )
        yield from limits.source_errors(self.number, box.row)

    @cached_property
    def error(self) -> LineCheck:
        """The first error in the input's own cells."""
        errors = [each for each in self._errors() if not each.when.is_(False)]
        first = self.add_line(_("first error"), first_true(errors))
        texts = [each.message(self.entries.lists) for each in errors]
        return invalid(first > 0, call("CHOOSE", first, *texts))

    @cached_property
    def value(self) -> Formula:
        """The validated value: unknown if invalid, so that it triggers no other input's rule."""
        value = if_(self.typed, self.single, self.fallback)
        if self.trend:
            value = if_(self.trend.in_use, self.trend_line, value)
            value = if_(self.by_year, self._each_year, value)
        return self.add_line("", if_(self.error.when, NOT_AVAILABLE, value))

    def value_in(self, kind: str) -> Formula:
        return if_(self.is_in(kind), self.value, NOT_AVAILABLE)

    def undecayed(self, rate: Formula) -> Formula:
        assert isinstance(self.columns, PastSeriesColumns)
        usable = all_of(self.by_year, not_(self.error.when))
        return self.add_line("", if_(usable, self.columns.undecayed(rate) * self.scale, 0))

    def interpolate(self, kind: str, age: Formula) -> Formula:
        assert isinstance(self.columns, CurveColumns)
        usable = all_of(self.by_year, not_(self.error.when), self.is_in(kind))
        figure = self.columns.interpolate(age) * self.scale
        return self.add_line("", if_(usable, figure, NOT_AVAILABLE))
