"""Formulas as expression trees, which give both their text and their value for each year."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import lru_cache, reduce
from typing import TypeAlias

from methodologies.workbook.spreadsheet.functions import ERRORS, FUNCTIONS, Value, number

Operand: TypeAlias = "Formula | float | str | bool"

_PRECEDENCE = {"*": 4, "/": 4, "+": 3, "-": 3, "&": 2}
_PRECEDENCE |= dict.fromkeys(("=", "<>", "<", "<=", ">", ">="), 1)
_TIGHTEST = 5


class Formula:
    """The base class. It is no ABC, as that makes `isinstance` several times as slow."""

    yearly = False
    """Whether it reads the year column of the cell that it is written in."""
    precedence = _TIGHTEST

    def text(self, page: str, year: int) -> str:
        """The formula's text on the named worksheet. Years count from 0."""
        raise NotImplementedError

    def value(self, year: int) -> Value:
        raise NotImplementedError

    def __add__(self, other: Operand) -> Formula:
        return Operator("+", self, wrap(other))

    def __sub__(self, other: Operand) -> Formula:
        return Operator("-", self, wrap(other))

    def __mul__(self, other: Operand) -> Formula:
        return self if wrap(other).is_(1) else Operator("*", self, wrap(other))

    def __truediv__(self, other: Operand) -> Formula:
        return self if wrap(other).is_(1) else Operator("/", self, wrap(other))

    def __lt__(self, other: Operand) -> Formula:
        return Operator("<", self, wrap(other))

    def __le__(self, other: Operand) -> Formula:
        return Operator("<=", self, wrap(other))

    def __gt__(self, other: Operand) -> Formula:
        return Operator(">", self, wrap(other))

    def __ge__(self, other: Operand) -> Formula:
        return Operator(">=", self, wrap(other))

    def equals(self, other: Operand) -> Formula:
        return Operator("=", self, wrap(other))

    def differs(self, other: Operand) -> Formula:
        return Operator("<>", self, wrap(other))

    def is_(self, constant: float) -> bool:
        """Whether the formula is a literal with this value."""
        return isinstance(self, Literal) and self.constant == constant


class Literal(Formula):
    def __init__(self, constant: float | str | bool) -> None:
        self.constant = constant
        if isinstance(constant, str):
            self._text = '"' + constant.replace('"', '""') + '"'
        else:
            self._text = repr(constant).upper().removesuffix(".0")

    def text(self, page: str, year: int) -> str:
        return self._text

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


class Operator(Formula):
    def __init__(self, sign: str, left: Formula, right: Formula) -> None:
        self.sign, self.left, self.right = sign, left, right
        self.yearly, self.precedence = left.yearly or right.yearly, _PRECEDENCE[sign]

    def text(self, page: str, year: int) -> str:
        left, right = self.left.text(page, year), self.right.text(page, year)
        if self.left.precedence < self.precedence:
            left = f"({left})"
        if self.right.precedence <= self.precedence:
            right = f"({right})"
        return f"{left}{self.sign}{right}"

    def value(self, year: int) -> Value:
        return FUNCTIONS[self.sign](self.left.value(year), self.right.value(year))


class Call(Formula):
    def __init__(self, name: str, operands: list[Formula]) -> None:
        self.name, self.operands = name, operands
        self.yearly = True in [operand.yearly for operand in operands]

    def text(self, page: str, year: int) -> str:
        return f"{self.name}({','.join([operand.text(page, year) for operand in self.operands])})"

    def value(self, year: int) -> Value:
        operands = self.operands
        if self.name == "CHOOSE":
            return operands[int(number(operands[0].value(year)))].value(year)
        return FUNCTIONS[self.name](*[operand.value(year) for operand in operands])


class If(Formula):
    def __init__(self, test: Formula, then: Formula, otherwise: Formula) -> None:
        self.test, self.then, self.otherwise = test, then, otherwise
        self.yearly = test.yearly or then.yearly or otherwise.yearly

    def text(self, page: str, year: int) -> str:
        test, then = self.test.text(page, year), self.then.text(page, year)
        return f"IF({test},{then},{self.otherwise.text(page, year)})"

    def value(self, year: int) -> Value:
        if isinstance(test := self.test.value(year), str):
            raise ValueError(test)
        return (self.then if test else self.otherwise).value(year)


class IfError(Formula):
    def __init__(self, formula: Formula, otherwise: Formula) -> None:
        self.formula, self.otherwise = formula, otherwise
        self.yearly = formula.yearly or otherwise.yearly

    def text(self, page: str, year: int) -> str:
        return f"IFERROR({self.formula.text(page, year)},{self.otherwise.text(page, year)})"

    def value(self, year: int) -> Value:
        try:
            return self.formula.value(year)
        except ERRORS:
            return self.otherwise.value(year)


_literal = lru_cache(maxsize=1024, typed=True)(Literal)


def wrap(operand: Operand) -> Formula:
    return operand if isinstance(operand, Formula) else _literal(operand)


def call(name: str, *operands: Operand) -> Formula:
    """A function, or an operator between two operands."""
    formulas = [each if isinstance(each, Formula) else _literal(each) for each in operands]
    return Operator(name, *formulas) if name in _PRECEDENCE else Call(name, formulas)


TRUE, FALSE, NOT_AVAILABLE = Literal(True), Literal(False), call("NA")


def if_(test: Formula, then: Operand, otherwise: Operand) -> Formula:
    if isinstance(test, Literal):
        return wrap(then if test.constant else otherwise)
    return If(test, wrap(then), wrap(otherwise))


def if_error(formula: Formula, otherwise: Operand) -> Formula:
    if formula is NOT_AVAILABLE:
        return wrap(otherwise)
    return formula if isinstance(formula, Literal) else IfError(formula, wrap(otherwise))


def not_(test: Formula) -> Formula:
    return wrap(not test.constant) if isinstance(test, Literal) else Call("NOT", [test])


def all_of(*tests: Formula) -> Formula:
    return _combine("AND", tests, decisive=FALSE)


def any_of(*tests: Formula) -> Formula:
    return _combine("OR", tests, decisive=TRUE)


def _combine(name: str, tests: tuple[Formula, ...], decisive: Literal) -> Formula:
    undecided: dict[Formula, None] = {}
    for test in tests:
        if not isinstance(test, Literal):
            undecided[test] = None
        elif test.constant == decisive.constant:
            return decisive
    if len(undecided) > 1:
        return Call(name, list(undecided))
    return next(iter(undecided), None) or not_(decisive)


def total(terms: Iterable[Formula]) -> Formula:
    return reduce(lambda left, right: left + right, terms)


def joined(*parts: Operand) -> Formula:
    kept = [
        part for part in map(wrap, parts) if not (isinstance(part, Literal) and not part.constant)
    ]
    return reduce(lambda left, right: call("&", left, right), kept) if kept else Literal("")
