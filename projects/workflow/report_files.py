"""Stores a closed report's PDFs and workbooks, so that every download is the same bytes."""

import hashlib

from django.utils import translation
from procrastinate.contrib.django import app

from projects.accounts.models import Language
from projects.jobs.queue import FILES, run_after_commit
from projects.pdf.rendering import render_report
from projects.queries.closing.workbook import report_workbook
from projects.reporting.models import FileKind, Report, ReportFile

_MAKERS = {FileKind.PDF: render_report, FileKind.XLSX: report_workbook}


def store_report_files(report: Report) -> None:
    """They are made after the commit, under no lock. A download that comes first makes its own."""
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
        content = _MAKERS[kind](report)
    digest = hashlib.sha256(content).hexdigest()
    made = ReportFile(report=report, kind=kind, language=language, content=content, sha256=digest)
    # If two first downloads race, one file is stored and both return it.
    ReportFile.objects.bulk_create([made], ignore_conflicts=True)
    return bytes(report.files.get(kind=kind, language=language).content)
