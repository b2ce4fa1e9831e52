"""The change in a reduction when it is recalculated with other editions of the tables."""

from dataclasses import dataclass
from math import inf, isclose

from methodologies.calculation import calculate
from methodologies.engine.core.tables import Editions
from methodologies.engine.core.text import Label
from methodologies.engine.schema import Document
from methodologies.factors.display import shown_percent
from methodologies.presentation.bars import signed
from methodologies.presentation.results import tonnes


@dataclass(frozen=True)
class ResultDelta:
    """Mean headline results in t CO2e/yr; None where there is no result."""

    before: float | None
    after: float | None
    obstacle: Label = ""  # why there is no result after

    @property
    def moves(self) -> bool:
        if self.before is None or self.after is None:
            return self.before != self.after
        return not isclose(self.before, self.after, rel_tol=1e-12, abs_tol=1e-9)

    @property
    def shown_before(self) -> str:
        return _shown(self.before)

    @property
    def shown_after(self) -> str:
        return _shown(self.after)

    @property
    def size(self) -> float:
        """The absolute change, for sorting. Infinite if either result is missing."""
        return inf if self.before is None or self.after is None else abs(self.after - self.before)

    @property
    def shown_change(self) -> str:
        if self.before is None or self.after is None:
            return _shown(None)
        return signed(self.after - self.before if self.moves else 0)

    @property
    def shown_percent(self) -> str:
        if not self.before or self.after is None or not self.moves:
            return ""
        return shown_percent((self.after - self.before) / abs(self.before))


def _shown(reduction: float | None) -> str:
    return "\u2013" if reduction is None else tonnes(reduction)


def result_delta(before: float | None, document: Document, editions: Editions) -> ResultDelta:
    outcome = calculate(document, editions)
    if outcome.result is None:
        return ResultDelta(before, None, outcome.errors[0].message)
    return ResultDelta(before, outcome.headline)
