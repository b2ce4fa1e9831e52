"""Template filters for templates/presentation, which the page and the PDF share."""

from django import template

from methodologies.engine.schema import Record
from methodologies.presentation.inputs import InputTables
from methodologies.presentation.overview import Overview

register = template.Library()

register.filter("overview", lambda record: Overview(record))


@register.filter
def input_tables(record: Record, input_hook: str | None) -> InputTables:
    """A page that hangs something on each input needs a place for the unused ones too."""
    return InputTables(record, keep_all=bool(input_hook))
