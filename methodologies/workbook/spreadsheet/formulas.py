"""Formulas as expression trees, which give both their text and their value for each year."""

from __future__ import annotations

import re
from abc import ABC, abstractmethod
from collections.abc import Iterable
from functools import reduce
from typing import TypeAlias

from methodologies.workbook.spreadsheet.functions import ERRORS, FUNCTIONS, Value, number

Operand: TypeAlias = "Formula | float | str | bool"

_PRECEDENCE = {"*": 4, "/": 4, "+": 3, "-": 3, "&": 2}
_PRECEDENCE |= dict.fromkeys(("=", "<>", "<", "<=", ">", ">="), 1)
_TIGHTEST = 5


class Formula(ABC):
    yearly = False
    """Whether it reads the year column of the cell that it is written in."""
    precedence = _TIGHTEST

    @abstractmethod
    def text(self, page: str, year: int) -> str:
        """The formula's text on the named worksheet. Years count from 0."""

    @abstractmethod
    def value(self, year: int) -> Value: ...

    def __add__(self, other: Operand) -> Formula:
        return call("+", self, other)

    def __sub__(self, other: Operand) -> Formula:
        return call("-", self, other)

    def __mul__(self, other: Operand) -> Formula:
        return self if wrap(other).is_(1) else call("*", self, other)

    def __truediv__(self, other: Operand) -> Formula:
        return self if wrap(other).is_(1) else call("/", self, other)

    def __lt__(self, other: Operand) -> Formula:
        return call("<", self, other)

    def __le__(self, other: Operand) -> Formula:
        return call("<=", self, other)

    def __gt__(self, other: Operand) -> Formula:
        return call(">", self, other)

    def __ge__(self, other: Operand) -> Formula:
        return call(">=", self, other)

    def equals(self, other: Operand) -> Formula:
        return call("=", self, other)

    def differs(self, other: Operand) -> Formula:
        return call("<>", self, other)

    def is_(self, constant: float) -> bool:
        """Whether the formula is a literal with this value."""
        return isinstance(self, Literal) and self.constant == constant


class Literal(Formula):
    def __init__(self, constant: float | str | bool) -> None:
        self.constant = constant

    def text(self, page: str, year: int) -> str:
        if isinstance(self.constant, str):
            return '"' + self.constant.replace('"', '""') + '"'
        return repr(self.constant).upper().removesuffix(".0")

    def value(self, year: int) -> Value:
        return self.constant


class Arithmetic(Formula):
    """Numbers and signs that are the whole of a cell's formula, with their known value."""

    def __init__(self, arithmetic: str, result: float) -> None:
        if not re.fullmatch(r"[-+*/()%.0-9E]+", arithmetic):
            raise ValueError(f"Not plain arithmetic: {arithmetic}")
        self.arithmetic, self.result = arithmetic, result

    def text(self, page: str, year: int) -> str:
        return self.arithmetic

    def value(self, year: int) -> Value:
        return self.result


class Call(Formula):
    """A function, or an operator between two operands."""

    def __init__(self, name: str, operands: tuple[Formula, ...]) -> None:
        self.name, self.operands = name, operands
        self.yearly = any(operand.yearly for operand in operands)
        self.precedence = _PRECEDENCE.get(name, _TIGHTEST)

    def text(self, page: str, year: int) -> str:
        texts = [operand.text(page, year) for operand in self.operands]
        if self.name not in _PRECEDENCE:
            return f"{self.name}({','.join(texts)})"
        left, right = self.operands
        return (
            (f"({texts[0]})" if left.precedence < self.precedence else texts[0])
            + self.name
            + (f"({texts[1]})" if right.precedence <= self.precedence else texts[1])
        )

    def value(self, year: int) -> Value:
        operands = self.operands
        if self.name == "IF":
            return operands[1 if number(operands[0].value(year)) else 2].value(year)
        if self.name == "CHOOSE":
            return operands[int(number(operands[0].value(year)))].value(year)
        if self.name == "IFERROR":
            try:
                return operands[0].value(year)
            except ERRORS:
                return operands[1].value(year)
        return FUNCTIONS[self.name](*[operand.value(year) for operand in operands])


def wrap(operand: Operand) -> Formula:
    return operand if isinstance(operand, Formula) else Literal(operand)


def call(name: str, *operands: Operand) -> Formula:
    return Call(name, tuple(map(wrap, operands)))


TRUE, FALSE, NOT_AVAILABLE = Literal(True), Literal(False), call("NA")


def if_(test: Formula, then: Operand, otherwise: Operand) -> Formula:
    if isinstance(test, Literal):
        return wrap(then if test.constant else otherwise)
    return call("IF", test, then, otherwise)


def if_error(formula: Formula, otherwise: Operand) -> Formula:
    if formula is NOT_AVAILABLE:
        return wrap(otherwise)
    return formula if isinstance(formula, Literal) else call("IFERROR", formula, otherwise)


def not_(test: Formula) -> Formula:
    return Literal(not test.constant) if isinstance(test, Literal) else call("NOT", test)


def all_of(*tests: Formula) -> Formula:
    return _combine("AND", tests, decisive=FALSE)


def any_of(*tests: Formula) -> Formula:
    return _combine("OR", tests, decisive=TRUE)


def _combine(name: str, tests: tuple[Formula, ...], decisive: Literal) -> Formula:
    if any(test.is_(bool(decisive.constant)) for test in tests):
        return decisive
    undecided = list(dict.fromkeys(test for test in tests if not isinstance(test, Literal)))
    if len(undecided) > 1:
        return call(name, *undecided)
    return undecided[0] if undecided else not_(decisive)


def total(terms: Iterable[Formula]) -> Formula:
    return reduce(lambda left, right: left + right, terms)


def joined(*parts: Operand) -> Formula:
    kept = [
        part for part in map(wrap, parts) if not (isinstance(part, Literal) and not part.constant)
    ]
    return reduce(lambda left, right: call("&", left, right), kept) if kept else Literal("")
