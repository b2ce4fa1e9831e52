"""Reads one of our workbooks back as a calculation file. Only the yellow cells are read."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from django.utils.translation import gettext as _

from methodologies.engine.core.citations import CITATIONS
from methodologies.engine.core.header import YEARS
from methodologies.engine.core.row_ids import id_part
from methodologies.engine.core.study import NOTE, OF, study_path
from methodologies.engine.core.text import excerpt, to_bilingual
from methodologies.engine.declaration.inputs import Choice, Input, Rows, Switch
from methodologies.engine.declaration.number_inputs import Number
from methodologies.engine.document import FORMAT
from methodologies.engine.schema import Document
from methodologies.engine.sheet import Sheet
from methodologies.engine.study_result import from_boxes
from methodologies.sheets import find_sheet
from methodologies.tabular.archives import is_workbook
from methodologies.tabular.cells import FileRow, Grid, UnreadableFileError
from methodologies.tabular.reading import MEGABYTE, Limits, read_worksheets
from methodologies.workbook.file_format import (
    EDITIONS,
    Holds,
    InputColumn,
    ListColumn,
    Mark,
    Tag,
    name_digest,
    tag_name,
)
from methodologies.workbook.pages.title_block import CONFIDENTIAL
from methodologies.workbook.row_grouping import LineGroup, assign_ids, group_lines, pop_mark
from methodologies.workbook.uploaded_cells import UploadedCells, UploadedLists, as_text, cell_at
from methodologies.workbook.uploaded_figures import UploadedFigure, without_blanks

__all__ = ["Filled", "WorkbookError", "is_workbook", "read_workbook"]

LIMITS = Limits(file=10 * MEGABYTE, unzipped=50 * MEGABYTE, cells=500_000)
MOST_PROBLEMS = 30
TITLE_LINES = 20
_READ = (
    InputColumn.LABEL,
    InputColumn.VALUE,
    InputColumn.UNIT,
    InputColumn.SOURCE,
    InputColumn.NOTE,
    InputColumn.UNCERTAINTY,
)


class WorkbookError(UnreadableFileError):
    def __init__(self, *problems: str) -> None:
        self.problems = list(problems[:MOST_PROBLEMS])
        super().__init__("\n".join(self.problems))


@dataclass
class Filled:
    """An uploaded workbook as a calculation file, with the cell of each input."""

    document: Document
    title: str = ""
    editions: dict[str, str] = field(default_factory=dict)
    """The name of each edition that the workbook was made with, by its table's key."""
    places: dict[str, str] = field(default_factory=dict)
    origin: str = ""
    """The `Caption.origin` that it was written with."""
    confidential: bool = False
    """Whether its title block says so."""

    def place(self, path: str) -> str:
        """The input's cell, such as Input!D12; "" if it has none."""
        return self.places.get(path, "")


def read_workbook(data: bytes) -> Filled:
    """Parse an uploaded workbook. Raises UnreadableFileError. Figures are validated later."""
    grids = read_worksheets(data, LIMITS, lambda first, _hidden: first.cells[0] != Mark.FORMULAS)
    grid, names = _input_sheet(grids)
    lists = next((g for g in grids if g.lines and g.lines[0].cells[0] == Mark.LISTS), None)
    cells = UploadedCells(grid, names, UploadedLists(lists or Grid([])))
    if lists is None or any(column not in cells.columns for column in _READ):
        message = _(
            "%(cell)s: A column of this worksheet, or the worksheet of tables, was deleted. "
            "Download a new workbook and copy the figures into it."
        )
        raise WorkbookError(message % {"cell": f"{grid.worksheet}!A{names.number}"})
    sheet = _sheet_named(grid, names)
    filled = _Reader(sheet, cells).read([line for line in grid.lines if line is not names])
    if cells.problems:
        raise WorkbookError(*cells.problems)
    return filled


def _input_sheet(grids: list[Grid]) -> tuple[Grid, FileRow]:
    found = [
        (grid, line)
        for grid in grids
        for line in grid.lines
        if as_text(line.cells[0]).startswith(Mark.INPUT + " ")
    ]
    if not found:
        message = _(
            "%(cell)s: This is not a climatefit workbook, or its hidden first row or column was "
            "deleted. Download a blank workbook from the sheet's page and fill that in."
        )
        raise WorkbookError(message % {"cell": f"{grids[0].worksheet}!A1" if grids else "A1"})
    if len(found) > 1:
        places = ", ".join(f"{grid.worksheet}!A{line.number}" for grid, line in found[:5])
        message = _("%(cell)s: The workbook has more than one input sheet. Keep only one.")
        raise WorkbookError(message % {"cell": places})
    return found[0]


def _sheet_named(grid: Grid, names: FileRow) -> Sheet:
    named = as_text(names.cells[0]).removeprefix(Mark.INPUT).strip()
    key, _space, version = named.partition(" ")
    try:
        return find_sheet(key, version)
    except LookupError:
        message = _("%(cell)s: The workbook is for “%(text)s”, which is not a known sheet.")
        place = f"{grid.worksheet}!A{names.number}"
        raise WorkbookError(message % {"cell": place, "text": excerpt(named)}) from None


