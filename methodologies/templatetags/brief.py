"""Tags for templates/presentation/brief, the summary that the page and the PDF share."""

from collections.abc import Mapping

from django import template

from methodologies.engine.schema import Record
from methodologies.presentation.brief.ratios import Peers
from methodologies.presentation.brief.sentence import sentence
from methodologies.presentation.brief.summary import Brief

register = template.Library()

register.filter("sentence", sentence)


@register.simple_tag
def brief_of(record: Record, peers: Mapping[str, Peers] | None = None) -> Brief:
    return Brief(record, peers)
