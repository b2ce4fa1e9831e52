"""Finds a table's headings, its labels and its lines of figures, whichever way it runs."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from django.utils.translation import gettext as _

from methodologies.engine.core.header import FIRST_YEARS
from methodologies.engine.core.text import InputError
from methodologies.engine.core.unit_reader import read_heading, read_unit
from methodologies.pasting.cells import (
    Cell,
    Line,
    Table,
    folded,
    is_number,
    is_placeholder,
    is_total,
    name_of,
    split_suffix,
    texts_of,
    transposed,
)
from methodologies.pasting.headings import Column, mentions_unit
from methodologies.pasting.reading import Reading
from methodologies.pasting.unit_lines import section_units, unit_notes
from methodologies.pasting.years import calendar_span, is_consecutive, names_years, ordinal_span

LabelKind: TypeAlias = Literal["calendar", "ordinal", "age", "name", ""]


def _age(label: str) -> range | None:
    return (
        range(int(float(label)), 1000)
        if re.fullmatch(r"\d{1,3}\.\d+", label)
        else ordinal_span(label)
    )


SPANS: dict[LabelKind, Callable[[str], range | None]] = {
    "calendar": calendar_span,
    "ordinal": ordinal_span,
    "age": _age,
}


@dataclass
class Layout:
    """A table turned so that its figures run down."""

    above: Table
    body: Table
    kind: LabelKind = ""
    label_place: int | None = None
    score: tuple[int, ...] = ()
    places: list[int] = field(init=False)
    """Of the columns that hold figures."""

    def __post_init__(self) -> None:
        others = [place for place in range(len(self.body[0])) if place != self.label_place]
        self.places = [place for place in others if self._holds_figures(place)]

    def _holds_figures(self, place: int) -> bool:
        texts = texts_of(line[place] for line in self.body)
        if self.label_place is not None and place < self.label_place and is_numbering(texts):
            return False
        return any(map(has_figure, texts)) and sum(map(_is_data, texts)) * 2 >= len(texts)

    def label(self, line: Line) -> str:
        if self.label_place is None:
            name = name_of(cell for place, cell in enumerate(line) if place not in self.places)
            return name or line[0].text * (len(self.places) > 1)
        return line[self.label_place].text

    def column(self, place: int, lines: Table) -> Column:
        """The cells of `lines` at a place, with every text that may give their unit."""
        heads = [line for line in self.above if not self._is_title(line)]
        headings = [self._spanning(line, place) for line in heads[:-1]]
        headings += [line[place].text for line in heads[-1:]]
        titles = [line[0].text for line in self.above if self._is_title(line)]
        beside = [p for p in range(len(self.body[0])) if p not in self.places]
        titles += [
            text
            for line in heads
            for p in beside
            if (text := line[p].text) and (said := read_heading(text)).amount not in ("", "unit")
            if said.amount != "yr"
        ]
        worded = [line for line in self.body if not any(has_figure(cell.text) for cell in line)]
        titles += unit_notes(worded, lines)
        cells = [line[place] for line in lines]
        column = Column(cells, list(filter(None, headings)), list(filter(None, titles)))
        column.key, column.shares_titles = str(place), len(self.places) > 1
        column.units_beside = section_units(self.body, lines, place)
        if (unit_place := self.unit_place(place)) is not None:
            column.units_beside |= {x[place]: text for x in lines if (text := x[unit_place].text)}
        return column

    def _is_title(self, line: Line) -> bool:
        is_over_figures = 0 in self.places and line is self.above[-1] and len(self.places) == 1
        return len(line) > 1 and not is_over_figures and not texts_of(line[1:])

    def _spanning(self, line: Line, place: int) -> str:
        """A merged heading is copied into the first of the columns that it spans."""
        left = [line[p].text for p in self.places if p <= place and line[p].text]
        return left[-1] if left else ""

    def unit_place(self, place: int) -> int | None:
        """The place of a column that gives the unit of each figure at `place`."""
        for other in (place + 1, place - 1):
            if 0 <= other < len(self.body[0]) and other not in (*self.places, self.label_place):
                texts = texts_of(line[other] for line in self.body if has_figure(line[place].text))
                if is_unit_column(texts, texts_of(line[other] for line in self.above)):
                    return other
        return None

    def other_columns(self, place: int) -> list[str]:
        """The names of the columns that are not read when the figures are those at `place`."""
        used = (place, self.label_place, self.unit_place(place))
        return [
            name
            for other in range(len(self.body[0]))
            if other not in used and (self.kind != "name" or other in self.places)
            if (name := self.column_name(other))
        ]

    def column_name(self, place: int) -> str:
        cells = [line[place] for line in self.body]
        return (self.column(place, []).heading or name_of(cells)) if texts_of(cells) else ""


def is_unit_column(texts: list[str], headings: list[str]) -> bool:
    if any(re.fullmatch("(?i)units?|uom|単位", heading) for heading in headings):
        return bool(texts)
    if not headings and len(set(texts)) == 1 < len(texts):  # one word, repeated on every line
        return True
    return bool(texts) and all((s := read_unit(t)).written and not s.unknown for t in texts)


def is_numbering(texts: list[str]) -> bool:
    numbers = [text.rstrip(".").lstrip("0") for text in texts if is_number(text)]
    return len(numbers) > 1 and numbers == [str(n) for n in range(1, len(numbers) + 1)]


def has_figure(text: str) -> bool:
    """Whether the cell is a figure, alone or with its unit. "1000 t" is taken for a heading."""
    figure, suffix = split_suffix(text)
    if not suffix:
        return is_number(figure)
    is_label = calendar_span(text) or ordinal_span(text) or suffix in ("月", "月分")
    return not is_label and not figure.startswith("00")


def _is_data(text: str) -> bool:
    return has_figure(text) or is_placeholder(text)


def find_layout(table: Table, reading: Reading, *, by_age: bool = False) -> Layout | None:
    """None if the table holds no figures. Asks if its years could run either way."""
    if _holds_only_years(table):
        raise only_years()
    kinds: tuple[LabelKind, ...] = ("age",) if by_age else ("calendar", "ordinal")
    down, across = (_best_labelled(lines, kinds) for lines in (table, transposed(table)))
    if across and _is_bare_label(across):
        across = None
    if down and _is_bare_label(down):
        return _one_line(table, down, reading)
    if down and across and down.score == across.score and not by_age:
        options = {"down": _("Down the first column"), "across": _("Along the first row")}
        way = reading.require("way", _("Which way do the years run?"), options)
        return down if way == "down" else across
    found = [layout for layout in (down, across) if layout]
    return max(found, key=lambda layout: layout.score) if found else _unlabelled(table)


def only_years() -> InputError:
    return InputError(_("These look like years. Paste them together with their figures."))


def _holds_only_years(table: Table) -> bool:
    """Whether all its numbers are years, in a row or a column that is headed so."""
    numbers = {cell for line in table for cell in line if has_figure(cell.text)}
    if not numbers or not all(calendar_span(cell.text) for cell in numbers):
        return False
    lines = [line for line in (*table, *transposed(table)) if numbers <= set(line)]
    return any(folded(c.text) in ("year", "years", "fy", "年", "年度") for x in lines for c in x)


def _is_bare_label(layout: Layout) -> bool:
    """Whether its only label is a number with no heading, and so may be a figure."""
    return len(layout.body) == 1 and not layout.above and is_number(layout.label(layout.body[0]))


def _one_line(table: Table, layout: Layout, reading: Reading) -> Layout | None:
    """A year with its figure, or figures side by side."""
    texts = texts_of(layout.body[0])
    if len(texts) == 2 and layout.kind == "age":
        return layout
    span = calendar_span(texts[0])
    if len(texts) != 2 or not span or not FIRST_YEARS[0] <= span[0] <= FIRST_YEARS[1]:
        return _unlabelled(table)
    if re.fullmatch(r"[1-3],?\d{3}", texts[1]):
        options = {"year": _("A year"), "figure": _("A figure")}
        question = _("Is %(text)s a year or a figure?") % {"text": texts[0]}
        if reading.require("first", question, options) == "figure":
            return _unlabelled(table)
    return layout


def _best_labelled(lines: Table, kinds: tuple[LabelKind, ...]) -> Layout | None:
    places = range(min(len(lines[0]), 12))
    found = [each for kind in kinds for place in places if (each := _labelled(lines, place, kind))]
    return max(found, key=lambda layout: layout.score, default=None)


def _labelled(lines: Table, place: int, kind: LabelKind) -> Layout | None:
    """The layout with years or ages at `place`, if they can be."""

    def others(line: Line) -> list[str]:
        return texts_of(line[:place] + line[place + 1 :])

    rows = [
        row
        for row, line in enumerate(lines)
        if SPANS[kind](line[place].text)
        and (any(map(_is_data, others(line))) or (len(line[place].text) < 12 and not others(line)))
    ]
    if not rows:
        return None
    worded = [
        row
        for row, line in enumerate(lines[: rows[0]])
        if texts_of(line) and not any(map(_is_plain_figure, others(line)))
    ]
    top = worded[-1] + 1 if worded else 0
    above, body = ([line for line in part if texts_of(line)] for part in (lines[:top], lines[top:]))
    layout = Layout(above, body, kind, place)
    labels = [lines[row][place].text for row in rows]
    years = [span[0] for label in labels if (span := SPANS[kind](label))]
    headings = texts_of(line[place] for line in above if len(texts_of(line)) > 1 or place)
    is_named = any(map(names_years, headings))
    is_bare = all(map(is_number, labels))
    counted = [x for x in body if any(map(has_figure, others(x))) and not is_total(x[place].text)]
    if not layout.places or len(rows) * 2 < len(counted):
        return None
    if is_bare and kind == "ordinal" and len(rows) == 1:
        return None
    if is_bare and not is_named:
        if place > min(layout.places) or any(read_heading(text).amount for text in headings):
            return None
        if kind == "ordinal" and (headings or not is_consecutive(years) or min(years) > 1):
            return None
    is_run = len(years) > 1 and is_consecutive(years)
    is_sure = is_named or not is_bare
    is_ordered = len(years) > 1 and years == sorted(set(years))
    layout.score = (is_sure, kind == "calendar", is_named, is_run, is_ordered, len(set(years)))
    return layout


def _is_plain_figure(text: str) -> bool:
    return is_number(text) and not re.fullmatch(r"[('’]+[0,]+\)?|\(1,?000\)|\(\d\)", text)


def _unlabelled(table: Table) -> Layout | None:
    is_across = sum(any(has_figure(cell.text) for cell in line) for line in table) == 1 and any(
        sum(has_figure(cell.text) for cell in line) > 1 for line in table
    )
    lines = transposed(table) if is_across else table
    top = heading_depth(lines)
    if top == len(lines):
        return None
    layout = Layout(lines[:top], lines[top:])
    if not layout.places:
        return None
    used = {*layout.places, *map(layout.unit_place, layout.places)}
    beside = [cell for line in layout.body for p, cell in enumerate(line) if p not in used]
    if len(layout.places) > 1 or texts_of(beside):  # nothing says that its lines are years
        layout.kind = "name"
    return layout


def heading_depth(lines: Table) -> int:
    """How many lines at the top are headings, with the blank lines above and between them."""
    depth = 0
    for row, line in enumerate(lines):
        if any(_is_data(cell.text) and not _is_multiplier(cell, lines) for cell in line):
            break
        depth = row + 1 if texts_of(line) else depth
    return depth


def _is_multiplier(cell: Cell, lines: Table) -> bool:
    """Whether a cell such as "1,000 t" or "1日あたり" is the heading of plain figures."""
    figure, suffix = split_suffix(cell.text)
    if not suffix:
        return is_number(figure) and not _is_plain_figure(figure)
    worded = [c for line in lines for c in line if has_figure(c.text) and not is_number(c.text)]
    is_round = re.fullmatch(r"1[0,]*", figure) and mentions_unit(cell.text)
    return worded == [cell] and len(lines) > 1 and bool(is_round or read_unit(suffix).unknown)
