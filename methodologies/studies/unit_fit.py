"""Decides in which of an input's units a figure would be entered, and how well that fits."""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

from methodologies.engine.core import units
from methodologies.engine.core.text import InputError
from methodologies.engine.core.unit_conversion import convert, is_often_daily
from methodologies.engine.core.unit_reader import Stated
from methodologies.studies.figure_index import WrittenUnit

# Points, on the scale of `ranking`
_BESIDE, _IN_HEADING, _PLAIN_NUMBER, _MISSING, _BEFORE_A_NOUN = 3.0, 2.6, 1.5, -0.3, -1.5
_OTHER_KIND, _DOUBTFUL, _NO_SUBSTANCE, _ELECTRICITY_FOR_HEAT = -0.3, -0.8, -1.2, -3.5
_SUBSTANCES = ("CO2", "CH4", "N2O")
_OF_A_PRODUCT, _OF_GOODS = f"{units.OWN_UNIT}/yr", ("t", "m3", "Nm3")
"""The user names the unit of such an input, so any unit of goods may be the right one."""
COUNTS = ("", "persons/yr", "vehicles/yr", "1/yr")
"""Units for which a study writes a noun of its own, or nothing."""
_MAY_BE_BARE = ("", "fraction", "1/yr")


class Fit(NamedTuple):
    unit: str
    """The unit in which the figure is offered."""
    factor: float
    """From the figure as written to `unit`."""
    kind: str
    """The input's kind of unit that `unit` is of."""
    to_kind: float
    points: float
    is_stated: bool
    """Whether the page gives all of the unit beside the figure or in its heading."""
    lacks_period: bool = False


@lru_cache(maxsize=16384)
def fit(written: WrittenUnit, kinds: tuple[str, ...], period: str) -> Fit | None:
    """None if the input cannot take it. `period` is taken for a yearly amount that states none.

    A blank `period` means a total, where the input has a kind for that.
    """
    own = kinds[0]
    if own == units.YEAR and written[:4] == ("", 1, units.YEAR, False):  # 30年間
        written = written._replace(amount=units.YEAR, period="", before_a_noun=False)
    if own == units.PERCENT == written.amount:  # "0.5% a year"
        written = written._replace(period="", is_rate=False)
    if own in (units.YEAR, units.PERCENT) and not written.amount:
        return None if written.before_a_noun or written.period else _bare(own, written)
    if own == _OF_A_PRODUCT and any(units.factor(written.amount, each) for each in _OF_GOODS):
        written = written._replace(amount=units.OWN_UNIT, is_doubtful=True)
    lacks_period = units.is_yearly_amount(own) and not written.period
    current = own
    if lacks_period:
        current = units.per(own, period) if period else kinds[-1]
    stated = Stated(written.amount, written.multiplier, written.period, written.is_rate)
    stated.written = ["…"] * (written[:3] != ("", 1, ""))
    try:
        convert(stated, own, units.with_periods(kinds))  # most fail here, on far fewer units
        unit, factor, *_doubts = convert(
            stated, current, units.with_periods(units.offered_for(kinds))
        )
    except InputError:
        return None
    found = ((kind, size) for kind in kinds if (size := _size(unit, kind)))
    kind, to_kind = next(found, ("", 0.0))
    if not to_kind:
        return None
    is_plain = own in _MAY_BE_BARE and not written.before_a_noun
    is_stated = (bool(written.amount) or is_plain) and not (lacks_period or written.is_doubtful)
    points = _points(written, own) + _OTHER_KIND * (kind != own) + _DOUBTFUL * written.is_doubtful
    if written.amount and ("Wh" in written.amount) != ("Wh" in kind):
        points += _ELECTRICITY_FOR_HEAT
    return Fit(unit, float(factor), kind, to_kind, points, is_stated, lacks_period)


def may_be_daily(unit: str) -> bool:
    return units.is_yearly_amount(unit) and is_often_daily(unit.rpartition("/")[0])


def _bare(unit: str, written: WrittenUnit) -> Fit | None:
    return Fit(unit, 1, unit, 1, _MISSING, False) if written.multiplier == 1 else None


def _size(unit: str, kind: str) -> float | None:
    return 1.0 if unit == kind else units.conversion(unit, kind)


def _points(written: WrittenUnit, own: str) -> float:
    if not written.amount:
        if written.before_a_noun:
            return _BEFORE_A_NOUN
        says_some = written.multiplier > 1 or bool(written.period)
        return _PLAIN_NUMBER if own in (*_MAY_BE_BARE, *COUNTS) or says_some else _MISSING
    if own in _MAY_BE_BARE and written.amount == units.PERCENT:
        return _PLAIN_NUMBER - 1
    lacks_substance = any(each in own and each not in written.amount for each in _SUBSTANCES)
    points = _IN_HEADING if written.in_heading else _BESIDE
    return points + _NO_SUBSTANCE * lacks_substance
