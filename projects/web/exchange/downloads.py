"""A calculation as a workbook or a calculation file, and each sheet's blank workbook."""

from collections.abc import Callable
from functools import lru_cache

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.utils import translation
from django.views.decorators.http import require_safe

from methodologies.calculation_file import write_json
from methodologies.catalogue.views import get_sheet
from methodologies.engine.recording.documents import clean_document
from methodologies.engine.schema import Document
from methodologies.engine.sheet import Sheet
from methodologies.factors.editions import current_pins
from methodologies.tabular.writing import CONTENT_TYPES
from projects.jobs.downloads import FileJob
from projects.models import Revision
from projects.queries.drafts import calculate_draft
from projects.web.exchange import workbooks
from projects.web.shared.downloads import (
    attachment,
    chosen_language,
    file_name,
    file_response,
    status_in_file_name,
)
from projects.web.shared.lookups import current_user, get_calculation, get_revision


@login_not_required
@require_safe
def blank(request: HttpRequest, key: str, version: str) -> HttpResponse:
    sheet, language = get_sheet(key, version), chosen_language(request)
    content = _blank(sheet, language, frozenset(current_pins().items()))
    name = file_name(sheet.key, sheet.version, language, extension="xlsx")
    return attachment(content, name, CONTENT_TYPES["xlsx"])


@lru_cache(maxsize=64)
def _blank(sheet: Sheet, language: str, pins: frozenset[tuple[str, int]]) -> bytes:
    """A blank workbook. Cached, because it needs no sign-in and can take seconds to write."""
    return FileJob(workbooks.write_blank, language, sheet.key, sheet.version, dict(pins)).result()


@require_safe
def draft_xlsx(request: HttpRequest, pk: int) -> HttpResponse:
    calculation = get_calculation(current_user(request), pk)
    return _xlsx(request, workbooks.write_draft, pk, calculation.title, "draft")


@require_safe
def revision_xlsx(request: HttpRequest, pk: int) -> HttpResponse:
    revision = get_revision(current_user(request), pk)
    return _xlsx(request, workbooks.write_revision, pk, *_name_of(revision))


@require_safe
def draft_json(request: HttpRequest, pk: int) -> HttpResponse:
    calculation = get_calculation(current_user(request), pk)
    with translation.override(chosen_language(request)):
        outcome = calculate_draft(calculation)
        # Cleaning drops invalid values, which defaults would then silently replace.
        document = clean_document(outcome) if outcome.result else calculation.draft
        return _json(document, calculation.title, "draft")


@require_safe
def revision_json(request: HttpRequest, pk: int) -> HttpResponse:
    revision = get_revision(current_user(request), pk)
    return _json(revision.record["calculation"], *_name_of(revision))


def _name_of(revision: Revision) -> tuple[str, ...]:
    return revision.particulars["title"], f"r{revision.number}", status_in_file_name(revision)


def _xlsx(
    request: HttpRequest, write: Callable[[int], bytes], pk: int, *name: object
) -> HttpResponse:
    job = FileJob(write, chosen_language(request), pk)
    return file_response(request, job, file_name(*name, extension="xlsx"), CONTENT_TYPES["xlsx"])


def _json(document: Document, *name: object) -> HttpResponse:
    return attachment(write_json(document), file_name(*name, extension="json"), "application/json")
