"""Finds a table's header row in a file, below any title and with columns in any order."""

import re
import tomllib
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from django.utils.translation import gettext as _
from openpyxl.utils import get_column_letter

from methodologies.engine.core.tables import Table
from methodologies.engine.core.text import to_bilingual
from methodologies.factors.file_columns import column_labels, figure_columns
from methodologies.factors.shipped import DATA
from methodologies.tabular.cells import FileRow, Grid, UnreadableFileError

_LINES_SEARCHED = 50
_COLUMNS_SEARCHED = 200
_WITH_UNIT = re.compile(r"(.+)[(\[]([^()\[\]]+)[)\]]", re.DOTALL)


class UploadProblem(NamedTuple):
    """Why a file cannot be loaded, and where."""

    cause: str
    row: int | None = None
    column: str = ""

    def __str__(self) -> str:
        if self.row is None:
            return self.cause
        if not self.column:
            return _("Row %(row)s: %(cause)s") % self._asdict()
        return _("Row %(row)s, column %(column)s: %(cause)s") % self._asdict()


def fold(text: object) -> str:
    """Normalise a name for comparison: ignore case, character width, spaces and hyphens."""
    return re.sub(r"[\s_-]+", "_", unicodedata.normalize("NFKC", str(text)).casefold().strip())


def _squash(text: object) -> str:
    return fold(text).replace("_", "")


@dataclass
class TableHeader:
    grid: Grid
    line: FileRow
    positions: dict[str, int]
    ignored: list[str]
    problems: list[UploadProblem]

    @property
    def body(self) -> list[FileRow]:
        return [line for line in self.grid.lines if line.number > self.line.number]

    def place(self, name: str) -> str:
        """A column's letter and name for messages, such as D (firm)."""
        if name not in self.positions:
            return name
        return f"{get_column_letter(self.positions[name] + 1)} ({name})"


def find_header(table: Table, grids: Iterable[Grid]) -> TableHeader:
    names = _header_aliases(table)
    found = [header for grid in grids if (header := _first_header(table, grid, names))]
    if not found:
        message = _("No header row was found. It needs the columns %(columns)s.")
        raise UnreadableFileError(message % {"columns": ", ".join(_needed(table))})
    most = max(len(header.positions) for header in found)
    best = [header for header in found if len(header.positions) == most]
    if len(best) > 1 and best[0].grid.worksheet:
        message = _("Several worksheets hold this table: %(names)s. Keep only one.")
        raise UnreadableFileError(message % {"names": ", ".join(h.grid.worksheet for h in best)})
    header = best[0]
    for name in _needed(table):
        if name not in header.positions:
            cause = _("The header has no column “%(name)s”.") % {"name": name}
            header.problems.append(UploadProblem(cause, header.line.number))
    return header


def _needed(table: Table) -> list[str]:
    return ["key", *(column.name for column in table.figures)]


@cache
def _long_headers() -> dict[str, dict[str, str]]:
    return tomllib.loads((DATA / "headers.toml").read_text(encoding="utf-8"))


def _header_aliases(table: Table) -> dict[str, str]:
    """Map every accepted header text to its column's name."""
    spellings = dict(_long_headers().get(table.key, {}))
    for name, label in column_labels(table).items():
        both = to_bilingual(label)
        spellings |= dict.fromkeys((both["en"], both["ja"], name), name)
    return {_squash(text): name for text, name in spellings.items()}


def _first_header(table: Table, grid: Grid, names: dict[str, str]) -> TableHeader | None:
    headers = (_as_header(table, grid, line, names) for line in grid.lines[:_LINES_SEARCHED])
    best = max(headers, key=lambda header: len(header.positions), default=None)
    return best if best and len(best.positions) >= 2 else None


def _as_header(table: Table, grid: Grid, line: FileRow, names: dict[str, str]) -> TableHeader:
    header, figures = TableHeader(grid, line, {}, [], []), figure_columns(table)
    for position, cell in enumerate(line.cells[:_COLUMNS_SEARCHED]):
        text, unit = _squash(cell).lstrip("#"), ""
        if text not in names and (parts := _WITH_UNIT.fullmatch(text)):
            text, unit = parts.groups()
        if (name := names.get(text)) is None:
            header.ignored += [str(cell)[:40]] if cell != "" else []
            continue
        repeated, cause = name in header.positions, ""
        header.positions[name] = position
        if repeated:
            cause = _("This column appears twice.")
        elif unit and name in figures and unit != _squash(figures[name].unit):
            message = _("The figures must be in %(unit)s. Convert them, and correct the header.")
            cause = message % {"unit": figures[name].unit or "1"}
        if cause:
            header.problems.append(UploadProblem(cause, line.number, header.place(name)))
    return header
