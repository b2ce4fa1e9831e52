"""A paste waits among the form's values, with the answers to its questions, until it is accepted.

Its controls follow its input's path, so that it moves with its row: `generation:pasted` holds the
cells, and `generation:pasted-unit1-0` an answer. Cells from any source go the same way:
`waiting` with `splitting.as_copied(cells)`, and then `Paste.origins` names the cell of each box.
"""

from __future__ import annotations

from contextlib import suppress

from django.utils.translation import gettext as _

from methodologies.engine.core.text import InputError
from methodologies.engine.declaration.inputs import Rows
from methodologies.forms.field_state import FieldState
from methodologies.forms.paste_result import Paste
from methodologies.forms.pasting_figures import paste_figures, units_of
from methodologies.forms.pasting_rows import paste_down, paste_rows
from methodologies.forms.state import PASTED, FormState
from methodologies.forms.values import Values, row_count
from methodologies.pasting.cells import Table, texts_of
from methodologies.pasting.figures import choose_column
from methodologies.pasting.headings import Column
from methodologies.pasting.layout import SPANS, find_layout
from methodologies.pasting.matching import is_named
from methodologies.pasting.notation import with_decimal_points, without_asides
from methodologies.pasting.reading import OpenQuestionError, Reading
from methodologies.pasting.splitting import read_cells

START = "start"


def answer_name(path: str, key: str) -> str:
    return f"{path}{PASTED}-{key}"


def waiting(values: Values, path: str, text: str, start: int | None = None) -> Values:
    """The values with copied cells waiting at an input. `start` is the place of the box."""
    place = "" if start is None else str(start)
    return dismissed(values, path) | {path + PASTED: text, answer_name(path, START): place}


def dismissed(values: Values, path: str) -> Values:
    return {name: text for name, text in values.items() if not name.startswith(path + PASTED)}


def waiting_paths(state: FormState) -> list[str]:
    names = [name for name, text in state.values.items() if name.endswith(PASTED) and text]
    return [path for name in names if (path := name.removesuffix(PASTED)) in state.boxes]


def read_paste(state: FormState, path: str) -> Paste:
    """Read the cells that wait at an input, with the answers so far. It changes nothing."""
    prefix = answer_name(path, "")
    answers = {n.removeprefix(prefix): t for n, t in state.values.items() if n.startswith(prefix)}
    paste = Paste(Reading(answers), dismissed(state.values, path))
    place = answers.get(START, "")
    start = int(place) if place.isdecimal() and len(place) < 3 else None
    try:
        with suppress(OpenQuestionError):
            table = read_cells(state.values[path + PASTED], paste.reading)
            table = with_decimal_points(without_asides(table, paste.reading), paste.reading)
            _place(paste, state, state.boxes[path], table, start)
    except InputError as problem:
        paste.problem = problem.message
    return paste


def _place(
    paste: Paste, state: FormState, box: FieldState, table: Table, start: int | None
) -> None:
    """Paste as rows, down a column of rows, or as the input's own figures."""
    input_, rows = box.entry.input, box.entry.input.scope
    if isinstance(input_, Rows):
        return paste_rows(paste, state, input_, table)
    if not box.is_figure:
        if not rows:
            raise InputError(_("This is the same in every year. Enter one number, not a list."))
        if len(table[0]) > 1:
            return paste_rows(paste, state, rows, table)
        top = int(is_named(input_, table[0][0].text))
        column = Column([line[0] for line in table[top:]], texts_of(table[0][:top]))
        return paste_down(paste, state, box, column)
    shape = box.entry.number.shape
    layout = find_layout(table, paste.reading, by_age=shape.is_paired)
    if layout is None:
        raise InputError(shape.paste_hint)
    if rows and box.kind == "figure" and not (box.may_vary and layout.kind in SPANS):
        if layout.kind or len(layout.places) > 1:
            return paste_rows(paste, state, rows, table)
        if _runs_down(paste, state, box, len(layout.body), is_across=len(table) < len(layout.body)):
            place = choose_column(layout, units_of(box), paste.reading)
            return paste_down(paste, state, box, layout.column(place, layout.body))
    return paste_figures(paste, state, box, layout, start)


def _runs_down(
    paste: Paste, state: FormState, box: FieldState, count: int, *, is_across: bool
) -> bool:
    """Whether figures pasted into a row's box are for the rows below, and not for its years."""
    entry, years = box.entry, state.outcome.heading.years
    if not box.may_vary or count == 1 or (years == 1 and not is_across):
        return True
    assert entry.input.scope
    assert entry.row is not None
    has_rows = entry.row + count <= row_count(state.values, entry.input.scope)
    if is_across:
        preselected = "years" if count == years else ""
    else:
        preselected = "rows" if has_rows or count != years else ""
    options = {"rows": _("One for each row, from this one down"), "years": _("This row's years")}
    return paste.reading.require("down", _("What are the figures?"), options, preselected) == "rows"
