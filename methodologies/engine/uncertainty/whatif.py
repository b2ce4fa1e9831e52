"""Recalculates with some values changed, evaluating only the terms that depend on them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from methodologies.engine.binding.terms import InputTerm, OperationTerm, Term
from methodologies.engine.core import units
from methodologies.engine.core.operations import Value, apply, is_known, is_zero, over_years
from methodologies.engine.outcome import Outcome

SLOPE_STEP = 1e-6


class _Sparse(NamedTuple):
    """A term's value in the trials that change it, which are listed in ascending order."""

    trials: list[int]
    values: NDArray[np.float64]


class WhatIf:
    def __init__(self, outcome: Outcome) -> None:
        self.headline, self.years = outcome.headline_term, outcome.heading.years
        self.span = outcome.heading.span
        self.refusals = [each for each in outcome.refusals if not _limits_shares(each)]
        self.base = float(over_years(self.headline.value, self.years).mean())
        self._place: dict[Term, int] = {}
        self._users: dict[Term, list[Term]] = defaultdict(list)
        for root in (self.headline, *self.refusals):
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
        """Each trial's mean result, and whether it passes the sheet's `Refuse` rules.

        Each changed value has one row for each trial.
        """
        values = dict(changes)

        def by_trial(term: Term) -> NDArray[np.float64]:
            value = over_years(values.get(term, term.value), self.years)
            return np.broadcast_to(value, (trials, self.years))

        with np.errstate(all="ignore"):
            for term in self.reached(changes):
                if term not in changes:
                    operands = [values.get(each, each.value) for each in term.operands]
                    values[term] = self._rework(term, operands)
            means = by_trial(self.headline).mean(axis=1)
        possible = np.isfinite(means)
        for refusal in self.refusals:
            if refusal in values:
                possible &= ~np.any(by_trial(refusal) == 1, axis=1)
        return means, possible

    def each_alone(self, trials: Sequence[Mapping[Term, Value]]) -> NDArray[np.float64]:
        """The mean result of each trial, in one pass over the terms.

        For many trials that each change little: a term is evaluated only for those that reach it.
        """
        changed: dict[Term, dict[int, Value]] = defaultdict(dict)
        for trial, changes in enumerate(trials):
            for term in filter(self._place.__contains__, changes):
                changed[term][trial] = changes[term]
        found: dict[Term, _Sparse] = {}
        with np.errstate(all="ignore"):
            for term in sorted({*changed, *self.reached(changed)}, key=self._place.__getitem__):
                found[term] = self._rework_sparsely(term, found, changed.get(term, {}))
            means = np.full(len(trials), self.base)
            if result := found.get(self.headline):
                means[result.trials] = over_years(result.values, self.years).mean(axis=1)
        return means

    @cached_property
    def slopes(self) -> dict[InputTerm, float]:
        """The nonzero effect of +1% in each input, as a local slope that no threshold distorts."""
        figures = [
            term
            for term in self.headline.walk()
            if isinstance(term, InputTerm) and not (term.entry.number.whole or is_zero(term.value))
        ]
        lowered = self.each_alone([{each: each.value * (1 - SLOPE_STEP)} for each in figures])
        slopes = ((self.base - lowered) / SLOPE_STEP / 100).tolist()
        return {
            figure: slope
            for figure, slope in zip(figures, slopes, strict=True)
            if 1e-7 * abs(self.base) < abs(slope) < np.inf
        }

    def _rework(self, term: Term, operands: list[Value]) -> Value:
        # Any other term passes on its last operand: a step's formula, a default, a branch.
        return (
            apply(term.op, operands, self.span) if isinstance(term, OperationTerm) else operands[-1]
        )

    def _rework_sparsely(
        self, term: Term, found: Mapping[Term, _Sparse], own: Mapping[int, Value]
    ) -> _Sparse:
        moved = [each for each in term.operands if each in found]
        trials = sorted({*own, *(trial for each in moved for trial in found[each].trials)})
        values = term.value
        if isinstance(term, OperationTerm) and term.op == "total":
            # Each trial moves few of the rows, so their changes are added to the old total.
            values = _in_each(trials, over_years(term.value, self.span))
            for row in moved:
                values[np.searchsorted(trials, found[row].trials)] += found[row].values - row.value
        elif moved:
            operands = [_spread(each, found.get(each), trials) for each in term.operands]
            values = self._rework(term, operands)
        if np.size(term.value) == 1 and any(np.size(each) > 1 for each in own.values()):
            values = over_years(values, self.span)
        rows = _in_each(trials, values)
        for trial, value in own.items():
            rows[trials.index(trial)] = value
        return _Sparse(trials, rows)


def _in_each(trials: Sequence[int], value: Value) -> NDArray[np.float64]:
    """A new array with one row for each trial."""
    rows = np.empty((len(trials), *(np.shape(value)[-1:] or (1,))))
    rows[:] = value
    return rows


def _spread(term: Term, moved: _Sparse | None, trials: list[int]) -> Value:
    """The term's value in each of `trials`, which include those that move it."""
    if moved is None:
        return term.value
    if len(moved.trials) == len(trials):
        return moved.values
    values, old = np.broadcast_arrays(moved.values, term.value)
    rows = _in_each(trials, old[0])
    rows[np.searchsorted(trials, moved.trials)] = values
    return rows


def _limits_shares(refusal: Term) -> bool:
    """Whether a rule only limits a total of shares.

    If one share is really higher, the others are lower. So its range is not impossible, and leaving
    out the trials that pass 100% would leave out the upper half of that range.
    """
    terms = list(refusal.walk())
    figures = [term for term in terms if isinstance(term, InputTerm)]
    sums = any(isinstance(term, OperationTerm) and term.op in ("+", "total") for term in terms)
    return sums and all(figure.entry.kind == units.PERCENT for figure in figures)
