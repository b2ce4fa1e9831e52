"""The JSON of a comparison. It is stored: add optional keys only."""

from typing import NotRequired, TypedDict

from methodologies.engine.core.text import Bilingual


class ResultLine(TypedDict):
    """One headline figure of two calculations, with the sign that their sheet shows it with."""

    key: str  # baseline, project, leakage, reduction or total_reduction
    is_headline: NotRequired[bool]  # only on a sheet that claims no reduction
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


class SameYears(TypedDict):
    name: Bilingual  # of the measured years: "2030–2032", or "Years 1–3"
    outside_plan: int  # how many of them the plan does not cover; its nearest year stands in
    whole_plan: float  # the plan's mean reduction over its own period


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
    # With it, `planned` and `results` take the plan over the measured years; else over its own.
    same_years: NotRequired[SameYears]


class Change(TypedDict):
    """An item of `AuditEntry.changes`."""

    label: Bilingual
    before: Bilingual
    after: Bilingual
