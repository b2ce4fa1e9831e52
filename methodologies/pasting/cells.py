"""A table as cells that know their place, and the kinds of text that a cell can hold."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Sequence
from typing import NamedTuple, TypeAlias

from django.utils.translation import gettext as _

from methodologies.engine.core.numbers import parse_number
from methodologies.engine.core.text import InputError, excerpt

MAX_CELLS = 20_000
MAX_HEADING = 300

_TOTAL_WORD = r"totals?|sum|average|avg|mean|cumulative|[合小総累] ?計|^計|平均"
_TOTAL = re.compile(rf"((grand|sub|annual)[ -]?|年)?({_TOTAL_WORD})[\W\d]*(\(.*\))?")
_DASH = re.compile("[-–—―−ー]+")
_PLACEHOLDER = re.compile(
    r"nil|none|null|zero|nan|inf|n[./]?a\.?|n\.?d\.?|tb[acd]|unknown|no data|not \w+|same|ditto"
    rf"|(該当)?(なし|無し?)|不明|未定|同[上左]|ゼロ|{_DASH.pattern}|#\w.*"
    r"|(approx\w*|about|ca?|約)\W*\d.*"
)
_DIGITS = re.compile(r"[-+−▲△(<>~$¥€£]? ?[\d.,' ]*\d[\d.,' ]*[%)*]*")
_WITH_SUFFIX = re.compile(r"(?P<figure>[-+]?[\d.,]*\d) ?(?P<suffix>[^\W\d].{0,30})")
_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff"))


class Cell(NamedTuple):
    text: str
    row: int
    column: int
    """Both count from 0 in the table as it was given, whichever way it is read."""


Line: TypeAlias = list[Cell]
Table: TypeAlias = list[Line]
"""Lines of equal length."""


def table_of(texts: Sequence[Sequence[str]]) -> Table:
    """Number the cells of any source. Leading blank lines stay: they may be the first years."""
    lines = [[_tidy(text) for text in line] for line in texts]
    filled = [row for row, line in enumerate(lines) if any(line)]
    if not filled:
        raise InputError(_("Copy cells in your spreadsheet and paste them here first."))
    width = max(column + 1 for line in lines for column, text in enumerate(line) if text)
    if width * (filled[-1] + 1) > MAX_CELLS:
        raise too_much()
    return [
        [Cell(text, row, column) for column, text in enumerate((line + [""] * width)[:width])]
        for row, line in enumerate(lines[: filled[-1] + 1])
    ]


def too_much() -> InputError:
    return InputError(_("Too much was pasted. Copy only the cells that hold the figures."))


def transposed(table: Table) -> Table:
    return [list(line) for line in zip(*table, strict=True)]


def _tidy(text: str) -> str:
    """Collapse whitespace but keep line breaks, as a heading's unit is often on its own line."""
    return "\n".join(filter(None, map(one_line, text.translate(_INVISIBLE).splitlines())))


def one_line(text: str) -> str:
    return " ".join(text.split())


def folded(text: str) -> str:
    return one_line(unicodedata.normalize("NFKC", text[:MAX_HEADING])).casefold()


def texts_of(cells: Iterable[Cell]) -> list[str]:
    """The texts that are not blank."""
    return [cell.text for cell in cells if cell.text]


def name_of(cells: Iterable[Cell]) -> str:
    """A line or a column in a message: its first few texts."""
    return one_line(" ".join(texts_of(cells)[:4]))


def is_figure(text: str) -> bool:
    try:
        parse_number(text)
    except InputError:
        return False
    return True


def is_number(text: str) -> bool:
    """Whether the text is a figure, or digits in a notation that a box would refuse."""
    return is_figure(text) or bool(_DIGITS.fullmatch(folded(text)))


def split_suffix(text: str) -> tuple[str, str]:
    """A figure and the words after it, such as its unit; the text and a blank if it has none."""
    text = one_line(text)
    found = None if is_number(text) else _WITH_SUFFIX.fullmatch(text)
    return (found["figure"], found["suffix"]) if found else (text, "")


def is_dash(text: str) -> bool:
    return bool(_DASH.fullmatch(folded(text)))


def is_placeholder(text: str) -> bool:
    """Whether the text stands in place of a figure, like "n/a"."""
    return bool(_PLACEHOLDER.fullmatch(folded(text)))


def is_total(text: str) -> bool:
    return bool(_TOTAL.fullmatch(folded(text)))


def mentions_total(text: str) -> bool:
    return bool(re.search(rf"(?<![a-z])({_TOTAL_WORD})(?![a-z])", folded(text)))


def quoted(text: str) -> str:
    return _("“%(text)s”") % {"text": excerpt(one_line(text), 60)}
