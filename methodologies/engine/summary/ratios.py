"""Calculates the ratios that a sheet declares."""

from __future__ import annotations

import numpy as np

from methodologies.engine.binding.terms import Term
from methodologies.engine.core.operations import is_known, over_years
from methodologies.engine.core.text import to_bilingual
from methodologies.engine.declaration.expressions import Node
from methodologies.engine.declaration.ratios import Ratio
from methodologies.engine.outcome import Outcome
from methodologies.engine.schema import Citation, PublishedRange, RatioRecord

MOST_RATIOS = 2


def ratio_records(outcome: Outcome) -> list[RatioRecord]:
    """The first two of the sheet's ratios that this calculation has the inputs for."""
    assert outcome.sheet
    found: dict[str, RatioRecord] = {}
    for ratio in outcome.sheet.ratios:
        if ratio.key not in found and (value := _value(outcome, ratio)) is not None:
            found[ratio.key] = _record(ratio, value)
    return list(found.values())[:MOST_RATIOS]


def _value(outcome: Outcome, ratio: Ratio) -> float | None:
    assert outcome.sheet
    extension = outcome.sheet.extension
    method = extension.base if extension and extension.effect else outcome.sheet
    reduction = method.results["reduction"]
    if ratio.only is not None and not _mean(outcome, ratio.only):
        return None
    above, below = _mean(outcome, ratio.of or reduction), _mean(outcome, ratio.per)
    if not (above and below):
        return None
    value = above / below * ratio.scale(reduction)
    return value if is_known(value) else None


def _mean(outcome: Outcome, node: Node) -> float | None:
    """The mean over the period; None if it reads a blank, or an input of a branch not chosen."""
    assert outcome.binder
    with np.errstate(all="ignore"):
        term: Term = outcome.binder.bind(node)
        mean = float(over_years(term.value, outcome.heading.years).mean())
    in_branch = all(entry.path in outcome.entries for each in term.walk() for entry in each.needs)
    return mean if in_branch and is_known(mean) else None


def _record(ratio: Ratio, value: float) -> RatioRecord:
    label = to_bilingual(ratio.label)
    record = RatioRecord(key=ratio.key, label=label, value=value, unit=ratio.unit, published=None)
    if published := ratio.published:
        citation = Citation(text=to_bilingual(published.citation), unverified=published.unverified)
        record["published"] = PublishedRange(
            low=published.low, high=published.high, citation=citation
        )
    return record
