"""Splits copied text or a saved file into cells."""

from __future__ import annotations

import csv
import io
import re
from collections import Counter
from collections.abc import Sequence

from django.utils.translation import gettext as _

from methodologies.engine.core.text import InputError
from methodologies.pasting.cells import (
    Table,
    is_dash,
    is_figure,
    is_number,
    mentions_total,
    quoted,
    table_of,
    too_much,
)
from methodologies.pasting.years import calendar_year
from methodologies.tabular.cells import UnreadableFileError
from methodologies.tabular.decoding import decode
from methodologies.tabular.numbers import decimal_mark, read_figure

MAX_CHARACTERS = 200_000

_RANGE_DASH = re.compile(
    r"(?<=[0-9]{4}) ?(?:[-–—~〜～]|to) ?(?=[0-9/.]*(?:19|2[0-2])[0-9]{2}(?![0-9,]))"
)
_YEAR_WORD = re.compile(r"(?i)(?<=\d) (?=年|%)|(?<=\bFY) (?=\d)")


def read_cells(text: str) -> Table:
    """Cells as a spreadsheet copies them, between tabs, or as a PDF viewer does, between spaces."""
    lines = _split(text, "\t")
    if "\t" not in text and '"' not in text:
        lines = _split_at_spaces(["".join(line) for line in lines])
    return table_of(lines)


def as_copied(texts: Sequence[Sequence[str]]) -> str:
    """The text that `read_cells` reads as these cells, each in its row and column."""
    stream = io.StringIO()
    csv.writer(stream, delimiter="\t", quoting=csv.QUOTE_ALL).writerows(texts)
    return stream.getvalue()


def read_saved(data: bytes, *, is_csv: bool) -> str:
    """A saved TSV or CSV as copied text. `is_csv` says that its name promises commas."""
    try:
        text = decode(data).text
    except UnreadableFileError as error:
        raise InputError(str(error)) from None
    if not text.strip():
        raise InputError(_("The file is empty."))
    text = re.sub(r"\A\"?sep=.\"?\s*\n", "", re.sub(r"\r+\n?", "\n", text))
    delimiter = next((each for each in "\t;|," if _delimits(each, text, is_csv)), "")
    if not delimiter:
        return text
    lines = [
        [re.sub(r'^="(.*)"$', r"\1", cell) for cell in line] for line in _split(text, delimiter)
    ]
    cells = [cell.strip() for line in lines for cell in line if is_number(cell)]
    if delimiter == ";" and not decimal_mark(((cell, None) for cell in cells), delimiter):
        for cell in filter(re.compile(r"\d+,\d{3}").fullmatch, cells):
            try:  # such a file usually has decimal commas
                read_figure(cell, None, percent=None)
            except ValueError as error:
                raise InputError(str(error)) from None
    return as_copied(lines)


def _delimits(delimiter: str, text: str, is_csv: bool) -> bool:
    lines = [re.sub(r'"[^"]*"', '""', line) for line in text.split("\n") if line.strip()]
    holding = [line for line in lines if delimiter in line]
    if delimiter != ",":
        return len(holding) * 2 >= len(lines) > 0 or (delimiter == "\t" and bool(holding))
    words = [line for line in holding if not is_figure(line)]
    # Otherwise the commas are those of one column of figures: 1,200.
    return bool(words) and (is_csv or (not any(map(is_figure, holding)) and not _is_spaced(words)))


def _is_spaced(lines: list[str]) -> bool:
    """Whether the lines end in a figure of their own after a space, as in "2030 1,200"."""
    return any(" " in line and ", " not in line and is_figure(line.split()[-1]) for line in lines)


def _split(text: str, delimiter: str) -> list[list[str]]:
    if len(text) > MAX_CHARACTERS:
        raise too_much()
    text = re.sub(rf'" +(?=[{delimiter}\r\n]|$)', '"', text.lstrip("\ufeff"))
    stream = io.StringIO(text, newline=None)
    try:
        return list(csv.reader(stream, delimiter=delimiter, skipinitialspace=True, strict=True))
    except csv.Error:
        raise InputError(_("The pasted text has a quotation mark that is never closed.")) from None


def _split_at_spaces(texts: list[str]) -> list[list[str]]:
    """Split each line into its label and the figures that end it. A heading stays whole."""
    lines = [_label_and_figures(text) for text in texts]
    counts = Counter(
        len(line)
        for line, text in zip(lines, texts, strict=True)
        if len(line) > 1 and not is_figure(text) and not mentions_total(line[0])
    )
    if not counts or sum(map(is_figure, texts)) > counts.total():
        return [[text] for text in texts]
    width = max(counts, key=lambda count: (counts[count], count))
    first = next(row for row, line in enumerate(lines) if len(line) == width)
    for row, (line, text) in enumerate(zip(lines, texts, strict=True)):
        if len(line) in (1, width):
            continue
        if len(line) == width - 1 and all(map(calendar_year, line)):
            lines[row] = ["", *line]
        elif mentions_total(line[0]) or (row < first and not calendar_year(line[0])):
            lines[row] = [text]
        else:
            message = _(
                "The line %(line)s has more or fewer figures than the others, so their columns "
                "are unknown. Copy the table into a spreadsheet first, or leave that line out."
            )
            raise InputError(message % {"line": quoted(text)})
    return lines


def _label_and_figures(text: str) -> list[str]:
    words = _RANGE_DASH.sub("–", _YEAR_WORD.sub("", text)).split()
    if text.lstrip().startswith("="):
        return [text]
    if len(words) > 1 and all(map(calendar_year, words[1:])) and not is_number(words[-1]):
        return words if len(words) > 2 or calendar_year(words[0]) else [text]
    start = len(words)
    while start and (is_number(words[start - 1]) or is_dash(words[start - 1])):
        start -= 1
    if start == len(words):
        return [text]
    return [" ".join(words[:start])] * bool(start) + words[start:]
