"""A sheet's expressions as formulas: the counterpart of the engine's `binder`."""

from __future__ import annotations

from methodologies.engine.core.header import GRID_COUNTRY
from methodologies.engine.core.operations import FUNCTIONS, ROUNDING
from methodologies.engine.declaration.expressions import (
    Constant,
    Node,
    Operation,
    OverRows,
    Step,
    Test,
)
from methodologies.engine.declaration.inputs import Cell, Choice, Fact, Lookup, Rows, rows_input
from methodologies.engine.declaration.number_inputs import InKind, Number
from methodologies.workbook import styles
from methodologies.workbook.memo import memoize
from methodologies.workbook.messages import gettext as _
from methodologies.workbook.model.entries import InputFormulas, is_filled, line_label
from methodologies.workbook.model.number_cells import NumberCells
from methodologies.workbook.model.workings import UNKNOWN
from methodologies.workbook.spreadsheet.formulas import (
    NOT_AVAILABLE,
    Formula,
    Literal,
    all_of,
    any_of,
    call,
    if_,
    not_,
)
from methodologies.workbook.spreadsheet.grid import GridRow, YearBefore


def factors(node: Node) -> list[tuple[str, Node]]:
    """A product from left to right, each factor with the operator before it."""
    if isinstance(node, Operation) and node.op == "same":
        return factors(node.operands[0])
    if isinstance(node, Operation) and node.op in ("*", "/"):
        return [*factors(node.operands[0]), (node.op, node.operands[1])]
    return [("*", node)]


def can_be_zero(op: str, factor: Node) -> bool:
    """Whether this factor can be 0, which makes the factors to its right irrelevant."""
    if op == "/" or (isinstance(factor, Constant) and factor.value):
        return False
    return not (isinstance(factor, Number) and factor.positive)


