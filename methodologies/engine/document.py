"""The top of a calculation file, and the keys that it may hold."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, get_args

from django.utils.translation import gettext_lazy as _
from django_countries.data import COUNTRIES

from methodologies.engine.core.limits import MAX_YEARS
from methodologies.engine.core.messages import Message
from methodologies.engine.core.numbers import parse_number
from methodologies.engine.core.text import (
    InputError,
    excerpt,
    is_blank,
    lazy_format,
    unknown_key_message,
)
from methodologies.engine.declaration.inputs import COUNTRY, Setting
from methodologies.engine.schema import Document, Stage
from methodologies.engine.sheet import Sheet

FORMAT = 1
GWP_SETS = ("SAR", "AR4", "AR5", "AR6")
DEFAULT_GWP = "AR4"
KOSOVO = "XK"
"""In common use, though not in ISO 3166."""


@dataclass
class Header:
    """Where a key cannot be read, it keeps its default so that the inputs can still be checked."""

    country: str = ""
    years: int = 1
    gwp: str = DEFAULT_GWP
    stage: Stage = "appraisal"
    conditions: dict[str, bool] = field(default_factory=dict)

    def table_key(self, setting: Setting) -> str:
        return self.country.lower() if setting is COUNTRY else self.gwp


def read_header(sheet: Sheet, document: Document) -> tuple[Header, list[Message]]:
    readers: dict[str, Callable[[Any], object]] = {
        "format": _format,
        "country": _country,
        "years": _years,
        "gwp": lambda written: _one_of(str(written).strip().upper(), GWP_SETS),
        "stage": lambda written: _one_of(written, get_args(Stage)),
        "conditions": lambda written: _conditions(sheet, written),
        "inputs": _inputs,
    }
    heading, errors = Header(), []
    known = [*readers, "methodology", "version"]
    for key, written in document.items():
        try:
            if key not in known:
                raise InputError(unknown_key_message(key, known))
            if key in readers and not is_blank(written):
                value = readers[key](written)
                if hasattr(heading, key):
                    setattr(heading, key, value)
        except InputError as problem:
            errors.append(Message(excerpt(key, 80), problem.message, "invalid"))
    return heading, errors


def unknown_inputs(sheet: Sheet, inputs: dict[str, Any]) -> list[Message]:
    """An error for each key that the sheet does not have, in whichever branch it stands."""
    strays = [("", key, list(sheet.inputs)) for key in inputs if key not in sheet.inputs]
    for rows in sheet.lists:
        columns = [column.key for column in rows.columns]
        written = inputs.get(rows.key)
        for place, row in enumerate(written if isinstance(written, list) else []):
            keys = row if isinstance(row, dict) else ()
            strays += [(f"{rows.key}.{place}.", key, columns) for key in keys if key not in columns]
    return [
        Message(prefix + excerpt(key, 80), unknown_key_message(key, known), "unknown")
        for prefix, key, known in strays[:50]
    ]


def _format(written: object) -> None:
    if written not in (FORMAT, str(FORMAT)) or isinstance(written, bool):
        message = _("This program reads format %(format)s, not “%(text)s”.")
        raise InputError(lazy_format(message, format=FORMAT, text=excerpt(written)))


def _country(written: object) -> str:
    code = str(written).strip().upper()
    if code not in COUNTRIES and code != KOSOVO:
        message = _("“%(text)s” is not a country code. Use the two ISO letters, such as BD.")
        raise InputError(lazy_format(message, text=excerpt(written)))
    return code


def _years(written: object) -> int:
    years, percent = parse_number(written)
    if percent or not years.is_integer() or not 1 <= years <= MAX_YEARS:
        raise InputError(
            lazy_format(_("Enter a whole number of years from 1 to %(most)s."), most=MAX_YEARS)
        )
    return int(years)


def _one_of(written: object, known: tuple[str, ...]) -> object:
    if written not in known:
        raise InputError(unknown_key_message(written, known))
    return written


def _conditions(sheet: Sheet, written: object) -> dict[str, bool]:
    if not isinstance(written, dict) or any(
        not isinstance(answer, bool | None) for answer in written.values()
    ):
        raise InputError(_("Give each condition's key with true or false."))
    for key in written:
        _one_of(key, tuple(condition.key for condition in sheet.conditions))
    return {key: answer for key, answer in written.items() if answer is not None}


def _inputs(written: object) -> None:
    if not isinstance(written, dict):
        raise InputError(_("Give the inputs as an object of keys and values."))


# The names in release 1.0.0.
Heading = Header
read_heading = read_header
