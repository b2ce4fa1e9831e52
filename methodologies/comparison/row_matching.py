"""Matches the rows of lists between two versions of a calculation.

A path such as project_fuels.1.amount names its row by index, which shifts when a row is removed.
Rows have no ids, so they are matched by content.
"""

from collections import defaultdict
from collections.abc import Mapping
from typing import Any, TypeAlias

from methodologies.engine.core.paths import InputPath, row_of, row_path
from methodologies.engine.declaration.inputs import Rows
from methodologies.engine.outcome import Outcome
from methodologies.engine.schema import Record

Values: TypeAlias = Mapping[str, Any]
"""By path. None for a figure that was left to its default."""

NAME_WEIGHT = 3
"""The weight of an equal name or choice, where an equal figure has 1."""


def recorded_values(record: Record) -> Values:
    return {
        each["path"]: None if each["origin"] == "default" else each["value"]
        for each in record["inputs"]
    }


def entered_values(outcome: Outcome) -> Values:
    return {
        path: entry.expanded(outcome.heading) if entry.given else None
        for path, entry in outcome.entries.items()
        if not isinstance(entry.input, Rows)
    }


class Pairing:
    """Which row of `after` each row of `before` has become."""

    def __init__(self, before: Values, after: Values) -> None:
        self.rows: dict[str, str] = {}
        later = _lists(after)
        for key, rows in _lists(before).items():
            self.rows |= _pair(rows, later.get(key, {}))

    def follow(self, path: str) -> str | None:
        """The path in `after`; None if its row was removed."""
        row = row_of(path)
        if not row:
            return path
        return self.rows[row] + path.removeprefix(row) if row in self.rows else None


def _lists(values: Values) -> dict[str, dict[str, dict[str, Any]]]:
    lists: dict[str, dict[str, dict[str, Any]]] = defaultdict(dict)
    paths = {InputPath.parse(path): value for path, value in values.items() if row_of(path)}
    for path in sorted(paths, key=lambda path: path.row or 0):
        cells = lists[path.key].setdefault(row_path(path.key, path.row or 0), {})
        if paths[path] is not None:
            cells[path.column] = paths[path]
    return lists


def _pair(before: dict[str, dict[str, Any]], after: dict[str, dict[str, Any]]) -> dict[str, str]:
    if before == after:
        return {row: row for row in before}
    candidates = [
        (likeness, old == new, old, new)
        for old in before
        for new in after
        # A row with nothing left of it was rewritten, if it kept its place in as long a list.
        if (likeness := _likeness(before[old], after[new]))
        or (old == new and len(before) == len(after))
    ]
    pairs: dict[str, str] = {}
    taken = set()
    for *_rank, old, new in sorted(candidates, key=lambda each: each[:2], reverse=True):
        if old not in pairs and new not in taken:
            pairs[old] = new
            taken.add(new)
    return pairs


def _likeness(old: dict[str, Any], new: dict[str, Any]) -> int:
    return sum(
        NAME_WEIGHT if isinstance(value, str) else 1
        for column, value in old.items()
        if value == new.get(column)
    )
