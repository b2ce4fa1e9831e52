"""The country box, in which a country is typed by its name in either language, or by its code."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cache
from typing import Any

from django import forms
from django.utils import translation
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from methodologies.engine.core.countries import WORLD, country_names
from methodologies.engine.core.country_lookup import find_country
from methodologies.engine.core.text import excerpt
from methodologies.factors.display import searchable

LANGUAGES = ("en", "ja")


@cache
def _names(language: str) -> Mapping[str, str]:
    with translation.override(language):
        return country_names()


def country_code(typed: str) -> str:
    """Text that names no country is returned unchanged."""
    return find_country(searchable(typed.strip())) or typed


def unknown_country(typed: str) -> str:
    text = _("“%(text)s” is not in the list of countries. Choose one from the list.")
    return text % {"text": excerpt(typed)}


class CountryBox(forms.TextInput):
    """A text box with a datalist, which a browser searches without any script."""

    def format_value(self, value: Any) -> str:
        return country_names().get(str(value), str(value or ""))

    def render(self, name: str, value: Any, attrs: Any = None, renderer: Any = None) -> SafeString:
        listed = "countries" if name == "country" else f"countries-{name}"
        own = {"list": listed, "autocomplete": "off", "placeholder": _("Type to search")}
        box = super().render(name, value, own | self.attrs | (attrs or {}), renderer)
        options = _options(translation.get_language())
        return format_html('{}<datalist id="{}">{}</datalist>', box, listed, options)


class CountryField(forms.CharField):
    """Cleans to the country's code."""

    widget = CountryBox

    def to_python(self, value: Any) -> str:
        return country_code(super().to_python(value) or "")

    def validate(self, value: str) -> None:
        super().validate(value)
        if value and value not in WORLD:
            raise forms.ValidationError(unknown_country(value))


@cache
def _options(language: str) -> SafeString:
    """The options of a datalist. A browser also searches their labels: the other name and code."""
    others = _names(next(each for each in LANGUAGES if each != language))
    lines = ((name, others[code], code) for code, name in _names(language).items())
    return format_html_join("", '<option value="{}" label="{} ({})"></option>', lines)
