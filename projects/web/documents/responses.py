"""Each kind of PDF as a download, for the pages and the API alike."""

from django.http import Http404, HttpResponse
from django.utils import translation
from django.utils.translation import gettext as _

from methodologies.engine.record import make_record
from projects.errors import ConflictError
from projects.models import Calculation, Project, Revision, Stage
from projects.pdf.combined import project_pdf
from projects.pdf.rendering import is_approved, render_draft
from projects.queries.drafts import calculate_draft
from projects.web.shared.downloads import attachment, file_name
from projects.workflow.pdfs import revision_pdf


def revision_response(revision: Revision, language: str) -> HttpResponse:
    facts, mark = revision.particulars, "" if is_approved(revision) else "not-approved"
    name = (facts["reference"] or facts["project"], facts["title"], f"r{revision.number}", mark)
    return _pdf(revision_pdf(revision, language), *name, language)


def draft_response(calculation: Calculation, language: str) -> HttpResponse:
    """Raises ConflictError while the draft has no result."""
    outcome = calculate_draft(calculation)
    if outcome.result is None:
        raise ConflictError(_("This draft has no result yet."))
    with translation.override(language):
        content = render_draft(calculation, make_record(outcome))
    project = calculation.project
    return _pdf(content, project.reference or project.name, calculation.title, "draft", language)


def project_response(project: Project, stage: Stage, language: str) -> HttpResponse:
    if (content := project_pdf(project, stage, language, revision_pdf)) is None:
        raise Http404
    return _pdf(content, project.reference or project.name, stage.value, language)


def _pdf(content: bytes, *name: str) -> HttpResponse:
    return attachment(content, file_name(*name, extension="pdf"), "application/pdf")
