"""Parses a number input of a calculation file into its entry. Invalid values raise InputError."""

from __future__ import annotations

import math
from contextlib import suppress
from functools import partial
from typing import Any

from django.utils.translation import gettext_lazy as _

from methodologies.engine.binding.attributes import ATTRIBUTES, ROW, Describes, figure_keys
from methodologies.engine.binding.entries import Entry
from methodologies.engine.binding.stated_units import split_units
from methodologies.engine.core import units
from methodologies.engine.core.header import FIRST_YEAR, FIRST_YEARS, Header, parse_calendar_year
from methodologies.engine.core.limits import CALENDAR_YEARS, MAX_YEARS
from methodologies.engine.core.numbers import (
    format_derived,
    format_exact,
    parse_number,
)
from methodologies.engine.core.sums import Sum
from methodologies.engine.core.tables import Editions, TableFigure
from methodologies.engine.core.text import (
    InputError,
    is_blank,
    lazy_format,
    quantity,
    unit_name,
    unknown_key_message,
)
from methodologies.engine.declaration.number_inputs import YearOfPeriod
from methodologies.engine.declaration.shapes import BY_YEAR


def read_figure(entry: Entry, written: object, header: Header, editions: Editions) -> None:
    parts: dict[str, Any] = written if isinstance(written, dict) else {"value": written}

    def read_attributes(describes: Describes) -> None:
        for key, attribute in ATTRIBUTES.items():
            if key in parts and attribute.describes is describes:
                attribute.read(entry, parts[key], editions)

    shape = entry.number.shape_in(parts)
    blank = not shape.is_trend and _is_empty(parts.get("value"))
    entry.unit = entry.kind_unit
    entry.given = not blank or not is_blank(parts.get(ROW.key))
    known = figure_keys()
    if strays := [key for key in parts if key not in known]:
        raise InputError(unknown_key_message(strays[0], known))
    read_attributes(Describes.ORIGIN)
    if not blank:
        parts = split_units(entry, shape, parts)
        read_attributes(Describes.TYPED_VALUE)
        entry.shape = shape
        entry.value = _read_value(entry, parts, header)
    if entry.table_row:
        _take_table_figure(entry, entry.table_row)
    read_attributes(Describes.VALUE_IN_USE)


def _is_empty(value: object) -> bool:
    return is_blank(value) or (isinstance(value, list) and all(map(is_blank, value)))


def _read_value(entry: Entry, parts: dict[str, Any], header: Header) -> Any:
    shape = entry.shape
    if shape not in entry.number.shapes and shape.is_trend:
        entry.shape = entry.number.shape  # equations still read a list as a list
        raise InputError(_("This cannot vary by year, so it takes no milestones or growth."))
    if shape not in entry.number.shapes:
        raise InputError(_("This is the same in every year. Enter one number, not a list."))
    if not all(_is_empty(parts.get(key)) for key in shape.excluded_keys):
        raise InputError(shape.excluded_message)
    if isinstance(entry.input, YearOfPeriod) and (year := _calendar_year(parts.get("value"))):
        entry.offset = _year_before_period(year, header.from_opening())
        return float(year)
    value = shape.parse(shape.take(parts), partial(_read_number, entry), header)
    if shape.is_trend:
        # Growth can carry a valid figure past its limits.
        BY_YEAR.parse(shape.expand(value, header), partial(_read_number, entry), header)
    return value


def _calendar_year(written: object) -> int | None:
    """The calendar year that was written, also as 2,030 or FY2030. None for anything else."""
    with suppress(InputError):
        written = parse_number(written).value
    with suppress(InputError):
        return parse_calendar_year(written, FIRST_YEARS[0], CALENDAR_YEARS[1])
    return None


def _year_before_period(year: int, header: Header) -> int:
    if header.first_year is None:
        message = _("For a calendar year, fill in “%(name)s” (first_year). Or count from 1.")
        raise InputError(lazy_format(message, name=FIRST_YEAR.label))
    if not 0 <= year - header.first_year < MAX_YEARS:
        message = _("%(year)s is outside the period. Choose a year in %(period)s.")
        raise InputError(lazy_format(message, year=year, period=header.years_name(1, header.years)))
    return header.first_year - 1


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
