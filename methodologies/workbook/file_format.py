"""What the writer and the reader of a workbook agree on. Workbooks outlive releases: add only.

Column A is hidden on every worksheet. Its first cell says which worksheet this is. On the input
sheet that row also names the columns, and each later row has a tag that says what it holds. So
rows, columns and worksheets can be inserted, moved or renamed, and labels can be reworded.
"""

from enum import IntEnum, StrEnum
from typing import NamedTuple


class Mark(StrEnum):
    INPUT = "climatefit:1:input"  # followed by the sheet's key and version
    LISTS = "climatefit:1:lists"
    FORMULAS = "climatefit:1:formulas"


class InputColumn(IntEnum):
    """Of the input sheet. Those of the years follow."""

    TAG = 0
    LABEL = 1
    SYMBOL = 2
    VALUE = 3
    UNIT = 4
    DEFAULT = 5
    REMARK = 6
    SOURCE = 7
    NOTE = 8
    UNCERTAINTY = 9
    STATE = 10


class ListColumn(IntEnum):
    LIST = 0
    LABEL = 1
    FIGURE = 2
    NOTE = 3
    KEY = 4
    OWN_UNIT = 5


class Holds(StrEnum):
    NOTHING = "text"
    GENERATED = "ours"  # a header or a result, in the column of values
    TITLE = "title"
    SETTING = "setting"
    CONDITION = "condition"
    ROW = "row"  # the heading of one row of a list; its inputs follow
    INPUT = "input"
    PICK = "pick"
    AGES = "ages"


class Tag(NamedTuple):
    holds: str
    name: str = ""
    """An input's key; for a column, `rows.column`."""
    options: str = ""
    """The list from which its value, or a figure's unit, is chosen."""
    sources: str = ""

    @property
    def rows(self) -> str:
        """The key of the list, if it is in one."""
        return self.name.partition(".")[0]

    def __str__(self) -> str:
        return " ".join(self).strip()

    @classmethod
    def parse(cls, text: str) -> "Tag":
        return cls(*text.split()[: len(cls._fields)])


EDITIONS = "editions"
"""The list of the editions with which the workbook was made."""
