"""The actions of the form's buttons, whose value is a verb, a path and an optional argument."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

from django.utils.translation import gettext as _

from methodologies.engine.binding.attributes import ATTRIBUTES, UNCERTAINTY, UNIT
from methodologies.engine.core.header import YEARS
from methodologies.engine.core.limits import MAX_ROWS
from methodologies.engine.core.messages import Message
from methodologies.engine.core.row_ids import new_id, own_ids
from methodologies.engine.core.text import InputError
from methodologies.engine.declaration.inputs import Input, Rows
from methodologies.engine.declaration.number_inputs import Number
from methodologies.engine.declaration.shapes import Shape
from methodologies.engine.declaration.sources import INTERNATIONAL, OTHER
from methodologies.forms.additions import ADDITIONS, open_flag, paths_of
from methodologies.forms.citing import cite_column, cite_remaining, column_name
from methodologies.forms.field_state import FieldState
from methodologies.forms.paste_actions import PASTE_VERBS, paste_step, unfinished_pastes
from methodologies.forms.row_order import extend_rows, reordered
from methodologies.forms.shape_actions import switch_shape
from methodologies.forms.state import COMMON_SOURCE, PICKING, QUERY, FormState
from methodologies.forms.step_labels import step_label
from methodologies.forms.undo import REDO, UNDO, remember, take_back
from methodologies.forms.values import as_text, listed, put_listed, row_count


@dataclass(frozen=True)
class ActionResult:
    state: FormState
    focus: str = ""
    """The id of the element to focus next."""
    notice: str = ""


def perform(state: FormState, button: str) -> ActionResult:
    """Run a button's action, and remember the way back from whatever it changes."""
    verb, path, argument = [*button.split(" ", 2), "", ""][:3]
    if verb in (UNDO, REDO):
        return _take_back(state, verb)
    done = _run(state, verb, path, argument)
    if done.state is state:
        return done
    label = step_label(state, verb, path, argument)
    values = remember(state.sheet, state.values, done.state.values, label)
    return replace(done, state=replace(done.state, values=values))


def _take_back(state: FormState, verb: str) -> ActionResult:
    try:
        values, notice = take_back(state.sheet, state.values, verb)
    except InputError as problem:
        return ActionResult(state, notice=str(problem.message))
    # A table that is open belongs to a row's place, which may now be another row's.
    return ActionResult(replace(state, values=values | {PICKING: ""}), notice=notice)


def _run(state: FormState, verb: str, path: str, argument: str) -> ActionResult:
    """An unknown button, or one whose box is hidden, changes nothing."""
    editor = _Editor(state)
    if verb == "cite" and not path:
        editor.cite(None)
    elif verb == "open" and path in ADDITIONS:
        editor.values[open_flag(path)] = "true"
        editor.focus = f"id_{paths_of(state.sheet, path)[0]}"
    elif path not in state.boxes:
        return ActionResult(state, f"id_{path}" if path else "")
    else:
        editor.act(verb, state.boxes[path], argument)
    changed = replace(state, values=editor.values, refusals=editor.refusals)
    return ActionResult(changed, editor.focus, editor.notice)


def with_pastes(state: FormState, *, is_leaving: bool) -> FormState:
    """Open the preview of any text that is still in a paste box. A preview holds the page."""
    for name, text in state.values.items():
        if name.endswith(":paste") and text.strip():
            state = perform(state, f"paste {name.removesuffix(':paste')}").state
    held = unfinished_pastes(state) if is_leaving else []
    return replace(state, refusals=[*state.refusals, *held]) if held else state


