"""The values of a form, and the outcome, fields and messages that follow from them."""

from __future__ import annotations

import hashlib
from collections import defaultdict
from dataclasses import dataclass, field
from functools import cached_property

from django.utils.translation import get_language

from methodologies.engine.binding.entries import Entry
from methodologies.engine.core.header import EDITABLE_SETTINGS
from methodologies.engine.core.messages import Message
from methodologies.engine.core.paths import InputPath, is_condition
from methodologies.engine.core.tables import Editions
from methodologies.engine.declaration.inputs import Rows
from methodologies.engine.evaluation.evaluator import evaluate
from methodologies.engine.outcome import FACILITY, Outcome
from methodologies.engine.schema import Document
from methodologies.engine.sheet import Sheet
from methodologies.forms.field_state import FieldState, field_state
from methodologies.forms.values import Values, document_of

HEADER_FIELDS = ("title", *EDITABLE_SETTINGS)

# Values that are the state of the page, and no part of the draft.
CHECKING = ":checking"
"""Set once the officer has pressed “Check and submit”. Required blanks are then errors."""
PICKING, QUERY = ":picking", ":query"
COMMON_NOTE = ":note"


@dataclass
class FormState:
    """Treat as immutable: an action returns a new FormState."""

    sheet: Sheet
    values: Values
    editions: Editions
    stage: str
    refusals: list[Message] = field(default_factory=list)
    """Errors that are not the engine's, such as why a paste could not be read."""

    @cached_property
    def document(self) -> Document:
        return document_of(self.sheet, self.values, self.stage)

    @cached_property
    def outcome(self) -> Outcome:
        return evaluate(self.sheet, self.document, self.editions)

    @cached_property
    def boxes(self) -> dict[str, FieldState]:
        """The fields to show: the chosen branches, without inputs that are multiplied by zero."""
        return {
            path: field_state(entry, self.values, self.outcome.heading.years)
            for path, entry in (self._foreseen() | self.outcome.entries).items()
            if entry.use != "idle" and not _is_supplied(entry)
        }

    def _foreseen(self) -> dict[str, Entry]:
        """The entries that an empty required list will need once it has a row.

        They are shown early, so that they do not appear later above the officer's position.
        """
        entries = self.outcome.entries
        empty = [e.path for e in entries.values() if _lacks_rows(e)]
        if not empty:
            return {}
        inputs = self.document["inputs"] | {key: [{}] for key in empty}
        outcome = evaluate(self.sheet, self.document | {"inputs": inputs}, self.editions)
        return {path: entry for path, entry in outcome.entries.items() if entry.row is None}

    @cached_property
    def layout_digest(self) -> str:
        """A digest of which controls are shown. While it is unchanged, only feedback is sent."""
        facility = self.outcome.entries.get(FACILITY)
        facts = (
            get_language(),
            [box.layout for box in self.boxes.values()],
            [each.condition.key for each in self.outcome.conditions],
            facility and facility.value,
            self.values.get(PICKING, ""),
        )
        return hashlib.sha256(repr(facts).encode()).hexdigest()[:16]

    @cached_property
    def errors(self) -> list[Message]:
        """The messages to show as errors. Required blanks are left out until checking."""
        outcome = self.outcome
        if self.values.get(CHECKING):
            return [*self.refusals, *outcome.errors, *outcome.unfinished]
        return [*self.refusals, *(each for each in outcome.errors if not self._is_pending(each))]

    @cached_property
    def warnings(self) -> list[Message]:
        """The warnings. Until a figure is entered, only those on conditions."""
        begun = any(box.is_figure and box.entry.given for box in self.boxes.values())
        return (
            self.outcome.warnings
            if begun
            else [each for each in self.outcome.warnings if is_condition(each.input)]
        )

    @cached_property
    def remarks(self) -> dict[str, list[tuple[str, Message]]]:
        """Each message with its kind, by the path of the box where it stands."""
        waiting = [] if self.values.get(CHECKING) else filter(self._is_pending, self.outcome.errors)
        kinds = {
            "error": self.errors,
            "pending": filter(self._needs_saying, waiting),
            "warning": self.warnings,
            "note": self.outcome.notes,
        }
        remarks = defaultdict(list)
        for kind, messages in kinds.items():
            for message in messages:
                remarks[self.place_of(message)].append((kind, message))
        return dict(remarks)

    def _is_pending(self, error: Message) -> bool:
        """Whether the error is only a blank that is still to be filled in."""
        box = self.boxes.get(error.input)
        if box is None or error.code == "missing":
            return error.code == "missing"
        return box.half_filled or (error.code == "rule" and not box.entry.given)

    def _needs_saying(self, pending: Message) -> bool:
        """Whether to show a pending message. A blank needs one only if its default is missing."""
        box = self.boxes.get(pending.input)
        if box is None or pending.code != "missing":
            return True
        return box.is_figure and box.entry.number.default is not None

    def place_of(self, message: Message) -> str:
        """The path of the field that shows a message; "" if the form has none for it."""
        path = message.input
        if path in self.boxes or path in HEADER_FIELDS or is_condition(path):
            return path
        rows = InputPath.parse(path).key
        return rows if rows in self.boxes else ""


def control_of(message: Message) -> str:
    """The name of the control in which to correct it."""
    return message.input + {"source": ":source", "reference": ":note"}.get(message.code, "")


def _is_supplied(entry: Entry) -> bool:
    return entry.preset and not isinstance(entry.input, Rows)


def _lacks_rows(entry: Entry) -> bool:
    is_required = isinstance(entry.input, Rows) and entry.input.required
    return is_required and entry.use != "idle" and not entry.value
