"""The worksheet of workings, on which each intermediate value has a line of its own."""

from __future__ import annotations

from collections.abc import Sequence

from django.utils.translation import pgettext

from methodologies.engine.core.header import FIRST_YEAR, FIRST_YEARS, OPENED_IN, YEARS
from methodologies.engine.core.text import Label
from methodologies.workbook import styles
from methodologies.workbook.file_format import Mark
from methodologies.workbook.messages import gettext as _
from methodologies.workbook.spreadsheet.formulas import (
    NOT_AVAILABLE,
    Formula,
    Literal,
    Operand,
    all_of,
    call,
    if_,
    if_error,
)
from methodologies.workbook.spreadsheet.grid import GridRow, Ref, Span, Style, Worksheet, YearBefore

UNKNOWN = "–"
"""The workbook's NaN. Arithmetic on it is an error, so it propagates. SUM, MIN, MAX, AND and OR
skip text, so never pass them a line that may be unknown."""

LABEL, EVERY_YEAR = 1, 2


class Workings:
    def __init__(self, years_box: Ref, first_year_box: Ref, capacity: int) -> None:
        self.page = Worksheet(pgettext("worksheet", "Workings"), (0, 70, 16), frozen=(2, 2))
        self.page.printed_rows, self.page.fits_rows = 1, False
        self.capacity = capacity
        top, header = self.page.add(), self.page.add()
        top.put(0, Mark.FORMULAS.value, styles.PLAIN)
        top.put(
            LABEL,
            _("Intermediate calculations. This worksheet is locked and is not printed."),
            styles.SMALL,
        )
        header.put(LABEL, _("Item"), styles.HEADER)
        header.put(EVERY_YEAR, _("Every year"), styles.FIGURE_HEADER)
        self.year = header.put_yearly(range(1, capacity + 1), styles.FIGURE_HEADER)
        years = if_(years_box.equals(""), YEARS.default, whole_number(years_box, 1, capacity))
        self.years = self.add(YEARS.label, years)
        """0 if the years cell is invalid."""
        self._is_beyond = self.year > self.years
        self.first_year = self.add(FIRST_YEAR.label, whole_number(first_year_box, *FIRST_YEARS))
        """0 if its cell is blank or invalid."""
        self.calendar_year = self.add(_("Year"), self.first_year + self.year - 1)
        self.opened_in: Formula = Literal(0)
        """0 if its cell is absent, blank or invalid."""
        self.year_of_operation: Formula = self.year
        self.span = self.years

    def add_opening(self, box: Ref) -> None:
        """Count the years of operation from the year of opening, if one is given."""
        self.opened_in = self.add(OPENED_IN.label, whole_number(box, *FIRST_YEARS))
        earlier = if_(self.opened_in > 0, self.first_year - self.opened_in, 0)
        self.year_of_operation = self.add(_("Year"), self.year + earlier)
        self.span = self.add(YEARS.label, self.years + earlier)

    def year_names(self) -> list[Formula]:
        """The heading of each year's column: its calendar year, if the first year is known."""
        return [
            if_(
                self.first_year > 0, self.first_year + year, _("Year %(year)s") % {"year": year + 1}
            )
            for year in range(self.capacity)
        ]

    def add(self, label: Label, formula: Formula) -> Formula:
        """Give the formula a line, unless it is already one cell or a constant."""
        return formula if isinstance(formula, Literal | Ref) else self.new(label, formula)

    def new(self, label: Label, formula: Formula, *, yearly: bool = False) -> Ref:
        return self.fill(self.row(label), formula, styles.FIGURE, yearly=yearly)

    def row(self, label: Label) -> GridRow:
        row = self.page.add()
        row.put(LABEL, str(label), styles.PLAIN)
        return row

    def fill(self, row: GridRow, formula: Formula, style: Style, *, yearly: bool = False) -> Ref:
        """Write into the year columns, or into the column before them if no year differs."""
        known = if_error(formula, UNKNOWN)
        if yearly or formula.yearly:
            return row.put_series(if_(self._is_beyond, "", known), self.capacity, style)
        return row.put(row.page.year_column(0) - 1, known, style)

    def stack(self, label: Label, formulas: Sequence[Formula]) -> Span:
        """Write consecutive lines, and return them as a range."""
        yearly = any(formula.yearly for formula in formulas)
        workings = [self.new(f"{label} [{n}]", f, yearly=yearly) for n, f in enumerate(formulas, 1)]
        return Span(workings[0], workings[-1])

    def accumulate(self, label: Label, start: Formula, kept: Operand, added: Formula) -> Ref:
        """A running stock: the previous year's value * `kept` + `added`."""
        row = self.row(label)
        return self.fill(row, YearBefore(Ref(row, None), start) * kept + added, styles.FIGURE)

    def all_years(self, line: Formula) -> Formula:
        """The cells of a line. Those beyond the period hold ""."""
        return line.row.years(self.capacity) if isinstance(line, Ref) and line.yearly else line

    def in_any_year(self, label: Label, test: Formula) -> Formula:
        """Whether the test is true in any year. An unknown test counts as false."""
        if not test.yearly:
            return self.add(label, if_error(test, False))
        return self.add(
            label, call("COUNTIF", self.all_years(self.new(label, if_(test, 1, 0))), 1) > 0
        )

    def is_unknown(self, line: Formula) -> Formula:
        if line.yearly:
            return call("COUNTIF", self.all_years(line), UNKNOWN) > 0
        return line.equals(UNKNOWN)

    def mean(self, line: Formula) -> Formula:
        if not line.yearly:
            return line + 0
        return if_(
            self.is_unknown(line), NOT_AVAILABLE, call("SUM", self.all_years(line)) / self.years
        )


def whole_number(cell: Ref, least: Operand, most: Operand) -> Formula:
    """The cell's value if it is a whole number from `least` to `most`; otherwise 0."""
    possible = all_of(cell >= least, cell <= most, call("MOD", cell, 1).equals(0))
    return if_(call("ISNUMBER", cell), if_(possible, cell + 0, 0), 0)