class _Editor:
    def __init__(self, state: FormState) -> None:
        self.state, self.values = state, dict(state.values)
        self.refusals = list(state.refusals)
        self.focus = self.notice = ""

    def act(self, verb: str, box: FieldState, argument: str) -> None:
        entry = box.entry
        self.focus = f"id_{entry.path}"
        place = int(argument) if argument.isdecimal() and len(argument) < 4 else None
        verbs: dict[str, Callable[[], None]] = {
            each: partial(self._paste, each, box, place) for each in PASTE_VERBS
        }
        if isinstance(rows := entry.input, Rows):
            verbs |= {
                "add": lambda: self._add_row(rows),
                "remove": lambda: self._remove_row(rows, place),
                "copy": lambda: self._copy_row(rows, place),
                "cite": lambda: self._cite_column(rows, argument),
                "adopt": lambda: self._adopt_preset(rows),
            }
        elif isinstance(entry.input, Number):
            verbs |= {
                "repeat": lambda: self._repeat_last(entry.path),
                "trim": lambda: self._trim_to_period(entry.path),
                "extend": lambda: self._extend_period(entry.path),
                "browse": lambda: self._browse(entry.path),
                "close": self._close_table,
                "pick": lambda: self._pick(entry.path, argument),
                "unpick": lambda: self.values.update({f"{entry.path}:row": ""}),
            }
            # A file may give a list to a figure that cannot vary.
            may_switch = box.may_vary or box.shape not in entry.number.shapes
            for shape in entry.number.shapes if may_switch else ():
                verbs[shape.button.verb] = partial(self._switch, box, shape)
        if verb in verbs:
            verbs[verb]()

    @property
    def _years(self) -> int:
        return self.state.outcome.heading.years

    def _add_row(self, rows: Rows) -> None:
        count = row_count(self.values, rows)
        if count < MAX_ROWS:
            extend_rows(self.values, rows, count + 1)
            self.focus = _first_box(rows, count)

    def _remove_row(self, rows: Rows, removed: int | None) -> None:
        count = row_count(self.values, rows)
        if removed is None or removed >= count:
            return
        self.values = reordered(self.values, rows, [row for row in range(count) if row != removed])
        self._close_table()
        self.notice = _("Removed: %(name)s") % {"name": self.state.row_names(rows)[removed]}

    def _copy_row(self, rows: Rows, copied: int | None) -> None:
        count = row_count(self.values, rows)
        if copied is None or not copied < count < MAX_ROWS:
            return
        self.values = reordered(self.values, rows, sorted([*range(count), copied]))
        self.values[rows.id_path(copied + 1)] = new_id()
        self._close_table()
        self.focus = _first_box(rows, copied + 1)
        self.notice = _("Duplicated: %(name)s") % {"name": self.state.row_names(rows)[copied]}

    def _adopt_preset(self, rows: Rows) -> None:
        """Copy the table's rows into boxes, each figure with its citation."""
        outcome = self.state.outcome
        for path, entry in outcome.entries.items():
            if entry.input.scope is not rows or not (entry.preset and entry.given):
                continue
            self.values[path] = as_text(entry.value)
            if figure := entry.table_row:
                ranked = outcome.ranked_sources(entry.number)
                self.values[f"{path}:unit"] = "" if entry.unit == entry.number.unit else entry.unit
                self.values[f"{path}:source"] = (
                    INTERNATIONAL if INTERNATIONAL in ranked else OTHER
                ).key
                self.values[f"{path}:note"] = str(figure.citation)
        ids = own_ids(outcome.entries[rows.key].value)
        self.values |= {rows.id_path(row): row_id for row, row_id in enumerate(ids)}
        self.values[f"{rows.key}:count"] = str(len(ids))

    def _switch(self, box: FieldState, shape: Shape) -> None:
        control, self.notice = switch_shape(self.values, box, shape, self.state.outcome.heading)
        self.focus = f"id_{control}"

    def _repeat_last(self, path: str) -> None:
        figures = listed(self.values, path)
        if len(figures) >= self._years:
            self.notice = _("Nothing has changed. First clear the later years that are to repeat.")
        put_listed(self.values, path, figures + figures[-1:] * (self._years - len(figures)))

    def _trim_to_period(self, path: str) -> None:
        put_listed(self.values, path, listed(self.values, path)[: self._years])

    def _extend_period(self, path: str) -> None:
        self.values[YEARS.key] = str(max(len(listed(self.values, path)), self._years))

    def _browse(self, path: str) -> None:
        self.values |= {PICKING: path, QUERY: ""}
        self.focus = f"id_{QUERY}"

    def _close_table(self) -> None:
        self.values |= {PICKING: "", QUERY: ""}

    def _pick(self, path: str, address: str) -> None:
        """Pick a table row. Only its address is stored, so the figure follows a new edition."""
        stale = [key for key, each in ATTRIBUTES.items() if each not in (UNIT, UNCERTAINTY)]
        cleared = (path, *(f"{path}:{key}" for key in ("by_year", *stale)))
        self.values |= dict.fromkeys(cleared, "") | {f"{path}:row": address}
        self._close_table()

    def _paste(self, verb: str, box: FieldState, start: int | None) -> None:
        step = paste_step(self.state, verb, box, start)
        self.values, self.focus, self.notice = dict(step.values), f"id_{step.focus}", step.notice
        self.refusals += step.refusals

    def _cite_column(self, rows: Rows, key: str) -> None:
        if column := next((each for each in rows.columns if each.key == key), None):
            self.cite(column)

    def cite(self, column: Input | None) -> None:
        """Apply the chosen source to a column or, with none, to every figure that has no source."""
        control = f"{COMMON_SOURCE}:{column_name(column)}" if column else COMMON_SOURCE
        self.focus = f"id_{control}"
        try:
            if column:
                self.notice = cite_column(self.state, self.values, column)
            else:
                self.notice = cite_remaining(self.state, self.values)
        except InputError as problem:
            self.refusals.append(Message(control, problem.message, "cite"))


def _first_box(rows: Rows, row: int) -> str:
    return f"id_{(rows.table_columns or rows.columns)[0].path(row)}"
