"""The checks and formulas that depend on an input's shape.

Layout, writing and reading follow the axes of the engine's `Shape`. A shape with no class here is
written and read back all the same, but the workbook shows no result while it is filled in.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property

from methodologies.engine.declaration.number_inputs import Number
from methodologies.engine.declaration.shapes import AGE_CURVE, BY_YEAR, PAST_SERIES, SINGLE, Shape
from methodologies.workbook.messages import gettext as _
from methodologies.workbook.model.status import LineCheck, LineStatus, invalid
from methodologies.workbook.model.workings import UNKNOWN, Workings
from methodologies.workbook.pages.inputs import InputCells
from methodologies.workbook.spreadsheet.formulas import (
    NOT_AVAILABLE,
    TRUE,
    Formula,
    Literal,
    all_of,
    any_of,
    call,
    if_,
    joined,
    not_,
)
from methodologies.workbook.spreadsheet.grid import Span


@dataclass
class YearColumns:
    """The cells to the right of one input. This base class is for a single figure."""

    box: InputCells
    workings: Workings
    positions: Span
    """A hidden row that numbers the columns from 1."""
    add_line: Callable[[str, Formula], Formula]

    @property
    def figures(self) -> Span:
        assert self.box.yearly
        return self.box.yearly

    @cached_property
    def filled(self) -> Formula:
        axes = [cells for cells in (self.box.yearly, self.box.ages) if cells]
        if not axes:
            return call("COUNTA", self.box.row.years(self.workings.capacity)) > 0
        return self.add_line(_("by year"), call("COUNTA", *axes) > 0)

    @cached_property
    def count(self) -> Formula:
        return self.add_line(_("number of figures"), call("COUNT", self.figures))

    def as_figure(self) -> Formula | None:
        """For a list that equations read as one figure: that of the shape's `to_array`."""
        return None

    def errors(self) -> Iterator[LineCheck]:
        message = _("This is the same in every year. Enter one number, not a list.")
        yield invalid(self.filled, message)

    def prompts(self, required: Formula) -> Iterator[LineCheck]:
        """What to say while the columns are blank, for an input that has no value cell."""
        yield from ()

    def _has_gaps(self, cells: Span) -> Formula:
        """True unless the cells are exactly `count` numbers, starting in the first column."""
        positions = call("SUMPRODUCT", call("ISNUMBER", cells) * self.positions)
        return any_of(
            call("COUNTA", cells).differs(self.count),
            positions.differs(self.count * (self.count + 1) / 2),
        )


class ByYearColumns(YearColumns):
    def errors(self) -> Iterator[LineCheck]:
        both = all_of(self.filled, call("COUNTA", self.box.value) > 0)
        yield invalid(both, _("Fill in either the value or the years on the right, not both."))
        miscounted = any_of(self._has_gaps(self.figures), self.count.differs(self.workings.years))
        message = _("Enter exactly one number on the right for each year of the period.")
        yield invalid(if_(self.filled, miscounted, False), message)


class ListColumns(YearColumns):
    """A list whose length does not depend on the period."""

    def errors(self) -> Iterator[LineCheck]:
        gaps = [self._has_gaps(cells) for cells in (self.figures, self.box.ages) if cells]
        misplaced = any_of(
            call("COUNTA", self.box.value) > 0, if_(self.filled, any_of(*gaps), False)
        )
        yield invalid(misplaced, _("Enter numbers on the right, leaving no gap between them."))


class UncalculatedColumns(YearColumns):
    def as_figure(self) -> Formula:
        return NOT_AVAILABLE

    def errors(self) -> Iterator[LineCheck]:
        message = _("The workbook has no formulas for this input. Upload it to get the result.")
        yield invalid(any_of(self.filled, call("COUNTA", self.box.value) > 0), message)


class PastSeriesColumns(ListColumns):
    def prompts(self, required: Formula) -> Iterator[LineCheck]:
        yield LineCheck(TRUE, LineStatus.OK, _("Enter any figures in the columns on the right."))

    def undecayed(self, rate: Formula) -> Formula:
        """The amount left after first-order decay, in the last of the past years."""
        age = call("ABS", self.count - self.positions)
        return call("SUMPRODUCT", self.figures * call("EXP", Literal(0) - rate * age))


class CurveColumns(ListColumns):
    """The points may be in any order, as in a calculation file."""

    @property
    def ages(self) -> Span:
        assert self.box.ages
        return self.box.ages

    def errors(self) -> Iterator[LineCheck]:
        yield from super().errors()
        ages, youngest = self.ages, call("MIN", self.ages)
        repeats = call("SUMPRODUCT", call("ISNUMBER", ages) * (call("COUNTIF", ages, ages) > 1))
        bad_origin = any_of(self.count.equals(1), self._figure_at(youngest).differs(0))
        bad = any_of(repeats > 0, if_(youngest.equals(0), bad_origin, youngest < 0))
        message = _("Each age must be above 0 and appear only once.")
        yield invalid(if_(self.filled, bad, False), message)

    def prompts(self, required: Formula) -> Iterator[LineCheck]:
        message = _("Enter the figures and their ages in the columns on the right.")
        yield LineCheck(all_of(required, not_(self.filled)), LineStatus.MISSING, message)

    def _figure_at(self, age: Formula) -> Formula:
        return call("INDEX", self.figures, call("MATCH", age, self.ages, 0))

    def interpolate(self, age: Formula) -> Formula:
        """Linear from 0 at age 0, and constant after the last point."""
        ages, age = self.ages, self.add_line(_("age"), call("MAX", age + 0, 0))
        passed = call("COUNTIF", ages, joined("<=", age + 0))
        passed = self.add_line(_("number of points passed"), passed)
        before, after = call("SMALL", ages, passed), call("SMALL", ages, passed + 1)
        low, high = self._figure_at(before), self._figure_at(after)
        between = low + (age - before) * (high - low) / (after - before)
        figure = if_(passed.equals(0), age * high / after, if_(passed >= self.count, low, between))
        return if_(age.equals(UNKNOWN), NOT_AVAILABLE, figure)


COLUMNS_BY_SHAPE: dict[Shape, type[YearColumns]] = {
    SINGLE: YearColumns,
    BY_YEAR: ByYearColumns,
    PAST_SERIES: PastSeriesColumns,
    AGE_CURVE: CurveColumns,
}


def columns_of(number: Number) -> type[YearColumns]:
    shape = BY_YEAR if BY_YEAR in number.shapes else number.shape
    return COLUMNS_BY_SHAPE.get(shape, UncalculatedColumns)
