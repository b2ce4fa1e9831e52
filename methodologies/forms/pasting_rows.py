"""Pasted cells as rows of a list."""

from __future__ import annotations

from dataclasses import dataclass, replace

from django.utils.translation import gettext as _

from methodologies.engine.core import units
from methodologies.engine.core.limits import MAX_ROWS
from methodologies.engine.core.tables import Editions
from methodologies.engine.core.text import InputError, Label, excerpt, to_bilingual
from methodologies.engine.declaration.inputs import Choice, Input, Rows, Text
from methodologies.engine.declaration.number_inputs import Number
from methodologies.factors.display import searchable
from methodologies.forms.pasting import WITH_UNIT, Table, as_columns, in_file_spelling
from methodologies.forms.values import Values, listed, row_count


@dataclass(frozen=True)
class PastedColumn:
    input: Input
    unit: str = ""

    @property
    def heading(self) -> Label:
        known = self.unit not in ("", "fraction")
        return f"{self.input.label} [{units.pretty(self.unit)}]" if known else self.input.label


def paste_columns(rows: Rows) -> list[PastedColumn]:
    """The columns of a block without headings: those that take one cell, and any row can have."""
    return [
        _column(each)
        for each in rows.columns
        if not _takes_a_list(each) and not (isinstance(each, Text) and each.only is not None)
    ]


def _takes_a_list(input_: Input) -> bool:
    return isinstance(input_, Number) and input_.shape.is_list


def _column(input_: Input) -> PastedColumn:
    return PastedColumn(
        input_, (input_.form_unit or input_.unit) if isinstance(input_, Number) else ""
    )


def paste_rows(values: Values, rows: Rows, cells: Table, editions: Editions) -> int:
    """Add the rows after the last one that holds anything. Gives their count."""
    cells = [line for line in cells if any(line)]
    headed = [_headed(rows, cell) for cell in cells[0]]
    columns: list[PastedColumn | None] = [*paste_columns(rows)]
    if any(headed):
        columns, headings, cells = headed, cells[0], cells[1:]
        for place, heading in enumerate(headings):
            if not headed[place] and any(line[place] for line in cells):
                message = _("“%(text)s” is not a column of this list. Rename it or leave it out.")
                raise InputError(message % {"text": excerpt(heading)})
        named = [column.input for column in headed if column]
        if len(set(named)) < len(named):
            raise InputError(_("Two of the pasted columns have the same heading."))
    elif len(cells[0]) > len(columns):
        message = _("%(count)s columns were pasted, but this list has %(limit)s.")
        raise InputError(message % {"count": len(cells[0]), "limit": len(columns)})
    first = _first_free_row(values, rows)
    _make_room(values, rows, first + len(cells))
    for column, texts in zip(columns, zip(*cells, strict=True), strict=False):
        if column:
            _fill_column(values, column, first, list(texts), editions)
    return len(cells)


def paste_down(
    values: Values, column: PastedColumn, first: int, cells: Table, editions: Editions
) -> int:
    """Fill one column from a row downwards, as a spreadsheet would. Gives the count of cells."""
    assert column.input.scope
    if len(cells[0]) > 1:
        raise InputError(
            _("Paste one column here. For whole rows, use “Paste from a spreadsheet”.")
        )
    if isinstance(column.input, Number):
        texts = as_columns(cells, 1, column.unit)[0]
    else:
        texts = [line[0] for line in cells]
    _make_room(values, column.input.scope, first + len(texts))
    _fill_column(values, column, first, texts, editions)
    return len(texts)


def _make_room(values: Values, rows: Rows, count: int) -> None:
    if count > MAX_ROWS:
        message = _("There are %(count)s rows; a list can have at most %(limit)s.")
        raise InputError(message % {"count": count, "limit": MAX_ROWS})
    values[f"{rows.key}:count"] = str(max(count, row_count(values, rows)))


def _names(key: str, label: Label) -> set[str]:
    return {searchable(name) for name in (key, *map(str, to_bilingual(label).values()))}


def _headed(rows: Rows, heading: str) -> PastedColumn | None:
    """The column that a heading names in either language, in the unit that it gives."""
    parts = WITH_UNIT.fullmatch(heading)
    for each in rows.columns:
        names = set() if _takes_a_list(each) else _names(each.key, each.label)
        if searchable(heading) in names:
            return _column(each)
        if parts and searchable(parts["name"]) in names:
            return replace(_column(each), unit=_read_unit(each, parts["unit"].strip()))
    return None


def _read_unit(input_: Input, written: str) -> str:
    """Parse a heading's unit. An unknown one is kept, for the engine to convert or refuse."""
    kinds = input_.typical if isinstance(input_, Number) else ()
    for unit in (unit for kind in kinds for unit in units.offered(kind)):
        if written in (unit, units.pretty(unit)):
            return unit
    return in_file_spelling(written)


def _first_free_row(values: Values, rows: Rows) -> int:
    def holds_anything(row: int) -> bool:
        for column in rows.columns:
            path = column.path(row)
            default = column.default if isinstance(column, Choice) else ""
            if values.get(path, "").strip() not in ("", default) or values.get(f"{path}:row"):
                return True
            if listed(values, path):
                return True
        return False

    return next(
        (row + 1 for row in reversed(range(row_count(values, rows))) if holds_anything(row)), 0
    )


def _fill_column(
    values: Values, column: PastedColumn, first: int, cells: list[str], editions: Editions
) -> None:
    input_ = column.input
    assert input_.scope
    options = input_.options(editions) if isinstance(input_, Choice) else {}
    keys = {name: key for key, label in options.items() for name in _names(key, label)}
    for row, cell in enumerate(cells, first):
        path = input_.path(row)
        values[path] = keys.get(searchable(cell), cell)
        if isinstance(input_, Number):
            values[f"{path}:unit"] = "" if column.unit == input_.unit else column.unit
            values[f"{path}:by_year"] = ""
