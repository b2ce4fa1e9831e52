"""What the workbook has to say about each input, most serious first."""

from __future__ import annotations

import re
from collections.abc import Iterator
from enum import IntEnum
from typing import NamedTuple

from django.utils.translation import gettext as _

from methodologies.engine.core import units
from methodologies.engine.core.numbers import format_number
from methodologies.engine.core.text import Label, quantity
from methodologies.engine.declaration.expressions import Constant, Node, Operation, OverRows, Step
from methodologies.engine.declaration.inputs import Cell, Choice, Input, Rows
from methodologies.engine.declaration.number_inputs import Curve, Number, Series
from methodologies.engine.declaration.rules import Rule
from methodologies.engine.sheet import Sheet
from methodologies.workbook.file_format import ListColumn
from methodologies.workbook.model.entries import is_filled, line_label
from methodologies.workbook.model.number_cells import NumberCells
from methodologies.workbook.model.requirements import Requirements
from methodologies.workbook.model.workings import UNKNOWN
from methodologies.workbook.pages.options import cited
from methodologies.workbook.spreadsheet.formulas import (
    FALSE,
    TRUE,
    Formula,
    Literal,
    all_of,
    any_of,
    call,
    if_,
    if_error,
    joined,
    not_,
)


class LineStatus(IntEnum):
    """From MISSING on, there is no result."""

    OK = 0
    UNUSED = 1
    UNVERIFIED = 2
    WARNING = 3
    MISSING = 4
    INVALID = 5


class LineCheck(NamedTuple):
    when: Formula
    state: LineStatus
    text: Formula | Label


_SEVERITIES = {"error": LineStatus.INVALID, "warning": LineStatus.WARNING, "note": LineStatus.OK}


