"""The values of a form, and the outcome, fields and messages that follow from them."""

from __future__ import annotations

import hashlib
import re
from collections import defaultdict
from dataclasses import dataclass, field, replace
from functools import cached_property

from django.utils.translation import get_language
from django.utils.translation import gettext as _

from methodologies.engine.binding.entries import Entry
from methodologies.engine.calculating.evaluator import evaluate
from methodologies.engine.core.header import COUNTRIES, EDITABLE_SETTINGS, FIRST_YEAR, YEARS
from methodologies.engine.core.messages import Message
from methodologies.engine.core.paths import InputPath, is_condition
from methodologies.engine.core.study import STUDY_RESULT
from methodologies.engine.core.tables import Editions
from methodologies.engine.core.text import Label
from methodologies.engine.declaration.inputs import Rows
from methodologies.engine.declaration.number_inputs import Amount
from methodologies.engine.document import setting_label
from methodologies.engine.outcome import Outcome
from methodologies.engine.schema import Document
from methodologies.engine.sheet import Sheet
from methodologies.forms.additions import open_additions, study_boxes
from methodologies.forms.countries import unknown_country
from methodologies.forms.field_state import FieldState, field_state
from methodologies.forms.packing import MOST_CELLS
from methodologies.forms.values import Values, document_of

HEADER_FIELDS = ("title", *EDITABLE_SETTINGS)
_FILE_KEY = re.compile(rf" ?[(（]{FIRST_YEAR.key}[)）]| \[[a-z0-9_]+\]")

# Values that are the state of the page, and no part of the draft.
CHECKING = ":checking"
"""Set once the officer has pressed “Check and submit”. Required blanks are then errors."""
PICKING, QUERY = ":picking", ":query"
PASTED = ":pasted"
"""After an input's path: the cells whose preview is open."""
COMMON_SOURCE, COMMON_NOTE = ":source", ":note"
"""For all figures that have none. Followed by a colon and a column's name, for that column."""


@dataclass
class FormState:
    """A form's values and all that is derived from them. Immutable: an action returns a new one."""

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
        boxes = {
            path: field_state(entry, self.values, self.outcome.heading.years)
            for path, entry in (self._foreseen() | self.outcome.entries).items()
            if entry.use != "idle" and not _is_supplied(entry)
        }
        missing = {each.input for each in self.outcome.errors if each.code == "missing"}
        lists = [box for box in boxes.values() if box.kind == "figures"]
        is_crowded = sum(box.count * len(box.shape.axes) for box in lists) > MOST_CELLS
        for path, box in boxes.items():
            has_default = box.is_figure and box.entry.number.default is not None
            box.lacks_default = has_default and path in missing
            box.packed = is_crowded and box.kind == "figures" and box.entry.row is not None
        return boxes

    @cached_property
    def additions(self) -> list[str]:
        """The keys of the additions that the form shows."""
        return open_additions(self.sheet, self.values)

    @cached_property
    def header_paths(self) -> tuple[str, ...]:
        """The places outside the inputs and conditions where a message can stand."""
        return (*HEADER_FIELDS, STUDY_RESULT, *study_boxes(self.sheet))

    def row_names(self, rows: Rows) -> list[Label]:
        names = enumerate(self.outcome.row_names(rows), 1)
        return [name or _("New row %(number)s") % {"number": number} for number, name in names]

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
        header = self.outcome.heading
        facts = (
            get_language(),
            [box.layout for box in self.boxes.values()],
            [each.condition.key for each in self.outcome.conditions],
            (header.country, header.first_year, header.opened_in, header.years > 1),
            (header.grid_country, self.additions),
            self.values.get(PICKING, ""),
            # A preview depends on its answers, and on all that it would replace.
            any(name.endswith(PASTED) for name in self.values) and self.values,
        )
        return hashlib.sha256(repr(facts).encode()).hexdigest()[:16]

    @cached_property
    def errors(self) -> list[Message]:
        """The messages to show as errors. Required blanks are left out until checking."""
        errors = [self._for_the_form(each) for each in self.outcome.errors]
        if self.values.get(CHECKING):
            return [*self.refusals, *errors, *self.outcome.unfinished]
        return [*self.refusals, *(each for each in errors if not self._is_pending(each))]

    def _for_the_form(self, error: Message) -> Message:
        """Name a setting, and reword what the engine says about a file's keys and codes."""
        if setting := EDITABLE_SETTINGS.get(error.input):
            error = replace(error, name=setting_label(self.sheet, setting, self.stage))
        typed = self.values.get(error.input, "").strip()
        if setting in COUNTRIES and typed and not getattr(self.outcome.heading, error.input):
            return replace(error, detail=unknown_country(typed))
        return replace(error, detail=_FILE_KEY.sub("", str(error.detail)))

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
            "note": [*self.outcome.notes, *self._idle_trends()],
        }
        remarks = defaultdict(list)
        for kind, messages in kinds.items():
            for message in messages:
                remarks[self.place_of(message)].append((kind, message))
        return dict(remarks)

    def _idle_trends(self) -> list[Message]:
        if self.outcome.heading.years > 1:
            return []
        text = _("Only the first year counts so far. Fill in “%(name)s” at the top of the form.")
        trends = [path for path, box in self.boxes.items() if box.shape.is_trend]
        return [Message(path, text % {"name": YEARS.label}, "period") for path in trends]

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
        return box.lacks_default and not isinstance(box.entry.input, Amount)

    def place_of(self, message: Message) -> str:
        """The path of the field that shows a message; "" if the form has none for it."""
        path = message.input
        is_own = path in self.header_paths or path.startswith(COMMON_SOURCE)
        if path in self.boxes or is_own or is_condition(path):
            return path
        rows = InputPath.parse(path).key
        return rows if rows in self.boxes else ""


def control_of(message: Message) -> str:
    """The name of the control in which a message's cause can be corrected."""
    return message.input + {"source": ":source", "reference": ":note"}.get(message.code, "")


def _is_supplied(entry: Entry) -> bool:
    return entry.preset and not isinstance(entry.input, Rows)


def _lacks_rows(entry: Entry) -> bool:
    is_required = isinstance(entry.input, Rows) and entry.input.required
    return is_required and entry.use != "idle" and not entry.value
