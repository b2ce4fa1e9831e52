"""The breakdowns as bars, each a link that narrows the portfolio to it."""

from dataclasses import dataclass
from math import fsum

from django.http import QueryDict
from django.utils.translation import gettext as _

from methodologies.presentation.bars import Bar
from projects.queries.portfolio import Breakdown, Totals

MOST_COUNTRIES = 12


@dataclass(frozen=True)
class Charts:
    sectors: list[Bar]
    countries: list[Bar]
    fiscal_years: list[Bar]


def charts(totals: Totals, query: QueryDict) -> Charts:
    def bars(groups: list[Breakdown], *filters: str) -> list[Bar]:
        return [
            Bar(group.name, group.reduction, _link(query, filters, group.key), _count([group]))
            for group in groups
        ]

    countries, others = totals.by_country, []
    if len(countries) > MOST_COUNTRIES + 1:
        countries, others = countries[:MOST_COUNTRIES], countries[MOST_COUNTRIES:]
    return Charts(
        sectors=bars(totals.by_sector, "sector"),
        countries=bars(countries, "country") + ([_together(others)] if others else []),
        fiscal_years=bars(totals.by_fiscal_year, "first_year", "last_year"),
    )


def _together(countries: list[Breakdown]) -> Bar:
    label = _("%(number)s other countries") % {"number": len(countries)}
    reduction = fsum(country.reduction for country in countries)
    return Bar(label, reduction, note=_count(countries), colour="baseline")


def _count(groups: list[Breakdown]) -> str:
    return _("Components: %(number)s") % {"number": f"{sum(g.components for g in groups):,}"}


def _link(query: QueryDict, filters: tuple[str, ...], key: str) -> str:
    narrowed = query.copy()
    narrowed.pop("page", None)
    for name in filters:
        narrowed[name] = key
    return f"?{narrowed.urlencode()}"
