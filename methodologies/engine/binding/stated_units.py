"""Takes the units out of figures that are written with them, such as "62 GWh"."""

from __future__ import annotations

from decimal import Decimal
from typing import Any

from django.utils.translation import gettext_lazy as _

from methodologies.engine.binding.entries import Entry
from methodologies.engine.core import units
from methodologies.engine.core.numbers import parse_number
from methodologies.engine.core.text import InputError, excerpt, is_blank, lazy_format, unit_name
from methodologies.engine.core.unit_conversion import Conversion, convert
from methodologies.engine.core.unit_reader import Quantity, read_quantity
from methodologies.engine.declaration.shapes import Shape


def split_units(entry: Entry, shape: Shape, parts: dict[str, Any]) -> dict[str, Any]:
    """A figure's object with plain figures and their `unit`; `parts` itself if none has a unit.

    The first figure sets the unit, unless others stand without one. Raises InputError where the
    unit or the period would be a guess.
    """
    cells: list[object] = []
    shape.map_figures(shape.take(parts), cells.append)
    stated = {cell: found for cell in cells if isinstance(cell, str) and (found := _quantity(cell))}
    if not stated:
        return parts
    given = "" if is_blank(parts.get("unit")) else str(parts["unit"]).strip()
    offered = units.with_periods(units.offered_for(entry.kinds, entry.own_unit))
    current = given or units.with_own_unit(entry.kinds[0], entry.own_unit)
    first = next((each for each in stated.values() if each.stated.period), None)
    first = first or next(iter(stated.values()))
    conversion = convert(first.stated, current, offered)
    if conversion.period_in_doubt and not given:
        _ask_for_period(entry, first, conversion)
    unit = _unit_to_keep(conversion)
    bare = [cell for cell in cells if not (isinstance(cell, str) and cell in stated)]
    if any(parse_number(cell).value for cell in bare if not is_blank(cell)):
        if not given and units.factor(unit, current) != 1:
            message = _(
                "Some figures are in %(stated)s, and the others would count as %(unit)s. Write "
                "the unit beside every figure, or beside none."
            )
            raise InputError(lazy_format(message, stated=unit_name(unit), unit=unit_name(current)))
        unit = current if given else unit

    def plain(cell: object) -> object:
        return _in_unit(stated[cell], unit) if isinstance(cell, str) and cell in stated else cell

    return parts | shape.put(shape.map_figures(shape.take(parts), plain)) | {"unit": unit}


def _quantity(cell: str) -> Quantity | None:
    """None also for "85%", and for "1.3 m" and "2 bn", which the grammar of numbers refuses."""
    found = read_quantity(cell)
    if not found or cell.rstrip().endswith(("%", "％")):
        return None
    stated = found.stated
    is_word = any(len(word) > 1 or not word.isascii() for word in stated.unknown)
    return found if stated.amount or stated.period or is_word else None


def _ask_for_period(entry: Entry, figure: Quantity, conversion: Conversion) -> None:
    """Refuse an amount with no period, unless it is too large to be a day's."""
    yearly = figure.value * float(conversion.factor) * units.DAYS_A_YEAR
    for kind, (_low, high) in entry.number.typical.items():
        scale = units.factor(conversion.unit, units.with_own_unit(kind, entry.own_unit))
        if units.is_yearly_amount(kind) and scale and 0 < yearly * scale <= high:
            message = _(
                "Is this a year's amount or a day's? Write “%(number)s %(yearly)s” or "
                "“%(number)s %(daily)s”."
            )
            unit = conversion.read_as
            number = excerpt(figure.number)
            if figure.stated.multiplier > 1:
                number = f"{Decimal(repr(figure.value)) * figure.stated.multiplier:,.0f}"
            daily = unit_name(units.per(unit, units.DAY))
            raise InputError(
                lazy_format(message, number=number, yearly=unit_name(unit), daily=daily)
            )


def _unit_to_keep(conversion: Conversion) -> str:
    """An offered unit that needs no factor, or else the one written: acres stay acres."""
    says_more = units.moisture(conversion.read_as) not in ("", units.moisture(conversion.unit))
    return conversion.read_as if conversion.factor != 1 or says_more else conversion.unit


def _in_unit(figure: Quantity, unit: str) -> str:
    """The bare number, or a sum that shows its conversion."""
    factor = convert(figure.stated, unit, ()).factor
    return figure.number if factor == 1 else f"={figure.number}*{factor:f}"
