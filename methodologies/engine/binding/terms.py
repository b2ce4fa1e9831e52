"""Terms: a sheet's expressions bound to one calculation.

Rows are expanded, branches are selected, and every term has its value.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from methodologies.engine.binding.entries import Entry
from methodologies.engine.core.operations import UNKNOWN, Value, apply, is_zero
from methodologies.engine.core.tables import TableFigure
from methodologies.engine.declaration.expressions import Constant, Node, Operation, Step, Test


class Term:
    value: Value = UNKNOWN
    operands: tuple[Term, ...] = ()
    needs: tuple[Entry, ...] = ()
    """The entries that it requires."""
    offers: tuple[Entry, ...] = ()
    """The entries that it reads, but that may stay blank."""
    awaits: tuple[Entry, ...] = ()
    """The entries in `offers` that become required whichever option its blank choice takes."""
    settled = False
    """Whether it depends on choices alone, and on no number."""

    def live(self) -> tuple[Term, ...]:
        """The operands that affect the value: no factors of a zero, and no branch not taken."""
        return self.operands

    def formula_terms(self) -> Iterator[Term]:
        """The live terms of one formula, without looking into the inputs and steps it names."""
        yield self
        if not isinstance(self, InputTerm | StepTerm):
            for operand in self.live():
                yield from operand.formula_terms()

    def walk(self, seen: set[Term] | None = None) -> Iterator[Term]:
        """Yield each live term once, dependencies first."""
        seen = set() if seen is None else seen
        pending: list[tuple[Term, bool]] = [(self, False)]
        while pending:
            term, expanded = pending.pop()
            if expanded:
                yield term
            elif term not in seen:
                seen.add(term)
                pending.append((term, True))
                pending += [(operand, False) for operand in reversed(term.live())]


class ConstantTerm(Term):
    def __init__(self, value: Value, constant: Constant | None = None) -> None:
        self.value, self.constant = value, constant


class FactTerm(Term):
    """A fact about an entry, or the number of its rows."""

    settled = True

    def __init__(self, value: float, entry: Entry, declared: Node, *, needed: bool) -> None:
        self.value, self.declared = value, declared
        self.needs, self.offers = ((entry,), ()) if needed else ((), (entry,))


class MissingTerm(Term):
    """A missing value: a blank in a table, or a branch without a default."""

    def __init__(self, needs: tuple[Entry, ...] = (), setting: str = "") -> None:
        self.needs, self.setting = needs, setting


class WrongUnitTerm(Term):
    """An entry whose unit has another dimension than the `unit` that its branch needs."""

    def __init__(self, entry: Entry, unit: str) -> None:
        self.entry, self.unit, self.offers = entry, unit, (entry,)


class TableTerm(Term):
    """A table's figure, times `scale` to bring it to the unit of the equation."""

    def __init__(
        self, figure: TableFigure, scale: float, unit: str, needs: tuple[Entry, ...] = ()
    ) -> None:
        self.figure, self.scale, self.unit, self.needs = figure, scale, unit, needs
        self.value = UNKNOWN if figure.value is None else figure.value * scale


class InputTerm(Term):
    """A numeric input's value: typed, or from its one operand, a pick or the default."""

    def __init__(self, entry: Entry, value: Value, supplier: Term | None = None) -> None:
        self.entry, self.value = entry, value
        self.needs = (entry,)
        self.operands = (supplier,) if supplier else ()


class StepTerm(Term):
    """A bound step. `row` is its row's index if the step is calculated per row."""

    def __init__(self, step: Step, row: int | None, formula: Term) -> None:
        self.step, self.row, self.formula = step, row, formula
        self.operands, self.value = (formula,), formula.value


class BranchTerm(Term):
    """The branch that a choice selected; None while the choice is blank."""

    def __init__(self, predicate: Term, branch: Term | None) -> None:
        self.predicate, self.branch = predicate, branch
        self.operands = (predicate, branch) if branch else (predicate,)
        self.value = branch.value if branch else UNKNOWN


class OperationTerm(Term):
    def __init__(self, declared: Operation | Test, operands: tuple[Term, ...], years: int) -> None:
        self.declared, self.op, self.operands = declared, declared.op, operands
        self.value = apply(self.op, [operand.value for operand in operands], years)

    @property
    def vanishes(self) -> bool:
        return self.op in ("*", "/") and is_zero(self.operands[0].value)

    def live(self) -> tuple[Term, ...]:
        if self.vanishes:
            return self.operands[:1]
        if self.op == "when":
            holds, then, otherwise = self.operands
            if is_zero(holds.value):
                return holds, otherwise
            if np.all(holds.value == 1):
                return holds, then
        return self.operands
