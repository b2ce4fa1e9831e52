"""Binds a sheet's expressions to one calculation, reading only the branches that it chooses."""

from __future__ import annotations

from typing import Any

import numpy as np

from methodologies.engine.binding import parsing
from methodologies.engine.binding.entries import Entry
from methodologies.engine.binding.figures import read_figure
from methodologies.engine.binding.terms import (
    BranchTerm,
    ConstantTerm,
    FactTerm,
    InputTerm,
    MissingTerm,
    OperationTerm,
    StepTerm,
    TableTerm,
    Term,
    WrongUnitTerm,
)
from methodologies.engine.core import units
from methodologies.engine.core.header import GRID_COUNTRY, Header, Setting
from methodologies.engine.core.operations import UNKNOWN, Value, is_known
from methodologies.engine.core.row_ids import ROW_ID
from methodologies.engine.core.tables import Editions, TableFigure
from methodologies.engine.core.text import InputError, is_blank
from methodologies.engine.declaration.expressions import (
    Constant,
    Node,
    Operation,
    OverRows,
    Step,
    Test,
    in_every_branch,
)
from methodologies.engine.declaration.inputs import (
    Cell,
    Choice,
    Fact,
    Input,
    Lookup,
    Rows,
    rows_input,
)
from methodologies.engine.declaration.number_inputs import InKind, Number


