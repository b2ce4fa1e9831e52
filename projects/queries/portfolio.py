"""Totals of approved components: overall, and by sector, country, fiscal year and calendar year."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from math import fsum
from typing import Any, NamedTuple

from django.core.exceptions import EmptyResultSet
from django.db import connection
from django.db.models import QuerySet

from methodologies.engine.core.countries import country_name
from methodologies.sheets.sectors import SECTORS
from projects.models import Calculation
from projects.queries.sheet_kinds import SheetKind, sheet_kinds
from projects.reporting.models import RevisionFigures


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
class ShareSum:
    """Sums over the components whose project states JICA's share of the cost."""

    components: int
    reduction: float  # t CO2e/yr: each one's yearly mean times the share
    full_reduction: float  # t CO2e/yr of the same components


@dataclass(frozen=True)
class CalendarYear:
    year: int
    components: int
    reduction: float  # t CO2e in that year


@dataclass(frozen=True)
class Part:
    components: int
    tonnes: float  # t CO2e/yr; never negative


@dataclass(frozen=True)
class Balance:
    """The net reduction taken apart: it is `reductions` less `increases`."""

    reductions: Part
    increases: Part  # the components whose mean reduction is negative
    added: float  # t CO2e/yr of the net figure that comes from other emissions, with its sign
    no_reduction: Part  # the project emissions of the components that claim no reduction


@dataclass(frozen=True)
class Totals:
    """Components that claim no reduction are only in `project_emissions` and `balance`."""

    overall: ReductionSum
    project_emissions: float  # t CO2e/yr
    jica_share: ShareSum
    # The parts of `overall` that come from each kind of sheet.
    reconstructed: ReductionSum
    supplementary: ReductionSum
    general: ReductionSum
    by_sector: list[Breakdown]  # the largest first
    by_country: list[Breakdown]  # the largest first
    by_fiscal_year: list[Breakdown]  # the earliest first
    by_gwp: list[Breakdown]  # without the components that use no GWP
    by_calendar_year: list[CalendarYear]  # the earliest first, with no gaps
    dated_components: int  # those that have a first year, and so are in `by_calendar_year`
    balance: Balance | None = field(default=None, kw_only=True)  # None in reports of release 1.1.0

    @property
    def all_components(self) -> int:
        """With those that claim no reduction."""
        apart = self.balance.no_reduction.components if self.balance else 0
        return self.overall.components + apart

    @property
    def mixed_gwp(self) -> bool:
        return len(self.by_gwp) > 1

    @property
    def reduction_by_year(self) -> dict[int, float]:
        return {each.year: each.reduction for each in self.by_calendar_year}

    @property
    def by_sheet_kind(self) -> list[tuple[SheetKind, ReductionSum]]:
        return [(kind, getattr(self, kind.value)) for kind in SheetKind]


class _Subtotal(NamedTuple):
    """A row of `_SUBTOTALS`. Columns outside its grouping set are None."""

    claims_no_reduction: bool
    is_increase: bool | None
    sector: str | None
    version: int | None
    gwp: str | None
    country: str | None
    fiscal_year: int | None
    components: int
    reduction: float
    total_reduction: float
    project_emissions: float
    with_share: int
    by_share: float
    full_with_share: float
    dated: int
    added: float


# Joined here, since the ORM would go through the table of revisions on the way.
_COMPONENTS = f"""
    ({{}}) AS component (
        sector, version, gwp, country, fiscal_year, reduction, total, share, revision
    )
    JOIN {RevisionFigures._meta.db_table} ON revision_id = revision
"""
_COLUMNS = (
    "sector",
    "methodology_version",
    "approved_gwp",
    "project__country",
    "project__fiscal_year",
    "approved_reduction",
    "approved_total_reduction",
    "project__jica_share",
    "approved_revision",
)

