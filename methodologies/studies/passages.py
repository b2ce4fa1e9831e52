"""Finds the text that says what a figure is: its sentence or row, its column and its title."""

from __future__ import annotations

import re
from bisect import bisect_right
from functools import cached_property
from itertools import takewhile
from typing import NamedTuple

from methodologies.studies.grid import Grid, Span
from methodologies.studies.pages import Page

COLUMN_CELLS = 3
"""A column's heading may take this many lines."""
NOWHERE = (0, 0)
_LOOSE_LINES = 3
"""Lines with no gap that may stand inside a table, as a wrapped cell makes them."""
_FULL_LINE = 0.72
"""The share of the page's longest line from which a line is taken to wrap."""
_END_OF_SENTENCE = re.compile(r"(?<!\b[A-Z])(?<!\bNo)(?<!\bRs)[.!?](?=\s+[A-Z“\"(]|\n)|。")
_MARKER = re.compile(r"^(?:[^\w\s]|\(?\w{1,2}[.)）]|\d\d?(?:\.\d\d?)+\.?(?=\t[^\t\d]+$))\t")
_TITLE = re.compile(r"(?i)(?:table|tab\.|表)[ -]?[A-Z]?[-.\d０-９]")
_SECTION = re.compile(r"[A-Z]?\.?\d\d?(?:\.\d\d?)+\.?\s+[A-Zぁ-鿿][^\t]{2,70}$|第.{1,3}[章節]")
_LONE_FIGURE = re.compile(r"[\W\d]+$")
_ONLY_SAYS_VALUE = re.compile(r"(?i)values?(?:\(s\))?(?: applied)?:?\t|(?:適用|設定|採用)?値\t")


class Passage(NamedTuple):
    """Spans of the page's text. One that is missing is empty."""

    own: Span
    """The sentence, or the line of a table."""
    group: int
    """Where its table or sentence starts."""
    title: Span
    """The table's title, or else the section's."""
    label: Span = NOWHERE
    """What stands to its left, where that is not all in `own`."""
    column: tuple[Span, ...] = (NOWHERE,) * COLUMN_CELLS
    after: Span = NOWHERE
    """The cell to the right of a figure that is alone on its line. It may hold the unit."""


class Passages:
    """The sentences and tables of one page."""

    def __init__(self, page: Page) -> None:
        self._text = page.text
        self._grid = Grid(page)
        lines = list(re.finditer("[^\n]+", page.text))
        self._lines = [line[0] for line in lines]
        self._starts = [line.start() for line in lines]
        self._is_row = [
            "\t" in _MARKER.sub("", line) or bool(_LONE_FIGURE.match(line)) for line in self._lines
        ]
        widths = [len(line.encode()) for line in self._lines]
        prose = [width for width, row in zip(widths, self._is_row, strict=True) if not row]
        full = max(_FULL_LINE * min(max(prose, default=0), 110), 40)
        self._wraps = [width >= full for width in widths]

    def of(self, start: int, end: int) -> Passage:
        row = bisect_right(self._starts, start) - 1
        if not self._is_row[row]:
            at = bisect_right(self._breaks, start)
            own = self._breaks[at - 1], max(self._breaks[at], end)
            return Passage(own, own[0], self._section(row))
        top, cell, line = self._tops[row], self._grid.cell_at(start), self._lines[row]
        own = self._starts[row], max(self._span(row)[1], end)
        label = self._grid.label(cell) or NOWHERE
        if _ONLY_SAYS_VALUE.match(line):  # a table for one parameter, which its first rows name
            label = self._starts[max(row - 8, 0)], own[0]
        elif own[0] <= label[0] and label[1] <= own[1]:
            label = NOWHERE
        above = takewhile(
            lambda span: not _TITLE.match(self._text, *span), self._grid.headings(cell)
        )
        column = (*above, *[NOWHERE] * COLUMN_CELLS)[:COLUMN_CELLS]
        after = None if "\t" in line else self._grid.right_of(cell)
        return Passage(own, self._starts[top], self._title(top), label, column, after or NOWHERE)

    def _span(self, row: int) -> Span:
        return self._starts[row], self._starts[row] + len(self._lines[row])

    def _title(self, top: int) -> Span:
        """The title of the table that starts at line `top`, and the lines between the two."""
        for above in range(top, max(top - 8, -1), -1):
            if _TITLE.match(self._lines[above]):
                return self._starts[above], self._span(max(above, top - 1))[1]
        return self._section(top)

    def _section(self, row: int) -> Span:
        at = bisect_right(self._sections, row)
        return self._span(self._sections[at - 1]) if at else NOWHERE

    @cached_property
    def _tops(self) -> list[int]:
        """For each row, the first line of its table."""
        tops, top, loose = [], 0, _LOOSE_LINES + 1
        for row, line in enumerate(self._lines):
            if self._is_row[row] and not _TITLE.match(line):
                top, loose = row if loose > _LOOSE_LINES else top, 0
            else:
                ends_table = self._wraps[row] or _TITLE.match(line)
                loose += _LOOSE_LINES + 1 if ends_table else 1
            tops.append(row if loose else top)
        return tops

    @cached_property
    def _sections(self) -> list[int]:
        return [row for row, line in enumerate(self._lines) if _SECTION.match(line)]

    @cached_property
    def _breaks(self) -> list[int]:
        """Where each sentence starts, and the end of the text."""
        breaks = {0, len(self._text)}
        breaks.update(each.end() for each in _END_OF_SENTENCE.finditer(self._text))
        for row, line in enumerate(self._lines[1:], start=1):
            runs_on = self._wraps[row - 1] or line[0].islower()
            if self._is_row[row] or self._is_row[row - 1] or _MARKER.match(line) or not runs_on:
                breaks.add(self._starts[row])
        return sorted(breaks)
