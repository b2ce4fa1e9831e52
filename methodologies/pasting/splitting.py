"""Splits copied text or a saved file into cells."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Sequence

from django.utils.translation import gettext as _

from methodologies.engine.core.text import InputError
from methodologies.pasting.cells import (
    Table,
    is_figure,
    is_number,
    table_of,
    too_much,
)
from methodologies.pasting.reading import Reading
from methodologies.pasting.spaces import split_at_spaces
from methodologies.tabular.cells import UnreadableFileError
from methodologies.tabular.decoding import decode
from methodologies.tabular.numbers import decimal_mark, read_figure

MAX_CHARACTERS = 200_000


def read_cells(text: str, reading: Reading) -> Table:
    """Cells as a spreadsheet copies them, between tabs, or as a PDF viewer does, between spaces."""
    lines = _split(text, "\t")
    if "\t" not in text and '"' not in text:
        lines = split_at_spaces(["".join(line) for line in lines], reading)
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
