"""A calculation as a workbook or a calculation file, and each sheet's blank workbook."""

from collections.abc import Callable
from functools import lru_cache, wraps
from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.utils import translation
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from methodologies.calculation_file import write_json
from methodologies.catalogue.views import get_sheet
from methodologies.engine.recording.documents import clean_document
from methodologies.engine.schema import Document
from methodologies.engine.sheet import Sheet
from methodologies.factors.editions import current_pins, load_editions
from methodologies.tabular.writing import CONTENT_TYPES
from methodologies.workbook.pages.title_block import Caption
from methodologies.workbook.writing import blank_workbook, write_workbook
from projects.queries.drafts import calculate_draft
from projects.web.shared.downloads import attachment, chosen_language, file_name
from projects.web.shared.lookups import current_user, get_calculation, get_revision


def in_language_asked(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    @wraps(view)
    def translated(request: HttpRequest, **address: Any) -> HttpResponse:
        with translation.override(chosen_language(request)):
            return view(request, **address)

    return translated


@login_not_required
@require_safe
@in_language_asked
def blank(request: HttpRequest, key: str, version: str) -> HttpResponse:
    sheet, language = get_sheet(key, version), translation.get_language()
    content = _blank(sheet, language, frozenset(current_pins().items()))
    return _xlsx(content, sheet.key, sheet.version, language)


@lru_cache(maxsize=64)
def _blank(sheet: Sheet, _language: str, pins: frozenset[tuple[str, int]]) -> bytes:
    """Cached, because it needs no sign-in and the largest workbooks take seconds."""
    return blank_workbook(sheet, load_editions(dict(pins)))


@require_safe
@in_language_asked
def draft_xlsx(request: HttpRequest, pk: int) -> HttpResponse:
    calculation = get_calculation(current_user(request), pk)
    notice = _("Working copy of a draft. Nothing in this workbook is approved.")
    project = calculation.project
    caption = Caption(project.name, calculation.title, notice, project.confidential)
    content = write_workbook(calculation.draft, load_editions(calculation.pins), caption)
    return _xlsx(content, calculation.title, "draft")


@require_safe
@in_language_asked
def revision_xlsx(request: HttpRequest, pk: int) -> HttpResponse:
    revision = get_revision(current_user(request), pk)
    notice = _(
        "Working copy of revision %(number)s, with the editions of the tables that it used. It "
        "can be edited, so the official record is the revision's PDF."
    ) % {"number": revision.number}
    facts = revision.particulars
    caption = Caption(facts["project"], facts["title"], notice, revision.is_confidential)
    content = write_workbook(revision.record["calculation"], load_editions(revision.pins), caption)
    return _xlsx(content, caption.title, f"r{revision.number}")


@require_safe
@in_language_asked
def draft_json(request: HttpRequest, pk: int) -> HttpResponse:
    calculation = get_calculation(current_user(request), pk)
    outcome = calculate_draft(calculation)
    # Cleaning drops invalid values, which defaults would then silently replace.
    document = clean_document(outcome) if outcome.result else calculation.draft
    return _json(document, calculation.title, "draft")


@require_safe
def revision_json(request: HttpRequest, pk: int) -> HttpResponse:
    revision = get_revision(current_user(request), pk)
    return _json(
        revision.record["calculation"], revision.particulars["title"], f"r{revision.number}"
    )


def _xlsx(content: bytes, *name: object) -> HttpResponse:
    return attachment(content, file_name(*name, extension="xlsx"), CONTENT_TYPES["xlsx"])


def _json(document: Document, *name: object) -> HttpResponse:
    return attachment(write_json(document), file_name(*name, extension="json"), "application/json")
