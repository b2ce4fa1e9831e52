"""What changed from one edition of a table to another."""

import math
from dataclasses import dataclass

from methodologies.engine.core.tables import Edition, Row
from methodologies.engine.core.text import Label
from methodologies.factors.display import ShownRow, shown_cell, shown_percent, shown_rows, unit_of
from methodologies.factors.file_columns import column_labels, figure_columns

SUSPECT_RATIO = 5
"""A change by this factor or more suggests a wrong unit rather than a revision."""

ROWS_IN_VIEW = 8
"""A longer list of rows shows this many, or is folded away."""


@dataclass(frozen=True)
class ChangedCell:
    label: Label
    unit: str
    before: Label
    after: Label
    percent: str
    factor: float  # how many times larger or smaller it became; 1 where there is no ratio

    @property
    def suspect(self) -> bool:
        return self.factor >= SUSPECT_RATIO


@dataclass(frozen=True)
class ChangedRow:
    key: str
    name: Label
    cells: list[ChangedCell]

    @property
    def largest(self) -> ChangedCell | None:
        return max(self.cells, key=lambda cell: cell.factor, default=None)

    @property
    def factor(self) -> float:
        return self.largest.factor if self.largest else 1


@dataclass(frozen=True)
class Differences:
    added: list[ShownRow]
    removed: list[ShownRow]
    changed: list[ChangedRow]  # the largest change first
    unchanged: int

    def __bool__(self) -> bool:
        return bool(self.added or self.removed or self.changed)

    @property
    def suspects(self) -> list[ChangedRow]:
        return [row for row in self.changed if row.factor >= SUSPECT_RATIO]

    @property
    def leading(self) -> list[ChangedRow]:
        """The rows to look at first: the suspect ones, or else those that changed most."""
        moved = [row for row in self.changed if row.factor > 1]
        return (self.suspects or moved)[:ROWS_IN_VIEW]

    @property
    def further_suspects(self) -> list[ChangedRow]:
        return self.suspects[ROWS_IN_VIEW:]

    @property
    def is_long(self) -> bool:
        lines = sum(len(row.cells) for row in self.changed) + len(self.added) + len(self.removed)
        return lines > ROWS_IN_VIEW


def compare(old: Edition, new: Edition) -> Differences:
    kept = [key for key in new.by_key if key in old.by_key]
    changed = [
        ChangedRow(
            key, new.table.row_name(new.by_key[key]), _cells(new, old.by_key[key], new.by_key[key])
        )
        for key in kept
        if old.by_key[key] != new.by_key[key]
    ]
    return Differences(
        added=shown_rows(new.table, (row for row in new.rows if row["key"] not in old.by_key)),
        removed=shown_rows(old.table, (row for row in old.rows if row["key"] not in new.by_key)),
        changed=sorted(changed, key=lambda row: -row.factor),
        unchanged=len(kept) - len(changed),
    )


def differing_keys(old: Edition, new: Edition) -> set[str]:
    """The rows of `old` that `new` changes or lacks."""
    return {key for key, row in old.by_key.items() if row != new.by_key.get(key)}


def _cells(edition: Edition, old: Row, new: Row) -> list[ChangedCell]:
    table, figures = edition.table, figure_columns(edition.table)
    cells = []
    for name, label in column_labels(table).items():
        before, after = old.get(name), new.get(name)
        if before == after:
            continue
        comparable = name in figures and after is not None
        ratio = float(after or 0) / float(before) if comparable and before else None
        cells.append(
            ChangedCell(
                label,
                unit=unit_of(figures[name]) if name in figures else "",
                before=shown_cell(table, name, before),
                after=shown_cell(table, name, after),
                percent="" if ratio is None else shown_percent(ratio - 1),
                factor=_factor(float(before), float(after or 0))
                if comparable and before is not None
                else 1,
            )
        )
    return cells


def _factor(before: float, after: float) -> float:
    """The ratio of the larger figure to the smaller; infinite if one is 0 or the sign changes."""
    return max(before / after, after / before) if before * after > 0 else math.inf
