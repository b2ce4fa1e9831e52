"""Parses one input of a calculation file into its entry. Invalid values raise InputError."""

from __future__ import annotations

import math
import re
from functools import partial
from typing import Any

from django.utils.translation import gettext_lazy as _

from methodologies.engine.binding.entries import Entry
from methodologies.engine.binding.option_names import key_by_name
from methodologies.engine.core import units
from methodologies.engine.core.header import Header, parse_calendar_year
from methodologies.engine.core.limits import MAX_NAME, MAX_NOTE, MAX_ROWS
from methodologies.engine.core.numbers import (
    format_derived,
    format_exact,
    parse_number,
    parse_percentage,
)
from methodologies.engine.core.sums import Sum
from methodologies.engine.core.tables import Editions, TableFigure, is_among
from methodologies.engine.core.text import (
    InputError,
    excerpt,
    is_blank,
    join_labels,
    lazy_format,
    quantity,
    unit_name,
    unknown_key_message,
)
from methodologies.engine.declaration.inputs import Choice, Lookup, Rows, Switch
from methodologies.engine.declaration.number_inputs import YearOfPeriod
from methodologies.engine.declaration.shapes import BY_YEAR
from methodologies.engine.declaration.trends import MILESTONES

VALUE_KEYS = (
    "value",
    "unit",
    "source",
    "note",
    "uncertainty",
    "row",
    "milestones",
    "growth",
    "days",
)
_OTHER_MOISTURE = {
    "dry": _(
        "This must be by dry weight, and wet material can be mostly water. Convert it first: 1,000 "
        "wet tonnes with 80% water are 200 dry."
    ),
    "wet": _(
        "This must be by wet weight, with the water in it. Convert it first: 200 dry tonnes at 80% "
        "water are 1,000 wet."
    ),
}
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
    if isinstance(written, dict) and written.keys() <= {"value", "source", "note"}:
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


def read_figure(entry: Entry, written: object, header: Header, editions: Editions) -> None:
    parts: dict[str, Any] = written if isinstance(written, dict) else {"value": written}
    shape = entry.number.shape_in(parts)
    blank = not shape.is_trend and _is_empty(parts.get("value"))
    entry.unit = entry.kind_unit
    entry.given = not blank or not is_blank(parts.get("row"))
    if strays := [key for key in parts if key not in VALUE_KEYS]:
        raise InputError(unknown_key_message(strays[0], VALUE_KEYS))
    entry.source = read_text(parts.get("source"))
    entry.note = read_text(parts.get("note"), MAX_NOTE)
    entry.table_row = _read_table_row(entry, parts.get("row"), editions)
    if not blank:
        _read_unit(entry, read_text(parts.get("unit")))
        entry.days = _read_days(entry, parts.get("days"))
        entry.shape = shape
        entry.value = _read_value(entry, parts, header)
    if entry.table_row:
        _take_table_figure(entry, entry.table_row)
    entry.uncertainty = _read_uncertainty(entry, parts.get("uncertainty"))


def _read_unit(entry: Entry, written: str) -> None:
    if not written or written == entry.unit:
        return
    if {units.moisture(written), entry.number.weighed} == {"wet", "dry"}:
        raise InputError(_OTHER_MOISTURE[entry.number.weighed])
    for kind in entry.kinds:
        if units.conversion(written, units.with_own_unit(kind, entry.own_unit)) is not None:
            entry.unit, entry.kind = written, kind
            return
    if (naming := entry.number.own_unit) and not entry.own_unit:
        message = _("Fill in “%(name)s” first: it says which unit this figure is in.")
        raise InputError(lazy_format(message, name=naming.label))
    raise InputError(
        lazy_format(
            _("“%(unit)s” is not a unit of this figure. Use one of: %(units)s."),
            unit=excerpt(written),
            units=join_labels(
                [
                    unit or "fraction"
                    for unit in units.offered_for(tuple(entry.number.typical), entry.own_unit)
                ]
            ),
        )
    )


def _is_empty(value: object) -> bool:
    return is_blank(value) or (isinstance(value, list) and all(map(is_blank, value)))


def _read_days(entry: Entry, written: object) -> float | None:
    if is_blank(written):
        return None
    if units.period_of(entry.unit) != units.DAY or not units.is_yearly_amount(entry.kind_unit):
        raise InputError(_("Operating days go only with a yearly amount that is given per day."))
    message = _("Give the operating days a year as a number above 0 and at most 366.")
    try:
        days, percent = parse_number(written)
    except InputError:
        raise InputError(message) from None
    if percent or not 0 < days <= 366:
        raise InputError(message)
    return float(days)


