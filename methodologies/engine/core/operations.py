"""The arithmetic.

A value is a float, or an array with the years on its last axis and Monte Carlo draws on its first.
The years run from the opening, which may be before the period. NaN is a missing value.
"""

from __future__ import annotations

import operator
from collections.abc import Callable
from functools import reduce
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

Value: TypeAlias = "float | np.floating[Any] | NDArray[np.float64]"

UNKNOWN = float("nan")
ROUNDING = 1e-12


def is_zero(value: Value) -> bool:
    return bool(value == 0) if isinstance(value, float) else not np.any(value)


def is_known(value: Value) -> bool:
    return bool(abs(value) < np.inf) if isinstance(value, float) else bool(np.isfinite(value).all())


def over_years(value: Value, years: int) -> NDArray[np.float64]:
    """One figure for each of the last `years` years."""
    if isinstance(value, np.ndarray) and value.ndim and value.shape[-1] > years:
        return value[..., -years:]
    return np.broadcast_to(value, (*np.shape(value)[:-1], years))


def _multiply(left: Value, right: Value) -> Value:
    # 0 * NaN is 0, so the other factor is not required.
    return 0.0 if is_zero(left) or is_zero(right) else left * right


def _divide(left: Value, right: Value) -> Value:
    if is_zero(left):
        return 0.0
    quotient: Value = np.divide(left, right)
    return quotient if is_known(quotient) else np.where(left == 0, 0.0, quotient)[()]


def _subtract(left: Value, right: Any) -> Value:
    """Subtract, and give exactly 0 where the operands differ only by floating-point noise.

    Shares that total 100% then leave no remainder, and a value on a threshold does not cross it.
    """
    gap = left - right
    cancels = abs(gap) < ROUNDING * abs(right)
    if isinstance(gap, float):
        return 0.0 if cancels else gap
    return np.where(cancels, 0.0, gap)


def _compare(test: Callable[[Any, Any], Any]) -> Callable[[Value, Value], Value]:
    def compare(left: Value, right: Value) -> Value:
        gap = _subtract(left, right)
        return np.where(np.isnan(gap), UNKNOWN, test(gap, 0))[()]

    return compare


def _both(left: Value, right: Value) -> Value:
    return np.where((left == 0) | (right == 0), 0.0, left * right)[()]


def _when(holds: Value, then: Value, otherwise: Value) -> Value:
    return np.where(holds == 1, then, np.where(holds == 0, otherwise, UNKNOWN))[()]


def _interpolate(figures: Value, age: Value, ages: Value) -> Value:
    if not is_known(figures):
        return UNKNOWN
    knots = np.append(0.0, ages)
    weights = [np.interp(age, knots, corner) for corner in np.eye(len(knots))[1:]]
    interpolated: Value = np.asarray(figures) @ np.array(weights)
    return interpolated


def _previous(years: int, value: Value, start: Value) -> Value:
    values, starts = np.broadcast_arrays(over_years(value, years), start)
    return np.concatenate([starts[..., :1], values[..., :-1]], axis=-1)


def _undecayed(years: int, waste: Value, rate: Value, past: Value | None = None) -> Value:
    yearly = over_years(waste, years)
    earlier = np.empty(0) if past is None else np.asarray(past)
    surviving = np.exp(-rate)
    stock: Value = 0.0
    stocks = []
    for laid_down in (earlier, yearly):
        for year in range(laid_down.shape[-1]):
            stock = stock * surviving + laid_down[..., year : year + 1]
            stocks.append(stock)
    return np.concatenate(np.broadcast_arrays(*stocks[-years:]), axis=-1)


class Function(NamedTuple):
    """An operation that is typeset as name(...) and is one function call in a spreadsheet."""

    compute: Callable[..., Value]
    spreadsheet_name: str


FUNCTIONS = {
    "exp": Function(np.exp, "EXP"),
    "mod": Function(np.mod, "MOD"),
}

OPERATIONS: dict[str, Callable[..., Value]] = {
    **{name: function.compute for name, function in FUNCTIONS.items()},
    "same": lambda value: value,
    "+": operator.add,
    "-": _subtract,
    "*": _multiply,
    "/": _divide,
    "**": np.power,
    "negate": lambda value: 0.0 - value,
    "max": np.maximum,
    "min": np.minimum,
    "<": _compare(operator.lt),
    "<=": _compare(operator.le),
    ">": _compare(operator.gt),
    ">=": _compare(operator.ge),
    "and": _both,
    "or": lambda left, right: 1 - _both(1 - left, 1 - right),
    "not": lambda holds: 1 - holds,
    "when": _when,
    "total": lambda *rows: sum(rows, 0.0),
    "least": lambda *rows: reduce(np.minimum, rows) if rows else UNKNOWN,
    "interpolate": _interpolate,
}

OVER_TIME: dict[str, Callable[..., Value]] = {
    "year": lambda years: np.arange(1.0, years + 1),
    "period": float,
    "previous": _previous,
    "running_sum": lambda years, value: np.cumsum(over_years(value, years), axis=-1),
    "undecayed": _undecayed,
}

LOOKING_BACK = ("previous", "running_sum", "undecayed")
"""The operations whose value in one year depends on earlier years."""


def apply(op: str, values: list[Value], years: int) -> Value:
    return OVER_TIME[op](years, *values) if op in OVER_TIME else OPERATIONS[op](*values)
