"""Inputs that hold several figures, as tables with the years or the ages across the top."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from methodologies.engine.core.numbers import format_derived, format_exact, format_number
from methodologies.engine.core.paths import InputPath
from methodologies.engine.core.text import Label, localized
from methodologies.engine.core.units import pretty
from methodologies.engine.declaration.shapes import PAST_SERIES, recorded_shape
from methodologies.engine.declaration.trends import TRENDS
from methodologies.engine.schema import InputRecord, Record
from methodologies.presentation.rows import bands

MAX_QUOTED_POINTS = 5
"""The most milestones that are quoted in a line. More get a table."""
_PAGE_WIDTH = 90
"""The characters that fit across the figures of an A4 table."""


class Figure(NamedTuple):
    shown: str
    sum: str = ""  # as typed, if it was one


class SeriesLine(NamedTuple):
    label: str
    unit: str
    figures: list[Figure | None]


class SeriesTable(NamedTuple):
    axis: str
    positions: list[str]  # blank at the end of a short last table, to keep the columns in line
    lines: list[SeriesLine]


class _Series(NamedTuple):
    label: str
    unit: str
    figures: dict[float, Figure]


def written(record: Record, entered: InputRecord) -> Mapping[str, Any]:
    """The input's object in the calculation file, which keeps its sums and milestones."""
    found = InputPath.parse(entered["path"]).get(record["calculation"]["inputs"])
    return found if isinstance(found, dict) else {}


def series_tables(record: Record, row_names: Mapping[str, str]) -> list[SeriesTable]:
    """`row_names` has the row's name for the path of each input in a list."""
    by_axis: dict[str, list[_Series]] = defaultdict(list)
    for entered in record["inputs"]:
        if isinstance(entered["value"], list):
            names = (localized(entered["label"]), row_names.get(entered["path"]))
            label = " · ".join(filter(None, names))
            for axis, figures in _figures(record, entered):
                by_axis[str(axis)].append(_Series(label, pretty(entered["unit"]), figures))
    return [table for axis, series in by_axis.items() for table in _tables(axis, series)]


def typed_points(record: Record, entered: InputRecord) -> list[Any]:
    """The [year, figure] pairs from which a trend's yearly figures follow, if it has any."""
    trend = TRENDS.get(entered.get("trend", ""))
    points = trend.take(written(record, entered)) if trend and trend.is_paired else None
    return points if isinstance(points, list) else []


def _figures(record: Record, entered: InputRecord) -> Iterator[tuple[Label, dict[float, Figure]]]:
    value, shape = entered["value"], recorded_shape(entered)
    if "trend" in entered:
        figures = [Figure(format_number(figure, 4)) for figure in value]
    else:
        typed = written(record, entered).get("value")
        texts = shape.figures(typed if isinstance(typed, list) else value)
        figures = [_typed(*pair) for pair in zip(shape.figures(value), texts, strict=True)]
    if len(points := typed_points(record, entered)) > MAX_QUOTED_POINTS:
        quoted = {
            float(year): Figure(text if isinstance(text, str) else format_number(text))
            for year, text in points
        }
        yield TRENDS[entered["trend"]].heading, quoted
    if not shape.follows_period or len(set(figures)) > 1 or figures[0].sum:
        first_year = record.get("first_year")
        if shape is PAST_SERIES:
            first_year = record.get("opened_in", first_year)
        positions = shape.positions(value, first_year)
        yield shape.heading, dict(zip(positions, figures, strict=True))


def _typed(figure: float, text: object) -> Figure:
    if isinstance(text, str):
        return Figure(format_derived(figure), text)
    return Figure(format_number(figure))


def _tables(axis: str, series: list[_Series]) -> Iterator[SeriesTable]:
    positions = sorted({position for each in series for position in each.figures})
    widths = (len(figure.shown) for each in series for figure in each.figures.values())
    most = min(10, max(_PAGE_WIDTH // (max(widths, default=0) + 2), 3))
    split = bands(positions, most)
    for band in split:
        blanks = len(split[0]) - len(band)
        lines = [
            SeriesLine(each.label, each.unit, [*map(each.figures.get, band), *[None] * blanks])
            for each in series
            if not each.figures.keys().isdisjoint(band)
        ]
        headings = [format_exact(position).replace(",", "") for position in band]
        yield SeriesTable(axis, headings + [""] * blanks, lines)
