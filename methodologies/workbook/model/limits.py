"""The checks that a number input's cells hold possible values."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from methodologies.engine.core import units
from methodologies.engine.core.limits import MAX_NAME, MAX_NOTE
from methodologies.engine.core.numbers import format_number
from methodologies.engine.core.operations import ROUNDING
from methodologies.engine.core.text import quantity
from methodologies.engine.declaration.number_inputs import Number
from methodologies.workbook.file_format import InputColumn
from methodologies.workbook.messages import gettext as _
from methodologies.workbook.model.entries import too_long
from methodologies.workbook.model.status import LineCheck, invalid
from methodologies.workbook.spreadsheet.formulas import (
    Formula,
    all_of,
    call,
    if_,
    if_error,
    not_,
)
from methodologies.workbook.spreadsheet.grid import GridRow, Ref, has_percent_format


class Extremes(NamedTuple):
    """The least and greatest of the entered figures, in the unit of the equations."""

    least: Formula
    least_positive: Formula
    """0 if every figure is 0."""
    greatest: Formula

    @classmethod
    def of(cls, cells: Formula, scale: Formula) -> Extremes:
        positive = if_error(call("SMALL", cells, call("COUNTIF", cells, 0) + 1), 0)
        return cls(call("MIN", cells) * scale, positive * scale, call("MAX", cells) * scale)

    def where(self, test: Formula, otherwise: Extremes) -> Extremes:
        return Extremes(*(if_(test, *pair) for pair in zip(self, otherwise, strict=True)))

    def beside(self, other: Extremes) -> Extremes:
        """Combine with the extremes of another set of figures."""
        positives = self.least_positive, other.least_positive
        least = call("MIN", *positives)
        return Extremes(
            call("MIN", self.least, other.least),
            if_(least > 0, least, call("MAX", *positives)),
            call("MAX", self.greatest, other.greatest),
        )


def range_errors(
    number: Number, cell: Ref, extremes: Extremes, entered: Formula
) -> Iterator[LineCheck]:
    least, _positive, greatest = extremes
    limits = [(least < 0, _("This cannot be negative. Enter 0 or more."))]
    if number.positive:
        limits.append((least.equals(0), _("This cannot be 0. Enter a figure above 0.")))
    if number.whole:
        limits.append((call("MOD", cell, 1) > 0, _("Enter a whole number.")))
    if number.maximum is not None:
        most = number.maximum * units.working_scale(number.unit) * (1 + ROUNDING)
        shown = {"maximum": quantity(format_number(number.maximum), number.unit)}
        limits.append((greatest > most, _("This can be at most %(maximum)s.") % shown))
    for broken, message in limits:
        yield invalid(if_(entered, broken, False), message)


def days_errors(days: Ref, typed: Formula, is_per_day: Formula) -> Iterator[LineCheck]:
    given = all_of(typed, call("COUNTA", days) > 0)
    message = _("Operating days go only with a yearly amount that is given per day.")
    yield invalid(all_of(given, not_(is_per_day)), message)
    possible = all_of(call("ISNUMBER", days), days > 0, days <= 366)
    message = _("Give the operating days a year as a number above 0 and at most 366.")
    yield invalid(all_of(given, not_(possible)), message)


def text_error(cell: Ref) -> LineCheck:
    text = all_of(call("COUNTA", cell) > 0, not_(call("ISNUMBER", cell)))
    return invalid(text, _("This is text, not a number. Type it in digits alone, such as 483000."))


def stray_percentage_error(cell: Ref) -> LineCheck:
    stray = all_of(call("ISNUMBER", cell), if_error(has_percent_format(cell), False))
    return invalid(stray, _("This is not a percentage. Remove the cell's percent format."))


def unknown_percentage_error(unknown: Formula) -> LineCheck:
    message = _(
        "This spreadsheet program cannot tell whether the cell is a percentage. Choose the "
        "unit “fraction” and enter a fraction, or open the workbook in desktop Excel."
    )
    return invalid(unknown, message)


def source_errors(number: Number, row: GridRow) -> Iterator[LineCheck]:
    """The checks on the uncertainty, source and reference cells."""
    cell = Ref(row, InputColumn.UNCERTAINTY)
    filled = call("COUNTA", cell) > 0
    if number.whole:
        yield invalid(filled, _("A whole number cannot have an uncertainty. Clear the ± cell."))
    else:
        bare = call("SUBSTITUTE", call("SUBSTITUTE", cell, "±", ""), "%", "")
        outside = if_error(call("ABS", call("VALUE", bare) - 50) > 50, True)
        yield invalid(if_(filled, outside, False), _("Enter a number from 0 to 100 in the ± cell."))
    yield too_long(Ref(row, InputColumn.SOURCE), MAX_NAME)
    yield too_long(Ref(row, InputColumn.NOTE), MAX_NOTE)
