"""Totals of approved components: overall, and by sector, country and fiscal year."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from math import fsum
from typing import NamedTuple

from django.core.exceptions import EmptyResultSet
from django.db import connection
from django.db.models import QuerySet
from django_countries import countries

from methodologies.models import MethodologyVersion
from methodologies.sheets.sectors import SECTORS
from projects.models import Calculation


@dataclass(frozen=True)
class ReductionSum:
    components: int
    reduction: float  # t CO2e/yr: the components' yearly means, added
    total_reduction: float  # t CO2e, each component over its own period


@dataclass(frozen=True)
class Breakdown(ReductionSum):
    key: str
    name: str  # in the reader's language


@dataclass(frozen=True)
class Totals:
    overall: ReductionSum
    reconstructed: ReductionSum  # the part of `overall` that was calculated on reconstructed sheets
    by_sector: list[Breakdown]  # the largest first
    by_country: list[Breakdown]  # the largest first
    by_fiscal_year: list[Breakdown]  # the earliest first
    by_gwp: list[Breakdown]  # without the components that use no GWP

    @property
    def mixed_gwp(self) -> bool:
        return len(self.by_gwp) > 1


class _Subtotal(NamedTuple):
    """A row of `_SUBTOTALS`. Columns outside its grouping set are None."""

    sector: str | None
    version: int | None
    gwp: str | None
    country: str | None
    fiscal_year: int | None
    components: int
    reduction: float
    total_reduction: float


# The ORM has no GROUPING SETS, and without them each breakdown would read every component again.
_SUBTOTALS = """
    SELECT sector, version, gwp, country, fiscal_year, count(*), sum(reduction), sum(total)
    FROM ({}) AS component (sector, version, gwp, country, fiscal_year, reduction, total)
    GROUP BY GROUPING SETS ((sector, version, gwp), (country), (fiscal_year))
"""
_COLUMNS = (
    "sector",
    "methodology_version",
    "approved_gwp",
    "project__country",
    "project__fiscal_year",
    "approved_reduction",
    "approved_total_reduction",
)


def add_up(components: QuerySet[Calculation]) -> Totals:
    """`components` must be counted ones of one stage, as from `PortfolioFilter.found`."""
    rows = _subtotals(components)
    by_sheet = [row for row in rows if row.version is not None]
    reconstructed = {each.pk for each in MethodologyVersion.objects.all() if each.is_reconstructed}
    sectors = {sector.key: sector.label for sector in SECTORS}
    return Totals(
        overall=_sum(by_sheet),
        reconstructed=_sum(row for row in by_sheet if row.version in reconstructed),
        by_sector=_largest_first(_groups(rows, "sector", sectors.__getitem__)),
        by_country=_largest_first(_groups(rows, "country", countries.name)),
        by_fiscal_year=_groups(rows, "fiscal_year", str),
        by_gwp=_groups(rows, "gwp", str),
    )


def _subtotals(components: QuerySet[Calculation]) -> list[_Subtotal]:
    try:
        sql, parameters = components.order_by().values_list(*_COLUMNS).query.sql_with_params()
    except EmptyResultSet:
        return []
    with connection.cursor() as cursor:
        cursor.execute(_SUBTOTALS.format(sql), parameters)
        return [_Subtotal(*row) for row in cursor]


def _sum(subtotals: Iterable[_Subtotal]) -> ReductionSum:
    rows = list(subtotals)
    return ReductionSum(
        components=sum(row.components for row in rows),
        reduction=fsum(row.reduction for row in rows),
        total_reduction=fsum(row.total_reduction for row in rows),
    )


def _groups(rows: list[_Subtotal], column: str, name: Callable[[str], object]) -> list[Breakdown]:
    parts = defaultdict(list)
    for row in rows:
        if key := getattr(row, column):
            parts[str(key)].append(row)
    return [
        Breakdown(key=key, name=str(name(key)), **vars(_sum(parts[key]))) for key in sorted(parts)
    ]


def _largest_first(groups: list[Breakdown]) -> list[Breakdown]:
    return sorted(groups, key=lambda group: -group.reduction)
