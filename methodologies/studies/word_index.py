"""Finds every place of a phrase in a document, without scanning its text.

A token is a word of Latin script or one Japanese character. Numbers and filler words are left out,
and case, character width, plurals and line breaks make no difference.
"""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property, lru_cache
from unicodedata import normalize

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.intp]

_TOKEN = re.compile(
    r"[A-Za-zÀ-ɏＡ-Ｚａ-ｚ][A-Za-zÀ-ɏＡ-Ｚａ-ｚ₂₄]*(?:[24２４](?!\d))?|[ｦ-ﾝ][ﾞﾟ]?|[々ぁ-ヺー一-鿿⺀-⿕]"
)
_FILLERS = frozenset(
    [
        "a",
        "an",
        "the",
        "of",
        "and",
        "or",
        "is",
        "are",
        "was",
        "be",
        "been",
        "will",
        "to",
        "in",
        "on",
        "at",
        "by",
        "for",
        "as",
        "の",
    ]
)
_JAPANESE_LENGTH = 0.4
"""A Japanese character's length, in words."""


@lru_cache(maxsize=65536)
def _stem(written: str) -> str:
    word = normalize("NFKC", written).casefold()
    if word in _FILLERS:
        return ""
    word = re.sub(r"(?<=[a-z]{2})ies$", "y", word.replace("iz", "is"))
    return re.sub(r"(?<=[a-z]{2}[a-rtv-z])s$|(?<=bus|gas)es$|(?<=ss)es$", "", word)


def tokens_of(text: str) -> list[tuple[int, str]]:
    """Each token, after its offset in `text`."""
    return [(each.start(), stem) for each in _TOKEN.finditer(text) if (stem := _stem(each[0]))]


def length_in_words(tokens: Iterable[str]) -> float:
    return sum(_JAPANESE_LENGTH if token > "\u3000" else 1 for token in tokens)


@dataclass(frozen=True)
class WordIndex:
    vocabulary: dict[str, int]
    """Each token's id, counted from 0 in this order."""
    tokens: NDArray[np.int32]
    """The id of each token of the document. A token's place is its index here."""

    def find(self, phrase: tuple[str, ...]) -> Ints:
        """The places at which the phrase starts, in order."""
        ids = [self.vocabulary.get(token, -1) for token in phrase]
        if -1 in ids:
            return np.zeros(0, np.intp)
        places, bounds = self._postings
        found = places[bounds[ids[0]] : bounds[ids[0] + 1]]
        found = found[found <= len(self.tokens) - len(ids)]
        for step, token in enumerate(ids[1:], start=1):
            found = found[self.tokens[found + step] == token]
        return found

    def find_any(self, phrases: Iterable[tuple[str, ...]]) -> Ints:
        return np.sort(np.concatenate([np.zeros(0, np.intp), *map(self.find, phrases)]))

    @cached_property
    def words_before(self) -> NDArray[np.float64]:
        """The length in words of the text before each place, and of the whole."""
        lengths = np.array([length_in_words([token]) for token in self.vocabulary])
        return np.append(0, np.cumsum(lengths[self.tokens]))

    @cached_property
    def _postings(self) -> tuple[Ints, Ints]:
        counts = np.bincount(self.tokens, minlength=len(self.vocabulary))
        return np.argsort(self.tokens, kind="stable"), np.append(0, np.cumsum(counts))
