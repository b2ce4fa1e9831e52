"""Values derived from a record for the page, the PDF and the terminal."""

from collections import defaultdict
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, ngettext, pgettext

from methodologies.engine.core.header import COUNTRY, STAGE, Header
from methodologies.engine.core.text import Bilingual, Label, join_labels, localized
from methodologies.engine.schema import Influence, Record, Sensitivity
from methodologies.presentation.inputs import row_names_by_path
from methodologies.presentation.results import (
    ResultFigure,
    added_part,
    figures,
    percent,
    rounding_remark,
    span,
    tonnes,
    year_number,
)
from methodologies.presentation.steps import Steps

_BETWEEN_NAMES: Bilingual = {"en": "; ", "ja": "、"}
_MAX_NAMED_ROWS = 3
RECONSTRUCTED = gettext_lazy(
    "This sheet was rebuilt from CDM and IPCC methods, without JICA’s original. "
    "Its figures may differ from those of JICA’s own workbook."
)
SUPPLEMENTARY = gettext_lazy("This sheet is not JICA’s. Method followed: %(origin)s.")
UNVERIFIED = gettext_lazy(
    "The result uses figures that have not been checked against their publication. "
    "Each is marked where it is cited."
)
MAX_RANKED = 5
"""The most bars that a tornado or sensitivity chart shows."""


class YearRow(NamedTuple):
    number: int  # the calendar year, where it is known
    figures: list[ResultFigure]
    cumulative: float


