"""Switching a figure between one value, milestones, growth and a figure for each year.

The new shape starts from the old one's figure. The old one's boxes keep what they hold.
"""

from __future__ import annotations

from methodologies.engine.core.header import Header
from methodologies.engine.core.numbers import format_derived
from methodologies.engine.declaration.shapes import FIGURES, Shape
from methodologies.forms.field_state import FieldState
from methodologies.forms.values import (
    Values,
    cells_of,
    listed,
    put_cells,
    put_listed,
    put_shape,
)


def switch_shape(values: Values, box: FieldState, shape: Shape, header: Header) -> str:
    """Switch a figure to another shape, and return the name of the control to focus."""
    path, figure = box.entry.path, _first_figure(values, box)
    put_shape(values, path, shape)
    if shape.is_paired:
        return _start_pairs(values, path, shape, figure, header)
    if shape.is_list:
        _start_years(values, box, figure, header)
        return f"{path}:{FIGURES}.0"
    values[path] = figure or values.get(path, "")
    return f"{path}:{shape.parameters[0].key}" if shape.parameters and values[path] else path


def _first_figure(values: Values, box: FieldState) -> str:
    path = box.entry.path
    texts = cells_of(values, path, box.shape).get(FIGURES, [values.get(path, "")])
    return texts[0].strip() if texts else ""


def _start_pairs(values: Values, path: str, shape: Shape, figure: str, header: Header) -> str:
    years, figures = shape.axes
    if not listed(values, path, figures.name):
        put_cells(values, path, shape, {years.key: [header.first_year], figures.key: [figure]})
    if not listed(values, path, years.name):
        return f"{path}:{years.name}.0"
    count = len(listed(values, path, figures.name))
    return f"{path}:{years.name if count else figures.name}.{count}"


def _start_years(values: Values, box: FieldState, figure: str, header: Header) -> None:
    entry = box.entry
    if not figure or listed(values, entry.path)[:1] == [figure]:
        return
    if entry.shape.is_trend and not entry.error:
        put_listed(values, entry.path, [format_derived(each) for each in entry.expanded(header)])
    else:
        put_listed(values, entry.path, [figure] * header.years)
