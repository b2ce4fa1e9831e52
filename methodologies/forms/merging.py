"""Compares and merges two versions of one form."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import zip_longest

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from methodologies.engine.binding.attributes import ATTRIBUTES, ROW, SOURCE, UNIT, Attribute
from methodologies.engine.core.header import EDITABLE_SETTINGS
from methodologies.engine.core.paths import InputPath, condition_path, is_condition
from methodologies.engine.core.text import Label, join_labels, quantity
from methodologies.engine.declaration.inputs import Choice, Input, Rows
from methodologies.engine.declaration.number_inputs import Number
from methodologies.engine.declaration.sources import UNRANKED
from methodologies.forms.state import FormState
from methodologies.forms.values import (
    Values,
    attribute_in,
    cells_of,
    paths_of,
    row_count,
    shape_in,
    values_of,
)


@dataclass(frozen=True)
class Difference:
    path: str
    label: Label
    mine: list[Label]
    theirs: list[Label]
    changed_by: str
    """`mine` or `theirs` where only one of the two changed it, or else ""."""


def kept_values(state: FormState) -> Values:
    """The values that saving would keep, normalised for comparison."""
    title = state.values.get("title", "").strip()
    return {"title": title, **values_of(state.sheet, state.document)}


def differences(mine: FormState, theirs: FormState, base: Values | None) -> list[Difference]:
    """`base` is the kept values from which mine began, if they are known."""
    versions = kept_values(mine), kept_values(theirs)
    found = []
    for path, label, input_ in _subjects(mine, *versions, base):
        ours, others = (_part(values, path) for values in versions)
        if ours != others:
            was = None if base is None else _part(base, path)
            changed_by = "theirs" if ours == was else "mine" if others == was else ""
            shown = [list(_describe(mine, values, path, input_)) for values in versions]
            found.append(Difference(path, label, shown[0], shown[1], changed_by))
    return found


def merged(mine: FormState, theirs: FormState, take_theirs: list[str]) -> Values:
    values, others = dict(mine.values), kept_values(theirs)
    for path in take_theirs:
        for name in _part(values, path):
            del values[name]
        values |= _part(others, path)
    return values


def _part(values: Values, path: str) -> Values:
    prefixes = f"{path}:", f"{path}."
    return {n: text for n, text in values.items() if text and (n == path or n.startswith(prefixes))}


def _subjects(
    state: FormState, mine: Values, theirs: Values, base: Values | None
) -> Iterator[tuple[str, Label, Input | None]]:
    """The fields to compare. A list whose row count differs is compared as a whole."""
    yield "title", _("Name of the component"), None
    for key, setting in EDITABLE_SETTINGS.items():
        yield key, setting.label, None
    for condition in state.sheet.conditions:
        yield condition_path(condition.key), condition.text, None
    versions = [values for values in (mine, theirs, base) if values is not None]
    whole = {rows for rows in state.sheet.lists if len({row_count(v, rows) for v in versions}) > 1}
    names = {rows: state.row_names(rows) for rows in state.sheet.lists}
    for path, each in paths_of(state.sheet, mine):
        if each in whole or not (isinstance(each, Rows) or each.scope in whole):
            row = InputPath.parse(path).row
            known = names[each.scope] if each.scope else []
            yield (
                path,
                each.full_label(known[row] if row is not None and row < len(known) else row),
                each,
            )


def _describe(state: FormState, values: Values, path: str, input_: Input | None) -> Iterator[Label]:
    """A field's content as lines of text."""
    text = values.get(path, "")
    if isinstance(input_, Rows):
        for row in range(row_count(values, input_)):
            cells = [(c, list(_describe(state, values, c.path(row), c))) for c in input_.columns]
            said = [
                f"{column.label} {' '.join(map(str, lines))}" for column, lines in cells if lines
            ]
            yield f"{row + 1}. {join_labels(said)}"
    elif isinstance(input_, Number):
        yield from _describe_figure(state, values, path, input_)
    elif isinstance(input_, Choice) and (
        key := text or input_.default_under(state.outcome.heading)
    ):
        yield input_.options(state.editions).get(key, key)
    elif is_condition(path) and text:
        yield pgettext("answers", "Met") if text == "true" else pgettext("answers", "Not met")
    elif text:
        yield EDITABLE_SETTINGS[path].display(text) if path in EDITABLE_SETTINGS else text


def _describe_figure(
    state: FormState, values: Values, path: str, number: Number
) -> Iterator[Label]:
    shape = shape_in(values, path, number)
    axes = cells_of(values, path, shape).values()
    figures = "; ".join(": ".join(filter(None, point)) for point in zip_longest(*axes))
    unit = values.get(f"{path}:unit", "")
    if (figures := figures or values.get(path, "")) or unit:
        yield quantity(figures, unit or number.unit)
    for parameter in shape.parameters:
        if text := values.get(f"{path}:{parameter.key}"):
            yield _("%(name)s: %(detail)s") % {"name": parameter.label, "detail": text}
    names = _names(state, number, values.get(f"{path}:{ROW.key}", ""))
    for each in sorted(ATTRIBUTES.values(), key=lambda each: each.affects):
        if each is not UNIT and (written := attribute_in(values, path, each)) != "":
            yield each.display(names.get((each, str(written)), written))


def _names(state: FormState, number: Number, address: str) -> dict[tuple[Attribute, str], Label]:
    """The names of the sources and of the picked row, which a draft holds as keys."""
    sources = (*UNRANKED, *state.outcome.ranked_sources(number))
    names = {(SOURCE, each.key): each.label for each in sources}
    table, _stroke, key = address.partition("/")
    if table in state.editions and (row := state.editions[table].by_key.get(key)):
        names[ROW, address] = state.editions[table].table.row_name(row)
    return names
