"""Writes pages as an xlsx file: XlsxWriter makes the frame, and `sheet_data` fills in the cells."""

from __future__ import annotations

import io
import re
import zipfile
from collections.abc import Iterable, Sequence
from itertools import chain
from typing import Any

import xlsxwriter

from methodologies.tabular.writing import starts_formula
from methodologies.workbook.spreadsheet.grid import COLUMN_NAMES, GridCell, Style, Worksheet
from methodologies.workbook.spreadsheet.sheet_data import YEAR_WIDTH, SheetData

A4 = 9
_RED = "B0201A"
_RANGES_IN_A_RULE = 400  # well below what any spreadsheet program refuses
_CELLS = re.compile("<sheetData/>|<sheetData>.*</sheetData>", re.DOTALL)


def to_bytes(pages: Sequence[Worksheet], *, title: str, font: str, stamp: str = "") -> bytes:
    """`stamp` heads every printed page in red, and turns the tabs red."""
    base = {"font_name": font, "font_size": 10}
    cells = (cell for page in pages for row in page.rows for cell in row.all_cells())
    samples = {_style_key(cell): cell for cell in cells}
    styles = [base | cell.style | {"quote_prefix": key[1]} for key, cell in samples.items()]
    parts = {f"xl/worksheets/sheet{place}.xml": page for place, page in enumerate(pages, 1)}
    out = io.BytesIO()
    with (
        zipfile.ZipFile(_frame(pages, styles, title, stamp)) as frame,
        zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED, compresslevel=2) as book,
    ):
        found = re.findall(r'<c r="A\d+" s="(\d+)"', frame.read(next(iter(parts))).decode())
        numbers = dict(zip(samples, map(int, found), strict=True))
        for name in frame.namelist():
            xml: Iterable[str] = [frame.read(name).decode()]
            if page := parts.get(name):
                rows = SheetData(page, lambda cell: numbers[_style_key(cell)], base).rows()
                xml = _with_rows("".join(xml), rows, page)
            with io.TextIOWrapper(book.open(name, "w"), "utf-8", newline="") as part:
                part.writelines(xml)
    return out.getvalue()


def _style_key(cell: GridCell) -> tuple[int, bool]:
    """A cell's style, and whether it needs a quote prefix so that text such as =A1 never runs."""
    return id(cell.style), isinstance(cell.content, str) and starts_formula(cell.content)


def _with_rows(xml: str, rows: Iterable[str], page: Worksheet) -> Iterable[str]:
    extent = f"A1:{COLUMN_NAMES[_last_column(page)]}{len(page.rows)}"
    before, after = _CELLS.split(re.sub('(?<=<dimension ref=")[^"]*', extent, xml, count=1))
    return chain([before, "<sheetData>"], rows, ["</sheetData>", after])


def _last_column(page: Worksheet) -> int:
    return max(cell.last_column for row in page.rows for cell in row.all_cells())


def _frame(pages: Sequence[Worksheet], styles: list[Style], title: str, stamp: str) -> io.BytesIO:
    """The workbook without its cells. Its first column has a sample of each style, in order."""
    out = io.BytesIO()
    with xlsxwriter.Workbook(out, {"in_memory": True}) as book:
        book.set_properties({"title": title})
        for page in pages:
            sheet = book.add_worksheet(page.name)
            _lay_out(sheet, page)
            _add_rules(book, sheet, page)
            _set_up_printing(sheet, page, title)
            if stamp:
                sheet.set_header(f"&R&B&K{_RED}{stamp.replace('&', '&&')}", {"margin": 0.25})
                sheet.set_tab_color(f"#{_RED}")
        for place, style in enumerate(styles):
            book.worksheets()[0].write_blank(place, 0, None, book.add_format(style))
    return out


def _lay_out(sheet: Any, page: Worksheet) -> None:
    for column, width in enumerate(page.widths):
        sheet.set_column(column, column, width or None, None, {"hidden": not width})
    if (last_column := _last_column(page)) >= len(page.widths):
        sheet.set_column(len(page.widths), last_column, YEAR_WIDTH)
    sheet.set_row(
        0, None, None, {"level": max(row.level for row in page.rows)}
    )  # the margin's depth
    sheet.outline_settings(symbols_below=False)
    sheet.hide_gridlines(2)
    sheet.freeze_panes(*page.frozen)
    if page.locked:
        sheet.protect("", {"format_columns": True, "format_rows": True})


def _add_rules(book: Any, sheet: Any, page: Worksheet) -> None:
    """Merged cells, drop-down lists, refusals and highlights."""
    choices: dict[str, list[str]] = {}
    for row in page.rows:
        for column, cell in row.cells.items():
            if cell.last_column > column:
                sheet.merge_range(row.number, column, row.number, cell.last_column, None)
            if cell.options:
                address = f"{COLUMN_NAMES[column]}{row.number + 1}"
                choices.setdefault(cell.options.text(page.name, 0), []).append(address)
    for source, cells in choices.items():
        _validate(sheet, cells, {"validate": "list", "source": f"={source}"})
    for message, places in page.refusals.items():
        cells = [place.text(page.name, 0).replace("$", "") for place in places]
        _validate(sheet, cells, {"validate": "custom", "value": "=FALSE", "error_message": message})
    for span, test, look in page.highlights:
        rule = {"type": "formula", "criteria": test, "format": book.add_format(look)}
        sheet.conditional_format(span.text(page.name, 0), rule)


def _validate(sheet: Any, cells: list[str], rule: dict[str, str]) -> None:
    for start in range(0, len(cells), _RANGES_IN_A_RULE):
        ranges = " ".join(cells[start : start + _RANGES_IN_A_RULE])
        sheet.data_validation(cells[start], rule | {"multi_range": ranges})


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
