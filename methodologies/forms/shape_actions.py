"""Switching a figure between one value, milestones, growth and a figure for each year.

The new shape starts from the old one's figure. The old one's boxes keep what they hold.
"""

from __future__ import annotations

from methodologies.engine.core.header import Header
from methodologies.engine.core.numbers import format_derived
from methodologies.engine.declaration.shapes import BY_YEAR, FIGURES, Shape
from methodologies.engine.declaration.trends import GROWTH, MILESTONES
from methodologies.forms.field_state import FieldState
from methodologies.forms.values import (
    MILESTONE_FIGURES,
    MILESTONE_YEARS,
    Values,
    cells_of,
    listed,
    put_listed,
    put_milestones,
    put_shape,
)


def switch_shape(values: Values, box: FieldState, shape: Shape, header: Header) -> str:
    """Returns the name of the control to fill in next."""
    path, figure = box.entry.path, _first_figure(values, box)
    put_shape(values, path, shape)
    if shape is MILESTONES:
        return _start_milestones(values, path, figure, header)
    if shape is BY_YEAR:
        _start_years(values, box, figure, header)
        return f"{path}:{FIGURES}.0"
    values[path] = figure or values.get(path, "")
    return f"{path}:growth" if shape is GROWTH and values[path] else path


def _first_figure(values: Values, box: FieldState) -> str:
    path = box.entry.path
    texts = cells_of(values, path, box.shape).get(FIGURES, [values.get(path, "")])
    return texts[0].strip() if texts else ""


def _start_milestones(values: Values, path: str, figure: str, header: Header) -> str:
    if not listed(values, path, MILESTONE_FIGURES):
        put_milestones(values, path, [(header.first_year, figure)])
    if not listed(values, path, MILESTONE_YEARS):
        return f"{path}:{MILESTONE_YEARS}.0"
    count = len(listed(values, path, MILESTONE_FIGURES))
    return f"{path}:{MILESTONE_YEARS}.{count}" if count else f"{path}:{MILESTONE_FIGURES}.0"


def _start_years(values: Values, box: FieldState, figure: str, header: Header) -> None:
    entry = box.entry
    if not figure or listed(values, entry.path)[:1] == [figure]:
        return
    if entry.shape.is_trend and not entry.error:
        put_listed(values, entry.path, [format_derived(each) for each in entry.expanded(header)])
    else:
        put_listed(values, entry.path, [figure] * header.years)
