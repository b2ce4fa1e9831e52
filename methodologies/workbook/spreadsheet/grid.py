"""Worksheets as rows of cells. A row can be referenced before it is placed on the page."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal, NamedTuple, TypeAlias

from xlsxwriter.utility import quote_sheetname, xl_col_to_name

from methodologies.workbook.spreadsheet.formulas import Formula, call
from methodologies.workbook.spreadsheet.functions import Plain, Range, Value

Style: TypeAlias = dict[str, Any]
"""XlsxWriter's properties of a format."""

COLUMN_NAMES = [xl_col_to_name(column) for column in range(200)]


class Run(NamedTuple):
    """A stretch of text within a cell."""

    text: str
    look: Literal["plain", "subscript", "superscript", "hint"] = "plain"


Content: TypeAlias = Plain | Formula | list[Run]


@dataclass(slots=True)
class GridCell:
    content: Content
    style: Style
    last_column: int
    """The last column of a merged range, or else the cell's own column."""
    options: Span | None = None
    """Its drop-down list."""


@dataclass(eq=False)
class Worksheet:
    name: str
    widths: Sequence[float]
    """The widths of the columns before the year columns. 0 hides a column."""
    rows: list[GridRow] = field(default_factory=list)
    frozen: tuple[int, int] = (0, 0)
    printed_columns: int = 0
    printed_rows: int = 0
    """0 for all."""
    landscape: bool = True
    locked: bool = True
    fits_rows: bool = True
    """Whether to give each row the height of its text."""
    highlights: list[tuple[Span, str, Style]] = field(default_factory=list)
    """Conditional formats: the cells, a test written for the first of them, and the style."""
    refusals: dict[str, list[Ref | Span]] = field(default_factory=lambda: defaultdict(list))
    """The cells that reject typing, by the message that says why."""

    @cached_property
    def prefix(self) -> str:
        """What stands before an address in another worksheet's formula."""
        return f"{quote_sheetname(self.name)}!"

    def place(self, row: GridRow) -> GridRow:
        row.number = len(self.rows)
        self.rows.append(row)
        return row

    def add(self) -> GridRow:
        return self.place(GridRow(self))

    def year_column(self, year: int) -> int:
        return len(self.widths) + year


@dataclass(eq=False, slots=True)
class GridRow:
    page: Worksheet
    number: int = -1
    cells: dict[int, GridCell] = field(default_factory=dict)
    series: GridCell | None = None
    """One formula, or blank boxes, from the first year column to its `last_column`."""
    height: float | None = None
    min_lines: int = 1
    hidden: bool = False
    level: int = 0
    """How many groups it is in. A group collapses under the row above it."""
    _values: dict[int, Plain] = field(default_factory=dict)

    def put(
        self,
        column: int,
        content: Content,
        style: Style,
        *,
        to: int = 0,
        options: Span | None = None,
    ) -> Ref:
        self.cells[column] = GridCell(content, style, max(column, to), options)
        return Ref(self, column)

    def put_yearly(self, contents: Sequence[Content], style: Style) -> Ref:
        for year, content in enumerate(contents):
            self.put(self.page.year_column(year), content, style)
        return Ref(self, None)

    def put_series(self, formula: Formula | None, count: int, style: Style) -> Ref:
        self.series = GridCell(formula, style, self.page.year_column(count - 1))
        return Ref(self, None)

    def all_cells(self) -> Iterable[GridCell]:
        return [*self.cells.values(), self.series] if self.series else self.cells.values()

    def cell(self, column: int) -> GridCell | None:
        if cell := self.cells.get(column):
            return cell
        series = self.series
        return series if series and len(self.page.widths) <= column <= series.last_column else None

    def years(self, count: int, first: int = 0) -> Span:
        column = self.page.year_column
        return Span(Ref(self, column(first)), Ref(self, column(first + count - 1)))

    def year_of(self, column: int) -> int:
        return max(column - self.page.year_column(0), 0)

    def value(self, column: int) -> Plain:
        if column in self._values:
            return self._values[column]
        content = cell.content if (cell := self.cell(column)) else None
        if isinstance(content, Formula):
            value = content.value(self.year_of(column))
            assert not isinstance(value, list)
            content = 0 if value is None else value
        elif isinstance(content, list):
            content = "".join(run.text for run in content)
        self._values[column] = content
        return content

    def values(self, columns: range) -> list[Plain]:
        if self.series and self.series.content:
            return list(map(self.value, columns))
        found: list[Plain] = [None] * len(columns)
        for column in self.cells:
            if column in columns:
                found[column - columns.start] = self.value(column)
        return found


