"""The portfolio as a spreadsheet: one row a component, with its figures unrounded."""

from collections.abc import Iterator

from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _
from django_countries import countries

from methodologies.engine.core.header import GWP_SET, STAGE, YEARS
from methodologies.models import MethodologyVersion
from methodologies.sheets.sectors import SECTORS
from methodologies.tabular.writing import Rows, Value, to_xlsx
from projects.models import Assistance, Calculation, Stage
from projects.queries.portfolio import Breakdown, Totals, add_up
from projects.web.portfolio.filters import LARGEST_FIRST, PortfolioFilter

_FIELDS = (
    "project__name",
    "project__reference",
    "project__country",
    "project__assistance",
    "project__fiscal_year",
    "project__confidential",
    "project__archived",
    "title",
    "sector",
    "methodology_version",
    "stage",
    "approved_gwp",
    "approved_reduction",
    "approved_total_reduction",
    "approved_revision__years",
    "approved_revision__number",
    "approved_revision__decision__decided_at",
    "approved_revision__fingerprint",
)


def _figure_headers() -> list[Value]:
    return [_("Approved reduction (t CO₂e/yr)"), _("Reduction over the whole period (t CO₂e)")]


def _header() -> list[Value]:
    return [
        *(_("Project name"), _("Reference number"), _("Country"), _("Country code")),
        *(_("Type of assistance"), _("Fiscal year"), _("Name of the component")),
        *(_("Sector"), _("Sheet"), str(STAGE.label), *_figure_headers(), str(YEARS.label)),
        *(str(GWP_SET.label), _("Revision"), _("Date of approval"), _("Fingerprint"), _("Remarks")),
    ]


def component_rows(components: QuerySet[Calculation]) -> Iterator[list[Value]]:
    """A header, then the components as the page lists them."""
    # Worded once: a translation for each cell would take longer than the query.
    country = dict(countries)
    assistance = {key: str(label) for key, label in Assistance.choices}
    stage = {key: str(label) for key, label in Stage.choices}
    sector = {each.key: str(each.label) for each in SECTORS}
    versions = MethodologyVersion.objects.all()
    sheet = {each.pk: f"{each.title} ({each.version})" for each in versions}
    rebuilt = {each.pk for each in versions if each.is_reconstructed}
    remarks = (_("Confidential"), _("Archived"), _("Reconstructed"))
    zone = timezone.get_current_timezone()

    yield _header()
    for row in components.order_by(*LARGEST_FIRST).values(*_FIELDS).iterator():
        version = row["methodology_version"]
        applies = (row["project__confidential"], row["project__archived"], version in rebuilt)
        yield [
            row["project__name"],
            row["project__reference"],
            country[row["project__country"]],
            row["project__country"],
            assistance[row["project__assistance"]],
            row["project__fiscal_year"],
            row["title"],
            sector[row["sector"]],
            sheet[version],
            stage[row["stage"]],
            row["approved_reduction"],
            row["approved_total_reduction"],
            row["approved_revision__years"],
            row["approved_gwp"],
            row["approved_revision__number"],
            row["approved_revision__decision__decided_at"].astimezone(zone).date().isoformat(),
            row["approved_revision__fingerprint"],
            "; ".join(remark for remark, true in zip(remarks, applies, strict=True) if true),
        ]


def workbook(search: PortfolioFilter) -> bytes:
    """The components, each breakdown, and what they cover."""
    components = search.found()
    totals = add_up(components)
    return to_xlsx(
        {
            _("Components"): component_rows(components),
            _("By sector"): _breakdown(_("Sector"), totals.by_sector),
            _("By country"): _breakdown(_("Country"), totals.by_country),
            _("By fiscal year"): _breakdown(_("Fiscal year"), totals.by_fiscal_year),
            _("Totals and filters"): _summary(search, totals),
        }
    )


def _breakdown(heading: str, groups: list[Breakdown]) -> Rows:
    return [
        [heading, _("Components"), *_figure_headers()],
        *((each.name, each.components, each.reduction, each.total_reduction) for each in groups),
    ]


def _summary(search: PortfolioFilter, totals: Totals) -> Rows:
    parts = [
        (_("All components"), totals.overall),
        (_("Of which on reconstructed sheets"), totals.reconstructed),
        *((_("Of which with GWP set %(name)s") % {"name": s.name}, s) for s in totals.by_gwp),
    ]
    return [
        [Stage(search.chosen_stage).label, _("Components"), *_figure_headers()],
        *((name, part.components, part.reduction, part.total_reduction) for name, part in parts),
        [],
        [_("Exported on"), timezone.localdate().isoformat()],
        *search.applied(),
    ]
