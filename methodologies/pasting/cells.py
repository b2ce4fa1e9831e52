"""Splits pasted text into cells, and tells headings and totals from figures."""

from __future__ import annotations

import csv
import io
import re
import unicodedata
from typing import TypeAlias

from django.utils.translation import gettext as _

from methodologies.engine.core.numbers import parse_number
from methodologies.engine.core.text import InputError, excerpt, join_labels

Table: TypeAlias = list[list[str]]

MAX_CHARACTERS = 200_000
MAX_CELLS = 20_000
MAX_HEADING = 300

_TOTAL = re.compile(
    r"((grand|sub)[ -]?)?(totals?|sum|average|avg|mean|cumulative|[合小総累]? ?計|年?平均)"
    r"[\W\d]*(\(.*\))?"
)
_NOT_A_HEADING = re.compile(
    r"nil|none|null|zero|nan|inf|n[./]?a\.?|n\.?d\.?|tb[acd]|unknown|no data|not \w+|same|ditto"
    r"|(該当)?(なし|無し?)|不明|未定|同[上左]|ゼロ|ー|(approx\w*|about|ca?|約)\W*\d.*"
)
_HEADING_START = re.compile(r"[(\[【<※]?\W?([^\W\d]|%|×|000)|1[0,^]+\d? ?[^\W\d]|1[日月年]\D")


def read_cells(text: str) -> Table:
    """Parse tab-separated text into lines of equal length.

    Leading blank lines are kept, as they may stand for the first years.
    """
    too_much = InputError(_("Too much was pasted. Copy only the cells that hold the figures."))
    if len(text) > MAX_CHARACTERS:
        raise too_much
    stream = io.StringIO(text.lstrip("\ufeff"), newline=None)
    try:
        reader = csv.reader(stream, delimiter="\t", strict=True)
        lines = [[_tidy(cell) for cell in line] for line in reader]
    except csv.Error:
        raise InputError(_("The pasted text has a quotation mark that is never closed.")) from None
    filled = [place for place, line in enumerate(lines) if any(line)]
    if not filled:
        raise InputError(_("Copy cells in your spreadsheet and paste them here first."))
    lines = lines[: filled[-1] + 1]
    width = max(place + 1 for line in lines for place, cell in enumerate(line) if cell)
    if width * len(lines) > MAX_CELLS:
        raise too_much
    return [(line + [""] * width)[:width] for line in lines]


def _tidy(cell: str) -> str:
    """Collapse whitespace but keep line breaks, as a heading's unit is often on its own line."""
    return "\n".join(filter(None, map(one_line, cell.splitlines())))


def one_line(cell: str) -> str:
    return " ".join(cell.split())


def folded(cell: str) -> str:
    return one_line(unicodedata.normalize("NFKC", cell[:MAX_HEADING])).casefold()


def is_figure(cell: str) -> bool:
    try:
        parse_number(cell)
    except InputError:
        return False
    return True


def is_heading(cell: str) -> bool:
    """Whether the cell is a label or a unit, and not a figure, a mistyped one or a placeholder."""
    text = folded(cell)
    return bool(_HEADING_START.match(text)) and not (
        text.startswith("#") or _NOT_A_HEADING.fullmatch(text) or is_figure(cell)
    )


def is_total(cell: str) -> bool:
    return bool(_TOTAL.fullmatch(folded(cell)))


def quoted(cells: list[str]) -> str:
    return str(join_labels([_("“%(text)s”") % {"text": excerpt(cell)} for cell in cells]))


def totals_notice(labels: list[str]) -> str:
    if not labels:
        return ""
    return _("Left out as a total: %(labels)s.") % {"labels": quoted(labels[:5])}
