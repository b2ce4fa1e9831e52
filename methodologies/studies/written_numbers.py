"""Finds the numbers in a page's text, each with its sign, exponent and number word."""

from __future__ import annotations

import re
from collections.abc import Iterator
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from methodologies.engine.core.numerals import HALF_WIDTH, KANJI, parse_numeral
from methodologies.engine.core.unit_words import MULTIPLIERS
from methodologies.studies.habits import DIGITS, Habit, decimal_mark, readings_by_mark

SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_NARROW = HALF_WIDTH | str.maketrans("‐‑（）～〜", "--()~~")
_LOWERED = str.maketrans(SUPERSCRIPTS + "⁻⁺", "0123456789-+", "^()")
_WORDS = {word: size for word, size in MULTIPLIERS.items() if word.isascii()} | {"trillion": 10**12}
_KANJI = f"[{''.join(KANJI)}]+(?![葉貨歳全博一])"
_MAX_DIGITS = 40

_START = re.compile(rf"(?<![^\s(=<>~±-])\.[0-9]+(?![.,]?[0-9])|{DIGITS}")
_IN_A_NAME = re.compile(r"(?:[A-Za-z_]|\^-?)\Z")  # CO2, m3, ha^-1
_CODES = r"\b(?:Rs\.?|Rp|Tk|INR|USD|JPY|EUR|VND|IDR|PHP|BDT)"
_CURRENCY = re.compile(rf"(?:{_CODES}|[$€£¥￥₹]) ?\Z")
_PREFIX = re.compile(rf"(?:{_CODES}|\bFY|[\d ]x)\Z")
_SPACED = re.compile(r"[1-9]\d{0,2}(?:[ '’]\d{3}){1,5}(?:[.,]\d+)?(?![.,]?\d| \d)")
_WRAPPED = re.compile(
    r"[1-9]\d{0,2}(?:,\d{3})*,(?:\d\d\n\d(?=[\t\n]|$)|\d\n\d\d(?=[\t\n]|$)|\n0\d\d\b(?:,\d{3})*)"
)
_POWER = rf"[⁻⁺]?[{SUPERSCRIPTS}]{{1,2}}(?![{SUPERSCRIPTS}])|\^\(?[-+]?[0-9]{{1,2}}\)?"
_EXPONENT = re.compile(rf"[eE]([-+]?[0-9]{{1,2}})(?![0-9A-Za-z])| ?[×xX*·✕] ?10 ?({_POWER})")
_OWN_POWER = re.compile(_POWER)
_WORD = re.compile(rf"(?ai)[ \n-]?({'|'.join(_WORDS)})(?![a-z])")
_LETTERS = {"K": 10**3, "M": 10**6, "B": 10**9}
_LETTER = re.compile(r"(?ai) ?([kmb])(?![\w²³/])")
_KANJI_WORDS = re.compile(
    rf"[ \n]?({_KANJI})((?: ?[0-9][0-9,]* ?{_KANJI}){{0,3}}(?:[0-9]+(?:,[0-9]{{3}})?(?![0-9.,]))?)"
)
_MINUS = re.compile(r"(?:[△▲] ?|マイナス\s?|\bminus |(?<![0-9A-Za-z%)/.°-])(?<![0-9%] )-)\Z")
_RANGE = re.compile(r" ?[-~] ?| to | and | or |から")
_PROSE = 25
"""A line with fewer characters, or with a tab, is taken for part of a table."""


class Written(NamedTuple):
    start: int
    end: int
    readings: tuple[Decimal, ...]
    """One value, or several if the document leaves it open, or none if it is malformed."""
    word: int = 1
    """The multiplier of its number word, which is in the readings."""
    unit_at: int = 0
    """Where its unit would stand: at `end`, or after the range that it opens."""


def find_numbers(written: str, document: Habit) -> list[Written]:
    text = written.translate(_NARROW)
    numbers = list(_Scanner(text, Habit.of([text]), document).numbers())
    for at, (first, last) in enumerate(pairwise(numbers)):
        is_year = re.fullmatch(r"(19|20)\d\d", text[first.start : first.end])
        if _RANGE.fullmatch(text, first.end, last.start) and first.word == 1 and not is_year:
            numbers[at] = _opening(first, last)
    return numbers


def runs_on(text: str, at: int) -> bool:
    """Whether the line that ends at `at` is running text, which goes on in the next."""
    line = text[max(at - 300, 0) : at].rpartition("\n")[2]
    return len(line) >= _PROSE and "\t" not in line


def _opening(first: Written, last: Written) -> Written:
    """The first number of a range shares the word and unit of the last: 0.5-1 billion years."""
    if not (first.readings and last.readings and first.readings[0] < last.readings[0]):
        return first
    if first.readings[0] * last.word < last.readings[0]:
        readings = tuple(each * last.word for each in first.readings)
        return first._replace(readings=readings, word=last.word, unit_at=last.end)
    return first if last.word > 1 else first._replace(unit_at=last.end)


