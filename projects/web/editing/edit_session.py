"""The state of one user's edit form, and saving it with conflict detection."""

from __future__ import annotations

import json
from dataclasses import dataclass, replace

from django.core.exceptions import ValidationError
from django.http import QueryDict

from methodologies.engine.core.header import COUNTRY
from methodologies.engine.core.messages import Message
from methodologies.engine.sheet import FORM_CONTROLS
from methodologies.factors.editions import load_editions
from methodologies.forms.example_notes import without_stale_example_notes
from methodologies.forms.merging import Difference, Merge, kept_values
from methodologies.forms.packing import packed, unpacked
from methodologies.forms.state import FormState
from methodologies.forms.values import Values, values_of
from projects import workflow
from projects.accounts.models import User
from projects.errors import StaleError
from projects.models import Calculation
from projects.workflow.cleaning import clean_title

KEEP = "keep "
"""Prefix of the radio buttons that resolve a conflict."""
NO_LOCK = -1


class EditConflictError(Exception):
    """Someone else has saved the draft since, and the two versions differ."""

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

    @classmethod
    def opened(cls, calculation: Calculation) -> EditSession:
        state = form_state(calculation)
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

    def resolve(self, data: QueryDict) -> None:
        """Apply the user's conflict choices, if complete and the draft is unchanged since."""
        if _parse_lock(data.get("compared", "")) != self.calculation.lock:
            return
        merge = self._merge()
        choices = {each.path: data.get(KEEP + each.path) for each in merge.differences()}
        if all(choice in ("mine", "theirs") for choice in choices.values()):
            taken = [path for path, choice in choices.items() if choice == "theirs"]
            self.state = replace(self.state, values=merge.merged(taken))
            self.lock = self.calculation.lock

    def save(self, user: User) -> None:
        """Raises EditConflictError or ConflictError. Validation errors go to `refusals`."""
        try:
            self._save(user)
        except StaleError:
            self.calculation.refresh_from_db()
            found = self._merge().differences()
            if any(each.changed_by != "mine" for each in found):
                raise EditConflictError(found) from None
            # Only our side changed the values, so saving overwrites nothing.
            self.lock = self.calculation.lock
            self.save(user)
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
