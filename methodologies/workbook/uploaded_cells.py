"""The cells of an uploaded input sheet, each with its address for a message."""

from __future__ import annotations

import math
from collections import defaultdict
from contextlib import suppress
from decimal import Decimal
from functools import cached_property
from typing import Any

from django.utils.translation import gettext as _
from xlsxwriter.utility import xl_rowcol_to_cell

from methodologies.engine.core.numbers import parse_number
from methodologies.engine.core.storable import json_or_text
from methodologies.engine.core.sums import Sum, parse_sum, plain_arithmetic
from methodologies.engine.core.text import InputError, excerpt
from methodologies.tabular.cells import Cell, FileRow, Grid, Percentage, Uncalculated, Unusable
from methodologies.workbook.file_format import SUMS, InputColumn, ListColumn


def cell_at(line: FileRow, column: int) -> Cell:
    return line.cells[column] if column < len(line.cells) else ""


def as_text(cell: Cell) -> str:
    if isinstance(cell, Percentage):
        return f"{(Decimal(repr(cell.fraction)) * 100).normalize():f}%"
    if isinstance(cell, str):
        return cell.replace("_x000D_", "")  # how Excel stores a pasted carriage return
    return f"{cell:.15g}" if isinstance(cell, float) else ""


def _comparable(label: str) -> str:
    return " ".join(label.split()).casefold()


class UploadedLists:
    """The uploaded workbook's own drop-down lists. A later release may use other labels."""

    def __init__(self, grid: Grid) -> None:
        self.lines: dict[str, list[FileRow]] = defaultdict(list)
        self._keys: dict[tuple[str, str], str] = {}
        for line in grid.lines:
            name, label, key = (
                as_text(cell_at(line, column))
                for column in (ListColumn.LIST, ListColumn.LABEL, ListColumn.KEY)
            )
            self.lines[name].append(line)
            self._keys.setdefault((name, _comparable(key)), key)
            self._keys[name, _comparable(label)] = key

    @cached_property
    def sums(self) -> dict[str, str]:
        """Each exported sum as it was typed, by its formula's plain arithmetic."""
        columns = ListColumn.KEY, ListColumn.NOTE
        pairs = ([as_text(cell_at(line, each)) for each in columns] for line in self.lines[SUMS])
        return {plain_arithmetic(formula): typed for formula, typed in pairs}

    def key(self, name: str, label: str) -> str | None:
        return self._keys.get((name, _comparable(label)))


class UploadedCells:
    """Reads cells. An unusable cell reads as blank and adds a message to `problems`."""

    def __init__(self, grid: Grid, names: FileRow, lists: UploadedLists) -> None:
        self.worksheet, self.lists = grid.worksheet, lists
        self._formulas = grid.formulas
        self.problems: list[str] = []
        self.columns = {
            column: names.cells.index(column.name.lower())
            for column in InputColumn
            if column.name.lower() in names.cells
        }
        self.first_year = names.cells.index(1.0) if 1.0 in names.cells else len(names.cells)

    def address(self, line: FileRow, column: int) -> str:
        return f"{self.worksheet}!{xl_rowcol_to_cell(line.number - 1, self._index(column))}"

    def _index(self, column: int) -> int:
        """An InputColumn is found by name, as it may have moved. An int is already an index."""
        return self.columns[column] if isinstance(column, InputColumn) else column

    def add_error(self, line: FileRow, column: int, cause: str) -> None:
        self.problems.append(f"{self.address(line, column)}: {cause}")

    def raw(self, line: FileRow, column: int) -> Cell:
        return cell_at(line, self._index(column))

    def _usable(self, line: FileRow, column: int) -> Cell:
        if isinstance(cell := self.raw(line, column), Unusable):
            self.add_error(line, column, cell.cause)
            return ""
        return cell

    def text(self, line: FileRow, column: InputColumn) -> str:
        return as_text(self._usable(line, column))

    def figure(self, line: FileRow, column: int, *, in_percent: bool = False) -> float | str:
        """A number; or the text, for the engine to parse, if it is anything else.

        `in_percent` says that the figure's unit is %, which changes what a sum means.
        """
        if written := self._sum(line, column, in_percent):
            return written
        cell = self._usable(line, column)
        try:
            value, percent = parse_number(cell if isinstance(cell, float) else as_text(cell))
        except InputError:
            return as_text(cell)
        if percent or isinstance(value, Sum):
            return as_text(cell)
        return int(value) if value.is_integer() and abs(value) < 1e15 else value

    def _sum(self, line: FileRow, column: int, in_percent: bool) -> str:
        """The cell's formula, if it is a sum and the engine would give it the cell's value."""
        formula = self._formulas.get((line.number, self._index(column)), "")
        if not (arithmetic := plain_arithmetic(formula)):
            return ""
        cell = self.raw(line, column)
        if isinstance(cell, Percentage) and in_percent:
            cell = cell.fraction * 100
        for text in filter(None, (self.lists.sums.get(arithmetic), formula)):
            with suppress(InputError):
                value = parse_sum(text).in_percent() if in_percent else parse_sum(text)
                if isinstance(cell, Uncalculated) or (
                    isinstance(cell, float) and math.isclose(value, cell, abs_tol=1e-12)
                ):
                    return text
        return ""

    def yearly(self, line: FileRow, *, in_percent: bool = False) -> list[float | str]:
        filled = [c for c in range(self.first_year, len(line.cells)) if line.cells[c] != ""]
        columns = range(self.first_year, max(filled, default=0) + 1)
        return [self.figure(line, column, in_percent=in_percent) for column in columns]

    def is_filled(self, line: FileRow) -> bool:
        return any(
            c != "" for c in (self.raw(line, InputColumn.VALUE), *line.cells[self.first_year :])
        )

    def is_typed_over_default(self, line: FileRow) -> bool:
        """Whether the default cell holds a constant. A line pasted as values does not count."""
        if not self.columns.keys() >= {InputColumn.DEFAULT, InputColumn.STATE}:
            return False
        default, state = (
            (line.number, self.columns[column]) in self._formulas
            for column in (InputColumn.DEFAULT, InputColumn.STATE)
        )
        return state and not default and self.raw(line, InputColumn.DEFAULT) != ""

    def carried(self, line: FileRow, name: str) -> dict[str, Any]:
        """What a line keeps out of sight, as JSON in the list with this name."""
        if not name:
            return {}
        pieces = (cell_at(each, ListColumn.NOTE) for each in self.lists.lines[name])
        if isinstance(carried := json_or_text("".join(map(as_text, pieces))), dict):
            return carried
        message = _(
            "The hidden details of this figure were changed or deleted on the worksheet of tables. "
            "Download a new workbook and copy the figures into it."
        )
        self.add_error(line, InputColumn.VALUE, message)
        return {}

    def chosen(self, line: FileRow, options: str) -> str:
        """The key of the option in the value's cell."""
        if not (label := self.text(line, InputColumn.VALUE)):
            return ""
        if (key := self.lists.key(options, label)) is None:
            message = _("“%(text)s” is not in this cell's list. Choose from the list.")
            self.add_error(line, InputColumn.VALUE, message % {"text": excerpt(label)})
        return key or ""

    def chosen_or_typed(self, line: FileRow, column: InputColumn, options: str) -> str:
        label = self.text(line, column)
        return label if (key := self.lists.key(options, label)) is None else key
