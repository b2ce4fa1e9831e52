"""Formulas with one year's numbers put in. Worked by hand, each gives its step's value."""

from __future__ import annotations

import numpy as np
from django.utils.translation import pgettext_lazy

from methodologies.engine.binding.entries import Entry
from methodologies.engine.binding.terms import (
    BranchTerm,
    ConstantTerm,
    InputTerm,
    OperationTerm,
    StepTerm,
    TableTerm,
    Term,
)
from methodologies.engine.core import units
from methodologies.engine.core.numbers import format_exact, format_number
from methodologies.engine.core.operations import is_known, over_years
from methodologies.engine.core.sums import Sum
from methodologies.engine.declaration.expressions import COMPARISONS, Constant, Interpolation
from methodologies.engine.schema import Formula, Token
from methodologies.engine.typesetting.symbols import Bound
from methodologies.engine.typesetting.typesetter import (
    JOINERS,
    Binding,
    Piece,
    call,
    joined,
    number,
    relation,
    sign,
    word,
)

_OPPOSITE = {"<": ">=", "<=": ">", ">": "<=", ">=": "<"}


def show_in(value: float, unit: str) -> str:
    """Format a working value in its display unit: 0.31 in % is 31%."""
    return format_number(value * 100) + "%" if unit == units.PERCENT else format_number(value)


class Workings(Bound):
    def __init__(self, year: int, years: int) -> None:
        self.year, self.years = year, years

    def value(self, term: Term, back: int = 0) -> float:
        return float(over_years(term.value, self.years)[self.year - 1 - back])

    def own(self, node: Term) -> Piece | None:
        match node:
            case StepTerm():
                return number(show_in(self.value(node), node.step.unit))
            case InputTerm() if node.entry.kind == units.PERCENT:
                return number(show_in(self.value(node), units.PERCENT))
            case InputTerm() if _is_as_typed(node.entry):
                return number(format_exact(self.value(node)))
            case ConstantTerm(constant=Constant() as constant):
                return number(constant.shown)
            case TableTerm():
                return number(show_in(self.value(node), node.unit))
            case OperationTerm(declared=Interpolation()):
                return self._segment(node.operands[0])
            case BranchTerm():
                return None
            case OperationTerm() if not node.vanishes and node.op != "year":
                return self._applied(node)
        return number(format_number(self.value(node)))

    def _applied(self, node: OperationTerm) -> Piece | None:
        match node.op:
            case "total":
                return _sum([self.piece(row) for row in node.operands])
            case "least":
                return call("min", *map(self.piece, node.operands))
            case "when":
                return self._taken_branch(*node.operands)
            case "previous":
                return self._earlier(node.operands[0]) or self.piece(node.operands[1])
            case "running_sum":
                earlier = self._earlier(node)
                return _sum([*([earlier] if earlier else []), self.piece(node.operands[0])])
            case "undecayed":
                return self._undecayed(node)
            case "interpolate":
                return self._between_points(*node.operands)
        return None

    def _earlier(self, term: Term) -> Piece | None:
        return number(format_number(self.value(term, back=1))) if self.year > 1 else None

    def _taken_branch(self, holds: Term, then: Term, otherwise: Term) -> Piece:
        taken = self.piece(then if self.value(holds) else otherwise)
        reasons = joined(self._relations(holds), word(JOINERS["and"]))
        because = word(pgettext_lazy("formula", "as"))
        return Piece([*taken.at_least(Binding.SUM), sign(";"), because, *reasons], Binding.CLAUSE)

    def _segment(self, branches: Term) -> Piece:
        """Typeset only the segment of an interpolation that applies, without its condition."""
        while isinstance(branches, OperationTerm) and branches.op == "when":
            holds, then, otherwise = branches.operands
            branches = then if self.value(holds) else otherwise
        return self.piece(branches)

    def _relations(self, holds: Term) -> list[Formula]:
        """Each comparison of a predicate, negated where needed so that it is true in this year."""
        if not isinstance(holds, OperationTerm) or not is_known(holds.value):
            return []
        if holds.op not in COMPARISONS:
            return [each for operand in holds.operands for each in self._relations(operand)]
        op = holds.op if self.value(holds) else _OPPOSITE[holds.op]
        return [relation(op, *map(self.piece, holds.operands)).tokens]

    def _undecayed(self, node: OperationTerm) -> Piece:
        waste, rate, *past = node.operands
        if earlier := self._earlier(node):
            aged = [(earlier, 1)]
        else:
            tonnes = [float(each) for series in past for each in np.asarray(series.value)]
            aged = [
                (number(format_number(each)), len(tonnes) - place)
                for place, each in enumerate(tonnes)
            ]
        surviving = []
        for amount, age in aged:
            exponent = [sign("−"), *self.formula(rate), sign("×"), Token(number=str(age))]
            tokens = [*amount.tokens, sign("×"), sign("exp"), Token(brackets=exponent)]
            surviving.append(Piece(tokens, Binding.PRODUCT))
        return _sum([*surviving, self.piece(waste)])

    def _between_points(self, curve: Term, age: Term, ages: Term) -> Piece:
        at = self.value(age)
        knots, figures = np.append(0.0, ages.value), np.append(0.0, curve.value)
        after = min(int(np.searchsorted(knots, at)), len(knots) - 1)
        if at >= knots[after] or after == 0:
            return number(format_number(figures[after]))

        def difference(first: float, second: float) -> Formula:
            return [
                Token(number=format_number(first)),
                sign("−"),
                Token(number=format_number(second)),
            ]

        start, base = knots[after - 1], figures[after - 1]
        share = Token(over=difference(at, start), under=difference(knots[after], start))
        rise = Token(brackets=difference(figures[after], base))
        return Piece(
            [Token(number=format_number(base)), sign("+"), rise, sign("×"), share], Binding.SUM
        )


def _is_as_typed(entry: Entry) -> bool:
    """Whether the formula uses the typed figure itself, and not one derived from it."""
    is_derived = entry.shape.is_trend or entry.scale != 1
    return entry.typed and not is_derived and not any(isinstance(f, Sum) for f in entry.figures)


def _sum(pieces: list[Piece]) -> Piece:
    if len(pieces) < 2:
        return pieces[0] if pieces else number("0")
    return Piece(joined([each.at_least(Binding.SUM) for each in pieces], sign("+")), Binding.SUM)
