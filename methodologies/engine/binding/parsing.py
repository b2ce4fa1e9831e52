"""Parses a text, a choice or a list of a calculation file. Invalid values raise InputError."""

from __future__ import annotations

import re
from typing import Any

from django.utils.translation import gettext_lazy as _

from methodologies.engine.binding.option_names import key_by_name
from methodologies.engine.core.header import Header
from methodologies.engine.core.limits import MAX_NAME, MAX_ROWS
from methodologies.engine.core.tables import Editions
from methodologies.engine.core.text import (
    InputError,
    is_blank,
    join_labels,
    lazy_format,
)
from methodologies.engine.declaration.inputs import Choice, Lookup, Rows, Switch

CHOICE_KEYS = ("source", "note")
"""A file may give these beside a choice's `value`. They are not read."""
_CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\ud800-\udfff]")


def read_text(written: object, limit: int = MAX_NAME) -> str:
    if is_blank(written):
        return ""
    if isinstance(written, bool) or not isinstance(written, str | int | float):
        raise InputError(_("Enter this as text."))
    text = str(written).strip()
    if len(text) > limit:
        message = _("This text has %(length)s characters; shorten it to %(limit)s or fewer.")
        raise InputError(lazy_format(message, length=len(text), limit=limit))
    if _CONTROL.search(text):
        raise InputError(_("This text holds an invisible control character. Type it again."))
    return text


def read_choice(choice: Choice, written: object, header: Header, editions: Editions) -> str | None:
    if isinstance(written, dict) and written.keys() <= {"value", *CHOICE_KEYS}:
        written = written.get("value")
    if is_blank(written):
        return choice.default_under(header)
    key = str(written).strip()
    if isinstance(choice, Switch):
        key = key.lower()
    if key in choice.declared_options or (
        isinstance(choice, Lookup) and choice.offers(key, editions)
    ):
        return key
    return key_by_name(key, choice, editions)


def read_rows(rows: Rows, written: object) -> list[dict[str, Any]]:
    if is_blank(written):
        return []
    if not isinstance(written, list) or not all(isinstance(row, dict) for row in written):
        keys = join_labels([column.key for column in rows.columns])
        raise InputError(
            lazy_format(_("Give a list of rows, each with keys among: %(keys)s."), keys=keys)
        )
    if len(written) > MAX_ROWS:
        message = _("There are %(count)s rows; a list can have at most %(limit)s.")
        raise InputError(lazy_format(message, count=len(written), limit=MAX_ROWS))
    return written
