"""Writes pages as an xlsx file. Only a Formula becomes a formula: text stays text."""

from __future__ import annotations

import io
import math
from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import xlsxwriter

from methodologies.engine.core.text import text_width
from methodologies.tabular.writing import starts_formula
from methodologies.workbook.spreadsheet.formulas import Formula
from methodologies.workbook.spreadsheet.grid import GridCell, GridRow, Run, Style, Worksheet

A4 = 9
YEAR_WIDTH = 13
TALLEST_ROW = 409
_LOOKS: dict[str, Style] = {
    "plain": {},
    "subscript": {"font_script": 2},
    "superscript": {"font_script": 1},
    "hint": {"font_size": 8, "font_color": "#4D5D64", "bold": False},
}


def to_bytes(pages: Sequence[Worksheet], *, title: str, font: str) -> bytes:
    out = io.BytesIO()
    base = {"font_name": font, "font_size": 10}
    with xlsxwriter.Workbook(out, {"in_memory": True}) as book:
        book.set_properties({"title": title})
        writer = _Writer(book, base)
        for page in pages:
            writer.write(page, title)
    return out.getvalue()


class _Writer:
    def __init__(self, book: Any, base: Style) -> None:
        self.book, self.base = book, base
        self._formats: dict[tuple[tuple[str, Any], ...], Any] = {}

    def format(self, style: Style) -> Any:
        key = tuple(style.items())
        if key not in self._formats:
            self._formats[key] = self.book.add_format(self.base | style)
        return self._formats[key]

    def write(self, page: Worksheet, title: str) -> None:
        sheet = self.book.add_worksheet(page.name)
        for column, width in enumerate(page.widths):
            sheet.set_column(column, column, width or None, None, {"hidden": not width})
        last_column = max(max(row.cells, default=0) for row in page.rows)
        if last_column >= len(page.widths):
            sheet.set_column(len(page.widths), last_column, YEAR_WIDTH)
        for row, below in zip(page.rows, [*page.rows[1:], page.rows[0]], strict=True):
            outline = {"hidden": row.hidden, "level": row.level}
            outline["collapsed"] = below.hidden and below.level > row.level
            sheet.set_row(row.number, row.height or _height(row), None, outline)
            for column, cell in row.cells.items():
                self._write_cell(sheet, row, column, cell)
        for cells, test, look in page.highlights:
            rule = {"type": "formula", "criteria": test, "format": self.book.add_format(look)}
            sheet.conditional_format(cells.text(page.name, 0), rule)
        for message, places in page.refusals.items():
            ranges = [place.text(page.name, 0).replace("$", "") for place in places]
            rule = {"validate": "custom", "value": "=FALSE", "error_message": message}
            sheet.data_validation(ranges[0], rule | {"multi_range": " ".join(ranges)})
        sheet.outline_settings(symbols_below=False)
        sheet.hide_gridlines(2)
        sheet.freeze_panes(*page.frozen)
        if page.locked:
            sheet.protect("", {"format_columns": True, "format_rows": True})
        _set_up_printing(sheet, page, title)

    def _write_cell(self, sheet: Any, row: GridRow, column: int, cell: GridCell) -> None:
        at, content, style = (row.number, column), cell.content, cell.style
        if isinstance(content, str) and starts_formula(content):
            style = style | {"quote_prefix": True}  # or editing the cell would run it
        if isinstance(content, str) and content.startswith("<r>"):
            content = [Run(content[0]), Run(content[1:])]  # or XlsxWriter may take it for XML
        look = self.format(style)
        if cell.last_column > column:
            sheet.merge_range(*at, row.number, cell.last_column, "", look)
        if cell.options:
            source = "=" + cell.options.text(row.page.name, 0)
            sheet.data_validation(*at, *at, {"validate": "list", "source": source})
        if isinstance(content, Formula):
            text = content.text(row.page.name, row.year_of(column))
            sheet.write_formula(*at, text, look, row.value(column))
        elif isinstance(content, list) and len(runs := [r for r in content if r.text]) > 1:
            font = {
                name: value for name, value in style.items() if name.startswith(("font", "bold"))
            }
            parts = [p for run in runs for p in (self.format(font | _LOOKS[run.look]), run.text)]
            sheet.write_rich_string(*at, *parts, look)
        elif isinstance(value := row.value(column), str) and value:
            sheet.write_string(*at, value, look)
        elif isinstance(value, int | float):
            sheet.write_number(*at, value, look)
        else:
            sheet.write_blank(*at, None, look)


def _set_up_printing(sheet: Any, page: Worksheet, title: str) -> None:
    sheet.set_paper(A4)
    if page.landscape:
        sheet.set_landscape()
    sheet.set_margins(0.4, 0.4, 0.5, 0.6)
    sheet.fit_to_pages(1, 0)
    sheet.print_area(
        0,
        0,
        (page.printed_rows or len(page.rows)) - 1,
        (page.printed_columns or len(page.widths)) - 1,
    )
    if page.frozen[0]:
        sheet.repeat_rows(page.frozen[0] - 1)
    sheet.set_footer(f"&L&8 {title.replace('&', '&&')[:200]}&R&8 &A  &P / &N")


def _height(row: GridRow) -> float:
    """Spreadsheet programs do not fit a row to merged cells, nor to a formula's text."""
    tallest = row.min_lines * 11.5 if row.min_lines > 1 else 13.0
    for column, cell in row.cells.items():
        if not cell.style.get("text_wrap"):
            continue
        width = sum(row.page.widths[column : cell.last_column + 1]) or YEAR_WIDTH
        size = cell.style.get("font_size", 10)
        runs = cell.content if isinstance(cell.content, list) else [Run(str(row.value(column)))]
        main = "".join(run.text for run in runs if run.look != "hint")
        hint = "".join(run.text for run in runs if run.look == "hint").strip()
        tallest = max(tallest, _text_height(main, width, size) + _text_height(hint, width, 8))
    return min(tallest + 5, TALLEST_ROW)


@lru_cache(maxsize=4096)
def _text_height(text: str, width: float, size: float) -> float:
    """In points. A column's width counts digits of 11 points."""
    lengths = map(text_width, text.splitlines())
    return 1.4 * size * sum(math.ceil(length * size / 10.6 / width) or 1 for length in lengths)
