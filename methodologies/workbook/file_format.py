"""The file format shared by the writer and the reader. Old workbooks must upload: only add.

Column A is hidden on every worksheet, and its first cell identifies the worksheet. On the input
sheet that row also names the columns, and each later row has a tag that identifies its content.
So rows, columns and worksheets can be inserted, moved or renamed, and labels can be reworded.
"""

from collections.abc import Callable
from enum import IntEnum, StrEnum
from typing import NamedTuple
from urllib.parse import quote, unquote
from zlib import crc32

from django.utils.translation import gettext as _

from methodologies.engine.declaration.inputs import Choice, Input, Rows
from methodologies.engine.declaration.number_inputs import Number


class Mark(StrEnum):
    INPUT = "climatefit:1:input"  # followed by the sheet's key and version
    LISTS = "climatefit:1:lists"
    FORMULAS = "climatefit:1:formulas"


class InputColumn(IntEnum):
    """The columns of the input sheet. The year columns follow them."""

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
    LOW = 6  # of the range in which a typed figure draws no warning
    HIGH = 7
    PER_DAY = 8  # 1 for a unit to which the operating days apply


class Holds(StrEnum):
    NOTHING = "text"
    GENERATED = "ours"  # the value column holds a header or a result
    TITLE = "title"
    SETTING = "setting"
    STUDY = "study"  # one key of the study's own result
    FLAG = "flag"  # a top-level key that is true; the line is hidden
    ORIGIN = "origin"  # one word that names what it was downloaded from; the line is hidden
    CONDITION = "condition"
    ROW = "row"  # the heading of one row of a list; its inputs follow. See RowMark
    INPUT = "input"
    PICK = "pick"
    AGES = "ages"
    DAYS = "days"
    GROWTH = "growth"
    MILESTONE = "milestone"  # one line each, with the year in the symbol column


class Tag(NamedTuple):
    """The hidden first cell of a row on the input sheet."""

    holds: str
    name: str = ""
    """An input's key; for a column, `rows.column`."""
    options: str = ""
    """The list from which its value, or a figure's unit, is chosen."""
    sources: str = ""
    carried: str = ""
    """The list that holds a figure's attributes that have no cell, as JSON in its notes."""

    @property
    def rows(self) -> str:
        """The key of the list that the input belongs to, or else the input's own key."""
        return self.name.partition(".")[0]

    def __str__(self) -> str:
        return " ".join(self).strip()

    @classmethod
    def parse(cls, text: str) -> "Tag":
        return cls(*text.split()[: len(cls._fields)])


class RowMark(NamedTuple):
    """The last two words of a row heading's tag. A row without an id has neither."""

    id: str
    name_digest: str
    """Of the name that the row had, which shows whether its cells have been moved since."""

    def tag(self, rows: Rows) -> Tag:
        words = (quote(self.id, safe=""), self.name_digest) if self.id else ()
        return Tag(Holds.ROW, rows.key, *words)

    @classmethod
    def of(cls, heading: Tag) -> "RowMark":
        return cls(unquote(heading.options), heading.sources)


def name_digest(rows: Rows, text_of: Callable[[Input], object]) -> str:
    """A digest of what a row is called: its first choice, and its typed names."""
    naming = [c for c in rows.columns if not isinstance(c, Number)]
    naming[1:] = [c for c in naming[1:] if not isinstance(c, Choice)]
    name = "\n".join(str(text_of(column) or "").strip() for column in naming)
    return f"{crc32(name.encode(errors='replace')):x}"


def tag_name(input_: Input) -> str:
    return f"{input_.scope.key}.{input_.key}" if input_.scope else input_.key


EDITIONS = "editions"
"""The list of the editions with which the workbook was made."""
SUMS = "sums"
"""The list of sums: each one's formula as its key, and the text that was typed as its note."""


def typed_over_default() -> str:
    """The error for a value typed in the default column, shared by the workbook and the upload."""
    return _(
        "The default cannot be changed here. Clear it, and type the figure in the yellow cell."
    )
