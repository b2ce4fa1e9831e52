"""The shapes of a number input's value: one figure, one a year, a past series, or a curve.

A shape owns its parsing, array form, cells, JSON Schema and display. The engine, the form, the
workbook and the reports ask the shape, and never test an input's class.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from itertools import groupby, zip_longest
from typing import Any, ClassVar, Literal, NamedTuple, TypeAlias

import numpy as np
from django.utils.translation import gettext_lazy as _

from methodologies.engine.core.header import Header
from methodologies.engine.core.limits import MAX_POINTS, MAX_YEARS
from methodologies.engine.core.numbers import format_exact, parse_number
from methodologies.engine.core.operations import Value
from methodologies.engine.core.text import InputError, Label, is_blank, lazy_format

ParseFigure: TypeAlias = Callable[[object], float]
"""Parses one figure and checks it against the input's limits. Raises InputError."""
Cells: TypeAlias = Mapping[str, list[Any]]
"""A list's cells as they are written, by the key of their axis."""
JsonSchema: TypeAlias = dict[str, Any]


class Axis(NamedTuple):
    """One line of cells in a form or a workbook. `cell_label` has a place for %(number)s."""

    key: str
    cell_label: Label
    heading: Label = ""


FIGURES = "at"
"""The key of the axis that holds the figures themselves."""


class Shape:
    """One figure. The other shapes are subclasses."""

    name: ClassVar[str] = "figure"
    record_kind: ClassVar[Literal["number", "series", "curve"]] = "number"
    axes: ClassVar[tuple[Axis, ...]] = ()
    """The figures come last. None where the value has a single cell."""
    follows_period: ClassVar[bool] = False
    """Whether it has exactly one figure for each year of the period."""
    may_be_empty: ClassVar[bool] = False
    """Whether a blank is an empty list, and so never missing."""
    unit_follows_branch: ClassVar[bool] = False
    """Whether the branch in use, and not the unit typed, decides its kind of unit."""

    @property
    def is_list(self) -> bool:
        return bool(self.axes)

    @property
    def is_paired(self) -> bool:
        """Whether each figure has a position beside it, such as an age."""
        return len(self.axes) > 1

    def parse(self, written: object, parse_figure: ParseFigure, header: Header) -> Any:
        """The value, from what a file holds. Raises InputError."""
        return parse_figure(written)

    def figures(self, value: Any) -> list[float]:
        """The figures of a parsed value, without their positions."""
        return [value]

    def to_array(self, value: Any) -> Value:
        return np.array(self.figures(value)) if self.is_list else float(value)

    def to_cells(self, written: object) -> Cells:
        """Lay out a list for editing. `written` may be anything that a draft holds."""
        return {FIGURES: _as_list(written)}

    def from_cells(self, cells: Cells, header: Header) -> list[Any]:
        """The reverse of `to_cells`."""
        return cells[FIGURES]

    def json_schemas(self, figure: JsonSchema) -> list[JsonSchema]:
        """The forms that a file may give, from the schema of one figure."""
        return [figure]

    def display(self, value: Any) -> str:
        """Every figure of a parsed value, in the active language."""
        return "; ".join(map(format_exact, self.figures(value)))


class ByYear(Shape):
    """One figure for each year of the period."""

    name = "years"
    axes = (Axis(FIGURES, _("Year %(number)s")),)
    follows_period = True

    def parse(self, written: object, parse_figure: ParseFigure, header: Header) -> list[float]:
        figures = _as_list(written)
        if len(figures) != header.years:
            message = _(
                "The number of yearly values (%(count)s) differs from the number of years "
                "(%(years)s). Give one value for each year, or a single value for all."
            )
            raise InputError(lazy_format(message, count=len(figures), years=header.years))
        return _parse_each(figures, parse_figure, _("Year %(place)s: %(problem)s"))

    def figures(self, value: list[float]) -> list[float]:
        return value

    def from_cells(self, cells: Cells, header: Header) -> list[Any]:
        return cells[FIGURES] + [""] * (header.years - len(cells[FIGURES]))

    def json_schemas(self, figure: JsonSchema) -> list[JsonSchema]:
        return [array_schema(figure, MAX_YEARS)]

    def display(self, value: list[float]) -> str:
        runs = []
        for figure, run in groupby(enumerate(value, 1), key=lambda each: each[1]):
            years = [year for year, _figure in run]
            text = _("Years %(first)s–%(last)s: %(figure)s")
            text = text if len(years) > 1 else _("Year %(first)s: %(figure)s")
            parts = {"first": years[0], "last": years[-1], "figure": format_exact(figure)}
            runs.append(text % parts)
        return "; ".join(runs)


