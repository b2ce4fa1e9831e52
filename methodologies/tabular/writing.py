"""CSV and xlsx downloads in which no text starts a formula."""

import csv
import io
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from itertools import chain, islice, zip_longest
from typing import TypeAlias

import xlsxwriter
from django.http import HttpResponse
from django.utils.http import content_disposition_header

from methodologies.engine.core.text import Label, text_width

Value: TypeAlias = "Label | float | None"
Rows: TypeAlias = Iterable[Sequence[Value]]
"""A header, then the rows under it."""

CONTENT_TYPES = {
    "csv": "text/csv; charset=utf-8",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
_WIDEST_COLUMN = 60  # characters
_ROWS_MEASURED = 300  # rows are written as they come, so only the first set the widths


def starts_formula(text: str) -> bool:
    """Whether a spreadsheet might run this text as a formula. Japanese Excel also accepts ＝."""
    first = unicodedata.normalize("NFKC", text.lstrip()[:1])
    return first in ("=", "+", "-", "@") or text.startswith(("\t", "\r"))


def _csv_cell(value: Value) -> str:
    if value is None:
        return ""
    if isinstance(value, int | float):
        return str(value).removesuffix(".0")
    text = str(value)
    return f"'{text}" if starts_formula(text) else text


def csv_text(rows: Rows, line_end: str = "\n") -> str:
    out = io.StringIO()
    csv.writer(out, lineterminator=line_end).writerows(map(_csv_cell, row) for row in rows)
    return out.getvalue()


def to_csv(rows: Rows) -> bytes:
    """CSV with a byte-order mark, without which Excel garbles Japanese."""
    return csv_text(rows, "\r\n").encode("utf-8-sig")


def to_xlsx(sheets: Mapping[str, Rows]) -> bytes:
    """A workbook of the named worksheets, each with its header frozen."""
    out = io.BytesIO()
    with xlsxwriter.Workbook(out, {"constant_memory": True}) as book:
        header = book.add_format({"bold": True, "bg_color": "#E4F1F2", "bottom": 1})
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            rest = iter(rows)
            first = list(islice(rest, _ROWS_MEASURED))
            for x, column in enumerate(zip_longest(*first)):
                sheet.set_column(x, x, min(max(map(_width, column)) + 2, _WIDEST_COLUMN))
            for y, row in enumerate(chain(first, rest)):
                style = header if y == 0 else None
                for x, value in enumerate(row):
                    if isinstance(value, int | float):
                        sheet.write_number(y, x, value, style)
                    elif value is not None:
                        sheet.write_string(y, x, str(value), style)
            sheet.freeze_panes(1, 0)
    return out.getvalue()


def _width(value: Value) -> int:
    return text_width(_csv_cell(value))


def download(content: bytes, filename: str) -> HttpResponse:
    """A response that saves a .csv or .xlsx file."""
    response = HttpResponse(content, content_type=CONTENT_TYPES[filename.rpartition(".")[2]])
    response["Content-Disposition"] = str(content_disposition_header(True, filename))
    return response
