"""Each kind of PDF as a download, for the pages and the API alike."""

from django.http import Http404, HttpRequest, HttpResponse
from django.utils import translation
from django.utils.translation import gettext as _

from methodologies.engine.record import make_record
from projects.errors import ConflictError
from projects.jobs.downloads import FileJob
from projects.models import Calculation, Project, Revision, Stage
from projects.pdf.rendering import project_pdf, render_draft, render_revision
from projects.queries.drafts import calculate_draft
from projects.web.shared.downloads import attachment, file_name, file_response, status_in_file_name
from projects.workflow.stored_files import revision_pdf, stored_pdf

PDF = "application/pdf"


def revision_response(
    request: HttpRequest, revision: Revision, language: str, *, marked: bool = False
) -> HttpResponse:
    """Once an approval has ended, `marked` gives a copy that says so, not the stored original."""
    facts, mark = revision.particulars, status_in_file_name(revision)
    if revision.approval_ended and not marked:
        mark += "-original"
    parts = (
        facts["reference"] or facts["project"],
        facts["title"],
        _stage(revision.calculation),
        f"r{revision.number}",
        mark,
    )
    name = file_name(*parts, language, extension="pdf")
    if revision.approval_ended and marked:
        return file_response(request, FileJob(print_marked, language, revision.pk), name, PDF)
    if stored := stored_pdf(revision, language):
        return attachment(stored, name, PDF)
    return file_response(request, FileJob(print_revision, language, revision.pk), name, PDF)


def draft_response(request: HttpRequest, calculation: Calculation, language: str) -> HttpResponse:
    """Raises ConflictError while the draft has no result."""
    if calculate_draft(calculation).result is None:
        raise ConflictError(_("This draft has no result yet."))
    project = calculation.project
    parts = (
        project.reference or project.name,
        calculation.title,
        _stage(calculation),
        "draft",
        language,
    )
    job = FileJob(print_draft, language, calculation.pk)
    return file_response(request, job, file_name(*parts, extension="pdf"), PDF)


def project_response(
    request: HttpRequest, project: Project, stage: Stage, language: str
) -> HttpResponse:
    if not any(each.is_counted for each in project.calculations.filter(stage=stage)):
        raise Http404
    name = file_name(project.reference or project.name, stage.value, language, extension="pdf")
    return file_response(request, FileJob(print_project, language, project.pk, stage), name, PDF)


def _stage(calculation: Calculation) -> str:
    """Tells an evaluation's file from its appraisal's, which has the same name and numbers."""
    return calculation.stage if calculation.stage == Stage.COMPLETION else ""


def print_revision(pk: int) -> bytes:
    return revision_pdf(Revision.objects.get(pk=pk), translation.get_language())


def print_marked(pk: int) -> bytes:
    return render_revision(Revision.objects.get(pk=pk), marked=True)


def print_draft(pk: int) -> bytes:
    calculation = Calculation.objects.get(pk=pk)
    return render_draft(calculation, make_record(calculate_draft(calculation)))


def print_project(pk: int, stage: str) -> bytes:
    project, language = Project.objects.get(pk=pk), translation.get_language()
    content = project_pdf(project, Stage(stage), language, revision_pdf)
    assert content is not None
    return content
