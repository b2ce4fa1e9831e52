"""Splits each result into its named parts, such as modes, fuels or strata.

A total splits into its rows, and a sum of emissions into its steps. Any factor that they share is
applied to each, so the parts add up to the result.
"""

from __future__ import annotations

from typing import TypeAlias

import numpy as np
from django.utils.translation import gettext_lazy as _

from methodologies.engine.binding.terms import BranchTerm, InputTerm, OperationTerm, StepTerm, Term
from methodologies.engine.core import units
from methodologies.engine.core.operations import Value, apply, is_zero, over_years
from methodologies.engine.core.results import REDUCTION, RESULTS
from methodologies.engine.core.text import Label, lazy_format, to_bilingual
from methodologies.engine.declaration.expressions import Operation
from methodologies.engine.declaration.inputs import rows_input
from methodologies.engine.outcome import Outcome
from methodologies.engine.schema import PartRecord

Parts: TypeAlias = dict[str, Value]
"""Values by part name. A term that does not split has one part, UNNAMED."""
UNNAMED = ""

_ADDITIVE = {"+": 0, "-": 0, "negate": 0, "same": 0, "previous": 0, "running_sum": 0, "when": 1}
"""The operations that can be applied part by part, with the place of their first amount."""
_SHARED_FACTOR = {"*": (0, 1), "/": (0,), "same": (0,)}
"""The operations that apply a factor to each part, with the operands that may have the parts."""
_EMISSIONS = [units.measure(u).dimensionality for u in ("t CO2", "t CO2/yr", "t C", "t C/yr")]


def breakdown_records(outcome: Outcome) -> list[PartRecord]:
    """The parts of each result that has several, the greatest first."""
    assert outcome.sheet
    splitter = _Splitter(outcome)
    labels, records = splitter.labels, []
    for result in RESULTS:
        if result is REDUCTION or result.key not in outcome.sheet.shown_results:
            continue
        with np.errstate(all="ignore"):
            parts = splitter.split(outcome.lines[result.key])
        sign = result.sign(removals=outcome.sheet.removals)
        means = {
            n: float(over_years(v, outcome.heading.years).mean()) for n, v in parts.items() if n
        }
        named = sorted(filter(means.get, means), key=lambda name: -abs(means[name]))
        if len(named) > 1:
            records += [
                PartRecord(of=result.key, label=to_bilingual(labels[n]), value=sign * means[n])
                for n in named
            ]
    return records


class _Splitter:
    def __init__(self, outcome: Outcome) -> None:
        self.outcome, self.span = outcome, outcome.heading.span
        self.labels: dict[str, Label] = {}
        extension = outcome.sheet.extension if outcome.sheet else None
        is_extended = extension and outcome.entries[extension.rows.key].value
        self._own_results = [*extension.base.results.values()] if extension and is_extended else []
        self._done: dict[Term, Parts] = {}

    def split(self, term: Term) -> Parts:
        if term not in self._done:
            parts = {} if is_zero(term.value) else self._split(term)
            whole = over_years(sum(parts.values(), 0.0), self.span)
            adds_up = np.allclose(whole, term.value, atol=1e-9 * np.max(np.abs(term.value)))
            self._done[term] = parts if adds_up else {UNNAMED: term.value}
        return self._done[term]

    def _split(self, term: Term) -> Parts:
        if isinstance(term, StepTerm | BranchTerm):
            return self.split(term.operands[-1])
        if not isinstance(term, OperationTerm):
            return {UNNAMED: term.value}
        if term.op == "total":
            return self._rows(term)
        if term.op in _ADDITIVE and _is_emissions(term):
            return self._sum(term)
        if term.op in ("max", "min"):
            taken = (each for each in term.operands if np.all(each.value == term.value))
            return next(map(self.split, taken), {UNNAMED: term.value})
        values = [operand.value for operand in term.operands]
        for place in _SHARED_FACTOR.get(term.op, ()):
            if UNNAMED not in (parts := self.split(term.operands[place])):
                return {
                    name: apply(term.op, [*values[:place], part, *values[place + 1 :]], self.span)
                    for name, part in parts.items()
                }
        return {UNNAMED: term.value}

    def _rows(self, total: OperationTerm) -> Parts:
        rows = rows_input(total.declared)
        parts: Parts = {}
        for row, name in enumerate(self.outcome.row_names(rows)):
            label = name or lazy_format("%(rows)s %(row)s", rows=rows.label, row=row + 1)
            parts[self._name(label)] = total.operands[row].value
        return parts

    def _sum(self, term: OperationTerm) -> Parts:
        first = _ADDITIVE[term.op]
        live = term.live()
        amounts = term.operands[first:]
        sides = [self.split(each) if each in live else {} for each in amounts]
        if term.op in ("+", "-"):
            sides = [self._named(each, side) for each, side in zip(amounts, sides, strict=True)]
        fixed = [each.value for each in term.operands[:first]]
        return {
            name: apply(term.op, [*fixed, *(side.get(name, 0.0) for side in sides)], self.span)
            for name in dict.fromkeys(name for side in sides for name in side)
        }

    def _named(self, summand: Term, parts: Parts) -> Parts:
        """Name an unsplit summand after the first step or input in its formula."""
        if UNNAMED not in parts:
            return parts
        named = (t for t in summand.formula_terms() if isinstance(t, StepTerm | InputTerm))
        match next(named, None):
            case StepTerm(step=step) if step in self._own_results:
                return {self._name(_("The sheet's own sources")): summand.value}
            case StepTerm(step=step):
                return {self._name(step.label): summand.value}
            case InputTerm(entry=entry):
                return {self._name(entry.input.label): summand.value}
        return parts

    def _name(self, label: Label) -> str:
        name = str(label)
        self.labels.setdefault(name, label)
        return name


def _is_emissions(term: OperationTerm) -> bool:
    measure = term.declared.measure if isinstance(term.declared, Operation) else None
    return measure is not None and measure.dimensionality in _EMISSIONS
