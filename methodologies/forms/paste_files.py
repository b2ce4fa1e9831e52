"""Pastes a saved table into a calculation file, as the form would with Enter."""

from __future__ import annotations

from dataclasses import replace
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from methodologies.calculation import calculate
from methodologies.engine.binding.entries import entry_message
from methodologies.engine.core.header import FIRST_YEAR, YEARS
from methodologies.engine.core.messages import Message
from methodologies.engine.core.paths import InputPath
from methodologies.engine.core.text import InputError, unknown_key_message
from methodologies.forms.pasting import read_paste, waiting
from methodologies.forms.state import FormState
from methodologies.forms.unknown_keys import unknown_keys
from methodologies.forms.values import values_of
from methodologies.pasting.reading import Question, some_of
from methodologies.pasting.splitting import read_saved


class PastedFile(NamedTuple):
    document: Any
    errors: list[Message]
    remarks: list[Message]
    """What the preview would have said: conversions, what is unused and what is replaced."""


def paste_file(document: Any, path: str, data: bytes, *, is_csv: bool) -> PastedFile:
    """Each open question is an error. A file with errors of its own is returned for its own."""
    outcome = calculate(document)
    if outcome.sheet is None:
        return PastedFile(document, outcome.errors, [])
    sheet, key = outcome.sheet, InputPath.parse(path).key
    state = FormState(sheet, values_of(sheet, document), outcome.editions, outcome.heading.stage)
    if path not in state.boxes and key in sheet.inputs:
        cause = _("The file's rows and choices give this input no box to paste into.")
        return PastedFile(document, [Message(path, cause, "paste")], [])
    if path not in state.boxes:
        return PastedFile(
            document, [Message(path, unknown_key_message(path, state.boxes), "paste")], []
        )
    if outcome.errors and any(
        f"{p}.".startswith(f"inputs.{key}.") for p, _v in unknown_keys(sheet, document)
    ):
        return PastedFile(document, outcome.errors, [])  # the form's values would drop them
    entry = state.boxes[path].entry
    try:
        text = read_saved(data, is_csv=is_csv)
    except InputError as problem:
        return PastedFile(document, [entry_message(entry, problem.message, "paste")], [])
    paste = read_paste(replace(state, values=waiting(state.values, path, text)), path)
    if not paste.is_ready:
        causes = [paste.problem] if paste.problem else map(_worded, paste.reading.open_questions)
        return PastedFile(document, [entry_message(entry, each, "paste") for each in causes], [])
    after = replace(state, values=paste.values)
    settings = {
        setting.key: after.document[setting.key]
        for setting in (FIRST_YEAR, YEARS)
        if paste.values.get(setting.key) != state.values.get(setting.key)
    }
    written = document.get("inputs")
    inputs = (written if isinstance(written, dict) else {}) | {
        key: after.document["inputs"].get(key)
    }
    said = filter(None, [*paste.reading.notes, *paste.reading.unused, paste.replacement])
    remarks = [entry_message(entry, each, "paste") for each in said]
    return PastedFile(document | settings | {"inputs": inputs}, [], remarks)


def _worded(question: Question) -> str:
    options = some_of([str(label) for label in question.options.values()])
    return f"{question.text} ({options})"
