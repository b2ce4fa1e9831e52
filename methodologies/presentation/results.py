"""Formats results in the sheet's own terms: a forest's baseline and project are removals."""

from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from django.utils.translation import gettext as _

from methodologies.engine.core.numbers import format_number
from methodologies.engine.core.results import REDUCTION, ResultKey, in_equation_order
from methodologies.engine.core.text import localized, quantity
from methodologies.engine.core.units import pretty
from methodologies.engine.schema import (
    InventoryRecord,
    ResultRecord,
    SheetRecord,
    YearRecord,
    parts_shown,
)


class ResultFigure(NamedTuple):
    part: ResultKey
    label: str
    value: float


def tonnes(value: float) -> str:
    """Format as whole tonnes, with at least 3 significant digits so a small value is not 0."""
    return format_number(value, digits=3)


def rounding_remark(parts: Sequence[ResultFigure]) -> str:
    """A remark if the figures as printed do not add up, as in 4,000 − 101 = 3,900; else blank."""
    if parts[-1].part != REDUCTION.key:  # only a reduction follows from the others
        return ""
    first, *between, last = (
        Decimal(tonnes(each.value).replace(",", "").replace("−", "-")) for each in parts
    )
    if first - sum(between) == last:
        return ""
    return _("Figures are rounded for display only, so the last digit may not add up.")


def rounded(value: float) -> str:
    """Format to three significant digits, also above the decimal point: 535,000."""
    return format_number(float(f"{value:.3g}"), digits=3)


def percent(share: float) -> str:
    """Format a fraction as a percentage of two digits. Only 1 itself is rounded to 100%."""
    if 0.995 <= abs(share) < 1:
        return format_number(max(-99.9, min(share * 100, 99.9)), digits=3) + "%"
    return format_number(share * 100, digits=2) + "%"


def after_figure(unit: str) -> str:
    """A unit as a suffix, with any leading space: 31%, 0.07/yr, 0.4 (fraction)."""
    if unit == "fraction":
        return f" ({pretty(unit)})"
    if unit.startswith("1/"):
        return pretty(unit[1:])
    return str(quantity("", unit))


def span(*ends: float) -> str:
    """Format a range as "low to high", since a dash could be misread as a minus sign."""
    return _("%(low)s to %(high)s") % {"low": tonnes(min(ends)), "high": tonnes(max(ends))}


def added_part(result: ResultRecord) -> str:
    """How much of the result is not the method's. Blank without other emissions."""
    if not (added := result.get("added")):
        return ""
    text = _("Includes %(added)s from other emissions. The method alone gives %(alone)s.")
    sign = "+" if added > 0 else ""
    return text % {"added": sign + tonnes(added), "alone": tonnes(result["reduction"] - added)}


def scopes(inventory: InventoryRecord | None) -> list[tuple[str, float]]:
    """The label and mean of scope 1 and scope 2. Empty where a reduction is claimed."""
    parts = (inventory["scope_1"], inventory["scope_2"]) if inventory else ()
    return [(localized(each["label"]), each["value"]) for each in parts]


def year_number(year: YearRecord) -> int:
    """The calendar year where it is known, and otherwise the year's place in the period."""
    return year.get("calendar_year", year["year"])


def figures(sheet: SheetRecord, result: ResultRecord | YearRecord) -> list[ResultFigure]:
    """The results as the sheet states them. The last is the headline.

    Where that is a reduction, it is the first minus those between.
    """
    removals = sheet["removals"]
    parts = in_equation_order(removals=True) if removals else parts_shown(sheet)
    return [
        ResultFigure(
            part.key,
            localized(sheet["terms"][part.key]),
            part.sign(removals=removals) * result[part.key] + 0.0,  # never -0.0
        )
        for part in parts
        if part.key in result  # a stored record lacks any result added since
    ]
