"""Parses one line of an uploaded file into a table row, or a list of problems."""

import re
import unicodedata
from dataclasses import dataclass, field
from difflib import get_close_matches

from django.utils.translation import gettext as _

from methodologies.engine.core.tables import Edition, FigureColumn, Row
from methodologies.engine.core.text import to_bilingual
from methodologies.factors.file_columns import MARKS, figure_columns, options_of, same_figures
from methodologies.factors.files.headers import TableHeader, UploadProblem, fold
from methodologies.factors.files.keys import is_unknown_country
from methodologies.tabular.cells import Cell, FileRow, Unusable
from methodologies.tabular.numbers import read_figure

MAX_TEXT = 200
MAX_FIGURE = 1e9
_KEY = re.compile(r"[a-z0-9_]{1,80}")
_WHOLE_IN = {"%": 100, "fraction": 1}
_NO_FIGURE = ("", "-", "\u2013", "\u2014", "\uff0d")
_LOST_CHARACTERS = re.compile(r"\?\?|\ufffd")


def cell_at(header: TableHeader, line: FileRow, name: str) -> Cell:
    position = header.positions.get(name, len(line.cells))
    return line.cells[position] if position < len(line.cells) else ""


def _as_text(cell: Cell) -> str:
    text = f"{cell:.15g}" if isinstance(cell, float) else str(cell)
    return unicodedata.normalize("NFC", " ".join(text.split()))


def _doubt(mark: str) -> int:
    """A mark's place, from the best checked to the unverified."""
    return list(MARKS).index(mark)


def key_text(header: TableHeader, line: FileRow) -> str:
    return _as_text(cell_at(header, line, "key"))


@dataclass
class RowReader:
    """Parses lines. A blank name or class keeps its value from the current edition."""

    current: Edition
    header: TableHeader
    decimal_mark: str | None
    mark_of_changes: str
    line: FileRow
    key: str
    problems: list[UploadProblem] = field(default_factory=list)

    def read(self) -> Row:
        table, key = self.current.table, self._key()
        former = self.current.by_key.get(key, {})
        row: dict[str, str | float | None] = {"key": key}
        for name in ("name_en", "name_ja", *(column.name for column in table.texts)):
            row[name] = self._text(name, str(former.get(name, "")))
        for name, column in figure_columns(table).items():
            row[name] = self._figure(name, column)
        row |= self._omitted_limits(former, row)
        row["checked"] = self._mark(former, row)
        if not self.problems:
            self._check_row(row)
        row["name_en"] = row["name_en"] or row["name_ja"]
        row["name_ja"] = row["name_ja"] or row["name_en"]
        return row

    def _omitted_limits(self, former: Row, row: Row) -> Row:
        """Keep the limits of an unchanged figure if the file has no columns for limits."""
        return {
            name: former[name]
            for name, column in figure_columns(self.current.table).items()
            if former and name not in self.header.positions
            if row[column.name] == former[column.name]
        }

    def _mark(self, former: Row, row: Row) -> str:
        """The row's verification mark. The file's cell may be stale, so it cannot beat the form."""
        given, held = self._text("checked"), str(former.get("checked", ""))
        if given not in MARKS or given == held:
            given = ""
        if former and same_figures(self.current.table, former, row):
            best = min(held, self.mark_of_changes, key=_doubt)
            return max(given or held, best, key=_doubt)
        return max(given or self.mark_of_changes, self.mark_of_changes, key=_doubt)

    def _refuse(self, name: str, cause: str) -> None:
        self.problems.append(UploadProblem(cause, self.line.number, self.header.place(name)))

    def _cell(self, name: str) -> Cell | None:
        cell = cell_at(self.header, self.line, name)
        if isinstance(cell, Unusable):
            self._refuse(name, cell.cause)
            return None
        return cell

    def _key(self) -> str:
        if self._cell("key") is not None:
            self._check_key("key", self.key)
            if is_unknown_country(self.current, self.key):
                message = _(
                    "“%(text)s” is not a country code. Use the two ISO letters, such as BD."
                )
                self._refuse("key", message % {"text": self.key})
        return self.key

    def _check_key(self, name: str, key: str) -> None:
        if not _KEY.fullmatch(key):
            self._refuse(
                name, _("Give the row a key of up to 80 Latin letters, digits or underscores.")
            )

    def _text(self, name: str, former: str = "") -> str:
        text = _as_text(self._cell(name) or "")
        if not text or fold(text) == fold(former) or self._is_lossy_copy(text, former):
            return former
        if len(text) > MAX_TEXT:
            self._refuse(
                name, _("The text is longer than %(limit)s characters.") % {"limit": MAX_TEXT}
            )
        elif _LOST_CHARACTERS.search(text):
            self._refuse(
                name,
                _(
                    "Characters were lost when the file was saved. "
                    "Save it as “CSV UTF-8” or as xlsx."
                ),
            )
        elif options := options_of(self.current.table, name):
            for option, label in options.items():
                if fold(text) in map(fold, (option, *to_bilingual(label).values())):
                    return option
            message = _("“%(text)s” is not one of: %(options)s.")
            self._refuse(name, message % {"text": text, "options": ", ".join(options)})
        elif not name.startswith("name_"):
            self._check_key(name, fold(text))
        return text if name.startswith("name_") else fold(text)

    def _is_lossy_copy(self, text: str, former: str) -> bool:
        """Whether this is the old text with characters lost to a code page: C?te d'Ivoire."""
        legacy = bool(self.header.grid.guessed_encoding)
        return len(text) == len(former) and all(
            now == was or (not was.isascii() and (now == "?" or (legacy and now.isascii())))
            for now, was in zip(text, former, strict=True)
        )

    def _figure(self, name: str, column: FigureColumn) -> float | None:
        cell = self._cell(name)
        if cell is None or cell in _NO_FIGURE:
            if cell is not None and column.required and name == column.name:
                self._refuse(name, _("The figure is missing."))
            return None
        try:
            value = read_figure(cell, self.decimal_mark, percent=_WHOLE_IN.get(column.unit))
        except ValueError as error:
            self._refuse(name, str(error))
            return None
        most = column.maximum or MAX_FIGURE
        if not 0 <= value <= most:
            message = _("%(value)s is not between 0 and %(most)s.")
            self._refuse(name, message % {"value": f"{value:.15g}", "most": f"{most:,.0f}"})
        return value

    def _why_a_name_is_needed(self) -> str:
        message = _(
            "A new row needs a name, in English or Japanese. To change a row, the key must be one "
            "of the table's, such as “%(example)s”."
        )
        keys = list(self.current.by_key)
        return message % {"example": next(iter(get_close_matches(self.key, keys, 1) + keys), "")}

    def _check_row(self, row: Row) -> None:
        table = self.current.table
        if not row["name_en"] and not row["name_ja"]:
            self._refuse("name_en", self._why_a_name_is_needed())
        for text in table.texts:
            if text.required and not row[text.name]:
                self._refuse(text.name, _("A new row needs a value here."))
        for column in table.figures:
            lower, upper = row.get(column.lower or ""), row.get(column.upper or "")
            if (lower is None) != (upper is None):
                self._refuse(column.name, _("Give both limits, or neither."))
            given = [
                float(value) for value in (lower, row[column.name], upper) if value is not None
            ]
            if given != sorted(given):
                self._refuse(
                    column.name,
                    _(
                        "The figure must lie between its lower and upper limits. Correct the "
                        "limits, or clear both."
                    ),
                )
