"""Compares and merges two versions of one form. Rows are matched by id."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import zip_longest
from typing import TypeAlias

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from methodologies.engine.binding.attributes import ATTRIBUTES, ROW, SOURCE, UNIT, Attribute
from methodologies.engine.core.header import EDITABLE_SETTINGS
from methodologies.engine.core.labels import row_label
from methodologies.engine.core.limits import MAX_ROWS
from methodologies.engine.core.paths import InputPath, condition_path, is_condition, row_path
from methodologies.engine.core.study import BASES, DEFAULT_BASIS, OF, study_path
from methodologies.engine.core.text import Label, join_labels, quantity
from methodologies.engine.declaration.inputs import Choice, Input, Rows
from methodologies.engine.declaration.number_inputs import Number
from methodologies.engine.declaration.sources import UNRANKED
from methodologies.engine.study_result import full_study_label, study_labels
from methodologies.forms.row_order import ids_in, reordered, with_missing
from methodologies.forms.state import FormState
from methodologies.forms.values import (
    Values,
    attribute_in,
    cells_of,
    is_page_state,
    row_count,
    shape_in,
    values_of,
)

Subject: TypeAlias = tuple[str, Label, Input | None]
"""The path, label and input of something that is compared and chosen as one."""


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


class Merge:
    """Two versions of a form. `base` is the kept values from which mine began, if they are known.

    Each list is first aligned, so that a row has one path in every version: my rows keep their
    places, and those that only they have follow. A version that lacks a row has a gap there.
    """

    def __init__(self, mine: FormState, theirs: FormState, base: Values | None) -> None:
        self.state, self.base = mine, base
        self.mine, self.theirs = kept_values(mine), kept_values(theirs)
        self._their_order: dict[Rows, list[int]] = {}
        self._names: dict[Rows, dict[int, Label]] = {}
        for rows in mine.sheet.lists:
            self._align(rows, theirs)

    def differences(self) -> list[Difference]:
        found = []
        for path, label, input_ in self._subjects():
            versions = self.mine, self.theirs
            ours, others = (_part(values, path) for values in versions)
            if ours != others:
                was = None if self.base is None else _part(self.base, path)
                changed_by = "theirs" if ours == was else "mine" if others == was else ""
                shown = [list(_describe(self.state, values, path, input_)) for values in versions]
                found.append(Difference(path, label, shown[0], shown[1], changed_by))
        return found

    def merged(self, take_theirs: list[str]) -> Values:
        values = dict(self.state.values)
        for path in take_theirs:
            for name in _part(values, path):
                if not is_page_state(name):
                    del values[name]
            values |= _part(self.theirs, path)
        for rows, theirs in self._their_order.items():
            order = with_missing(range(row_count(self.mine, rows)), theirs)
            values = reordered(values, rows, [r for r in order if values.get(rows.id_path(r))])
        return values

    def _align(self, rows: Rows, theirs: FormState) -> None:
        """A list that is too long together, or whose form had no ids, is left to compare whole."""
        my_ids, base_ids = ids_in(self.state.values, rows), ids_in(self.base or {}, rows)
        self._share_ids_of_equal_additions(rows, base_ids)
        their_ids = ids_in(self.theirs, rows)
        ids = [*my_ids, *(each for each in their_ids if each not in my_ids)]
        if len(ids) > MAX_ROWS or not all(my_ids + base_ids):
            return

        def aligned(values: Values, own: list[str]) -> Values:
            return reordered(values, rows, [own.index(i) if i in own else None for i in ids])

        self.theirs, self.base = (
            aligned(self.theirs, their_ids),
            self.base and aligned(self.base, base_ids),
        )
        order = self._their_order[rows] = [ids.index(each) for each in their_ids]
        # A list in a branch that is not chosen has no names.
        their_names = dict(zip(order, theirs.row_names(rows), strict=False))
        self._names[rows] = their_names | dict(enumerate(self.state.row_names(rows)))

    def _share_ids_of_equal_additions(self, rows: Rows, base_ids: list[str]) -> None:
        """The same row, added in the same place on both sides, is one: a double click does that."""
        my_ids, their_ids = ids_in(self.mine, rows), ids_in(self.theirs, rows)
        for row, (mine, theirs) in enumerate(zip(my_ids, their_ids, strict=False)):
            if mine not in base_ids + their_ids and theirs not in base_ids + my_ids:
                path, my_id = row_path(rows.key, row), {rows.id_path(row): mine}
                if _part(self.mine, path) == _part(self.theirs, path) | my_id:
                    self.theirs |= my_id

    def _subjects(self) -> Iterator[Subject]:
        yield "title", _("Name of the component"), None
        for key, setting in EDITABLE_SETTINGS.items():
            yield key, setting.label, None
        for key, label in study_labels(self.state.sheet).items():
            yield study_path(key), full_study_label(label), None
        for condition in self.state.sheet.conditions:
            yield condition_path(condition.key), condition.text, None
        for key, each in self.state.sheet.inputs.items():
            if isinstance(each, Rows) and each in self._their_order:
                yield from self._row_subjects(each)
            else:
                yield key, each.full_label(), each

    def _row_subjects(self, rows: Rows) -> Iterator[Subject]:
        """A row is compared whole if one side lacks it, or has made it another kind of thing."""
        kind = rows.columns[0]
        for row in range(row_count(self.theirs, rows)):
            name = self._names[rows].get(row)
            identity = [rows.id_path(row), *([kind.path(row)] if isinstance(kind, Choice) else [])]
            if all(self.mine.get(path) == self.theirs.get(path) for path in identity):
                yield from ((c.path(row), c.full_label(name or row), c) for c in rows.columns)
            else:
                label = {"name": rows.label, "detail": name or row_label(row, "")}
                yield row_path(rows.key, row), _("%(name)s: %(detail)s") % label, rows


def _part(values: Values, path: str) -> Values:
    prefixes = f"{path}:", f"{path}."
    return {n: text for n, text in values.items() if text and (n == path or n.startswith(prefixes))}


def _describe_row(state: FormState, values: Values, rows: Rows, row: int) -> list[Label]:
    cells = [(c, list(_describe(state, values, c.path(row), c))) for c in rows.columns]
    line = _("%(name)s: %(detail)s")
    return [line % {"name": c.label, "detail": join_labels(lines)} for c, lines in cells if lines]


def _describe(state: FormState, values: Values, path: str, input_: Input | None) -> Iterator[Label]:
    """A field's content as lines of text."""
    text = values.get(path, "")
    if isinstance(input_, Rows):
        if (row := InputPath.parse(path).row) is None:
            for row in range(row_count(values, input_)):
                yield f"{row + 1}. {join_labels(_describe_row(state, values, input_, row))}"
        elif input_.id_path(row) in values:
            yield from _describe_row(state, values, input_, row)
        else:
            yield _("Without this row")
    elif isinstance(input_, Number):
        yield from _describe_figure(state, values, path, input_)
    elif isinstance(input_, Choice) and (
        key := text or input_.default_under(state.outcome.heading)
    ):
        yield input_.options(state.editions).get(key, key)
    elif is_condition(path) and text:
        yield pgettext("answers", "Met") if text == "true" else pgettext("answers", "Not met")
    elif path == study_path(OF):
        yield BASES.get(text or DEFAULT_BASIS, text)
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
