"""The expression tree that a sheet's operators build.

Units are balanced as the tree is built, and each conversion becomes a constant in it. So a sheet
with a wrong unit fails to load, and the formula shown is the formula run.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache, cached_property
from typing import TypeAlias

from methodologies.engine.core import units
from methodologies.engine.core.numbers import format_exact
from methodologies.engine.core.text import Label

Operand: TypeAlias = "Expression | float"

COMPARISONS = ("<", "<=", ">", ">=")


class SheetError(Exception):
    """A sheet is wrongly declared."""


class Node:
    """A node of the expression tree."""

    operands: tuple[Node, ...] = ()

    @cached_property
    def scope(self) -> Scope | None:
        """The list for each of whose rows this node is evaluated; None outside any list."""
        lists = {operand.scope for operand in self.operands} - {None}
        if len(lists) > 1:
            raise SheetError("An expression mixes the columns of two lists of rows")
        return lists.pop() if lists else None

    def walk(self, seen: set[Node] | None = None) -> Iterator[Node]:
        """Yield each node once, dependencies first."""
        seen = set() if seen is None else seen
        if self not in seen:
            seen.add(self)
            for operand in self.operands:
                yield from operand.walk(seen)
            yield self


class Scope(Node):
    """The interface of a list of rows that expressions need. `Rows` implements it."""

    key: str
    label: Label


class Expression(Node):
    """A quantity with a unit.

    Write the amount first in a product: if it is 0, the factors to its right are not required.
    """

    measure: units.Measure | None = None
    """None is compatible with any unit: a bare 0, or NO_DEFAULT."""

    def __add__(self, other: Operand) -> Expression:
        return alike("+", self, other)

    def __radd__(self, other: Operand) -> Expression:
        return alike("+", other, self)

    def __sub__(self, other: Operand) -> Expression:
        return alike("-", self, other)

    def __rsub__(self, other: Operand) -> Expression:
        return alike("-", other, self)

    def __mul__(self, other: Operand) -> Expression:
        return _product("*", self, wrap(other))

    def __rmul__(self, other: Operand) -> Expression:
        return _product("*", wrap(other), self)

    def __truediv__(self, other: Operand) -> Expression:
        return _product("/", self, wrap(other))

    def __rtruediv__(self, other: Operand) -> Expression:
        return _product("/", wrap(other), self)

    def __mod__(self, other: Operand) -> Expression:
        return alike("mod", self, other)

    def __pow__(self, other: Operand) -> Expression:
        return Operation("**", (self.to(""), wrap(other).to("")), units.measure(""))

    def __neg__(self) -> Expression:
        return Operation("negate", (self,), self.measure)

    def __lt__(self, other: Operand) -> Predicate:
        return Test("<", alike("-", self, other).operands)

    def __le__(self, other: Operand) -> Predicate:
        return Test("<=", alike("-", self, other).operands)

    def __gt__(self, other: Operand) -> Predicate:
        return Test(">", alike("-", self, other).operands)

    def __ge__(self, other: Operand) -> Predicate:
        return Test(">=", alike("-", self, other).operands)

    def to(self, unit: str) -> Expression:
        """The same quantity in another unit, with the conversion written out."""
        return convert(self, units.working_measure(unit))


class Predicate(Node):
    """A boolean expression, which may differ by year. Combine with &, | and ~."""

    def __and__(self, other: Predicate) -> Predicate:
        return Test("and", (self, other))

    def __or__(self, other: Predicate) -> Predicate:
        return Test("or", (self, other))

    def __invert__(self) -> Predicate:
        return Test("not", (self,))

    def __bool__(self) -> bool:
        raise SheetError("Use &, | and ~ on a predicate, and when() in place of if")


class Test(Predicate):
    def __init__(self, op: str, operands: tuple[Node, ...]) -> None:
        self.op, self.operands = op, operands


class Operation(Expression):
    """An operator or function applied to operands. `op` is a key of operations.OPERATIONS."""

    def __init__(self, op: str, operands: tuple[Node, ...], measure: units.Measure | None) -> None:
        self.op, self.operands, self.measure = op, operands, measure


class OverRows(Operation):
    """An aggregate over all rows of a list."""

    scope = None


class Constant(Expression):
    """A constant. A published one has a citation, and may be marked unverified or second-hand."""

    def __init__(
        self,
        value: float,
        unit: str = "",
        citation: Label | None = None,
        *,
        unverified: bool = False,
        second_hand: bool = False,
        shown: str = "",
    ) -> None:
        self.value = value * units.working_scale(unit)
        self.measure = units.working_measure(unit) if value or unit else None
        self.citation, self.unverified, self.second_hand = citation, unverified, second_hand
        self.shown = shown or format_exact(value) + ("%" if unit == units.PERCENT else "")


class Conversion(Operation):
    """A unit conversion: a multiplication or division by a constant."""

    def __init__(self, figure: Expression, ratio: float, measure: units.Measure) -> None:
        inverse = float(f"{1 / ratio:.12g}")
        divide = len(format_exact(inverse).strip("0,.")) < len(format_exact(ratio).strip("0,."))
        if divide or (ratio < 1 and inverse.is_integer()):
            super().__init__("/", (figure, Constant(inverse)), measure)
        else:
            super().__init__("*", (figure, Constant(ratio)), measure)
        self.figure = figure


class Interpolation(Operation):
    """Linear interpolation in a table. It is evaluated as `branches`, and typeset as one phrase."""

    def __init__(self, at: Expression, branches: Expression) -> None:
        super().__init__("same", (branches,), branches.measure)
        self.at = at


class NoValue(Expression):
    """A branch of a default that has no value, so that the input is required."""


class Step(Expression):
    """A named line of the calculation, shown with its formula and its numbers."""

    def __init__(self, symbol: str, unit: str, label: Label, formula: Operand) -> None:
        self.symbol, self.unit, self.label = symbol, unit, label
        try:
            self.formula = wrap(formula).to(unit)
        except units.UnitError as error:
            raise units.UnitError(f"Step {symbol}: {error}") from None
        self.operands = (self.formula,)
        self.measure = units.working_measure(unit)


def wrap(operand: Operand) -> Expression:
    return operand if isinstance(operand, Expression) else Constant(operand)


def alike(op: str, *operands: Operand) -> Operation:
    """An operation on operands of one dimension, converted to the unit of the first."""
    figures = [wrap(operand) for operand in operands]
    measure = next((each.measure for each in figures if each.measure is not None), None)
    if measure is not None:
        figures = [convert(figure, measure) for figure in figures]
    return Operation(op, tuple(figures), measure)


def when(predicate: Predicate, then: Operand, otherwise: Operand) -> Expression:
    """A conditional. The inputs of the branch not taken are not required."""
    branches = alike("when", then, otherwise)
    return Operation("when", (predicate, *branches.operands), branches.measure)


def convert(figure: Expression, target: units.Measure) -> Expression:
    if figure.measure is None or (ratio := units.ratio(figure.measure, target)) == 1:
        return figure
    if isinstance(figure, Conversion):
        return convert(figure.figure, target)
    if isinstance(figure, Operation) and _converts_by_parts(figure):
        parts = (convert(n, target) if isinstance(n, Expression) else n for n in figure.operands)
        return Operation(figure.op, tuple(parts), target)
    return Conversion(figure, ratio, target)


def _converts_by_parts(figure: Operation) -> bool:
    """True where converting the whole would show one conversion on top of another."""
    converted = any(isinstance(operand, Conversion) for operand in figure.operands)
    return figure.op == "when" or (figure.op in ("+", "-") and converted)


def _product(op: str, left: Expression, right: Expression) -> Expression:
    if left.measure is None or right.measure is None:
        return Operation(op, (left, right), None)
    measure = left.measure * right.measure if op == "*" else left.measure / right.measure
    if isinstance(right, Constant) and right.shown == "1" and not right.citation:
        return Operation("same", (left,), measure)  # changes the unit alone, so it is not shown
    return Operation(op, (left, right), measure)


@cache
def in_every_branch(node: Node) -> tuple[Node, ...]:
    """The inputs and the sums over rows that `node` reads in any case."""
    if isinstance(node, OverRows) or not isinstance(node, Operation | Step):
        return (node,)
    parts = [in_every_branch(operand) for operand in node.operands]
    if isinstance(node, Operation) and node.op == "when":
        return tuple(each for each in parts[1] if each in parts[2])
    return tuple(dict.fromkeys(each for part in parts for each in part))
