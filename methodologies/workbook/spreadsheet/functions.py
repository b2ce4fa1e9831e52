"""The spreadsheet functions that our workbooks use, so that each formula has a stored value.

Excel 2016 and LibreOffice have all of them. Previewers show the stored values, and LibreOffice
trusts them until a cell that they depend on changes.
"""

from __future__ import annotations

import math
import operator
from bisect import bisect_right
from collections.abc import Callable
from functools import cached_property
from itertools import repeat
from typing import Any, TypeAlias

import numpy as np

from methodologies.engine.core import operations
from methodologies.engine.core.sums import Sum

Plain: TypeAlias = float | str | bool | None
"""What a cell holds; None if it is blank."""
Value: TypeAlias = Plain | list[Plain]

ERRORS = (ArithmeticError, LookupError, ValueError)
"""What a spreadsheet shows as #DIV/0!, #N/A or #VALUE!."""


class Range(list[Plain]):
    """The cells of a range, which many formulas may read."""

    @cached_property
    def numbers(self) -> list[float]:
        """In ascending order."""
        return sorted([cell for cell in self if type(cell) in _NUMBERS])  # type: ignore[misc]

    @cached_property
    def places(self) -> dict[Any, int]:
        """Where each value first stands, from 1, whatever its letter case."""
        places = enumerate(map(_folded, self), 1)
        return {cell: place for place, cell in reversed(list(places)) if cell is not None}


_NUMBERS = frozenset({int, float, Sum})


def number(value: Any) -> float:
    if isinstance(value, str):
        raise ValueError(value)
    return float(value or 0)


def is_number(value: Value) -> bool:
    return type(value) in _NUMBERS


def _text(value: Value) -> str:
    return f"{value:.15g}" if is_number(value) else str(value or "")


def _folded(value: Plain) -> Plain:
    return value.casefold() if isinstance(value, str) else value


def _range(value: Value) -> Range:
    return (
        value if isinstance(value, Range) else Range(value if isinstance(value, list) else [value])
    )


def _numbers(*values: Value) -> list[float]:
    return [figure for value in values for figure in _range(value).numbers]


def _each(function: Callable[..., Plain]) -> Callable[..., Value]:
    """Apply element-wise where an argument is a range, as inside SUMPRODUCT."""

    def apply(*values: Any) -> Value:
        if not (isinstance(values[0], list) or isinstance(values[-1], list)):
            return function(*values)
        return list(map(function, *(v if isinstance(v, list) else repeat(v) for v in values)))

    return apply


def _arithmetic(function: Callable[..., float]) -> Callable[..., Value]:
    def apply(*values: Plain) -> float:
        if not math.isfinite(result := function(*map(number, values))):
            raise OverflowError
        return result

    return _each(apply)


def _operator(
    function: Callable[[Any, Any], Any], general: Callable[..., Value]
) -> Callable[..., Value]:
    """`general`, with a short cut for two numbers, which most operands are."""

    def apply(left: Value, right: Value) -> Value:
        if type(left) in _NUMBERS and type(right) in _NUMBERS:
            if math.isfinite(result := function(left, right)):
                return result  # type: ignore[no-any-return]
            raise OverflowError
        return general(left, right)

    return apply


def _from_engine(function: operations.Function) -> Callable[..., Value]:
    def compute(*values: float) -> float:
        with np.errstate(all="ignore"):  # `_arithmetic` raises for a result that is not finite
            return float(function.compute(*values))

    return _arithmetic(compute)


def _rank(value: Plain, beside: Plain) -> tuple[bool, Any]:
    """A comparison key as in Excel: text exceeds numbers, case is ignored, a blank is "" or 0."""
    if isinstance(value, str) or (value is None and isinstance(beside, str)):
        return True, (value or "").casefold()
    return False, value or 0


def _comparison(test: Callable[[Any, Any], bool]) -> Callable[..., Value]:
    def compare(left: Plain, right: Plain) -> bool:
        return test(_rank(left, right), _rank(right, left))

    return _each(compare)


def _count_if(cells: Value, wanted: Value) -> Value:
    """`wanted` is a value, a range of them, or a text such as "<=5"."""
    found = _range(cells)
    if isinstance(wanted, list):
        return [0 if each is None else found.count(each) for each in wanted]
    if isinstance(wanted, str) and wanted.startswith("<="):
        return bisect_right(found.numbers, float(wanted[2:]))
    return found.count(wanted)


def _count_filled(*values: Value) -> int:
    return sum([len(v) - v.count(None) if isinstance(v, list) else v is not None for v in values])


def _smallest(cells: Value, rank: float) -> float:
    if rank < 1:
        raise LookupError(rank)
    return _range(cells).numbers[int(rank) - 1]


def _not_available() -> Value:
    raise LookupError


_ARITHMETIC = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}
_COMPARISONS = {"=": operator.eq, "<>": operator.ne, "<": operator.lt, "<=": operator.le}
_COMPARISONS |= {">": operator.gt, ">=": operator.ge}

FUNCTIONS: dict[str, Callable[..., Value]] = {
    **{each.spreadsheet_name: _from_engine(each) for each in operations.FUNCTIONS.values()},
    **{sign: _operator(each, _arithmetic(each)) for sign, each in _ARITHMETIC.items()},
    **{sign: _operator(each, _comparison(each)) for sign, each in _COMPARISONS.items()},
    "&": lambda left, right: _text(left) + _text(right),
    "ABS": _arithmetic(abs),
    "AND": lambda *tests: all(tests),
    "COUNT": lambda *values: len(_numbers(*values)),
    "COUNTA": _count_filled,
    "COUNTIF": _count_if,
    "FIND": lambda part, text: _text(text).index(part) + 1,
    "INDEX": lambda cells, place: _range(cells)[int(number(place)) - 1],
    "ISNUMBER": lambda v: list(map(is_number, v)) if isinstance(v, list) else is_number(v),
    "LEFT": lambda text, length: _text(text)[: int(length)],
    "LEN": lambda text: len(_text(text)),
    "MATCH": lambda wanted, cells, _exact: _range(cells).places[_folded(wanted)],
    "MAX": lambda *values: max(_numbers(*values), default=0),
    "MIN": lambda *values: min(_numbers(*values), default=0),
    "NA": _not_available,
    "NOT": lambda test: not number(test),
    "OR": lambda *tests: any(tests),
    "POWER": _arithmetic(math.pow),
    "ROUND": _arithmetic(lambda value, digits: round(value, int(digits))),
    "ROWS": len,
    "SMALL": _smallest,
    "SUBSTITUTE": lambda text, old, new: _text(text).replace(old, new),
    "SUM": lambda *values: sum(_numbers(*values)),
    "SUMPRODUCT": lambda products: sum(_numbers(products)),
    "TRIM": lambda text: " ".join(_text(text).split()),
    "VALUE": lambda text: float(_text(text)),
}
