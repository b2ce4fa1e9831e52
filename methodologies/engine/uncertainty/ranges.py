"""Finds the figures of a calculation that have a range, and draws from each."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from methodologies.engine.binding.entries import Entry
from methodologies.engine.binding.terms import InputTerm, TableTerm, Term
from methodologies.engine.calculating.provenance import citations
from methodologies.engine.core import units
from methodologies.engine.core.numbers import format_number
from methodologies.engine.core.operations import Value, is_zero
from methodologies.engine.core.tables import TableFigure
from methodologies.engine.core.text import Label, lazy_format, quantity
from methodologies.engine.outcome import Outcome

Z_95 = 1.959963984540054


@dataclass(eq=False)
class Ranged:
    """One uncertain quantity.

    Each term that it feeds is its draw times that term's multiplier, so all its uses move together.
    """

    basis: Literal["table", "user"]
    centre: float
    lower: float
    upper: float
    shown: Label
    ceiling: float = np.inf
    entries: list[Entry] = field(default_factory=list)
    feeds: dict[Term, Value] = field(default_factory=dict)

    @property
    def reachable_limits(self) -> tuple[float, float]:
        """The limits to evaluate. A lower limit of 0 is raised slightly, as it may be a divisor."""
        return self.lower or self.centre * 1e-9, min(self.upper, max(self.ceiling, self.centre))

    def at(self, value: float) -> dict[Term, Value]:
        return {term: value * times for term, times in self.feeds.items()}

    def changes(self, draws: NDArray[np.float64]) -> dict[Term, Value]:
        return {term: draws[:, np.newaxis] * times for term, times in self.feeds.items()}

    def draw(self, generator: np.random.Generator, count: int) -> NDArray[np.float64]:
        """Two half normals with the figure as their median and the limits at 2.5% and 97.5%.

        A draw below 0 or above the ceiling is drawn again, evenly between the figure and that
        bound. It stays on its side, so that the figure stays the median.
        """
        below = max(self.centre - self.lower, 0) / Z_95
        above = max(self.upper - self.centre, 0) / Z_95
        z = generator.standard_normal(count)
        draws = self.centre + z * (below if below == above else np.where(z < 0, below, above))
        bounded = draws.clip(0, max(self.ceiling, self.centre))
        if len(outside := np.flatnonzero(bounded != draws)):
            room = bounded[outside] - self.centre
            draws[outside] = self.centre + room * generator.random(len(outside))
        return draws


def find_ranges(outcome: Outcome) -> tuple[list[Ranged], list[Entry]]:
    """The quantities with a range, and the inputs that count in the reduction but have none."""
    ranged: dict[object, Ranged] = {}
    unranged = []
    for figure in outcome.headline_term.walk():
        if not isinstance(figure, InputTerm) or figure.entry.number.whole:
            continue
        entry = figure.entry
        if entry.uncertainty is not None:
            if entry.uncertainty:
                ranged[entry] = _from_user(figure, entry.uncertainty)
        elif feeds := _table_feeds(figure):
            for published, term, times in feeds:
                shared = ranged.setdefault(
                    _identity(published, term), _from_table(published, term, times)
                )
                shared.feeds[term] = times
                shared.entries.append(entry)
                if np.all(term.value == figure.value):
                    shared.ceiling = min(shared.ceiling, _maximum(entry) / times)
        elif not is_zero(figure.value) and is_evidence(figure):
            unranged.append(entry)
    return list(ranged.values()), unranged


def has_range(figure: InputTerm) -> bool:
    """Whether the figure has a typed ± or published limits. ±0 counts: it means exact."""
    return figure.entry.uncertainty is not None or bool(_table_feeds(figure))


def is_evidence(figure: InputTerm) -> bool:
    """Whether the figure was entered or is cited, rather than a convention or a derived default."""
    return figure.entry.given or bool(citations(figure.operands[0]))


def most_times(figure: InputTerm) -> float:
    """The greatest multiple of the figure that its input accepts, in every year."""
    largest = float(np.max(figure.value, initial=0))
    return _maximum(figure.entry) / largest if largest else np.inf


def _maximum(entry: Entry) -> float:
    maximum = entry.number.maximum
    return np.inf if maximum is None else maximum * units.working_scale(entry.kind)


def _from_user(figure: InputTerm, percent: float) -> Ranged:
    """The user's ±, as a multiplier that is the same in every year."""
    return Ranged(
        "user",
        centre=1,
        lower=1 - percent / 100,
        upper=1 + percent / 100,
        shown=f"±{format_number(percent)}%",
        ceiling=most_times(figure),
        entries=[figure.entry],
        feeds={figure: figure.value},
    )


def _table_feeds(figure: InputTerm) -> list[tuple[TableFigure, Term, float]]:
    """The table figures with a range behind an input, each with its term and scale."""
    entry, chosen = figure.entry, figure.entry.table_row
    if entry.typed:
        # A figure typed for a row that gives a range only takes that range, if it lies within it.
        if chosen is None or chosen.value is not None or not chosen.limits:
            return []
        times = (units.factor(chosen.column.unit, entry.kind) or 1) * units.working_scale(
            entry.kind
        )
        lower, upper = chosen.limits
        within = isinstance(figure.value, float) and lower <= figure.value / times <= upper
        return [(chosen, figure, times)] if within else []
    return [
        (term.figure, term, term.scale)
        for supplier in figure.operands
        for term in supplier.formula_terms()
        # A default that is itself a limit is a deliberate, cautious figure.
        if isinstance(term, TableTerm) and term.figure.limits and not term.figure.is_limit
    ]


def _identity(figure: TableFigure, term: Term) -> object:
    return (figure.address, figure.name) if isinstance(term, TableTerm) else term


def _from_table(figure: TableFigure, term: Term, times: float) -> Ranged:
    assert figure.limits
    lower, upper = figure.limits
    shown = lazy_format(
        "%(low)s – %(high)s",
        low=format_number(lower),
        high=quantity(format_number(upper), figure.column.unit),
    )
    centre = float(term.value) / times if figure.value is None else figure.value
    return Ranged("table", centre, lower, upper, shown, figure.column.maximum or np.inf)
