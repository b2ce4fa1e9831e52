"""Values derived from a record for the page, the PDF and the terminal."""

from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from methodologies.engine.core.header import COUNTRY, STAGE
from methodologies.engine.core.labels import row_label
from methodologies.engine.core.paths import InputPath
from methodologies.engine.core.text import Label, localized
from methodologies.engine.declaration.shapes import recorded_shape
from methodologies.engine.schema import Influence, InputRecord, Record, Sensitivity
from methodologies.reports.results import ResultFigure, figures, span, tonnes
from methodologies.reports.steps import StepGroup, parts_of
from methodologies.reports.unranged import names_without_range

RECONSTRUCTED = gettext_lazy(
    "This sheet was rebuilt from CDM and IPCC methods, without JICA’s original. "
    "Its figures may differ from those of JICA’s own workbook."
)
UNVERIFIED = gettext_lazy(
    "The result uses figures that have not been checked against their publication. "
    "Each is marked where it is cited."
)
MAX_RANKED = 8
"""The most bars that a tornado or sensitivity chart shows."""


class YearRow(NamedTuple):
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
    def years(self) -> list[YearRow]:
        by_year = self.record["result"]["by_year"]
        sums = accumulate(year["reduction"] for year in by_year)
        return [
            YearRow(year["year"], figures(self.record["sheet"], year), cumulative)
            for year, cumulative in zip(by_year, sums, strict=True)
        ]

    @property
    def totals(self) -> list[float]:
        return [figure.value * self.record["years"] for figure in self.figures]

    @property
    def country(self) -> str:
        return str(COUNTRY.display(self.record["country"]))

    @property
    def stage(self) -> str:
        return str(STAGE.display(self.record["stage"]))

    @property
    def sheet_name(self) -> str:
        sheet = self.record["sheet"]
        name = _("%(title)s (subsector %(subsector)s, version %(version)s)")
        if sheet["standing"] == "scheme":
            name = _("%(title)s (version %(version)s)")
        return name % {**sheet, "title": localized(sheet["title"])}

    @cached_property
    def parts(self) -> list[StepGroup]:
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
        """The 95% interval. Blank if its width is 0, which only means a lack of ranges."""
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
        return self.influences[:MAX_RANKED]

    @property
    def ranked_sensitivity(self) -> list[Sensitivity]:
        uncertainty = self.record["uncertainty"]
        return uncertainty["sensitivity"][:MAX_RANKED] if uncertainty else []

    @property
    def is_ranking_cut(self) -> bool:
        uncertainty = self.record["uncertainty"]
        sensitivity = uncertainty["sensitivity"] if uncertainty else []
        return max(len(self.influences), len(sensitivity)) > MAX_RANKED

    @cached_property
    def without_range(self) -> list[str]:
        return names_without_range(self.record)


def only_names_its_row(entered: InputRecord) -> bool:
    """Whether an input only repeats its row's heading, so that the report can omit it."""
    row, index = entered["row"], InputPath.parse(entered["path"]).row
    if row is None or index is None or entered["symbol"] or entered["note"]:
        return False
    return localized(row) == str(row_label(index, localized(entered["shown"])))


def spelled_out(entered: InputRecord) -> str:
    """Every figure of a list-valued input, whose `shown` has only the minimum and maximum."""
    shape = recorded_shape(entered)
    return shape.display(entered["value"]) if shape.is_list else ""
