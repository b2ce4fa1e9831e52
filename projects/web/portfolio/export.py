"""The portfolio as a spreadsheet: one row a component, with its figures unrounded."""

from collections.abc import Iterator

from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from methodologies.engine.core.countries import country_names
from methodologies.engine.core.header import GWP_SET, STAGE, YEARS
from methodologies.models import MethodologyVersion
from methodologies.sheets.sectors import SECTORS
from methodologies.tabular.writing import Rows, Value, to_csv, to_xlsx
from projects.accounts.models import User
from projects.models import Assistance, Calculation, Stage
from projects.queries import total_tables
from projects.queries.portfolio import add_up
from projects.queries.sheet_kinds import sheet_kinds
from projects.queries.total_tables import (
    balance_cells,
    balance_headers,
    figure_headers,
    share_cells,
    share_headers,
)
from projects.web.portfolio.filters import PortfolioFilter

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
    "approved_revision__figures__project_emissions",
    "approved_revision__figures__added",
    "approved_revision__claims_no_reduction",
    "project__jica_share",
)


def export_file(viewer_id: int, filters: dict[str, str], extension: str) -> bytes:
    viewer = User.objects.get(pk=viewer_id)
    search = PortfolioFilter(filters, viewer)
    if extension == "xlsx":
        return workbook(search, viewer)
    return to_csv(component_rows(search.largest_first(), viewer))


def _header() -> list[Value]:
    return [
        *(_("Project name"), _("Reference number"), _("Country"), _("Country code")),
        *(_("Type of assistance"), _("Fiscal year"), _("Name of the component")),
        *(_("Sector"), _("Sheet"), str(STAGE.label), *figure_headers(), str(YEARS.label)),
        *(str(GWP_SET.label), _("Revision"), _("Date of approval"), _("Fingerprint"), _("Remarks")),
        *(*share_headers(), _("As seen by"), *balance_headers()),
    ]


def component_rows(components: QuerySet[Calculation], viewer: User) -> Iterator[list[Value]]:
    """A header, then one row for each component. Each row names the user who exported it."""
    # Worded once: a translation for each cell would take longer than the query.
    country = country_names()
    assistance = {key: str(label) for key, label in Assistance.choices}
    stage = {key: str(label) for key, label in Stage.choices}
    sector = {each.key: str(each.label) for each in SECTORS}
    versions = MethodologyVersion.objects.all()
    sheet = {each.pk: f"{each.title} ({each.version})" for each in versions}
    kinds = {pk: str(kind.remark) for pk, kind in sheet_kinds().items()}
    confidential, archived, seen_by = _("Confidential"), _("Archived"), _named(viewer)
    no_reduction = _("No reduction claimed")
    zone = timezone.get_current_timezone()

    yield _header()
    for row in components.values(*_FIELDS).iterator():
        version = row["methodology_version"]
        claims = not row["approved_revision__claims_no_reduction"]
        reduction = row["approved_reduction"] if claims else None
        remarks = (
            row["project__confidential"] and confidential,
            row["project__archived"] and archived,
            kinds.get(version),
            None if claims else no_reduction,
        )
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
            reduction,
            row["approved_total_reduction"] if claims else None,
            row["approved_revision__years"],
            row["approved_gwp"],
            row["approved_revision__number"],
            row["approved_revision__decision__decided_at"].astimezone(zone).date().isoformat(),
            row["approved_revision__fingerprint"],
            "; ".join(filter(None, remarks)),
            *share_cells(
                reduction,
                row["approved_revision__figures__project_emissions"],
                row["project__jica_share"],
            ),
            seen_by,
            *balance_cells(reduction, row["approved_revision__figures__added"]),
        ]


def workbook(search: PortfolioFilter, viewer: User) -> bytes:
    """The xlsx export: the components, each breakdown, and the filters applied."""
    components = search.largest_first()
    totals = add_up(components)
    summary: Rows = [
        *total_tables.summary(Stage(search.chosen_stage).label, totals),
        [],
        [_("Exported on"), timezone.localdate().isoformat()],
        [_("As seen by"), _named(viewer)],
        [None, _("Confidential projects that this person may not see are left out.")],
        *search.applied(),
    ]
    return to_xlsx(
        {
            _("Components"): component_rows(components, viewer),
            **total_tables.breakdowns(totals),
            _("Totals and filters"): summary,
            _("By calendar year"): total_tables.calendar_years(totals),
        }
    )


def _named(viewer: User) -> str:
    return f"{viewer} ({viewer.email})"
