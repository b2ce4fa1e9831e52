"""Charts over the years, as SVG. Colours are attributes, which the strict CSP allows."""

import math
from collections.abc import Iterable, Mapping, Sequence
from itertools import accumulate
from typing import NamedTuple

from methodologies.engine.core.numbers import format_number
from methodologies.engine.core.results import BASELINE, LEAKAGE
from methodologies.engine.schema import ResultRecord, SheetRecord, headline_key
from methodologies.presentation.bars import COLOURS, result_colour
from methodologies.presentation.results import figures, year_number

WIDTH, HEIGHT = 440, 160
_TOP, _BOTTOM, _RIGHT = 10, 22, 12
_DIGIT_WIDTH = 6.6


class LegendEntry(NamedTuple):
    label: str
    colour: str
    shape: str  # column, line or dashes


class Plot(NamedTuple):
    drawing: str
    """The inside of an <svg>. It holds numbers only, never anybody's text."""
    keys: list[LegendEntry]


def by_year(sheet: SheetRecord, result: ResultRecord) -> Plot:
    """Plot the yearly headline as columns, with a line for each other result."""
    *lines, columns = zip(*(figures(sheet, year) for year in result["by_year"]), strict=True)
    lines = [line for line in lines if any(figure.value for figure in line)]
    if len(lines) == 1 and lines[0][0].part != LEAKAGE.key:  # it would only trace the columns
        lines = []
    frame = _Frame([f.value for series in (*lines, columns) for f in series], _years(result))
    drawing = [frame.grid(), frame.columns([figure.value for figure in columns], COLOURS["pale"])]
    keys = [LegendEntry(columns[0].label, COLOURS["pale"], "column")]
    for line in lines:
        shape = "dashes" if line[0].part == BASELINE.key else "line"
        keys.append(LegendEntry(line[0].label, COLOURS[result_colour(line[0])], shape))
        drawing.append(frame.line([figure.value for figure in line], keys[-1]))
    return Plot("".join(drawing), keys)


def cumulative(sheet: SheetRecord, result: ResultRecord, label: str) -> Plot:
    sums = list(accumulate(year[headline_key(sheet)] for year in result["by_year"]))
    frame, key = _Frame(sums, _years(result)), LegendEntry(label, COLOURS["reduction"], "line")
    return Plot(frame.area(sums) + frame.grid() + frame.line(sums, key), [key])


def by_calendar_year(values: Mapping[int, float]) -> Plot:
    """Columns for consecutive years."""
    frame = _Frame(list(values.values()), list(values))
    return Plot(frame.grid() + frame.columns(list(values.values()), COLOURS["reduction"]), [])


def _years(result: ResultRecord) -> list[int]:
    return [year_number(year) for year in result["by_year"]]


def ticks(low: float, high: float) -> list[float]:
    """Up to seven round axis values that span `low` to `high`."""
    rough = (high - low) / 5 or 1.0
    power = 10.0 ** max(math.floor(math.log10(rough)), -300)
    step = next(power * m for m in (1, 2, 2.5, 5, 10) if power * m >= rough * (1 - 1e-9))
    first = math.floor(low / step)
    return [n * step for n in range(first, max(math.ceil(high / step), first + 1) + 1)]


class _Frame:
    def __init__(self, values: Sequence[float], years: Sequence[int]) -> None:
        self.ticks = ticks(min(0, *values), max(0, *values))
        self.low, self.high = self.ticks[0], self.ticks[-1]
        if self.ticks[1] == 0 < self.high and min(values) > self.low / 2:
            self.low, self.ticks = min(values), self.ticks[1:]  # a slight dip needs no whole band
        self.years = years
        self.left = 10 + _DIGIT_WIDTH * max(len(format_number(tick)) for tick in self.ticks)
        self.band = (WIDTH - _RIGHT - self.left) / len(self.years)

    def x(self, year: int) -> float:
        return self.left + (year - 0.5) * self.band

    def y(self, value: float) -> float:
        share = (value - self.low) / (self.high - self.low)
        return HEIGHT - _BOTTOM - share * (HEIGHT - _BOTTOM - _TOP)

    def grid(self) -> str:
        first, count = self.years[0], len(self.years)
        most = 12 if first == 1 else 8  # calendar years are wider
        every = next(n for n in (1, 2, 5, 10, 20, 50) if count / n <= most)
        years = [y for y in self.years if y % every == 0 or (y == 1 and every > 2)]
        return "".join(
            [
                self._grid_lines(self.ticks, "#d3dcdf"),
                self._grid_lines([0], "#6b7c83"),
                *(_text(self.left - 6, self.y(t) + 4, "end", format_number(t)) for t in self.ticks),
                *(_text(self.x(y - first + 1), HEIGHT - 6, "middle", str(y)) for y in years),
            ]
        )

    def _grid_lines(self, values: Iterable[float], colour: str) -> str:
        path = "".join(f"M{self.left:.1f} {self.y(v):.1f}H{WIDTH - _RIGHT}" for v in values)
        return f'<path d="{path}" stroke="{colour}" fill="none"/>'

    def columns(self, values: Sequence[float], colour: str) -> str:
        width, floor = min(self.band * 0.7, 48), round(self.y(0), 1)
        path = "".join(
            f"M{self.x(year) - width / 2:.1f} {floor}V{self.y(value):.1f}h{width:.1f}V{floor}z"
            for year, value in enumerate(values, 1)
        )
        return f'<path d="{path}" fill="{colour}"/>'

    def line(self, values: Sequence[float], key: LegendEntry) -> str:
        dashes = ' stroke-dasharray="5 3"' if key.shape == "dashes" else ""
        stroke = f'stroke="{key.colour}" stroke-width="2" stroke-linejoin="round"{dashes}'
        return f'<path d="M{self._points(values)}" fill="none" {stroke}/>'

    def area(self, values: Sequence[float]) -> str:
        floor = f"V{self.y(0):.1f}H{self.x(1):.1f}z"
        return f'<path d="M{self._points(values)}{floor}" fill="#e4f1f2"/>'

    def _points(self, values: Sequence[float]) -> str:
        return "L".join(f"{self.x(n):.1f} {self.y(value):.1f}" for n, value in enumerate(values, 1))


def _text(x: float, y: float, anchor: str, figure: str) -> str:
    place = f'x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}"'
    return f'<text {place} font-size="12" fill="#4d5d64">{figure}</text>'
