"""The numeric inputs."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, ClassVar, TypeAlias, TypedDict, Unpack

from django.utils.translation import gettext_lazy as _

from methodologies.engine.core import units
from methodologies.engine.core.limits import MAX_YEARS
from methodologies.engine.core.tables import Editions, Row, Table
from methodologies.engine.core.text import Label, is_blank
from methodologies.engine.declaration.expressions import (
    Constant,
    Expression,
    Operand,
    Operation,
    Predicate,
    SheetError,
)
from methodologies.engine.declaration.inputs import Fact, Fits, Lookup, NumericInput, Text
from methodologies.engine.declaration.shapes import (
    AGE_CURVE,
    BY_YEAR,
    PAST_SERIES,
    SINGLE,
    Shape,
)
from methodologies.engine.declaration.sources import (
    PLANNED_THEN_MEASURED,
    PROJECT_NATIONAL_INTERNATIONAL,
    Sources,
)
from methodologies.engine.declaration.trends import TRENDS

Range: TypeAlias = tuple[float, float]


@dataclass(frozen=True)
class Pick:
    """A column from which the user may pick a figure, with its range and citation."""

    table: Table
    column: str
    only: Mapping[str, Sequence[str]] = field(default_factory=dict)
    fits: Fits = field(default_factory=dict)

    def rows(self, editions: Editions) -> list[Row]:
        """The rows that have a figure or at least a range."""
        column = self.table.figure(self.column)
        names = [name for name in (column.name, column.lower) if name]
        rows = editions[self.table.key].among(self.only)
        return [row for row in rows if any(row[name] is not None for name in names)]


class Options(TypedDict, total=False):
    hint: Label
    default: Operand | None
    """A bare number is a convention, in the input's unit. Cite a published figure."""
    sources: Sources
    picks: Sequence[Pick]
    positive: bool
    maximum: float
    by_year: bool
    """Whether it may differ by year. True unless stated for a unit that ends in /yr."""
    other_kinds: Mapping[str, Range]
    """Units of another dimension that it may be given in, each with its typical range."""
    own_unit: Text | Lookup
    """The input that supplies the placeholder `unit` in its unit: a text, or a lookup whose row has
    a `unit` column.
    """
    form_unit: str
    """The unit that the form starts with, where that is not the calculation file's."""
    prominent: bool
    """Whether a study usually gives it, so that the form shows it although it has a default."""
    method_constant: bool
    """Whether the method fixes its default. Left so, it is no driver and no last resort."""
    weighed: units.Moisture
    """Whether its mass is wet or dry, if the unit does not say. The opposite unit is refused."""
    words: Label
    """What studies call it, separated by commas. One with a leading - counts against a figure.
    Suggestions look for both languages' words, or else for those of the label.
    """


