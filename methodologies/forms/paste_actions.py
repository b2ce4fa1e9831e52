"""The buttons of a paste: opening its preview, accepting it and cancelling it."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from django.utils.translation import gettext as _

from methodologies.engine.binding.entries import entry_message
from methodologies.engine.core.messages import Message
from methodologies.forms.field_state import FieldState
from methodologies.forms.paste_result import Paste
from methodologies.forms.pasting import (
    START,
    answer_name,
    dismissed,
    read_paste,
    waiting,
    waiting_paths,
)
from methodologies.forms.state import FormState
from methodologies.forms.values import Values

PASTE_VERBS = ("paste", "review", "accept", "cancel")


class Step(NamedTuple):
    values: Values
    focus: str
    """The name of the control to focus next."""
    notice: str = ""
    refusals: tuple[Message, ...] = ()


def paste_step(state: FormState, verb: str, box: FieldState, start: int | None) -> Step:
    path = box.entry.path
    if verb == "paste":
        return _open(state, box, start)
    if verb == "cancel" or path not in waiting_paths(state):
        return Step(dismissed(state.values, path), _own_control(box, state.values))
    paste = read_paste(state, path)
    if verb == "review":
        return Step(state.values, _first_control(path, paste))
    if not paste.is_ready:
        notice = paste.problem or _("Nothing is pasted yet. First answer the marked questions.")
        return Step(state.values, _first_control(path, paste), str(notice))
    return Step(paste.values, paste.focus or path, paste.summary)


def unfinished_pastes(state: FormState) -> list[Message]:
    """An error for each open preview, whose cells would be lost if the page were left."""
    text = _("The pasted cells do not count yet. Use them, or cancel the paste.")
    return [entry_message(state.boxes[path].entry, text, "paste") for path in waiting_paths(state)]


def _open(state: FormState, box: FieldState, start: int | None) -> Step:
    path = box.entry.path
    area = f"{path}:paste"
    emptied = state.values | {area: ""}
    values = waiting(emptied, path, state.values.get(area, ""), start)
    paste = read_paste(replace(state, values=values), path)
    if not paste.problem or paste.reading.questions:
        return Step(values, _first_control(path, paste))
    refusals = (entry_message(box.entry, paste.problem, "paste"),)
    if box.kind in ("figure", "text"):  # these have no paste box to keep the cells in
        return Step(emptied, path, refusals=refusals)
    return Step(state.values, area, refusals=refusals)


def _first_control(path: str, paste: Paste) -> str:
    """The first open question, or else the button that Enter presses."""
    keys = [each.key for each in paste.reading.open_questions]
    return answer_name(path, keys[0]) if keys else f"{path}:accept"


def _own_control(box: FieldState, values: Values) -> str:
    if box.kind != "figures" or box.packed:
        return box.entry.path
    start = values.get(answer_name(box.entry.path, START)) or 0
    return f"{box.entry.path}:{box.shape.axes[-1].name}.{start}"
