"""Filters for closed reports, on pages and in PDFs."""

from decimal import Decimal

from django import template
from django.utils.translation import gettext as _

from methodologies.engine.core.text import Label
from methodologies.presentation.bars import Bar, signed
from methodologies.presentation.results import tonnes
from projects.queries.closing.movements import KIND_LABELS
from projects.queries.closing.totals import CONFIDENTIAL, report_totals
from projects.queries.portfolio import Breakdown
from projects.reporting.snapshots import Movement, MovementKind

register = template.Library()

register.filter("signed", signed)
register.filter("report_totals", report_totals)


@register.filter
def movement_label(kind: MovementKind) -> Label:
    return KIND_LABELS[kind]


@register.filter
def as_bars(groups: list[Breakdown]) -> list[Bar]:
    return [
        Bar(each.name, each.reduction, colour="baseline" if each.key == CONFIDENTIAL else "")
        for each in groups
    ]


@register.filter
def minus(first: float, second: float) -> float:
    """To the kilogram, so that the order of adding makes no difference appear."""
    return round(first - second, 3) + 0.0


@register.simple_tag
def bridge_adds_up(start: float, movements: list[Movement], end: float) -> bool:
    """Whether the figures add up as they are printed."""
    return _printed(start) + sum(_printed(each["change"]) for each in movements) == _printed(end)


@register.filter
def closed_year_notice(year: int) -> str:
    return _(
        "Fiscal year %(year)s is closed. Its report stays as it is until the climate office "
        "restates it."
    ) % {"year": year}


def _printed(reduction: float) -> Decimal:
    return Decimal(tonnes(reduction).replace(",", "").replace("−", "-"))