def _read_value(entry: Entry, parts: dict[str, Any], header: Header) -> Any:
    shape = entry.shape
    if shape not in entry.number.shapes and shape.is_trend:
        entry.shape = entry.number.shape  # equations still read a list as a list
        raise InputError(_("This cannot vary by year, so it takes no milestones or growth."))
    if shape not in entry.number.shapes:
        raise InputError(_("This is the same in every year. Enter one number, not a list."))
    if shape is MILESTONES and not all(_is_empty(parts.get(key)) for key in ("value", "growth")):
        raise InputError(_("Milestones replace the value and its growth. Give one or the other."))
    if isinstance(entry.input, YearOfPeriod):
        _refuse_calendar_year(parts.get("value"), header)
    value = shape.parse(shape.take(parts), partial(_read_number, entry), header)
    if shape.is_trend:
        # Growth can carry a valid figure past its limits.
        BY_YEAR.parse(shape.expand(value, header), partial(_read_number, entry), header)
    return value


def _refuse_calendar_year(written: object, header: Header) -> None:
    try:
        year = parse_calendar_year(written, *MILESTONES.years)
    except InputError:
        return
    if header.first_year is None or year < header.first_year:
        raise InputError(_("This is not a calendar year. Enter 1 for the period's first year."))
    message = _("Count from the start of the period: for %(year)s, enter %(place)s.")
    raise InputError(lazy_format(message, year=year, place=year - header.first_year + 1))


def _read_number(entry: Entry, written: object) -> float:
    number = entry.number
    value, percent = parse_number(written)
    if isinstance(value, Sum) and entry.unit == units.PERCENT:
        value = value.in_percent()
    if percent:
        if (per_cent := units.factor(units.PERCENT, entry.unit)) is None:
            message = _("This is not a percentage. Enter it in %(unit)s, without the %% sign.")
            raise InputError(lazy_format(message, unit=unit_name(entry.unit)))
        value *= per_cent
    if value < 0:
        raise InputError(_("This cannot be negative. Enter 0 or more."))
    if value == 0 and number.positive:
        raise InputError(_("This cannot be 0. Enter a figure above 0."))
    if number.whole and not value.is_integer():
        raise InputError(_("Enter a whole number."))
    if number.maximum is not None and value * entry.scale > number.maximum * (1 + 1e-12):
        raise InputError(
            lazy_format(
                _("%(value)s is not possible. It can be at most %(maximum)s."),
                value=quantity(
                    format_derived(value) if entry.shape.is_trend else format_exact(value),
                    entry.unit,
                ),
                maximum=quantity(format_derived(number.maximum / entry.scale), entry.unit),
            )
        )
    return value


def _read_table_row(entry: Entry, written: object, editions: Editions) -> TableFigure | None:
    if is_blank(written):
        return None
    table, _stroke, key = read_text(written).partition("/")
    for pick in entry.number.picks:
        row = editions[table].by_key.get(key) if pick.table.key == table else None
        if row and is_among(row, pick.only):
            column = pick.table.figure(pick.column)
            return TableFigure(editions[table], row, column, column.name)
    rows = [f"{p.table.key}/{row['key']}" for p in entry.number.picks for row in p.rows(editions)]
    raise InputError(
        unknown_key_message(written, rows) if rows else _("No table supplies this figure.")
    )


def _take_table_figure(entry: Entry, figure: TableFigure) -> None:
    """Mark the entry as picked if it names a table row and has no other figure of its own."""
    scale = units.factor(figure.column.unit, entry.unit)
    published = None if figure.value is None or scale is None else figure.value * scale
    if entry.value is None:
        if published is None:
            raise InputError(_("The chosen row gives a range only. Enter a figure within it."))
        entry.value = _read_number(entry, float(f"{published:.15g}"))
    if published is not None and isinstance(entry.value, float):
        entry.picked = math.isclose(entry.value, published, rel_tol=1e-11)


def _read_uncertainty(entry: Entry, written: object) -> float | None:
    if is_blank(written):
        return None
    if entry.number.whole:
        raise InputError(_("A whole number of years cannot have an uncertainty. Leave that blank."))
    message = _("Give the uncertainty as a percentage from 0 to 100, such as 10 for ±10%.")
    try:
        percent = parse_percentage(
            written.strip().lstrip("±") if isinstance(written, str) else written
        )
    except InputError:
        raise InputError(message) from None
    if not 0 <= percent <= 100:
        raise InputError(message)
    return float(percent)
