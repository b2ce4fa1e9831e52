"""Ranks a study's figures for one input, by their words, unit, size and recurrence.

index = FigureIndex.of(pages)
suggest(index, wanted_by(sheet)["modes.share"])
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from itertools import islice
from typing import Any

import numpy as np
from django.utils.translation import gettext_lazy as _
from numpy.typing import NDArray

from methodologies.engine.core import units
from methodologies.engine.core.limits import MAX_QUOTE
from methodologies.engine.core.results import TOTAL_UNIT
from methodologies.studies.figure_index import FigureIndex
from methodologies.studies.layout import Floats
from methodologies.studies.relevance import Surroundings
from methodologies.studies.unit_fit import COUNTS, Fit, fit, may_be_daily
from methodologies.studies.wanted import Wanted, Words
from methodologies.studies.word_index import Ints

MAX_SUGGESTIONS = 5

# Points. A fitting unit gives up to 3.
_FOR_WORDS, _AGAINST_WORDS, _FOR_SCENARIO, _AGAINST_SCENARIO = 4.0, 2.5, 0.8, 3.0
_UNUSUAL, _PER_TENFOLD, _AMBIGUOUS, _NO_PERIOD, _BARE_DIGIT = 0.8, 1.5, 0.5, 1.2, 2.0
_RECURRING, _CROWDED, _BESIDE_THE_BEST, _SAME_TABLE, _A_WHOLE = 0.7, 0.5, 1.2, 1.0, 2.0
_COUNTED = 4.0
_LEAST = 2.8
"""A figure with fewer points is not offered."""
_FEW = 6
"""A table with more fitting figures than this is more likely workings than a statement."""

_PERIODS = (units.YEAR, units.DAY, "")
_PERIOD_WORDS = (
    _("annual, annually, yearly, per year, per annum, year"),
    _("daily, per day, weekday, AADT"),
    _("total, cumulative, over the period, lifetime"),
)


@dataclass(frozen=True)
class Suggestion:
    page: int
    quote: str
    """Its sentence or table row, as a citation holds it."""
    label: str
    """What names its row, where the page's text has that apart from `quote`. To show only."""
    value: float
    unit: str
    start: int
    end: int
    """The number's offsets in the page's text."""
    is_certain: bool
    """False if the number has two readings, or its unit or period was inferred. Ask then."""


def suggest(index: FigureIndex, wanted: Wanted) -> list[Suggestion]:
    """The likeliest figures, best first and each value once."""
    return list(islice(_Ranking(index, wanted).suggestions(), MAX_SUGGESTIONS))


@cache
def _period_words() -> list[Words]:
    return [Words.of(each) for each in _PERIOD_WORDS]


