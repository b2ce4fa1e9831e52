"""Milestones and growth as formulas: the counterpart of the engine's `trends`."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property

from methodologies.engine.core.header import FIRST_YEAR
from methodologies.engine.core.limits import CALENDAR_YEARS
from methodologies.workbook.messages import gettext as _
from methodologies.workbook.model.status import LineCheck, invalid
from methodologies.workbook.model.workings import Workings
from methodologies.workbook.pages.figure_lines import TrendCells
from methodologies.workbook.spreadsheet.formulas import (
    NOT_AVAILABLE,
    Formula,
    all_of,
    any_of,
    call,
    if_,
    if_error,
    joined,
    not_,
)
from methodologies.workbook.spreadsheet.grid import Span, has_percent_format


@dataclass
class Trend:
    cells: TrendCells
    workings: Workings
    add_line: Callable[[str, Formula], Formula]

    @cached_property
    def has_milestones(self) -> Formula:
        filled = call("COUNTA", self.cells.years, self.cells.figures) > 0
        return self.add_line(_("milestones"), filled)

    @property
    def grows(self) -> Formula:
        return call("COUNTA", self.cells.growth) > 0

    @cached_property
    def in_use(self) -> Formula:
        return self.add_line(_("milestones or growth"), any_of(self.has_milestones, self.grows))

    @cached_property
    def _rate(self) -> Formula:
        """The growth rate as a fraction. A cell without the percent format is read as %."""
        cell = self.cells.growth
        rate = if_(if_error(has_percent_format(cell), True), cell + 0, cell / 100)
        return self.add_line(_("Growth"), if_(call("ISNUMBER", cell), rate, NOT_AVAILABLE))

    @cached_property
    def _count(self) -> Formula:
        return self.add_line(_("number of figures"), call("COUNT", self.cells.years))

    def yearly(self, start: Formula, figures: Span, scale: Formula) -> Formula:
        """`figures` are the milestones' figures, which `scale` brings to the unit of `start`."""
        grown = start * call("POWER", self._rate + 1, self.workings.year - 1)
        figure = if_(self.has_milestones, self._between_milestones(figures) * scale, grown)
        return self.add_line(_("milestones or growth"), if_(self.in_use, figure, ""))

    def _between_milestones(self, figures: Span) -> Formula:
        """Interpolate this year's figure. Milestones may be unordered, with blank cells between."""
        years, year = self.cells.years, self.workings.calendar_year
        passed = call("COUNTIF", years, joined("<=", year))
        passed = self.add_line(_("number of points passed"), if_(self.has_milestones, passed, ""))
        before = call("SMALL", years, call("MAX", passed, 1))
        after = call("SMALL", years, call("MIN", passed + 1, self._count))
        low, high = (call("INDEX", figures, call("MATCH", at, years, 0)) for at in (before, after))
        between = low + (high - low) * (year - before) / (after - before)
        return if_(any_of(passed.equals(0), passed.equals(self._count)), low, between)

    def errors(self, value: Formula, by_year: Formula) -> Iterator[LineCheck]:
        """`value` is the input's value cell, and `by_year` whether its year columns are filled."""
        has_value, years = call("COUNTA", value) > 0, self.cells.years
        message = _("Milestones replace the value and its growth. Give one or the other.")
        yield invalid(all_of(self.has_milestones, any_of(has_value, by_year, self.grows)), message)
        message = _("Growth needs one figure to start from: that of the first year.")
        yield invalid(all_of(self.grows, not_(has_value)), message)
        message = _("Enter the growth as a number above −100%%.") % ()
        yield invalid(all_of(self.grows, if_error(self._rate + 1 <= 0, True)), message)

        pairs = call("SUMPRODUCT", call("ISNUMBER", years) * call("ISNUMBER", self.cells.figures))
        unpaired = call("COUNTA", years, self.cells.figures).differs(pairs * 2)
        yield invalid(unpaired, _("Give each milestone as a calendar year with its figure."))
        earliest, latest = CALENDAR_YEARS
        repeats = call("SUMPRODUCT", call("ISNUMBER", years) * (call("COUNTIF", years, years) > 1))
        misdated = any_of(
            call("MIN", years) < earliest,
            call("MAX", years) > latest,
            call("SUMPRODUCT", call("MOD", years, 1)) > 0,
            repeats > 0,
        )
        message = _("Each milestone needs a calendar year of its own, such as 2030.")
        yield invalid(if_(self.has_milestones, misdated, False), message)
        message = _("Milestones are calendar years, so fill in “%(name)s”.")
        undated = all_of(self.has_milestones, self.workings.first_year.equals(0))
        yield invalid(undated, message % {"name": FIRST_YEAR.label})
