"""A report's file as a download, for the pages and the API alike."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _

from methodologies.tabular.writing import CONTENT_TYPES
from projects.accounts.models import User
from projects.jobs.downloads import FileJob
from projects.permissions import may_oversee
from projects.queries.closing.disclosure import Reading, read_report
from projects.queries.closing.reports import readable_by
from projects.reporting.models import FileKind, Report
from projects.web.shared.downloads import attachment, file_name, file_response
from projects.web.shared.lookups import current_user
from projects.workflow.stored_files import REPORT_MAKERS, report_file, stored_file

_CONTENT_TYPES = {FileKind.PDF: "application/pdf", FileKind.XLSX: CONTENT_TYPES["xlsx"]}


MASKED = _(
    "This copy withholds confidential details. The fingerprint is that of the original, which the "
    "climate office and auditors can download."
)


def get_report(user: User, pk: int) -> Report:
    return get_object_or_404(readable_by(user, Report.objects.all()), pk=pk)


def gets_masked_copy(user: User, reading: Reading) -> bool:
    """The stored files cannot change, so only those who oversee get one that shows too much."""
    return reading.is_masked and not may_oversee(user)


def report_response(
    request: HttpRequest, report: Report, kind: FileKind, language: str
) -> HttpResponse:
    user = current_user(request)
    parts = (f"FY{report.fiscal_year}", f"report-{report.number}")
    if gets_masked_copy(user, read_report(user, report)):
        name = file_name(*parts, "masked", language, extension=kind)
        job = FileJob(make_masked_copy, language, report.pk, kind.value, user.pk)
        return file_response(request, job, name, _CONTENT_TYPES[kind])
    name = file_name(*parts, language, extension=kind)
    if stored := stored_file(report, kind, language):
        return attachment(stored, name, _CONTENT_TYPES[kind])
    job = FileJob(make_report_file, language, report.pk, kind.value)
    return file_response(request, job, name, _CONTENT_TYPES[kind])


def make_report_file(pk: int, kind: str) -> bytes:
    return report_file(Report.objects.get(pk=pk), FileKind(kind), get_language())


def make_masked_copy(pk: int, kind: str, user_id: int) -> bytes:
    reading = read_report(User.objects.get(pk=user_id), Report.objects.get(pk=pk))
    return REPORT_MAKERS[FileKind(kind)](reading.report, reading.hidden, MASKED)
