"""Restricts a plan to the years that were measured, for comparison with the outcome."""

from statistics import fmean
from typing import cast

from methodologies.comparison.schema import SameYears
from methodologies.engine.core.header import Header
from methodologies.engine.core.results import RESULTS
from methodologies.engine.core.text import to_bilingual
from methodologies.engine.schema import Record


def plan_for(plan: Record, actual: Record) -> Record:
    """The plan, with its result taken over the years of `actual` only."""
    by_year = plan["result"]["by_year"]
    years = [by_year[min(max(place, 0), len(by_year) - 1)] for place in _places(plan, actual)]
    means: dict[str, float] = {
        part.key: fmean(year[part.key] for year in years) for part in RESULTS
    }
    result: dict[str, object] = {
        **means,
        "total_reduction": means["reduction"] * len(years),
        "by_year": years,
    }
    return cast("Record", {**plan, "years": len(years), "result": result})


def same_years(plan: Record, actual: Record) -> SameYears:
    is_dated = "first_year" in plan and "first_year" in actual
    header = Header(first_year=actual["first_year"] if is_dated else None)
    outside = [place for place in _places(plan, actual) if not 0 <= place < plan["years"]]
    return SameYears(
        name=to_bilingual(header.years_name(1, actual["years"])),
        outside_plan=len(outside),
        whole_plan=plan["result"]["reduction"],
    )


def _places(plan: Record, actual: Record) -> range:
    """Each measured year's index in the plan: by the calendar if both are dated, else in order."""
    is_dated = "first_year" in plan and "first_year" in actual
    start = actual["first_year"] - plan["first_year"] if is_dated else 0
    return range(start, start + actual["years"])
