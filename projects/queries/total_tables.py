"""Totals as the rows of worksheets, for the portfolio's download and a closed report's."""

from dataclasses import astuple

from django.utils.translation import gettext as _

from methodologies.tabular.writing import Rows, Value
from projects.queries.portfolio import Balance, Breakdown, Totals
from projects.queries.sheet_kinds import SheetKind


def figure_headers() -> list[Value]:
    return [_("Approved reduction (t CO₂e/yr)"), _("Reduction over the whole period (t CO₂e)")]


def share_headers() -> list[Value]:
    """The columns that `share_cells` fills."""
    return [
        _("Project emissions (t CO₂e/yr)"),
        _("JICA's share of the cost (%)"),
        _("Reduction by JICA’s share (t CO₂e/yr)"),
    ]


def share_cells(reduction: float | None, emissions: float, share: float | None) -> list[Value]:
    return [
        emissions,
        share,
        None if share is None or reduction is None else reduction * share / 100,
    ]


def balance_headers() -> list[Value]:
    """The columns that `balance_cells` fills."""
    return [_("Reductions (t CO₂e/yr)"), _("Increases (t CO₂e/yr)"), _("Added part (t CO₂e/yr)")]


def balance_cells(reduction: float | None, added: float) -> list[Value]:
    """`reduction` is None for a component that claims none."""
    if reduction is None:
        return [None, None, None]
    return [max(0.0, reduction), max(0.0, -reduction), added]


def breakdowns(totals: Totals) -> dict[str, Rows]:
    return {
        _("By sector"): _breakdown(_("Sector"), totals.by_sector),
        _("By country"): _breakdown(_("Country"), totals.by_country),
        _("By fiscal year"): _breakdown(_("Fiscal year"), totals.by_fiscal_year),
    }


def calendar_years(totals: Totals) -> Rows:
    return [
        [_("Calendar year"), _("Components"), _("Reduction in that year (t CO₂e)")],
        *((each.year, each.components, each.reduction) for each in totals.by_calendar_year),
    ]


def summary(heading: Value, totals: Totals) -> Rows:
    kinds = {
        SheetKind.RECONSTRUCTED: _("Of which on reconstructed sheets"),
        SheetKind.SUPPLEMENTARY: _("Of which on supplementary sheets (not JICA’s)"),
        SheetKind.GENERAL: _("Of which on the general sheet (not JICA’s)"),
    }
    parts = [
        (_("All components"), totals.overall),
        *((kinds[kind], part) for kind, part in totals.by_sheet_kind),
        *((_("Of which with GWP set %(name)s") % {"name": s.name}, s) for s in totals.by_gwp),
    ]
    share = totals.jica_share
    return [
        [heading, _("Components"), *figure_headers()],
        *((name, part.components, part.reduction, part.total_reduction) for name, part in parts),
        [_("Of which with JICA’s share entered"), share.components, share.full_reduction],
        [],
        [_("Reduction by JICA’s share (t CO₂e/yr)"), share.components, share.reduction],
        [_("Project emissions (t CO₂e/yr)"), totals.all_components, totals.project_emissions],
        *(_balance(totals.balance) if totals.balance else ()),
    ]


def _balance(balance: Balance) -> Rows:
    reductions, increases, added = balance_headers()
    return [
        [_("Of which with no reduction claimed"), *astuple(balance.no_reduction)],
        [],
        [reductions, *astuple(balance.reductions)],
        [increases, *astuple(balance.increases)],
        [added, None, balance.added],
    ]


def _breakdown(heading: str, groups: list[Breakdown]) -> Rows:
    return [
        [heading, _("Components"), *figure_headers()],
        *((each.name, each.components, each.reduction, each.total_reduction) for each in groups),
    ]
