"""Describes a figure as the officer typed it, where a number and a unit do not say it all."""

from __future__ import annotations

from django.utils.functional import lazy
from django.utils.translation import gettext as _

from methodologies.engine.binding.attributes import DAYS
from methodologies.engine.binding.entries import Entry
from methodologies.engine.core import units
from methodologies.engine.core.header import Header
from methodologies.engine.core.numbers import format_derived, format_exact
from methodologies.engine.core.sums import Sum
from methodologies.engine.core.text import Label, join_labels, quantity
from methodologies.engine.declaration.shapes import SINGLE


def as_typed(entry: Entry, header: Header) -> Label | None:
    """The typed form of a figure; None for plain figures in a yearly or timeless unit."""
    has_sum = any(isinstance(figure, Sum) for figure in entry.figures)
    if entry.shape.is_trend or has_sum or _is_daily(entry):
        return lazy(describe, str)(entry, header)
    return None


def describe(entry: Entry, header: Header) -> str:
    """All that was entered for a valid figure, in the active language."""
    details = []
    if entry.shape is not SINGLE:
        text = entry.shape.display(entry.value, header.first_year)
        details += [units.pretty(entry.unit)] if entry.unit else []
    elif isinstance(entry.value, Sum):
        text = str(quantity(format_derived(entry.value), entry.unit))
        details.append(entry.value.text)
    else:
        text = str(quantity(format_exact(entry.value), entry.unit))
    if _is_daily(entry):
        details.append(str(DAYS.display(format_exact(entry.days or units.DAYS_A_YEAR))))
    if not details:
        return text
    return _("%(figures)s (%(details)s)") % {"figures": text, "details": join_labels(details)}


def _is_daily(entry: Entry) -> bool:
    return units.period_of(entry.unit) == units.DAY and units.is_yearly_amount(entry.kind_unit)
