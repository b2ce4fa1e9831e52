"""What the Undo button calls each action."""

from __future__ import annotations

from django.utils.translation import gettext_lazy as _

from methodologies.engine.core.text import Label, lazy_format
from methodologies.engine.declaration.inputs import Rows
from methodologies.forms.state import FormState

_BY_VERB = {
    "accept": _("Paste into “%(name)s”"),
    "remove": _("Removal of “%(name)s”"),
    "copy": _("Copy of “%(name)s”"),
    "cite": _("Source for “%(name)s”"),
    "pick": _("Pick for “%(name)s”"),
}


def step_label(state: FormState, verb: str, path: str, argument: str) -> Label:
    """The label is lazy, as the history keeps both languages. `state` is that before the action."""
    box = state.boxes.get(path)
    if box is None:
        return _("Source for the remaining figures") if verb == "cite" else _("The last step")
    name = box.entry.full_label
    if isinstance(rows := box.entry.input, Rows):
        parts: dict[str, Label | None] = {
            column.key: column.full_label() for column in rows.columns
        }
        if verb in ("remove", "copy"):
            parts = {str(row): each for row, each in enumerate(state.outcome.row_names(rows))}
        name = parts.get(argument) or name
    return lazy_format(_BY_VERB.get(verb, _("Change to “%(name)s”")), name=name)
