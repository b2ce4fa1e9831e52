"""Evaluates a sum that is typed in place of a number: `=2.9e6*17/1000`.

It has numbers, + - * /, brackets and % (a hundredth), and no names, functions or powers. The
arithmetic is decimal, so that `=1-0.9-0.1` is exactly 0.
"""

from __future__ import annotations

import re
from collections import deque
from decimal import Decimal, DecimalException
from typing import NoReturn, Self

from django.utils.translation import gettext_lazy as _

from methodologies.engine.core.limits import MAX_SUM
from methodologies.engine.core.numerals import normalize, not_a_number, parse_numeral
from methodologies.engine.core.text import InputError, Label, excerpt, lazy_format

_SIGNS = frozenset("-+*/()%")
_TOKEN = re.compile(r"[-+*/()%]|(?:(?<=[0-9.])[eE][-+]|[^-+*/()%])+")
_NOT_ARITHMETIC = _(
    "“%(text)s” cannot be part of a sum. Use numbers, + − × ÷, brackets and %%, "
    "without names, units, functions or powers."
)


class Sum(float):
    """The value of a sum. It keeps the text, which is printed beside it."""

    text: str

    def __new__(cls, value: float, text: str = "") -> Self:
        instance = super().__new__(cls, value)
        instance.text = text
        return instance

    @property
    def terms(self) -> list[float]:
        """The numbers in it, without their signs."""
        numbers = map(parse_numeral, _tokens(normalize(self.text).removeprefix("=")))
        return [float(each) for each in numbers if each is not None]

    def in_percent(self) -> Sum:
        """The value for a field in %. A sum that contains % is a fraction: =52%*90% gives 46.8."""
        if "%" not in normalize(self.text):
            return self
        return Sum(float(Decimal(repr(self)) * 100), self.text)


def is_sum(written: str) -> bool:
    return normalize(written).startswith("=")


def parse_sum(written: str) -> Sum:
    """Evaluate a typed sum. Raises InputError. A result too large for a float is infinite."""
    text = " ".join(written.split())
    if len(text) > MAX_SUM:
        message = _("This sum has %(length)s characters; shorten it to %(limit)s or fewer.")
        raise InputError(lazy_format(message, length=len(text), limit=MAX_SUM))
    parser = _Parser(normalize(text).removeprefix("="))
    try:
        value = float(parser.expression())
    except DecimalException:
        value = float("inf")
    parser.finish()
    return Sum(value + 0.0, text)


def plain_arithmetic(written: str) -> str:
    """A sum in ASCII digits and signs alone, as a spreadsheet takes it, without its =.

    Blank if it has anything else in it, or a number that a spreadsheet cannot hold.
    """
    parts = []
    for token in _tokens(normalize(written).removeprefix("=")):
        if token in _SIGNS:
            parts.append(token)
        elif (number := parse_numeral(token)) is not None and abs(number.adjusted()) < 300:
            parts.append(
                f"{number:.15G}" if abs(number.adjusted()) > 15 else f"{number.normalize():f}"
            )
        else:
            return ""
    return "".join(parts)


def _tokens(text: str) -> list[str]:
    return list(filter(None, map(str.strip, _TOKEN.findall(text))))


class _Parser:
    """Recursive descent, with the usual precedence."""

    def __init__(self, text: str) -> None:
        if power := re.search(r"\*\*|[\^＾]", text):
            _refuse(_NOT_ARITHMETIC, power[0])
        self.tokens = deque(_tokens(text))

    def expression(self) -> Decimal:
        value = self._product()
        while sign := self._take("+", "-"):
            value = value + self._product() if sign == "+" else value - self._product()
        return value

    def finish(self) -> None:
        if self._take(")"):
            _refuse(_("This sum closes a bracket that it never opens."))
        if self.tokens:
            _refuse(_("A sign such as + or × is missing before “%(text)s”."), self.tokens[0])

    def _product(self) -> Decimal:
        value = self._factor()
        while sign := self._take("*", "/"):
            factor = self._factor()
            if sign == "/" and not factor:
                _refuse(_("This sum divides by zero."))
            value = value * factor if sign == "*" else value / factor
        return value

    def _factor(self) -> Decimal:
        if sign := self._take("+", "-"):
            return self._factor() if sign == "+" else -self._factor()
        value = self._bracket() if self._take("(") else self._number()
        return value / 100 if self._take("%") else value

    def _bracket(self) -> Decimal:
        value = self.expression()
        if not self._take(")"):
            self.finish()
            _refuse(_("This sum opens a bracket that it never closes."))
        return value

    def _number(self) -> Decimal:
        if not self.tokens or self.tokens[0] in "*/)%":
            _refuse(_("A number is missing from this sum."))
        token = self.tokens.popleft()
        if (value := parse_numeral(token)) is not None:
            return value
        if re.fullmatch(r"[0-9., ]+", token):
            raise not_a_number(token)
        _refuse(_NOT_ARITHMETIC, token)

    def _take(self, *wanted: str) -> str:
        return self.tokens.popleft() if self.tokens and self.tokens[0] in wanted else ""


def _refuse(message: Label, text: str = "") -> NoReturn:
    raise InputError(lazy_format(message, text=excerpt(text)))
