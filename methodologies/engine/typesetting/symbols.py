"""Formulas in symbols: with every branch for a sheet's page, or with those of one calculation."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from django.utils.translation import gettext_lazy as _

from methodologies.engine.binding.terms import (
    BranchTerm,
    ConstantTerm,
    FactTerm,
    InputTerm,
    OperationTerm,
    StepTerm,
    TableTerm,
    Term,
    WrongUnitTerm,
)
from methodologies.engine.core.text import Label, join_labels, lazy_format, unit_name
from methodologies.engine.declaration.expressions import (
    Constant,
    Interpolation,
    Node,
    Operation,
    Step,
    Test,
)
from methodologies.engine.declaration.inputs import Cell, Choice, Fact, Lookup
from methodologies.engine.declaration.number_inputs import InKind, Number
from methodologies.engine.schema import Formula, Token
from methodologies.engine.typesetting.typesetter import (
    Binding,
    Piece,
    Typesetter,
    number,
    sign,
    symbol,
    word,
)

OVER_TIME = ("year", "previous", "running_sum", "undecayed", "interpolate")


class Case(NamedTuple):
    formula: Formula
    condition: Formula | None
    """None for a formula without branches, and for the final "otherwise" case."""


def cases(node: Node) -> list[Case]:
    """A declared formula, with one line for each of its branches."""
    declared = Declared()
    if isinstance(node, Operation) and node.op == "when":
        holds, then, otherwise = node.operands
        return [Case(declared.formula(then), declared.formula(holds)), *cases(otherwise)]
    return [Case(declared.formula(node), None)]


class Declared(Typesetter[Node]):
    def own(self, node: Node) -> Piece | None:
        match node:
            case Step() | Number():
                return symbol(node.symbol)
            case InKind():
                return symbol(node.number.symbol)
            case Constant():
                return number(node.shown)
            case Cell():
                return Piece([word(node.column.label)])
            case Fact():
                return Piece([word(_describe(node))])
            case Interpolation():
                phrase = word(_("the table's figure, interpolated at"))
                return Piece([phrase, Token(brackets=self.formula(node.at))])
            case Operation(op="count"):
                return Piece([word(_("number of rows"))])
            case Operation(op="total" | "least"):
                return _over_rows(node.op, self.piece(node.operands[0]))
            case Operation() if node.op in OVER_TIME:
                return _over_time(node.op, [self.piece(each) for each in node.operands])
            case Operation() | Test():
                return None
        return Piece([word(_("no default"))])

    def parts(self, node: Node) -> tuple[str, Sequence[Node]]:
        assert isinstance(node, Operation | Test)
        return node.op, node.operands


class Bound(Typesetter[Term]):
    def parts(self, node: Term) -> tuple[str, Sequence[Term]]:
        if isinstance(node, BranchTerm) and node.branch:
            return "same", (node.branch,)
        assert isinstance(node, OperationTerm)
        return node.op, node.operands


class Symbols(Bound):
    def own(self, node: Term) -> Piece | None:
        match node:
            case StepTerm():
                return symbol(node.step.symbol)
            case InputTerm() | WrongUnitTerm():
                return symbol(node.entry.number.symbol)
            case ConstantTerm(constant=Constant() as constant):
                return number(constant.shown)
            case TableTerm():
                return Piece([word(node.figure.column.label)])
            case FactTerm() | OperationTerm(declared=Interpolation()):
                return Declared().piece(node.declared)
            case OperationTerm(op="total" | "least"):
                rows = [self.piece(row) for row in node.operands]
                if rows and all(row == rows[0] for row in rows):
                    return _over_rows(node.op, rows[0])
                return Declared().piece(node.declared)
            case OperationTerm() if node.op in OVER_TIME:
                return _over_time(node.op, [self.piece(each) for each in node.operands])
            case OperationTerm() | BranchTerm(branch=Term()):
                return None
        return Piece([sign("…")])


def _over_rows(op: str, row: Piece) -> Piece:
    if op == "least":
        return Piece([sign("min"), Token(brackets=row.tokens)])
    return Piece([Token(sum="i"), *_as_one(row)], Binding.PRODUCT)


def _as_one(piece: Piece) -> Formula:
    return piece.tokens if len(piece.tokens) == 1 else [Token(brackets=piece.tokens)]


def _over_time(op: str, operands: list[Piece]) -> Piece:
    if op == "year":
        return symbol("y")
    if op == "interpolate":
        return Piece([*operands[0].tokens, Token(brackets=operands[1].tokens)])
    if op == "previous":
        return _in_year(operands[0], "y−1")
    summed = _in_year(operands[0], "x")
    if op == "undecayed":
        elapsed = Token(brackets=[Token(symbol="y"), sign("−"), Token(symbol="x")])
        exponent = Token(brackets=[sign("−"), *operands[1].tokens, sign("×"), elapsed])
        summed = Piece([*summed.tokens, sign("×"), sign("exp"), exponent])
    return Piece([Token(sum="x≤y"), *_as_one(summed)], Binding.PRODUCT)


def _in_year(piece: Piece, year: str) -> Piece:
    """Rewrite a symbol's year subscript, such as C_i,y to C_i,y−1."""
    name, _stroke, subscript = piece.tokens[0]["symbol"].partition("_")
    indices = [index for index in subscript.split(",") if index not in ("", "y")]
    return symbol(f"{name}_{','.join([*indices, year])}")


def _describe(fact: Fact) -> Label:
    subject, arguments = fact.subject, fact.arguments
    if fact.kind == "given":
        return lazy_format(_("“%(input)s” is entered"), input=subject.label)
    if fact.kind == "in_unit":
        message = _("“%(input)s” is in %(unit)s or the like")
        return lazy_format(message, input=subject.label, unit=unit_name(arguments[0]))
    if isinstance(subject, Number):
        table = next(pick.table for pick in subject.picks if pick.table.key == arguments[0])
        message = _("“%(input)s” is picked from “%(table)s”")
        return lazy_format(message, input=subject.label, table=table.title)
    assert isinstance(subject, Choice)
    names = subject.declared_options
    if fact.kind == "has" and isinstance(subject, Lookup):
        names = next(text.options for text in subject.table.texts if text.name == arguments[0])
        arguments = arguments[1:]
    options = join_labels([names.get(key, key.replace("_", " ")) for key in arguments])
    return lazy_format(_("“%(input)s” is: %(options)s"), input=subject.label, options=options)
