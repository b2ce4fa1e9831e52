"""A fiscal year's complete totals, and their conversion to and from stored JSON."""

from dataclasses import dataclass, fields, replace
from typing import Any, TypeVar

from django.utils import translation
from django.utils.translation import gettext as _
from pydantic import TypeAdapter

from methodologies.engine.core.text import localized
from projects.accounts.models import Language
from projects.queries.closing.lines import counted_in
from projects.queries.portfolio import Breakdown, ReductionSum, ShareSum, Totals, add_up
from projects.reporting.models import Report

CONFIDENTIAL = "confidential"
"""The key of the unnamed line among the sectors and the countries."""

Sum = TypeVar("Sum", ReductionSum, ShareSum)


@dataclass(frozen=True)
class ConfidentialLine(ReductionSum):
    project_emissions: float
    reduction_by_share: float | None  # None where no such project states a share


@dataclass(frozen=True)
class YearTotals(Totals):
    """A year's totals. Reports store them, so a new field here or in `Totals` needs a default."""

    confidential: ConfidentialLine


_JSON = TypeAdapter(YearTotals)


def current_totals(fiscal_year: int) -> YearTotals:
    """The year's totals today. Breakdowns show all confidential projects as a single line.

    That line is one net figure and one count. `balance` leaves it out, since a part of it could
    rest on a single project.
    """
    components = counted_in(fiscal_year)
    named = add_up(components.filter(project__confidential=False))
    hidden = add_up(components.filter(project__confidential=True))
    net = replace(hidden.overall, components=hidden.all_components)
    overall = _added(named.overall, net)
    line = Breakdown(key=CONFIDENTIAL, name=_("Confidential projects"), **vars(net))
    unnamed = [line] if line.components else []
    year = Breakdown(key=str(fiscal_year), name=str(fiscal_year), **vars(overall))
    complete = replace(
        named,
        overall=overall,
        project_emissions=named.project_emissions + hidden.project_emissions,
        jica_share=_added(named.jica_share, hidden.jica_share),
        by_sector=named.by_sector + unnamed,
        by_country=named.by_country + unnamed,
        by_fiscal_year=[year] if year.components else [],
    )
    confidential = ConfidentialLine(
        **vars(net),
        project_emissions=hidden.project_emissions,
        reduction_by_share=hidden.jica_share.reduction if hidden.jica_share.components else None,
    )
    return YearTotals(**vars(complete), confidential=confidential)


def frozen_totals(fiscal_year: int) -> dict[str, Any]:
    """Convert totals to the JSON of `Report.totals`."""
    frozen = {}
    for language in Language.values:
        with translation.override(language):
            frozen[language] = _JSON.dump_python(current_totals(fiscal_year))
    return frozen


def report_totals(report: Report) -> YearTotals:
    return _JSON.validate_python(localized(report.totals))


def _added(first: Sum, second: Sum) -> Sum:
    return type(first)(*(getattr(first, f.name) + getattr(second, f.name) for f in fields(first)))
