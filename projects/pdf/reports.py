"""Renders the PDF of a closed report, from only what the report froze."""

from methodologies.presentation.pdf import render_pdf
from projects.queries.closing.totals import report_totals
from projects.reporting.models import Report


def render_report(report: Report) -> bytes:
    return render_pdf("closing/pdf.html", {"report": report, "totals": report_totals(report)})
