"""What a paste would do to the form, for the preview to show and for accepting it."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

from django import forms
from django.utils.translation import gettext as _

from methodologies.engine.core import units
from methodologies.engine.core.text import Label
from methodologies.forms.values import Values
from methodologies.pasting.cells import Cell
from methodologies.pasting.reading import Reading, Value, some_of


class Shown(NamedTuple):
    """A cell of the preview's table."""

    text: Label
    is_figure: bool = False
    is_faulty: bool = False
    """Whether it will have to be corrected in its box."""


class ShownLine(NamedTuple):
    """One series of the preview's table: the years, the figures, or a column of a list."""

    name: Label
    cells: list[Shown]
    written: str = ""
    """Its heading in the pasted table."""
    unit: str = ""
    question_key: str = ""
    """Of the question that matches it to a column."""


@dataclass
class Paste:
    reading: Reading
    values: Values
    """The form's values once it is accepted."""
    origins: dict[str, Cell] = field(default_factory=dict)
    """The cell that each control is filled from, by the control's name."""
    lines: list[ShownLine] = field(default_factory=list)
    is_rows: bool = False
    heading: str = ""
    replaced: list[str] = field(default_factory=list)
    summary: str = ""
    focus: str = ""
    """The name of the control to focus once it is accepted."""
    problem: Label = ""
    """Why it cannot be read."""

    @property
    def is_ready(self) -> bool:
        return not (self.problem or self.reading.open_questions)

    @property
    def replacement(self) -> str:
        """A sentence on what it replaces, or a blank."""
        return (
            _("Replaces: %(names)s.") % {"names": some_of(self.replaced)} if self.replaced else ""
        )

    def put(self, name: str, value: Value) -> None:
        self.values[name] = value.text
        if value.text:
            self.origins[name] = value.cell

    def put_unit(self, path: str, unit: str, own: str) -> None:
        """`own` is the input's first unit, which the form holds as a blank."""
        self.values[f"{path}:unit"] = "" if unit == own else unit
        if units.period_of(unit) != units.DAY:
            self.values[f"{path}:days"] = ""


class Asked(NamedTuple):
    menu: forms.BoundField
    factor: forms.BoundField | None
    is_open: bool


@dataclass
class Preview:
    path: str
    label: str
    paste: Paste
    asked: list[Asked]
    """The questions that do not stand at the head of a column."""
    lines: list[tuple[ShownLine, Asked | None]]

    @property
    def rows(self) -> list[tuple[Shown, ...]]:
        return list(zip(*(line.cells for line, _asked in self.lines), strict=True))
