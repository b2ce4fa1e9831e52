"""A report's file as a download, for the pages and the API alike."""

from django.http import HttpRequest, HttpResponse
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from methodologies.tabular.writing import CONTENT_TYPES
from projects.accounts.models import User
from projects.errors import NotAllowedError
from projects.jobs.downloads import FileJob
from projects.permissions import may_oversee
from projects.queries.closing.reports import hidden_since
from projects.reporting.models import FileKind, Report
from projects.web.shared.downloads import attachment, file_name, file_response
from projects.web.shared.lookups import current_user
from projects.workflow.stored_files import report_file, stored_file

_CONTENT_TYPES = {FileKind.PDF: "application/pdf", FileKind.XLSX: CONTENT_TYPES["xlsx"]}


def may_download(user: User, report: Report) -> bool:
    """Whether the user may download the files, which may name a now confidential project."""
    return bool(may_oversee(user)) or not hidden_since(user, report)


def report_response(
    request: HttpRequest, report: Report, kind: FileKind, language: str
) -> HttpResponse:
    if not may_download(current_user(request), report):
        raise NotAllowedError(_("Only the climate office and auditors can see this."))
    name = file_name(f"FY{report.fiscal_year}", f"report-{report.number}", language, extension=kind)
    if stored := stored_file(report, kind, language):
        return attachment(stored, name, _CONTENT_TYPES[kind])
    job = FileJob(make_report_file, language, report.pk, kind.value)
    return file_response(request, job, name, _CONTENT_TYPES[kind])


def make_report_file(pk: int, kind: str) -> bytes:
    return report_file(Report.objects.get(pk=pk), FileKind(kind), get_language())