class Equations:
    """Steps in `shown` are written on the result sheet, and the rest on the workings sheet."""

    def __init__(
        self, entries: InputFormulas, shown: dict[tuple[Step, int | None], GridRow]
    ) -> None:
        self.entries, self.workings, self._shown = entries, entries.workings, shown

    def of(self, node: Node, row: int | None = None) -> Formula:
        return self._of(node, row if node.scope else None)

    def figure(self, number: Number, row: int | None) -> NumberCells:
        return self._figure(number, row if number.scope else None)

    @memoize
    def _figure(self, number: Number, row: int | None) -> NumberCells:
        default = self.of(number.default, row) if number.default else NOT_AVAILABLE
        return NumberCells(self.entries, number, row, default)

    @memoize
    def _of(self, node: Node, row: int | None) -> Formula:
        match node:
            case OverRows():
                return self._over_rows(node)
            case Operation(op="*" | "/" | "same"):
                return self._product(node, row)
            case Operation(op="period"):
                return self.workings.span
            case Operation(op="year" | "previous" | "running_sum" | "undecayed" | "interpolate"):
                return self._over_time(node, row)
            case Operation() | Test():
                return _apply(node.op, [self.of(operand, row) for operand in node.operands])
            case Constant():
                return Literal(float(node.value))
            case Step():
                return self._step(node, row)
            case Number():
                return self.figure(node, row).value_in(node.unit)
            case InKind():
                return self.figure(node.number, row).value_in(node.unit)
            case Fact():
                return self._fact(node, row)
            case Cell():
                return self.entries.table_figure(node, row)
        return NOT_AVAILABLE

    def _step(self, step: Step, row: int | None) -> Formula:
        formula = self.of(step.formula, row)
        place = self._shown.get((step, row))
        label = f"{step.symbol} {step.label}" + ("" if row is None else f" [{row + 1}]")
        return self.workings.fill(place or self.workings.row(label), formula, styles.STEP)

    def _product(self, node: Operation, row: int | None) -> Formula:
        """A product's formula. As in the engine, 0 * unknown and 0 / 0 are both 0."""
        chain = factors(node)
        product = self.of(chain[0][1], row)
        for op, factor in chain[1:]:
            product = call(op, product, self.of(factor, row))
        can_fail = False
        for op, factor in reversed(chain):
            if can_fail and can_be_zero(op, factor):
                product = if_(self.of(factor, row).equals(0), 0, product)
            can_fail = can_fail or not isinstance(factor, Constant)
        return product

    def _over_rows(self, node: OverRows) -> Formula:
        rows, entries = rows_input(node), self.entries
        result = count = entries.count(rows)
        if node.op != "count":
            each = [
                if_(entries.is_present(rows, row), self.of(node.operands[0], row), "")
                for row in entries.rows_of(rows)
            ]
            cells = self.workings.stack(line_label(rows, None, _("term of a sum")), each)
            known = call("SUM" if node.op == "total" else "MIN", cells)
            result = if_(call("COUNTIF", cells, UNKNOWN) > 0, NOT_AVAILABLE, known)
        if rows.required or node.op == "least":
            result = if_(count.equals(0), NOT_AVAILABLE, result)
        return self.workings.add(line_label(rows, None, "Σ"), result)

    def _over_time(self, node: Operation, row: int | None) -> Formula:
        if node.op == "year":
            return self.workings.year_of_operation
        first, *others = node.operands
        if node.op == "interpolate":
            assert isinstance(first, InKind)
            return self.figure(first.number, row).interpolate(first.unit, self.of(others[0], row))
        assert isinstance(first, Step | Number)
        label, amount = f"Σ {first.label}", self.of(first, row)
        if node.op == "previous":
            return YearBefore(amount, self.of(others[0], row))
        if node.op == "running_sum":
            return self.workings.accumulate(label, Literal(0), 1, amount)
        rate, past = self.of(others[0], row), others[-1] if len(others) > 1 else None
        start = self.figure(past, row).undecayed(rate) if isinstance(past, Number) else Literal(0)
        return self.workings.accumulate(label, start, call("EXP", Literal(0) - rate), amount)

    def _fact(self, fact: Fact, row: int | None) -> Formula:
        subject, arguments = fact.subject, fact.arguments
        if isinstance(subject, Number):
            figure = self.figure(subject, row)
            if fact.kind == "given":
                return figure.given
            return (figure.is_in if fact.kind == "in_unit" else figure.picked_from)(arguments[0])
        if isinstance(subject, Rows):
            return self.entries.any_filled(subject)
        if fact.kind == "given":
            return is_filled(self.entries.box(subject, row))
        if fact.kind == "has":
            assert isinstance(subject, Lookup)
            return self.entries.text_of(subject, row, arguments[0]).equals(arguments[1])
        assert isinstance(subject, Choice)
        key = self.entries.key(subject, row)
        if fact.kind == "is_own_grid":
            return all_of(key.differs(UNKNOWN), key.equals(self.entries.setting(GRID_COUNTRY)))
        return if_(key.equals(UNKNOWN), NOT_AVAILABLE, any_of(*map(key.equals, arguments)))


def _apply(op: str, operands: list[Formula]) -> Formula:
    first, last = operands[0], operands[-1]
    match op:
        case "+" | "-":
            return call(op, first, last)
        case "negate":
            return Literal(0) - first
        case "**":
            return if_(last.equals(0), 1, call("POWER", first, last))
        case _ if op in FUNCTIONS:
            return call(FUNCTIONS[op].spreadsheet_name, *operands)
        case "max" | "min":
            return call(op.upper(), *(o if isinstance(o, Literal) else o + 0 for o in operands))
        case "<" | "<=" | ">" | ">=":
            # As in the engine, binary rounding must not tip a figure over its threshold.
            margin = ROUNDING if op in ("<=", ">") else -ROUNDING
            return call(op, first - last, 0 if last.is_(0) else call("ABS", last) * margin)
        case "and":
            return if_(first, last, False)
        case "or":
            return if_(first, True, last)
        case "not":
            return not_(first)
        case "when":
            return if_(first, operands[1], last)
    raise NotImplementedError(f"No spreadsheet formula for {op}")
