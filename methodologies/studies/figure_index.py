"""A study's figures and the words around them, as arrays that can be ranked in milliseconds."""

from __future__ import annotations

import io
import json
import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from methodologies.engine.core.unit_reader import read_unit
from methodologies.studies.figures import Figure, figures_on, habit_of
from methodologies.studies.habits import Habit
from methodologies.studies.pages import Page
from methodologies.studies.passages import COLUMN_CELLS, Passage, Passages
from methodologies.studies.word_index import WordIndex, tokens_of

_ROW = np.dtype(
    [
        ("value", "f8"),
        ("is_ambiguous", "?"),
        ("unit", "i4"),  # its index in `FigureIndex.units`
        ("page", "i4"),
        ("number", "i4", 2),  # this and the next three are offsets in the page's text
        ("quote", "i4", 2),
        ("label", "i4", 2),
        ("group", "i4"),
        ("place", "i4"),  # this and the rest are places in the word index
        ("own", "i4", 2),
        ("title", "i4", 2),
        ("headings", "i4", (1 + COLUMN_CELLS, 2)),  # the row's label, then the column's cells
    ]
)
_REFERENCE = re.compile(
    r"(?i)(?:\b(?:table|figure|fig|section|chapter|annex|appendix|page|p|no|version|v|line|phase|"
    r"step|equation|para|article|option|alternative|case|tier|type)\.? ?"
    r"|[表図第] ?|\.{4} ?|\d[/.:])(?:[A-Z\d.]+-)?\Z"
)
_TABLE_NUMBER = re.compile(r"(?i)(?:table|[表図]) ?(?:[\d.]+-)?\Z")
_ASIDE = re.compile(r"\d \([\d.,; ]*\Z")  # the sample's size and spread in 0.38 (43, 0.02)
_ITEM = re.compile(r"\d\d?\)|1,?000\b")  # after a bracket: an item's number, or a multiplier
_MONEY = re.compile(r"(?:[$€£₹]|\b(?:Rs\.?|Rp|Tk|INR|USD|EUR|VND|IDR|PHP|BDT)) ?\Z")
_NUMBERING = re.compile(r"\(?\d+(?:\.\d+)?[.)]\s|\d+\.\d+\s+[A-Z一-鿿]")
_OTHER_UNIT = re.compile(r"[(（][^\W\dA-Z]+[)）]$")
_UNIT_BELOW = re.compile(r"\n[(（]([^\t\n]{2,40})[)）]$", re.MULTILINE)
_JOINING = re.compile(
    r"(?i)in|and|or|to|for|by|at|is|are|was|as|with|from|on|the|which|[ぁ-ん].*|[*=×+]"
)


class WrittenUnit(NamedTuple):
    """What the page says of a figure's unit. See `Stated`."""

    amount: str = ""
    multiplier: int = 1
    period: str = ""
    is_rate: bool = False
    in_heading: bool = False
    before_a_noun: bool = False
    """It has no known unit, and may have another: "25 stations", or "Time (minutes)" above it."""
    is_doubtful: bool = False
    """Its heading also has words that were not understood."""


