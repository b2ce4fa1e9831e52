"""Warnings on unlikely figures. The ranges come from the engine's `plausibility` module."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TypeAlias

from methodologies.engine.calculating.plausibility import TOLERANCE
from methodologies.engine.core import units
from methodologies.engine.core.numbers import format_number
from methodologies.engine.core.text import quantity
from methodologies.engine.declaration.expressions import Constant
from methodologies.engine.declaration.inputs import Cell
from methodologies.workbook.file_format import ListColumn
from methodologies.workbook.messages import gettext as _
from methodologies.workbook.model.number_cells import NumberCells
from methodologies.workbook.model.requirements import Requirements
from methodologies.workbook.model.status import LineCheck, LineStatus
from methodologies.workbook.spreadsheet.formulas import (
    FALSE,
    NOT_AVAILABLE,
    TRUE,
    Formula,
    Literal,
    all_of,
    any_of,
    call,
    if_,
    if_error,
    not_,
    total,
)

Published: TypeAlias = tuple[Formula, Cell | None, int | None]
"""A cited figure of a default: when it is in use, its table cell, and its row."""

_BOUNDS = (ListColumn.LOW, ListColumn.HIGH)


class Plausibility:
    def __init__(self, figure: NumberCells, requirements: Requirements) -> None:
        self.figure, self.number, self.requirements = figure, figure.number, requirements
        self.entries = figure.entries

    def warnings(self) -> Iterator[LineCheck]:
        figure, number = self.figure, self.number
        least, least_positive, greatest = figure.extremes
        zero_is_usual = TRUE if number.zero_is_usual else self._has_zero_default()
        least = if_(zero_is_usual, least_positive, least)
        typed = all_of(figure.typed, not_(self._equals_picked_row()))
        published = list(self._published())

        def outside(low: Formula, high: Formula) -> Formula:
            below = all_of(least < low * (1 - TOLERANCE), any_of(not_(zero_is_usual), least > 0))
            return if_error(any_of(below, greatest > high * (1 + TOLERANCE)), False)

        for kind, (low, high) in number.typical.items():
            required = self.requirements.required_in(number, figure.row, kind)
            checked, scale = all_of(typed, required, figure.is_in(kind)), units.working_scale(kind)
            message = _("Usually from %(low)s to %(high)s. Check the figure and its unit.")
            shown = {"low": format_number(low), "high": quantity(format_number(high), kind)}
            unusual = outside(Literal(low * scale), Literal(high * scale))
            yield LineCheck(all_of(checked, unusual), LineStatus.WARNING, message % shown)
            bounds = [self._table_bound(published, kind, column) for column in _BOUNDS]
            if bounds[0] is not NOT_AVAILABLE:
                far = outside(*(figure.add_line(_("plausible range"), each) for each in bounds))
                message = _("This is far from the table's figure. Check the figure and its unit.")
                yield LineCheck(all_of(checked, far), LineStatus.WARNING, message)
        if figure.box.pick or any(cell for _in_use, cell, _row in published):
            yield self._table_value_warning(published)

    def _table_value_warning(self, published: list[Published]) -> LineCheck:
        """Warn if a default or picked table figure is outside the input's typical range."""
        figure, number = self.figure, self.number
        cited = [total(if_(each[0], 1, 0) for each in published).equals(1)] if published[1:] else []
        by_default = all_of(any_of(*(in_use for in_use, cell, _row in published if cell)), *cited)
        from_table = all_of(
            not_(figure.typed), not_(figure.preset), any_of(figure.picked, by_default)
        )
        low, high = (end * units.working_scale(number.unit) for end in number.typical[number.unit])
        value = call("MAX", figure.workings.all_years(figure.fallback))
        too_low = all_of(value > 0, value < low * (1 - TOLERANCE))
        unusual = if_(from_table, any_of(too_low, value > high * (1 + TOLERANCE)), False)
        message = _(
            "The table's figure is outside the usual range, and may be in the wrong unit. Enter "
            "the right figure, and tell an administrator."
        )
        required = self.requirements.required(number, figure.row)
        return LineCheck(all_of(required, unusual), LineStatus.WARNING, message)

    def _has_zero_default(self) -> Formula:
        if self.number.default is None:
            return FALSE
        return not_(self.requirements.is_nonzero(self.number.default, self.figure.row))

    def _equals_picked_row(self) -> Formula:
        """Whether the typed figure equals that of the picked row, which still counts as a pick."""
        figure = self.figure
        if not figure.box.pick:
            return FALSE
        picked = figure.of_pick(ListColumn.FIGURE)
        return if_error(call("ABS", figure.single - picked) <= picked * TOLERANCE, False)

    def _table_bound(self, published: list[Published], kind: str, end: ListColumn) -> Formula:
        """One end of the plausible range, from the picked row or the default's one table cell."""
        bound: Formula = NOT_AVAILABLE
        for in_use, cell, row in published:
            if cell and (scale := units.factor(cell.column.unit, kind)):
                found = self.entries.table_bound(cell, row, end)
                bound = if_(in_use, found * (scale * units.working_scale(kind)), bound)
        if len(published) > 1 and bound is not NOT_AVAILABLE:
            count = total(if_(in_use, 1, 0) for in_use, _cell, _row in published)
            bound = if_(count.equals(1), bound, NOT_AVAILABLE)
        if self.figure.box.pick:
            picked = self.figure.of_pick(end) if kind == self.number.unit else NOT_AVAILABLE
            bound = if_(self.figure.picked, picked, bound)
        return bound

    def _published(self) -> Iterator[Published]:
        figure, default = self.figure, self.number.default
        for live, node, row in self.requirements.leaves(default, figure.row) if default else ():
            if isinstance(node, Cell):
                in_use = all_of(live, self.entries.has_figure(node, row))
                yield figure.add_line(_("citation"), in_use), node, row
            elif isinstance(node, Constant) and node.citation:
                yield live, None, row
