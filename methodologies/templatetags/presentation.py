"""Tags that build the view objects of templates/presentation, which the page and the PDF share."""

from collections.abc import Mapping

from django import template

from methodologies.engine.schema import Record
from methodologies.presentation.brief.key_inputs import key_inputs
from methodologies.presentation.brief.ratios import Peers
from methodologies.presentation.brief.sentence import sentence
from methodologies.presentation.brief.summary import Brief
from methodologies.presentation.inputs import InputTables
from methodologies.presentation.overview import Overview

register = template.Library()

register.filter("sentence", sentence)
register.filter("key_inputs", key_inputs)
register.filter("overview", lambda record: Overview(record))


@register.filter
def input_tables(record: Record, input_hook: str | None) -> InputTables:
    """A record's input tables. With an `input_hook`, unused inputs keep their own lines too."""
    return InputTables(record, keep_all=bool(input_hook))


@register.simple_tag
def brief_of(record: Record, peers: Mapping[str, Peers] | None = None) -> Brief:
    return Brief(record, peers)
