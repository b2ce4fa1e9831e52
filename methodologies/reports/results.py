"""A result in its sheet's own terms: a forest's baseline and project are removals."""

from typing import Literal, NamedTuple

from django.utils.translation import gettext as _

from methodologies.engine.core.numbers import format_number
from methodologies.engine.core.text import localized, quantity
from methodologies.engine.core.units import pretty
from methodologies.engine.schema import ResultRecord, SheetRecord, YearRecord

Part = Literal["baseline", "project", "leakage", "reduction"]


class ResultFigure(NamedTuple):
    part: Part
    label: str
    value: float


def tonnes(value: float) -> str:
    """Whole tonnes, but never so few digits that a small reduction reads as none."""
    return format_number(value, digits=3)


def after_figure(unit: str) -> str:
    """A unit as it follows a figure, its space included: 31%, 0.07/yr, 0.4 (fraction)."""
    if unit == "fraction":
        return f" ({pretty(unit)})"
    if unit.startswith("1/"):
        return pretty(unit[1:])
    return str(quantity("", unit))


def span(*ends: float) -> str:
    """In words, as a dash before a negative figure would be misread."""
    return _("%(low)s to %(high)s") % {"low": tonnes(min(ends)), "high": tonnes(max(ends))}


def figures(sheet: SheetRecord, result: ResultRecord | YearRecord) -> list[ResultFigure]:
    """Four figures, of which the last is the first less the second and the third."""
    sides: tuple[Part, Part] = ("baseline", "project")
    sign = 1
    if sheet["removals"]:
        sides, sign = ("project", "baseline"), -1
    signs: dict[Part, int] = {sides[0]: sign, sides[1]: sign, "leakage": 1, "reduction": 1}
    return [
        ResultFigure(part, localized(sheet["terms"][part]), factor * result[part] + 0.0)
        for part, factor in signs.items()
    ]
