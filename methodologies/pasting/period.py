"""Compares the years of a table with the calculation's period, and offers to follow them."""

from __future__ import annotations

from dataclasses import dataclass, replace

from django.utils.translation import gettext as _

from methodologies.engine.core.header import FIRST_YEARS, Header
from methodologies.engine.core.limits import MAX_YEARS
from methodologies.pasting.reading import Reading


@dataclass(frozen=True)
class Period:
    header: Header
    is_stated: bool
    """Whether the number of years was entered. A new draft has 1, which says nothing."""

    def for_years(self, years: list[int], reading: Reading) -> Header:
        """The period for figures of these calendar years, given in ascending order."""
        now = self.header
        kept = now if now.first_year else replace(now, first_year=years[0])
        assert kept.first_year
        first = years[0] if self._is_set or not now.first_year else kept.first_year
        followed = replace(now, first_year=first, years=years[-1] - first + 1)
        if not FIRST_YEARS[0] <= first <= FIRST_YEARS[1]:
            return now
        is_inside = kept.first_year <= years[0] and years[-1] < kept.first_year + kept.years
        if self._is_set and is_inside and (len(years) < 3 or len(years) <= years[-1] - years[0]):
            return kept  # milestones need not cover the period
        # One year from a stated first year may be meant, or may be what a new draft began with.
        is_in_doubt = bool(now.first_year and self.is_stated and now.years == 1)
        return self._choose(kept, followed, reading, is_in_doubt)

    def for_count(self, count: int, reading: Reading, *, may_shorten: bool) -> Header:
        """The period for figures that reach its year `count`."""
        if count < self.header.years and not may_shorten:
            return self.header
        return self._choose(self.header, replace(self.header, years=count), reading, False)

    @property
    def _is_set(self) -> bool:
        return self.header.years > 1

    def _choose(self, kept: Header, followed: Header, reading: Reading, in_doubt: bool) -> Header:
        if kept == followed or not 1 <= followed.years <= MAX_YEARS:
            return kept
        options = {
            "follow": _("%(years)s, as pasted") % {"years": period_name(followed)},
            "keep": _("%(years)s, as now") % {"years": period_name(kept)},
        }
        preselected = "" if in_doubt else "keep" if self._is_set else "follow"
        question = _("Which period does the calculation cover?")
        answer = reading.ask("period", question, options, preselected)
        return kept if answer == "keep" else followed


def period_name(header: Header) -> str:
    return str(header.years_name(1, header.years))
