"""Infers whether a file uses a decimal point or a decimal comma, and parses its cells with it."""

import math
from collections.abc import Iterable
from decimal import Decimal

from django.utils.translation import gettext as _

from methodologies.engine.core.numerals import HALF_WIDTH, Notation
from methodologies.tabular.cells import Cell, Percentage

POINT, COMMA = ".", ","

_PLAIN = HALF_WIDTH | str.maketrans("\xa0\u2009\u202f\u3000\u2019", "    '")
_NOTATIONS = {
    POINT: Notation(POINT, ", '", exponent_digits=3),
    COMMA: Notation(COMMA, ". '", exponent_digits=3),
}


def _readings(text: str) -> dict[str, float]:
    """The text's value under each decimal mark for which it is valid."""
    text = text.translate(_PLAIN).removesuffix("%").strip()
    sign, digits = (-1, text[1:]) if text.startswith("-") else (1, text.removeprefix("+"))
    sizes = {mark: notation.parse(digits) for mark, notation in _NOTATIONS.items()}
    return {mark: sign * float(size) for mark, size in sizes.items() if size is not None}


def decimal_mark(samples: Iterable[tuple[Cell, object]], delimiter: str) -> str | None:
    """Infer the file's decimal mark from its cells and their previous values; None if unsure.

    42,3 shows the mark. 1,203 does not, unless that cell was 1203 before.
    """
    texts = [(cell.translate(_PLAIN), was) for cell, was in samples if isinstance(cell, str)]
    marks: set[str] = set()
    for text, former in texts:
        readings = _readings(text)
        if len(set(readings.values())) == 2:
            readings = {mark: value for mark, value in readings.items() if value == former}
        if len(readings) == 1:
            marks.update(readings)
    if not marks and delimiter == COMMA and not any(COMMA in text for text, _was in texts):
        return POINT
    return marks.pop() if len(marks) == 1 else None


def read_figure(cell: Cell, mark: str | None, *, percent: float | None) -> float:
    """Parse a cell. `percent` is the column's value for 100%, or None. Raises ValueError."""
    if isinstance(cell, Percentage):
        return _share(Decimal(repr(cell.fraction)), percent)
    if isinstance(cell, float):
        return _finite(cell, cell)
    text = str(cell)
    value = _finite(_choose(text, mark), text)
    return _share(Decimal(repr(value)) / 100, percent) if text.endswith(("%", "％")) else value


def _choose(text: str, mark: str | None) -> float:
    readings = _readings(text)
    if not readings:
        raise ValueError(_("“%(text)s” is not a number.") % {"text": text[:40]})
    if len(set(readings.values())) == 1:
        return readings.popitem()[1]
    if mark:
        return readings[mark]
    least, greatest = sorted(readings.values(), key=abs)
    message = _(
        "“%(text)s” could mean %(decimal)s or %(thousands)s. Remove any thousands separator, or "
        "add a 0 after the decimals."
    )
    raise ValueError(
        message % {"text": text, "decimal": f"{least:g}", "thousands": f"{greatest:g}"}
    )


def _finite(value: float, cell: object) -> float:
    if not math.isfinite(value):
        raise ValueError(_("“%(text)s” is not a number.") % {"text": str(cell)[:40]})
    return value + 0.0  # never -0.0


def _share(fraction: Decimal, percent: float | None) -> float:
    if percent is None:
        raise ValueError(_("This column does not take a percentage."))
    return _finite(float(fraction * Decimal(percent)), fraction)