class Ref(Formula):
    """A cell reference. With no column, it reads the year column of the formula's own cell."""

    def __init__(self, row: GridRow, column: int | None) -> None:
        self.row, self.column, self.yearly = row, column, column is None

    def column_in(self, year: int) -> int:
        return self.row.page.year_column(year) if self.column is None else self.column

    def address(self, year: int = 0) -> str:
        number = self.row.number + 1
        assert number, "The row was never placed"
        if self.column is None:
            return f"{COLUMN_NAMES[self.column_in(year)]}{number}"
        return f"${COLUMN_NAMES[self.column]}${number}"

    def text(self, page: str, year: int) -> str:
        own = self.row.page
        return self.address(year) if own.name == page else own.prefix + self.address(year)

    def value(self, year: int) -> Value:
        row, column = self.row, self.column
        return row.value(len(row.page.widths) + year if column is None else column)

    def in_year(self, year: int) -> Ref:
        return Ref(self.row, self.column_in(year))


class Span(Formula):
    """A range of cells."""

    def __init__(self, first: Ref, last: Ref) -> None:
        self.first, self.last, self.yearly = first, last, first.yearly

    def text(self, page: str, year: int) -> str:
        return f"{self.first.text(page, year)}:{self.last.address(year)}"

    def value(self, year: int) -> Value:
        return self._cells(year) if self.yearly else self._fixed_cells

    def down(self) -> list[Ref]:
        """The cells of its first column."""
        rows = self.first.row.page.rows[self.first.row.number : self.last.row.number + 1]
        return [Ref(row, self.first.column) for row in rows]

    @cached_property
    def _fixed_cells(self) -> Range:
        return self._cells(0)

    def _cells(self, year: int) -> Range:
        first, last = self.first, self.last
        columns = range(first.column_in(year), last.column_in(year) + 1)
        rows = first.row.page.rows[first.row.number : last.row.number + 1]
        if len(rows) == 1:
            return Range(rows[0].values(columns))
        return Range([row.value(column) for row in rows for column in columns])


class _AboutCell(Formula):
    """A function that looks at a cell itself, and not at its value."""

    def __init__(self, ref: Ref) -> None:
        self.ref, self.yearly = ref, ref.yearly

    def cell(self, year: int) -> GridCell | None:
        return self.ref.row.cell(self.ref.column_in(year))


class CellFormat(_AboutCell):
    """Starts with P for a percent format. Excel for the web gives an error."""

    def text(self, page: str, year: int) -> str:
        return f'CELL("format",{self.ref.text(page, year)})'

    def value(self, year: int) -> Value:
        cell = self.cell(year)
        return "P" if cell and "%" in cell.style.get("num_format", "") else "G"


class FormulaText(_AboutCell):
    """An error for a cell with no formula."""

    def text(self, page: str, year: int) -> str:
        return f"_xlfn.FORMULATEXT({self.ref.text(page, year)})"

    def value(self, year: int) -> Value:
        if not (cell := self.cell(year)) or not isinstance(cell.content, Formula):
            raise LookupError
        return "=" + cell.content.text(self.ref.row.page.name, year)


def has_percent_format(cell: Ref) -> Formula:
    return call("LEFT", CellFormat(cell), 1).equals("P")


class YearBefore(Formula):
    """A formula's value a year earlier, and `start` in the first year."""

    yearly, precedence = True, 0

    def __init__(self, of: Formula, start: Formula) -> None:
        self.of, self.start = of, start

    def text(self, page: str, year: int) -> str:
        return self.of.text(page, year - 1) if year else self.start.text(page, 0)

    def value(self, year: int) -> Value:
        return self.of.value(year - 1) if year else self.start.value(0)