class Binder:
    def __init__(self, header: Header, inputs: dict[str, Any], editions: Editions) -> None:
        self.header, self.inputs, self.editions = header, inputs, editions
        self.entries: dict[tuple[Input, int | None], Entry] = {}
        self._terms: dict[tuple[Node, int | None], Term] = {}

    def bind(self, node: Node, row: int | None = None) -> Term:
        key = (node, row if node.scope else None)
        if key not in self._terms:
            self._terms[key] = self._bind(*key)
        return self._terms[key]

    def _bind(self, node: Node, row: int | None) -> Term:
        match node:
            case OverRows():
                return self._over_rows(node)
            case Operation() | Test():
                return self._operation(node, row)
            case Constant():
                return ConstantTerm(float(node.value), node)
            case Step():
                return StepTerm(node, row, self.bind(node.formula, row))
            case Number():
                return self._figure(node, node.unit, row)
            case InKind():
                return self._figure(node.number, node.unit, row)
            case Fact():
                return self._fact(node, row)
            case Cell():
                return self._cell(node, row)
        return MissingTerm()

    def _operation(self, node: Operation | Test, row: int | None) -> Term:
        if not node.operands:
            return OperationTerm(node, (), self.header.span)
        first = self.bind(node.operands[0], row)
        if first.settled and node.op == "when":
            if not is_known(first.value):
                return self._undecided(node, first, row)
            return BranchTerm(first, self.bind(node.operands[1 if first.value == 1 else 2], row))
        if first.settled and (node.op, first.value) in (("and", 0), ("or", 1)):
            return first
        operands = (first, *(self.bind(operand, row) for operand in node.operands[1:]))
        if node.op == "interpolate":
            points = first.entry.value if isinstance(first, InputTerm) else None
            operands += (ConstantTerm(np.array([age for age, _figure in points or ()])),)
        term = OperationTerm(node, operands, self.header.span)
        if isinstance(node, Test):
            term.settled = all(each.settled or isinstance(each, ConstantTerm) for each in operands)
        return term

    def _undecided(self, node: Operation | Test, predicate: Term, row: int | None) -> Term:
        """Bind a conditional whose choice is blank, offering the inputs that both branches read."""
        term = BranchTerm(predicate, None)
        if any(entry.error for each in predicate.walk() for entry in each.needs):
            return term
        seen: set[Term] = set()
        shared = [
            each for part in in_every_branch(node) for each in self.bind(part, row).walk(seen)
        ]
        term.offers = tuple(entry for each in shared for entry in each.needs + each.offers)
        term.awaits = tuple(entry for each in shared for entry in each.needs + each.awaits)
        return term

    def _over_rows(self, node: OverRows) -> Term:
        of_a_row, rows = node.operands[0], rows_input(node)
        entry = self.entry(rows, None)
        unknown = entry.error or (rows.required and not entry.value)
        count = UNKNOWN if unknown else float(len(entry.value))
        term: Term = FactTerm(count, entry, node, needed=True)
        if node.op != "count" and not unknown:
            each = tuple(self.bind(of_a_row, row) for row in range(len(entry.value)))
            term = OperationTerm(node, each, self.header.span)
            term.needs = (entry,)
        if rows.preset and not entry.given:
            term.offers = (self.entry(rows.preset.lookup, None),)
        return term

    def _fact(self, fact: Fact, row: int | None) -> Term:
        entry = self.entry(fact.subject, row)
        holds: bool | None
        match fact.kind:
            case "given":
                holds = entry.given
            case "in_unit":
                holds = entry.kind == fact.arguments[0]
            case "picked_from":
                picked = entry.table_row
                holds = picked is not None and picked.edition.table.key == fact.arguments[0]
            case "is":
                holds = None if entry.value is None else entry.value in fact.arguments
            case "is_own_grid":
                holds = entry.value == self.header.table_key(GRID_COUNTRY)
            case "has":
                column, wanted = fact.arguments
                chosen = entry.chosen_row(self.editions)
                holds = None if entry.value is None else chosen.get(column) == wanted
        value = UNKNOWN if holds is None else float(holds)
        return FactTerm(value, entry, fact, needed=fact.kind in ("is", "has"))

    def _cell(self, cell: Cell, row: int | None) -> Term:
        wanted, needs, setting = {}, [], ""
        for column, subject in cell.match.items():
            if isinstance(subject, Choice):
                needs.append(self.entry(subject, row))
                wanted[column] = needs[-1].value or ""
            elif isinstance(subject, Setting):
                setting, wanted[column] = subject.key, self.header.table_key(subject)
            else:
                wanted[column] = subject
        edition = self.editions[cell.table.key]
        name = getattr(cell.column, cell.limit or "name")
        for found in edition.matching(wanted):
            if found[name] is not None:
                figure = TableFigure(edition, found, cell.column, name)
                return TableTerm(figure, units.working_scale(cell.unit), cell.unit, tuple(needs))
        return MissingTerm(tuple(needs), setting)

    def _figure(self, number: Number, unit: str, row: int | None) -> Term:
        entry = self.entry(number, row, kind=unit)
        if entry.figure is None:
            entry.default = self.bind(number.default, row) if number.default else None
            entry.figure = InputTerm(entry, *self._value_and_supplier(entry))
            if number.own_unit:
                entry.figure.offers = (self.entry(number.own_unit, row),)
        return entry.figure if entry.kind == unit or entry.error else WrongUnitTerm(entry, unit)

    def _value_and_supplier(self, entry: Entry) -> tuple[Value, Term | None]:
        scale = entry.scale * units.working_scale(entry.kind)
        if entry.picked and entry.table_row and not entry.error:
            unit = entry.table_row.column.unit
            scale *= units.factor(unit, entry.unit) or 1.0
            picked = TableTerm(entry.table_row, scale, unit)
            return picked.value, picked
        if entry.value is not None and not entry.error:
            return (entry.shape.to_array(entry.value, self.header) - entry.offset) * scale, None
        if entry.shape.may_be_empty:
            return np.empty(0), None
        if entry.default and not entry.error:
            return entry.default.value, entry.default
        return UNKNOWN, None

    def entry(self, input_: Input, row: int | None, kind: str = "") -> Entry:
        """The input's entry, parsed on first use."""
        rows = input_.scope
        key = (input_, row if rows else None)
        if key not in self.entries:
            if rows and row is not None:
                parent = self.entry(rows, None)
                entry = Entry(input_, input_.path(row), row, preset=parent.preset)
                written = parent.value[row].get(input_.key)
            else:
                entry, written = Entry(input_, input_.key, None), self.inputs.get(input_.key)
            self.entries[key] = entry
            try:
                self._read(entry, written, kind)
            except InputError as problem:
                entry.given, entry.error = True, problem.message
        return self.entries[key]

    def _read(self, entry: Entry, written: object, kind: str) -> None:
        entry.given = not is_blank(written)
        match entry.input:
            case Number() as number:
                entry.shape = number.shape
                entry.kind = kind if kind and number.shape.unit_follows_branch else number.unit
                entry.own_unit = self._own_unit(number, entry.row)
                if isinstance(written, TableFigure):
                    entry.table_row, entry.picked, entry.value = written, True, written.value
                    entry.unit = written.column.unit
                else:
                    read_figure(entry, written, self.header, self.editions)
            case Choice() as choice:
                entry.value = parsing.read_choice(choice, written, self.header, self.editions)
            case Rows() as rows:
                entry.value = parsing.read_rows(rows, written)
                entry.given = bool(entry.value)
                if not entry.value and (preset := self._preset_rows(rows)):
                    entry.value, entry.preset = preset, True
            case _:
                entry.value = parsing.read_text(written) or None

    def _own_unit(self, number: Number, row: int | None) -> str:
        if number.own_unit is None:
            return ""
        named = self.entry(number.own_unit, row)
        if isinstance(number.own_unit, Lookup):
            # A fuel that the table lacks, such as biomass, is weighed.
            return str(named.chosen_row(self.editions).get("unit", "t")) if named.value else ""
        return named.value or ""

    def _preset_rows(self, rows: Rows) -> list[dict[str, Any]]:
        if rows.preset is None:
            return []
        preset = rows.preset
        edition = self.editions[preset.lookup.table.key]
        chosen = self.entry(preset.lookup, None).chosen_row(self.editions)
        kinds = preset.kind.options(self.editions)
        return [
            {
                ROW_ID: c.name,
                preset.kind.key: c.name,
                preset.amount.key: TableFigure(edition, chosen, c, c.name),
            }
            for c in edition.table.figures
            if c.name in kinds and chosen.get(c.name)
        ]
