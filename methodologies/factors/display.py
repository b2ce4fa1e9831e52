"""Formatting and searching the rows of a factor table."""

import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _

from methodologies.engine.core.countries import sort_key
from methodologies.engine.core.numbers import format_number
from methodologies.engine.core.regions import BY_COUNTRY
from methodologies.engine.core.tables import (
    UNVERIFIED,
    Edition,
    FigureColumn,
    Row,
    Table,
    TextColumn,
)
from methodologies.engine.core.text import Label, to_bilingual
from methodologies.engine.core.units import pretty
from methodologies.factors.file_columns import MARKS, options_of

_NOTHING = "\u2013"
_DIGITS = 9
_HIRAGANA_AS_KATAKANA = {code: code + 0x60 for code in range(ord("ぁ"), ord("ゖ") + 1)}


@dataclass(frozen=True)
class ShownFigure:
    value: str
    limits: str


@dataclass(frozen=True)
class ShownRow:
    key: str
    name: Label
    texts: list[Label]
    figures: list[ShownFigure]
    mark: Label
    unverified: bool


def unit_of(column: FigureColumn) -> str:
    return "" if column.unit in ("", "fraction") else pretty(column.unit)


def shown_percent(change: float) -> str:
    return f"{change:+,.1%}".replace("-", "\u2212")


def shown_cell(table: Table, name: str, value: str | float | None) -> Label:
    if isinstance(value, str):
        return options_of(table, name).get(value, value) or _NOTHING
    return _NOTHING if value is None else format_number(value, _DIGITS)


def _shown_figure(table: Table, column: FigureColumn, row: Row) -> ShownFigure:
    lower, upper = row.get(column.lower or ""), row.get(column.upper or "")
    limits = ""
    if lower is not None and upper is not None:
        ends = {"lower": format_number(float(lower)), "upper": format_number(float(upper))}
        limits = _("%(lower)s to %(upper)s") % ends
    return ShownFigure(str(shown_cell(table, column.name, row.get(column.name))), limits)


def shown_rows(table: Table, rows: Iterable[Row]) -> list[ShownRow]:
    return [
        ShownRow(
            key=str(row["key"]),
            name=table.row_name(row),
            texts=[shown_cell(table, text.name, row.get(text.name)) for text in shown_texts(table)],
            figures=[_shown_figure(table, column, row) for column in table.figures],
            mark=MARKS[str(row["checked"])],
            unverified=row["checked"] == UNVERIFIED,
        )
        for row in rows
    ]


def shown_texts(table: Table) -> list[TextColumn]:
    """The text columns to display. Columns of internal keys are left out."""
    return [column for column in table.texts if column.options]


def searchable(text: str) -> str:
    """Normalise text for search: fold case, width, accents, and hiragana with katakana."""
    letters = unicodedata.normalize("NFKD", text).casefold().translate(_HIRAGANA_AS_KATAKANA)
    plain = "".join(letter for letter in letters if not "\u0300" <= letter <= "\u036f")
    return unicodedata.normalize("NFC", plain).replace("\u2019", "'")


def _in_reading_order(edition: Edition) -> Sequence[Row]:
    table = edition.table
    if table.regions is BY_COUNTRY:
        return sorted(edition.rows, key=lambda row: sort_key(str(table.row_name(row))))
    return edition.rows


def _names(table: Table, row: Row) -> list[str]:
    """The names that a row is found by: its own, the one shown, and its everyday names."""
    own = [str(row[name]) for name in ("key", "name_en", "name_ja")]
    return [*own, str(table.row_name(row)), *table.other_names(own[0])]


def matching_rows(edition: Edition, query: str) -> list[Row]:
    """Rows that contain every word, in either language. A word may match the table's title."""
    words = searchable(query).split()
    rows = _in_reading_order(edition)
    names = [searchable(" ".join(_names(edition.table, row))) for row in rows]
    both = to_bilingual(edition.table.title)
    title = searchable(f"{edition.table.key} {both['en']} {both['ja']}")
    for wanted in (words, [word for word in words if word not in title]):
        pairs = zip(rows, names, strict=True)
        if found := [row for row, name in pairs if all(word in name for word in wanted)]:
            return found
    return []
