"""Template filters for templates/reports, which the page and the PDF share."""

from django import template

from methodologies.reports.report import Report, only_names_its_row, spelled_out

register = template.Library()

register.filter("only_names_its_row", only_names_its_row)
register.filter("spelled_out", spelled_out)
register.filter("report", lambda record: Report(record))
