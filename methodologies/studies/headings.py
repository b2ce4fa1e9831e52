"""Finds what a table says of the unit of a number that stands alone in its cell."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Iterator
from functools import cached_property, lru_cache
from typing import NamedTuple

from methodologies.engine.core.unit_reader import Stated, read_heading, read_unit
from methodologies.studies.pages import Page

_LINES_ABOVE = 60
_MAX_HEADING = 100
_MAX_COLUMNS = 60
_WORDS = re.compile(r"[^\W\d]|[%％㎥㎡]")
_FIGURE = re.compile(r"[\W\d]*\d[\W\d]*")
_QUANTITY = re.compile(
    r"(?<![A-Za-z\d'’,.^/])(?<!per )(?!1?,?000|10[⁰-⁹³^])\d[\d.,]* ?(?:[^\W\d]|[%％㎥㎡])"
)
"""A figure with its own unit, as in the title "A 5 MW plant", heads nothing."""
_BRACKETED = re.compile(r"[(（\[].*[)）\]]")
_CAPTION = re.compile(r"(?i)\bunits? ?[:：]|単位|[(（][^()（）]+[)）]$")
_YEAR = re.compile(r"(19|20)\d\d")
_TITLE = re.compile(r"(?i)table\b|表 ?[-\d]")


class _Cell(NamedTuple):
    start: int
    text: str


def _is_figure(text: str) -> bool:
    return len(text) <= _MAX_HEADING and bool(_FIGURE.fullmatch(text))


@lru_cache(maxsize=4096)
def _read(text: str) -> Stated | None:
    if len(text) > _MAX_HEADING or _is_figure(text) or not _WORDS.search(text):
        return None
    if _QUANTITY.search(text) and not _BRACKETED.search(text):
        return None
    stated = read_unit(text)  # a cell in a column of units
    if stated.unknown or not stated.is_rate:
        stated = read_heading(text)
    if 1 < stated.multiplier < 1000:  # "g 100 g⁻¹"
        return None
    return stated if stated.amount or stated.multiplier > 1 else None


class Headings:
    """The tables of one page."""

    def __init__(self, page: Page) -> None:
        self._page = page
        self._lines = [
            [_Cell(line.start() + cell.start(), cell[0]) for cell in re.finditer("[^\t]+", line[0])]
            for line in re.finditer("[^\n]+", page.text)
            if line[0].strip()
        ]
        self._starts = [line[0].start for line in self._lines]

    def of(self, start: int, end: int) -> Stated:
        """The nearest heading that names a unit or a multiplier, for `text[start:end]`."""
        row = bisect_right(self._starts, start) - 1
        if len(self._lines[row]) > _MAX_COLUMNS:
            return Stated()
        own = next(cell for cell in reversed(self._lines[row]) if cell.start <= start)
        if end - start < len(own.text) and not _is_figure(own.text):
            return Stated()
        years = [cell for cell in self._lines[row] if _YEAR.fullmatch(cell.text)]
        if own in years and (len(years) > 1 or own == self._lines[row][0]):
            return Stated()
        return next(filter(None, map(_read, self._candidates(row, own))), Stated())

    def _candidates(self, row: int, own: _Cell) -> Iterator[str]:
        """The row's own cells, then upwards: the column's cells, and lines such as "Unit: t"."""
        cells = self._lines[row]
        yield from (cell.text for cell in reversed(cells) if cell.start < own.start)
        if len(cells) > 1 and len(cells[-1].text) < 16:
            yield cells[-1].text
        left, right = self._extent(own)
        for line in reversed(self._lines[max(row - _LINES_ABOVE, 0) : row]):
            text = line[0].text
            if len(line) == 1 and _CAPTION.search(text) and (len(text) > 20 or "単位" in text):
                yield text
            elif len(line) == 1 and (len(text) > 60 or text.endswith("。")):
                return  # running text, above the table
            else:
                for cell in line:
                    if _read(cell.text):
                        start, end = self._extent(cell)
                        if (start < right and left < end) or re.match(r"(?i)\W*unit ?:", cell.text):
                            yield cell.text
            if _TITLE.match(text):
                return

    @cached_property
    def _places(self) -> list[list[int]]:
        places: list[list[int]] = self._page.places().tolist()
        return places

    def _extent(self, cell: _Cell) -> tuple[int, int]:
        return self._places[cell.start][0], self._places[cell.start + len(cell.text) - 1][2]
