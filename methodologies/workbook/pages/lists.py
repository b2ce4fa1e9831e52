"""The worksheet of drop-down lists and table figures in which the formulas look things up."""

from __future__ import annotations

import json
from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from methodologies.engine.core.text import Label
from methodologies.workbook import styles
from methodologies.workbook.file_format import ListColumn, Mark
from methodologies.workbook.spreadsheet.formulas import Formula, Operand, call, if_error
from methodologies.workbook.spreadsheet.grid import GridRow, Ref, Span, Worksheet

_NO_WILDCARDS = str.maketrans("*?~", "＊？～")
_LONGEST_LABEL = 160  # MATCH fails beyond 255 characters
_LONGEST_PIECE = 30_000  # Excel allows 32,767 characters in a cell


class ListItem(NamedTuple):
    key: str
    label: str
    figure: float | None = None
    note: str | float = ""
    own_unit: str = ""
    plausible: tuple[float, float] | None = None
    per_day: bool = False


class LookupList:
    def __init__(self, name: str, items: tuple[ListItem, ...], rows: list[GridRow]) -> None:
        self.name, self.items = name, items
        self.columns = {c: Span(Ref(rows[0], c), Ref(rows[-1], c)) for c in ListColumn}
        self.labels = self.columns[ListColumn.LABEL]

    def label_of(self, key: str) -> str:
        """The item's label, or the key itself if it is not in the list."""
        return next((item.label for item in self.items if item.key == key), key)

    def index_of(self, key: Operand) -> Formula:
        return call("MATCH", key, self.columns[ListColumn.KEY], 0)

    def index_chosen(self, cell: Ref) -> Formula:
        """The position of the cell's text, which may be a label or a key."""
        text = call("TRIM", cell)
        return if_error(call("MATCH", text, self.labels, 0), self.index_of(text))

    def at(self, place: Formula, column: ListColumn) -> Formula:
        return call("INDEX", self.columns[column], place)


class TablesPage:
    def __init__(self) -> None:
        self.page = Worksheet(pgettext("worksheet", "Tables"), (0, 55, 13, 90, 24, 0, 0, 0, 0))
        self._listings: dict[tuple[ListItem, ...], LookupList] = {}
        self._texts: dict[str, Ref] = {}
        top = self.page.add()
        top.put(ListColumn.LIST, Mark.LISTS.value, styles.PLAIN)
        top.put(ListColumn.LABEL, _("Lists and table figures"), styles.TITLE, to=ListColumn.KEY)

    def add(self, title: Label, items: Iterable[ListItem], name: str = "") -> LookupList:
        """Add a list, or return an identical one that is already there."""
        distinct = _distinct(list(items) or [ListItem("", "")])
        if distinct not in self._listings:
            name = name or f"list{len(self._listings)}"
            self.page.add().put(ListColumn.LABEL, str(title), styles.HEADER, to=ListColumn.KEY)
            rows = [self._row(name, item) for item in distinct]
            self._listings[distinct] = LookupList(name, distinct, rows)
        return self._listings[distinct]

    def add_json(self, title: Label, value: object) -> LookupList:
        """Keep a value for an upload to restore, in the notes of hidden lines."""
        text, first = json.dumps(value, separators=(",", ":")), len(self.page.rows)
        # A spreadsheet may trim spaces, and reads _x000D_ as an escape.
        text = text.replace(" ", r"\u0020").replace("_", r"\u005f")
        pieces = (text[at : at + _LONGEST_PIECE] for at in range(0, len(text), _LONGEST_PIECE))
        listing = self.add(title, (ListItem("", "", note=piece) for piece in pieces))
        for row in self.page.rows[first:]:
            row.hidden = True
        return listing

    def _row(self, name: str, item: ListItem) -> GridRow:
        row = self.page.add()
        row.put(ListColumn.LIST, name, styles.PLAIN)
        row.put(ListColumn.LABEL, item.label, styles.LABEL)
        row.put(ListColumn.FIGURE, item.figure, styles.FIGURE)
        row.put(ListColumn.NOTE, item.note, styles.REMARK)
        row.put(ListColumn.KEY, item.key, styles.REMARK)
        row.put(ListColumn.OWN_UNIT, item.own_unit, styles.PLAIN)
        if item.plausible:
            row.put(ListColumn.LOW, item.plausible[0], styles.PLAIN)
            row.put(ListColumn.HIGH, item.plausible[1], styles.PLAIN)
        if item.per_day:
            row.put(ListColumn.PER_DAY, 1, styles.PLAIN)
        return row

    def text(self, label: Label) -> Ref:
        """Put a message in a hidden cell: Excel limits text in a formula to 255 characters."""
        if (text := str(label)) not in self._texts:
            row = self.page.add()
            row.hidden = True
            self._texts[text] = row.put(ListColumn.NOTE, text, styles.PLAIN)
        return self._texts[text]


def _distinct(items: list[ListItem]) -> tuple[ListItem, ...]:
    """The items, with labels that are unique and safe for MATCH."""
    labels = [" ".join(i.label.translate(_NO_WILDCARDS)[:_LONGEST_LABEL].split()) for i in items]
    counts = Counter(label.casefold() for label in labels)
    return tuple(
        item._replace(
            label=f"{label} [{item.key}]" if label and counts[label.casefold()] > 1 else label
        )
        for item, label in zip(items, labels, strict=True)
    )