class LineChecks:
    def __init__(self, sheet: Sheet, requirements: Requirements) -> None:
        self.sheet, self.requirements, self.equations = sheet, requirements, requirements.equations
        self.entries, self.workings, self.lists = (
            requirements.entries,
            requirements.workings,
            requirements.entries.lists,
        )

    def on(self, input_: Input, row: int | None) -> Iterator[LineCheck]:
        unused = _("Not needed as things stand.")
        if input_.scope and row is not None:
            yield LineCheck(
                not_(self.requirements.used(input_.scope, None)), LineStatus.UNUSED, unused
            )
            yield LineCheck(not_(self.entries.is_present(input_.scope, row)), LineStatus.OK, "")
        yield LineCheck(not_(self.requirements.used(input_, row)), LineStatus.UNUSED, unused)
        required = self.requirements.required(input_, row)
        rules = [rule for rule in self.sheet.rules if rule.on is input_]
        ruled = [self._rule(rule, row) for rule in rules]
        if isinstance(input_, Number):
            figure = self.equations.figure(input_, row)
            yield from self._on_cells(figure)
            yield from self._on_value(figure, required)
            yield from _gravest_first([*ruled, *self._on_origin(figure)])
            return
        if isinstance(input_, Choice):
            box, unknown = (
                self.entries.box(input_, row),
                self.entries.key(input_, row).equals(UNKNOWN),
            )
            yield LineCheck(
                all_of(unknown, is_filled(box)), LineStatus.INVALID, _("Choose from the list.")
            )
            yield LineCheck(all_of(unknown, required), LineStatus.MISSING, _("Choose one."))
        elif isinstance(input_, Rows) and input_.required:
            yield LineCheck(
                self.entries.count(input_).equals(0), LineStatus.MISSING, _("Fill in a row.")
            )
        yield from _gravest_first(ruled)
        if isinstance(input_, Choice) and box.options and input_.default:
            text = _("If left blank: %(option)s") % {"option": box.options.label_of(input_.default)}
            yield LineCheck(not_(is_filled(box)), LineStatus.OK, text)

    def _on_cells(self, figure: NumberCells) -> Iterator[LineCheck]:
        box, number, wrong = figure.box, figure.number, LineStatus.INVALID
        text = all_of(call("COUNTA", box.value) > 0, not_(call("ISNUMBER", box.value)))
        yield LineCheck(text, wrong, _("This is text, not a number. Type the figure again."))
        no_unit = all_of(figure.typed, figure.unit_index.equals(UNKNOWN))
        yield LineCheck(
            no_unit, wrong, _("Choose a unit from the list that goes with this figure.")
        )
        if box.pick:
            no_row = all_of(figure.picked, figure.pick_index.equals(UNKNOWN))
            yield LineCheck(no_row, wrong, _("Choose from the list."))
        if not box.yearly:
            stray = call("COUNTA", box.row.years(self.workings.capacity)) > 0
            yield LineCheck(
                stray, wrong, _("This is the same in every year. Enter one number, not a list.")
            )
            return
        both = all_of(figure.by_year, call("COUNTA", box.value) > 0)
        yield LineCheck(
            both, wrong, _("Fill in either the value or the years on the right, not both.")
        )
        gaps = any_of(*map(figure.has_gaps, filter(None, (box.yearly, box.ages))))
        if isinstance(number, Series | Curve):
            yield LineCheck(
                gaps, wrong, _("Enter numbers on the right, leaving no gap between them.")
            )
        else:
            miscounted = any_of(
                gaps, figure.count.differs(self.workings.years), Literal(not number.by_year)
            )
            message = _("Give one number on the right for each year of the period, and no more.")
            yield LineCheck(all_of(figure.by_year, miscounted), wrong, message)
        if box.ages:
            message = _("The ages must be above 0, and rise from left to right.")
            yield LineCheck(figure.ages_out_of_order(), wrong, message)

    def _on_value(self, figure: NumberCells, required: Formula) -> Iterator[LineCheck]:
        number, typed, wrong = figure.number, figure.typed, LineStatus.INVALID
        least, greatest = self._extremes(figure)
        yield LineCheck(
            all_of(typed, least < 0), wrong, _("This cannot be negative. Enter 0 or more.")
        )
        if number.positive:
            yield LineCheck(
                all_of(typed, least.equals(0)),
                wrong,
                _("This cannot be 0. Enter a figure above 0."),
            )
        if number.whole:
            broken = if_error(call("MOD", greatest, 1) > 0, False)
            yield LineCheck(all_of(typed, broken), wrong, _("Enter a whole number."))
        if number.maximum is not None:
            most = number.maximum * units.working_scale(number.unit) * (1 + 1e-12)
            message = _("This can be at most %(maximum)s.")
            shown = {"maximum": quantity(format_number(number.maximum), number.unit)}
            yield LineCheck(all_of(typed, greatest > most), wrong, message % shown)
        for kind in number.typical if len(number.typical) > 1 else ():
            misfit = all_of(
                self.requirements.required_in(number, figure.row, kind), not_(figure.is_in(kind))
            )
            message = _("To go with the other units chosen, enter this in %(unit)s or the like.")
            yield LineCheck(misfit, wrong, message % {"unit": units.pretty(kind)})
        if isinstance(number, Curve):
            message = _("Enter the figures and their ages in the columns on the right.")
            yield LineCheck(all_of(required, not_(typed)), LineStatus.MISSING, message)
        elif not isinstance(number, Series):
            lacking = all_of(required, not_(typed), self.workings.is_unknown(figure.value))
            message = _("The chosen row gives a range only. Enter a figure within it.")
            yield LineCheck(all_of(lacking, figure.picked), LineStatus.MISSING, message)
            no_default = _("No default yet. Make the choices that give one, or enter a figure.")
            yield LineCheck(
                lacking, LineStatus.MISSING, no_default if number.default else _("Enter a figure.")
            )

    def _extremes(self, figure: NumberCells) -> tuple[Formula, Formula]:
        """In the unit of the equations."""
        if isinstance(figure.number, Series | Curve) and (cells := figure.box.yearly):
            scale = if_error(figure.scale + 0, 1)
            return call("MIN", cells) * scale, call("MAX", cells) * scale
        values = self.workings.all_years(figure.value)
        return call("MIN", values), call("MAX", values)

    def _on_origin(self, figure: NumberCells) -> Iterator[LineCheck]:
        number, greatest = figure.number, self._extremes(figure)[1]
        for kind, (low, high) in number.typical.items() if not isinstance(number, Curve) else ():
            scale = units.working_scale(kind)
            small = all_of(greatest < low * scale, greatest > 0 if number.zero_is_usual else TRUE)
            unusual = all_of(
                figure.typed, figure.is_in(kind), any_of(small, greatest > high * scale)
            )
            message = _("Usually from %(low)s to %(high)s. Check the figure and its unit.")
            shown = {"low": format_number(low), "high": quantity(format_number(high), kind)}
            yield LineCheck(unusual, LineStatus.WARNING, message % shown)
        own = figure.own_unit
        unit = if_(own.equals(""), "", joined(units.pretty(units.OWN_UNIT) + " = ", own, "  "))
        unit = unit if number.own_unit else Literal("")
        if figure.box.yearly:
            low_, high_ = (call(name, figure.box.yearly) for name in ("MIN", "MAX"))
            text = joined(
                unit, self.lists.text(_("In the columns on the right:")), " ", low_, " – ", high_
            )
            yield LineCheck(figure.by_year, LineStatus.OK, text)
        if isinstance(number, Series):
            yield LineCheck(
                TRUE, LineStatus.OK, _("Enter any figures in the columns on the right.")
            )
        citation = self.citations(number.default, figure.row) if number.default else Literal("")
        if figure.box.pick:
            citation = if_(figure.picked, figure.of_pick(ListColumn.NOTE), citation)
        rows, row = number.scope, figure.row
        if rows and row is not None and figure.preset is not FALSE:
            cell = self.entries.preset_cell(rows, row)
            assert cell
            citation = if_(figure.preset, self.entries.citation(cell, None), citation)
        citation = self.workings.add(line_label(number, row, _("citation")), if_error(citation, ""))
        if not isinstance(citation, Literal):
            marked = call("ISNUMBER", if_error(call("FIND", cited("", True), citation), ""))
            yield LineCheck(all_of(marked, not_(figure.typed)), LineStatus.UNVERIFIED, citation)
        yield LineCheck(TRUE, LineStatus.OK, joined(unit, citation))

    def citations(self, node: Node, row: int | None) -> Formula:
        """The publications that a formula reads itself, not through an input or a step."""
        of_any_row = node.scope is not None and row is None
        match node:
            case Cell() if not of_any_row:
                return joined(self.entries.citation(node, row), " ")
            case Constant() if node.citation:
                return self.lists.text(cited(node.citation, node.unverified) + " ")
            case OverRows():
                return self.citations(node.operands[0], None)
            case Operation(op="when") if not of_any_row:
                then, otherwise = (self.citations(branch, row) for branch in node.operands[1:])
                if isinstance(then, Literal) and isinstance(otherwise, Literal):
                    return then
                test = self.requirements.applies(node.operands[0], row)
                return if_(test, then, otherwise)
            case Operation():
                return joined(*(self.citations(operand, row) for operand in node.operands))
        return Literal("")

    def _rule(self, rule: Rule, row: int | None) -> LineCheck:
        holds = self.requirements.applies(rule.predicate, row)
        read = [
            self.requirements.used(n, row if n.scope else None) for n in _figures_in(rule.predicate)
        ]
        if not rule.values:
            return LineCheck(all_of(holds, *read), _SEVERITIES[rule.severity], rule.message)
        pieces = re.split(r"%\((\w+)\)s", str(rule.message))
        text = joined(
            *(
                self._quote(rule.values[piece], row) if place % 2 else self.lists.text(piece % ())
                for place, piece in enumerate(pieces)
                if piece
            )
        )
        return LineCheck(all_of(holds, *read), _SEVERITIES[rule.severity], text)

    def _quote(self, node: Step | Number, row: int | None) -> Formula:
        line = self.workings.add(node.label, self.equations.of(node, row))
        mean = self.workings.mean(line) / units.working_scale(node.unit)
        return joined(if_error(call("ROUND", mean, 3), UNKNOWN), str(quantity("", node.unit)))


def _gravest_first(checks: list[LineCheck]) -> list[LineCheck]:
    return sorted(checks, key=lambda remark: -remark.state)


def _figures_in(node: Node) -> Iterator[Number]:
    """Those that it names itself. A rule is silent about those of a branch not chosen."""
    if isinstance(node, Number):
        yield node
    elif not isinstance(node, Step | OverRows):
        for operand in node.operands:
            yield from _figures_in(operand)
