"""What changed from one edition of a table to another."""

from dataclasses import dataclass

from methodologies.engine.core.tables import Edition, Row
from methodologies.engine.core.text import Label
from methodologies.factors.display import ShownRow, shown_cell, shown_percent, shown_rows, unit_of
from methodologies.factors.file_columns import column_labels, figure_columns

SUSPECT_RATIO = 5
"""A figure that moves by this factor is more likely in the wrong unit than revised."""


@dataclass(frozen=True)
class ChangedCell:
    label: Label
    unit: str
    before: Label
    after: Label
    percent: str
    suspect: bool


@dataclass(frozen=True)
class ChangedRow:
    key: str
    name: Label
    cells: list[ChangedCell]


@dataclass(frozen=True)
class Differences:
    added: list[ShownRow]
    removed: list[ShownRow]
    changed: list[ChangedRow]
    unchanged: int

    def __bool__(self) -> bool:
        return bool(self.added or self.removed or self.changed)

    @property
    def suspect(self) -> bool:
        return any(cell.suspect for row in self.changed for cell in row.cells)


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
        changed=changed,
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
                suspect=ratio is not None and not 1 / SUSPECT_RATIO < ratio < SUSPECT_RATIO,
            )
        )
    return cells
