"""Filters that format differences, rounded so that the printed figures add up."""

from collections.abc import Sequence
from math import floor, log10
from typing import NamedTuple

from django import template
from django.utils.translation import gettext as _

from methodologies.comparison.differences import shown
from methodologies.comparison.schema import Comparison, ResultLine
from methodologies.engine.core.header import Header
from methodologies.engine.core.numbers import format_exact, format_number
from methodologies.engine.core.results import REDUCTION
from methodologies.engine.core.text import Label, localized
from methodologies.presentation.bars import Bar
from projects.queries.versions import SideBySide

register = template.Library()

register.filter("as_typed", shown)


class Shift(NamedTuple):
    before: str
    after: str
    difference: str
    percent: str  # empty where there is nothing to take a share of


@register.filter
def shift(line: ResultLine) -> Shift:
    scale = _scale(line["before"], line["after"])
    before, after = round(line["before"] * scale), round(line["after"] * scale)
    share = round((after - before) / abs(before) * 100, 1) if before and after != before else 0
    unchanged = "0%" if before and line["key"] == REDUCTION.key else ""
    return Shift(
        format_exact(before / scale),
        format_exact(after / scale),
        _signed((after - before) / scale),
        f"{_signed(share)}%" if share else unchanged,
    )


@register.filter
def waterfall(comparison: Comparison) -> list[Bar]:
    """The bars of a waterfall chart: planned, each contribution, achieved."""
    planned, achieved = comparison["planned"], comparison["achieved"]
    scale, contributions = _scale(planned, achieved), comparison["contributions"]
    first, last = round(planned * scale), round(achieved * scale)
    steps = apportion([each["change"] * scale for each in contributions], last - first)
    bars = [
        Bar(
            _("Planned at appraisal"), planned, shown=format_exact(first / scale), colour="baseline"
        )
    ]
    level = planned
    for each, step in zip(contributions, steps, strict=True):
        sides = [localized(each["before"]), localized(each["after"])]
        note = " → ".join(side or "–" for side in sides) if any(sides) else ""
        label, shown = localized(each["label"]), _signed(step / scale)
        bars.append(Bar(label, each["change"], note=note, shown=shown, start=level))
        level += each["change"]
    outcome = Bar(
        _("Achieved after completion"), achieved, shown=format_exact(last / scale), colour="project"
    )
    return [*bars, outcome]


@register.filter
def year_name(sides: SideBySide, place: int) -> Label:
    return Header(first_year=sides.first_year).year_name(place)


@register.filter
def point(value: float | list[float] | None) -> str:
    """Format one year's value, or one (age, value) point of a curve."""
    if value is None:
        return "–"
    return ": ".join(map(format_exact, value if isinstance(value, list) else [value]))


def apportion(parts: Sequence[float], total: int) -> list[int]:
    """Whole numbers near the parts that add up to the total, by the largest remainder."""
    rounded = [round(part) for part in parts]
    gap = total - sum(rounded)
    sign = 1 if gap > 0 else -1
    furthest = sorted(range(len(parts)), key=lambda place: sign * (rounded[place] - parts[place]))
    for place in furthest[: abs(gap)]:
        rounded[place] += sign
    return rounded


def _scale(*values: float) -> int:
    """Whole tonnes, or as many decimals as give the greater figure three digits."""
    size = max(map(abs, values))
    return int(10 ** min(max(0, 2 - floor(log10(size))), 9)) if size else 1


def _signed(value: float) -> str:
    return ("+" if value > 0 else "") + format_number(value, digits=12)
