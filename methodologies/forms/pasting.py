"""Puts pasted figures into an input's boxes. `methodologies.pasting` parses them."""

from __future__ import annotations

from methodologies.engine.core import units
from methodologies.engine.core.header import FIRST_YEAR, Header
from methodologies.engine.core.text import InputError
from methodologies.engine.declaration.shapes import BY_YEAR, within_limit
from methodologies.forms.field_state import FieldState
from methodologies.forms.values import Values, listed, put_cells, put_listed, put_shape
from methodologies.pasting.cells import Table
from methodologies.pasting.figures import PastedFigures, read_figures


def paste_figures(
    values: Values, box: FieldState, cells: Table, start: int | None, header: Header
) -> PastedFigures:
    """Fill a list from its `start`, or else replace it."""
    path, number = box.entry.path, box.entry.number
    shape = number.shape if number.shape.is_list else BY_YEAR
    pasted = read_figures(cells, shape, box.unit, units.with_periods(box.units), header)
    if box.shape.is_trend and box.shape.is_list and start is not None and pasted.shape is shape:
        raise InputError(box.shape.paste_hint)
    start = start if box.shape is shape else None
    if pasted.shape.is_trend:
        years, figures = (axis.key for axis in pasted.shape.axes)
        put_cells(values, path, pasted.shape, {years: pasted.positions, figures: pasted.figures})
    else:
        old = [] if start is None else listed(values, path)
        at = (start or 0) if pasted.start is None else pasted.start
        if any(old[:at] + old[at + len(pasted.figures) :]):  # these must keep their unit
            pasted = read_figures(cells, shape, box.unit, [box.unit], header)
        within_limit([""] * at + pasted.figures)
        for axis, texts in zip(shape.axes[::-1], (pasted.figures, pasted.positions), strict=False):
            kept = ([] if start is None else listed(values, path, axis.name)) + [""] * at
            put_listed(values, path, kept[:at] + texts + kept[at + len(texts) :], axis.name)
        put_shape(values, path, shape)
    if pasted.unit != box.unit:
        put_unit(values, path, "" if pasted.unit == box.units[0] else pasted.unit)
    if pasted.first_year and not values.get(FIRST_YEAR.key, "").strip():
        values[FIRST_YEAR.key] = str(pasted.first_year)
    return pasted


def put_unit(values: Values, path: str, unit: str) -> None:
    values[f"{path}:unit"] = unit
    if units.period_of(unit) != units.DAY:
        values[f"{path}:days"] = ""
