"""The functions that equations can use besides arithmetic."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import pairwise

from methodologies.engine.core import units
from methodologies.engine.declaration.expressions import (
    Constant,
    Expression,
    Interpolation,
    NoValue,
    Operand,
    Operation,
    OverRows,
    SheetError,
    Step,
    alike,
    when,
)
from methodologies.engine.declaration.number_inputs import Number, Series

YEAR = Operation("year", (), units.measure("yr"))
"""The year of the period: 1, 2, 3..."""

PERIOD = Operation("period", (), units.measure("yr"))
"""The length of the period. For rules only: no equation can show it."""

ONE_YEAR = Constant(1, "yr")
NO_DEFAULT = NoValue()


def greater(first: Operand, second: Operand) -> Expression:
    return alike("max", first, second)


def lesser(first: Operand, second: Operand) -> Expression:
    return alike("min", first, second)


def exp(exponent: Expression) -> Expression:
    return Operation("exp", (exponent.to(""),), units.measure(""))


def interpolated(at: Number, points: Mapping[int, Expression]) -> Expression:
    """Linear interpolation between points, constant before the first and after the last.

    The keys of `points` are in the unit of `at`.
    """
    knots = sorted(points)
    branches = points[knots[-1]]
    for low, high in reversed(list(pairwise(knots))):
        part = (at - Constant(low, at.unit)) / Constant(high - low, at.unit)
        between = points[low] + (points[high] - points[low]) * part
        branches = when(at < Constant(high, at.unit), between, branches)
    return Interpolation(at, when(at < Constant(knots[0], at.unit), points[knots[0]], branches))


def total(of_a_row: Expression) -> Expression:
    """The sum over the rows whose columns the expression uses."""
    return OverRows("total", (of_a_row,), of_a_row.measure)


def least(of_a_row: Expression) -> Expression:
    """The lowest over the rows whose columns the expression uses."""
    return OverRows("least", (of_a_row,), of_a_row.measure)


def previous(step: Step | Number, start: Operand = 0) -> Expression:
    """The value a year earlier; `start` in year 1."""
    return alike("previous", step, start)


def running_sum(yearly: Step | Number) -> Expression:
    """The sum of a yearly amount over years 1 to y."""
    return Operation("running_sum", (yearly,), (yearly * ONE_YEAR).measure)


def undecayed(waste: Step | Number, rate: Number, past: Series | None = None) -> Expression:
    """The waste that remains at the start of year y's decay.

    It is the sum over x <= y of waste_x * exp(-rate * (y - x)). `past` ends the year before year 1.
    """
    stock = waste * ONE_YEAR
    if rate.unit != "1/yr" or (past and past.measure != stock.measure):
        raise SheetError("Decay needs a rate in 1/yr, and past waste in the unit of a year's waste")
    return Operation("undecayed", (waste, rate, past) if past else (waste, rate), stock.measure)
