"""The ratios by which an expert checks a result, such as g CO2 per passenger-km."""

from __future__ import annotations

from dataclasses import dataclass

from methodologies.engine.core import units
from methodologies.engine.core.text import Label
from methodologies.engine.declaration.expressions import Expression, Node, Predicate, SheetError


@dataclass(frozen=True)
class Published:
    """A published range of a ratio, in the ratio's unit. `citation` also says what it covers."""

    low: float
    high: float
    citation: Label
    unverified: bool = False

    def __post_init__(self) -> None:
        if not self.low < self.high:
            raise SheetError(f"A published range runs upwards, unlike {self.low} to {self.high}")


@dataclass(frozen=True, eq=False)
class Ratio:
    """The period's mean of `of` (by default the reduction) divided by that of `per`.

    A ratio never makes an input required. It is left out where `only` does not hold, where either
    side is 0, or where it reads a blank input or one of a branch that was not chosen. Of several
    ratios with one key, the first that can be calculated is used. The key matches the ratio with
    that of other calculations, so it must keep its meaning and its unit.
    """

    key: str
    unit: str
    label: Label
    per: Expression
    of: Expression | None = None
    only: Predicate | None = None
    published: Published | None = None

    @property
    def roots(self) -> list[Node]:
        return [node for node in (self.of, self.per, self.only) if node is not None]

    def scale(self, reduction: Expression) -> float:
        """The factor from the quotient to `unit`. Raises UnitError if the units do not balance."""
        quotient = (self.of or reduction) / self.per
        if quotient.measure is None:
            raise SheetError(f"Ratio {self.key}: both sides need a unit")
        try:
            return units.ratio(quotient.measure, units.measure(self.unit))
        except units.UnitError as error:
            raise units.UnitError(f"Ratio {self.key}: {error}") from None
