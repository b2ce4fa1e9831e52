"""Undo and redo of the form's actions.

A step holds only what its action changed, and names rows by id, so undoing it leaves everything
else as it is now. The history travels in the form's values, and is no part of the draft.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from hashlib import sha256
from typing import TypeAlias

from django.utils.translation import gettext as _
from pydantic import BaseModel, ValidationError

from methodologies.engine.binding.attributes import NOTE, SOURCE, UNCERTAINTY
from methodologies.engine.core.limits import MAX_ROWS
from methodologies.engine.core.paths import InputPath
from methodologies.engine.core.row_ids import ROW_ID
from methodologies.engine.core.text import InputError, Label, localized, to_bilingual
from methodologies.engine.sheet import Sheet
from methodologies.forms.row_order import ids_in, with_missing
from methodologies.forms.values import Values, is_page_state

HISTORY = ":undo"
UNDO, REDO = "undo", "redo"
MOST_STEPS = 20
MOST_CHARACTERS = 200_000
"""Older steps are dropped beyond this, as every request carries them. The newest always stays."""

Place: TypeAlias = tuple[str, str, str]
"""A list's key and a row's id, both blank outside a list, and the name of a group of controls."""

_ON_THEIR_OWN = (SOURCE.key, NOTE.key, UNCERTAINTY.key)
"""An input's other controls form one group, so that no figure comes back under another unit."""


class Step(BaseModel):
    """The way back from one action."""

    en: str
    ja: str
    groups: list[tuple[Place, Values]]
    """The former contents of each group that changed."""
    rows: dict[str, tuple[list[str], list[str]]]
    """The ids before and after, for each list that gained or lost rows."""
    digest: str = ""
    """Of what undoing would replace, as the action left it."""

    @property
    def label(self) -> str:
        return localized({"en": self.en, "ja": self.ja})


class History(BaseModel):
    undo: list[Step] = []
    redo: list[Step] = []

    @classmethod
    def of(cls, values: Values) -> History:
        try:
            return cls.model_validate_json(values.get(HISTORY) or "{}")
        except ValidationError:
            return cls()

    def as_text(self) -> str:
        for steps in (self.undo, self.redo):
            del steps[:-MOST_STEPS]
            while len(steps) > 1 and len(self.model_dump_json()) > MOST_CHARACTERS:
                del steps[0]
        return self.model_dump_json() if self.undo or self.redo else ""


def remember(sheet: Sheet, before: Values, after: Values, label: Label) -> Values:
    """`after`, with a step back to `before`. Adding or removing a blank row is no step."""
    step = _Snapshot.of(sheet, after).step_back_to(_Snapshot.of(sheet, before), label)
    if not any(name != ROW_ID for (_key, _row, name), _controls in step.groups):
        return after
    return after | {HISTORY: History(undo=[*History.of(before).undo, step]).as_text()}


def take_back(sheet: Sheet, values: Values, verb: str) -> tuple[Values, str]:
    """Undo or redo the last step. Returns the values and a notice. Raises InputError."""
    history = History.of(values)
    steps, opposite = (history.undo, history.redo) if verb == UNDO else (history.redo, history.undo)
    if not steps:
        return values, ""
    step, now = steps.pop(), _Snapshot.of(sheet, values)
    restored = now.reverted(step)
    reverse = restored.step_back_to(now, "")
    opposite.append(reverse.model_copy(update={"en": step.en, "ja": step.ja}))
    notice = _("Undone: %(step)s") if verb == UNDO else _("Redone: %(step)s")
    notice %= {"step": step.label}
    if now.digest(step) != step.digest:
        warning = _("That also replaced what was entered there since. “%(button)s” brings it back.")
        notice += " / " + warning % {"button": _("Redo") if verb == UNDO else _("Undo")}
    return restored.values() | {HISTORY: history.as_text()}, notice


@dataclass
class _Snapshot:
    """A form's values by row id instead of by row number."""

    rows: dict[str, list[str]]
    groups: dict[Place, Values] = field(default_factory=dict)
    page_state: dict[Place, Values] = field(default_factory=dict)

    @classmethod
    def of(cls, sheet: Sheet, values: Values) -> _Snapshot:
        ids = {rows.key: enumerate(ids_in(values, rows)) for rows in sheet.lists}
        made = cls({key: [each or f"#{row}" for row, each in ids[key]] for key in ids})
        counts = {f"{key}:count" for key in ids}
        for name, text in values.items():
            key, row, control = InputPath.parse(name)
            if not text or name in counts:
                continue
            if row is None or key not in ids:
                key, row_id, control = "", "", name
            elif row < len(made.rows[key]):
                row_id = made.rows[key][row]
            else:
                continue
            path, _colon, suffix = control.partition(":")
            place = key, row_id, control if suffix in _ON_THEIR_OWN else path
            kind = made.page_state if is_page_state(name) else made.groups
            kind.setdefault(place, {})[control] = text
        return made

    def values(self) -> Values:
        values = {f"{key}:count": str(len(ids)) for key, ids in self.rows.items()}
        places = {(key, i): row for key, ids in self.rows.items() for row, i in enumerate(ids)}
        for (key, row_id, _name), controls in (*self.groups.items(), *self.page_state.items()):
            if not key:
                values |= controls
            elif (row := places.get((key, row_id))) is not None:
                values |= {str(InputPath(key, row, name)): text for name, text in controls.items()}
        return values

    def step_back_to(self, before: _Snapshot, label: Label) -> Step:
        places = sorted(before.groups.keys() | self.groups.keys())
        step = Step(
            **to_bilingual(label),
            groups=[
                (place, before.groups.get(place, {}))
                for place in places
                if before.groups.get(place) != self.groups.get(place)
            ],
            rows={k: (ids, self.rows[k]) for k, ids in before.rows.items() if ids != self.rows[k]},
        )
        step.digest = self.digest(step)
        return step

    def reverted(self, step: Step) -> _Snapshot:
        rows = {}
        for key, ids in self.rows.items():
            before, after = step.rows.get(key, ([], []))
            kept = [each for each in ids if each in before or each not in after]
            rows[key] = with_missing(kept, [i for i in before if i in kept or i not in after])
            if len(rows[key]) > MAX_ROWS:
                message = _("There are %(count)s rows; a list can have at most %(limit)s.")
                raise InputError(message % {"count": len(rows[key]), "limit": MAX_ROWS})
        groups = {
            (key, row_id, name): controls
            for (key, row_id, name), controls in (self.groups | dict(step.groups)).items()
            if controls and (not key or row_id in rows.get(key, ()))
        }
        return _Snapshot(rows, groups, self.page_state)

    def digest(self, step: Step) -> str:
        added = {(key, i) for key, (was, ids) in step.rows.items() for i in ids if i not in was}
        changed = dict(step.groups)
        contents = sorted(
            (place, sorted(controls.items()))
            for place, controls in self.groups.items()
            if place in changed or place[:2] in added
        )
        return sha256(repr(contents).encode()).hexdigest()[:12]
