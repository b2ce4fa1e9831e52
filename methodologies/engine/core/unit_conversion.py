"""Takes what `unit_reader` understood to a unit that an input offers."""

from __future__ import annotations

import re
from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from django.utils.translation import gettext_lazy as _

from methodologies.engine.core import units
from methodologies.engine.core.text import InputError, Label, excerpt, join_labels, lazy_format
from methodologies.engine.core.unit_reader import Stated

_COUNTS = ("persons", "vehicles", "passenger km", "vehicle km")
_SELDOM_DAILY = ("MWh", "ha", "yen", "h", "day", units.PERCENT)
"""Kinds of amount that a study gives by the year, unless it says otherwise."""


class Conversion(NamedTuple):
    unit: str
    """The unit to select. An offered one that needs no factor is preferred."""
    factor: Decimal = Decimal(1)
    """From the figures as written to `unit`, with the multiplier."""
    period_in_doubt: bool = False
    """An amount that is often given by the day has no period. `unit` has the current one."""
    unit_in_doubt: bool = False
    """There is a multiplier, but no unit for it to multiply. `unit` has the current one."""
    read_as: str = ""
    """The unit that the figures were taken to be in, without the multiplier."""


def convert(stated: Stated, current: str, offered: Sequence[str]) -> Conversion:
    """How figures written as `stated` go into an input whose unit is now `current`.

    What is not stated comes from `current`. Raises InputError if a word was not understood, or
    if the unit is of another kind than any that is offered.
    """
    if stated.unknown:
        message = _("“%(text)s” is not understood as a unit. Give the figure in one of: %(units)s.")
        raise _refusal(message, stated.unknown, offered or [current])
    if stated.says_nothing:
        return Conversion(current, read_as=current)
    own_period = units.period_of(current)
    amount = _amount(stated, current.rpartition("/")[0] if own_period else current)
    period = stated.period or own_period
    readings = [f"{amount}/{period}"] if period else []
    if not stated.is_rate and not own_period:
        readings.insert(0, amount)  # "Annual mean load (MW)"
    found = [
        (Decimal(repr(factor)) * stated.multiplier, each, reading)
        for reading in readings
        for each in (current, *offered)
        if (factor := 1 if each == reading else units.factor(reading, each))
    ]
    if not found:
        message = _("“%(text)s” is not a unit of this figure. Give it in one of: %(units)s.")
        raise _refusal(message, stated.written, offered or [current])
    size, unit, read_as = min(found, key=lambda each: each[0] != 1)
    return Conversion(
        unit,
        size.normalize(),
        period_in_doubt=bool(own_period and not stated.period and is_often_daily(amount)),
        unit_in_doubt=stated.multiplier > 1 and not stated.amount and amount not in _COUNTS,
        read_as=read_as,
    )


def is_often_daily(amount: str) -> bool:
    """Whether studies often give this kind of amount by the day: t, but not MWh."""
    return "CO2" not in amount and not any(units.factor(amount, kind) for kind in _SELDOM_DAILY)


def _amount(stated: Stated, current: str) -> str:
    if not stated.amount:
        return re.sub("^(1000|million) ", "", current) if stated.multiplier > 1 else current
    if current.endswith("Wh"):  # in South Asia, a unit of electricity is a kWh
        return units.with_own_unit(stated.amount, "kWh")
    return stated.amount


def _refusal(message: Label, words: list[str], offered: Sequence[str]) -> InputError:
    known = join_labels([units.pretty(each or "fraction") for each in offered[:6]])
    text = excerpt(" ".join(dict.fromkeys(words)))
    return InputError(lazy_format(message, text=text, units=known))
