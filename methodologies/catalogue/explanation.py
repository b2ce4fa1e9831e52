"""A sheet's conditions, equations and data, read from its declaration for its page."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import TypeAlias

from django.utils.translation import gettext as _

from methodologies.engine.core.numbers import format_number
from methodologies.engine.core.tables import SECOND_HAND, UNVERIFIED, Editions, Row, Table
from methodologies.engine.core.text import Label, quantity
from methodologies.engine.declaration.expressions import Constant, Node, Step
from methodologies.engine.declaration.inputs import Cell, Choice, Input, Lookup, Rows
from methodologies.engine.declaration.number_inputs import Number
from methodologies.engine.declaration.rules import Checked
from methodologies.engine.declaration.sources import Source, Sources
from methodologies.engine.schema import Formula, Stage
from methodologies.engine.sheet import Sheet
from methodologies.engine.typesetting.symbols import Case, Declared, cases
from methodologies.factors.display import unit_of

Ranking: TypeAlias = list[tuple[Label, tuple[Source, ...]]]
"""The sources of one stage: one list, or one for each kind of facility."""


@dataclass(frozen=True)
class Credit:
    text: str
    unverified: bool
    table: str = ""
    figure: str = ""
    second_hand: bool = False


@dataclass(frozen=True)
class Condition:
    text: Label
    checked: bool
    only: Formula | None


@dataclass(frozen=True)
class DeclaredEquation:
    step: Step
    cases: list[Case]
    credits: list[Credit]
    is_result: bool


@dataclass
class InputDescription:
    """One input as the sheet's data table describes it."""

    input: Input
    rankings: list[Ranking] = field(default_factory=list)
    """The source rankings at appraisal and after completion; only one if they are equal."""
    options: list[Label] = field(default_factory=list)
    chosen_from: list[Credit] = field(default_factory=list)
    default_option: Label = ""
    default: list[Case] = field(default_factory=list)
    credits: list[Credit] = field(default_factory=list)
    picks: list[Credit] = field(default_factory=list)


@dataclass(frozen=True)
class Explanation:
    sheet: Sheet
    editions: Editions

    def conditions(self) -> list[Condition]:
        return [
            Condition(
                each.text,
                isinstance(each, Checked),
                None if each.only is None else Declared().formula(each.only),
            )
            for each in self.sheet.conditions
        ]

    def equations(self) -> list[DeclaredEquation]:
        """The headline first, then each result followed by the steps that it depends on."""
        results = self.sheet.shown_results
        steps = dict.fromkeys([results[self.sheet.headline]])
        for root in [*results.values(), *self.sheet.nodes]:
            steps |= dict.fromkeys(_steps_from(root, set(steps)))
        return [
            DeclaredEquation(
                step, cases(step.formula), self._credits(step.formula), step in results.values()
            )
            for step in steps
        ]

    def data(self) -> list[tuple[Label, list[InputDescription]]]:
        return [
            (
                section.title,
                [self._describe(i) for each in section.inputs for i in _with_columns(each)],
            )
            for section in self.sheet.sections
        ]

    def _describe(self, input_: Input) -> InputDescription:
        item = InputDescription(input_)
        if isinstance(input_, Number):
            before, after = (
                _ranking(input_.sources, "appraisal"),
                _ranking(input_.sources, "completion"),
            )
            item.rankings = [before] if before == after else [before, after]
            item.picks = [
                self._credit(pick.table, pick.rows(self.editions)) for pick in input_.picks
            ]
            if input_.default is not None:
                item.default, item.credits = cases(input_.default), self._credits(input_.default)
        elif isinstance(input_, Choice):
            item.default_option = input_.options(self.editions).get(input_.default or "", "")
            if isinstance(input_, Lookup):
                rows = self.editions[input_.table.key].among(input_.only)
                item.chosen_from = [self._credit(input_.table, rows)]
            else:
                item.options = list(input_.declared_options.values())
        return item

    def _credits(self, formula: Node) -> list[Credit]:
        found = []
        for node in _direct_nodes(formula):
            if isinstance(node, Cell):
                found.append(self._cell_credit(node))
            elif isinstance(node, Constant) and node.citation:
                found.append(
                    Credit(str(node.citation), node.unverified, second_hand=node.second_hand)
                )
        return list(dict.fromkeys(found))

    def _cell_credit(self, cell: Cell) -> Credit:
        """Cite a table cell, and show its value if no user choice affects it."""
        fixed = {name: value for name, value in cell.match.items() if isinstance(value, str)}
        rows = self.editions[cell.table.key].matching(fixed)
        credit = self._credit(cell.table, rows)
        figure = rows[0][getattr(cell.column, cell.limit or "name")] if len(rows) == 1 else None
        if figure is None:
            return credit
        shown = quantity(format_number(float(figure)), unit_of(cell.column))
        return replace(credit, figure=str(shown), second_hand=rows[0]["checked"] == SECOND_HAND)

    def _credit(self, table: Table, rows: list[Row]) -> Credit:
        unverified = any(row["checked"] == UNVERIFIED for row in rows)
        return Credit(f"{table.title} ({self.editions[table.key].name})", unverified, table.key)


def _with_columns(input_: Input) -> list[Input]:
    return [input_, *input_.columns] if isinstance(input_, Rows) else [input_]


def _direct_nodes(formula: Node) -> Iterator[Node]:
    """Yield a formula's nodes, without descending into the inputs and steps that it refers to."""
    yield formula
    if not isinstance(formula, Step | Input):
        for operand in formula.operands:
            yield from _direct_nodes(operand)


def _steps_from(node: Node, seen: set[Step]) -> Iterator[Step]:
    if isinstance(node, Step) and node not in seen:
        seen.add(node)
        yield node
        for each in _direct_nodes(node.formula):
            yield from _steps_from(each, seen)


def _ranking(sources: Sources, stage: Stage) -> Ranking:
    existing, new = sources.ranked(stage), sources.ranked(stage, new_facility=True)
    if existing == new:
        return [("", existing)]
    return [(_("Existing facility"), existing), (_("New facility"), new)]
