"""What the page, the PDF and the terminal say of a record, beyond what it holds ready."""

from functools import cached_property
from itertools import accumulate, groupby
from typing import NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext
from django_countries import countries

from methodologies.engine.core.numbers import format_exact
from methodologies.engine.core.text import Label, localized
from methodologies.engine.schema import Influence, InputRecord, Record, Sensitivity
from methodologies.reports.results import ResultFigure, figures, span, tonnes
from methodologies.reports.steps import Part, parts_of
from methodologies.reports.unranged import names_without_range

RECONSTRUCTED = gettext_lazy(
    "This sheet was rebuilt from CDM and IPCC methods, without JICA’s original. "
    "Its figures may differ from those of JICA’s own workbook."
)
UNVERIFIED = gettext_lazy(
    "The result uses figures that have not been checked against their publication. "
    "Each is marked where it is cited."
)
RANKED = 8
"""Bars in a ranked chart."""


class Year(NamedTuple):
    number: int
    figures: list[ResultFigure]
    cumulative: float


class Report:
    no_interval = gettext_lazy(
        "No interval can be given, because no input that affects the result has a range. This does "
        "not mean that the result is certain."
    )

    def __init__(self, record: Record) -> None:
        self.record = record

    @cached_property
    def figures(self) -> list[ResultFigure]:
        return figures(self.record["sheet"], self.record["result"])

    @cached_property
    def years(self) -> list[Year]:
        by_year = self.record["result"]["by_year"]
        sums = accumulate(year["reduction"] for year in by_year)
        return [
            Year(year["year"], figures(self.record["sheet"], year), cumulative)
            for year, cumulative in zip(by_year, sums, strict=True)
        ]

    @property
    def totals(self) -> list[float]:
        return [figure.value * self.record["years"] for figure in self.figures]

    @property
    def country(self) -> str:
        return str(countries.name(self.record["country"]))

    @property
    def stage(self) -> str:
        if self.record["stage"] == "completion":
            return pgettext("stage", "After completion")
        return pgettext("stage", "At appraisal")

    @property
    def sheet_name(self) -> str:
        sheet = self.record["sheet"]
        name = _("%(title)s (subsector %(subsector)s, version %(version)s)")
        if sheet["standing"] == "scheme":
            name = _("%(title)s (version %(version)s)")
        return name % {**sheet, "title": localized(sheet["title"])}

    @cached_property
    def parts(self) -> list[Part]:
        return parts_of(self.record)

    @cached_property
    def warned(self) -> set[str]:
        return {warning["input"] for warning in self.record["warnings"]}

    @cached_property
    def has_unverified(self) -> bool:
        cited = [each["citations"] for each in self.record["inputs"]]
        cited += [each["citations"] for each in self.record["steps"]]
        return any(citation["unverified"] for citations in cited for citation in citations)

    @property
    def cautions(self) -> list[tuple[str, Label]]:
        cautions: list[tuple[str, Label]] = []
        if self.record["sheet"]["standing"] == "reconstructed":
            cautions.append((_("Reconstructed"), RECONSTRUCTED))
        if self.has_unverified:
            cautions.append((_("Unverified"), UNVERIFIED))
        return cautions

    @cached_property
    def interval(self) -> str:
        """Blank where it has no width: that shows a want of ranges, and is no certainty."""
        if not (uncertainty := self.record["uncertainty"]):
            return ""
        low, high = uncertainty["low"], uncertainty["high"]
        return "" if tonnes(low) == tonnes(high) else span(low, high)

    @cached_property
    def influences(self) -> list[Influence]:
        uncertainty = self.record["uncertainty"]
        found = uncertainty["influences"] if uncertainty else []
        return [each for each in found if tonnes(each["at_lower"]) != tonnes(each["at_upper"])]

    @property
    def ranked_influences(self) -> list[Influence]:
        return self.influences[:RANKED]

    @property
    def ranked_sensitivity(self) -> list[Sensitivity]:
        uncertainty = self.record["uncertainty"]
        return uncertainty["sensitivity"][:RANKED] if uncertainty else []

    @property
    def is_ranking_cut(self) -> bool:
        uncertainty = self.record["uncertainty"]
        sensitivity = uncertainty["sensitivity"] if uncertainty else []
        return max(len(self.influences), len(sensitivity)) > RANKED

    @cached_property
    def without_range(self) -> list[str]:
        return names_without_range(self.record)


def only_names_its_row(entered: InputRecord) -> bool:
    """Whether the heading of its row already says all that there is to say of an input."""
    row = entered["row"]
    if row is None or entered["symbol"] or entered["note"]:
        return False
    return localized(row).partition(". ")[2] == localized(entered["shown"])


def spelled_out(entered: InputRecord) -> str:
    """Every figure of an input that is a list, of which `shown` gives only the extremes."""
    value = entered["value"]
    if not isinstance(value, list):
        return ""
    if entered["kind"] == "series":
        return "; ".join(map(format_exact, value))
    if entered["kind"] == "curve":
        point = _("Age %(age)s: %(figure)s")
        points = [point % {"age": format_exact(a), "figure": format_exact(f)} for a, f in value]
        return "; ".join(points)
    runs = [list(run) for _figure, run in groupby(enumerate(value, 1), key=lambda each: each[1])]
    return "; ".join(_run(run[0][0], run[-1][0], run[0][1]) for run in runs)


def _run(first: int, last: int, figure: float) -> str:
    text = _("Year %(first)s: %(figure)s")
    if last > first:
        text = _("Years %(first)s–%(last)s: %(figure)s")
    return text % {"first": first, "last": last, "figure": format_exact(figure)}
