"""How strongly each quantity moves the result, and how much of that the interval covers."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass, field

from methodologies.engine.binding.entries import Entry
from methodologies.engine.binding.terms import ConstantTerm, InputTerm, StepTerm, TableTerm
from methodologies.engine.calculating.provenance import citations
from methodologies.engine.uncertainty.ranges import has_range, is_evidence
from methodologies.engine.uncertainty.whatif import WhatIf


@dataclass(eq=False)
class Effect:
    """One quantity: a typed figure, or a published one with every input that it supplies."""

    figures: list[InputTerm] = field(default_factory=list)
    change: float = 0.0
    """The change in the mean reduction when the quantity rises by 1%."""
    with_default: float | None = None
    """The mean reduction with the published default, where that was typed over."""

    @property
    def entry(self) -> Entry:
        return self.figures[0].entry

    @property
    def size(self) -> float:
        """The absolute change, rounded to 4 digits so that the factors of one product tie."""
        return float(f"{abs(self.change):.4g}")

    @property
    def has_range(self) -> bool:
        return has_range(self.figures[0])


def find_effects(what_if: WhatIf) -> list[Effect]:
    """Each quantity's effect, greatest first.

    Conventions, derived defaults and untouched constants of the method are left out.
    """
    effects: dict[Hashable, Effect] = {}
    for figure, slope in what_if.slopes.items():
        if is_evidence(figure) and not figure.entry.is_untouched_constant:
            effect = effects.setdefault(_quantity(figure), Effect())
            effect.figures.append(figure)
            effect.change += slope
    # A factor that is in both baseline and project may cancel out.
    moving = (each for each in effects.values() if each.size > 1e-7 * abs(what_if.base))
    return sorted(moving, key=lambda each: -each.size)


def coverage(effects: list[Effect]) -> float:
    """The share of all effects that belongs to quantities with a range."""
    whole = sum(each.size for each in effects)
    return round(sum(each.size for each in effects if each.has_range) / whole, 4) if whole else 0.0


def _quantity(figure: InputTerm) -> Hashable:
    """A grouping key, equal for inputs that use the same published figure without their own ±."""
    if not figure.operands or figure.entry.uncertainty is not None:
        return figure
    terms = list(figure.operands[0].formula_terms())
    if any(isinstance(each, InputTerm | StepTerm) for each in terms) or not citations(terms[0]):
        return figure
    return (
        *((each.figure.address, each.figure.name) for each in terms if isinstance(each, TableTerm)),
        *(
            each.constant
            for each in terms
            if isinstance(each, ConstantTerm) and each.constant and each.constant.citation
        ),
    )
