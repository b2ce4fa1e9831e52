"""Filters for closed reports, on pages and in PDFs."""

from django import template

from methodologies.engine.core.text import Label
from methodologies.presentation.bars import Bar, signed
from projects.queries.closing.movements import KIND_LABELS
from projects.queries.closing.totals import CONFIDENTIAL
from projects.queries.portfolio import Breakdown
from projects.reporting.snapshots import MovementKind

register = template.Library()

register.filter("signed", signed)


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
