"""Reads the lines of one number input as a figure's object in a calculation file."""

from __future__ import annotations

from typing import Any

from django.utils.translation import gettext as _

from methodologies.engine.binding.attributes import DAYS, NOTE, ROW, SOURCE, UNCERTAINTY, UNIT
from methodologies.engine.core import units
from methodologies.engine.core.header import Header
from methodologies.engine.declaration.number_inputs import Number
from methodologies.engine.declaration.trends import MILESTONES
from methodologies.tabular.cells import FileRow
from methodologies.workbook.file_format import (
    Holds,
    InputColumn,
    tag_name,
    typed_over_default,
)
from methodologies.workbook.row_grouping import LineGroup, pop_milestones
from methodologies.workbook.uploaded_cells import UploadedCells


class UploadedFigure:
    """Removes the input's lines from the group. `place` is the cell that a message should name."""

    def __init__(self, cells: UploadedCells, group: LineGroup, number: Number) -> None:
        self._cells, self._group, self._number = cells, group, number
        tag, line = group.pop((Holds.INPUT, tag_name(number)))
        self.place = cells.address(line, InputColumn.VALUE)
        unit = cells.chosen_or_typed(line, InputColumn.UNIT, tag.options)
        self._in_percent = (unit or number.unit) == units.PERCENT
        if cells.is_typed_over_default(line):
            cells.add_error(line, InputColumn.DEFAULT, typed_over_default())
        figures = without_blanks({"value": self._value(line), **self._trend()})
        days = self._figure_below(Holds.DAYS)
        if figures:
            self._check_unit_is_chosen(line, tag.options)
            figures |= {UNIT.key: unit, DAYS.key: days}
        pick = group.pop((Holds.PICK, tag.name), None)
        self.parts = without_blanks(
            {
                **cells.carried(line, tag.carried),
                **figures,
                SOURCE.key: cells.chosen_or_typed(line, InputColumn.SOURCE, tag.sources),
                NOTE.key: cells.text(line, InputColumn.NOTE),
                UNCERTAINTY.key: cells.figure(line, InputColumn.UNCERTAINTY, in_percent=True),
                ROW.key: cells.chosen(pick.line, pick.tag.options) if pick else "",
            }
        )

    def _line_below(self, holds: Holds) -> FileRow | None:
        found = self._group.pop((holds, tag_name(self._number)), None)
        return found.line if found else None

    def _figure_below(self, holds: Holds) -> float | str:
        line = self._line_below(holds)
        return self._lone_figure(line, in_percent=holds is Holds.GROWTH) if line else ""

    def _lone_figure(self, line: FileRow, *, in_percent: bool) -> float | str:
        if self._cells.yearly(line):
            message = _("This line takes one figure, in its yellow cell.")
            self._cells.add_error(line, self._cells.first_year, message)
        return self._cells.figure(line, InputColumn.VALUE, in_percent=in_percent)

    def _value(self, line: FileRow) -> object:
        cells, shape = self._cells, self._number.shape
        value = cells.figure(line, InputColumn.VALUE, in_percent=self._in_percent)
        yearly: list[Any] = cells.yearly(line, in_percent=self._in_percent)
        if (ages := self._line_below(Holds.AGES)) and shape.is_paired:
            axes = zip(shape.axes, (cells.yearly(ages), yearly), strict=True)
            yearly = shape.from_cells({axis.key: each for axis, each in axes}, Header())
        if not yearly:
            return value
        if value != "":
            both = _("Fill in either the value or the years on the right, not both.")
            cells.add_error(line, InputColumn.VALUE, both)
        self.place = cells.address(line, cells.first_year)
        return yearly

    def _trend(self) -> dict[str, Any]:
        cells = self._cells
        pairs: list[list[Any]] = []
        has_years = InputColumn.SYMBOL in cells.columns
        for line in pop_milestones(self._group, tag_name(self._number)):
            year = cells.figure(line, InputColumn.SYMBOL) if has_years else ""
            figure = self._lone_figure(line, in_percent=self._in_percent)
            if (year, figure) != ("", ""):
                self.place = self.place if pairs else cells.address(line, InputColumn.VALUE)
                pairs.append([year, figure])
        growth = {"growth": self._figure_below(Holds.GROWTH)}
        return growth | MILESTONES.put(pairs) if pairs else growth

    def _check_unit_is_chosen(self, line: FileRow, options: str) -> None:
        cells = self._cells
        if cells.raw(line, InputColumn.UNIT) == "" and len(cells.lists.lines[options]) > 1:
            message = _("Choose a unit from the list that goes with this figure.")
            cells.add_error(line, InputColumn.UNIT, message)


def without_blanks(parts: dict[str, Any]) -> dict[str, Any]:
    return {key: part for key, part in parts.items() if part is not None and part != ""}
