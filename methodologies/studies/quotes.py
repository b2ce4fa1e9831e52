"""Finds a quote on a page, whatever its line breaks, spacing and character width."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator, Sequence
from functools import cache

from methodologies.studies.figures import FOOTNOTE, Figure

_ALIKE = str.maketrans("‐‑‒–—−‘’“”〜˒", "------''\"\"~,", "\x02\xad\u200b\ufeff\ufffe")
_OPTIONAL = re.compile(rf"{FOOTNOTE.pattern}|(?<=[a-z])-(?=\n)")
"""What a person leaves out of a quote: a footnote mark, or the hyphen that breaks a word."""
_DIGIT = re.compile(r"\d")


@cache
def _folded(character: str) -> str:
    return "".join(unicodedata.normalize("NFKD", character.translate(_ALIKE)).split()).translate(
        _ALIKE
    )


class QuoteFinder:
    """One page's text, prepared for many quotes. `figures` are that page's."""

    def __init__(self, text: str, figures: Sequence[Figure]) -> None:
        self._text, self._figures = text, figures
        optional = {at for found in _OPTIONAL.finditer(text) for at in range(*found.span())}
        self._versions = [self._version(set()), *([self._version(optional)] if optional else [])]

    def _version(self, skipped: set[int]) -> tuple[str, list[int]]:
        """The folded text, and where in the page each of its characters comes from."""
        parts = [(at, _folded(each)) for at, each in enumerate(self._text) if at not in skipped]
        return "".join(part for _at, part in parts), [at for at, part in parts for _each in part]

    def spans(self, quote: str) -> Iterator[tuple[int, int]]:
        """Each place of the quote, unless it starts or ends inside a number."""
        if not (wanted := "".join(map(_folded, quote))):
            return
        for text, places in self._versions:
            at = -1
            while (at := text.find(wanted, at + 1)) >= 0:
                start, end = places[at], places[at + len(wanted) - 1] + 1
                if not (self._splits_a_number(start) or self._splits_a_number(end)):
                    yield start, end

    def figures_in(self, start: int, end: int) -> list[Figure]:
        """Those whose digits are in the span. A sign or a number word may be outside it."""
        return [
            each
            for each in self._figures
            if _DIGIT.search(self._text, max(each.start, start), min(each.end, end))
        ]

    def _splits_a_number(self, at: int) -> bool:
        text = self._text
        if at and re.fullmatch(r"\d\d", text[at - 1 : at + 1]):
            return True
        return any(
            _DIGIT.search(text, each.start, at) and _DIGIT.search(text, at, each.end)
            for each in self._figures
            if each.start < at < each.end
            if each.value is not None or " " not in text[at - 1 : at + 1]  # "Line 2 150 km"
        )
