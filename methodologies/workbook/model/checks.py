"""The checks on each input, most severe first. The first that applies gives the line's status.

They must agree with the engine's validation; `test_validation.py` compares the two.
"""

from __future__ import annotations

import re
from collections.abc import Iterator

from methodologies.engine.core import units
from methodologies.engine.core.limits import MAX_NAME
from methodologies.engine.core.text import quantity
from methodologies.engine.declaration.expressions import Constant, Node, Operation, OverRows, Step
from methodologies.engine.declaration.inputs import Cell, Choice, Input, Rows, Text
from methodologies.engine.declaration.number_inputs import Number
from methodologies.engine.declaration.rules import Rule
from methodologies.engine.sheet import Sheet
from methodologies.workbook.file_format import ListColumn
from methodologies.workbook.messages import gettext as _
from methodologies.workbook.model.entries import is_filled, too_long
from methodologies.workbook.model.number_cells import NumberCells
from methodologies.workbook.model.plausibility import Plausibility
from methodologies.workbook.model.requirements import Requirements
from methodologies.workbook.model.status import LineCheck, LineStatus, invalid
from methodologies.workbook.model.workings import UNKNOWN
from methodologies.workbook.pages.options import cited
from methodologies.workbook.spreadsheet.formulas import (
    FALSE,
    TRUE,
    Formula,
    Literal,
    all_of,
    call,
    if_,
    if_error,
    joined,
    not_,
)

_SEVERITIES = {"error": LineStatus.INVALID, "warning": LineStatus.WARNING, "note": LineStatus.OK}


