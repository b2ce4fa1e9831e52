"""What the result would be if a published default had not been typed over."""

from __future__ import annotations

import numpy as np

from methodologies.engine.binding.terms import InputTerm
from methodologies.engine.calculating.provenance import replaces_published
from methodologies.engine.uncertainty.whatif import WhatIf


def results_with_defaults(what_if: WhatIf) -> dict[InputTerm, float]:
    """For each default typed over, the mean result with that default and all else as entered.

    A figure typed in another kind of unit, such as per litre for per tonne, is left out: the
    equations read it in another branch than its default.
    """
    defaults = {
        term: term.entry.default.value
        for term in what_if.headline.walk()
        if isinstance(term, InputTerm)
        and term.entry.default
        and term.entry.kind == term.entry.number.unit
        and replaces_published(term.entry)
    }
    means = what_if.each_alone([{figure: value} for figure, value in defaults.items()]).tolist()
    return {figure: mean for figure, mean in zip(defaults, means, strict=True) if np.isfinite(mean)}