class PastSeries(Shape):
    """Any number of figures for the years before the period."""

    name = record_kind = "series"
    axes = ByYear.axes
    may_be_empty = True

    def parse(self, written: object, parse_figure: ParseFigure, header: Header) -> list[float]:
        return _parse_each(_within_limit(_as_list(written)), parse_figure, _IN_FIGURE)

    def figures(self, value: list[float]) -> list[float]:
        return value

    def json_schemas(self, figure: JsonSchema) -> list[JsonSchema]:
        return [figure, array_schema(figure, MAX_POINTS)]


class AgeCurve(Shape):
    """Pairs of an age and a figure, sorted by age."""

    name = record_kind = "curve"
    axes = (
        Axis("age", _("Point %(number)s: age"), _("Age (years)")),
        Axis(FIGURES, _("Point %(number)s: figure")),
    )
    unit_follows_branch = True

    def parse(
        self, written: object, parse_figure: ParseFigure, header: Header
    ) -> list[list[float]]:
        if not isinstance(written, list) or not all(map(_is_pair, written)):
            message = _("Give pairs of an age and a figure, such as 5 and 40, then 10 and 95.")
            raise InputError(message)
        ages = [parse_number(age).value for age, _figure in _within_limit(written)]
        figures = _parse_each(self.figures(written), parse_figure, _IN_FIGURE)
        points = sorted([age, figure] for age, figure in zip(ages, figures, strict=True))
        if points[0] == [0, 0] and len(points) > 1:
            points = points[1:]
        if points[0][0] <= 0 or len(set(ages)) < len(ages):
            message = _("Each age must be above 0 and stand only once. Age 0 always counts as 0.")
            raise InputError(message)
        return points

    def figures(self, value: list[list[float]]) -> list[float]:
        return [figure for _age, figure in value]

    def to_cells(self, written: object) -> Cells:
        pairs = [each if _is_pair(each) else [None, each] for each in _as_list(written)]
        return {axis.key: [pair[place] for pair in pairs] for place, axis in enumerate(self.axes)}

    def from_cells(self, cells: Cells, header: Header) -> list[Any]:
        pairs = zip_longest(*(cells[axis.key] for axis in self.axes), fillvalue="")
        return [list(pair) for pair in pairs if not all(map(is_blank, pair))]

    def json_schemas(self, figure: JsonSchema) -> list[JsonSchema]:
        return [array_schema({**array_schema(figure, 2), "minItems": 2}, MAX_POINTS)]

    def display(self, value: list[list[float]]) -> str:
        point = _("Age %(age)s: %(figure)s")
        return "; ".join(
            point % {"age": format_exact(age), "figure": format_exact(figure)}
            for age, figure in value
        )


SINGLE, BY_YEAR, PAST_SERIES, AGE_CURVE = Shape(), ByYear(), PastSeries(), AgeCurve()


def recorded_shape(input_record: Mapping[str, Any]) -> Shape:
    """The shape of an input's `value` in a stored record."""
    if not isinstance(input_record["value"], list):
        return SINGLE
    lists = (BY_YEAR, PAST_SERIES, AGE_CURVE)
    return next(shape for shape in lists if shape.record_kind == input_record["kind"])


def array_schema(items: JsonSchema, most: int) -> JsonSchema:
    return {"type": "array", "items": items, "maxItems": most}


_IN_FIGURE: Label = _("Figure %(place)s: %(problem)s")


def _as_list(written: object) -> list[Any]:
    return written if isinstance(written, list) else [written]


def _is_pair(written: object) -> bool:
    return isinstance(written, list) and len(written) == 2


def _within_limit(written: list[Any]) -> list[Any]:
    if len(written) > MAX_POINTS:
        message = _("There are %(count)s figures; at most %(limit)s can be given.")
        raise InputError(lazy_format(message, count=len(written), limit=MAX_POINTS))
    return written


def _parse_each(written: list[Any], parse_figure: ParseFigure, message: Label) -> list[float]:
    figures = []
    for place, each in enumerate(written, 1):
        try:
            figures.append(parse_figure(None if is_blank(each) else each))
        except InputError as error:
            raise InputError(lazy_format(message, place=place, problem=error.message)) from None
    return figures
