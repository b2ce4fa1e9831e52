"""Puts a table's figures into one input's boxes. `methodologies.pasting` reads them."""

from __future__ import annotations

from itertools import zip_longest
from math import inf

from django.utils.translation import gettext as _

from methodologies.engine.core.header import FIRST_YEAR, YEARS, Header
from methodologies.engine.core.numbers import parse_number
from methodologies.engine.core.text import Label, quantity
from methodologies.engine.declaration.shapes import FIGURES, Shape
from methodologies.forms.field_state import FieldState
from methodologies.forms.paste_result import Paste, Shown, ShownLine
from methodologies.forms.state import FormState
from methodologies.forms.values import Values, cells_of, put_listed, put_shape
from methodologies.pasting.cells import is_figure, one_line
from methodologies.pasting.figures import Figures, Target, read_figures
from methodologies.pasting.headings import UnitChoice
from methodologies.pasting.layout import Layout
from methodologies.pasting.period import Period


def units_of(box: FieldState) -> UnitChoice:
    return UnitChoice(box.entry.number, box.unit, box.units, days=box.entry.days)


def typed_figures(values: Values, path: str, shape: Shape) -> dict[str, str]:
    """An input's figures by their year or age, or else by their place from 0."""
    *positions, figures = list(cells_of(values, path, shape).values()) or [[values.get(path, "")]]
    if not positions:
        return {str(place): text for place, text in enumerate(figures) if text.strip()}
    found: dict[str, str] = {}
    for position, text in zip_longest(positions[0], figures, fillvalue=""):
        position = position.strip()
        while position in found:  # typed twice, or not yet: it is kept all the same
            position += " "
        if text.strip():
            found[position] = text
    return found


def paste_figures(
    paste: Paste, state: FormState, box: FieldState, layout: Layout, start: int | None
) -> None:
    path, header = box.entry.path, state.outcome.heading
    typed = typed_figures(state.values, path, box.shape)
    period = Period(header, is_stated=bool(state.values.get(YEARS.key, "").strip()))
    found = read_figures(
        layout, Target(units_of(box), box.shape, period, typed, start), paste.reading
    )
    _fill(paste, path, found)
    if found.unit != box.unit:
        paste.put_unit(path, found.unit, box.units[0])
    for setting in (FIRST_YEAR, YEARS):
        if (value := getattr(found.header, setting.key)) != getattr(header, setting.key):
            paste.values[setting.key] = str(value)
            message = _("“%(name)s” becomes %(value)s.") % {"name": setting.label, "value": value}
            paste.reading.notes.append(message)
    paste.replaced = [
        _named(_position_name(box.shape, position, header), quantity(text, box.unit))
        for position, text in typed.items()
        if position not in found.kept
    ]
    paste.heading, paste.lines = found.heading, _shown(box, found)
    paste.summary = _("Figures pasted: %(count)s.") % {"count": len(set(found.values.values()))}


def _fill(paste: Paste, path: str, found: Figures) -> None:
    shape, texts = found.shape, found.kept | {p: v.text for p, v in found.values.items()}
    put_shape(paste.values, path, shape)
    if shape.is_paired:
        positions = sorted(texts, key=lambda p: parse_number(p).value if is_figure(p) else inf)
        put_listed(paste.values, path, list(map(str.strip, positions)), shape.axes[0].name)
    else:
        positions = list(map(str, range(max(map(int, texts), default=-1) + 1)))
    axis = shape.axes[-1].name if shape.is_list else FIGURES
    if shape.is_list:
        put_listed(paste.values, path, [texts.get(position, "") for position in positions], axis)
    for position, value in found.values.items():
        name = f"{path}:{axis}.{positions.index(position)}" if shape.is_list else path
        paste.put(name, value)
        paste.focus = paste.focus or name


def _position_name(shape: Shape, position: str, header: Header) -> Label:
    if shape.follows_period:
        return header.year_name(int(position) + 1)
    return position.strip() if shape.is_paired else ""


def _named(name: Label, text: Label) -> str:
    return _("%(name)s: %(detail)s") % {"name": name, "detail": text} if name else str(text)


def _shown(box: FieldState, found: Figures) -> list[ShownLine]:
    shape, values = found.shape, found.values
    names = [str(_position_name(shape, position, found.header)) for position in values]
    labels = [one_line(found.labels[position]) for position in values]
    figures = [Shown(v.text or "–", True, not is_figure(v.text)) for v in values.values()]
    written = [one_line(value.cell.text) for value in values.values()]
    lines = []
    if any(labels) and labels != names:
        lines.append(ShownLine(_("Row as pasted"), [Shown(text, True) for text in labels]))
    if any(names):
        heading = shape.axes[0].heading or shape.heading
        lines.append(ShownLine(heading, [Shown(name, True) for name in names]))
    if written != [value.text for value in values.values()]:
        lines.append(ShownLine(_("Figure as pasted"), [Shown(text, True) for text in written]))
    return [*lines, ShownLine(box.entry.input.label, figures, unit=found.unit)]
