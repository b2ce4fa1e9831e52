"""Totals as the rows of worksheets, for the portfolio's download and a closed report's."""

from django.utils.translation import gettext as _

from methodologies.tabular.writing import Rows, Value
from projects.queries.portfolio import Breakdown, Totals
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


def share_cells(reduction: float, emissions: float, share: float | None) -> list[Value]:
    return [emissions, share, None if share is None else reduction * share / 100]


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
        [_("Project emissions (t CO₂e/yr)"), totals.overall.components, totals.project_emissions],
    ]


def _breakdown(heading: str, groups: list[Breakdown]) -> Rows:
    return [
        [heading, _("Components"), *figure_headers()],
        *((each.name, each.components, each.reduction, each.total_reduction) for each in groups),
    ]
