"""Lazily translated text, and its stored form in both languages."""

from __future__ import annotations

import difflib
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, TypeAlias, TypedDict
from unicodedata import east_asian_width

from django.utils import translation
from django.utils.functional import lazy
from django.utils.translation import gettext_lazy as _

from methodologies.engine.core.units import pretty

if TYPE_CHECKING:
    from django.utils.functional import _StrPromise

Label: TypeAlias = "str | _StrPromise"


class Bilingual(TypedDict):
    en: str
    ja: str


def to_bilingual(label: Label) -> Bilingual:
    """Both languages of a label, so that a record outlives later rewording."""
    if isinstance(label, str):
        return {"en": label, "ja": label}
    with translation.override("en"):
        english = str(label)
        translation.activate("ja")
        return {"en": english, "ja": str(label)}


def localized(text: Bilingual) -> str:
    """A bilingual text in the active language."""
    return text["ja"] if (translation.get_language() or "").startswith("ja") else text["en"]


def _format(template: Label, **values: object) -> str:
    return str(template) % values


lazy_format = lazy(_format, str)
"""`lazy_format(_("Above %(limit)s"), limit=2)`: translated and formatted when it is read."""


def _bilingual_label(english: object, japanese: object) -> str:
    return localized({"en": str(english), "ja": str(japanese or english)})


bilingual_label = lazy(_bilingual_label, str)
"""A lazy label from an English and a Japanese name."""


class InputError(Exception):
    """An invalid input. `message` is for the user."""

    def __init__(self, message: Label) -> None:
        super().__init__(message)
        self.message = message


def excerpt(written: object, limit: int = 40) -> str:
    """User text, shortened and made printable, for quoting in a message."""
    text = "".join(c if c.isprintable() else " " for c in str(written)[: limit + 1]).strip()
    return text if len(text) <= limit else text[:limit] + "…"


def _join_labels(labels: Sequence[Label]) -> str:
    return localized({"en": ", ", "ja": "、"}).join(str(label) for label in labels)


join_labels = lazy(_join_labels, str)


def _quantity(shown: str, unit: str) -> str:
    return shown + ("" if unit in ("", "%") else " ") + pretty(unit)


quantity = lazy(_quantity, str)
"""A figure as shown, with its unit: 31%, 56.1 t CO₂/TJ."""

unit_name = lazy(pretty, str)


def text_width(text: str) -> int:
    """The width in terminal columns. A Japanese character takes two."""
    return sum(2 if east_asian_width(character) in "WF" else 1 for character in text)


def is_blank(written: object) -> bool:
    return written is None or (isinstance(written, str) and not written.strip())


def unknown_key_message(written: object, known: Iterable[str], nearest: str = "") -> Label:
    """The message for an unknown key, with the nearest known one or a list of them."""
    options, text = {key.lower(): key for key in known}, excerpt(written, 80)
    close = difflib.get_close_matches(text.lower(), options, n=1, cutoff=0.5)
    if nearest := nearest or (options[close[0]] if close else ""):
        message = _("“%(text)s” is not known here. Did you mean “%(nearest)s”?")
        return lazy_format(message, text=text, nearest=nearest)
    examples = list(options.values())
    return lazy_format(
        _("“%(text)s” is not known here. Use one of: %(known)s."),
        text=text,
        known=join_labels(examples[:12] + ["…"] * (len(examples) > 12)),
    )
