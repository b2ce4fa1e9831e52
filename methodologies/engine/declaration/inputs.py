"""The base classes of inputs, and the non-numeric ones: choices, names and lists of rows."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, TypeAlias

from django.utils.translation import gettext_lazy as _

from methodologies.engine.core import units
from methodologies.engine.core.countries import sort_key
from methodologies.engine.core.header import Header, Setting
from methodologies.engine.core.labels import full_label
from methodologies.engine.core.paths import InputPath
from methodologies.engine.core.row_ids import ROW_ID
from methodologies.engine.core.tables import Editions, Table, is_among, row_name
from methodologies.engine.core.text import Label
from methodologies.engine.declaration.expressions import (
    Expression,
    Node,
    Operand,
    OverRows,
    Predicate,
    Scope,
    SheetError,
    when,
    wrap,
)


class Input(Node):
    """Base class. An input is required if an equation needs it and it has no default."""

    def __init__(self, key: str, label: Label, hint: Label = "") -> None:
        self.key, self.label, self.hint = key, label, hint
        self.scope: Rows | None = None

    def path(self, row: int | None = None) -> str:
        """The input's path in the given row. `row` is ignored outside a list."""
        if self.scope is None or row is None:
            return self.key
        return str(InputPath(self.scope.key, row, self.key))

    def full_label(self, row: int | Label | None = None) -> Label:
        return full_label(self.label, self.scope.label if self.scope else None, row)

    @property
    def is_usually_typed(self) -> bool:
        return True

    @property
    def fits_a_cell(self) -> bool:
        return True

    @property
    def given(self) -> Predicate:
        """Whether the user entered it. Using this predicate makes the input optional."""
        return Fact("given", self)


class NumericInput(Input, Expression):
    """An input that is also an operand of equations. `Number` implements it."""


class Fact(Predicate):
    """A predicate on an input that needs no arithmetic, and so selects a branch at binding."""

    def __init__(
        self,
        kind: Literal["given", "is", "has", "in_unit", "picked_from", "is_own_grid"],
        subject: Input,
        *arguments: str,
    ) -> None:
        self.kind, self.subject, self.arguments = kind, subject, arguments
        self.operands = (subject,)


class Text(Input):
    """A name, optional unless `required`. With `only`, it is shown only where that holds."""

    def __init__(
        self,
        key: str,
        label: Label,
        *,
        hint: Label = "",
        only: Predicate | None = None,
        required: bool = False,
    ) -> None:
        super().__init__(key, label, hint)
        self.only, self.required = only, required

    @property
    def is_usually_typed(self) -> bool:
        return self.only is None


class Choice(Input):
    """One of a few options. A choice that no equation uses (`facility`) is always shown.

    Give `ask=True` where the default would change the result without changing which inputs are
    shown. A new draft then starts with it blank; a calculation file keeps the default.
    """

    def __init__(
        self,
        key: str,
        label: Label,
        options: Mapping[str, Label],
        *,
        default: str | None = None,
        hint: Label = "",
        ask: bool = False,
    ) -> None:
        super().__init__(key, label, hint)
        self.declared_options, self.default, self.ask = options, default, ask

    @property
    def is_usually_typed(self) -> bool:
        return self.default is None or self.ask

    def default_under(self, header: Header) -> str | None:
        return None if self.ask and header.ask_choices else self.default

    def options(self, editions: Editions) -> Mapping[str, Label]:
        return self.declared_options

    def is_(self, *keys: str) -> Predicate:
        if not isinstance(self, Lookup) and not set(keys) <= set(self.declared_options):
            raise SheetError(f"{self.key} has no option among {keys}")
        return Fact("is", self, *keys)

    def select(self, **branches: Operand) -> Expression:
        """A conditional with one branch for each option, passed by the option's key."""
        if set(branches) != set(self.declared_options) or len(branches) < 2:
            raise SheetError(f"{self.key} needs one branch for each of its options")
        *others, last = branches
        result = wrap(branches[last])
        for key in reversed(others):
            result = when(self.is_(key), branches[key], result)
        return result


class Switch(Choice):
    """Yes or no; a boolean in the calculation file."""

    def __init__(
        self, key: str, label: Label, *, default: bool = False, hint: Label = "", ask: bool = False
    ) -> None:
        options = {"false": _("No"), "true": _("Yes")}
        super().__init__(key, label, options, default=str(default).lower(), hint=hint, ask=ask)

    @property
    def on(self) -> Predicate:
        return self.is_("true")


Fits: TypeAlias = Mapping[str, "Sequence[str] | Choice"]
"""Narrows the rows that a form offers, but not those that a file may name. Each text column must
have one of the given values, or the value of the given choice.
"""


