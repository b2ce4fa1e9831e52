"""The PDF of a record, in the active language."""

from collections.abc import Iterable, Mapping

from django.template.loader import render_to_string

from methodologies.engine.schema import Record


def record_pdf(record: Record) -> bytes:
    """The PDF of a calculation outside any project, marked as not approved."""
    return render_pdf("reports/pdf/sheet.html", {"record": record})


def render_pdf(template: str, context: Mapping[str, object]) -> bytes:
    from methodologies.reports.printer import print_html  # all else works without Pango

    return print_html(render_to_string(template, context))


def bind(documents: Iterable[tuple[str, bytes]], title: str) -> bytes:
    """Merge PDFs without altering their pages. The active language is set as that of the whole."""
    from methodologies.reports import binding  # pypdf is slow to import

    return binding.bind(documents, title)