class _Reader:
    def __init__(self, sheet: Sheet, cells: UploadedCells) -> None:
        self.sheet, self.cells = sheet, cells
        self.filled = Filled({"format": FORMAT, "methodology": sheet.key, "version": sheet.version})

    def read(self, lines: list[FileRow]) -> Filled:
        top, lists = group_lines(self.sheet, lines, self.cells)
        self._read_header(top)
        self.filled.confidential = any(map(self._says_confidential, lines[:TITLE_LINES]))
        inputs: dict[str, Any] = {}
        for key, each in self.sheet.inputs.items():
            if isinstance(each, Rows):
                inputs[key] = self._rows(each, lists.pop(key, [])) or None
            else:
                inputs[key] = self._input(top, each, None)
        self.filled.document["inputs"] = without_blanks(inputs)
        for _tag, line in top.values():
            if self.cells.is_filled(line):
                self.cells.add_error(line, InputColumn.VALUE, _("This sheet has no such input."))
        for line in self.cells.lists.lines[EDITIONS]:
            table, name = (as_text(cell_at(line, c)) for c in (ListColumn.KEY, ListColumn.NOTE))
            self.filled.editions[table] = name
        return self.filled

    def _says_confidential(self, line: FileRow) -> bool:
        label = as_text(self.cells.raw(line, InputColumn.LABEL))
        return line.cells[0] == Holds.NOTHING and label in to_bilingual(CONFIDENTIAL).values()

    def _read_header(self, top: LineGroup) -> None:
        cells, heading, conditions, study = self.cells, {}, {}, {}
        for slot, (tag, line) in list(top.items()):
            if tag.holds == Holds.TITLE:
                self.filled.title = cells.text(line, InputColumn.VALUE)
            elif tag.holds == Holds.ORIGIN:
                self.filled.origin = tag.name
            elif tag.holds == Holds.FLAG:
                self.filled.document[tag.name] = True
            elif tag.holds == Holds.CONDITION:
                if answer := cells.chosen(line, tag.options):
                    conditions[tag.name] = answer == "true"
            elif tag.holds == Holds.STUDY:
                self.filled.places[study_path(tag.name)] = cells.address(line, InputColumn.VALUE)
                study[tag.name] = self._of_study(tag, line)
            elif tag.holds == Holds.SETTING:
                self.filled.places[tag.name] = cells.address(line, InputColumn.VALUE)
                heading[tag.name] = (
                    cells.chosen(line, tag.options)
                    if tag.options
                    else cells.figure(line, InputColumn.VALUE)
                )
            else:
                continue
            del top[slot]
        self.filled.document |= {
            YEARS.key: YEARS.default,
            **without_blanks(heading),
            **from_boxes(self.sheet, study),
            "conditions": conditions,
        }

    def _of_study(self, tag: Tag, line: FileRow) -> object:
        if tag.name == CITATIONS:
            return self.cells.carried(line, tag.options).get(CITATIONS)
        if tag.name == OF:
            return self.cells.chosen(line, tag.options)
        read = self.cells.text if tag.name == NOTE else self.cells.figure
        return read(line, InputColumn.VALUE)

    def _rows(self, rows: Rows, groups: list[LineGroup]) -> list[dict[str, Any]]:
        marks = [pop_mark(group, rows.key) for group in groups]
        if groups and groups[0]:
            first = next(iter(groups[0].values())).line
            self.filled.places[rows.key] = self.cells.address(first, InputColumn.VALUE)
        in_use = [
            place
            for place, group in enumerate(groups)
            if any(self.cells.is_filled(line) for _tag, line in group.values())
        ]
        read = {
            place: {column: self._input(groups[place], column, row) for column in rows.columns}
            for row, place in enumerate(in_use)
        }
        ids = assign_ids(marks, {place: name_digest(rows, read[place].get) for place in read})
        return [
            id_part(ids.get(place, "")) | without_blanks({c.key: v for c, v in cells.items()})
            for place, cells in read.items()
        ]

    def _input(self, group: LineGroup, input_: Input, row: int | None) -> object:
        """Read one input, and remove its lines from the group."""
        name, path = tag_name(input_), input_.path(row)
        if (Holds.INPUT, name) not in group:
            return None
        tag, line = group[Holds.INPUT, name]
        self.filled.places[path] = self.cells.address(line, InputColumn.VALUE)
        if isinstance(input_, Number):
            figure = UploadedFigure(self.cells, group, input_)
            self.filled.places[path] = figure.place
            return figure.parts or None
        del group[Holds.INPUT, name]
        if not isinstance(input_, Choice):
            return self.cells.text(line, InputColumn.VALUE)
        key = self.cells.chosen(line, tag.options)
        return key == "true" if key and isinstance(input_, Switch) else key
