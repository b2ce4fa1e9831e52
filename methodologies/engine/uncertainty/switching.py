"""Switching values: how far one quantity must move for the mean reduction to reach 0."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from methodologies.engine.binding.terms import InputTerm, Term
from methodologies.engine.core.operations import Value
from methodologies.engine.uncertainty.ranges import most_times
from methodologies.engine.uncertainty.whatif import WhatIf

FURTHEST = 1e6
"""The search tries multiples from 1 / FURTHEST to FURTHEST."""
STEPS = 48
ROUNDS = 4
"""Refinement rounds. Each splits the interval that holds the solution into STEPS parts."""

_UPWARDS = 1 + np.append(0, np.geomspace(0.01, FURTHEST, STEPS))


def switching_factor(what_if: WhatIf, figures: Sequence[InputTerm]) -> float | None:
    """The multiplier nearest to 1 at which the mean reduction is 0; None if there is none.

    It is solved on the whole model. A figure by year moves by the same proportion in every year.
    """
    if not what_if.base:
        return None
    ceiling = max(min(map(most_times, figures)), 1)
    may_be_zero = not any(figure.entry.number.positive for figure in figures)
    paths = [np.minimum(_UPWARDS, ceiling), np.append(1 / _UPWARDS, 0.0 if may_be_zero else [])]
    found = (_first_zero(what_if, figures, path) for path in paths)
    return min((each for each in found if each is not None), key=lambda k: abs(k - 1), default=None)


def _first_zero(
    what_if: WhatIf, figures: Sequence[InputTerm], path: NDArray[np.float64]
) -> float | None:
    for _round in range(ROUNDS):
        changes: dict[Term, Value] = {each: path[:, np.newaxis] * each.value for each in figures}
        means, possible = what_if.run(changes, len(path))
        left = means / what_if.base
        if not len(reached := np.flatnonzero(left <= 0)) or not (end := int(reached[0])):
            return None
        before, after = path[end - 1 : end + 1]
        path = np.linspace(before, after, STEPS + 1)
    above, below = left[end - 1 : end + 1]
    # A division by 0 also changes the sign, but passes through infinity.
    if not possible[end - 1] or not above - below < 10:
        return None
    return float(before + (after - before) * above / (above - below))
