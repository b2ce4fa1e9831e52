"""Paths, which name an input in messages, records and forms: `generation`, `fuels.0.ncv`."""

from __future__ import annotations

import re
from typing import Any, NamedTuple

CONDITIONS = "conditions"

_IN_A_ROW = re.compile(r"([^.]+)\.([0-9]{1,9})(?:\.(.+))?", re.DOTALL)


class InputPath(NamedTuple):
    """A top-level input, one row of a list, or one column of that row. `str()` gives the path."""

    key: str
    row: int | None = None
    column: str = ""

    @classmethod
    def parse(cls, path: str) -> InputPath:
        """Parse a path. Text without a row index, such as a condition's path, becomes `key`."""
        found = _IN_A_ROW.fullmatch(path)
        return cls(found[1], int(found[2]), found[3] or "") if found else cls(path)

    def __str__(self) -> str:
        return ".".join(str(part) for part in self if part not in (None, ""))

    def holder(self, inputs: dict[str, Any]) -> dict[str, Any]:
        """The object that holds this input in a file: `inputs` itself, or one row."""
        return inputs if self.row is None else inputs[self.key][self.row]

    def get(self, inputs: dict[str, Any]) -> Any:
        """The value at this path in a file's `inputs`; None if it is blank."""
        if self.row is None:
            return inputs.get(self.key)
        return self.holder(inputs).get(self.column) if self.column else self.holder(inputs)

    def set(self, inputs: dict[str, Any], written: object) -> None:
        self.holder(inputs)[self.column or self.key] = written


def row_path(rows: str, row: int) -> str:
    return str(InputPath(rows, row))


def row_of(path: str) -> str:
    """`fuels.1` for `fuels.1.amount`; blank outside a list."""
    key, row, _column = InputPath.parse(path)
    return "" if row is None else row_path(key, row)


def list_of(path: str) -> str:
    """`fuels` for `fuels.1.amount` and for `fuels.1`; blank outside a list."""
    key, row, _column = InputPath.parse(path)
    return "" if row is None else key


def column_path(row: str, column: str) -> str:
    """`fuels.1.amount` for the row `fuels.1`."""
    return str(InputPath.parse(row)._replace(column=column))


def condition_path(key: str) -> str:
    return f"{CONDITIONS}.{key}"


def is_condition(path: str) -> bool:
    return path.startswith(condition_path(""))
