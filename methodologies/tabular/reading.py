"""Rows of cells from an uploaded CSV or xlsx file."""

import csv
import io
import re
import warnings
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import openpyxl
from django.utils.translation import gettext as _

from methodologies.tabular.archives import is_workbook, too_large, unpacked
from methodologies.tabular.cells import (
    Cell,
    FileRow,
    Grid,
    Percentage,
    Uncalculated,
    UnreadableFileError,
    Unusable,
)
from methodologies.tabular.decoding import decode
from methodologies.tabular.writing import starts_formula

MEGABYTE = 1024 * 1024
MAX_BYTES = 2 * MEGABYTE
MAX_UNZIPPED_BYTES = 10 * MEGABYTE
MAX_CELLS = 2_000_000  # blank ones too: a workbook of a few bytes can describe billions

_DELIMITERS = ",\t;|"
_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff"))
_FORMAT_LITERAL = re.compile(r'"[^"]*"|[\\_*].|\[[^\]]*\]')
# Excel's built-in formats for Japanese, Chinese, Korean and Thai, which openpyxl does not know.
_LOCAL_DATES = frozenset((*range(27, 37), *range(50, 59), *range(71, 82)))
_LOCAL_PERCENTAGES = (67, 68)
_ERA_OR_WEEKDAY = re.compile(r"(?i)general|g/標準|e[-+]|(?P<date>[ge]|aaa)")


class Limits(NamedTuple):
    file: int = MAX_BYTES
    unzipped: int = MAX_UNZIPPED_BYTES
    cells: int = MAX_CELLS


def _check_size(data: bytes, limit: int) -> None:
    if len(data) > limit:
        message = _("The file is larger than %(size)s MB.")
        raise UnreadableFileError(message % {"size": limit // MEGABYTE})


def read_grids(data: bytes) -> Iterator[Grid]:
    """One grid per visible worksheet, or for text, one per possible delimiter.

    The caller knows which header to expect, and so which grid is the table.
    """
    if is_workbook(data):
        return iter(read_worksheets(data, Limits(), lambda _first, hidden: not hidden))
    _check_size(data, MAX_BYTES)
    text, guessed = decode(data)
    if not text.strip():
        raise UnreadableFileError(_("The file is empty."))
    return (_split(text, delimiter, guessed) for delimiter in _DELIMITERS)


def _tidy(text: str) -> str:
    text = text.translate(_INVISIBLE).strip()
    if text.startswith("'") and starts_formula(text[1:]):  # as our own downloads guard it
        return text[1:]
    return text[2:-1] if re.fullmatch(r'="[^"]*"', text) else text  # Excel's way to keep text


def _split(text: str, delimiter: str, guessed_encoding: str) -> Grid:
    rows = enumerate(_rows(re.sub(r"\r+\n?", "\n", text), delimiter), 1)
    lines = [FileRow(number, cells) for number, cells in rows if any(cells)]
    return Grid(lines, delimiter=delimiter, guessed_encoding=guessed_encoding)


def _rows(text: str, delimiter: str) -> Iterator[list[Cell]]:
    """Parse CSV strictly, because a stray quotation mark would silently swallow later rows."""
    text = re.sub(rf'" +(?=[{delimiter}\n]|$)', '"', text)
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=True)
    cause = _("A quotation mark is misplaced, or is never closed.")
    while True:
        try:
            yield [_tidy(cell) for cell in next(reader)]
        except csv.Error:
            yield [Unusable(cause)]
        except StopIteration:
            return


Wanted = Callable[[FileRow, bool], bool]
"""Whether to read a worksheet, from its first line and whether it is hidden."""


def read_worksheets(data: bytes, limits: Limits, wanted: Wanted) -> list[Grid]:
    _check_size(data, limits.file)
    try:
        data = unpacked(data, limits.unzipped)
        with warnings.catch_warnings(action="ignore"):  # about features that we do not read
            return list(_read_workbook(data, limits.cells, wanted))
    except UnreadableFileError:
        raise
    except Exception as error:  # openpyxl lets every kind of error out of a damaged file
        raise UnreadableFileError(
            _("The file is damaged, or is not an xlsx workbook. Save it again as xlsx or CSV.")
        ) from error


def _read_workbook(data: bytes, most_cells: int, wanted: Wanted) -> Iterator[Grid]:
    # openpyxl shows either a cell's stored value or its formula, and we need both.
    stored: Any = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
    written: Any = openpyxl.load_workbook(io.BytesIO(data), read_only=True)
    seen = 0
    for values, formulas in zip(stored.worksheets, written.worksheets, strict=True):
        values.reset_dimensions()  # some programs state them wrongly
        formulas.reset_dimensions()
        lines: list[FileRow] = []
        texts: dict[tuple[int, int], str] = {}
        for number, pair in enumerate(zip(values.rows, formulas.rows, strict=True), 1):
            seen += len(pair[0]) or 1
            if seen > most_cells:
                raise too_large()
            cells = [_cell(value, formula) for value, formula in zip(*pair, strict=True)]
            texts |= {
                (number, n): str(c.value) for n, c in enumerate(pair[1]) if c.data_type == "f"
            }
            if any(cell != "" for cell in cells):
                lines.append(FileRow(number, cells))
                if len(lines) == 1 and not wanted(lines[0], values.sheet_state != "visible"):
                    break
        else:
            yield Grid(lines, worksheet=values.title, formulas=texts)


def _cell(stored: Any, written: Any) -> Cell:
    value = stored.value
    if value is None:
        if written.data_type == "f" and stored.data_type != "str":
            return Uncalculated(
                _("The formula has no stored value. Open the workbook in Excel and save it again.")
            )
        return ""
    if stored.data_type == "e":
        return Unusable(_("The cell contains the error %(error)s.") % {"error": value})
    if isinstance(value, str | bool):
        return _tidy(str(value))
    built_in, codes = stored.style_array.numFmtId, _FORMAT_LITERAL.sub("", stored.number_format)
    if (
        not isinstance(value, int | float)
        or built_in in _LOCAL_DATES
        or any(_ERA_OR_WEEKDAY.findall(codes))
    ):
        return Unusable(_("The cell contains a date or a time. Format it as a number or as text."))
    return Percentage(value) if "%" in codes or built_in in _LOCAL_PERCENTAGES else float(value)
