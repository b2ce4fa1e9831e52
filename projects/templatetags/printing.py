"""The notice of characters that the PDF cannot print."""

from typing import Any

from django import template

from methodologies.engine.schema import Record
from projects.models import Calculation
from projects.pdf.characters import unprintable_texts

register = template.Library()


@register.inclusion_tag("documents/unprintable.html")
def unprintable_characters(calculation: Calculation, record: Record | None) -> dict[str, Any]:
    return {"places": unprintable_texts(calculation, record)}