# The ORM has no GROUPING SETS, and without them each breakdown would read every component again.
_SUBTOTALS = f"""
    SELECT claims_no_reduction, reduction < 0, sector, version, gwp, country, fiscal_year,
        count(*), sum(reduction), sum(total),
        sum(project_emissions), count(share), coalesce(sum(reduction * share / 100), 0),
        coalesce(sum(reduction) FILTER (WHERE share IS NOT NULL), 0), count(first_year), sum(added)
    FROM {_COMPONENTS}
    GROUP BY claims_no_reduction,
        GROUPING SETS ((reduction < 0, sector, version, gwp), (country), (fiscal_year))
"""

# Each row is a run of years with one reduction. A level component stays one row, not one a year.
_RUNS = f"""
    SELECT first_year + place - 1, years - cardinality(reductions) + 1, count(*), sum(yearly)
    FROM {_COMPONENTS}, unnest(reductions) WITH ORDINALITY AS run (yearly, place)
    WHERE first_year IS NOT NULL AND NOT claims_no_reduction
    GROUP BY 1, 2
"""


def add_up(components: QuerySet[Calculation]) -> Totals:
    """Total `components`, which must be counted ones of one stage (`PortfolioFilter.found`)."""
    found = [_Subtotal(*row) for row in _select(_SUBTOTALS, components)]
    rows = [row for row in found if not row.claims_no_reduction]
    by_sheet = [row for row in rows if row.version is not None]
    emitters = [row for row in found if row.claims_no_reduction and row.version is not None]
    kinds = sheet_kinds()
    sectors = {sector.key: sector.label for sector in SECTORS}

    def part(kind: SheetKind) -> ReductionSum:
        return _sum(row for row in by_sheet if kinds.get(row.version or 0) == kind)

    return Totals(
        overall=_sum(by_sheet),
        project_emissions=fsum(row.project_emissions for row in by_sheet + emitters),
        jica_share=ShareSum(
            components=sum(row.with_share for row in by_sheet),
            reduction=fsum(row.by_share for row in by_sheet),
            full_reduction=fsum(row.full_with_share for row in by_sheet),
        ),
        reconstructed=part(SheetKind.RECONSTRUCTED),
        supplementary=part(SheetKind.SUPPLEMENTARY),
        general=part(SheetKind.GENERAL),
        by_sector=_largest_first(_groups(rows, "sector", sectors.__getitem__)),
        by_country=_largest_first(_groups(rows, "country", country_name)),
        by_fiscal_year=_groups(rows, "fiscal_year", str),
        by_gwp=_groups(rows, "gwp", str),
        by_calendar_year=_calendar_years(components),
        dated_components=sum(row.dated for row in by_sheet),
        balance=_balance(by_sheet, emitters),
    )


def _balance(claims: list[_Subtotal], emitters: list[_Subtotal]) -> Balance:
    reductions = _sum(row for row in claims if not row.is_increase)
    increases = _sum(row for row in claims if row.is_increase)
    return Balance(
        reductions=Part(reductions.components, reductions.reduction),
        increases=Part(increases.components, abs(increases.reduction)),
        added=fsum(row.added for row in claims),
        no_reduction=Part(_sum(emitters).components, fsum(r.project_emissions for r in emitters)),
    )


def _select(query: str, components: QuerySet[Calculation]) -> list[Any]:
    try:
        sql, parameters = components.order_by().values_list(*_COLUMNS).query.sql_with_params()
    except EmptyResultSet:
        return []
    with connection.cursor() as cursor:
        cursor.execute(query.format(sql), parameters)
        return list(cursor)


def _calendar_years(components: QuerySet[Calculation]) -> list[CalendarYear]:
    counts: dict[int, int] = defaultdict(int)
    reductions: dict[int, list[float]] = defaultdict(list)
    for start, length, count, reduction in _select(_RUNS, components):
        for year in range(start, start + length):
            counts[year] += count
            reductions[year].append(reduction)
    years = range(min(counts), max(counts) + 1) if counts else ()
    return [CalendarYear(year, counts[year], fsum(reductions[year])) for year in years]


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
