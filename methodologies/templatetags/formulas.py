"""Typeset formulas. Their look is in css/results.css."""

from django import template
from django.utils.html import format_html
from django.utils.safestring import SafeString, mark_safe

from methodologies.engine.schema import Formula
from methodologies.presentation.formulas import as_html, as_text, symbol_html

register = template.Library()


@register.filter
def formula(tokens: Formula) -> SafeString:
    """Render a formula, with a one-line text version for screen readers."""
    return format_html(
        '<span class="formula" role="math" aria-label="{}">{}</span>',
        as_text(tokens),
        mark_safe(as_html(tokens)),
    )


@register.filter
def symbol(name: str) -> SafeString:
    return mark_safe(symbol_html(name) if name else "")