class LineChecks:
    def __init__(self, sheet: Sheet, requirements: Requirements) -> None:
        self.sheet, self.requirements, self.equations = sheet, requirements, requirements.equations
        self.entries, self.workings = requirements.entries, requirements.workings
        self.lists = self.entries.lists

    def on(self, input_: Input, row: int | None) -> Iterator[LineCheck]:
        used, unused = self.requirements.used, _("Not needed for the current inputs.")
        if input_.scope and row is not None:
            yield LineCheck(not_(used(input_.scope, None)), LineStatus.UNUSED, unused)
            yield LineCheck(not_(self.entries.is_present(input_.scope, row)), LineStatus.OK, "")
        yield LineCheck(not_(used(input_, row)), LineStatus.UNUSED, unused)
        checks = [self._rule(rule, row) for rule in self.sheet.rules if rule.on is input_]
        match input_:
            case Number():
                own = self._on_number(self.equations.figure(input_, row))
            case Choice():
                own = self._on_choice(input_, row)
            case Rows():
                own = self._on_rows(input_)
            case _:
                own = self._on_text(input_, row)
        own_checks = list(own)
        # An input's own error hides a rule's, and a rule's note hides the citation.
        yield from (check for check in own_checks if check.status >= LineStatus.MISSING)
        checks += [check for check in own_checks if check.status < LineStatus.MISSING]
        yield from sorted(checks, key=lambda check: -check.status)

    def _on_text(self, text: Input, row: int | None) -> Iterator[LineCheck]:
        box = self.entries.box(text, row)
        yield too_long(box.value, MAX_NAME)
        if isinstance(text, Text) and text.required:
            missing = all_of(not_(is_filled(box)), self.requirements.required(text, row))
            yield LineCheck(missing, LineStatus.MISSING, _("Fill this in."))

    def _on_choice(self, choice: Choice, row: int | None) -> Iterator[LineCheck]:
        box, unknown = self.entries.box(choice, row), self.entries.key(choice, row).equals(UNKNOWN)
        yield invalid(all_of(unknown, is_filled(box)), _("Choose from the list."))
        missing = all_of(unknown, self.requirements.required(choice, row))
        yield LineCheck(missing, LineStatus.MISSING, _("Choose one."))
        if box.options and (default := self.entries.default_of(choice)):
            text = _("If left blank: %(option)s") % {"option": box.options.label_of(default)}
            yield LineCheck(not_(is_filled(box)), LineStatus.OK, text)

    def _on_rows(self, rows: Rows) -> Iterator[LineCheck]:
        if rows.required:
            empty = all_of(
                self.requirements.required(rows, None), self.entries.count(rows).equals(0)
            )
            yield LineCheck(empty, LineStatus.MISSING, _("Fill in a row."))

    def _on_number(self, figure: NumberCells) -> Iterator[LineCheck]:
        number = figure.number
        required = self.requirements.required(number, figure.row)
        yield figure.error
        for kind in number.typical if len(number.typical) > 1 else ():
            wanted = self.requirements.required_in(number, figure.row, kind)
            message = _("To go with the other units chosen, enter this in %(unit)s or the like.")
            shown = {"unit": units.pretty(kind)}
            yield invalid(all_of(wanted, not_(figure.is_in(kind))), message % shown)
        if not number.shape.is_list or figure.columns.as_figure() is not None:
            yield self._missing(figure, required)
        yield from Plausibility(figure, self.requirements).warnings()
        unit: Formula = Literal("")
        if number.own_unit:
            named = joined(units.pretty(units.OWN_UNIT) + " = ", figure.own_unit, "  ")
            unit = if_(figure.own_unit.equals(""), "", named)
        if figure.box.yearly:
            low, high = (call(name, figure.box.yearly) for name in ("MIN", "MAX"))
            intro = self.lists.text(_("In the columns on the right:"))
            text = joined(unit, intro, " ", low, " – ", high)
            yield LineCheck(figure.by_year, LineStatus.OK, text)
        if figure.trend:
            text = self.lists.text(_("Calculated for each year from the lines below."))
            yield LineCheck(figure.trend.in_use, LineStatus.OK, joined(unit, text))
        yield from figure.columns.prompts(required)
        citation = self._citation(figure)
        if not isinstance(citation, Literal):
            marked = call("ISNUMBER", if_error(call("FIND", cited("", True), citation), ""))
            yield LineCheck(all_of(marked, not_(figure.typed)), LineStatus.UNVERIFIED, citation)
        yield LineCheck(TRUE, LineStatus.OK, joined(unit, citation))

    def _missing(self, figure: NumberCells, required: Formula) -> LineCheck:
        blank = all_of(required, not_(figure.given))
        if (default := figure.number.default) is None:
            return LineCheck(blank, LineStatus.MISSING, _("Enter a figure."))
        message = _("There is no default for this case. Enter a figure.")
        lacking = all_of(blank, self.requirements.lacks_figure(default, figure.row))
        return LineCheck(lacking, LineStatus.MISSING, message)

    def _citation(self, figure: NumberCells) -> Formula:
        """The source of the figure that applies while nothing is typed."""
        number, row = figure.number, figure.row
        citation = self.citations(number.default, row) if number.default else Literal("")
        if figure.box.pick:
            citation = if_(figure.picked, figure.of_pick(ListColumn.NOTE), citation)
        if number.scope and row is not None and figure.preset is not FALSE:
            cell = self.entries.preset_cell(number.scope, row)
            assert cell
            citation = if_(figure.preset, self.entries.citation(cell, None), citation)
        return figure.add_line(_("citation"), if_error(citation, ""))

    def citations(self, node: Node, row: int | None) -> Formula:
        """The sources that a formula reads directly, not through an input or a step."""
        of_any_row = node.scope is not None and row is None
        match node:
            case Cell() if not of_any_row:
                return joined(self.entries.citation(node, row), " ")
            case Constant() if node.citation:
                return self.lists.text(
                    cited(node.citation, node.unverified, node.second_hand) + " "
                )
            case OverRows():
                return self.citations(node.operands[0], None)
            case Operation(op="when") if not of_any_row:
                then, otherwise = (self.citations(branch, row) for branch in node.operands[1:])
                if isinstance(then, Literal) and isinstance(otherwise, Literal):
                    return then
                return if_(self.requirements.applies(node.operands[0], row), then, otherwise)
            case Operation():
                return joined(*(self.citations(operand, row) for operand in node.operands))
        return Literal("")

    def _rule(self, rule: Rule, row: int | None) -> LineCheck:
        requirements = self.requirements
        read = [requirements.used(n, row if n.scope else None) for n in _numbers_in(rule.predicate)]
        holds = all_of(requirements.applies(rule.predicate, row), *read)
        if not rule.values:
            return LineCheck(holds, _SEVERITIES[rule.severity], rule.message)
        pieces = re.split(r"%\((\w+)\)s", str(rule.message))
        text = joined(
            *(
                self._quote(rule.values[piece], row) if place % 2 else self.lists.text(piece % ())
                for place, piece in enumerate(pieces)
                if piece
            )
        )
        return LineCheck(holds, _SEVERITIES[rule.severity], text)

    def _quote(self, node: Step | Number, row: int | None) -> Formula:
        line = self.workings.add(node.label, self.equations.of(node, row))
        mean = self.workings.mean(line) / units.working_scale(node.unit)
        return joined(if_error(call("ROUND", mean, 3), UNKNOWN), str(quantity("", node.unit)))


def _numbers_in(node: Node) -> Iterator[Number]:
    """The inputs that a predicate names directly. A rule is skipped if any of them is unused."""
    if isinstance(node, Number):
        yield node
    elif not isinstance(node, Step | OverRows):
        for operand in node.operands:
            yield from _numbers_in(operand)
