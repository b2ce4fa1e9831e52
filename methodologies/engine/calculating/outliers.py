"""Warns of one year's figure that is far from those of the years next to it."""

from __future__ import annotations

from math import log
from statistics import median_high

from django.utils.translation import gettext_lazy as _

from methodologies.engine.binding.entries import Entry
from methodologies.engine.core.header import Header
from methodologies.engine.core.numbers import format_exact
from methodologies.engine.core.text import Label, lazy_format, quantity

SPIKE = 8
"""The factor by which a figure must differ from both its neighbours. An extra zero does."""
JUMP = 100
"""The same for one neighbour. It is larger, since a first or last year may be part of one."""


def outlier_warning(entry: Entry, header: Header) -> Label | None:
    """Zeros are passed over: they are years of no activity."""
    if not entry.shape.is_list or entry.shape.unit_follows_branch:
        return None
    figures = [(place, figure) for place, figure in enumerate(entry.figures) if figure > 0]
    if len(figures) < 2:
        return None
    usual = log(median_high(figure for _place, figure in figures))
    for index in sorted(range(len(figures)), key=lambda n: -abs(log(figures[n][1]) - usual)):
        place, figure = figures[index]
        near = [figures[n][1] for n in (index - 1, index + 1) if 0 <= n < len(figures)]
        gaps = [log(figure) - log(each) for each in near]
        is_spike = len(gaps) == 2 and (min(gaps) >= log(SPIKE) or max(gaps) <= -log(SPIKE))
        if is_spike or max(map(abs, gaps)) >= log(JUMP):
            message = _(
                "%(year)s: %(value)s is far from the %(other)s next to it. Check its digits and "
                "its unit."
            )
            other = max(near, key=lambda each: abs(log(figure) - log(each)))
            return lazy_format(
                message,
                year=entry.shape.figure_name(entry.value, place, header),
                value=quantity(format_exact(figure), entry.unit),
                other=quantity(format_exact(other), entry.unit),
            )
    return None
