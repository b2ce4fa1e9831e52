"""A record's inputs as tables: one of the single inputs, and one for each list."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import count, product
from string import ascii_lowercase
from typing import NamedTuple

from django.utils.translation import pgettext

from methodologies.engine.binding.attributes import DAYS, UNCERTAINTY
from methodologies.engine.core import units
from methodologies.engine.core.labels import row_label
from methodologies.engine.core.numbers import format_derived, format_exact
from methodologies.engine.core.paths import InputPath
from methodologies.engine.core.text import localized, text_width
from methodologies.engine.schema import InputRecord, Record
from methodologies.presentation.results import after_figure
from methodologies.presentation.rows import bands, row_names
from methodologies.presentation.series import (
    MAX_QUOTED_POINTS,
    SeriesTable,
    series_tables,
    typed_points,
    written,
)
from methodologies.presentation.sources import Mark, Source, Sources, marks

MAX_COLUMNS = 7
"""The most columns in a list's table, besides the names. More continue in a second table."""
LONG_LIST = 12
"""From this many rows, a column that is the same in all of them is given once."""
_NARROW = 16
"""The characters that fit in an ordinary column."""


@dataclass(frozen=True)
class Shown:
    """One input as a reader sees it."""

    record: InputRecord
    row: str  # its row's name
    value: str  # as typed
    unit: str  # blank where `value` includes it
    remarks: list[str]
    marks: list[Mark]
    source: Source

    @property
    def is_unused(self) -> bool:
        """Whether it was left at a default of 0 that rests on no publication."""
        entered = self.record
        is_zero = entered["kind"] != "choice" and entered["value"] == 0
        is_plain = not (self.remarks or self.marks or entered["citations"] or entered["note"])
        return entered["origin"] == "default" and is_zero and is_plain

    @property
    def names_its_row(self) -> bool:
        row, index = self.record["row"], InputPath.parse(self.record["path"]).row
        if row is None or index is None or self.record["symbol"] or self.record["note"]:
            return False
        return localized(row) == str(row_label(index, self.value))


class ListHeading(NamedTuple):
    label: str
    symbol: str
    unit: str  # blank if its cells differ
    footnote: str  # likewise
    is_wide: bool


class Cell(NamedTuple):
    input: Shown
    unit: str
    footnote: str


class Line(NamedTuple):
    name: str
    named_by: Shown | None
    cells: list[Cell | None]


class Band(NamedTuple):
    columns: list[ListHeading]
    lines: list[Line]


class ListTable(NamedTuple):
    title: str
    bands: list[Band]
    common: list[Cell]  # the same in every row
    footnotes: list[tuple[str, Source]]


class InputTables:
    """Unused and repeated inputs are named once, unless `keep_all` gives each its own place."""

    def __init__(self, record: Record, *, keep_all: bool = False) -> None:
        self.record, self.keep_all = record, keep_all
        self._warned = {warning["input"] for warning in record["warnings"]}
        self._sources = Sources(record["editions"])

    @cached_property
    def row_names(self) -> dict[str, str]:
        return row_names_by_path(self.record)

    @cached_property
    def all(self) -> list[Shown]:
        return [self._show(entered) for entered in self.record["inputs"]]

    @cached_property
    def singles(self) -> list[Shown]:
        singles = [each for each in self.all if not each.row]
        return [each for each in singles if self.keep_all or not each.is_unused]

    @property
    def lists_come_first(self) -> bool:
        return bool(self.all and self.all[0].row)

    @cached_property
    def lists(self) -> list[ListTable]:
        return [self._list_table(inputs) for inputs in self._by_list.values()]

    @cached_property
    def unused(self) -> list[InputRecord]:
        """One input for each single input or whole column that no table shows."""
        if self.keep_all:
            return []
        columns = [[each] for each in self.all if not each.row]
        columns += [column for inputs in self._by_list.values() for column in _columns(inputs)]
        return [column[0].record for column in columns if all(c.is_unused for c in column)]

    @cached_property
    def series(self) -> list[SeriesTable]:
        return series_tables(self.record, self.row_names)

    @cached_property
    def _by_list(self) -> dict[str, list[Shown]]:
        by_list = defaultdict(list)
        for each in self.all:
            if each.row:
                by_list[InputPath.parse(each.record["path"]).key].append(each)
        return by_list

    def _show(self, entered: InputRecord) -> Shown:
        row = self.row_names.get(entered["path"], "")
        value, unit, remarks = localized(entered["shown"]), entered["unit"], []
        if "as_typed" in entered:
            parts = written(self.record, entered)
            if _is_quotable(entered, len(typed_points(self.record, entered))):
                value, unit = localized(entered["as_typed"]), ""
            elif units.period_of(unit) == units.DAY and "used_as" in entered:
                days = format_exact(parts.get(DAYS.key, units.DAYS_A_YEAR))
                remarks.append(str(DAYS.display(days)))
        if entered["uncertainty"]:
            remarks.append(str(UNCERTAINTY.display(format_derived(entered["uncertainty"]))))
        if used := entered.get("used_as"):
            figures = f"{used['shown']}{after_figure(used['unit'])}"
            # After an equals sign, a range would read as a subtraction.
            remarks.append(f"({figures})" if " – " in figures else f"= {figures}")
        remarks += [localized(each["shown"]) for each in entered.get("attributes", {}).values()]
        found = marks(entered)
        if entered["path"] in self._warned:
            found.append(Mark(pgettext("report", "Warning")))
        return Shown(entered, row, value, unit, remarks, found, self._sources.of(entered, row))

    def _list_table(self, inputs: list[Shown]) -> ListTable:
        names: dict[str, Shown | None] = dict.fromkeys(each.row for each in inputs)
        others = []
        for each in inputs:
            if names[each.row] is None and each.names_its_row:
                names[each.row] = each
            else:
                others.append(each)
        columns = [
            column
            for column in _columns(others)
            if self.keep_all or not all(each.is_unused for each in column)
        ]
        cited = dict.fromkeys(c.source for column in columns for c in column if any(c.source))
        letters = dict(zip(cited, _letters(), strict=False))
        common = []
        if len(names) >= LONG_LIST and not self.keep_all:
            common = [column[0] for column in columns if _is_uniform(column, len(names))]
            columns = [column for column in columns if not _is_uniform(column, len(names))]
        first = inputs[0].record
        titles = (localized(first["section"]), localized(first["rows"] or first["section"]))
        split = bands(columns, MAX_COLUMNS) or [[]]
        return ListTable(
            " · ".join(dict.fromkeys(titles)),
            [_band(band, names, letters, is_first=band is split[0]) for band in split],
            [Cell(each, each.unit, letters.get(each.source, "")) for each in common],
            [(letter, source) for source, letter in letters.items()],
        )


