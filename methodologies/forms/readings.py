"""Feedback on how a figure was parsed: a sum's value, the annual amount, the yearly figures."""

from __future__ import annotations

import re

from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from methodologies.engine.core import units
from methodologies.engine.core.header import Header
from methodologies.engine.core.numbers import format_derived, parse_number, parse_percentage
from methodologies.engine.core.text import InputError, join_labels, quantity
from methodologies.engine.declaration.shapes import FIGURES, SINGLE
from methodologies.forms.field_state import FieldState
from methodologies.forms.values import Values, cells_of

_PLAIN = re.compile(r"[\d\s,.%，．％]*")
MOST_READINGS = 12


def reading(box: FieldState, values: Values, header: Header) -> str:
    """The parsed value to show beside a box; blank for a plain number."""
    entry, path = box.entry, box.entry.path
    if box.shape.is_list:
        texts = dict.fromkeys(cells_of(values, path, box.shape)[FIGURES])
        read = [f"{t.strip().lstrip('=＝')} = {value}" for t in texts if (value := _value(t, box))]
        if entry.value and (period := box.shape.period(entry.value, header)):
            read.insert(0, f"= {period}")
        return str(join_labels(read[:MOST_READINGS]))
    value = _value(values.get(path, ""), box)
    parts = [quantity(value, box.unit)] if value else []
    if entry.value is not None and not value and not _PLAIN.fullmatch(values.get(path, "")):
        parts = [quantity(format_derived(entry.figures[0]), entry.unit)]  # typed with its unit
    is_converted = units.period_of(entry.unit) != units.period_of(entry.kind_unit)
    if is_converted and box.shape is SINGLE and entry.value is not None:
        parts.append(quantity(format_derived(entry.value * entry.scale), entry.kind_unit))
    return " ".join(f"= {part}" for part in parts)


def _value(text: str, box: FieldState) -> str:
    if _PLAIN.fullmatch(text):
        return ""
    try:
        in_percent = box.unit == units.PERCENT
        return format_derived(parse_percentage(text) if in_percent else parse_number(text).value)
    except InputError:
        return ""


def yearly_table(box: FieldState, header: Header) -> SafeString:
    """The figures that follow from milestones or growth, in the unit that was typed."""
    entry = box.entry
    if entry.error or not entry.shape.is_trend:
        return format_html("<p>{}</p>", _("Waiting for the figures"))
    lines = (
        (header.year_name(place), format_derived(figure))
        for place, figure in enumerate(entry.expanded(header), 1)
    )
    return format_html(
        "<table><caption>{}</caption><tbody>{}</tbody></table>",
        units.pretty(entry.unit),
        format_html_join("", '<tr><th scope="row">{}</th><td>{}</td></tr>', lines),
    )
