"""Restricts a plan to the years that were measured, for comparison with the outcome."""

from statistics import fmean
from typing import TypeVar, cast

from methodologies.comparison.schema import SameYears
from methodologies.engine.core.header import Header
from methodologies.engine.core.numbers import format_range
from methodologies.engine.core.results import RESULTS
from methodologies.engine.core.text import to_bilingual
from methodologies.engine.declaration.shapes import BY_YEAR
from methodologies.engine.schema import InputRecord, Record, headline_of

T = TypeVar("T")


def plan_for(plan: Record, actual: Record) -> Record:
    """The plan, with its inputs and result taken over the years of `actual` only."""
    header = _period(actual)
    years = _in_period(plan["result"]["by_year"], plan, header)
    means: dict[str, float] = {
        part.key: fmean(year[part.key] for year in years) for part in RESULTS
    }
    result: dict[str, object] = {
        **means,
        "total_reduction": means["reduction"] * len(years),
        "by_year": years,
    }
    inputs = inputs_for(plan, header)
    return cast("Record", {**plan, "years": len(years), "inputs": inputs, "result": result})


def inputs_for(plan: Record, measured: Header) -> list[InputRecord]:
    """The plan's inputs, with those that vary by year taken over the measured years only."""

    def restricted(each: InputRecord) -> InputRecord:
        if not isinstance(each["value"], list) or each["kind"] != BY_YEAR.record_kind:
            return each
        figures = _in_period(cast("list[float]", each["value"]), plan, measured)
        each = each.copy()
        each["value"], each["shown"] = figures, to_bilingual(format_range(figures))
        each.pop("as_typed", None)
        return each

    return list(map(restricted, plan["inputs"]))


def same_years(plan: Record, actual: Record) -> SameYears:
    is_dated = "first_year" in actual and ("first_year" in plan or "opened_in" in actual)
    header = Header(first_year=actual["first_year"] if is_dated else None)
    places = _places(plan, _period(actual))
    outside = [place for place in places if not 0 <= place < plan["years"]]
    return SameYears(
        name=to_bilingual(header.years_name(1, actual["years"])),
        outside_plan=len(outside),
        whole_plan=headline_of(plan),
    )


def _period(record: Record) -> Header:
    return Header(
        years=record["years"],
        first_year=record.get("first_year"),
        opened_in=record.get("opened_in"),
    )


def _in_period(by_year: list[T], plan: Record, measured: Header) -> list[T]:
    """The plan's item for each measured year. Outside its period, the nearest year's."""
    return [by_year[min(max(place, 0), len(by_year) - 1)] for place in _places(plan, measured)]


def _places(plan: Record, measured: Header) -> range:
    """Each measured year's index in the plan: by the calendar if both are dated, else by age."""
    start = measured.earlier_years
    if "first_year" in plan and measured.first_year:
        start = measured.first_year - plan["first_year"]
    return range(start, start + measured.years)
