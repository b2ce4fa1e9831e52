"""A calculation's comments and evidence, placed beside the inputs of its draft or a revision."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

from django.core.exceptions import ValidationError
from django.urls import reverse
from django.utils.http import urlencode
from django.utils.translation import gettext as _

from methodologies.comparison.row_matching import (
    Values,
    entered_lists,
    entered_values,
    id_values,
    recorded_values,
)
from methodologies.engine.core.labels import recorded_label
from methodologies.engine.core.paths import InputPath, list_of
from methodologies.engine.core.row_ids import ROW_ID, all_ids
from methodologies.engine.core.text import Bilingual, to_bilingual
from methodologies.engine.outcome import Outcome
from methodologies.engine.schema import InputRecord
from projects.models import Calculation, Revision, Thread
from projects.models.snapshots import EvidenceDigest
from projects.queries.drafts import calculate_draft

INPUT_HOOK = "review/input_hook.html"
"""The template included beside each input in a record's table. It needs `notes`."""


@dataclass(frozen=True)
class PlacedThread:
    thread: Thread
    path: str
    """Blank for the whole calculation, and for an input that this version does not have."""


class Notes:
    """Comments and evidence of the draft, or of `revision`. `outcome` saves recalculating."""

    def __init__(
        self,
        calculation: Calculation,
        revision: Revision | None = None,
        outcome: Outcome | None = None,
    ) -> None:
        self.calculation, self.revision, self._outcome = calculation, revision, outcome

    @cached_property
    def outcome(self) -> Outcome:
        return self._outcome or calculate_draft(self.calculation)

    @cached_property
    def values(self) -> Values:
        if self.revision:
            return recorded_values(self.revision.record)
        return entered_values(self.outcome)

    @cached_property
    def labels(self) -> dict[str, Bilingual]:
        if self.revision:
            return {each["path"]: recorded_label(each) for each in self.revision.record["inputs"]}
        entries = self.outcome.entries
        return {p: to_bilingual(entries[p].full_label) for p in self.values if p in entries}

    @cached_property
    def _draft_ids(self) -> dict[str, str]:
        """The ids that a draft's rows have, or will gain in the form."""
        return {} if self.revision else id_values(entered_lists(self.outcome), all_ids)

    def reference(self, path: str) -> str:
        """The input's name in a link or form, with its row by id: `fuels.@3f9a01c2.amount`.

        Unlike a path, it still means the same row after the draft is edited in another tab.
        """
        key, row, column = InputPath.parse(path)
        row_id = self._draft_ids.get(str(InputPath(key, row, ROW_ID)))
        return f"{key}.@{row_id}.{column}" if row_id else path

    def path_of(self, reference: str) -> str:
        """The current path for a reference or a path. Blank if there is no such input."""
        return next((p for p in self.labels if reference in (p, self.reference(p))), "")

    @cached_property
    def threads(self) -> list[PlacedThread]:
        """The open ones first."""
        threads = self.calculation.threads.prefetch_related("comments")
        ordered = sorted(threads, key=lambda thread: thread.resolved_at is not None)
        return [PlacedThread(thread, thread.path_among(self.values)) for thread in ordered]

    @property
    def open_threads(self) -> list[PlacedThread]:
        return [placed for placed in self.threads if not placed.thread.resolved_at]

    @cached_property
    def evidence(self) -> list[EvidenceDigest]:
        if self.revision:
            return list(self.revision.evidence)
        files = self.calculation.evidence.filter(attached=True)
        return [file.digest(self.values) for file in files]

    def prefetch(self) -> Self:
        """Run the queries now, so that the template tags which take `notes` run none."""
        _loaded = self.threads, self.evidence
        return self

    def threads_on(self, path: str) -> list[PlacedThread]:
        return [placed for placed in self.threads if placed.path == path]

    def evidence_on(self, path: str) -> list[EvidenceDigest]:
        return [file for file in self.evidence if file["input"] == path]

    def recorded(self, path: str) -> InputRecord | None:
        inputs: list[InputRecord] = self.revision.record["inputs"] if self.revision else []
        return next((each for each in inputs if each["path"] == path), None)

    def query(self, path: str = "") -> str:
        parts = {
            "revision": self.revision.number if self.revision else "",
            "input": self.reference(path),
        }
        query = urlencode({name: value for name, value in parts.items() if value})
        return f"?{query}" if query else ""

    def address(self, path: str = "") -> str:
        return reverse("review:notes", args=[self.calculation.pk]) + self.query(path)

    def anchor(self, reference: str) -> dict[str, Any]:
        """The fields of `OnInput` for a new comment or file."""
        if not reference:
            return {"input": ""}
        if not (path := self.path_of(reference)):
            raise ValidationError({"input": _("The calculation no longer has this input.")})
        key, values = list_of(path), {**self.values, **self._draft_ids}
        rows = {other: value for other, value in values.items() if key and list_of(other) == key}
        return {"input": path, "label": self.labels[path], "rows": rows}
