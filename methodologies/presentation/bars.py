"""Horizontal bar charts: a table of labels and figures, with a small SVG in each row.

Labels stay HTML, so they wrap, keep their size on a narrow screen and are read aloud.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from django.utils.translation import gettext as _

from methodologies.engine.core.text import Label, localized
from methodologies.engine.core.units import pretty
from methodologies.engine.schema import Influence, ResultRecord, Sensitivity, SheetRecord
from methodologies.presentation.results import ResultFigure, figures, span, tonnes

COLOURS = {
    "baseline": "#7d8c93",
    "project": "#2f6fb3",
    "leakage": "#c98a12",
    "reduction": "#0d5c66",
    "other": "#8a6fa8",
    "negative": "#b0201a",
    "pale": "#7fb5ba",
}
_ENDS: dict[Literal["at_lower", "at_upper"], str] = {"at_lower": "pale", "at_upper": "reduction"}
_MIN_WIDTH = 0.4
"""Per cent of the width, so that a figure other than 0 is never invisible."""


@dataclass(frozen=True)
class Bar:
    label: Label
    value: float
    url: str = ""
    note: Label = ""  # a second line under the label
    shown: str = ""  # the figure as printed; whole tonnes if blank
    colour: str = ""  # a key of COLOURS; by the sign if blank
    start: float = 0.0


class Segment(NamedTuple):
    """One SVG rectangle. Coordinates are strings, because a template would localise a float."""

    x: str
    width: str
    fill: str


class BarRow(NamedTuple):
    bar: Bar
    segments: list[Segment]
    shown: str


class BarChart(NamedTuple):
    rows: list[BarRow]
    axis: str


class _Scale:
    def __init__(self, values: Sequence[float]) -> None:
        self.low = min(values)
        self.span = max(values) - self.low or 1.0

    def at(self, value: float) -> float:
        return (value - self.low) / self.span * 100

    def segment(self, start: float, end: float, colour: str) -> Segment:
        left, right = sorted((self.at(start), self.at(end)))
        width = max(right - left, _MIN_WIDTH) if start != end else 0
        return Segment(f"{min(left, 100 - width):.2f}", f"{width:.2f}", COLOURS[colour])

    def axis(self, value: float) -> str:
        return f"{min(max(self.at(value) - 0.15, 0), 99.7):.2f}"


def bar_chart(bars: Sequence[Bar]) -> BarChart:
    scale = _Scale([0, *(end for bar in bars for end in (bar.start, bar.start + bar.value))])
    rows = []
    for bar in bars:
        colour = bar.colour or ("negative" if bar.value < 0 else "reduction")
        segment = scale.segment(bar.start, bar.start + bar.value, colour)
        rows.append(BarRow(bar, [segment], bar.shown or tonnes(bar.value)))
    return BarChart(rows, scale.axis(0))


def result_chart(sheet: SheetRecord, result: ResultRecord) -> BarChart:
    """A waterfall: the deductions and the reduction stack up to the length of the first bar."""
    first, *deductions, reduction = figures(sheet, result)
    bars = [Bar(first.label, first.value, colour=result_colour(first))]
    start = 0.0
    for each in deductions:
        bars.append(Bar(each.label, each.value, colour=result_colour(each), start=start))
        start += each.value
    return bar_chart([*bars, Bar(reduction.label, reduction.value, start=start)])


def result_colour(figure: ResultFigure) -> str:
    """A key of COLOURS. A result with no colour of its own is drawn in a neutral one."""
    return figure.part if figure.part in COLOURS else "other"


def tornado_chart(influences: Sequence[Influence], centre: float) -> BarChart:
    scale = _Scale([centre, *(each[end] for each in influences for end in _ENDS)])
    rows = []
    for each in influences:
        basis = _("published limits") if each["basis"] == "table" else _("range entered")
        bar = Bar(localized(each["label"]), centre, note=f"{pretty(each['range'])} · {basis}")
        ends = [(each[end], colour) for end, colour in _ENDS.items()]
        ends.sort(key=lambda end: -abs(end[0] - centre))  # the shorter lies on top
        segments = [scale.segment(centre, value, colour) for value, colour in ends]
        rows.append(BarRow(bar, segments, span(each["at_lower"], each["at_upper"])))
    return BarChart(rows, scale.axis(centre))


def sensitivity_chart(sensitivities: Sequence[Sensitivity]) -> BarChart:
    return bar_chart(
        [Bar(localized(s["label"]), s["change"], shown=signed(s["change"])) for s in sensitivities]
    )


def signed(change: float) -> str:
    return f"+{tonnes(change)}" if change > 0 else tonnes(change)