def row_names_by_path(record: Record) -> dict[str, str]:
    """For the path of each input in a list, the name of its row."""
    lists: dict[str, dict[str, str]] = defaultdict(dict)
    for entered in record["inputs"]:
        if entered["row"]:
            lists[InputPath.parse(entered["path"]).key][entered["path"]] = localized(entered["row"])
    found: dict[str, str] = {}
    for labels in lists.values():
        names = row_names(labels.values())
        found |= {path: names[label] for path, label in labels.items()}
    return found


def _is_quotable(entered: InputRecord, points: int) -> bool:
    """Whether `as_typed` is a short line, and not every year's figure."""
    is_single = not isinstance(entered["value"], list)
    return is_single or ("trend" in entered and points <= MAX_QUOTED_POINTS)


def _is_uniform(column: list[Shown], rows: int) -> bool:
    """Whether every row shows the same value, unit, remarks and source.

    Lists never count as equal: `Shown.value` has only their least and greatest figures.
    """
    looks = {(each.value, each.unit, *each.remarks, *each.marks, each.source) for each in column}
    return (
        len(column) == rows and len(looks) == 1 and not isinstance(column[0].record["value"], list)
    )


def _columns(inputs: list[Shown]) -> list[list[Shown]]:
    """A list's inputs by column, in the sheet's order as far as the rows reveal it."""
    columns: dict[str, list[Shown]] = {}
    order: list[str] = []
    following = ""
    for each in reversed(inputs):
        key = InputPath.parse(each.record["path"]).column
        if key not in columns:
            same_row = following and columns[following][-1].row == each.row
            order.insert(order.index(following) if same_row else len(order), key)
        columns.setdefault(key, []).append(each)
        following = key
    return [columns[key][::-1] for key in order]


def _band(
    columns: Sequence[list[Shown]],
    names: dict[str, Shown | None],
    letters: dict[Source, str],
    *,
    is_first: bool,
) -> Band:
    """Build one table of a list. A column's common unit or source goes in its heading."""
    headings, cells = [], []
    widest = max(columns, key=_width, default=[])
    for column in columns:
        first = column[0]
        same_unit = all(each.unit == first.unit for each in column)
        same_source = all(each.source == first.source for each in column)
        headings.append(
            ListHeading(
                localized(first.record["label"]),
                first.record["symbol"],
                first.unit if same_unit else "",
                letters.get(first.source, "") if same_source else "",
                is_wide=column is widest and _width(column) > _NARROW,
            )
        )
        cells.append(
            {
                each.row: Cell(
                    each,
                    "" if same_unit else each.unit,
                    "" if same_source else letters.get(each.source, ""),
                )
                for each in column
            }
        )
    lines = [
        Line(name, named_by if is_first else None, [column.get(name) for column in cells])
        for name, named_by in names.items()
    ]
    return Band(headings, [line for line in lines if is_first or any(line.cells)])


def _width(column: list[Shown]) -> int:
    return max(text_width(each.value) for each in column)


def _letters() -> Iterator[str]:
    """Footnote letters.

    a to z, then aa, ab and so on. A raised digit beside a figure would read as a power.
    """
    for length in count(1):
        yield from map("".join, product(ascii_lowercase, repeat=length))
