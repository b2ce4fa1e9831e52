"""What the points and commas in a number mean, going by the rest of its page and document."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal

from methodologies.engine.core.numerals import HALF_WIDTH, Notation

DIGITS = r"[0-9]+(?:[.,][0-9]+)*"
_NOTATIONS = {
    ".": Notation(".", ",", exponent_digits=1, lakhs=True),
    ",": Notation(",", ".", exponent_digits=1),
}
_OTHER = {".": ",", ",": "."}
_ONE_MARK_FOR_BOTH = re.compile(r"([1-9]\d{0,2}([.,])\d{3}(?:\2\d{3})*)\2(\d\d?)")  # 4.044.500.00
_WITH_A_MARK = re.compile(r"(?<![0-9A-Za-z.,])[0-9]+(?:[.,][0-9]+)+")
_NUMBERING = re.compile(
    r"(?im)(?:^|\b(?:table|figure|fig\.|section|chapter|annex|version|para\.?|v\.?) )"
    r"\d\d?(?:\.\d\d?)+(?![\d,%]|\t\d)"
)
_SPACED = re.compile(
    r"(?<![\d.,])(?<!\d )[1-9]\d{0,2}(?: \d{3}){0,4}(?: 0\d\d| \d{3},\d\d?)(?![\d,.]\d|\d)"
)
_KANA = re.compile("[ぁ-ヶ]")
_STRAY = 0.03
"""The share of a document's numbers that may go against its habit without putting it in doubt."""


def readings_by_mark(digits: str) -> dict[str, Decimal]:
    """The value of `digits` for each decimal mark with which they are well formed."""
    if both := _ONE_MARK_FOR_BOTH.fullmatch(digits):
        return {_OTHER[both[2]]: Decimal(f"{both[1].replace(both[2], '')}.{both[3]}")}
    values = {mark: notation.parse(digits) for mark, notation in _NOTATIONS.items()}
    return {mark: value for mark, value in values.items() if value is not None}


@dataclass(frozen=True)
class Habit:
    """Counts of the numbers in a text that can be read in one way only."""

    decimal_mark: Counter[str]
    """By the decimal mark that they have or imply."""
    groups_with: Counter[str]
    """By the mark, or the space, between their thousands."""
    three_places: Counter[str]
    """Those like 0.802, by their mark."""
    is_japanese: bool

    @classmethod
    def of(cls, texts: Iterable[str]) -> Habit:
        marks, groups, three_places = Counter[str](), Counter[str](), Counter[str]()
        is_japanese = False
        for written in texts:
            text = _NUMBERING.sub("", written.translate(HALF_WIDTH))
            is_japanese = is_japanese or bool(_KANA.search(text))
            groups[" "] += len(_SPACED.findall(text))
            for digits in _WITH_A_MARK.findall(text):
                if len(readings := readings_by_mark(digits)) == 1:
                    [mark] = readings
                    marks[mark] += 1
                    groups[_OTHER[mark]] += _OTHER[mark] in digits
                    three_places[mark] += digits[-4:-3] == mark
        return cls(marks, groups, three_places, is_japanese)

    @property
    def usual_mark(self) -> str | None:
        """The decimal mark of nearly all the numbers, if they are enough to go by."""
        for mark, count in self.decimal_mark.items():
            if count >= 3 and self.decimal_mark[_OTHER[mark]] <= _STRAY * count:
                return mark
        return None


def decimal_mark(digits: str, page: Habit, document: Habit) -> str | None:
    """The decimal mark of a number like 1.636, or None if it is open."""
    written = digits[-4]
    other = _OTHER[written]
    as_thousands, as_decimal = page.groups_with[written], page.three_places[written]
    if document.is_japanese and not page.groups_with["."]:
        return "."
    if as_thousands >= 3 and not as_decimal and not page.groups_with[other]:
        return other
    if as_decimal >= 3 and not as_thousands and not page.three_places[other]:
        return written
    if written == "." and not as_decimal and document.usual_mark != ",":
        is_doubtful = digits.endswith("00") or document.groups_with["."]  # "6.000 tons"
        if is_doubtful and page.usual_mark != ",":
            return None
    if (usual := document.usual_mark) and not page.groups_with[usual]:
        against = page.decimal_mark[_OTHER[usual]]
        if against <= max(1, _STRAY * page.decimal_mark[usual]):
            return usual
    # Where a document mixes them, tables are pasted in from many sources: ask much of the page.
    if (mark := page.usual_mark) and page.groups_with[_OTHER[mark]] >= 2:
        return mark
    if written == "," and not page.decimal_mark[","]:  # English text, with nothing against it
        is_rare = document.decimal_mark[","] <= document.decimal_mark["."] / 4
        against = document.three_places[","] + document.groups_with["."]
        return "." if is_rare or document.groups_with[","] > 4 * against else None
    return None
