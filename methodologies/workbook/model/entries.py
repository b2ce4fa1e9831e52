"""Formulas that read choices, settings and table figures, and which rows are filled in."""

from __future__ import annotations

from methodologies.engine.calculating.plausibility import plausible_range
from methodologies.engine.core import units
from methodologies.engine.core.header import Setting
from methodologies.engine.core.tables import TableFigure, row_name
from methodologies.engine.declaration.inputs import Cell, Choice, Input, Lookup, Rows, Text
from methodologies.workbook.file_format import ListColumn
from methodologies.workbook.memo import memoize
from methodologies.workbook.messages import gettext as _
from methodologies.workbook.model.status import LineCheck, invalid
from methodologies.workbook.model.workings import UNKNOWN, Workings
from methodologies.workbook.pages.inputs import InputCells, InputPage
from methodologies.workbook.pages.lists import ListItem, LookupList
from methodologies.workbook.pages.options import cited
from methodologies.workbook.spreadsheet.formulas import (
    FALSE,
    NOT_AVAILABLE,
    Formula,
    Literal,
    all_of,
    any_of,
    call,
    if_,
    if_error,
    joined,
)


def line_label(input_: Input, row: int | None, aspect: str = "") -> str:
    """The label of a line on the workings sheet."""
    return str(input_.full_label(row)) + (f": {aspect}" if aspect else "")


def too_long(cell: Formula, limit: int) -> LineCheck:
    message = _("The text is too long. Shorten it to %(limit)s characters or fewer.")
    return invalid(call("LEN", call("TRIM", cell)) > limit, message % {"limit": limit})


def is_filled(box: InputCells) -> Formula:
    return call("TRIM", box.value).differs("")


