"""Resolves the key cells of an uploaded table to row keys."""

import re
from collections.abc import Mapping
from functools import cached_property

from django.utils import translation
from django_countries import countries

from methodologies.engine.core.countries import WORLD, country_names
from methodologies.engine.core.regions import BY_COUNTRY
from methodologies.engine.core.tables import Edition
from methodologies.factors.display import searchable
from methodologies.factors.files.headers import fold


def _plain(name: str) -> str:
    return re.sub(r"[\W_]", "", searchable(name))


def is_unknown_country(current: Edition, key: str) -> bool:
    """Whether a new key of a table by country has the form of a country's code, but is none."""
    is_code = current.table.regions is BY_COUNTRY and re.fullmatch("[a-z]{2}", key) is not None
    return (
        is_code and key not in current.by_key and key.upper() not in {*WORLD, *countries.countries}
    )


class Keys:
    """Resolves keys. A table by country also accepts a country's name or three-letter code."""

    def __init__(self, current: Edition) -> None:
        self._current = current
        self.matched: dict[str, str] = {}
        """The resolved key of each cell that held a name or a code instead of a key."""

    def of(self, text: str) -> str:
        key = fold(text)
        if key in self._current.by_key or not (country := self._countries.get(_plain(text))):
            return key
        self.matched[text] = country
        return country

    @cached_property
    def _countries(self) -> Mapping[str, str]:
        if self._current.table.regions is not BY_COUNTRY:
            return {}
        names = [(str(countries.alpha3(code)), code) for code in countries.countries]
        for language in ("en", "ja"):
            with translation.override(language):
                names += [(name, code) for code, name in (*countries, *country_names().items())]
            names += [(str(row[f"name_{language}"]), str(row["key"])) for row in self._current.rows]
        codes: dict[str, set[str]] = {}
        for name, code in names:
            codes.setdefault(_plain(name), set()).add(code.lower())
        # "Congo" alone is the usual name of two countries.
        return {
            name: found.pop()
            for name, found in codes.items()
            if name not in ("", "congo", "コンゴ") and len(found) == 1
        }
