"""The PDF of a record, in the active language."""

from collections.abc import Iterable, Mapping

from django.template.loader import render_to_string

from methodologies.engine.schema import Record


def record_pdf(record: Record) -> bytes:
    """The PDF of a calculation outside any project, marked as not approved."""
    return render_pdf("presentation/pdf/sheet.html", {"record": record})


def render_pdf(template: str, context: Mapping[str, object]) -> bytes:
    from methodologies.presentation.printer import print_html  # all else works without Pango

    return print_html(render_to_string(template, context))


def join_pdfs(documents: Iterable[tuple[str, bytes]], title: str) -> bytes:
    """Merge PDFs without altering their pages. The active language is set as that of the whole."""
    from methodologies.presentation import pdf_joining  # pypdf is slow to import

    return pdf_joining.join_pdfs(documents, title)
