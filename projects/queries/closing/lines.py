"""The components that count in a fiscal year today, and the counting rules."""

from typing import Any

from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from methodologies.engine.core.countries import country_name
from methodologies.engine.core.text import Bilingual, to_bilingual
from methodologies.models import MethodologyVersion
from methodologies.sheets.sectors import SECTORS
from projects.models import Assistance, Calculation, Stage
from projects.models.calculation import CalculationQuerySet
from projects.queries.sheet_kinds import sheet_kinds
from projects.reporting.snapshots import Line

RULES = (
    _(
        "A component counts once, at the revision that was approved and in force on closing. "
        "Only figures at appraisal count."
    ),
    _("Its yearly mean goes wholly to the fiscal year and the country that its project then had."),
    _(
        "Left out are revoked approvals, cancelled projects, phases that a later one replaces, "
        "and alternatives that were not adopted. Archived projects count."
    ),
    _(
        "Confidential projects count, as one unnamed line. They are not broken down by sector, "
        "country, sheet, GWP set or calendar year."
    ),
    _("Figures are added as approved, whatever their GWP set. Negative ones are subtracted."),
    _(
        "The reduction by JICA’s share covers only projects that state a share. "
        "A component that removes more than it emits adds no project emissions."
    ),
)
"""Each report keeps its own copy. Reword them whenever `models.calculation.COUNTED` changes."""

_COPIED = {
    "calculation_id": "pk",
    "project_id": "project_id",
    "revision_id": "approved_revision_id",
    "project": "project__name",
    "reference": "project__reference",
    "title": "title",
    "confidential": "project__confidential",
    "country": "project__country",
    "assistance": "project__assistance",
    "gwp": "approved_gwp",
    "years": "approved_revision__years",
    "reduction": "approved_reduction",
    "total_reduction": "approved_total_reduction",
    "project_emissions": "approved_revision__figures__project_emissions",
    "jica_share": "project__jica_share",
    "revision_number": "approved_revision__number",
    "fingerprint": "approved_revision__fingerprint",
}
_DECIDED_AT = "approved_revision__decision__decided_at"
_COPIED_IF_SET = {
    "added": "approved_revision__figures__added",
    "claims_no_reduction": "approved_revision__claims_no_reduction",
}


def counted() -> CalculationQuerySet:
    return Calculation.objects.counted(Stage.APPRAISAL)


def counted_in(fiscal_year: int) -> CalculationQuerySet:
    return counted().filter(project__fiscal_year=fiscal_year)


def current_lines(fiscal_year: int) -> list[Line]:
    """The year's lines, largest first. The caller must withhold the confidential ones."""
    columns = (*(_COPIED | _COPIED_IF_SET).values(), "sector", "methodology_version", _DECIDED_AT)
    rows = list(counted_in(fiscal_year).order_by("-approved_reduction", "pk").values(*columns))
    # Worded once: a translation for each cell would take longer than the query.
    codes = {row["project__country"] for row in rows}
    countries = {code: to_bilingual(country_name(code)) for code in codes}
    assistance = {key: to_bilingual(label) for key, label in Assistance.choices}
    sectors = {each.key: to_bilingual(each.label) for each in SECTORS}
    sheets = {each.pk: _sheet_name(each) for each in MethodologyVersion.objects.all()}
    kinds = {pk: to_bilingual(kind.remark) for pk, kind in sheet_kinds().items()}

    def line(row: dict[str, Any]) -> Any:
        return {key: row[column] for key, column in _COPIED.items()} | {
            "country_name": countries[row["project__country"]],
            "assistance_name": assistance[row["project__assistance"]],
            "sector_name": sectors[row["sector"]],
            "sheet_name": sheets[row["methodology_version"]],
            "sheet_kind": kinds.get(row["methodology_version"]),
            "approved_on": timezone.localdate(row[_DECIDED_AT]).isoformat(),
            **{key: row[column] for key, column in _COPIED_IF_SET.items() if row[column]},
        }

    return [line(row) for row in rows]


def _sheet_name(sheet: MethodologyVersion) -> Bilingual:
    return {
        "en": f"{sheet.title_en} ({sheet.version})",
        "ja": f"{sheet.title_ja}（{sheet.version}）",
    }
