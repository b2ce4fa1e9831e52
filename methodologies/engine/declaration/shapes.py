"""The shapes of a number input's value: one figure, one a year, a curve, and so on.

A shape owns its parsing, array form, cells, wording, JSON Schema and display. The engine, the form
and the reports ask the shape. Only its spreadsheet formulas are elsewhere, in `workbook/model/`.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from itertools import groupby, zip_longest
from typing import Any, ClassVar, Literal, NamedTuple, TypeAlias

import numpy as np
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from methodologies.engine.core.header import (
    Header,
)
from methodologies.engine.core.limits import MAX_POINTS, MAX_YEARS
from methodologies.engine.core.numbers import (
    format_exact,
    format_typed,
    parse_number,
)
from methodologies.engine.core.operations import Value
from methodologies.engine.core.sums import Sum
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
    line_label: Label = ""
    """Of a line of positions in a workbook, if `heading` does not say enough."""
    control: str = ""
    """Its name in the form, if that is not `key`."""
    holds_years: bool = False
    """Whether its numbers are calendar years, which take no digit grouping."""

    @property
    def name(self) -> str:
        return self.control or self.key


class Parameter(NamedTuple):
    """A box beside a single figure, with the words before and after it."""

    key: str
    label: Label
    before: Label
    after: Label


class ShapeButton(NamedTuple):
    """The form's button that changes a yearly figure to a shape."""

    verb: str
    stored: str
    """What the form's values then hold."""
    text: Label
    title: Label


FIGURES = "at"
"""The key of the axis that holds the figures themselves."""
_BOXES_AT_A_TIME = 5


