"""Recalculates with some values changed, evaluating only the terms that depend on them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping

import numpy as np
from numpy.typing import NDArray

from methodologies.engine.binding.terms import OperationTerm, Term
from methodologies.engine.core.operations import Value, apply, is_known, over_years
from methodologies.engine.outcome import Outcome


class WhatIf:
    def __init__(self, outcome: Outcome) -> None:
        self.reduction, self.refusals = outcome.lines["reduction"], outcome.refusals
        self.years = outcome.heading.years
        self._place: dict[Term, int] = {}
        self._users: dict[Term, list[Term]] = defaultdict(list)
        for root in (self.reduction, *self.refusals):
            self._visit(root)

    def _visit(self, term: Term) -> None:
        if term in self._place:
            return
        # A term that is zero with its other factors left blank stays zero.
        stays_zero = isinstance(term, OperationTerm) and term.vanishes
        if not (stays_zero and not all(is_known(each.value) for each in term.operands)):
            for operand in term.operands:
                self._visit(operand)
                self._users[operand].append(term)
        self._place[term] = len(self._place)

    def reached(self, changed: Iterable[Term]) -> list[Term]:
        """The terms that depend on the changed ones, in evaluation order."""
        found: set[Term] = set()
        pending = list(changed)
        while pending:
            fresh = set(self._users.get(pending.pop(), ())) - found
            found |= fresh
            pending += fresh
        return sorted(found, key=self._place.__getitem__)

    def run(
        self, changes: Mapping[Term, Value], trials: int
    ) -> tuple[NDArray[np.float64], NDArray[np.bool_]]:
        """Each trial's mean reduction, and whether it passes the sheet's `Refuse` rules.

        Each changed value has one row for each trial.
        """
        values = dict(changes)
        with np.errstate(all="ignore"):
            for term in self.reached(changes):
                if term not in changes:
                    operands = [values.get(each, each.value) for each in term.operands]
                    values[term] = self._rework(term, operands)

        def by_trial(term: Term) -> NDArray[np.float64]:
            value = over_years(values.get(term, term.value), self.years)
            return np.broadcast_to(value, (trials, self.years))

        means = by_trial(self.reduction).mean(axis=1)
        possible = np.isfinite(means)
        for refusal in self.refusals:
            if refusal in values:
                possible &= ~np.any(by_trial(refusal) == 1, axis=1)
        return means, possible

    def _rework(self, term: Term, operands: list[Value]) -> Value:
        # Any other term passes on its last operand: a step's formula, a default, a branch.
        return (
            apply(term.op, operands, self.years)
            if isinstance(term, OperationTerm)
            else operands[-1]
        )
