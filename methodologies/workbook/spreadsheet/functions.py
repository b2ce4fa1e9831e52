"""The spreadsheet functions that our workbooks use, so that each formula has a stored value.

Excel 2016 and LibreOffice have all of them. Previewers show the stored values, and LibreOffice
trusts them until a cell that they depend on changes.
"""

from __future__ import annotations

import math
import operator
from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np

from methodologies.engine.core import operations

Plain: TypeAlias = float | str | bool | None
"""What a cell holds; None if it is blank."""
Value: TypeAlias = Plain | list[Plain]

ERRORS = (ArithmeticError, LookupError, ValueError)
"""What a spreadsheet shows as #DIV/0!, #N/A or #VALUE!."""


def number(value: Any) -> float:
    if isinstance(value, str):
        raise ValueError(value)
    return float(value or 0)


def is_number(value: Value) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool)


def _text(value: Value) -> str:
    return f"{value:.15g}" if is_number(value) else str(value or "")


def _cells(*values: Value) -> list[Plain]:
    return [cell for value in values for cell in (value if isinstance(value, list) else [value])]


def _numbers(*values: Value) -> list[float]:
    return [number(cell) for cell in _cells(*values) if is_number(cell)]


def _each(function: Callable[..., Plain]) -> Callable[..., Value]:
    """Apply element-wise where an argument is a range, as inside SUMPRODUCT."""

    def apply(*values: Any) -> Value:
        for value in values:
            if isinstance(value, list):
                columns = [v if isinstance(v, list) else [v] * len(value) for v in values]
                return [function(*cells) for cells in zip(*columns, strict=True)]
        return function(*values)

    return apply


def _arithmetic(function: Callable[..., float]) -> Callable[..., Value]:
    def apply(*values: Plain) -> float:
        if not math.isfinite(result := function(*map(number, values))):
            raise OverflowError
        return result

    return _each(apply)


def _from_engine(function: operations.Function) -> Callable[..., Value]:
    def compute(*values: float) -> float:
        with np.errstate(all="ignore"):  # `_arithmetic` raises for a result that is not finite
            return float(function.compute(*values))

    return _arithmetic(compute)


def _rank(value: Plain, beside: Plain) -> tuple[bool, Any]:
    """Any text is greater than any number, letter case is ignored, and a blank is "" or 0."""
    if isinstance(value, str) or (value is None and isinstance(beside, str)):
        return True, (value or "").casefold()
    return False, value or 0


def _comparison(test: Callable[[Any, Any], bool]) -> Callable[..., Value]:
    return _each(lambda left, right: test(_rank(left, right), _rank(right, left)))


def _match(wanted: Plain, cells: Value, _exact: float) -> float:
    places = enumerate(_cells(cells), 1)
    sought = _rank(wanted, wanted)
    for place, cell in places:
        if cell is not None and _rank(cell, cell) == sought:
            return place
    raise LookupError(wanted)


def _not_available() -> Value:
    raise LookupError


FUNCTIONS: dict[str, Callable[..., Value]] = {
    **{each.spreadsheet_name: _from_engine(each) for each in operations.FUNCTIONS.values()},
    "+": _arithmetic(operator.add),
    "-": _arithmetic(operator.sub),
    "*": _arithmetic(operator.mul),
    "/": _arithmetic(operator.truediv),
    "&": lambda left, right: _text(left) + _text(right),
    "=": _comparison(operator.eq),
    "<>": _comparison(operator.ne),
    "<": _comparison(operator.lt),
    "<=": _comparison(operator.le),
    ">": _comparison(operator.gt),
    ">=": _comparison(operator.ge),
    "ABS": _arithmetic(abs),
    "AND": lambda *tests: all(tests),
    "COUNT": lambda *values: len(_numbers(*values)),
    "COUNTA": lambda *values: sum(cell is not None for cell in _cells(*values)),
    "COUNTIF": lambda cells, wanted: _each(_cells(cells).count)(wanted),
    "FIND": lambda part, text: _text(text).index(part) + 1,
    "INDEX": lambda cells, place: _cells(cells)[int(number(place)) - 1],
    "ISNUMBER": _each(is_number),
    "LEFT": lambda text, length: _text(text)[: int(length)],
    "LEN": lambda text: len(_text(text)),
    "MATCH": _match,
    "MAX": lambda *values: max(_numbers(*values), default=0),
    "MIN": lambda *values: min(_numbers(*values), default=0),
    "NA": _not_available,
    "NOT": lambda test: not number(test),
    "OR": lambda *tests: any(tests),
    "POWER": _arithmetic(math.pow),
    "ROUND": _arithmetic(lambda value, digits: round(value, int(digits))),
    "ROWS": len,
    "SMALL": lambda cells, rank: dict(enumerate(sorted(_numbers(cells)), 1))[int(rank)],
    "SUBSTITUTE": lambda text, old, new: _text(text).replace(old, new),
    "SUM": lambda *values: sum(_numbers(*values)),
    "SUMPRODUCT": lambda products: sum(_numbers(products)),
    "TRIM": lambda text: " ".join(_text(text).split()),
    "VALUE": lambda text: float(_text(text)),
}
