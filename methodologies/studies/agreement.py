"""Decides whether a number on a page is a typed figure."""

from __future__ import annotations

import re
from collections.abc import Iterator
from decimal import Decimal
from enum import IntEnum
from typing import NamedTuple

from methodologies.engine.core import units
from methodologies.engine.core.unit_conversion import is_often_daily
from methodologies.engine.core.unit_reader import Stated
from methodologies.studies.figures import Figure

TOLERANCE = Decimal("0.005")


class Agreement(IntEnum):
    NONE = 0
    NUMBER_ONLY = 1
    """The unit was not checked."""
    WITH_UNIT = 2


class Typed(NamedTuple):
    value: float
    unit: str | None
    """None for a term of a sum."""
    days: float | None = None
    signed: bool = True


def agreement(figure: Figure, typed: Typed) -> Agreement:
    readings = figure.readings if typed.signed else map(abs, figure.readings)
    value = typed.value if typed.signed else abs(typed.value)
    return max(
        (
            kind
            for reading in readings
            for factor, kind in _factors(figure, typed)
            if is_rounded(reading * factor, value) or is_rounded(reading, value / factor)
        ),
        default=Agreement.NONE,
    )


def is_rounded(one: float, other: float) -> bool:
    """Whether either is the other rounded, and they are within 0.5%."""
    first, second = (Decimal(f"{each:.13g}").normalize() for each in (one, other))
    if not (first.is_finite() and second.is_finite()):
        return False
    gap = abs(first - second)
    last_place = max(int(each.as_tuple().exponent) for each in (first, second))
    return gap <= Decimal("0.5").scaleb(last_place) and gap <= TOLERANCE * max(
        abs(first), abs(second)
    )


def _factors(figure: Figure, typed: Typed) -> Iterator[tuple[float, Agreement]]:
    """Each factor that may take the page's number to the typed unit."""
    stated, heading = figure.stated, figure.heading
    if typed.unit is None:
        sizes = {1, heading.multiplier, 1 / figure.word, 0.01 if figure.unit == "%" else 1}
        yield from ((size, Agreement.NUMBER_ONLY) for size in sizes)
    elif _is_known(stated) and units.factor(typed.unit, typed.unit):
        yield from _by_unit(stated, typed.unit, typed.days)
    elif stated.period and not stated.unknown and units.period_of(typed.unit):  # "4,000 a day"
        amount = re.sub("^(1000|million) ", "", typed.unit)
        if factor := _conversion(units.per(amount, stated.period), typed.unit, typed.days):
            yield factor * stated.multiplier, Agreement.NUMBER_ONLY
    else:
        multiplier = stated.multiplier * heading.multiplier
        yield multiplier, Agreement.NUMBER_ONLY
        if multiplier * figure.word > 1:  # the typed unit may hold the multiplier itself
            if own := re.match("(1000|million) ", typed.unit):
                yield multiplier * (units.factor("1", own[1]) or 1), Agreement.NUMBER_ONLY
            elif _is_known(heading):
                for factor, _kind in _by_unit(heading, typed.unit, typed.days):
                    yield factor, Agreement.NUMBER_ONLY


def _is_known(stated: Stated) -> bool:
    return bool(stated.amount and not stated.unknown and units.factor(stated.amount, stated.amount))


def _by_unit(stated: Stated, unit: str, days: float | None) -> Iterator[tuple[float, Agreement]]:
    amount, own_period = stated.amount, units.period_of(unit)
    if "Wh" in unit:  # in South Asia, a unit of electricity is a kWh
        amount = units.with_own_unit(amount, "kWh")
    readings = {f"{amount}/{stated.period or units.YEAR}": Agreement.WITH_UNIT}
    if not stated.period or (not own_period and (not stated.is_rate or amount == units.PERCENT)):
        readings[amount] = Agreement.WITH_UNIT
    if not stated.period and own_period and is_often_daily(amount):
        readings.setdefault(f"{amount}/{own_period}", Agreement.NUMBER_ONLY)
    for reading, kind in readings.items():
        if factor := _conversion(reading, unit, days):
            yield factor * stated.multiplier, kind


def _conversion(written: str, unit: str, days: float | None) -> float | None:
    """As `units.conversion`, but either unit may be by the day or the month."""
    if units.period_of(unit) not in (units.DAY, units.MONTH):
        return units.conversion(written, unit, days)
    yearly = units.per(unit, units.YEAR)
    there, back = (units.conversion(each, yearly, days) for each in (written, unit))
    return there / back if there and back else None
