"""The cell, row and grid types that every file reader returns."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias


class UnreadableFileError(ValueError):
    """The whole file is unreadable. The message tells the user why, and what to do."""


@dataclass(frozen=True)
class Percentage:
    """A workbook's number in a percent format: 0.92, shown as 92%."""

    fraction: float


@dataclass(frozen=True)
class Unusable:
    """A cell that holds neither text nor a number, or a line of text that cannot be split."""

    cause: str


class Uncalculated(Unusable):
    """A formula with no stored value."""


Cell: TypeAlias = str | float | Percentage | Unusable
"""A blank cell is "". Text has no spaces around it."""


class FileRow(NamedTuple):
    number: int  # as a spreadsheet program numbers its rows
    cells: list[Cell]


@dataclass(frozen=True)
class Grid:
    """The rows of a worksheet or of delimited text, without the blank ones."""

    lines: list[FileRow]
    worksheet: str = ""
    delimiter: str = ""
    guessed_encoding: str = ""
    formulas: Mapping[tuple[int, int], str] = field(default_factory=dict)
    """The text of each formula, with its =, by row number and column index."""