class Overview:
    no_interval = gettext_lazy(
        "No interval can be given, because no input that affects the result has a range. This does "
        "not mean that the result is certain."
    )

    def __init__(self, record: Record) -> None:
        self.record = record

    @cached_property
    def figures(self) -> list[ResultFigure]:
        return figures(self.record["sheet"], self.record["result"])

    @property
    def rounding_remark(self) -> str:
        return rounding_remark(self.figures)

    @property
    def headline(self) -> ResultFigure:
        return self.figures[-1]

    @property
    def total(self) -> float:
        """The headline's sum over the period."""
        return sum(year[self.headline.part] for year in self.record["result"]["by_year"])

    @cached_property
    def years(self) -> list[YearRow]:
        by_year = self.record["result"]["by_year"]
        sums = accumulate(year[self.headline.part] for year in by_year)
        return [
            YearRow(year_number(year), figures(self.record["sheet"], year), cumulative)
            for year, cumulative in zip(by_year, sums, strict=True)
        ]

    @property
    def totals(self) -> list[float]:
        return [figure.value * self.record["years"] for figure in self.figures]

    @property
    def added(self) -> str:
        return added_part(self.record["result"])

    @property
    def country(self) -> str:
        return str(COUNTRY.display(self.record["country"]))

    @property
    def other_grid(self) -> str:
        """The name of the grid's country. Blank unless that is another country."""
        code = self.record.get("grid_country")
        return "" if code == self.record["country"] else str(COUNTRY.display(code))

    @property
    def target(self) -> YearRow | None:
        year = self.record.get("target_year")
        return next(row for row in self.years if row.number == year) if year else None

    @property
    def stage(self) -> str:
        return str(STAGE.display(self.record["stage"]))

    @property
    def period(self) -> str:
        """The calendar years, where they are known, and their number."""
        years, first = self.record["years"], self.record.get("first_year")
        length = ngettext("%(years)s year", "%(years)s years", years) % {"years": years}
        if first is None:
            return length
        calendar = Header(first_year=first).years_name(1, years)
        if (opened := self.record.get("opened_in", first)) != first:
            length = _("%(length)s; opened in %(year)s") % {"length": length, "year": opened}
        return _("%(figures)s (%(details)s)") % {"figures": calendar, "details": length}

    @property
    def sheet_name(self) -> str:
        sheet = self.record["sheet"]
        name = _("%(title)s (subsector %(subsector)s, version %(version)s)")
        if sheet["standing"] in ("scheme", "supplementary"):
            name = _("%(title)s (version %(version)s)")
        return name % {**sheet, "title": localized(sheet["title"])}

    @cached_property
    def steps(self) -> Steps:
        return Steps(self.record)

    @cached_property
    def has_unverified(self) -> bool:
        cited = [each["citations"] for each in self.record["inputs"]]
        cited += [each["citations"] for each in self.record["steps"]]
        return any(citation["unverified"] for citations in cited for citation in citations)

    @property
    def sheet_cautions(self) -> list[tuple[str, Label]]:
        cautions: list[tuple[str, Label]] = []
        if self.record["sheet"]["standing"] == "reconstructed":
            cautions.append((_("Reconstructed"), RECONSTRUCTED))
        if self.record["sheet"]["standing"] == "supplementary":
            origin = localized(self.record["sheet"]["origin"])
            cautions.append((_("Supplementary"), SUPPLEMENTARY % {"origin": origin}))
        return cautions

    @property
    def cautions(self) -> list[tuple[str, Label]]:
        unverified = [(_("Unverified"), UNVERIFIED)] if self.has_unverified else []
        return [*self.sheet_cautions, *unverified]

    @cached_property
    def interval(self) -> str:
        """The 95% interval. Blank if its width is 0, which only means a lack of ranges."""
        if not (uncertainty := self.record["uncertainty"]):
            return ""
        low, high = uncertainty["low"], uncertainty["high"]
        return "" if tonnes(low) == tonnes(high) else span(low, high)

    @property
    def coverage(self) -> str:
        """How much of the result's sensitivity the interval covers. Blank in an old record."""
        uncertainty = self.record["uncertainty"]
        return percent(uncertainty["coverage"]) if uncertainty and "coverage" in uncertainty else ""

    @property
    def leads_with_interval(self) -> bool:
        """Whether to show the interval beside the headline result.

        It must cover half of the sensitivity or, in an old record, every input.
        """
        if not (self.interval and (uncertainty := self.record["uncertainty"])):
            return False
        return uncertainty.get("coverage", 0 if uncertainty["without_range"] else 1) >= 0.5

    @cached_property
    def influences(self) -> list[Influence]:
        uncertainty = self.record["uncertainty"]
        found = uncertainty["influences"] if uncertainty else []
        return [each for each in found if tonnes(each["at_lower"]) != tonnes(each["at_upper"])]

    @property
    def ranked_influences(self) -> list[Influence]:
        return self.influences[:MAX_RANKED]

    @property
    def sensitivity(self) -> list[Sensitivity]:
        """The sensitivity ranking; empty if the record has drivers, which replace it."""
        uncertainty = self.record["uncertainty"]
        return uncertainty["sensitivity"] if uncertainty and "drivers" not in self.record else []

    @property
    def ranked_sensitivity(self) -> list[Sensitivity]:
        return self.sensitivity[:MAX_RANKED]

    @property
    def is_ranking_cut(self) -> bool:
        return max(len(self.influences), len(self.sensitivity)) > MAX_RANKED

    @cached_property
    def without_range(self) -> list[str]:
        return _names_without_range(self.record)


def _names_without_range(record: Record) -> list[str]:
    """One line for the top-level inputs, then one per list, naming each column once."""
    row_names = row_names_by_path(record)
    places = {
        entered["path"]: (localized(rows), localized(entered["label"]), row_names[entered["path"]])
        for entered in record["inputs"]
        if (rows := entered["rows"])
    }
    singles = []
    lists: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    for unranged in record["uncertainty"]["without_range"] if record["uncertainty"] else []:
        if place := places.get(unranged["path"]):
            title, column, row = place
            lists[title][column].append(row)
        else:
            singles.append(localized(unranged["label"]))

    join = localized(_BETWEEN_NAMES).join
    lines = [join(singles)] if singles else []
    for title, columns in lists.items():
        every_row = {row for of, _column, row in places.values() if of == title}
        names = [_column_name(column, rows, every_row) for column, rows in columns.items()]
        lines.append(title + pgettext("after a label", ": ") + join(names))
    return lines


def _column_name(column: str, rows: list[str], every_row: set[str]) -> str:
    if set(rows) == every_row:
        return column
    details = join_labels(rows)
    if len(rows) > _MAX_NAMED_ROWS:
        details = _("%(some)s of %(all)s rows") % {"some": len(rows), "all": len(every_row)}
    return _("%(figures)s (%(details)s)") % {"figures": column, "details": details}
