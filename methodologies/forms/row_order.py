"""Adds, removes and reorders the rows of a list in a form's values."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from typing import TypeVar

from methodologies.engine.core.paths import InputPath
from methodologies.engine.core.row_ids import new_id
from methodologies.engine.declaration.inputs import Rows
from methodologies.forms.values import Values, row_count

T = TypeVar("T")


def ids_in(values: Values, rows: Rows) -> list[str]:
    return [values.get(rows.id_path(row), "") for row in range(row_count(values, rows))]


def extend_rows(values: Values, rows: Rows, count: int) -> None:
    """Add blank rows, each with a new id, until there are at least `count`."""
    for row in range(row_count(values, rows), count):
        values[rows.id_path(row)] = new_id()
        values[f"{rows.key}:count"] = str(row + 1)


def with_missing(order: Sequence[T], other: Sequence[T]) -> list[T]:
    """Add the rows that only `other` has, each after the row that it follows there."""
    rows = list(order)
    for place, row in enumerate(other):
        if row not in rows:
            rows.insert(rows.index(other[place - 1]) + 1 if place else 0, row)
    return rows


def reordered(values: Values, rows: Rows, order: Sequence[int | None]) -> Values:
    """`order` gives the former place of each row of the result, or None for a gap."""
    others: Values = {}
    by_row: dict[int | None, Values] = defaultdict(dict)
    for name, text in values.items():
        key, row, control = InputPath.parse(name)
        if key == rows.key and row is not None:
            by_row[row][control] = text
        else:
            others[name] = text
    moved = {
        str(InputPath(rows.key, place, control)): text
        for place, former in enumerate(order)
        for control, text in by_row[former].items()
    }
    return others | moved | {f"{rows.key}:count": str(len(order))}
