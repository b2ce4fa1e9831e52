"""Puts pasted rows into a list's boxes. `methodologies.pasting` parses them."""

from __future__ import annotations

from django.utils.translation import gettext as _

from methodologies.engine.core.limits import MAX_ROWS
from methodologies.engine.core.tables import Editions
from methodologies.engine.core.text import InputError
from methodologies.engine.declaration.inputs import Choice, Rows
from methodologies.engine.declaration.number_inputs import Number
from methodologies.engine.declaration.shapes import SINGLE
from methodologies.forms.field_state import FieldState
from methodologies.forms.pasting import put_unit
from methodologies.forms.row_order import extend_rows
from methodologies.forms.values import Values, listed, put_shape, row_count
from methodologies.pasting.cells import Table
from methodologies.pasting.rows import PastedRows, read_column, read_rows


def paste_rows(values: Values, rows: Rows, cells: Table, editions: Editions) -> str:
    """Add the rows after the last one that holds anything. Returns the notice."""
    return _fill(values, rows, _first_free_row(values, rows), read_rows(cells, rows, editions))


def paste_down(values: Values, box: FieldState, cells: Table, editions: Editions) -> str:
    """Fill one column from a box downwards, as a spreadsheet would. Returns the notice."""
    input_, row = box.entry.input, box.entry.row
    assert input_.scope
    assert row is not None
    return _fill(values, input_.scope, row, read_column(cells, input_, box.unit, editions))


def _fill(values: Values, rows: Rows, first: int, pasted: PastedRows) -> str:
    if (count := first + pasted.length) > MAX_ROWS:
        message = _("There are %(count)s rows; a list can have at most %(limit)s.")
        raise InputError(message % {"count": count, "limit": MAX_ROWS})
    extend_rows(values, rows, count)
    for column in pasted.columns:
        for row, text in enumerate(column.cells, first):
            path = column.input.path(row)
            values[path] = text
            if isinstance(column.input, Number):
                put_unit(values, path, "" if column.unit == column.input.unit else column.unit)
                put_shape(values, path, SINGLE)
    return pasted.notice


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
