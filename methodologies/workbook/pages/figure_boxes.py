"""The yellow cell of a figure. A sum in it is a live formula, and is printed beside its value."""

from __future__ import annotations

import math

from django.utils.translation import gettext as _

from methodologies.engine.core.sums import Sum, parse_sum, plain_arithmetic
from methodologies.workbook import styles
from methodologies.workbook.file_format import SUMS
from methodologies.workbook.pages.lists import ListItem, TablesPage
from methodologies.workbook.spreadsheet.formulas import Arithmetic, Formula, if_, if_error
from methodologies.workbook.spreadsheet.functions import Plain
from methodologies.workbook.spreadsheet.grid import Content, FormulaText, GridRow, Ref, Style


class FigureBoxes:
    def __init__(self, lists: TablesPage) -> None:
        self._lists = lists
        self._sums: dict[tuple[GridRow, int], tuple[Arithmetic, str]] = {}

    def put(self, row: GridRow, column: int, figure: Plain, style: Style | None = None) -> Ref:
        return row.put(column, self._content(row, column, figure), style or _style(figure))

    def put_percentage(self, row: GridRow, column: int, percent: Plain) -> Ref:
        if isinstance(percent, float):
            fraction = percent / 100
            percent = Sum(fraction, percent.text) if isinstance(percent, Sum) else fraction
        return self.put(row, column, percent, styles.PERCENT_BOX)

    def put_years(self, row: GridRow, figures: list[Plain], count: int) -> None:
        """The figures from the first year column, and blank boxes up to `count`."""
        if count:
            row.put_series(None, count, styles.FIGURE_BOX)
        for year, figure in enumerate(figures):
            self.put(row, row.page.year_column(year), figure, styles.FIGURE_BOX)

    def _content(self, row: GridRow, column: int, figure: Plain) -> Content:
        """A cell's content. A sum's formula is rebuilt from its parse, never from raw text."""
        if not isinstance(figure, Sum) or not (text := plain_arithmetic(figure.text)):
            return figure
        if not math.isclose(figure, bare := parse_sum(figure.text)):  # it is a percentage
            text = f"({text})" + ("*100" if abs(figure) > abs(bare) else "/100")
        formula = Arithmetic(text, float(figure))
        self._sums[row, column] = formula, figure.text
        return formula

    def sum_in(self, cell: Ref) -> Formula:
        """The cell's formula, or "". A sum is shown as it was typed until the cell is changed."""
        live = if_error(FormulaText(cell), "")
        if cell.column is None or (cell.row, cell.column) not in self._sums:
            return live
        formula, typed = self._sums[cell.row, cell.column]
        return if_(live.equals(f"={formula.arithmetic}"[:255]), self._lists.text(typed), live)

    def list_sums(self) -> None:
        """Record each sum as it was typed, for an upload to restore."""
        items = (
            ListItem(f"={each.arithmetic}", "", note=typed) for each, typed in self._sums.values()
        )
        if self._sums:
            self._lists.add(_("Sums as they were typed"), dict.fromkeys(items), SUMS)


def _style(figure: Plain) -> Style:
    is_large = isinstance(figure, float) and figure >= 1000 and figure.is_integer()
    return styles.WHOLE_BOX if is_large else styles.FIGURE_BOX
