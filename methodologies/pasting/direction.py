"""Finds whether the rows of a list run down a table or across it."""

from __future__ import annotations

from django.utils.translation import gettext as _

from methodologies.engine.core.unit_reader import read_heading
from methodologies.pasting.cells import Table, texts_of, transposed
from methodologies.pasting.columns import ListTarget, holds_figures
from methodologies.pasting.headings import Column
from methodologies.pasting.layout import has_figure, heading_depth
from methodologies.pasting.matching import is_named
from methodologies.pasting.reading import Reading


def turned(table: Table, target: ListTarget, reading: Reading) -> Table:
    """The table with a row of the list on each line."""

    def evidence(lines: Table) -> int:
        """Options down one of the first columns, and names of columns along a first line."""
        options = [
            sum(target.names_option(text) for text in set(texts_of(line[:12])))
            for line in transposed(lines)[:3]
        ]
        names = [
            sum(any(is_named(c, cell.text) for c in target.columns) for cell in line[:12])
            for line in lines[:3]
        ]
        return max(options) + max(names)

    across = transposed(table)
    down_score, across_score = evidence(table), evidence(across)
    if max(down_score, across_score) < 2 and _may_run_across(table):
        options = {"down": _("Down the first column"), "across": _("Along the first row")}
        way = reading.require("way", _("Where are the names of the list's rows?"), options)
        return table if way == "down" else across
    if down_score != across_score:
        return across if across_score > max(down_score, 1) else table
    is_wide = len(table) == 2 and len(table[0]) > 2 and heading_depth(table) == 1
    has_figures = all(has_figure(cell.text) for cell in table[-1])
    return across if is_wide and has_figures and not down_score else table


def _may_run_across(table: Table) -> bool:
    """Whether it is a grid of figures with names on both edges, and few units along the top."""
    top = heading_depth(table)
    headings = [text for line in table[:top] for text in texts_of(line[1:])]
    with_units = [text for text in headings if read_heading(text).amount]
    if len(headings) < 2 or len(with_units) * 2 >= len(headings):
        return False
    first, *others = [Column(cells) for cells in transposed(table[top:])] or [Column([])]
    return bool(others) and not holds_figures(first) and all(map(holds_figures, others))
