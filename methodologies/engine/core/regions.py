"""Maps the rows of a factor table to the countries for which they were published."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from methodologies.engine.core.countries import WORLD, countries_in


@dataclass(frozen=True, eq=False)
class Regions:
    """The rule that assigns countries to a table's rows.

    `places` gives the countries of each name that may stand in the text column `column`.

    A name may also be a run of words in a key, as `africa` is in `dry_forest_africa`. A row that
    has no such name is for the countries of `otherwise`.
    """

    column: str
    places: Mapping[str, frozenset[str]]
    otherwise: frozenset[str] = WORLD

    @classmethod
    def only(cls, *places: str) -> Regions:
        """The regions of a table whose rows all belong to one country or region."""
        return cls("key", {}, countries_in(*places))

    @cached_property
    def _names(self) -> re.Pattern[str]:
        longest_first = sorted(self.places, key=len, reverse=True)
        return re.compile(f"(?<![^_])(?:{'|'.join(map(re.escape, longest_first))})(?![^_])")

    def countries(self, row: Mapping[str, object]) -> frozenset[str]:
        named = self._names.findall(str(row[self.column])) if self.places else []
        return frozenset().union(*(self.places[name] for name in named)) or self.otherwise

    def is_foreign(self, row: Mapping[str, object], country: str) -> bool:
        return bool(country) and country not in self.countries(row)

    def distance(self, row: Mapping[str, object], country: str) -> int:
        """A sort key: the country's own rows, ever wider regions, the world, then foreign rows."""
        countries = self.countries(row)
        return len(countries) if country in countries else len(WORLD) + 1


EVERYWHERE = Regions("key", {})
BY_COUNTRY = Regions("key", {code.lower(): countries_in(code) for code in WORLD})
"""For a table whose keys are ISO codes in lower case. Its rows take the countries' CLDR names."""
