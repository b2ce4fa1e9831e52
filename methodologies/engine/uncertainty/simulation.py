"""The Monte Carlo interval of the reduction, and the inputs that affect it most."""

from __future__ import annotations

import numpy as np
from django.utils.translation import gettext_lazy as _

from methodologies.engine.binding.terms import InputTerm, Term
from methodologies.engine.core.operations import Value, is_zero
from methodologies.engine.core.text import lazy_format, to_bilingual
from methodologies.engine.outcome import Outcome
from methodologies.engine.schema import Influence, Sensitivity, UncertaintyRecord, Unranged
from methodologies.engine.uncertainty.ranges import Ranged, find_ranges
from methodologies.engine.uncertainty.whatif import WhatIf

DRAWS = 10_000
SEED = 2011
MOST_ROUNDS = 10
"""The most times to redraw, where a sheet's rules refuse some of the draws."""
FIGURES_AT_ONCE = 4_000_000
"""Keeps the memory of a calculation with many rows and years to a few tens of megabytes."""


def interval(outcome: Outcome) -> tuple[float, float]:
    """The 2.5th and 97.5th percentiles of the mean yearly reduction."""
    return _simulate(outcome, WhatIf(outcome), find_ranges(outcome)[0])[:2]


def uncertainty_record(outcome: Outcome) -> UncertaintyRecord:
    what_if = WhatIf(outcome)
    ranged, unranged = find_ranges(outcome)
    low, high, draws = _simulate(outcome, what_if, ranged)
    influences = [_influence(outcome, what_if, each) for each in ranged]
    return UncertaintyRecord(
        low=low,
        high=high,
        draws=draws,
        seed=SEED,
        influences=sorted(influences, key=lambda each: -abs(each["at_upper"] - each["at_lower"])),
        without_range=[Unranged(path=e.path, label=to_bilingual(e.full_label)) for e in unranged],
        sensitivity=_sensitivity(outcome, what_if),
    )


def _simulate(outcome: Outcome, what_if: WhatIf, ranged: list[Ranged]) -> tuple[float, float, int]:
    assert outcome.result
    generator = np.random.default_rng(SEED)
    reached = what_if.reached(term for each in ranged for term in each.feeds)
    batch = max(FIGURES_AT_ONCE // (len(reached) * what_if.years + 1), 50)
    kept = np.empty(0)
    for _round in range(MOST_ROUNDS if ranged else 0):
        draws = [each.draw(generator, DRAWS) for each in ranged]
        for start in range(0, DRAWS, batch):
            changes: dict[Term, Value] = {}
            for each, drawn in zip(ranged, draws, strict=True):
                changes |= each.changes(drawn[start : start + batch])
            means, possible = what_if.run(changes, min(batch, DRAWS - start))
            kept = np.append(kept, means[possible])[:DRAWS]
        if len(kept) == DRAWS:
            break
    if not len(kept):
        return outcome.result.reduction, outcome.result.reduction, 0
    low, high = np.percentile(kept, [2.5, 97.5])
    return float(low), float(high), len(kept)


def _influence(outcome: Outcome, what_if: WhatIf, ranged: Ranged) -> Influence:
    assert outcome.result
    # A limit of 0 is approached rather than reached, as the figure may be a divisor.
    lower = ranged.lower or ranged.centre * 1e-9
    limits = np.array([lower, min(ranged.upper, max(ranged.ceiling, ranged.centre))])
    means, _possible = what_if.run(ranged.changes(limits), 2)
    at_lower, at_upper = np.where(np.isfinite(means), means, outcome.result.reduction).tolist()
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


def _sensitivity(outcome: Outcome, what_if: WhatIf) -> list[Sensitivity]:
    """The effect of +1% in each input, from the local slope so that no threshold distorts it."""
    assert outcome.result
    step, found = 1e-6, []
    for figure in outcome.lines["reduction"].walk():
        if isinstance(figure, InputTerm) and not (
            figure.entry.number.whole or is_zero(figure.value)
        ):
            trials = np.array([[1.0], [1 - step]]) * figure.value
            (base, lowered), _possible = what_if.run({figure: trials}, 2)
            change = float(f"{(base - lowered) / step / 100:.5g}")
            if abs(change) > 1e-7 * abs(base):
                label = to_bilingual(figure.entry.full_label)
                found.append(Sensitivity(path=figure.entry.path, label=label, change=change))
    return sorted(found, key=lambda each: -abs(each["change"]))
