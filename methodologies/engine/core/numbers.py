"""Parses numbers as people type them, and formats them."""

from __future__ import annotations

import math
import re
from decimal import ROUND_HALF_UP, Decimal
from typing import NamedTuple

from django.utils.translation import gettext_lazy as _

from methodologies.engine.core.text import InputError, Label, excerpt, lazy_format

# Listed one by one because NFKC would also turn 10³ into 103.
_PLAIN = str.maketrans(
    "０１２３４５６７８９．，＋％ｅＥ−－‐‑–", "0123456789.,+%eE-----", "\u200b\u200e\u200f\ufeff"
)
_NUMBER = re.compile(
    r"""(?P<sign>[-+]?)\ ?
    (?P<digits>
        (?: [1-9]\d{0,2} (?P<gap>[,\ ]) \d{3} (?: (?P=gap) \d{3} )*
          | [1-9]\d? (?: ,\d{2} )+ ,\d{3}  # lakhs and crores: 18,00,000
          | \d+
        ) (?: \.\d* )?
      | \.\d+ )
    (?P<exponent> [eE][-+]?\d+ )?
    \ ?(?P<percent>%)?""",
    re.VERBOSE | re.ASCII,
)
_DECIMAL_COMMA = re.compile(r"[-+]?[\d. ]*,\d+ ?%?", re.ASCII)


class Parsed(NamedTuple):
    value: float
    percent: bool
    """Whether a % sign followed it. The value is as written: 85 for 85%."""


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


def _parse_text(written: str) -> Parsed:
    text = " ".join(written.translate(_PLAIN).split())
    if match := _NUMBER.fullmatch(text):
        digits = re.sub("[, ]", "", match["digits"])
        value = float(match["sign"] + digits + (match["exponent"] or ""))
        return Parsed(_finite(value), percent=bool(match["percent"]))
    if _DECIMAL_COMMA.fullmatch(text):
        message = _(
            "The comma in “%(text)s” could be a decimal mark. Write decimals with a point, "
            "and use commas only between thousands: 1,234.5."
        )
    else:
        message = _("“%(text)s” is not a number. Write it like 1,234.5 or 1.2e6, without its unit.")
    raise InputError(lazy_format(message, text=excerpt(written)))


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


def format_range(values: list[float]) -> str:
    low, high = format_number(min(values)), format_number(max(values))
    return low if low == high else f"{low} – {high}"
