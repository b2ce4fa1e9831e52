"""The lines that open under a yearly amount: operating days, growth and milestones."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from itertools import zip_longest

from methodologies.engine.core import units
from methodologies.engine.core.limits import MAX_POINTS
from methodologies.engine.declaration.number_inputs import Number
from methodologies.workbook import styles
from methodologies.workbook.contents import NumberContents, has_days
from methodologies.workbook.file_format import Holds, InputColumn, Tag, tag_name
from methodologies.workbook.messages import gettext as _
from methodologies.workbook.pages.figure_boxes import FigureBoxes
from methodologies.workbook.spreadsheet.grid import Content, GridRow, Ref, Span

SPARE_MILESTONES = 2
MIN_MILESTONES = 4


@dataclass
class TrendCells:
    growth: Ref
    """Formatted as a percentage, so that typing 3 or 3% stores 0.03."""
    years: Span
    figures: Span
    result: GridRow
    """Shows the figure of each year."""


class FigureLines:
    """A line is collapsed unless it is in use."""

    def __init__(
        self,
        number: Number,
        typed: NumberContents,
        add_line: Callable[[Tag, Content], GridRow],
        boxes: FigureBoxes,
    ) -> None:
        self._name, self._add_line, self._boxes = tag_name(number), add_line, boxes
        self.rows: list[GridRow] = []
        self.days = self._add_days(typed) if has_days(number) else None
        varies = any(shape.is_trend for shape in number.shapes)
        self.trend = self._add_trend(typed) if varies else None

    def _add(self, holds: Holds, label: str, unit: str = "", *, in_use: bool) -> GridRow:
        row = self._add_line(Tag(holds, self._name), label)
        row.cells[InputColumn.LABEL].style = styles.SUBLABEL
        row.put(InputColumn.UNIT, unit, styles.UNIT)
        row.level, row.hidden = 1, not in_use
        self.rows.append(row)
        return row

    def _add_days(self, typed: NumberContents) -> Ref:
        in_use = typed.days is not None or units.period_of(typed.unit[:80]) == units.DAY
        label = _("Operating days, for a unit per day")
        row = self._add(Holds.DAYS, label, units.pretty("day/yr"), in_use=in_use)
        return self._boxes.put(row, InputColumn.VALUE, typed.days)

    def _add_trend(self, typed: NumberContents) -> TrendCells:
        grows, points = typed.growth is not None, typed.milestones
        row = self._add(Holds.GROWTH, _("Growth from the first year"), _("a year"), in_use=grows)
        growth = self._boxes.put_percentage(row, InputColumn.VALUE, typed.growth)
        count = min(max(len(points) + SPARE_MILESTONES, MIN_MILESTONES), MAX_POINTS)
        lines = []
        for _place, point in zip_longest(range(count), points):
            year, figure = point or (None, None)
            row = self._add(Holds.MILESTONE, _("Milestone: year and figure"), in_use=bool(points))
            row.put(InputColumn.SYMBOL, year, styles.FIGURE_BOX)
            self._boxes.put(row, InputColumn.VALUE, figure)
            lines.append(row)
        years, figures = (
            Span(Ref(lines[0], column), Ref(lines[-1], column))
            for column in (InputColumn.SYMBOL, InputColumn.VALUE)
        )
        label = _("Figure for each year, calculated")
        result = self._add(Holds.GENERATED, label, in_use=grows or bool(points))
        return TrendCells(growth, years, figures, result)
