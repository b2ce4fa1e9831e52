"""Parses numbers as people type them, and formats them."""

from __future__ import annotations

import math
import re
from decimal import ROUND_HALF_UP, Decimal
from typing import NamedTuple

from django.utils.translation import gettext_lazy as _

from methodologies.engine.core.numerals import normalize, not_a_number, parse_numeral
from methodologies.engine.core.sums import Sum, is_sum, parse_sum
from methodologies.engine.core.text import InputError, Label

_SIGNED = re.compile(r"(?P<sign>[-+]?) ?(?P<numeral>.+?) ?(?P<percent>%)?")


class Parsed(NamedTuple):
    value: float
    """A `Sum` if it was written as one."""
    percent: bool
    """Whether a % sign followed a plain number. The value is as written: 85 for 85%."""


def parse_number(written: object) -> Parsed:
    """Parse a JSON number or typed text. Raises InputError on anything ambiguous."""
    if isinstance(written, str):
        return _parse_text(written)
    if isinstance(written, bool) or not isinstance(written, int | float):
        raise InputError(_("Enter a number, such as 1,234.5."))
    try:
        return Parsed(_finite(float(written)), percent=False)
    except OverflowError:
        raise InputError(_NOT_FINITE) from None


def parse_percentage(written: object) -> float:
    """Parse a figure for a field in %: 4, 4% and =2%*2 all give 4."""
    value = parse_number(written).value
    return value.in_percent() if isinstance(value, Sum) else value


def _parse_text(written: str) -> Parsed:
    if is_sum(written):
        value = parse_sum(written)
        _finite(value * 100)  # it may yet be turned into a percentage
        return Parsed(value, percent=False)
    match = _SIGNED.fullmatch(normalize(written))
    if not match or (size := parse_numeral(match["numeral"])) is None:
        raise not_a_number(written)
    signed = -float(size) if match["sign"] == "-" else float(size)
    return Parsed(_finite(signed), percent=bool(match["percent"]))


_NOT_FINITE: Label = _("This number is too large, or is not a number. Enter an ordinary figure.")


def _finite(value: float) -> float:
    if not math.isfinite(value):
        raise InputError(_NOT_FINITE)
    return value + 0.0  # -0.0 becomes 0.0


def format_number(value: float, digits: int = 7) -> str:
    """Format to `digits` significant digits, but never round above the decimal point.

    Halves round up, as in a spreadsheet.
    """
    size = abs(value)
    if size == 0:
        return "0"
    if not 1e-9 <= size < 1e15:
        text = f"{value:.{digits}g}"
    else:
        exact = Decimal(f"{value:.15g}")
        last_place = Decimal(1).scaleb(min(exact.adjusted() + 1 - digits, 0))
        text = f"{exact.quantize(last_place, ROUND_HALF_UP).normalize():,f}"
    return "−" + text[1:] if value < 0 else text


def format_exact(value: float) -> str:
    """Format with every digit that was entered, without floating-point noise."""
    return format_number(value, digits=12)


def format_derived(value: float) -> str:
    """Format a calculated figure: exactly if it is short, and otherwise to 4 digits."""
    exact = format_exact(value)
    return exact if exact == format_number(value, 6) else format_number(value, 4)


def format_typed(value: float) -> str:
    """Format an entered figure, followed by its sum if it is one: 49,300 (=2.9e6*17/1000)."""
    if isinstance(value, Sum):
        return f"{format_derived(value)} ({value.text})"
    return format_exact(value)


def format_range(values: list[float]) -> str:
    low, high = format_derived(min(values)), format_derived(max(values))
    return low if low == high else f"{low} – {high}"
