"""The JSON of a comparison. It is stored: add optional keys only."""

from typing import TypedDict

from methodologies.engine.core.text import Bilingual


class ResultLine(TypedDict):
    """One headline figure of two calculations, with the sign that their sheet shows it with."""

    key: str  # baseline, project, leakage, reduction or total_reduction
    label: Bilingual
    unit: str
    before: float
    after: float


class Contribution(TypedDict):
    input: str  # a path in the later calculation, or "" where it is no one input
    label: Bilingual
    before: Bilingual  # as shown, with its unit; empty where there was none
    after: Bilingual
    change: float  # of the mean reduction, in t CO2e/yr


class Comparison(TypedDict):
    """`Revision.comparison`: the outcome after completion beside the approved plan."""

    plan_title: str
    plan_number: int
    planned: float  # mean reductions, in t CO2e/yr
    achieved: float
    planned_years: int
    achieved_years: int
    results: list[ResultLine]
    contributions: list[Contribution]  # greatest first; they add up to achieved - planned


class Change(TypedDict):
    """An item of `AuditEntry.changes`."""

    label: Bilingual
    before: Bilingual
    after: Bilingual
