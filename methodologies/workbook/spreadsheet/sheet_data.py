"""A worksheet's rows as XML. Only a Formula becomes a formula: text stays text.

XlsxWriter cannot share one formula among a row's years, which makes a long list's workbook three
times as large and several times as slow. So it writes everything but the cells.
"""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import takewhile
from xml.sax.saxutils import escape

from methodologies.engine.core.text import text_width
from methodologies.workbook.spreadsheet.formulas import Formula
from methodologies.workbook.spreadsheet.functions import Plain
from methodologies.workbook.spreadsheet.grid import (
    COLUMN_NAMES,
    GridCell,
    GridRow,
    Run,
    Style,
    Worksheet,
)

YEAR_WIDTH = 13
TALLEST_ROW = 409
HINT: Style = {"font_size": 8, "font_color": "#4D5D64", "bold": False}

_NOT_XML = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")
_ESCAPE_SEQUENCE = re.compile("(?<=_)(?=x[0-9A-Fa-f]{4}_)")


class SheetData:
    """Serialises one worksheet's rows.

    `style_number` gives the index of a cell's format. `font` is the workbook's own.
    """

    def __init__(self, page: Worksheet, style_number: Callable[[GridCell], int], font: Style):
        self.page, self._style_number, self._font = page, style_number, font

    def rows(self) -> Iterator[str]:
        for row in self.page.rows:
            number, options = row.number + 1, ""
            if self.page.fits_rows:
                options += f' ht="{row.height or _height(row):g}" customHeight="1"'
            if row.hidden:
                options += ' hidden="1"'
            if row.level:
                options += f' outlineLevel="{row.level}"'
            if _follows_hidden_group(row):
                options += ' collapsed="1"'
            cells = self._years(row, row.series) if row.series else {}
            for column, cell in row.cells.items():
                look = f'{number}" s="{self._style_number(cell)}"'
                cells[column] = f'<c r="{COLUMN_NAMES[column]}{look}{self._content(row, column)}'
                for merged in range(column + 1, cell.last_column + 1):
                    cells[merged] = f'<c r="{COLUMN_NAMES[merged]}{look}/>'
            in_order = "".join([cells[column] for column in sorted(cells)])
            yield f'<row r="{number}"{options}>{in_order}</row>'

    def _years(self, row: GridRow, series: GridCell) -> dict[int, str]:
        """The XML of a row's year cells, which share one formula from the second year on.

        The first year has a formula of its own, as it has no year before it to refer to.
        """
        number, formula, first = row.number + 1, series.content, self.page.year_column(0)
        columns = range(first, series.last_column + 1)
        look = f'{number}" s="{self._style_number(series)}"'
        if not isinstance(formula, Formula):
            return {column: f'<c r="{COLUMN_NAMES[column]}{look}/>' for column in columns}
        extent = f"{COLUMN_NAMES[first + 1]}{number}:{COLUMN_NAMES[columns[-1]]}{number}"
        formulas = [
            f"<f>{escape(formula.text(self.page.name, 0))}</f>",
            f'<f t="shared" ref="{extent}" si="{row.number}">'
            f"{escape(formula.text(self.page.name, 1))}</f>",
            *[f'<f t="shared" si="{row.number}"/>'] * len(columns),
        ]
        return {
            column: f'<c r="{COLUMN_NAMES[column]}{look}{_calculated(text, row.value(column))}'
            for column, text in zip(columns, formulas, strict=False)
        }

    def _content(self, row: GridRow, column: int) -> str:
        """The rest of a cell's element, after its address and format."""
        cell = row.cells[column]
        if (content := cell.content) is None or content == "":
            return "/>"
        if isinstance(content, Formula):
            text = escape(content.text(self.page.name, row.year_of(column)))
            return _calculated(f"<f>{text}</f>", row.value(column))
        if isinstance(content, str):
            return f' t="inlineStr"><is>{_plain_text(content)}</is></c>'
        if isinstance(content, list):
            runs = "".join(_run(run, self._font | cell.style) for run in content if run.text)
            return f' t="inlineStr"><is>{runs}</is></c>' if runs else "/>"
        return f"><v>{float(content)!r}</v></c>"


def _follows_hidden_group(row: GridRow) -> bool:
    """Whether the group above is wholly hidden, so that this row may be marked `collapsed`.

    LibreOffice hides the whole group above a marked row, even its visible lines.
    """
    rows = row.page.rows
    if not row.number or (level := rows[row.number - 1].level) <= row.level:
        return False
    above = (rows[number] for number in reversed(range(row.number)))
    return all(each.hidden for each in takewhile(lambda each: each.level >= level, above))


def _calculated(formula: str, value: Plain) -> str:
    if isinstance(value, str):
        return f' t="str">{formula}<v>{value and _escaped(value)}</v></c>'
    if isinstance(value, bool):
        return f' t="b">{formula}<v>{value:d}</v></c>'
    return f">{formula}<v>{value}</v></c>"


def _escaped(text: str) -> str:
    return escape(_NOT_XML.sub("\ufffd", text))


def _plain_text(text: str) -> str:
    """The XML of a text. A sequence such as _x0041_ is split across runs, or Excel would read A."""
    parts = _ESCAPE_SEQUENCE.split(text) if "_x" in text else [text]
    elements = [f'<t xml:space="preserve">{_escaped(part)}</t>' for part in parts]
    return elements[0] if len(parts) == 1 else "".join(f"<r>{each}</r>" for each in elements)


def _run(run: Run, style: Style) -> str:
    font = style | HINT if run.look == "hint" else style
    return (
        f"<r><rPr>{'<b/>' if font.get('bold') else ''}"
        + (f'<vertAlign val="{run.look}"/>' if run.look.endswith("script") else "")
        + f'<sz val="{font["font_size"]}"/><color rgb="FF{font["font_color"][1:]}"/>'
        f'<rFont val="{font["font_name"]}"/></rPr>'
        f'<t xml:space="preserve">{_escaped(run.text)}</t></r>'
    )


def _height(row: GridRow) -> float:
    """Estimate a row's height, as spreadsheets do not auto-fit merged cells or formula results."""
    tallest = row.min_lines * 11.5 if row.min_lines > 1 else 13.0
    for column, cell in row.cells.items():
        if cell.content is None or not cell.style.get("text_wrap"):
            continue
        width = sum(row.page.widths[column : cell.last_column + 1]) or YEAR_WIDTH
        runs = tuple(cell.content) if isinstance(cell.content, list) else str(row.value(column))
        tallest = max(tallest, _cell_height(runs, width, cell.style.get("font_size", 10)))
    return min(tallest + 5, TALLEST_ROW)


@lru_cache(maxsize=4096)
def _cell_height(content: str | tuple[Run, ...], width: float, size: float) -> float:
    runs = [Run(content)] if isinstance(content, str) else content
    main = "".join(run.text for run in runs if run.look != "hint")
    hint = "".join(run.text for run in runs if run.look == "hint").strip()
    return _text_height(main, width, size) + _text_height(hint, width, HINT["font_size"])


def _text_height(text: str, width: float, size: float) -> float:
    """The height of wrapped text in points. A column's width counts digits of 11 points."""
    lengths = map(len if text.isascii() else text_width, text.splitlines())
    return 1.4 * size * sum(math.ceil(length * size / 10.6 / width) or 1 for length in lengths)
