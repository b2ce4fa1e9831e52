"""The summary's content, built from the record alone. An old record has fewer parts."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

from django.utils.translation import gettext as _

from methodologies.engine.core.text import Label, localized
from methodologies.engine.schema import Doubt, Record
from methodologies.presentation.bars import Bar, Segment, bar_chart, result_chart, result_colour
from methodologies.presentation.brief.drivers import Driver, drivers_of
from methodologies.presentation.brief.ratios import CheckRatio, Peers, check_ratios
from methodologies.presentation.brief.study import StudyTable, study_table
from methodologies.presentation.overview import Overview
from methodologies.presentation.results import ResultFigure, percent, scopes
from methodologies.presentation.sources import DOUBTS, Mark

EXPLAINED: tuple[Doubt, ...] = ("unverified", "last_resort", "second_hand")
MOST_PARTS = 4
"""How many parts are listed by name. Smaller ones are added up."""


class Part(NamedTuple):
    name: str
    share: str


class ResultLine(NamedTuple):
    figure: ResultFigure
    segment: Segment
    parts: list[Part]


class Brief:
    def __init__(self, record: Record, peers: Mapping[str, Peers] | None = None) -> None:
        self.record, self.overview, self.peers = record, Overview(record), peers or {}

    @cached_property
    def lines(self) -> list[ResultLine]:
        """The results as a waterfall. Leakage is left out where there is none."""
        if "inventory" in self.record:
            return self._inventory_lines()
        chart = result_chart(self.record["sheet"], self.record["result"])
        return [
            ResultLine(figure, row.segments[0], self._parts(figure))
            for figure, row in zip(self.overview.figures, chart.rows, strict=True)
            if figure.value or figure.part != "leakage"
        ]

    def _inventory_lines(self) -> list[ResultLine]:
        """The two scopes, their sum, and any emissions outside the project."""
        outside, whole = self.overview.figures
        direct, power = (
            ResultFigure(whole.part, *each) for each in scopes(self.record["inventory"])
        )
        bars = {
            direct: Bar(direct.label, direct.value, colour="project"),
            power: Bar(power.label, power.value, colour="project", start=direct.value),
            whole: Bar(whole.label, whole.value),
        }
        if outside.value:
            bars[outside] = Bar(outside.label, outside.value, colour=result_colour(outside))
        return [
            ResultLine(
                figure, row.segments[0], [] if figure in (direct, power) else self._parts(figure)
            )
            for figure, row in zip(bars, bar_chart([*bars.values()]).rows, strict=True)
        ]

    def _parts(self, figure: ResultFigure) -> list[Part]:
        whole = self.record["result"][figure.part]
        recorded = [each for each in self.record.get("breakdown", ()) if each["of"] == figure.part]
        parts = _largest([(localized(each["label"]), each["value"]) for each in recorded])
        return [Part(name, percent(value / whole)) for name, value in parts] if whole else []

    @cached_property
    def study(self) -> StudyTable | None:
        return study_table(self.record)

    @cached_property
    def drivers(self) -> list[Driver]:
        return drivers_of(self.record)

    @property
    def key(self) -> list[Mark]:
        """The legend: those of the drivers' badges that need an explanation."""
        shown = {mark for driver in self.drivers for mark in driver.marks}
        return [DOUBTS[doubt] for doubt in EXPLAINED if DOUBTS[doubt] in shown]

    @property
    def has_switching_values(self) -> bool:
        return any(driver.switching for driver in self.drivers)

    @cached_property
    def ratios(self) -> list[CheckRatio]:
        return check_ratios(self.record, self.peers)

    @property
    def standing(self) -> list[tuple[str, Label]]:
        """The cautions about the sheet itself. Unverified figures are flagged on the drivers."""
        return self.overview.sheet_cautions


def _largest(parts: Sequence[tuple[str, float]]) -> Sequence[tuple[str, float]]:
    if len(parts) <= MOST_PARTS:
        return parts
    rest = parts[MOST_PARTS - 1 :]
    others = _("%(count)s others") % {"count": len(rest)}
    return [*parts[: MOST_PARTS - 1], (others, sum(value for _name, value in rest))]