@dataclass(frozen=True)
class FigureIndex:
    """Build it once for a document, and keep it: building takes seconds on a long one."""

    rows: NDArray[Any]
    """One for each reading of each figure that may be a quantity, in the document's order."""
    units: tuple[WrittenUnit, ...]
    words: WordIndex
    texts: dict[int, str]
    """Each page's text, by its number."""

    @classmethod
    def of(cls, pages: Sequence[Page], habit: Habit | None = None) -> FigureIndex:
        """Give the document's `habit` where `pages` are only a part of it."""
        habit = habit or habit_of(pages)
        vocabulary: dict[str, int] = {}
        written: dict[WrittenUnit, int] = {}
        tokens: list[int] = []
        rows = [np.zeros(0, _ROW)]
        for page in pages:
            found = tokens_of(page.text)
            offsets = [offset for offset, _token in found]
            on_page = _rows(page, figures_on(page, habit), written, offsets, len(tokens))
            rows.append(np.array(list(on_page), _ROW))
            tokens += (vocabulary.setdefault(token, len(vocabulary)) for _offset, token in found)
        words = WordIndex(vocabulary, np.array(tokens, np.int32))
        return cls(np.concatenate(rows), tuple(written), words, {p.number: p.text for p in pages})

    def to_bytes(self) -> bytes:
        """For a cache only: build the index again after an upgrade."""
        rest = json.dumps([self.units, self.words.vocabulary, list(self.texts.items())]).encode()
        stored = io.BytesIO()
        np.savez_compressed(stored, self.rows, self.words.tokens, np.frombuffer(rest, np.uint8))
        return stored.getvalue()

    @classmethod
    def from_bytes(cls, stored: bytes) -> FigureIndex:
        rows, tokens, rest = np.load(io.BytesIO(stored)).values()
        written, vocabulary, texts = json.loads(rest.tobytes())
        words = WordIndex(vocabulary, tokens)
        return cls(rows, tuple(WrittenUnit(*each) for each in written), words, dict(texts))


def _rows(
    page: Page,
    figures: Iterator[Figure],
    written: dict[WrittenUnit, int],
    offsets: list[int],
    first_place: int,
) -> Iterator[tuple[object, ...]]:
    def places(span: tuple[int, int]) -> list[int]:
        return [first_place + bisect_left(offsets, offset) for offset in span]

    passages = Passages(page)
    for figure in figures:
        if _is_no_quantity(figure, page.text):
            continue
        number = figure.start, figure.end
        passage = passages.of(*number)
        if (unit := _unit_of(figure, passage, page.text)) is None:
            continue
        for value in figure.readings:
            yield (
                value,
                figure.value is None,
                written.setdefault(unit, len(written)),
                page.number,
                number,
                passage.own,
                passage.label,
                passage.group,
                places(number)[0],
                places(passage.own),
                places(passage.title),
                [places(cell) for cell in (passage.label, *passage.column)],
            )


def _unit_of(figure: Figure, passage: Passage, text: str) -> WrittenUnit | None:
    """None for a unit that is only partly understood, which could be misread."""
    in_heading = not figure.stated.amount and not figure.heading.says_nothing
    stated = figure.heading if in_heading else figure.stated
    if (next_cell := text[slice(*passage.after)]) and not figure.stated.amount:
        beside = read_unit(next_cell)
        if beside.amount and not beside.unknown:
            stated, in_heading = beside, True
    if below := _UNIT_BELOW.match(text, passage.own[1]):  # the rest of the row's label
        wrapped = read_unit(below[1])
        if wrapped.amount and not figure.stated.amount and "\t" in text[slice(*passage.own)]:
            stated, in_heading = wrapped, True
    known = WrittenUnit(stated.amount, stated.multiplier, stated.period, stated.is_rate, in_heading)
    if not stated.amount:
        has_other = _OTHER_UNIT.search(text[slice(*passage.column[0])]) and not in_heading
        is_noun = not all(map(_JOINING.fullmatch, stated.unknown))
        return known._replace(before_a_noun=bool(has_other or is_noun))
    return (
        known._replace(is_doubtful=bool(stated.unknown))
        if in_heading or not stated.unknown
        else None
    )


def _is_no_quantity(figure: Figure, text: str) -> bool:
    """Whether it is a date, a sum of foreign money, or the number of a table, section or page."""
    before = text[max(figure.start - 16, 0) : figure.start]
    if _MONEY.search(before):
        return True
    if figure.stated.amount:
        return bool(_TABLE_NUMBER.search(before))  # 表6-2 年平均
    if re.fullmatch(r"(19[5-9]|20\d)\d", figure.text) or _REFERENCE.search(before):
        return True
    if _ASIDE.search(before) or (before[-1:] == "(" and _ITEM.match(text, figure.start)):
        return True
    line = text[figure.start : figure.end + 4].partition("\n")[0]
    return before[-1:] in ("", "\n") and bool(_NUMBERING.match(line))
