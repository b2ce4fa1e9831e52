"""Cells copied from a spreadsheet. They go into the boxes as text, for the engine to judge."""

from __future__ import annotations

import csv
import io
import re
from itertools import pairwise

from django.utils.translation import gettext as _

from methodologies.engine.core import units
from methodologies.engine.core.limits import MAX_POINTS
from methodologies.engine.core.text import InputError
from methodologies.engine.declaration.shapes import BY_YEAR
from methodologies.factors.display import searchable
from methodologies.forms.field_state import FieldState
from methodologies.forms.values import Values, listed, put_listed

Table = list[list[str]]

WITH_UNIT = re.compile(r"(?P<name>.*?)\s*[(\[（](?P<unit>[^()\[\]（）]*)[)\]）]")
_YEAR = re.compile(r"\D*(\d+)\D*")
_JAPANESE_UNITS = {"年": "yr", "日": "day", "人": "persons", "円": "yen"}


def read_cells(text: str) -> Table:
    """Lines of cells. Blank ones at the top stay, as they may stand for the first years."""
    try:
        reader = csv.reader(
            io.StringIO(text.lstrip("\ufeff"), newline=None), delimiter="\t", strict=True
        )
        lines = [[" ".join(cell.split()) for cell in line] for line in reader]
    except csv.Error:
        raise InputError(_("The pasted text has a quotation mark that is never closed.")) from None
    filled = [place for place, line in enumerate(lines) if any(line)]
    if not filled:
        raise InputError(_("Copy cells in your spreadsheet and paste them here first."))
    lines = lines[: filled[-1] + 1]
    width = max(place + 1 for line in lines for place, cell in enumerate(line) if cell)
    return [(line + [""] * width)[:width] for line in lines]


def paste_figures(values: Values, box: FieldState, cells: Table, start: int | None) -> int:
    """Fill a list from its `start`, or else replace it. Gives the count of figures."""
    path = box.entry.path
    axes = [axis.key for axis in (box.shape if box.shape.is_list else BY_YEAR).axes]
    columns = as_columns(cells, len(axes), box.unit)
    if (start or 0) + len(columns[0]) > MAX_POINTS:
        message = _("There are %(count)s figures; at most %(limit)s can be given.")
        raise InputError(message % {"count": (start or 0) + len(columns[0]), "limit": MAX_POINTS})
    for axis, column in zip(axes, columns, strict=True):
        old = [] if start is None else listed(values, path, axis) + [""] * start
        put_listed(
            values, path, old[: start or 0] + column + old[(start or 0) + len(column) :], axis
        )
    return len(columns[0])


def as_columns(cells: Table, wanted: int, unit: str) -> Table:
    """The figures may run down or across, under a heading, and beside their years."""
    top = next(place for place, line in enumerate(cells) if any(line))
    if any(map(_is_heading, cells[top])):
        cells = cells[top:]
    down = [list(column) for column in zip(*cells, strict=True)]
    for lines in (down, cells):
        lines = [line for line in lines if any(line)]
        if len(lines[0]) > 1 and _is_heading(lines[-1][0]):
            _check_unit(lines[-1][0], unit)
            lines = [line[1:] for line in lines]
        if wanted == 1 and len(lines) == 2 and _counts_years(lines[0]):
            return lines[1:]
        if len(lines) == wanted and not any(_is_heading(line[0]) for line in lines[:-1]):
            return lines
    if wanted == 1:
        raise InputError(_("Paste one column of figures. A column of years may stand before it."))
    raise InputError(_("Paste two columns: the ages, then the figures."))


def in_file_spelling(unit: str) -> str:
    unit = unit.replace("百万", "million ").replace("千", "1000 ")
    return re.sub(r"\w+", lambda word: _JAPANESE_UNITS.get(word[0], word[0]), unit)


def _check_unit(heading: str, unit: str) -> None:
    """Refuse a heading in another unit than the field's, which also covers unpasted figures."""
    parts = WITH_UNIT.fullmatch(heading)
    written = (parts["unit"] if parts else heading).strip()
    named = in_file_spelling(written)
    if not named or units.factor(named, named) is None:
        return
    if 1 not in (units.factor(named, unit), units.factor(f"{named}/yr", unit)):
        message = _(
            "The pasted heading says %(pasted)s, but the unit here is %(unit)s. Choose the same "
            "unit, or convert the figures, and paste again."
        )
        raise InputError(message % {"pasted": written, "unit": units.pretty(unit or "fraction")})


def _is_heading(cell: str) -> bool:
    """Whether a cell starts with a word. A mistyped figure does not, and is kept for validation."""
    return cell[:1].isalpha() and searchable(cell) not in ("nan", "na", "n/a", "inf")


def _counts_years(cells: list[str]) -> bool:
    found = [_YEAR.fullmatch(cell) for cell in cells]
    years = [int(match[1][:9]) for match in found if match]
    return len(years) == len(cells) > 1 and all(b == a + 1 for a, b in pairwise(years))
