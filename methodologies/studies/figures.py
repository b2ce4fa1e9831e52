"""The figures of a study: every number on its pages, with its value and unit."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

from methodologies.engine.core.unit_reader import Stated, read_after
from methodologies.studies.habits import Habit
from methodologies.studies.headings import Headings
from methodologies.studies.pages import Page
from methodologies.studies.written_numbers import SUPERSCRIPTS, Written, find_numbers, runs_on

FOOTNOTE = re.compile(rf"(?<![m⁻{SUPERSCRIPTS}])(?<!10)[{SUPERSCRIPTS}⁽⁾˒]+")
_DATE = re.compile(r"(?:19|20)\d\d ?年(?!間)|\d\d? ?月")
_NAMES_A_PERIOD = re.compile(r"(?i)[日月年]|da(?:y|ily)|month|year|annual")
_REACH = 80
"""The characters after a number in which its unit is looked for."""


@dataclass(frozen=True)
class Figure:
    page: int
    start: int
    end: int
    """`Page.text[start:end]` is `text`, and `Page.boxes(start, end)` is its place."""
    text: str
    """As written, with its sign and number word."""
    readings: tuple[float, ...]
    """Every value that it may have, with its number word but not its heading's multiplier."""
    stated: Stated
    """The unit and period beside it. Shared between figures: do not change it."""
    heading: Stated
    """For a bare number in a table, what its row, column or caption says. Less sure."""
    word: int = 1
    """The multiplier of its number word."""

    @property
    def value(self) -> float | None:
        """None where the document leaves it open, as "1.636" may. Ask then."""
        return self.readings[0] if len(self.readings) == 1 else None

    @property
    def unit(self) -> str | None:
        """The unit of `value`, with a heading's multiplier: "1000 t/yr". None if not recognised."""
        stated = self.stated if self.stated.amount else self.heading
        if stated.unknown or not stated.amount:
            return None
        multiplier = {1: "", 10**6: "million "}.get(stated.multiplier, f"{stated.multiplier} ")
        return multiplier + stated.unit.replace("persons km", "passenger km")


def find_figures(pages: Sequence[Page]) -> Iterator[Figure]:
    """Every figure of a whole document, in order."""
    habit = habit_of(pages)
    for page in pages:
        yield from figures_on(page, habit)


def habit_of(pages: Sequence[Page]) -> Habit:
    return Habit.of(page.text for page in pages)


def figures_on(page: Page, habit: Habit) -> Iterator[Figure]:
    """The figures of one page. `habit` is that of its whole document."""
    headings = Headings(page)
    for number in find_numbers(page.text, habit):
        stated = _stated(page.text, number)
        is_bare = not stated.amount and number.word == 1
        yield Figure(
            page.number,
            number.start,
            number.end,
            page.text[number.start : number.end],
            tuple(float(each) + 0.0 for each in number.readings),
            stated,
            headings.of(number.start, number.end) if is_bare else Stated(),
            number.word,
        )


def _stated(text: str, number: Written) -> Stated:
    if _DATE.match(text, number.start):
        return Stated()
    before = re.split("[\t。]", text[max(number.start - 60, 0) : number.start])[-1]
    line_end = text.rfind("\n", 0, number.start)
    if "\n" in before and not runs_on(text, line_end):
        before = before.rpartition("\n")[2]
    return _read_after(
        _following(text, number.unit_at), before if _NAMES_A_PERIOD.search(before) else ""
    )


def _following(text: str, at: int) -> str:
    """The text after a number, to the end of its cell. Running text goes on over a line's end."""
    line, _newline, rest = text[at : at + _REACH].partition("\n")
    cell, tab, others = line.partition("\t")
    if tab and not cell and "\t" not in others and _is_all_unit(others):
        cell = others  # a last column of units
    elif not tab and "\t" not in (more := rest.partition("\n")[0]):
        is_open = cell.rstrip().endswith(("/", "／", " per"))
        if (
            is_open
            or (cell and more.startswith(("/", "／", "per ")))
            or runs_on(text, at + len(line))
        ):
            cell += ("" if cell[-1:] > "\u3000" and more[:1] > "\u3000" else " ") + more
    cell = FOOTNOTE.sub("", cell)
    return "" if re.match(r"\s*\d", cell) else cell


def _is_all_unit(cell: str) -> bool:
    return len(cell) < 20 and cell.lower() not in ("year", "month", "day", "a", "unit", "年", "月")


_read_after = lru_cache(maxsize=4096)(read_after)
