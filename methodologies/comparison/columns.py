"""Lays out any number of records as the columns of one table, each against the first."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from methodologies.comparison import differences
from methodologies.comparison.schema import ResultLine
from methodologies.engine.core.results import TOTAL_UNIT
from methodologies.engine.core.text import Bilingual, Label, localized
from methodologies.engine.schema import Record, headline_key


class ResultRow(NamedTuple):
    label: Bilingual
    unit: str
    is_headline: bool
    values: list[float | None]  # None where a record has no such result


class Cell(NamedTuple):
    shown: Bilingual  # empty where the record has no such input
    differs: bool  # from the first record
    only_by_year: bool = False  # it reads the same, but some year's figure differs


class InputRow(NamedTuple):
    label: Label
    cells: list[Cell]


@dataclass(frozen=True)
class Columns:
    results: list[ResultRow]  # the yearly means
    gaps: list[float | None]  # each headline less the first; None where they are not comparable
    totals: list[ResultRow]  # over the period, if any record covers more than a year
    differing: list[InputRow]


def columns(records: Sequence[Record]) -> Columns:
    first, key = records[0], headline_key(records[0]["sheet"])
    gaps = [
        each["result"][key] - first["result"][key] if headline_key(each["sheet"]) == key else None
        for each in records[1:]
    ]
    rows = _results(records)
    return Columns(
        results=[row for row in rows if row.unit != TOTAL_UNIT],
        gaps=[None, *gaps],
        totals=[row for row in rows if row.unit == TOTAL_UNIT],
        differing=_differing(records),
    )


def _results(records: Sequence[Record]) -> list[ResultRow]:
    """Rows are matched by label, so one sheet's removals never stand beside another's emissions."""
    rows: dict[str, ResultRow] = {}
    longest = max(records, key=lambda record: record["years"])
    for place, record in enumerate(records):
        for line in differences.result_lines(longest, record):
            blank = ResultRow(
                line["label"], line["unit"], _is_headline(line, record), [None] * len(records)
            )
            rows.setdefault(line["label"]["en"], blank).values[place] = line["after"]
    return list(rows.values())


def _is_headline(line: ResultLine, record: Record) -> bool:
    return line["key"] == headline_key(record["sheet"])


def _differing(records: Sequence[Record]) -> list[InputRow]:
    """The inputs and settings in which some record differs from the first."""
    first, *others = records
    rows: dict[object, InputRow] = {}

    def cells(key: object, label: Label, before: Bilingual) -> list[Cell]:
        same = [Cell(before, differs=False)] * len(records)
        return rows.setdefault(key, InputRow(label, same)).cells

    for place, record in enumerate(others, 1):
        for pair in differences.input_pairs(first, record):
            if pair.value_changed:
                key = pair.before["path"] if pair.before else (pair.label["en"], pair.row_name)
                cell = Cell(differences.shown(pair.after), True, pair.only_places_differ)
                cells(key, pair.name, differences.shown(pair.before))[place] = cell
        for change in (
            *differences.setting_changes(first, record).values(),
            *differences.edition_changes(first, record).values(),
            *differences.condition_changes(first, record),
        ):
            row = cells(change["label"]["en"], localized(change["label"]), change["before"])
            row[place] = Cell(change["after"], differs=True)
    return list(rows.values())
