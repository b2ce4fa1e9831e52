"""The layout of brackets, fractions and signs, shared by symbolic and numeric formulas."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from enum import IntEnum
from typing import Generic, NamedTuple, TypeVar

from django.utils.translation import pgettext_lazy

from methodologies.engine.core.text import Label, to_bilingual
from methodologies.engine.schema import Formula, Token

N = TypeVar("N")

SIGNS = {"+": "+", "-": "−", "<": "<", "<=": "≤", ">": ">", ">=": "≥", "mod": "mod"}
JOINERS = {"and": pgettext_lazy("formula", "and"), "or": pgettext_lazy("formula", "or")}


class Binding(IntEnum):
    """Operator precedence. A piece with a lower one than its context gets brackets."""

    CLAUSE = 0
    RELATION = 1
    SUM = 2
    PRODUCT = 3
    ATOM = 4


class Piece(NamedTuple):
    tokens: Formula
    binding: Binding = Binding.ATOM

    def at_least(self, binding: Binding) -> Formula:
        return self.tokens if self.binding >= binding else [Token(brackets=self.tokens)]


def symbol(text: str) -> Piece:
    return Piece([Token(symbol=text)])


def number(shown: str) -> Piece:
    loose = Binding.CLAUSE if shown.startswith("−") else Binding.PRODUCT
    return Piece([Token(number=shown)], loose if shown[0] == "−" or "/" in shown else Binding.ATOM)


def word(label: Label) -> Token:
    return Token(word=to_bilingual(label))


def sign(text: str) -> Token:
    return Token(sign=text)


def joined(parts: Sequence[Formula], between: Token) -> Formula:
    return [token for part in parts for token in (between, *part)][1:]


def call(name: str, *arguments: Piece) -> Piece:
    inner = [
        each.tokens if 1 in (len(each.tokens), len(arguments)) else each.at_least(Binding.SUM)
        for each in arguments
    ]
    return Piece([sign(name), Token(brackets=joined(inner, sign(",")))])


class Typesetter(ABC, Generic[N]):
    @abstractmethod
    def own(self, node: N) -> Piece | None:
        """Typeset a leaf or a special case; None for the common layout."""

    @abstractmethod
    def parts(self, node: N) -> tuple[str, Sequence[N]]:
        """The operation and its operands; `same` with one operand to skip a node."""

    def formula(self, node: N) -> Formula:
        return self.piece(node).tokens

    def piece(self, node: N) -> Piece:
        if own := self.own(node):
            return own
        op, operands = self.parts(node)
        if op in ("*", "/"):
            return self._product(node)
        pieces = [self.piece(operand) for operand in operands]
        match op:
            case "same":
                return pieces[0]
            case "+" | "-":
                right = pieces[1].at_least(Binding.SUM if op == "+" else Binding.PRODUCT)
                return Piece(
                    [*pieces[0].at_least(Binding.SUM), sign(SIGNS[op]), *right], Binding.SUM
                )
            case "negate":
                return Piece([sign("−"), *pieces[0].at_least(Binding.PRODUCT)], Binding.CLAUSE)
            case "**":
                return Piece([*pieces[0].at_least(Binding.ATOM), Token(power=pieces[1].tokens)])
            case "<" | "<=" | ">" | ">=":
                return relation(op, *pieces)
            case "and" | "or":
                sides = [each.at_least(Binding.RELATION) for each in pieces]
                return Piece(joined(sides, word(JOINERS[op])), Binding.CLAUSE)
            case "not":
                negation = word(pgettext_lazy("formula", "not"))
                return Piece([negation, Token(brackets=pieces[0].tokens)])
            case "when":
                holds, then, otherwise = pieces
                first = [word(pgettext_lazy("formula", "if")), *holds.tokens, sign(":")]
                rest = [sign(";"), word(pgettext_lazy("formula", "otherwise")), sign(":")]
                return Piece(
                    first + then.at_least(Binding.SUM) + rest + otherwise.tokens, Binding.CLAUSE
                )
        return call(op, *pieces)

    def _product(self, node: N) -> Piece:
        """Typeset a product with each divisor under the preceding factor, so that it can wrap."""
        groups: list[list[Piece]] = []
        for op, factor in self._factors(node):
            if op == "*":
                groups.append([])
            groups[-1].append(factor)
        return Piece(joined([_fraction(*group) for group in groups], sign("×")), Binding.PRODUCT)

    def _factors(self, node: N) -> list[tuple[str, Piece]]:
        if own := self.own(node):
            return [("*", own)]
        op, operands = self.parts(node)
        if op == "same":
            return self._factors(operands[0])
        if op == "*":
            return self._factors(operands[0]) + self._factors(operands[1])
        if op == "/":
            return [*self._factors(operands[0]), ("/", self.piece(operands[1]))]
        return [("*", self.piece(node))]


def relation(op: str, left: Piece, right: Piece) -> Piece:
    sides = [left.at_least(Binding.SUM), right.at_least(Binding.SUM)]
    return Piece(joined(sides, sign(SIGNS[op])), Binding.RELATION)


def _fraction(over: Piece, *under: Piece) -> Formula:
    if not under:
        return over.at_least(Binding.PRODUCT)
    below = [each.tokens if len(under) == 1 else each.at_least(Binding.PRODUCT) for each in under]
    return [Token(over=over.tokens, under=joined(below, sign("×")))]
