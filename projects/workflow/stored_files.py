"""Stores the files of approved revisions and closed reports, so that each download is the same."""

import hashlib

from django.utils import translation
from django.utils.translation import gettext_lazy as _
from procrastinate.contrib.django import app

from methodologies.engine.core.text import Label
from projects.accounts.models import Language
from projects.jobs.queue import FILES, run_after_commit
from projects.models import Revision, StoredPdf
from projects.pdf.rendering import is_approved, render_report, render_revision
from projects.queries.closing.workbook import report_workbook
from projects.reporting.models import FileKind, Report, ReportFile

REPORT_MAKERS = {FileKind.PDF: render_report, FileKind.XLSX: report_workbook}


def store_pdfs(revision: Revision) -> None:
    """Queue the PDFs for after the commit. An earlier download renders and stores its own."""
    for language in Language.values:
        run_after_commit(store_pdf, revision_id=revision.pk, language=language)


@app.task(name="store_pdf", queue=FILES)
def store_pdf(revision_id: int, language: str) -> None:
    revision_pdf(Revision.objects.get(pk=revision_id), language)


def stored_pdf(revision: Revision, language: str) -> bytes | None:
    found = is_approved(revision) and revision.pdfs.filter(language=language).first()
    return bytes(found.content) if found else None


def revision_pdf(revision: Revision, language: str) -> bytes:
    """The stored PDF of an approved revision; otherwise a new one marked as not approved."""
    if stored := stored_pdf(revision, language):
        return stored
    with translation.override(language):
        content = render_revision(revision)
    if not is_approved(revision):
        return content
    digest = hashlib.sha256(content).hexdigest()
    made = StoredPdf(revision=revision, language=language, content=content, sha256=digest)
    # If two first downloads race, one PDF is stored and both return it.
    StoredPdf.objects.bulk_create([made], ignore_conflicts=True)
    return bytes(revision.pdfs.get(language=language).content)


def store_report_files(report: Report) -> None:
    """Queue the files for after the commit. An earlier download renders and stores its own."""
    for kind in FileKind.values:
        for language in Language.values:
            run_after_commit(store_report_file, report_id=report.pk, kind=kind, language=language)


@app.task(name="store_report_file", queue=FILES)
def store_report_file(report_id: int, kind: str, language: str) -> None:
    report_file(Report.objects.get(pk=report_id), FileKind(kind), language)


def stored_file(report: Report, kind: FileKind, language: str) -> bytes | None:
    found = report.files.filter(kind=kind, language=language).first()
    return bytes(found.content) if found else None


def report_file(report: Report, kind: FileKind, language: str) -> bytes:
    """The stored file, made and stored now if there is none. Call it outside any transaction."""
    if stored := stored_file(report, kind, language):
        return stored
    with translation.override(language):
        content = REPORT_MAKERS[kind](report, (), _restriction(report))
    digest = hashlib.sha256(content).hexdigest()
    made = ReportFile(report=report, kind=kind, language=language, content=content, sha256=digest)
    # If two first downloads race, one file is stored and both return it.
    ReportFile.objects.bulk_create([made], ignore_conflicts=True)
    return bytes(report.files.get(kind=kind, language=language).content)


def _restriction(report: Report) -> Label:
    if report.restricted:
        return _("This report is kept to the climate office and auditors.")
    if report.restates and report.restates.restricted:
        return _("This file's bridge is kept to the climate office and auditors.")
    return ""