class Shape:
    """One figure. The other shapes are subclasses."""

    name: ClassVar[str] = "figure"
    keys: ClassVar[tuple[str, ...]] = ("value",)
    """The keys of a figure's object that hold its value."""
    record_kind: ClassVar[Literal["number", "series", "curve"]] = "number"
    """Names the shape in stored records, so a new list needs one of its own."""
    axes: ClassVar[tuple[Axis, ...]] = ()
    """The figures come last. None where the value has a single cell."""
    parameters: ClassVar[tuple[Parameter, ...]] = ()
    heading: ClassVar[Label] = ""
    """What the positions of its figures are called in a printed table."""
    hint: ClassVar[Label] = ""
    paste_hint: ClassVar[Label] = _(
        "Paste one column of figures. A column of years may stand before it."
    )
    button: ClassVar[ShapeButton] = ShapeButton(
        "one-figure", "", pgettext_lazy("shape", "One figure"), _("Use one figure for all years")
    )
    follows_period: ClassVar[bool] = False
    """Whether it has exactly one figure for each year of the period."""
    is_trend: ClassVar[bool] = False
    """Whether the yearly figures are calculated from it, rather than typed."""
    may_be_empty: ClassVar[bool] = False
    """Whether a blank is an empty list, and so never missing."""
    unit_follows_branch: ClassVar[bool] = False
    """Whether the branch in use, and not the unit typed, decides its kind of unit."""
    excluded_keys: ClassVar[tuple[str, ...]] = ()
    """The keys that must be blank beside it. `excluded_message` says so."""
    excluded_message: ClassVar[Label] = ""

    def __init__(self) -> None:
        if self.is_list and not self.is_trend:
            _RECORDED_LISTS.setdefault(self.record_kind, self)

    @property
    def is_list(self) -> bool:
        return bool(self.axes)

    @property
    def is_paired(self) -> bool:
        """Whether each figure has a position beside it, such as an age."""
        return len(self.axes) > 1

    def take(self, parts: Mapping[str, Any]) -> object:
        """What a figure's object holds for this shape, in the form that `parse` takes."""
        return parts.get("value")

    def put(self, written: Any) -> dict[str, Any]:
        """The reverse of `take`: the keys of a figure's object."""
        return {"value": written}

    def parse(self, written: object, parse_figure: ParseFigure, header: Header) -> Any:
        """The value, from what a file holds. Raises InputError."""
        return parse_figure(written)

    def figures(self, value: Any) -> list[float]:
        """The figures of a parsed value, without their positions."""
        return value if self.is_list else [value]

    def map_figures(self, written: Any, change: Callable[[object], object]) -> Any:
        """What `take` gives, with each figure changed. `written` may be anything a file holds."""
        return [change(each) for each in written] if isinstance(written, list) else change(written)

    def figure_name(self, value: Any, place: int, header: Header) -> Label:
        """The name in a message of a list's figure at `place`, counted from 0."""
        return header.year_name(place + 1) if self.follows_period else _figure_name(place + 1)

    def doubt(self, value: Any, header: Header) -> Label | None:
        """A warning about a parsed value that has to do with its shape."""
        return None

    def positions(self, value: Any, first_year: int | None) -> Sequence[float]:
        """What heads each figure of a list in a printed table."""
        return range(1, len(value) + 1)

    def period(self, value: Any, header: Header) -> Label:
        """The years that a list covers, where its cells do not say."""
        return ""

    def expand(self, value: Any, header: Header) -> Any:
        """The value as a record holds it: plain numbers, and a trend as its yearly figures."""
        return _map(float, value)

    def to_array(self, value: Any, header: Header) -> Value:
        """The value as equations read it. A yearly one runs from the opening."""
        if self.is_trend:
            return np.array(self.expand(value, header.from_opening()))
        return np.array(self.figures(value)) if self.is_list else float(value)

    def to_file(self, value: Any) -> dict[str, Any]:
        """The keys of a figure's object for a parsed value. A sum stays a sum."""
        return self.put(_map(lambda each: each.text if isinstance(each, Sum) else each, value))

    def to_cells(self, written: object) -> Cells:
        """Lay out a list for editing. `written` may be anything that a draft holds."""
        return {FIGURES: _as_list(written)}

    def from_cells(self, cells: Cells, header: Header) -> Any:
        """The reverse of `to_cells`."""
        return cells[FIGURES]

    def box_count(self, filled: int) -> int:
        """How many boxes the form offers for a list that does not follow the period."""
        return (filled // _BOXES_AT_A_TIME + 1) * _BOXES_AT_A_TIME

    def json_schemas(self, figure: JsonSchema) -> list[JsonSchema]:
        """The forms that a file may give, from the schema of one figure."""
        return [figure]

    def display(self, value: Any, first_year: int | None = None) -> str:
        """Every figure of a parsed value, in the active language."""
        return "; ".join(map(format_typed, self.figures(value)))


class ByYear(Shape):
    """One figure for each year of the period."""

    name = "years"
    axes = (Axis(FIGURES, _("Year %(number)s")),)
    heading = pgettext_lazy("report", "Year")
    button = ShapeButton(
        "by-year", "true", pgettext_lazy("shape", "Year by year"), _("A figure for each year")
    )
    follows_period = True

    def parse(self, written: object, parse_figure: ParseFigure, header: Header) -> list[float]:
        figures = _as_list(written)
        if len(figures) != header.years:
            message = _(
                "The number of yearly values (%(count)s) differs from the number of years "
                "(%(years)s). Give one value for each year, or a single value for all."
            )
            raise InputError(lazy_format(message, count=len(figures), years=header.years))
        return parse_each(figures, parse_figure, header.year_name)

    def to_array(self, value: list[float], header: Header) -> Value:
        return np.array(value[:1] * header.earlier_years + value)

    def positions(self, value: list[float], first_year: int | None) -> Sequence[float]:
        return [(first_year or 1) + place for place in range(len(value))]

    def from_cells(self, cells: Cells, header: Header) -> list[Any]:
        return cells[FIGURES] + [""] * (header.years - len(cells[FIGURES]))

    def json_schemas(self, figure: JsonSchema) -> list[JsonSchema]:
        return [array_schema(figure, MAX_YEARS)]

    def display(self, value: list[float], first_year: int | None = None) -> str:
        header, runs = Header(first_year=first_year), []
        for _text, run in groupby(enumerate(value, 1), key=lambda each: format_typed(each[1])):
            (first, figure), *rest = run
            runs.append(named(header.years_name(first, first + len(rest)), figure))
        return "; ".join(runs)


class PastSeries(Shape):
    """Any number of figures for the years before the period."""

    name = record_kind = "series"
    axes = ByYear.axes
    heading = _("Years before the period")
    may_be_empty = True

    def parse(self, written: object, parse_figure: ParseFigure, header: Header) -> list[float]:
        return parse_each(within_limit(_as_list(written)), parse_figure, _figure_name)

    def positions(self, value: list[float], first_year: int | None) -> Sequence[float]:
        return range((first_year or 0) - len(value), first_year or 0)

    def period(self, value: list[float], header: Header) -> Label:
        return header.from_opening().years_name(1 - len(value), 0) if header.first_year else ""

    def json_schemas(self, figure: JsonSchema) -> list[JsonSchema]:
        return [figure, array_schema(figure, MAX_POINTS)]


class Pairs(Shape):
    """Base class for a list of [position, figure] pairs."""

    def figures(self, value: list[list[float]]) -> list[float]:
        return [figure for _position, figure in value]

    def map_figures(self, written: Any, change: Callable[[object], object]) -> Any:
        if not isinstance(written, list):
            return written
        return [[each[0], change(each[1])] if is_pair(each) else each for each in written]

    def positions(self, value: list[list[float]], first_year: int | None) -> Sequence[float]:
        return [float(position) for position, _figure in value]

    def to_cells(self, written: object) -> Cells:
        pairs = [each if is_pair(each) else [None, each] for each in _as_list(written)]
        return {axis.key: [pair[place] for pair in pairs] for place, axis in enumerate(self.axes)}

    def from_cells(self, cells: Cells, header: Header) -> list[Any]:
        pairs = zip_longest(*(cells[axis.key] for axis in self.axes), fillvalue="")
        return [list(pair) for pair in pairs if not all(map(is_blank, pair))]


class AgeCurve(Pairs):
    """Pairs of an age and a figure, sorted by age."""

    name = record_kind = "curve"
    heading = _("Age (years)")
    axes = (
        Axis("age", _("Point %(number)s: age"), heading, _("Age of each figure above, in years")),
        Axis(FIGURES, _("Point %(number)s: figure")),
    )
    paste_hint = _("Paste two columns: the ages, then the figures.")
    unit_follows_branch = True

    def parse(
        self, written: object, parse_figure: ParseFigure, header: Header
    ) -> list[list[float]]:
        if not isinstance(written, list) or not all(map(is_pair, written)):
            message = _("Give pairs of an age and a figure, such as 5 and 40, then 10 and 95.")
            raise InputError(message)
        ages = [parse_number(age).value for age, _figure in within_limit(written)]
        figures = parse_each(self.figures(written), parse_figure, _figure_name)
        points = sorted([age, figure] for age, figure in zip(ages, figures, strict=True))
        if points[0] == [0, 0] and len(points) > 1:
            points = points[1:]
        if points[0][0] <= 0 or len(set(ages)) < len(ages):
            message = _("Each age must be above 0 and stand only once. Age 0 always counts as 0.")
            raise InputError(message)
        return points

    def json_schemas(self, figure: JsonSchema) -> list[JsonSchema]:
        return [array_schema({**array_schema(figure, 2), "minItems": 2}, MAX_POINTS)]

    def display(self, value: list[list[float]], first_year: int | None = None) -> str:
        point = _("Age %(age)s: %(figure)s")
        return "; ".join(
            point % {"age": format_exact(age), "figure": format_typed(figure)}
            for age, figure in value
        )


_RECORDED_LISTS: dict[str, Shape] = {}
SINGLE, BY_YEAR, PAST_SERIES, AGE_CURVE = Shape(), ByYear(), PastSeries(), AgeCurve()


def recorded_shape(input_record: Mapping[str, Any]) -> Shape:
    """The shape of an input's `value` in a stored record, where that is a list."""
    return _RECORDED_LISTS[input_record["kind"]]


def array_schema(items: JsonSchema, most: int) -> JsonSchema:
    return {"type": "array", "items": items, "maxItems": most}


def _as_list(written: object) -> list[Any]:
    return written if isinstance(written, list) else [written]


def is_pair(written: object) -> bool:
    return isinstance(written, list) and len(written) == 2


def within_limit(written: list[Any]) -> list[Any]:
    if len(written) > MAX_POINTS:
        message = _("There are %(count)s figures; at most %(limit)s can be given.")
        raise InputError(lazy_format(message, count=len(written), limit=MAX_POINTS))
    return written


def parse_each(
    written: list[Any], parse_figure: ParseFigure, name: Callable[[int], Label]
) -> list[float]:
    """`name` names a figure by its place, counted from 1, for an error."""
    figures = []
    for place, each in enumerate(written, 1):
        try:
            figures.append(parse_figure(None if is_blank(each) else each))
        except InputError as error:
            raise InputError(in_place(name(place), error)) from None
    return figures


def _figure_name(place: int) -> Label:
    return lazy_format(_("Figure %(place)s"), place=place)


def in_place(name: Label, error: InputError) -> Label:
    return lazy_format(_("%(name)s: %(detail)s"), name=name, detail=error.message)


def named(name: Label, figure: float) -> str:
    return _("%(name)s: %(detail)s") % {"name": name, "detail": format_typed(figure)}


def _map(convert: Callable[[float], object], value: Any) -> Any:
    return [_map(convert, each) for each in value] if isinstance(value, list) else convert(value)
