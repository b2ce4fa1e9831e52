"""Warns of a typed figure that is possible but unlikely, and says what may have been meant."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from django.utils.translation import gettext_lazy as _

from methodologies.engine.binding.entries import Entry, entry_message
from methodologies.engine.calculating.outliers import outlier_warning
from methodologies.engine.calculating.provenance import published_default
from methodologies.engine.core import units
from methodologies.engine.core.header import Header
from methodologies.engine.core.messages import Message
from methodologies.engine.core.numbers import format_derived, format_exact, format_number
from methodologies.engine.core.operations import is_known, is_zero
from methodologies.engine.core.tables import TableFigure
from methodologies.engine.core.text import Label, lazy_format, quantity, unit_name
from methodologies.engine.declaration.number_inputs import Range
from methodologies.engine.declaration.shapes import SINGLE

WIDE_MARGIN = 1.25
"""How far beyond a table's published limits a figure may lie without a warning."""
MAX_DEFAULT_RATIO = 50
"""The largest factor between a figure and its default that draws no warning."""
TOLERANCE = 1e-9
"""The relative distance from a bound within which a figure counts as inside it."""


def plausibility_warning(entry: Entry, header: Header, typed: Sequence[Entry]) -> Message | None:
    """The one warning on a typed figure, if any. `typed` has all the valid typed figures."""
    if entry.offset or _is_share_of_a_whole(entry, typed):
        return None
    shape_doubt = entry.shape.doubt(entry.value, header)
    detail = shape_doubt or _out_of_range(entry, header) or outlier_warning(entry, header)
    if detail := detail or _gross_basis(entry):
        return entry_message(entry, detail, "unlikely")
    return None


def _is_share_of_a_whole(entry: Entry, typed: Sequence[Entry]) -> bool:
    """Whether it is a small share in a column that totals 100%, and so is no fraction."""
    rows = entry.input.scope
    if not rows or entry.input is not rows.shares or entry.shape is not SINGLE:
        return False
    total = sum(each.figures[0] * each.scale for each in typed if each.input is entry.input)
    return bool(entry.value * entry.scale <= 1 and abs(total - 100) <= 0.5)


def _gross_basis(entry: Entry) -> Label | None:
    if "Btu" not in entry.unit:
        return None
    return _(
        "Figures in Btu are usually on the gross (higher) heating value. Only the unit has been "
        "converted: check that this figure is on the basis that the sheet asks for."
    )


def _out_of_range(entry: Entry, header: Header) -> Label | None:
    figures = entry.figures + (entry.expanded(header) if entry.shape.is_trend else [])
    for (low, high), shown, message in _expectations(entry):
        for figure in figures:
            if _outside(figure * entry.scale, (low, high)) and not _is_usual_zero(entry, figure):
                detail = lazy_format(
                    message,
                    value=quantity(
                        format_exact(figure) if figure in entry.figures else format_derived(figure),
                        entry.unit,
                    ),
                    low=format_number(shown[0] / entry.scale, 4),
                    high=quantity(format_number(shown[1] / entry.scale, 4), entry.unit),
                    advice=_advice(entry, figure, (low, high)),
                )
                return _dated(detail, entry, figure, header)
    return None


def _dated(detail: Label, entry: Entry, figure: float, header: Header) -> Label:
    """Prefix a warning with the years in which `figure` occurs, unless that is every year."""
    yearly = entry.expanded(header) if entry.shape.follows_period or entry.shape.is_trend else []
    places = [place for place, each in enumerate(yearly, 1) if each == figure]
    return header.in_years(detail, places) if 0 < len(places) < header.years else detail


def table_value_warning(entry: Entry) -> Message | None:
    """Warn if a default or picked table figure is outside the input's typical range.

    This catches an edition that was published in the wrong unit.
    """
    assert entry.figure
    published = entry.table_row if entry.picked else published_default(entry)
    if not published or entry.preset or not is_known(entry.figure.value):
        return None
    value = float(np.max(entry.figure.value)) / units.working_scale(entry.kind)
    low, high = entry.number.typical[entry.kind]
    if not value or not _outside(value, (low, high)):
        return None
    detail = lazy_format(
        _(
            "The table gives %(value)s, outside the usual range of %(low)s to %(high)s. Its "
            "edition “%(edition)s” may be in the wrong unit: enter the right figure, and tell an "
            "administrator."
        ),
        value=quantity(format_derived(value), entry.kind_unit),
        low=format_number(low, 4),
        high=quantity(format_number(high, 4), entry.kind_unit),
        edition=published.edition.name,
    )
    return entry_message(entry, detail, "unlikely")


def plausible_range(reference: TableFigure, scale: float = 1) -> Range | None:
    """The range around a table figure that draws no warning, in its unit times `scale`."""
    if limits := reference.limits:
        return limits[0] * scale / WIDE_MARGIN, limits[1] * scale * WIDE_MARGIN
    if value := reference.value:
        return value * scale / MAX_DEFAULT_RATIO, value * scale * MAX_DEFAULT_RATIO
    return None


def _outside(figure: float, expected: Range) -> bool:
    return not expected[0] * (1 - TOLERANCE) <= figure <= expected[1] * (1 + TOLERANCE)


def _is_usual_zero(entry: Entry, figure: float) -> bool:
    zero_default = entry.default is not None and is_zero(entry.default.value)
    return figure == 0 and (entry.number.zero_is_usual or zero_default)


def _expectations(entry: Entry) -> list[tuple[Range, Range, Label]]:
    """The checks on a figure: the range allowed, the range to quote, and the warning."""
    typical = entry.number.typical[entry.kind]
    message = _("%(value)s is outside the usual range of %(low)s to %(high)s. %(advice)s")
    expectations: list[tuple[Range, Range, Label]] = [(typical, typical, message)]
    reference: TableFigure | None = entry.table_row or published_default(entry)
    unit = reference and units.with_own_unit(reference.column.unit, entry.own_unit)
    scale = None if unit is None else units.factor(unit, entry.kind_unit)
    plausible = plausible_range(reference, scale) if reference and scale else None
    if not (reference and scale and plausible):
        return expectations
    if reference.value and _outside(reference.value * scale, typical):
        return expectations  # the table is the likelier to be wrong
    if reference.limits:
        low, high = (limit * scale for limit in reference.limits)
        message = _("%(value)s is far outside the table's range of %(low)s to %(high)s. %(advice)s")
        expectations.insert(0, (plausible, (low, high), message))
    elif reference.value:
        default = reference.value * scale
        message = _("%(value)s is very far from the table's %(high)s. %(advice)s")
        expectations.append((plausible, (default, default), message))
    return expectations


def _advice(entry: Entry, figure: float, expected: Range) -> Label:
    if (
        figure
        and entry.unit == units.PERCENT
        and figure <= 1
        and not _outside(figure * 100, expected)
    ):
        return lazy_format(
            _("If you meant %(percent)s%%, enter %(percent)s."), percent=format_number(figure * 100)
        )
    for unit in units.with_periods(units.offered(entry.kind_unit)):
        if figure and not _outside(
            figure * (units.conversion(unit, entry.kind_unit) or 1), expected
        ):
            return lazy_format(
                _("If the figure is in %(unit)s, choose that unit."), unit=unit_name(unit)
            )
    return _("Check the figure and its unit.")
