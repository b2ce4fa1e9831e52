"""Totals of a project's approved components."""

from collections.abc import Iterable
from dataclasses import dataclass
from math import fsum

from projects.models import Calculation, Stage


@dataclass(frozen=True)
class Total:
    stage: Stage
    components: int
    reduction: float  # t CO2e/yr
    gwp_sets: list[str]  # more than one is worth pointing out
    emissions: float | None  # of the components that claim no reduction, if there are any
    claims_reduction: bool

    @property
    def headline(self) -> float:
        return self.reduction if self.claims_reduction else self.emissions or 0.0


def totals_of(calculations: Iterable[Calculation]) -> list[Total]:
    """One total for each stage that has approved figures. The two are never added together."""
    counted = [calculation for calculation in calculations if calculation.is_counted]
    return [
        total_of(stage, parts)
        for stage in Stage
        if (parts := [part for part in counted if part.stage == stage])
    ]


def total_of(stage: Stage, parts: list[Calculation]) -> Total:
    return Total(
        stage=stage,
        components=len(parts),
        reduction=fsum(part.approved_reduction or 0 for part in parts),
        gwp_sets=sorted({part.approved_gwp for part in parts} - {""}),
        emissions=_emissions(parts),
        claims_reduction=any(part.approved_emissions is None for part in parts),
    )


def _emissions(parts: list[Calculation]) -> float | None:
    emitted = [part.approved_emissions for part in parts if part.approved_emissions is not None]
    return fsum(emitted) if emitted else None
