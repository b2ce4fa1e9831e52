"""Symbols and equations as text with subscripts."""

from __future__ import annotations

from collections.abc import Iterator

from django.utils.translation import pgettext

from methodologies.engine.core.text import Label, localized
from methodologies.engine.declaration.expressions import Step
from methodologies.engine.schema import Formula, Token
from methodologies.engine.typesetting.symbols import cases
from methodologies.presentation.formulas import touches
from methodologies.workbook.spreadsheet.grid import Run


def symbol(text: str) -> list[Run]:
    name, _stroke, subscript = text.partition("_")
    return [Run(name), Run(subscript, "subscript")]


def with_hint(label: Label, hint: Label) -> list[Run]:
    return [Run(str(label)), Run(f"\n{hint}" if str(hint) else "", "hint")]


def equation(step: Step) -> list[Run]:
    """One line for each branch."""
    branches = cases(step.formula)
    runs: list[Run] = []
    for formula, condition in branches:
        runs += [Run("\n= " if runs else "= "), *_runs(formula)]
        if condition:
            runs += [Run(f"   ({pgettext('formula', 'if')} "), *_runs(condition), Run(")")]
        elif len(branches) > 1:
            runs.append(Run(f"   ({pgettext('formula', 'otherwise')})"))
    return runs


def _runs(formula: Formula) -> Iterator[Run]:
    for place, token in enumerate(formula):
        if place and not touches(formula, place):
            yield Run(" ")
        yield from _token(token)


def _token(token: Token) -> list[Run]:
    if "symbol" in token:
        return symbol(token["symbol"])
    if "sum" in token:
        return [Run("Σ"), Run(token["sum"], "subscript")]
    if "brackets" in token:
        return [Run("("), *_runs(token["brackets"]), Run(")")]
    if "power" in token:
        return [Run(run.text, "superscript") for run in _runs(token["power"])]
    if "over" in token:
        return [*_as_one(token["over"]), Run(" / "), *_as_one(token["under"])]
    if "word" in token:
        return [Run(localized(token["word"]))]
    return [Run(token.get("number") or token["sign"])]


def _as_one(formula: Formula) -> list[Run]:
    single = len(formula) == 1 and "over" not in formula[0]
    return _token(formula[0] if single else Token(brackets=formula))