class Number(NumericInput):
    """A non-negative number. A value outside `typical`, in its own unit, draws a warning."""

    usual_sources: ClassVar[Sources] = PROJECT_NATIONAL_INTERNATIONAL
    zero_is_usual: ClassVar[bool] = False
    whole: ClassVar[bool] = False
    shape: ClassVar[Shape] = SINGLE
    """The shape of a blank input. One that may vary by year has more: see `shapes`."""

    def __init__(
        self,
        key: str,
        symbol: str,
        unit: str,
        label: Label,
        *,
        typical: Range,
        **options: Unpack[Options],
    ) -> None:
        super().__init__(key, label, options.get("hint", ""))
        self.symbol, self.unit = symbol, unit
        self.measure = units.working_measure(unit)
        self.typical = {unit: typical, **options.get("other_kinds", {})}
        self.sources = options.get("sources", self.usual_sources)
        self.picks = tuple(options.get("picks", ()))
        self.positive = options.get("positive", False)
        self.maximum = options.get("maximum", 100 if unit == units.PERCENT else None)
        self.by_year = options.get("by_year", unit.endswith("/yr") and unit != "1/yr")
        self.own_unit = options.get("own_unit")
        self.form_unit = options.get("form_unit")
        self.prominent = options.get("prominent", False)
        self.method_constant = options.get("method_constant", False)
        self.weighed = options.get("weighed") or units.moisture(unit)
        self.words = options.get("words", "")
        default = options.get("default")
        if isinstance(default, int | float):
            default = Constant(default, unit)
        self.default = None if default is None else default.to(unit)
        self.operands = tuple(node for node in (self.default, self.own_unit) if node is not None)
        if self.method_constant and self.default is None:
            raise SheetError(f"{key} is a constant of the method, so it needs a default")
        for pick in self.picks:
            if units.factor(pick.table.figure(pick.column).unit, unit) is None:
                raise SheetError(f"{pick.table.key}.{pick.column} cannot supply {key} in {unit}")

    @property
    def is_usually_typed(self) -> bool:
        return self.default is None

    @property
    def fits_a_cell(self) -> bool:
        return not self.shape.is_list

    @property
    def shapes(self) -> tuple[Shape, ...]:
        """Every shape that it accepts."""
        varies = self.by_year and self.shape is SINGLE
        return (SINGLE, BY_YEAR, *TRENDS.values()) if varies else (self.shape,)

    def shape_in(self, parts: Mapping[str, Any]) -> Shape:
        """The shape in which a figure's object is written, whether or not it is accepted."""
        for key, shape in TRENDS.items():
            if not is_blank(marker := parts.get(key)) and marker not in ({}, []):
                return shape
        return self.shape_of(parts.get("value"))

    def shape_of(self, written: object) -> Shape:
        """The shape of what stands under `value`, whether or not it is accepted."""
        return BY_YEAR if self.shape is SINGLE and isinstance(written, list) else self.shape

    def given_in(self, unit: str) -> Predicate:
        """A predicate: whether the typed unit has the same dimension as `unit`."""
        return Fact("in_unit", self, self._kind(unit))

    def as_(self, unit: str) -> Expression:
        """The figure in `unit`, for a branch in which it was typed in one of its `other_kinds`."""
        return InKind(self, self._kind(unit))

    def picked_from(self, table: Table) -> Predicate:
        return Fact("picked_from", self, table.key)

    def _kind(self, unit: str) -> str:
        if unit not in self.typical:
            raise SheetError(f"{self.key} is never given in {unit}")
        return unit


class InKind(Expression):
    def __init__(self, number: Number, unit: str) -> None:
        self.number, self.unit = number, unit
        self.operands = (number,)
        self.measure = units.working_measure(unit)


class Amount(Number):
    """An activity amount: planned at appraisal, measured after completion."""

    usual_sources = PLANNED_THEN_MEASURED
    zero_is_usual = True


class Factor(Number):
    """A property of a fuel, a machine or a place."""


class Years(Number):
    """A whole number of years; at least 1."""

    usual_sources = PLANNED_THEN_MEASURED
    whole = True

    def __init__(
        self, key: str, symbol: str, label: Label, *, typical: Range, **options: Unpack[Options]
    ) -> None:
        options.setdefault("positive", True)
        super().__init__(key, symbol, "yr", label, typical=typical, **options)


class YearOfPeriod(Years):
    """A year of the period, counted from 1 or given as a calendar year."""

    def __init__(self, key: str, symbol: str, label: Label) -> None:
        hint = _("A calendar year, or counted from the start: 1 is the first year of the period.")
        super().__init__(
            key, symbol, label, typical=(1, 50), default=1, maximum=MAX_YEARS, hint=hint
        )


class Share(Number):
    """A part of a whole, typed in % and used as a fraction."""

    zero_is_usual = True

    def __init__(
        self, key: str, symbol: str, label: Label, *, typical: Range, **options: Unpack[Options]
    ) -> None:
        super().__init__(key, symbol, units.PERCENT, label, typical=typical, **options)


class Efficiency(Share):
    """A share that cannot be 0."""

    zero_is_usual = False

    def __init__(
        self, key: str, symbol: str, label: Label, *, typical: Range, **options: Unpack[Options]
    ) -> None:
        options.setdefault("positive", True)
        super().__init__(key, symbol, label, typical=typical, **options)


class Series(Amount):
    """A list of figures of any length, or none, such as the waste of each past year."""

    shape = PAST_SERIES


class Curve(Number):
    """Pairs of age and figure, interpolated linearly from 0 at age 0 and level after the last.

    The branch in use decides which of its kinds of unit applies.
    """

    shape = AGE_CURVE

    zero_is_usual = True

    def at(self, age: Expression, unit: str = "") -> Expression:
        points = self.as_(unit or self.unit)
        return Operation("interpolate", (points, age.to("yr")), points.measure)
