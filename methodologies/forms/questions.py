"""What the form's templates are given: a question for each input, and a table for each list."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

from django import forms

from methodologies.engine.core.text import Label
from methodologies.engine.declaration.shapes import Parameter, ShapeButton
from methodologies.engine.declaration.sources import Source
from methodologies.engine.schema import InputRecord
from methodologies.forms.field_state import FieldState
from methodologies.forms.paste_result import Preview


@dataclass
class Question:
    path: str
    label: Label
    hints: Sequence[Label] = ()
    box: FieldState | None = None
    control: forms.BoundField | None = None
    """The control that bears the input's own name."""
    controls: dict[str, forms.BoundField] = field(default_factory=dict)
    """The others, by the part of their name after the colon."""
    cells: list[list[forms.BoundField]] = field(default_factory=list)
    """The boxes of each year or point."""
    live: dict[str, str] = field(default_factory=dict)
    """Its live parts, by the end of their id."""
    sources: tuple[Source, ...] = ()
    tools: list[ShapeButton] = field(default_factory=list)
    """Buttons that change the shape of a figure."""
    previews: list[Preview] = field(default_factory=list)
    """Of the pastes that wait beside it."""
    planned: InputRecord | None = None
    has_focus: bool = False
    shows_source: bool = False
    """Whether its source, reference and ± start unfolded."""

    @property
    def template(self) -> str:
        box = self.box
        if box is None or box.kind in ("menu", "text"):
            return "forms/plain.html"
        return f"forms/{box.kind}.html"

    @property
    def parameters(self) -> list[tuple[Parameter, forms.BoundField]]:
        assert self.box
        return [(each, self.controls[each.key]) for each in self.box.shape.parameters]

    @property
    def in_view(self) -> bool:
        is_in_use = self.has_focus or bool(self.previews)
        return is_in_use or (self.box is not None and self.box.stays_in_view)


@dataclass
class TableRow:
    index: int
    path: str
    name: str
    defaults: str
    cells: list[tuple[TableColumn, Question | None]]
    """The question is None where the row has no such input."""
    beneath: list[Question]


@dataclass
class TableColumn:
    key: str
    question: Question
    """Its hint, its ranked sources, and the controls that give it one source."""
    unit: str
    """Blank where each row chooses its own."""
    is_figure: bool
    is_shares: bool


@dataclass
class Table:
    columns: list[TableColumn]
    headings: list[TableColumn]
    """The columns as drawn: a list's alternatives share one."""
    rows: list[TableRow]
    others: list[Label]
    """The names of the columns that open under a row."""
    total: str

    @property
    def is_wide(self) -> bool:
        """A narrow table has room for a row's defaults in the row's own line."""
        return len(self.headings) > 3
