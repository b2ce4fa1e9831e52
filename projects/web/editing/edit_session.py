"""The state of one user's edit form, and saving it merged with what others have saved."""

from __future__ import annotations

import json
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from django.contrib.sessions.backends.base import SessionBase
from django.core.exceptions import ValidationError
from django.http import QueryDict

from methodologies.engine.core.header import COUNTRY
from methodologies.engine.core.messages import Message
from methodologies.engine.core.text import Label
from methodologies.engine.sheet import FORM_CONTROLS
from methodologies.factors.editions import load_editions
from methodologies.forms.example_notes import without_stale_example_notes
from methodologies.forms.merging import Difference, Merge, kept_values
from methodologies.forms.packing import packed, unpacked
from methodologies.forms.state import FormState
from methodologies.forms.undo import HISTORY
from methodologies.forms.values import Values, values_of
from projects import workflow
from projects.accounts.models import User
from projects.errors import StaleError
from projects.models import Calculation
from projects.workflow.cleaning import clean_title

KEEP = "keep "
"""Prefix of the radio buttons that resolve a conflict."""
NO_LOCK = -1
LAST_HISTORY = "undo"
"""The key, in the user's session, of the undo history of the draft that was saved last."""


class EditConflictError(Exception):
    """Someone else has saved the draft since, and both have changed the same thing."""

    def __init__(self, found: list[Difference]) -> None:
        super().__init__()
        self.differences = found


def form_state(calculation: Calculation, values: Values | None = None) -> FormState:
    """Without `values`, those of the saved draft."""
    sheet = calculation.sheet
    if values is None:
        values = {"title": calculation.title, **values_of(sheet, calculation.draft)}
    return FormState(sheet, values, load_editions(calculation.pins), calculation.stage)


@dataclass
class EditSession:
    calculation: Calculation
    state: FormState
    lock: int
    base: str
    """The draft at `lock`, as JSON. The common base for comparing two versions."""
    merged_in: list[Label] = field(default_factory=list)
    """The labels of what has just been taken over from the saved draft."""

    @classmethod
    def opened(cls, calculation: Calculation, store: SessionBase) -> EditSession:
        state = form_state(calculation)
        *version, history = store.get(LAST_HISTORY, [""])
        if version == [calculation.pk, calculation.lock]:
            state = replace(state, values=state.values | {HISTORY: history})
        return cls(calculation, state, calculation.lock, _as_base(state))

    @classmethod
    def posted(cls, calculation: Calculation, data: QueryDict) -> EditSession:
        values = {
            name: str(text)
            for name, text in data.items()
            if name not in FORM_CONTROLS and not name.startswith(KEEP)
        }
        values = without_stale_example_notes(calculation.sheet, unpacked(values))
        if not values.get(COUNTRY.key, "").strip():  # a draft is saved with the project's
            values[COUNTRY.key] = calculation.project.country.code
        state = form_state(calculation, values)
        return cls(calculation, state, _parse_lock(data.get("lock", "")), data.get("base", ""))

    def keep_history(self, store: SessionBase) -> None:
        """After a save, so that Undo is still offered when the form is opened again."""
        kept = [self.calculation.pk, self.lock, self.state.values.get(HISTORY, "")]
        if kept[-1] and store.get(LAST_HISTORY) != kept:
            store[LAST_HISTORY] = kept

    def catch_up(self, answers: Mapping[str, object] | None = None) -> None:
        """Merge in what has been saved since. Raises EditConflictError if both changed a thing.

        `answers` are those of the comparison page. They hold only for the version that it showed.
        """
        if self.lock == self.calculation.lock:
            return
        if not answers or answers.get("compared") != str(self.calculation.lock):
            answers = {}
        merge = self._merge()
        found = merge.differences()
        sides = [each.changed_by or answers.get(KEEP + each.path) for each in found]
        if not all(side in ("mine", "theirs") for side in sides):
            raise EditConflictError(found)
        taken = [each for each, side in zip(found, sides, strict=True) if side == "theirs"]
        if taken:
            self.state = replace(self.state, values=merge.merged([each.path for each in taken]))
        self.merged_in += [each.label for each in taken if each.changed_by]
        self.lock, self.base = self.calculation.lock, _as_base(form_state(self.calculation))

    def save(self, user: User, *, merging: bool = True) -> None:
        """Raises EditConflictError or ConflictError. Validation errors go to `refusals`.

        Without `merging`, a merge that changes the form's values is made but not saved.
        """
        try:
            self._save(user)
        except StaleError:
            self.calculation.refresh_from_db()
            self.catch_up()
            if merging or not self.merged_in:
                self.save(user, merging=merging)
        except ValidationError as invalid:
            self._refuse("", invalid)

    def _save(self, user: User) -> None:
        try:
            title = clean_title(
                self.state.values.get("title", "").strip() or str(self.state.sheet.title)
            )
        except ValidationError as invalid:
            self._refuse("title", invalid)
            title = self.calculation.title
        self.calculation = workflow.save_draft(
            user, self.calculation, self.state.document, lock=self.lock, title=title
        )
        self.lock, self.base = self.calculation.lock, _as_base(form_state(self.calculation))

    def _refuse(self, path: str, invalid: ValidationError) -> None:
        refusals = [Message(path, text, "unsaved") for text in invalid.messages]
        self.state = replace(self.state, refusals=[*self.state.refusals, *refusals])

    def _merge(self) -> Merge:
        try:
            base = unpacked({str(name): str(text) for name, text in json.loads(self.base).items()})
        except (ValueError, AttributeError, RecursionError):
            base = None
        return Merge(self.state, form_state(self.calculation), base)


def _as_base(state: FormState) -> str:
    return json.dumps(packed(kept_values(state)), ensure_ascii=False, separators=(",", ":"))


def _parse_lock(text: str) -> int:
    return int(text) if text.isdecimal() and len(text) < 10 else NO_LOCK
