"""The yearly figures of a draft or a revision as a workbook, for the economic analysis."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils import translation
from django.utils.translation import gettext as _
from django.utils.translation import pgettext
from django.views.decorators.http import require_safe

from methodologies.factors.editions import current_pins, load_editions
from methodologies.factors.tables import CARBON_PRICES
from methodologies.presentation.valuation import valuation_notes, yearly_rows
from methodologies.tabular.writing import CONTENT_TYPES, Value, to_xlsx
from projects.queries.versions import Version
from projects.web.shared.downloads import (
    attachment,
    chosen_language,
    file_name,
    status_in_file_name,
)
from projects.web.shared.lookups import current_user, get_calculation, get_revision


@require_safe
def of_draft(request: HttpRequest, pk: int) -> HttpResponse:
    return _download(request, Version(get_calculation(current_user(request), pk)))


@require_safe
def of_revision(request: HttpRequest, pk: int) -> HttpResponse:
    revision = get_revision(current_user(request), pk)
    return _download(request, Version(revision.calculation, revision))


def _download(request: HttpRequest, version: Version) -> HttpResponse:
    if (record := version.record) is None:
        messages.info(request, _("This draft has no result yet."))
        return redirect(version.calculation)
    prices = load_editions(current_pins())[CARBON_PRICES.key]
    with translation.override(chosen_language(request)):
        content = to_xlsx(
            {
                _("Result by year"): [*yearly_rows(record, prices), *_caution(version)],
                pgettext("yearly figures", "Notes"): [
                    *_identity(version),
                    *valuation_notes(record, prices),
                ],
            }
        )
        parts = (version.calculation.project.name, version.calculation.title, _("Result by year"))
    mark = status_in_file_name(version.revision) if version.revision else "draft"
    return attachment(content, file_name(*parts, mark, extension="xlsx"), CONTENT_TYPES["xlsx"])


def _caution(version: Version) -> list[list[Value]]:
    """Lines for under the figures, if their approval has ended."""
    revision = version.revision
    return (
        [[], [version.name, revision.status.label]] if revision and revision.approval_ended else []
    )


def _identity(version: Version) -> list[list[Value]]:
    calculation, revision = version.calculation, version.revision
    rows: list[list[Value]] = [
        [_("Project name"), calculation.project.name],
        [_("Name of the component"), calculation.title],
        [version.name, revision.status.label if revision else _("NOT APPROVED")],
    ]
    is_confidential = revision.is_confidential if revision else calculation.project.confidential
    return [[_("Confidential")], *rows] if is_confidential else rows
