"""Switching a figure between one value, milestones, growth and a figure for each year.

The new shape starts from the current figures, and the old one's boxes are emptied.
"""

from __future__ import annotations

from django.utils.translation import gettext as _

from methodologies.engine.core.header import Header
from methodologies.engine.core.numbers import format_derived
from methodologies.engine.declaration.shapes import FIGURES, Cells, Shape
from methodologies.forms.field_state import FieldState
from methodologies.forms.values import (
    Values,
    box_names,
    cells_of,
    listed,
    put_cells,
    put_listed,
    put_shape,
)


def switch_shape(values: Values, box: FieldState, shape: Shape, header: Header) -> tuple[str, str]:
    """Switch a figure to another shape. Returns the name of the control to focus, and a notice."""
    path = box.entry.path
    if shape is box.shape:
        return path, ""
    figures, is_whole = _current_figures(values, box, header)
    _empty(values, box)
    put_shape(values, path, shape)
    if shape.is_paired:
        focus = _start_pairs(values, path, shape, figures, header)
    elif shape.is_list:
        put_listed(values, path, figures * header.years if len(figures) == 1 else figures)
        focus = f"{path}:{FIGURES}.0"
    else:
        values[path] = next(filter(None, figures), "")
        is_whole = is_whole and set(figures) <= {"", values[path]}
        focus = f"{path}:{shape.parameters[0].key}" if shape.parameters and values[path] else path
    return focus, "" if is_whole else _("Only the first figure is kept. “Undo” brings all back.")


def _current_figures(values: Values, box: FieldState, header: Header) -> tuple[list[str], bool]:
    """One figure for all years, or one for each; and whether they stand for all that is typed."""
    entry = box.entry
    cells = cells_of(values, entry.path, box.shape).get(FIGURES, [values.get(entry.path, "")])
    typed = [text.strip() for text in cells]
    if not box.shape.is_trend:
        return typed, True
    typed = list(filter(None, typed))
    if entry.shape.is_trend and entry.value is not None and not entry.error and header.years > 1:
        yearly = entry.expanded(header)
        if len(set(yearly)) > 1 or len(typed) > 1:
            return [format_derived(each) for each in yearly], True
    has_rate = any(values.get(f"{entry.path}:{each.key}") for each in box.shape.parameters)
    return typed[:1], len(set(typed)) < 2 and not has_rate


def _empty(values: Values, box: FieldState) -> None:
    path = box.entry.path
    for shape in (box.shape, *box.entry.number.shapes):
        values |= dict.fromkeys(box_names(path, shape).values(), "")
        for axis in shape.axes:
            put_listed(values, path, [], axis.name)


def _start_pairs(values: Values, path: str, shape: Shape, yearly: list[str], header: Header) -> str:
    """Make a milestone of each year whose figure differs from a neighbour's."""
    years, figures = shape.axes
    filled = [place for place, text in enumerate(yearly) if text]
    turning = [
        place
        for at, place in enumerate(filled)
        if len({yearly[near] for near in filled[max(at - 1, 0) : at + 2]}) > 1
    ]
    places = turning or filled[:1]
    first = header.first_year
    cells: Cells = {
        years.key: [first and first + place for place in places or [0]],
        figures.key: [yearly[place] for place in places],
    }
    put_cells(values, path, shape, cells)
    if not listed(values, path, years.name):
        return f"{path}:{years.name}.0"
    return f"{path}:{years.name if places else figures.name}.{len(places)}"