class Lookup(Choice):
    """A row of a table, from which other inputs take their defaults.

    `only` keeps the rows whose text columns have one of the given values. `by` names the column
    whose values are the options, where that is not the key. `extra` adds options with no row, and
    `extra_names` their everyday names, with | between them.
    """

    def __init__(
        self,
        key: str,
        label: Label,
        table: Table,
        *,
        default: str | None = None,
        hint: Label = "",
        only: Mapping[str, Sequence[str]] | None = None,
        by: str = "key",
        extra: Mapping[str, Label] | None = None,
        extra_names: Mapping[str, str] | None = None,
        ask: bool = False,
        fits: Fits | None = None,
    ) -> None:
        super().__init__(key, label, extra or {}, default=default, hint=hint, ask=ask)
        self.table, self.only, self.by, self.fits = table, only or {}, by, fits or {}
        self.extra_names = extra_names or {}

    def other_names(self, key: str) -> list[str]:
        own = self.extra_names.get(key)
        return own.split("|") if own else self.table.other_names(key)

    def options(self, editions: Editions) -> Mapping[str, Label]:
        rows = editions[self.table.key].among(self.only)
        return {str(row[self.by]): row_name(row) for row in rows} | dict(self.declared_options)

    def offers(self, key: str, editions: Editions) -> bool:
        rows = editions[self.table.key].matching({self.by: key})
        return key in self.declared_options or any(is_among(row, self.only) for row in rows)

    def has(self, column: str, value: str) -> Predicate:
        """Whether the chosen row has this value in a text column."""
        return Fact("has", self, column, value)

    def column(self, name: str, *, unit: str = "", limit: Limit | None = None) -> Cell:
        return Cell(self.table, name, {self.by: self}, unit=unit, limit=limit)


class OtherGrid(Lookup):
    """The country at the far end of a line. The form also asks for `grid_country`, the near end,
    under the name `near_end`.
    """

    def __init__(
        self, key: str, label: Label, table: Table, *, near_end: Label, hint: Label
    ) -> None:
        super().__init__(key, label, table, hint=hint)
        self.near_end = near_end

    def options(self, editions: Editions) -> Mapping[str, Label]:
        """In the dictionary order of the reader's language."""
        names = super().options(editions)
        return {key: names[key] for key in sorted(names, key=lambda key: sort_key(str(names[key])))}

    @property
    def is_own_grid(self) -> Predicate:
        return Fact("is_own_grid", self)


Limit = Literal["lower", "upper"]


class Cell(Expression):
    """A figure of a table, in the row whose text columns match; blank where there is none.

    `unit` restates the column's unit more fully, as t CO2e/t CH4 for t CO2e/t.
    """

    def __init__(
        self,
        table: Table,
        column: str,
        match: Mapping[str, str | Choice | Setting],
        *,
        unit: str = "",
        limit: Limit | None = None,
    ) -> None:
        self.table, self.column, self.match, self.limit = table, table.figure(column), match, limit
        self.unit = unit or self.column.unit
        if units.factor(self.column.unit, self.unit) != 1:
            raise SheetError(f"{table.key}.{column} is in {self.column.unit}, not {unit}")
        self.measure = units.working_measure(self.unit)
        self.operands = tuple(value for value in match.values() if isinstance(value, Choice))


@dataclass(frozen=True)
class Preset:
    """Rows to use where the user gives none: one for each figure in the chosen row of a table.

    The column's name becomes the row's `kind`, and its figure the row's `amount`.
    """

    lookup: Lookup
    kind: Choice
    amount: NumericInput


class Rows(Input, Scope):
    """A list of rows with the same columns. Sum over it with `total`.

    The form shows the total of `shares`, a column that should add up to 100%. `main` names the
    columns of the form's table; the others open under their row. Without it, they are the columns
    that have no default. Of `alternatives`, a row uses only one, so they share one of its columns.
    """

    def __init__(
        self,
        key: str,
        label: Label,
        columns: Sequence[Input],
        *,
        required: bool = False,
        hint: Label = "",
        preset: Preset | None = None,
        shares: NumericInput | None = None,
        main: Sequence[Input] = (),
        alternatives: Sequence[Input] = (),
    ) -> None:
        super().__init__(key, label, hint)
        self.shares, self.main = shares, tuple(main)
        self.alternatives = tuple(alternatives)
        self.columns, self.required, self.preset = tuple(columns), required, preset
        self.operands = (preset.lookup,) if preset else ()
        for column in columns:
            if column.scope is not None:
                raise SheetError(f"The column {column.key} is already in another list")
            if column.key == ROW_ID:
                raise SheetError(f"Rename the column with the reserved key {ROW_ID} in {key}")
            column.scope = self

    def id_path(self, row: int) -> str:
        return str(InputPath(self.key, row, ROW_ID))

    @cached_property
    def table_columns(self) -> tuple[Input, ...]:
        wanted = self.main or [column for column in self.columns if column.is_usually_typed]
        return tuple(column for column in wanted if column.fits_a_cell)

    @property
    def count(self) -> Expression:
        return OverRows("count", (self,), units.measure(""))


def rows_input(node: Node) -> Rows:
    """The `Rows` that an aggregate runs over, or for each of whose rows `node` is evaluated."""
    of_a_row = node.operands[0] if isinstance(node, OverRows) else node
    rows = of_a_row if isinstance(of_a_row, Rows) else of_a_row.scope
    assert isinstance(rows, Rows), "Only a column has a value for each row"
    return rows
