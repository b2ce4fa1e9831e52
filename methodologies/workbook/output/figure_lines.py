"""What is shown beside and beneath a figure: its sum, its operating days and its yearly figures."""

from __future__ import annotations

from methodologies.engine.core import units
from methodologies.workbook import styles
from methodologies.workbook.file_format import InputColumn, typed_over_default
from methodologies.workbook.messages import gettext as _
from methodologies.workbook.model.number_cells import NumberCells
from methodologies.workbook.model.trends import Trend
from methodologies.workbook.spreadsheet.formulas import (
    Formula,
    all_of,
    call,
    if_,
    if_error,
    joined,
    not_,
)
from methodologies.workbook.spreadsheet.grid import Ref


def show_figure_lines(figure: NumberCells) -> None:
    """Fill the lines of a figure. Call it after the input's own remark is written."""
    sum_in, row = figure.entries.inputs.figure_boxes.sum_in, figure.box.row
    if not figure.number.shape.is_list:
        remark = row.cells[InputColumn.REMARK]
        assert isinstance(remark.content, Formula)
        remark.content = call("TRIM", joined(sum_in(figure.box.value), " ", remark.content))
    if figure.days:
        usual = if_(figure.is_per_day, units.DAYS_A_YEAR, "")
        default = figure.days.row.put(InputColumn.DEFAULT, usual, styles.DEFAULT)
        row.page.refusals[typed_over_default()].append(default)
    if figure.trend:
        for cell in (figure.trend.cells.growth, *figure.trend.cells.figures.down()):
            cell.row.put(InputColumn.REMARK, sum_in(cell), styles.REMARK)
        _show_yearly_figures(figure, figure.trend)


def _show_yearly_figures(figure: NumberCells, trend: Trend) -> None:
    """Show the yearly figures in the chosen unit. The calculation does not read these cells."""
    row, capacity = trend.cells.result, figure.workings.capacity
    valid = all_of(trend.in_use, not_(figure.error.when))
    valid = figure.add_line(_("milestones or growth"), if_error(valid, False))
    each = if_(valid, if_error(figure.trend_line / figure.scale, ""), "")
    row.put_series(each, capacity, styles.CALCULATED)
    cells = row.years(capacity)
    mean = call("SUM", cells) / figure.workings.years
    row.put(InputColumn.VALUE, if_(valid, if_error(mean, ""), ""), styles.CALCULATED)
    row.put(InputColumn.UNIT, if_(valid, Ref(figure.box.row, InputColumn.UNIT), ""), styles.UNIT)
    remark = figure.entries.lists.text(_("The mean. Each year is in the columns on the right."))
    row.put(InputColumn.REMARK, if_(valid, remark, ""), styles.REMARK)
    message = _("This line is calculated. Change the milestones or the growth above it.")
    row.page.refusals[message] += [Ref(row, InputColumn.VALUE), cells]
