"""Finds a cell's neighbours by their place on the page.

The order of the text cannot tell them: a wrapped cell breaks its row into several lines, and some
programs write a table column by column.
"""

from __future__ import annotations

import re
from bisect import bisect_right
from functools import cached_property
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from methodologies.studies.pages import SCALE, Page

Span: TypeAlias = tuple[int, int]

_WORDS = re.compile(r"[^\W\d]{2}|[%％]|^[^\W\d]$")
_OWN_FIGURE = re.compile(r"\W{0,2}\d[\d,.]* ?\D{0,12}$")
_WIDEST_HEADING = 0.5 * SCALE
_LARGEST_GAP = 5
"""In heights of a line, between a cell and the one above it in the same table."""


class Grid:
    """The cells of one page. A line with no wide gap is one cell."""

    def __init__(self, page: Page) -> None:
        self._page = page
        found = list(re.finditer("[^\t\n]+", page.text))
        self.spans = [each.span() for each in found]
        self._starts = [each.start() for each in found]
        self._has_words = np.array(
            [bool(_WORDS.search(each[0]) and not _OWN_FIGURE.match(each[0])) for each in found]
        )
        self._headings: dict[int, list[Span]] = {}

    def cell_at(self, offset: int) -> int:
        return bisect_right(self._starts, offset) - 1

    def label(self, cell: int) -> Span | None:
        """The nearest words to the cell's left, with the lines that they wrap to."""
        left, top, right, _bottom = self._boxes
        level = self._level_with(cell, reach=0.3) & (right <= left[cell])
        if not len(found := np.flatnonzero(level & self._has_words)):
            return None
        first = last = int(found[np.argmax(right[found])])
        while first and self._continues(first - 1) and last - first < 2:
            first -= 1
        if last + 1 < len(self.spans) and self._continues(last) and top[last] < top[cell]:
            last += 1
        return self.spans[first][0], self.spans[last][1]

    def right_of(self, cell: int) -> Span | None:
        left, _top, right, _bottom = self._boxes
        found = np.flatnonzero(self._level_with(cell, reach=0) & (left >= right[cell]))
        return self.spans[found[np.argmin(left[found])]] if len(found) else None

    def headings(self, cell: int) -> list[Span]:
        """The cells with words above it in its column, from the nearest."""
        chain = []
        while cell not in self._headings:
            if (above := self._above(cell)) is None:
                self._headings[cell] = []
            else:
                chain.append((cell, above))
                cell = above
        for below, above in reversed(chain):
            self._headings[below] = [self.spans[above]] * bool(self._has_words[above])
            self._headings[below] += self._headings[above][:4]
        return self._headings[chain[0][0] if chain else cell]

    def _above(self, cell: int) -> int | None:
        left, top, right, bottom = self._boxes
        height = bottom[cell] - top[cell]
        over = (bottom < bottom[cell] - height / 2) & (bottom > top[cell] - _LARGEST_GAP * height)
        # Figures are set to the right, and their headings often are not.
        slack = height * self._page.height / max(self._page.width, 1)
        found = np.flatnonzero(over & (left < right[cell]) & (right > left[cell] - slack))
        if not len(found):
            return None
        above = int(found[np.argmax(bottom[found] + (right[found] > left[cell]) * height / 2)])
        return above if right[above] - left[above] < _WIDEST_HEADING else None

    def _level_with(self, cell: int, reach: float) -> NDArray[np.bool_]:
        _left, top, _right, bottom = self._boxes
        middle, margin = (top[cell] + bottom[cell]) / 2, reach * (bottom[cell] - top[cell])
        level: NDArray[np.bool_] = (top - margin < middle) & (middle < bottom + margin)
        return level

    def _continues(self, cell: int) -> bool:
        """Whether the next cell is the rest of this one, with no figure beside this one."""
        left, top, _right, bottom = self._boxes
        height = bottom[cell] - top[cell]
        is_under = abs(left[cell + 1] - left[cell]) < height and top[cell + 1] > top[cell]
        if not (is_under and top[cell + 1] - bottom[cell] < height / 2 and self._has_words[cell]):
            return False
        return int(self._level_with(cell, reach=0).sum()) == 1

    @cached_property
    def _boxes(self) -> NDArray[np.int32]:
        """Left, top, right and bottom of each cell."""
        places = self._page.places().astype(np.int32)
        inked = np.where(places.any(axis=1, keepdims=True), places[:, :2], SCALE)
        least = np.minimum.reduceat(inked, self._starts)
        return np.hstack([least, np.maximum.reduceat(places[:, 2:], self._starts)]).T
