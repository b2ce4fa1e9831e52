"""Formulas for whether an input or a step is in use, as in the engine's `requirements`.

Each use is guarded by the tests on the way to it from a result: its branch is taken, the factors
to its left are not 0, and its row is filled in. These tests are never unknown.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple, TypeAlias

from methodologies.engine.declaration.expressions import (
    Constant,
    Node,
    NoValue,
    Operation,
    OverRows,
    Step,
    Test,
    in_every_branch,
)
from methodologies.engine.declaration.inputs import Cell, Choice, Fact, Input, Text, rows_input
from methodologies.engine.declaration.number_inputs import InKind, Number
from methodologies.engine.declaration.rules import Checked
from methodologies.engine.sheet import Sheet
from methodologies.workbook.memo import memoize
from methodologies.workbook.messages import gettext as _
from methodologies.workbook.model.entries import is_filled
from methodologies.workbook.model.equations import Equations, can_be_zero, factors
from methodologies.workbook.model.workings import UNKNOWN
from methodologies.workbook.spreadsheet.formulas import (
    FALSE,
    TRUE,
    Formula,
    Literal,
    all_of,
    any_of,
    call,
    if_error,
    not_,
)

Guards: TypeAlias = tuple[Formula, ...]

_PATHS_IN_A_FORMULA = 12  # Excel limits a formula to 8,192 characters


class Use(NamedTuple):
    path: Guards
    required: bool
    kind: str = ""
    """The kind of unit in which a figure is read."""


class Requirements:
    def __init__(self, sheet: Sheet, equations: Equations) -> None:
        self.equations, self.entries, self.workings = (
            equations,
            equations.entries,
            equations.workings,
        )
        self._uses: dict[tuple[Node, int | None], list[Use]] = defaultdict(list)
        self._visit_roots(sheet)
        for node in reversed(sheet.nodes):  # so that a node's users are visited first
            if isinstance(node, Step | Number):
                for row in self.entries.rows_of(rows_input(node)) if node.scope else [None]:
                    self._visit_definition(node, row)
        for each in sheet.descriptive:
            for row in self.entries.rows_of(each.scope) if each.scope else [None]:
                path = (self.applies(each.only if isinstance(each, Text) else None, row),)
                guards = (*path, self.used(each.scope, None)) if each.scope else path
                self._add_use(each, row, Use(guards, isinstance(each, Text) and each.required))

    @memoize
    def used(self, node: Step | Input, row: int | None) -> Formula:
        """Whether any live formula reads the node, even as an optional input."""
        return self._any(node, [use.path for use in self._uses[node, row]])

    @memoize
    def required(self, node: Step | Input, row: int | None) -> Formula:
        uses = self._uses[node, row]
        if all(use.required for use in uses):
            return self.used(node, row)
        return self._any(node, [use.path for use in uses if use.required])

    @memoize
    def required_in(self, number: Number, row: int | None, kind: str) -> Formula:
        if len(number.typical) == 1:
            return self.required(number, row)
        return self._any(number, [u.path for u in self._uses[number, row] if u.kind == kind])

    def applies(self, only: Node | None, row: int | None = None) -> Formula:
        return TRUE if only is None else self.holds(only, row, True)

    def holds(self, test: Node, row: int | None, outcome: bool) -> Formula:
        """Whether the test has this outcome in any year."""
        return self._holds(test, row if test.scope else None, outcome)

    def is_nonzero(self, factor: Node, row: int | None) -> Formula:
        """Whether the factor is unknown or other than 0 in any year."""
        return self._is_nonzero(factor, row if factor.scope else None)

    def leaves(
        self, node: Node, row: int | None, *guards: Formula
    ) -> Iterator[tuple[Formula, Node, int | None]]:
        """A formula's own constants and table cells, each with when it is live, and its row."""
        match node:
            case OverRows():
                for each in self.entries.rows_of(rows_input(node)):
                    present = self.entries.is_present(rows_input(node), each)
                    yield from self.leaves(node.operands[0], each, *guards, present)
            case Operation(op="when"):
                test, *branches = node.operands
                for branch, outcome in zip(branches, (True, False), strict=True):
                    yield from self.leaves(branch, row, *guards, self.holds(test, row, outcome))
            case Operation(op="*" | "/"):
                left, right = node.operands
                yield from self.leaves(left, row, *guards)
                if not isinstance(right, Step | Input):
                    yield from self.leaves(right, row, *guards, self.is_nonzero(left, row))
            case Operation():
                for operand in node.operands:
                    yield from self.leaves(operand, row, *guards)
            case Cell() | Constant() | NoValue():
                yield all_of(*guards), node, row

    def lacks_figure(self, default: Node, row: int | None) -> Formula:
        """Whether a default has no figure although every choice that selects it is made."""
        blanks = []
        for live, node, its_row in self.leaves(default, row):
            if isinstance(node, NoValue):
                blanks.append(live)
            elif isinstance(node, Cell):
                keys = [
                    self.entries.key(choice, its_row if choice.scope else None).differs(UNKNOWN)
                    for choice in node.operands
                    if isinstance(choice, Choice)
                ]
                blanks.append(all_of(live, not_(self.entries.has_figure(node, its_row)), *keys))
        return any_of(*blanks)

    def _any(self, node: Step | Input, paths: list[Guards]) -> Formula:
        label = f"{node.label}: {_('in use')}"
        tests = [all_of(*path) for path in dict.fromkeys(paths)]
        result = any_of()
        for start in range(0, len(tests), _PATHS_IN_A_FORMULA):
            result = self.workings.add(label, any_of(result, *tests[start:][:_PATHS_IN_A_FORMULA]))
        return result

    def _add_use(self, node: Node, row: int | None, use: Use) -> None:
        self._uses[node, row if node.scope else None].append(use)

    def _visit_roots(self, sheet: Sheet) -> None:
        roots: list[tuple[Node | None, Node | None]] = [
            (None, s) for s in sheet.shown_results.values()
        ]
        roots += [each if isinstance(each, tuple) else (None, each) for each in sheet.also_shown]
        roots += [(c.only, c.holds if isinstance(c, Checked) else None) for c in sheet.conditions]
        for only, root in roots:
            if only is not None:
                self._visit(only, None, ())
            if root is not None:
                self._visit(root, None, (self.applies(only),))

    def _visit_definition(self, node: Step | Number, row: int | None) -> None:
        if isinstance(node, Step):
            self._visit(node.formula, row, (self.required(node, row),))
            return
        required = self.required(node, row)
        if node.own_unit:
            self._add_use(node.own_unit, row, Use((required,), False))
        if node.default:
            self._visit(node.default, row, (required, not_(self.equations.figure(node, row).given)))
            # The choice that selects a default stays in use after a figure is typed.
            for key in node.default.walk():
                if isinstance(key, Choice) and key.scope in (None, node.scope):
                    self._add_use(key, row, Use((required,), False))

    def _visit(self, node: Node, row: int | None, path: Guards) -> None:
        match node:
            case Number():
                self._add_use(node, row, Use(path, True, node.unit))
            case InKind():
                self._add_use(node.number, row, Use(path, True, node.unit))
            case Step() | Input():
                self._add_use(node, row, Use(path, True))
            case Fact():
                self._add_use(node.subject, row, Use(path, node.kind in ("is", "has")))
            case OverRows():
                self._visit_rows(node, path)
            case Operation(op="*" | "/"):
                for op, factor in (chain := factors(node)):
                    self._visit(factor, row, path)
                    if can_be_zero(op, factor) and factor is not chain[-1][1]:
                        path = (*path, self.is_nonzero(factor, row))
            case Operation(op="when") | Test(op="and" | "or") if _short_circuits(node):
                test, *branches = node.operands
                self._visit(test, row, path)
                for branch, outcome in zip(branches, (node.op != "or", False), strict=False):
                    taken = self.holds(test, row, outcome)
                    self._visit(branch, row, (*path, taken))
                if node.op == "when" and (blank := self._is_unanswered(test, row)) is not FALSE:
                    self._offer(node, row, (*path, blank))
            case _:
                for operand in node.operands:
                    self._visit(operand, row, path)

    def _is_unanswered(self, test: Node, row: int | None) -> Formula:
        """Whether the test is undecided because a choice is blank."""
        choices = [
            each
            for each in test.walk()
            if isinstance(each, Choice) and self.entries.default_of(each) is None
        ]
        if not choices or not _depends_on_choices_only(test):
            return FALSE
        blank = any_of(*(not_(is_filled(self.entries.box(each, row))) for each in choices))
        return all_of(blank, not_(self.holds(test, row, True)), not_(self.holds(test, row, False)))

    def _offer(self, node: Node, row: int | None, path: Guards) -> None:
        """Keep in use, but not required, the inputs that the node reads in every branch."""
        for part in in_every_branch(node):
            if isinstance(part, OverRows):
                self._add_use(rows := rows_input(part), None, Use(path, False))
                for each in self.entries.rows_of(rows) if part.op != "count" else ():
                    self._offer(
                        part.operands[0], each, (*path, self.entries.is_present(rows, each))
                    )
            elif isinstance(part, Input | InKind):
                self._add_use(
                    part.number if isinstance(part, InKind) else part, row, Use(path, False)
                )

    def _visit_rows(self, node: OverRows, path: Guards) -> None:
        rows = rows_input(node)
        self._add_use(rows, None, Use(path, True))
        if rows.preset:
            unfilled = not_(self.entries.any_filled(rows))
            self._add_use(rows.preset.lookup, None, Use((*path, unfilled), False))
        for row in self.entries.rows_of(rows) if node.op != "count" else ():
            self._visit(node.operands[0], row, (*path, self.entries.is_present(rows, row)))

    @memoize
    def _holds(self, test: Node, row: int | None, outcome: bool) -> Formula:
        formula = self.equations.of(test, row)
        return self.workings.in_any_year(_("Branch taken"), formula if outcome else not_(formula))

    @memoize
    def _is_nonzero(self, factor: Node, row: int | None) -> Formula:
        if isinstance(factor, Constant):
            return Literal(bool(factor.value))
        label, formula = _("Factor is not 0"), self.equations.of(factor, row)
        if not formula.yearly:
            return self.workings.add(label, if_error(formula.differs(0), True))
        cells = self.workings.all_years(self.workings.add(label, formula))
        return self.workings.add(
            label, call("COUNTIF", cells, 0) < call("MAX", self.workings.years, 1)
        )


def _short_circuits(node: Operation | Test) -> bool:
    """Whether the first operand decides if the other operands are required."""
    return node.op == "when" or _depends_on_choices_only(node.operands[0])


def _depends_on_choices_only(node: Node) -> bool:
    if isinstance(node, Test):
        return all(map(_depends_on_choices_only, node.operands))
    return isinstance(node, Fact | Constant) or (isinstance(node, OverRows) and node.op == "count")