class InputFormulas:
    def __init__(self, inputs: InputPage, workings: Workings) -> None:
        self.inputs, self.workings = inputs, workings
        self.lists, self.editions = inputs.lists, inputs.editions

    def box(self, input_: Input, row: int | None) -> InputCells:
        return self.inputs.boxes[input_, row if input_.scope else None]

    def rows_of(self, rows: Rows) -> range:
        return range(len(self.inputs.row_titles[rows]))

    def chosen(self, box: InputCells, default: str | None = None) -> Formula:
        """The key of the selected option."""
        assert box.options
        key = box.options.at(box.options.index_chosen(box.value), ListColumn.KEY)
        return if_(is_filled(box), key, default or NOT_AVAILABLE)

    @memoize
    def setting(self, setting: Setting) -> Formula:
        box = self.inputs.settings[setting]
        key = self.chosen(box, setting.default)
        if setting.falls_back_on:
            key = if_(is_filled(box), key, self.setting(setting.falls_back_on))
        return self.workings.add(setting.label, key)

    def default_of(self, choice: Choice) -> str | None:
        return choice.default_under(self.inputs.contents.outcome.heading)

    @memoize
    def row_name(self, rows: Rows, row: int) -> Formula:
        """A row's name as in the engine: its first text, its first column's option, or ""."""
        texts: list[Input] = [each for each in rows.columns if isinstance(each, Text)]
        naming = texts + [each for each in rows.columns[:1] if isinstance(each, Choice)]
        name: Formula = Literal("")
        for box in (self.box(each, row) for each in reversed(naming)):
            name = if_(is_filled(box), call("TRIM", box.value), name)
        return self.workings.add(f"{rows.label} [{row + 1}]", name)

    @memoize
    def key(self, choice: Choice, row: int | None) -> Formula:
        key = self.chosen(self.box(choice, row), self.default_of(choice))
        rows = choice.scope
        if rows and rows.preset and choice is rows.preset.kind and row is not None:
            key = if_(self.is_preset(rows, row), self._preset_kind(rows, row), key)
        return self.workings.add(line_label(choice, row), key)

    def text_of(self, lookup: Lookup, row: int | None, column: str) -> Formula:
        """A text column of the chosen row; "" for an option that has no row."""
        found = self.editions[lookup.table.key].rows
        items = (ListItem(str(r[lookup.by]), str(row_name(r)), note=str(r[column])) for r in found)
        listing = self.lists.add(lookup.table.title, items)
        key = self.key(lookup, row if lookup.scope else None)
        text = if_error(listing.at(listing.index_of(key), ListColumn.NOTE), "")
        return if_(key.equals(UNKNOWN), NOT_AVAILABLE, text)

    def table_figure(self, cell: Cell, row: int | None) -> Formula:
        listing, place = self._look_up(cell, row if cell.scope else None)
        return listing.at(place, ListColumn.FIGURE) * units.working_scale(cell.unit)

    def has_figure(self, cell: Cell, row: int | None) -> Formula:
        return if_error(call("ISNUMBER", self.table_figure(cell, row)), False)

    def table_bound(self, cell: Cell, row: int | None, end: ListColumn) -> Formula:
        """One end of the figure's plausible range, in the table's unit; #N/A if it has none."""
        listing, place = self._look_up(cell, row if cell.scope else None)
        return if_(call("ISNUMBER", bound := listing.at(place, end)), bound, NOT_AVAILABLE)

    def citation(self, cell: Cell, row: int | None) -> Formula:
        listing, place = self._look_up(cell, row if cell.scope else None)
        return listing.at(place, ListColumn.NOTE)

    @memoize
    def _look_up(self, cell: Cell, row: int | None) -> tuple[LookupList, Formula]:
        parts: list[Formula | str] = []
        for subject in cell.match.values():
            if isinstance(subject, Setting):
                parts += ["|", self.setting(subject)]
            elif isinstance(subject, Choice):
                parts += ["|", self.key(subject, row if subject.scope else None)]
        listing = self._table(cell)
        if listing.items[0].figure is None:
            return listing, NOT_AVAILABLE
        return listing, listing.index_of(joined(*parts[1:])) if parts else Literal(1)

    @memoize
    def _table(self, cell: Cell) -> LookupList:
        edition, name = self.editions[cell.table.key], getattr(cell.column, cell.limit or "name")
        fixed = {column: text for column, text in cell.match.items() if isinstance(text, str)}
        items = []
        for found in edition.matching(fixed):
            figure = TableFigure(edition, found, cell.column, name)
            if figure.value is not None:
                key = "|".join(str(found[column]) for column in cell.match if column not in fixed)
                note = cited(figure.citation, figure.unverified, figure.second_hand)
                item = ListItem(key, str(figure.row_name), figure.value, note)
                items.append(item._replace(plausible=plausible_range(figure)))
        title = f"{cell.table.title}: {cell.column.label} [{units.pretty(cell.column.unit)}]"
        return self.lists.add(title, items)

    @memoize
    def _filled_rows(self, rows: Rows) -> tuple[list[Formula], Formula]:
        """1 or 0 for each row, and their sum."""
        flags = []
        for row in self.rows_of(rows):
            cells = [each for column in rows.columns for each in self.box(column, row).all_cells]
            flags.append(if_(call("COUNTA", *cells) > 0, 1, 0))
        label = line_label(rows, None, _("filled in"))
        stack = self.workings.stack(label, flags)
        return list(stack.down()), self.workings.add(label, call("SUM", stack))

    @memoize
    def is_present(self, rows: Rows, row: int) -> Formula:
        present = any_of(self._filled_rows(rows)[0][row].equals(1), self.is_preset(rows, row))
        return self.workings.add(f"{rows.label} [{row + 1}]", present)

    def any_filled(self, rows: Rows) -> Formula:
        return self._filled_rows(rows)[1] > 0

    @memoize
    def count(self, rows: Rows) -> Formula:
        count = self._filled_rows(rows)[1]
        for row in range(len(self._preset_kinds(rows))):
            count += if_(self.is_preset(rows, row), 1, 0)
        return self.workings.add(line_label(rows, None, _("number of rows")), count)

    @memoize
    def is_preset(self, rows: Rows, row: int) -> Formula:
        """Whether a table supplies this row because the user filled in no rows."""
        if not (cell := self.preset_cell(rows, row)):
            return FALSE
        supplied = if_error(self.table_figure(cell, None) > 0, False)
        label = f"{rows.label} [{row + 1}]: {cell.table.title}"
        return self.workings.add(label, all_of(self._filled_rows(rows)[1].equals(0), supplied))

    @memoize
    def preset_cell(self, rows: Rows, row: int) -> Cell | None:
        kind = self._preset_kind(rows, row)
        return rows.preset.lookup.column(kind) if rows.preset and kind else None

    def _preset_kind(self, rows: Rows, row: int) -> str:
        return next(iter(self._preset_kinds(rows)[row:]), "")

    def _preset_kinds(self, rows: Rows) -> list[str]:
        if rows.preset is None:
            return []
        kinds = rows.preset.kind.options(self.editions)
        return [column.name for column in rows.preset.lookup.table.figures if column.name in kinds]
