"""The shapes from which yearly figures are calculated: milestones, and compound growth."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from methodologies.engine.core.header import (
    FIRST_YEAR,
    Header,
    calendar_year_name,
    parse_calendar_year,
)
from methodologies.engine.core.limits import CALENDAR_YEARS, MAX_POINTS
from methodologies.engine.core.numbers import (
    format_exact,
    format_typed,
    parse_percentage,
)
from methodologies.engine.core.operations import Value
from methodologies.engine.core.text import InputError, Label, is_blank, lazy_format
from methodologies.engine.core.unit_reader import read_quantity
from methodologies.engine.declaration.shapes import (
    BY_YEAR,
    FIGURES,
    Axis,
    JsonSchema,
    Pairs,
    Parameter,
    ParseFigure,
    Shape,
    ShapeButton,
    in_place,
    is_pair,
    named,
    parse_each,
    within_limit,
)

FAR_YEARS = 10
"""How far all milestones may lie before or after the period without a warning."""


class Milestones(Pairs):
    """Pairs of a calendar year and a figure: straight lines between them, and level outside."""

    name = "milestones"
    keys = ("milestones",)
    axes = (
        Axis("year", _("Milestone %(number)s: year"), BY_YEAR.heading, holds_years=True),
        Axis(FIGURES, _("Milestone %(number)s: figure"), control="figure"),
    )
    heading = pgettext_lazy("report", "Milestones")
    hint = _("Straight lines between the years; level before and after.")
    paste_hint = _("Paste the milestones as two columns: the years, then the figures.")
    button = ShapeButton(
        name,
        name,
        pgettext_lazy("shape", "Milestones"),
        _("Figures for a few years, such as 2030 and 2040"),
    )
    is_trend = True
    excluded_keys = ("value", "growth")
    excluded_message = _("Milestones replace the value and its growth. Give one or the other.")

    def take(self, parts: Mapping[str, Any]) -> object:
        written = parts.get("milestones")
        return [list(pair) for pair in written.items()] if isinstance(written, dict) else written

    def put(self, written: list[list[Any]]) -> dict[str, Any]:
        """An object by year. A draft with a year twice keeps the pairs, so that none is lost."""
        by_year = {"" if year is None else str(year): figure for year, figure in written}
        return {"milestones": by_year if len(by_year) == len(written) else written}

    def parse(
        self, written: object, parse_figure: ParseFigure, header: Header
    ) -> list[list[float]]:
        if not isinstance(written, list) or not all(
            is_pair(pair) and not is_blank(pair[0]) for pair in within_limit(written)
        ):
            raise InputError(_("Give each milestone as a calendar year with its figure."))
        years = [parse_calendar_year(year, *CALENDAR_YEARS) for year, _figure in written]
        if twice := [year for year in years if years.count(year) > 1]:
            raise InputError(
                lazy_format(_("%(year)s is given twice. Keep one figure."), year=twice[0])
            )
        figures = parse_each(
            self.figures(written), parse_figure, lambda place: calendar_year_name(years[place - 1])
        )
        if header.first_year is None:
            message = _("Milestones are calendar years, so fill in “%(name)s” (first_year).")
            raise InputError(lazy_format(message, name=FIRST_YEAR.label))
        return sorted([year, figure] for year, figure in zip(years, figures, strict=True))

    def expand(self, value: list[list[float]], header: Header) -> list[float]:
        assert header.first_year is not None
        period = np.arange(header.years) + header.first_year
        yearly: list[float] = np.interp(period, *np.array(value).T).tolist()
        return yearly

    def figure_name(self, value: list[list[float]], place: int, header: Header) -> Label:
        return calendar_year_name(int(value[place][0]))

    def doubt(self, value: list[list[float]], header: Header) -> Label | None:
        assert header.first_year is not None
        last_year = header.first_year + header.years - 1
        if value[0][0] - last_year <= FAR_YEARS and header.first_year - value[-1][0] <= FAR_YEARS:
            return None
        message = _(
            "No milestone is in or near the period (%(period)s), so every year takes the figure of "
            "%(year)s. Check the years: they must be of the Gregorian calendar."
        )
        nearest = self.figure_name(value, 0 if value[0][0] > last_year else -1, header)
        return lazy_format(message, period=header.years_name(1, header.years), year=nearest)

    def box_count(self, filled: int) -> int:
        return max(filled + 1, 3)

    def json_schemas(self, figure: JsonSchema) -> list[JsonSchema]:
        years = {"propertyNames": {"pattern": "^[0-9]{4}$"}, "maxProperties": MAX_POINTS}
        return [{"type": "object", **years, "additionalProperties": figure}]

    def display(self, value: list[list[float]], first_year: int | None = None) -> str:
        return "; ".join(named(calendar_year_name(int(year)), figure) for year, figure in value)


class Growth(Shape):
    """The figure of year 1 and a compound growth rate in % a year, as a pair."""

    name = "growth"
    keys = ("value", "growth")
    parameters = (
        Parameter(name, _("Growth in % a year"), _("in the first year, growing by"), _("% a year")),
    )
    button = ShapeButton(
        name,
        name,
        pgettext_lazy("shape", "% growth"),
        _("The first year's figure, and its growth in % a year"),
    )
    is_trend = True

    def take(self, parts: Mapping[str, Any]) -> object:
        return [parts.get(key) for key in self.keys]

    def put(self, written: list[Any]) -> dict[str, Any]:
        return dict(zip(self.keys, written, strict=True))

    def parse(self, written: Any, parse_figure: ParseFigure, header: Header) -> list[float]:
        start, growth = written
        if is_blank(start) or isinstance(start, list):
            raise InputError(_("Growth needs one figure to start from: that of the first year."))
        start = parse_figure(start)
        try:
            rate = parse_percentage(_without_unit(growth))
        except InputError as error:
            raise InputError(in_place(_("Growth"), error)) from None
        if rate <= -100:
            raise InputError(lazy_format(_("Growth must be above −100%% a year.")))
        return [start, rate]

    def figures(self, value: list[float]) -> list[float]:
        return value[:1]

    def map_figures(self, written: Any, change: Callable[[object], object]) -> Any:
        return [change(written[0]), written[1]]

    def doubt(self, value: list[float], header: Header) -> Label | None:
        """Warn of 0.04, 1.04 or 104 for 4%. Slow decline, as of solar panels, is usual."""
        rate = value[1]
        if -0.1 < rate <= 0.2:
            meant = rate * 100
        elif 1 < rate < 1.1:
            meant = (rate - 1) * 100
        else:
            meant = rate - 100 if 80 <= rate <= 150 else rate
        if meant == rate or header.years == 1:
            return None
        message = _(
            "Growth of %(rate)s%% a year may be a fraction or an index. If you meant %(meant)s%%, "
            "enter %(meant)s."
        )
        return lazy_format(message, rate=format_exact(rate), meant=format_exact(round(meant, 8)))

    def expand(self, value: list[float], header: Header) -> list[float]:
        start, rate = value
        with np.errstate(all="ignore"):  # the caller refuses a figure that is not finite
            yearly: list[float] = (start * (1 + rate / 100) ** np.arange(header.years)).tolist()
        return yearly

    def to_array(self, value: list[float], header: Header) -> Value:
        start, rate = value
        years = np.arange(-header.earlier_years, header.years, dtype=np.float64)
        return start * (1 + rate / 100) ** years

    def json_schemas(self, figure: JsonSchema) -> list[JsonSchema]:
        return [{"type": "number", "exclusiveMinimum": -100}]

    def display(self, value: list[float], first_year: int | None = None) -> str:
        start, rate = value
        first = named(Header(first_year=first_year).year_name(1), start)
        text = _("%(first)s, then %(rate)s%% a year")
        return text % {"first": first, "rate": "+" * (rate >= 0) + format_typed(rate)}


def _without_unit(growth: object) -> object:
    """The number in "4 percent" or "4% a year"."""
    found = read_quantity(growth) if isinstance(growth, str) else None
    if not found or found.stated.unknown or found.stated.multiplier > 1:
        return growth
    return found.number if found.stated.unit in ("%", "%/yr") else growth


MILESTONES, GROWTH = Milestones(), Growth()
TRENDS = {shape.name: shape for shape in (MILESTONES, GROWTH)}
"""By name, which is also the key that marks each in a figure's object."""
