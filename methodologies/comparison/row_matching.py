"""Matches the rows of lists between two versions of a calculation.

A path such as project_fuels.1.amount names its row by index, which shifts when a row is removed.
Rows are therefore matched by id. This module alone matches them by resemblance, where ids cannot
tell: a row has none, or two lists were typed separately and so share none.
"""

from collections import defaultdict
from collections.abc import Callable, Mapping
from typing import Any, TypeAlias

from methodologies.engine.core.paths import InputPath, row_of, row_path
from methodologies.engine.core.row_ids import ROW_ID, own_ids
from methodologies.engine.declaration.inputs import Rows
from methodologies.engine.outcome import Outcome
from methodologies.engine.schema import Record

Values: TypeAlias = Mapping[str, Any]
"""By path, with each row's id. None for a figure that was left to its default."""

NAME_WEIGHT = 3
"""The weight of an equal name or choice, where an equal figure has 1."""


def recorded_values(record: Record) -> Values:
    values = {
        each["path"]: None if each["origin"] == "default" else each["value"]
        for each in record["inputs"]
    }
    return values | id_values(record["calculation"]["inputs"])


def entered_values(outcome: Outcome) -> Values:
    values = {
        path: entry.expanded(outcome.heading) if entry.given else None
        for path, entry in outcome.entries.items()
        if not isinstance(entry.input, Rows)
    }
    return values | id_values(entered_lists(outcome))


def entered_lists(outcome: Outcome) -> dict[str, Any]:
    return {key: e.value for key, e in outcome.entries.items() if isinstance(e.input, Rows)}


def id_values(
    inputs: Mapping[str, Any], ids_of: Callable[[object], list[str]] = own_ids
) -> dict[str, str]:
    """The ids of the rows in a file's `inputs`, by their paths."""
    return {
        str(InputPath(key, row, ROW_ID)): row_id
        for key, written in inputs.items()
        for row, row_id in enumerate(ids_of(written))
        if row_id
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
    by_id = {cells[ROW_ID]: row for row, cells in after.items() if ROW_ID in cells}
    pairs = {
        row: by_id[cells[ROW_ID]] for row, cells in before.items() if cells.get(ROW_ID) in by_id
    }
    taken = set(pairs.values())

    def may_be_one(old: dict[str, Any], new: dict[str, Any]) -> bool:
        if ROW_ID in old and ROW_ID in new:
            return not pairs and _named_alike(old, new)
        return True

    candidates = [
        (likeness, old == new, old, new)
        for old in before
        for new in after
        if may_be_one(before[old], after[new])
        # A row with nothing left of it was rewritten, if it kept its place in as long a list.
        if (likeness := _likeness(before[old], after[new]))
        or (old == new and len(before) == len(after))
    ]
    for *_rank, old, new in sorted(candidates, key=lambda each: each[:2], reverse=True):
        if old not in pairs and new not in taken:
            pairs[old] = new
            taken.add(new)
    return pairs


def _named_alike(old: dict[str, Any], new: dict[str, Any]) -> bool:
    """Whether the names and choices that both rows give are equal, and they give any."""
    both = (old.keys() & new.keys()) - {ROW_ID}
    words = [key for key in both if isinstance(old[key], str) and isinstance(new[key], str)]
    return bool(words) and all(old[key] == new[key] for key in words)


def _likeness(old: dict[str, Any], new: dict[str, Any]) -> int:
    return sum(
        NAME_WEIGHT if isinstance(value, str) else 1
        for column, value in old.items()
        if value == new.get(column)
    )
