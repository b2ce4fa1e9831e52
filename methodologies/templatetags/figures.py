"""A record's frozen texts, units and tonnes."""

from django import template

from methodologies.engine.core.numbers import show_exactly
from methodologies.engine.core.text import local
from methodologies.engine.core.units import pretty
from methodologies.reports.results import after_figure, tonnes

register = template.Library()

register.filter("local", local)
register.filter("unit", pretty)
register.filter("after_figure", after_figure)
register.filter("tonnes", tonnes)
register.filter("exactly", show_exactly)