class _Scanner(NamedTuple):
    text: str
    page: Habit
    document: Habit

    def numbers(self) -> Iterator[Written]:
        at = 0
        while found := _START.search(self.text, at):
            start, at = found.span()
            before = self.text[max(start - 12, 0) : start]
            if at - start > _MAX_DIGITS or (
                _IN_A_NAME.search(before) and not _PREFIX.search(before)
            ):
                continue
            if _is_list(found[0]):
                for item in re.compile("[0-9]+").finditer(self.text, start, at):
                    yield Written(*item.span(), (Decimal(item[0]),), unit_at=item.end())
                continue
            at, readings = self._digits(found)
            if not readings and "," not in found[0]:  # a date, or a section such as 2.5.1
                continue
            at, readings = self._exponent(start, at, readings)
            at, readings, word = self._word(start, at, readings)
            start, at, readings = self._sign(start, at, readings)
            yield Written(start, at, readings, word, at)

    def _digits(self, found: re.Match[str]) -> tuple[int, tuple[Decimal, ...]]:
        start, end = found.span()
        if (wrapped := _WRAPPED.match(self.text, start)) and self.document.usual_mark != ",":
            whole = Decimal(re.sub("[,\n]", "", wrapped[0]))
            if self.document.usual_mark == "." or ",\n" in wrapped[0]:
                return wrapped.end(), (whole,)
        if (spaced := _SPACED.match(self.text, start)) and (readings := self._spaced(spaced)):
            return spaced.end(), readings
        by_mark = readings_by_mark(found[0])
        if len(set(by_mark.values())) < 2:
            return end, tuple(by_mark.values())[:1]
        written = found[0][-4]
        if (self.text[end : end + 1] == "%" and written == ".") or _EXPONENT.match(self.text, end):
            return end, (by_mark[written],)
        mark = decimal_mark(found[0], self.page, self.document)
        return end, (by_mark[mark],) if mark else tuple(by_mark.values())

    def _spaced(self, found: re.Match[str]) -> tuple[Decimal, ...]:
        """The readings of 12 345, or none where it is two numbers, as in a tight table."""
        digits, start = found[0], found.start()
        if len(digits) > _MAX_DIGITS:
            return ()
        whole = Decimal(re.sub("[ '’]", "", digits).replace(",", "."))
        if re.search("['’]| 0", digits):
            return (whole,)
        if re.search(r"\d \Z", self.text[max(start - 2, 0) : start]) or re.search(
            r",\d{3}$", digits
        ):
            return ()
        spaces = self.document.groups_with[" "]
        if spaces >= 2 and spaces > self.document.groups_with[","] / 4:
            return (whole,)
        return (whole, *(Decimal(part.replace(",", ".")) for part in digits.split()))

    def _exponent(
        self, start: int, end: int, readings: tuple[Decimal, ...]
    ) -> tuple[int, tuple[Decimal, ...]]:
        if found := _EXPONENT.match(self.text, end):
            power = int((found[1] or found[2]).translate(_LOWERED))
            return found.end(), tuple(each.scaleb(power) for each in readings)
        if self.text[start:end] == "10" and (found := _OWN_POWER.match(self.text, end)):
            value = Decimal(1).scaleb(int(found[0].translate(_LOWERED)))
            may_be_a_footnote = found[0][0] in SUPERSCRIPTS
            return found.end(), (value, *readings) if may_be_a_footnote else (value,)
        return end, readings

    def _word(
        self, start: int, end: int, readings: tuple[Decimal, ...]
    ) -> tuple[int, tuple[Decimal, ...], int]:
        if self.text[end : end + 1] == "\n" and not runs_on(self.text, end):
            return end, readings, 1
        if found := _LETTER.match(self.text, end):
            size = _LETTERS[found[1].upper()]
            larger = tuple(each * size for each in readings)
            if _CURRENCY.search(self.text, max(start - 5, 0), start):
                return found.end(), larger, size
            if found[0] == "M":  # millions, or metres in capitals
                return found.end(), readings + larger, 1
        if found := _WORD.match(self.text, end):
            size = _WORDS[found[1].casefold()]
            return found.end(), tuple(each * size for each in readings), size
        if (found := _KANJI_WORDS.match(self.text, end)) and (
            word := parse_numeral("1" + found[1])
        ):
            if found[2] and (whole := parse_numeral(self.text[start : found.end()])):
                return found.end(), (whole,), int(word)  # 1億2,000万
            return found.end(1), tuple(each * word for each in readings), int(word)
        return end, readings, 1

    def _sign(
        self, start: int, end: int, readings: tuple[Decimal, ...]
    ) -> tuple[int, int, tuple[Decimal, ...]]:
        negative = tuple(-each for each in readings)
        if found := _MINUS.search(self.text, max(start - 8, 0), start):
            is_link = found[0] == "-" and self.text[found.start() - 1 : found.start()].isalpha()
            if not is_link or self.text[found.start() - 1] in "はがをで約":  # 表-3, but は-3
                return found.start(), end, negative
        around = (
            f"\n{self.text[max(start - 2, 0) : start]}"[-2:] + f"{self.text[end : end + 2]}\n"[:2]
        )
        if self.document.is_japanese or not re.fullmatch(r"[\t\n]\(\)[\t\n]", around):
            return start, end, readings
        # A whole cell in brackets: accounts write a loss so, but others a share, a year or a note.
        digits = self.text[start:end]
        if re.search(r"[.,]\d{3}", digits) and readings and readings[0] >= 1000 and "\t" in around:
            return start - 1, end + 1, negative
        if re.fullmatch(r"\d\d?|(19|20)\d\d", digits):
            return start, end, readings
        return start - 1, end + 1, readings + negative


def _is_list(digits: str) -> bool:
    """Whether commas part whole numbers: 1,2,3 or 2020,2025."""
    return bool(re.fullmatch(r"\d\d?(,\d\d?){2,}|(19|20)\d\d(,(19|20)\d\d)+", digits))
