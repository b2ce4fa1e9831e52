"""Template filters that format a record's values: bilingual texts, units, tonnes and formulas."""

from django import template
from django.utils.html import format_html
from django.utils.safestring import SafeString, mark_safe

from methodologies.engine.core.numbers import format_exact
from methodologies.engine.core.text import localized
from methodologies.engine.core.units import pretty
from methodologies.engine.schema import Formula
from methodologies.presentation.formulas import as_html, as_text, symbol_html
from methodologies.presentation.results import after_figure, tonnes

register = template.Library()

register.filter("localized", localized)
register.filter("unit", pretty)
register.filter("after_figure", after_figure)
register.filter("tonnes", tonnes)
register.filter("exactly", format_exact)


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
