"""Looks up a choice's option by its label or an everyday name, in either language."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Mapping
from difflib import get_close_matches

from django.utils.translation import gettext_lazy as _

from methodologies.engine.core.tables import Editions
from methodologies.engine.core.text import (
    InputError,
    Label,
    excerpt,
    join_labels,
    lazy_format,
    to_bilingual,
)
from methodologies.engine.declaration.inputs import Choice, Lookup

MOST_CANDIDATES = 8


def key_by_name(written: str, choice: Choice, editions: Editions) -> str:
    """The key of the option with this name. Raises InputError, listing any candidates."""
    options, wanted = choice.options(editions), _plain(written[:200])
    names = {key: {key, *map(str, to_bilingual(label).values())} for key, label in options.items()}
    if isinstance(choice, Lookup):
        names = {key: {*own, *choice.other_names(key)} for key, own in names.items()}
    plain = {key: set(map(_plain, own)) for key, own in names.items()}
    exact = [key for key, own in plain.items() if wanted in own]
    if len(exact) == 1:
        return exact[0]
    partly = [key for key, own in plain.items() if any(_has_words(name, wanted) for name in own)]
    text = excerpt(written, 80)
    if len(candidates := exact or partly) > 1:
        message = _("“%(text)s” could mean several things. Use one of: %(known)s.")
        raise InputError(lazy_format(message, text=text, known=_listed(candidates, options)))
    # A misspelt name is nearer to the everyday name than to the key: "deisel" is no biodiesel.
    keys = {name: key for key, own in plain.items() for name in own}
    if nearest := candidates or [keys[name] for name in get_close_matches(wanted, keys, 1, 0.65)]:
        message = _("“%(text)s” is not known here. Did you mean “%(nearest)s”?")
        raise InputError(lazy_format(message, text=text, nearest=_listed(nearest, options)))
    message = _("“%(text)s” is not known here. Use one of: %(known)s.")
    raise InputError(lazy_format(message, text=text, known=_listed(list(options), options)))


def _listed(keys: list[str], options: Mapping[str, Label]) -> Label:
    """Options by the labels that menus show. The keys are for files; a form leaves them out."""
    shown = [lazy_format("%(name)s [%(key)s]", key=key, name=options[key]) for key in keys]
    return join_labels([*shown[:MOST_CANDIDATES], *["…"] * (len(shown) > MOST_CANDIDATES)])


def _plain(name: str) -> str:
    return " ".join(re.findall(r"[^\W_]+", unicodedata.normalize("NFKC", name).casefold()))


def _has_words(name: str, words: str) -> bool:
    """Whether `name` contains `words`: as whole words in ASCII, otherwise as a substring."""
    return bool(words) and (f" {words} " in f" {name} " if words.isascii() else words in name)
