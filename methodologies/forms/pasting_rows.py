"""Puts a table's rows into a list's boxes. `methodologies.pasting` reads them."""

from __future__ import annotations

from dataclasses import replace

from django.utils.translation import gettext as _

from methodologies.engine.core.limits import MAX_ROWS
from methodologies.engine.core.text import InputError
from methodologies.engine.declaration.inputs import Choice, Input, Rows, Text
from methodologies.engine.declaration.number_inputs import Number
from methodologies.engine.declaration.shapes import SINGLE
from methodologies.forms.field_state import FieldState
from methodologies.forms.paste_columns import list_columns
from methodologies.forms.paste_result import Paste, Shown, ShownLine
from methodologies.forms.pasting_figures import typed_figures, units_of
from methodologies.forms.row_order import extend_rows, reordered
from methodologies.forms.state import FormState
from methodologies.forms.values import Values, listed, put_shape, row_count, shape_in
from methodologies.pasting.cells import Table, is_figure, one_line
from methodologies.pasting.columns import ListTarget, is_whole
from methodologies.pasting.headings import Column
from methodologies.pasting.reading import Value
from methodologies.pasting.rows import (
    COLUMN_KEY,
    ReadColumn,
    read_columns,
    read_rows,
)

_OTHER = "other"
"""The option of a row that is in no table, and takes a name of its own."""


def paste_rows(paste: Paste, state: FormState, rows: Rows, table: Table) -> None:
    """Add the rows after the last one that holds anything, or replace those."""
    shown = list_columns(state)[rows]
    target = ListTarget(rows, shown.order, state.editions, shown.amounts)
    columns = read_rows(table, target, paste.reading)
    if first := _first_free_row(state.values, rows):
        options = {"keep": _("Keep them"), "replace": _("Replace them")}
        shares = [v.text for c in columns if c.input is rows.shares is not None for v in c.values]
        preselected = "replace" if is_whole(list(filter(is_figure, shares))) else "keep"
        question = _("What becomes of the rows already entered?")
        if paste.reading.ask("typed", question, options, preselected) == "replace":
            paste.replaced = list(map(str, state.row_names(rows)[:first]))
            paste.values, first = reordered(paste.values, rows, []), 0
    _fill(paste, state, rows, first, columns)
    followed = []
    for row in range(first, first + len(columns[0].values)):
        given = {c.input for c in columns if c.input and paste.values[c.input.path(row)]}
        if setting := shown.setting_for(given):
            paste.values[setting[0].path(row)] = setting[1]
            followed.append(setting)
    for choice, option in dict.fromkeys(followed):
        facts = {"name": choice.label, "value": choice.declared_options[option]}
        paste.reading.notes.append(_("“%(name)s” follows the columns: %(value)s.") % facts)
    _name_others(paste, rows, first, columns)
    _remark_on_hidden(paste, state, first, columns)
    paste.lines = [
        line._replace(question_key=COLUMN_KEY + c.source.key)
        for line, c in zip(paste.lines, columns, strict=True)
    ]


def paste_down(paste: Paste, state: FormState, box: FieldState, column: Column) -> None:
    """Fill one column from a box downwards, as a spreadsheet would."""
    input_, first = box.entry.input, box.entry.row
    assert input_.scope
    assert first is not None
    choices = {input_: units_of(box)} if box.is_figure else {}
    columns = read_columns([ReadColumn(column, input_)], state.editions, paste.reading, choices)
    count = len(columns[0].values)
    names = [str(name) for name in state.row_names(input_.scope)][first : first + count]
    for row, name in enumerate(names, first):
        path = input_.path(row)
        shape = shape_in(state.values, path, input_) if isinstance(input_, Number) else SINGLE
        if typed := "; ".join(typed_figures(state.values, path, shape).values()):
            paste.replaced.append(_("%(name)s: %(detail)s") % {"name": name, "detail": typed})
    _fill(paste, state, input_.scope, first, columns)
    _remark_on_hidden(paste, state, first, columns)
    names += [_("New row %(number)s") % {"number": first + n + 1} for n in range(len(names), count)]
    paste.lines.insert(0, ShownLine(input_.scope.label, list(map(Shown, names))))
    paste.focus = box.entry.path


def _fill(
    paste: Paste, state: FormState, rows: Rows, first: int, columns: list[ReadColumn]
) -> None:
    length = len(columns[0].values)
    if (count := first + length) > MAX_ROWS:
        message = _("There are %(count)s rows; a list can have at most %(limit)s.")
        raise InputError(message % {"count": count, "limit": MAX_ROWS})
    extend_rows(paste.values, rows, count)
    for column in columns:
        for row, value in enumerate(column.values if column.input else (), first):
            assert column.input
            paste.put(path := column.input.path(row), value)
            if isinstance(column.input, Number):
                paste.put_unit(path, column.unit, column.input.unit)
                put_shape(paste.values, path, SINGLE)
        cells = [_shown(column.input, value, state) for value in column.values]
        name = column.input.label if column.input else ""
        paste.lines.append(ShownLine(name, cells, column.source.heading, column.unit))
    titles = dict.fromkeys(title for column in columns for title in column.source.titles)
    paste.heading, paste.is_rows = one_line(" ".join(titles)), True
    paste.summary = _("Rows pasted: %(count)s.") % {"count": length}


def _shown(input_: Input | None, value: Value, state: FormState) -> Shown:
    text = value.text
    if isinstance(input_, Choice):
        label = input_.options(state.editions).get(text)
        return Shown(label or text, is_faulty=bool(text and not label))
    if isinstance(input_, Number):
        return Shown(text, True, bool(text) and not is_figure(text))
    return Shown(text, is_figure(text))


def _name_others(paste: Paste, rows: Rows, first: int, columns: list[ReadColumn]) -> None:
    """A row that was matched to "Other" keeps the name that the table gave it."""
    names = [each for each in rows.columns if isinstance(each, Text) and each.only is not None]
    kinds = [each for each in columns if each.input is rows.columns[0]]
    for row, value in enumerate(kinds[0].values if names and kinds else (), first):
        if value.text == _OTHER and not paste.values.get(names[0].path(row)):
            paste.put(names[0].path(row), value._replace(text=one_line(value.cell.text)))


def _remark_on_hidden(
    paste: Paste, state: FormState, first: int, columns: list[ReadColumn]
) -> None:
    """Say which figures would land in boxes that the form does not show."""
    if not paste.is_ready:
        return
    entries = replace(state, values=paste.values).outcome.entries
    hidden = [
        str(column.input.label)
        for column in columns
        if column.input
        and any(
            value.text and column.input.path(row) not in entries
            for row, value in enumerate(column.values, first)
        )
    ]
    paste.reading.leave(_("Not used under the present choices: %(names)s."), hidden)


def _first_free_row(values: Values, rows: Rows) -> int:
    def holds_anything(row: int) -> bool:
        for column in rows.columns:
            path = column.path(row)
            default = column.default if isinstance(column, Choice) else ""
            if values.get(path, "").strip() not in ("", default) or values.get(f"{path}:row"):
                return True
            if listed(values, path):
                return True
        return False

    return next(
        (row + 1 for row in reversed(range(row_count(values, rows))) if holds_anything(row)), 0
    )
