"""The status of a line of the input sheet, and the checks that decide it."""

from __future__ import annotations

from collections.abc import Sequence
from enum import IntEnum
from typing import NamedTuple

from methodologies.engine.core.text import Label
from methodologies.workbook.pages.lists import TablesPage
from methodologies.workbook.spreadsheet.formulas import Formula, Literal, if_


class LineStatus(IntEnum):
    """In order of severity. MISSING and INVALID block the result."""

    OK = 0
    UNUSED = 1
    UNVERIFIED = 2
    WARNING = 3
    MISSING = 4
    INVALID = 5


class LineCheck(NamedTuple):
    """The status and message of a line while `when` is true."""

    when: Formula
    status: LineStatus
    text: Formula | Label

    def message(self, lists: TablesPage) -> Formula:
        if isinstance(self.text, Formula):
            return self.text
        return lists.text(self.text) if self.text else Literal("")


def invalid(when: Formula, text: Formula | Label) -> LineCheck:
    return LineCheck(when, LineStatus.INVALID, text)


def first_true(checks: Sequence[LineCheck]) -> Formula:
    """The position, from 1, of the first check that applies; 0 if none does."""
    first: Formula = Literal(0)
    for position, check in reversed(list(enumerate(checks, 1))):
        first = if_(check.when, position, first)
    return first
