"""The country box, in which a country is typed by its name in either language, or by its code."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cache

from django.utils import translation
from django.utils.html import format_html_join
from django.utils.safestring import SafeString

from methodologies.engine.core.header import COUNTRY
from methodologies.factors.display import searchable

LANGUAGES = ("en", "ja")


@cache
def _names(language: str) -> Mapping[str, str]:
    assert COUNTRY.options
    with translation.override(language):
        return {code: str(name) for code, name in COUNTRY.options().items()}


@cache
def _codes() -> Mapping[str, str]:
    names = (pair for language in LANGUAGES for pair in _names(language).items())
    return {searchable(text): code for code, name in names for text in (code, name)}


def country_code(typed: str) -> str:
    """Text that names no country is returned unchanged."""
    return _codes().get(searchable(typed.strip()), typed)


def country_name(code: str) -> str:
    """Text that is no code is returned unchanged."""
    return _names(translation.get_language()).get(code, code)


@cache
def country_options(language: str) -> SafeString:
    """The options of a datalist. A browser also searches their labels: the other name and code."""
    others = _names(next(each for each in LANGUAGES if each != language))
    lines = ((name, others[code], code) for code, name in _names(language).items())
    return format_html_join("", '<option value="{}" label="{} ({})"></option>', lines)