class _Ranking:
    def __init__(self, index: FigureIndex, wanted: Wanted) -> None:
        self.index, self.wanted = index, wanted
        kinds = tuple(wanted.typical)
        self.fits = [fit(unit, kinds, period) for unit in index.units for period in _PERIODS]
        fitting = np.array([each is not None for each in self.fits[:: len(_PERIODS)]], bool)
        self.has_unit = np.array([bool(unit.amount) for unit in index.units], bool)
        rows = index.rows[fitting[index.rows["unit"]] & (index.rows["value"] > 0)]
        self.rows = rows[self._may_be_offered(rows)]

    def suggestions(self) -> Iterator[Suggestion]:
        if not len(self.rows):
            return
        around = Surroundings(self.index.words, self.rows)
        periods, support = self._periods(around)
        fit_at = self.rows["unit"] * len(_PERIODS) + periods
        sizes = self._sizes(fit_at)
        lacks_period = np.array([bool(f and f.lacks_period) for f in self.fits])[fit_at]
        points = self._own_points(around, fit_at, sizes) - _NO_PERIOD * lacks_period * (1 - support)
        likely = np.flatnonzero(points >= _LEAST)
        if not len(likely):
            return
        seen: set[float] = set()
        for at in likely[self._order(self.rows[likely], sizes[likely], points[likely])]:
            found = self.fits[fit_at[at]]
            assert found
            suggestion = _suggestion(self.index, self.rows[at], found)
            if seen.isdisjoint(values := (suggestion.value, _rounded(sizes[at]))):
                seen.update(values)
                yield suggestion

    def _may_be_offered(self, rows: NDArray[Any]) -> NDArray[np.bool_]:
        """A quick first cut: a figure with no unit needs one of the input's words near it."""
        found = self.index.words.find_any(self.wanted.words.favoured)
        first, last = (np.searchsorted(found, rows["place"] + reach) for reach in (-300, 100))
        is_near = last > first
        offered: NDArray[np.bool_] = is_near | self.has_unit[rows["unit"]]
        return offered

    def _sizes(self, fit_at: Ints) -> Floats:
        """Each figure in the unit of its typical range."""
        scales = [each.factor * each.to_kind if each else 1 for each in self.fits]
        sizes: Floats = self.rows["value"] * np.array(scales)[fit_at]
        return sizes

    def _tenfolds_off(self, fit_at: Ints) -> Floats:
        """How far each figure is outside the typical range, in powers of ten."""
        ranges = [self.wanted.typical[each.kind] if each else (1, 1) for each in self.fits]
        low, high = np.log10(np.maximum(ranges, 1e-9))[fit_at].T
        size = np.log10(self._sizes(fit_at))
        off: Floats = np.maximum(np.maximum(low - size, size - high), 0)
        return off

    def _periods(self, around: Surroundings) -> tuple[Ints, Floats]:
        """Which of `_PERIODS` to take if a figure states none, and how close a word for it is."""
        is_daily, is_total = may_be_daily(self.wanted.unit), TOTAL_UNIT in self.wanted.typical
        if not units.is_yearly_amount(self.wanted.unit):
            return np.zeros(len(self.rows), np.intp), np.zeros(len(self.rows))
        # A word in the figure's own row or sentence outranks one above it.
        yearly, daily, total = (
            (around.closeness(each.favoured) + around.closeness(each.favoured, headings=False)) / 2
            for each in _period_words()
        )
        as_yearly = self.rows["unit"] * len(_PERIODS)
        fits_a_day = self._tenfolds_off(as_yearly + 1) < self._tenfolds_off(as_yearly)
        by_day = ((daily > yearly) | (fits_a_day & (yearly == 0))) & is_daily
        periods = np.select([by_day, (total > yearly) & is_total], [1, 2], 0)
        return periods, np.minimum(2 * np.choose(periods, [yearly, daily, total]), 0.8)

    def _own_points(self, around: Surroundings, fit_at: Ints, sizes: Floats) -> Floats:
        wanted, off = self.wanted, self._tenfolds_off(fit_at)
        points = (
            np.array([each.points if each else -np.inf for each in self.fits])[fit_at]
            + _FOR_WORDS * around.relevance(wanted.words.favoured)
            - _AGAINST_WORDS * around.closeness(wanted.words.opposed)
            + _FOR_SCENARIO * around.closeness(wanted.scenario.favoured)
            - _AGAINST_SCENARIO * around.closeness(wanted.scenario.opposed)
            - _UNUSUAL * (off > 0)
            - _PER_TENFOLD * off
            - _AMBIGUOUS * self.rows["is_ambiguous"]
        )
        has_unit = self.has_unit[self.rows["unit"]]
        points -= _BARE_DIGIT * (~has_unit & (np.diff(self.rows["number"])[:, 0] == 1))
        is_count = np.array([unit.before_a_noun for unit in self.index.units])[self.rows["unit"]]
        if wanted.unit in COUNTS:  # "300 buses"
            points += _COUNTED * (is_count & around.is_followed_by(wanted.words.favoured))
        is_refused = (sizes > (wanted.maximum or np.inf)) | (wanted.whole & (sizes % 1 > 0))
        is_refused |= wanted.makes_a_whole & (sizes == 100)  # the table's total
        return np.where(is_refused, -np.inf, points)

    def _order(self, rows: NDArray[Any], sizes: Floats, points: Floats) -> Ints:
        """The best first, after adding the points that depend on the other likely figures."""
        groups = rows["page"].astype(np.int64) << 32 | rows["group"]
        group_at, group_sizes = np.unique(groups, return_inverse=True, return_counts=True)[1:]
        value_at = np.unique(np.log(sizes).round(6), return_inverse=True)[1]
        # A value recurs once for each page, and counts as much as it is likely there.
        on_page, at = np.unique(value_at << 16 | rows["page"], return_inverse=True)
        weights = np.zeros(len(on_page))
        np.maximum.at(weights, at, np.exp((points - points.max()) / 2))
        support = np.bincount(on_page >> 16, weights)[value_at] - weights[at]
        crowding = np.log(np.maximum(group_sizes[group_at] / _FEW, 1))
        points = points + _RECURRING * np.log2(1 + support) - _CROWDED * crowding
        is_whole = (np.abs(np.bincount(group_at, sizes) - 100) <= 1) & self.wanted.makes_a_whole
        points += _A_WHOLE * is_whole[group_at]
        is_a_set = (group_sizes <= _FEW) & self.wanted.has_several | is_whole
        if is_a_set[best := group_at[points.argmax()]]:
            points += _BESIDE_THE_BEST * (group_at == best)
        # One long table must not take all the places: each further figure of it counts less.
        by_group = np.lexsort((-points, group_at))
        rank = np.arange(len(points)) - (np.cumsum(group_sizes) - group_sizes)[group_at[by_group]]
        points[by_group] -= _SAME_TABLE * rank * ~is_a_set[group_at[by_group]]
        return np.argsort(-points, kind="stable")


def _rounded(value: float) -> float:
    """Drop the binary noise of a conversion."""
    return float(f"{value:.12g}")


def _suggestion(index: FigureIndex, row: Any, found: Fit) -> Suggestion:
    page, (start, end) = int(row["page"]), row["number"].tolist()
    quote = _quote(index.texts[page], row["quote"].tolist(), start, end)
    value = _rounded(row["value"] * found.factor)
    is_certain = found.is_stated and not row["is_ambiguous"]
    label = _on_one_line(index.texts[page][slice(*row["label"])])[:MAX_QUOTE]
    return Suggestion(page, quote, label, value, found.unit, start, end, is_certain)


def _quote(text: str, passage: list[int], start: int, end: int) -> str:
    """The passage on one line, cut between words around the number if it is too long."""
    first, last = passage
    if last - first > MAX_QUOTE:
        left = max(first, min(start - MAX_QUOTE * 2 // 3, last - MAX_QUOTE))
        right = min(last, left + MAX_QUOTE)
        while first < left < start and _is_joined(text, left):
            left += 1
        while end < right < last and _is_joined(text, right):
            right -= 1
        first, last = left, right
    return _on_one_line(text[first:last])


def _on_one_line(text: str) -> str:
    lines = text.strip().split("\n")
    quote = lines[0]
    for line in lines[1:]:
        is_japanese = quote[-1:] > "\u3000" and line[:1] > "\u3000" and not line[0].isdigit()
        quote += line if is_japanese else f" {line}"
    return " ".join(quote.split())


def _is_joined(text: str, at: int) -> bool:
    return not any(each.isspace() or each in "、。" for each in text[at - 1 : at + 1])
