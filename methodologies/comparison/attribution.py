"""Attributes the difference between two reductions to the things that changed.

The changes are applied one at a time, in form order and again in reverse, and each gets the mean of
its two steps. The shares therefore add up, and the joint effect of two changes is split evenly.
"""

from collections import defaultdict, deque
from collections.abc import Callable, Hashable, Sequence
from math import isfinite
from typing import TypeAlias

from methodologies.comparison.counterfactual import Counterfactuals, Swap
from methodologies.engine.core.paths import InputPath, row_of

Cause: TypeAlias = tuple[Swap, ...]
"""Changes that are made together. Usually just one."""

MOST_CAUSES = 60
"""With more causes than this, each list column becomes one cause, for brevity and speed."""


def attribute(counterfactuals: Counterfactuals) -> dict[Cause, float]:
    causes: list[Cause] = [(swap,) for swap in counterfactuals.swaps()]
    if len(causes) > MOST_CAUSES:
        causes = _joined(causes, _column)
    forward = _walk(counterfactuals, causes)
    # An amount in kL and a calorific value for each kL, say, can only change together.
    for together in (_row, lambda _swap: ""):
        if stuck := [cause for cause in causes if cause not in forward]:
            causes = [*forward, *_joined(stuck, together)]
            forward = _walk(counterfactuals, causes)
    backward = _walk(counterfactuals, causes[::-1])
    if backward.keys() != forward.keys():
        return forward
    return {cause: (forward[cause] + backward[cause]) / 2 for cause in forward}


def _walk(counterfactuals: Counterfactuals, causes: Sequence[Cause]) -> dict[Cause, float]:
    """Apply the causes in order and return each one's effect. An invalid one is retried last."""
    steps: dict[Cause, float] = {}
    made: set[Swap] = set()
    last = counterfactuals.reduction(made)
    waiting, refused = deque(causes), 0
    while refused < len(waiting):
        cause = waiting.popleft()
        reduction = counterfactuals.reduction(made | set(cause))
        if isfinite(reduction - last):
            steps[cause], last, refused = reduction - last, reduction, 0
            made |= set(cause)
        else:
            waiting.append(cause)
            refused += 1
    return steps


def _joined(causes: Sequence[Cause], key: Callable[[Swap], Hashable]) -> list[Cause]:
    groups: dict[Hashable, Cause] = defaultdict(tuple)
    for cause in causes:
        groups[key(cause[0])] += cause
    return list(groups.values())


def _row(swap: Swap) -> Hashable:
    return row_of(swap.name) if swap.kind == "input" else ""


def _column(swap: Swap) -> Hashable:
    path = InputPath.parse(swap.name)
    return swap.kind, path.key, path.column
