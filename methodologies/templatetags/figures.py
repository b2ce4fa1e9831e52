"""Template filters for a record's bilingual texts, units and tonnes."""

from django import template

from methodologies.engine.core.numbers import format_exact
from methodologies.engine.core.text import localized
from methodologies.engine.core.units import pretty
from methodologies.presentation.results import after_figure, tonnes

register = template.Library()

register.filter("localized", localized)
register.filter("unit", pretty)
register.filter("after_figure", after_figure)
register.filter("tonnes", tonnes)
register.filter("exactly", format_exact)
