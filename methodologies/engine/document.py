"""Parses the top level of a calculation file, and reports unknown keys."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import islice
from typing import Any

from django.utils.translation import gettext_lazy as _

from methodologies.engine.core.countries import KOSOVO
from methodologies.engine.core.header import (
    ASK_CHOICES,
    DEFAULT_GWP,
    FIRST_YEAR,
    GRID_COUNTRY,
    GWP_SETS,
    OPENED_IN,
    SETTINGS,
    TARGET_YEAR,
    TOP_LEVEL_KEYS,
    YEARS,
    Header,
    Setting,
    one_of,
)
from methodologies.engine.core.messages import Message
from methodologies.engine.core.paths import column_path, row_path
from methodologies.engine.core.row_ids import MAX_ID, ROW_ID, all_ids, own_ids, written_id
from methodologies.engine.core.text import (
    InputError,
    Label,
    excerpt,
    is_blank,
    lazy_format,
    unknown_key_message,
)
from methodologies.engine.declaration.inputs import OtherGrid
from methodologies.engine.schema import Document
from methodologies.engine.sheet import Sheet
from methodologies.engine.study_result import read_study

__all__ = [
    "DEFAULT_GWP",
    "FORMAT",
    "GWP_SETS",
    "KOSOVO",
    "Header",
    "Heading",
    "read_header",
    "read_heading",
    "unknown_inputs",
]

FORMAT = 1
MOST_REPORTED = 50


def read_header(sheet: Sheet, document: Document) -> tuple[Header, list[Message]]:
    readers: dict[str, Callable[[Any], object]] = {
        "format": _format,
        **{key: setting.parse for key, setting in SETTINGS.items()},
        "conditions": lambda written: _conditions(sheet, written),
        ASK_CHOICES: _boolean,
        "inputs": _inputs,
    }
    header, errors = Header(), []
    for key, written in document.items():
        try:
            if key not in TOP_LEVEL_KEYS:
                raise InputError(unknown_key_message(key, TOP_LEVEL_KEYS))
            if key in readers and not is_blank(written):
                value = readers[key](written)
                if hasattr(header, key):
                    setattr(header, key, value)
        except InputError as problem:
            errors.append(Message(excerpt(key, 80), problem.message, "invalid"))
    try:
        header.check_opening()
    except InputError as problem:
        errors.append(Message(OPENED_IN.key, problem.message, "invalid"))
    if not {FIRST_YEAR.key, YEARS.key} & {error.input for error in errors}:
        errors += _target_year_errors(header)
    header.study_result, on_study = read_study(sheet, document)
    return header, errors + on_study


def _target_year_errors(header: Header) -> list[Message]:
    if header.target_year is None or header.place_of(header.target_year):
        return []
    if header.first_year is None:
        message = _("A target year is a calendar year, so fill in “%(name)s” (first_year).")
        detail = lazy_format(message, name=FIRST_YEAR.label)
    else:
        message = _("%(year)s is outside the period. Choose a year in %(period)s.")
        period = header.years_name(1, header.years)
        detail = lazy_format(message, year=header.target_year, period=period)
    return [Message(TARGET_YEAR.key, detail, "invalid")]


def other_grid(sheet: Sheet) -> OtherGrid | None:
    """The input for the far end of a line, on a sheet that joins two grids."""
    return next((each for each in sheet.inputs.values() if isinstance(each, OtherGrid)), None)


def setting_label(sheet: Sheet, setting: Setting, stage: str) -> Label:
    far_end = other_grid(sheet) if setting is GRID_COUNTRY else None
    return far_end.near_end if far_end else setting.label_at(stage)


def unknown_inputs(sheet: Sheet, inputs: dict[str, Any]) -> list[Message]:
    """An error for each key that the sheet does not declare and each bad row id, in any branch."""
    strays = [("", key, list(sheet.inputs)) for key in inputs if key not in sheet.inputs]
    for rows in sheet.lists:
        columns = [*(column.key for column in rows.columns), ROW_ID]
        written = inputs.get(rows.key)
        for place, row in enumerate(written if isinstance(written, list) else []):
            keys = row if isinstance(row, dict) else ()
            strays += [
                (row_path(rows.key, place), key, columns) for key in keys if key not in columns
            ]
    unknown = [
        Message(_stray_path(row, key), unknown_key_message(key, known), "unknown")
        for row, key, known in strays[:MOST_REPORTED]
    ]
    return [*unknown, *islice(_bad_ids(sheet, inputs), MOST_REPORTED)]


def _bad_ids(sheet: Sheet, inputs: dict[str, Any]) -> Iterator[Message]:
    invalid = _("A row's id must be text in quotes, on one line, of at most %(limit)s characters.")
    repeated = _("Rows %(first)s and %(second)s have the same id, “%(id)s”. Change or remove one.")
    for rows in sheet.lists:
        ids = own_ids(inputs.get(rows.key))
        for place, own in enumerate(ids):
            row = inputs[rows.key][place]
            if own or not isinstance(row, dict) or is_blank(row.get(ROW_ID)):
                continue
            if used := written_id(row):
                text = lazy_format(repeated, first=ids.index(used) + 1, second=place + 1, id=used)
            else:
                text = lazy_format(invalid, limit=MAX_ID)
            yield Message(rows.id_path(place), text, "invalid", rows.label)


def with_row_ids(sheet: Sheet, document: Document) -> Document:
    """The document with the ids that the form gives to rows that have none."""
    inputs = document.get("inputs")
    if not isinstance(inputs, dict):
        return document
    lists = {
        rows.key: [
            row | {ROW_ID: row_id} if isinstance(row, dict) else row
            for row, row_id in zip(written, all_ids(written), strict=True)
        ]
        for rows in sheet.lists
        if isinstance(written := inputs.get(rows.key), list)
    }
    return document | {"inputs": inputs | lists}


def _stray_path(row: str, key: object) -> str:
    return column_path(row, excerpt(key, 80)) if row else excerpt(key, 80)


def _format(written: object) -> None:
    if written not in (FORMAT, str(FORMAT)) or isinstance(written, bool):
        message = _("This program reads format %(format)s, not “%(text)s”.")
        raise InputError(lazy_format(message, format=FORMAT, text=excerpt(written)))


def _conditions(sheet: Sheet, written: object) -> dict[str, bool]:
    if not isinstance(written, dict) or any(
        not isinstance(answer, bool | None) for answer in written.values()
    ):
        raise InputError(_("Give each condition's key with true or false."))
    for key in written:
        one_of(key, tuple(condition.key for condition in sheet.conditions))
    return {key: answer for key, answer in written.items() if answer is not None}


def _boolean(written: object) -> bool:
    if not isinstance(written, bool):
        raise InputError(_("Give true or false."))
    return written


def _inputs(written: object) -> None:
    if not isinstance(written, dict):
        raise InputError(_("Give the inputs as an object of keys and values."))


# The names in release 1.0.0.
Heading = Header
read_heading = read_header
