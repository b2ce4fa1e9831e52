"""Scores figures by how closely a list of phrases stands to each."""

from __future__ import annotations

from collections.abc import Sequence
from math import log
from typing import Any

import numpy as np
from numpy.typing import NDArray

from methodologies.studies.layout import Floats
from methodologies.studies.wanted import Phrase
from methodologies.studies.word_index import Ints, WordIndex, length_in_words

# The closeness of a phrase, by where it stands. Beside the figure it is 1.
_IN_PASSAGE, _IN_HEADING, _IN_TITLE, _IN_TEXT_ABOVE, _ON_PAGE = 0.5, 0.9, 0.55, 0.3, 0.1
_NEAR, _ABOVE, _PAGE = 6, 100, 300
"""Distances in words, over which closeness fades."""
_SHORT = 5000
"""A document with fewer tokens cannot show that a word is common."""
_FURTHER_PHRASES = (1, 0.5, 0.25)
"""What the best, second and third phrase count."""


class Surroundings:
    """The words around some rows of a `FigureIndex`."""

    def __init__(self, words: WordIndex, rows: NDArray[Any]) -> None:
        self._words = words
        self._place = rows["place"].astype(np.intp)
        self._own = rows["own"].T.astype(np.intp)
        # Many figures share a title or a column, so each of those is looked at once.
        spans = np.concatenate([rows["title"][:, None], rows["headings"]], axis=1).astype(np.int64)
        packed, at = np.unique((spans[..., 0] << 32 | spans[..., 1]).T, return_inverse=True)
        self._headings = packed >> 32, packed & 0xFFFFFFFF
        self._heading_at = at.reshape(spans.shape[1], -1)

    def relevance(self, phrases: Sequence[Phrase]) -> Floats:
        """About 1 for one telling phrase beside the figure. Longer and rarer ones tell more."""
        best = np.zeros((len(_FURTHER_PHRASES), len(self._place)))
        taken = np.zeros(len(self._words.tokens), bool)
        for phrase in sorted(phrases, key=len, reverse=True):
            every = self._words.find(phrase)
            covered = every[:, None] + np.arange(len(phrase))
            # "trip length" adds nothing inside "average trip length"
            if not len(found := every[~taken[covered].any(axis=1)]):
                continue
            taken[covered] = True
            rarity = min(log(1 + max(len(taken), _SHORT) / len(every)) / 7, 1)
            weight = min(0.7 + 0.25 * length_in_words(phrase), 1.45) * (0.4 + 0.6 * rarity)
            score = weight * np.maximum.reduce(
                [
                    self._in_passage(found, len(phrase)),
                    self._in_headings(found, _IN_TITLE),
                    self._in_text_around(found),
                ]
            )
            for rank in best:
                rank[:], score = np.maximum(rank, score), np.minimum(rank, score)
        return np.array(_FURTHER_PHRASES) @ best

    def closeness(self, phrases: Sequence[Phrase], *, headings: bool = True) -> Floats:
        """That of the closest phrase in the figure's own passage, or in its headings and title."""
        found = self._words.find_any(phrases)
        if not len(found):
            return np.zeros(len(self._place))
        own = self._in_passage(found, 1)
        return np.maximum(own, self._in_headings(found, _IN_HEADING)) if headings else own

    def is_followed_by(self, phrases: Sequence[Phrase]) -> NDArray[np.bool_]:
        return np.isin(self._place, self._words.find_any(phrases))

    def _neighbours(self, found: Ints) -> tuple[Ints, Ints]:
        """The last of `found` before each figure, and the next. At an end, both are the same."""
        at = np.searchsorted(found, self._place)
        return found[np.maximum(at - 1, 0)], found[np.minimum(at, len(found) - 1)]

    def _in_passage(self, found: Ints, size: int) -> Floats:
        position, (start, end), place = self._words.words_before, self._own, self._place
        before, after = self._neighbours(found)
        behind = np.abs(position[place] - position[before + size])
        ahead = 2 * (position[after] - position[place])  # a name usually precedes its figure
        gap = np.minimum(
            np.where((start <= before) & (before < place), behind, np.inf),
            np.where((place <= after) & (after < end), ahead, np.inf),
        )
        return np.where(gap < np.inf, _IN_PASSAGE + (1 - _IN_PASSAGE) / (1 + (gap / _NEAR) ** 2), 0)

    def _in_headings(self, found: Ints, in_title: float) -> Floats:
        first, last = (np.searchsorted(found, edge) for edge in self._headings)
        title, *heading = (last > first)[self._heading_at]
        closeness: Floats = np.maximum(in_title * title, _IN_HEADING * np.any(heading, axis=0))
        return closeness

    def _in_text_around(self, found: Ints) -> Floats:
        position = self._words.words_before
        behind, ahead = (position[self._place] - position[at] for at in self._neighbours(found))
        above = _IN_TEXT_ABOVE * (1 - behind / _ABOVE) * (behind > 0)
        is_on_page = np.minimum(np.abs(behind), np.abs(ahead)) < _PAGE
        closeness: Floats = np.maximum(above, _ON_PAGE * is_on_page)
        return closeness
