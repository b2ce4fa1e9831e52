"""The Monte Carlo interval of the reduction, and the inputs that affect it most."""

from __future__ import annotations

import numpy as np
from django.utils.translation import gettext_lazy as _

from methodologies.engine.binding.terms import Term
from methodologies.engine.core.operations import Value
from methodologies.engine.core.text import lazy_format, to_bilingual
from methodologies.engine.outcome import Outcome
from methodologies.engine.schema import Influence, Sensitivity, UncertaintyRecord, Unranged
from methodologies.engine.uncertainty.effects import coverage, find_effects
from methodologies.engine.uncertainty.ranges import Ranged, find_ranges
from methodologies.engine.uncertainty.whatif import WhatIf

DRAWS = 10_000
FEWEST_DRAWS = 2_000
MOST_FIGURES = 100_000_000
"""The cap on values computed in a simulation. A larger calculation gets fewer than DRAWS draws."""
SEED = 2011
MOST_ROUNDS = 10
"""The most times to redraw, where a sheet's rules refuse some of the draws."""
FIGURES_AT_ONCE = 4_000_000
"""Keeps the memory of a calculation with many rows and years to a few tens of megabytes."""


def interval(outcome: Outcome) -> tuple[float, float]:
    """The 2.5th and 97.5th percentiles of the mean yearly result."""
    return _simulate(outcome, WhatIf(outcome), find_ranges(outcome)[0])[:2]


def uncertainty_record(outcome: Outcome, what_if: WhatIf | None = None) -> UncertaintyRecord:
    what_if = what_if or WhatIf(outcome)
    ranged, unranged = find_ranges(outcome)
    low, high, draws = _simulate(outcome, what_if, ranged)
    return UncertaintyRecord(
        low=low,
        high=high,
        draws=draws,
        seed=SEED,
        influences=_influences(what_if, ranged),
        without_range=[Unranged(path=e.path, label=to_bilingual(e.full_label)) for e in unranged],
        sensitivity=_sensitivity(what_if),
        coverage=coverage(find_effects(what_if)),
    )


def _simulate(outcome: Outcome, what_if: WhatIf, ranged: list[Ranged]) -> tuple[float, float, int]:
    assert outcome.headline is not None
    generator, result = np.random.default_rng(SEED), outcome.headline
    reached = what_if.reached(term for each in ranged for term in each.feeds)
    figures = len(reached) * what_if.span + 1
    count = min(max(MOST_FIGURES // figures // 1000 * 1000, FEWEST_DRAWS), DRAWS)
    batch = max(FIGURES_AT_ONCE // figures, 100)
    kept = np.empty(0)
    for _round in range(MOST_ROUNDS if ranged else 0):
        draws = [each.draw(generator, count) for each in ranged]
        for start in range(0, count, batch):
            changes: dict[Term, Value] = {}
            for each, drawn in zip(ranged, draws, strict=True):
                changes |= each.changes(drawn[start : start + batch])
            means, possible = what_if.run(changes, min(batch, count - start))
            kept = np.append(kept, means[possible])[:count]
            if len(kept) == count:
                break
        if len(kept) == count:
            break
    if not len(kept):
        return result, result, 0
    low, high = np.percentile(kept, [2.5, 97.5])
    # Where figures stand at their bounds, nearly every draw may fall on one side of the result.
    return min(float(low), result), max(float(high), result), len(kept)


def _influences(what_if: WhatIf, ranged: list[Ranged]) -> list[Influence]:
    trials = [each.at(limit) for each in ranged for limit in each.reachable_limits]
    means = what_if.each_alone(trials)
    ends = np.where(np.isfinite(means), means, what_if.base).reshape(-1, 2).tolist()
    found = [_influence(each, *pair) for each, pair in zip(ranged, ends, strict=True)]
    return sorted(found, key=lambda each: -abs(each["at_upper"] - each["at_lower"]))


def _influence(ranged: Ranged, at_lower: float, at_upper: float) -> Influence:
    label = ranged.entries[0].full_label
    if others := len(ranged.entries) - 1:
        label = lazy_format(
            _("%(name)s, and the same figure elsewhere (%(count)s)"), name=label, count=others
        )
    return Influence(
        paths=[entry.path for entry in ranged.entries],
        label=to_bilingual(label),
        basis=ranged.basis,
        range=to_bilingual(ranged.shown)["en"],
        at_lower=at_lower,
        at_upper=at_upper,
    )


def _sensitivity(what_if: WhatIf) -> list[Sensitivity]:
    changes = {figure.entry: float(f"{slope:.5g}") for figure, slope in what_if.slopes.items()}
    return [
        Sensitivity(path=entry.path, label=to_bilingual(entry.full_label), change=change)
        for entry, change in sorted(changes.items(), key=lambda each: -abs(each[1]))
    ]
