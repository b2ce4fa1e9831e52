"""An entry: the parsed value and state of one input in one calculation."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal

from methodologies.engine.core import units
from methodologies.engine.core.header import Header
from methodologies.engine.core.messages import Message
from methodologies.engine.core.tables import Editions, Row, TableFigure
from methodologies.engine.core.text import Label
from methodologies.engine.declaration.inputs import Input, Lookup
from methodologies.engine.declaration.number_inputs import Number
from methodologies.engine.declaration.shapes import SINGLE, Shape

if TYPE_CHECKING:
    from methodologies.engine.binding.terms import InputTerm, Term

Use = Literal["needed", "optional", "idle"]
"""`idle`: in the chosen branch, but multiplied by zero. Other branches have no entries."""


@dataclass(eq=False)
class Entry:
    input: Input
    path: str
    row: int | None
    row_name: Label | None = field(default=None, kw_only=True)
    """The name of its row in messages; set after all entries are read."""
    use: Use = "idle"
    needed_later: bool = field(default=False, kw_only=True)
    """Whether it is optional only until a blank choice is made."""
    given: bool = False
    """Whether the user entered or picked anything, valid or not."""
    error: Label | None = None
    value: Any = None
    """A choice's key, a text, a list of rows, or figures in `unit` and `shape`. It includes a
    choice's default, but not a number's.
    """

    shape: Shape = SINGLE
    unit: str = ""
    kind: str = ""
    """Which of the input's kinds of unit `unit` is."""
    own_unit: str = ""
    days: float | None = None
    """Operating days a year, if they are given. The unit is then per day."""
    offset: int = field(default=0, kw_only=True)
    """If `value` is a calendar year, the year before the period. Equations read the difference."""
    source: str = ""
    note: str = ""
    uncertainty: float | None = None
    table_row: TableFigure | None = None
    """The row that the user chose. Its figure is in use only if `picked`."""
    carried: dict[str, Any] = field(default_factory=dict, kw_only=True)
    """The figure's attributes that have no field here, by key."""
    picked: bool = False
    preset: bool = False
    """Whether its row came from a table's preset because the user gave no rows."""
    default: Term | None = None
    figure: InputTerm | None = field(default=None, repr=False)

    @property
    def varies_by_year(self) -> bool:
        """Whether it holds valid figures by year, milestones or growth."""
        return not self.error and (self.shape.is_trend or self.shape.follows_period)

    @property
    def full_label(self) -> Label:
        return self.input.full_label(self.row if self.row_name is None else self.row_name)

    @property
    def figures(self) -> list[float]:
        """The figures that were entered, in `unit`."""
        return self.shape.figures(self.value)

    def expanded(self, header: Header) -> Any:
        """`value` as a record holds it: milestones and growth as their yearly figures."""
        is_parsed = isinstance(self.input, Number) and self.value is not None
        return self.shape.expand(self.value, header) if is_parsed else self.value

    @property
    def number(self) -> Number:
        assert isinstance(self.input, Number)
        return self.input

    @property
    def typed(self) -> bool:
        return isinstance(self.input, Number) and self.given and not self.picked

    @property
    def is_untouched_constant(self) -> bool:
        """Whether it is a constant of the method that was left at its default."""
        return self.number.method_constant and not self.given

    @property
    def kinds(self) -> tuple[str, ...]:
        """The kinds of unit that it may be typed in, such as a mass or a volume."""
        return (self.kind,) if self.shape.unit_follows_branch else tuple(self.number.typical)

    @property
    def kind_unit(self) -> str:
        """The unit of its limits, its typical range and the equations."""
        return units.with_own_unit(self.kind, self.own_unit)

    @property
    def scale(self) -> float:
        """The factor from the typed unit to `kind_unit`."""
        return units.conversion(self.unit, self.kind_unit, self.days) or 1.0

    @property
    def offered_units(self) -> tuple[str, ...]:
        return units.with_periods(units.offered_for(tuple(self.number.typical), self.own_unit))

    def chosen_row(self, editions: Editions) -> Row:
        """The table's row for a lookup; empty for a blank or an option that has none."""
        assert isinstance(self.input, Lookup)
        rows = editions[self.input.table.key].matching({self.input.by: self.value or ""})
        return rows[0] if rows else {}


def entry_message(entry: Entry, detail: Label, code: str) -> Message:
    return Message(entry.path, detail, code, entry.full_label)
