"""A calculation's comments and evidence, placed beside the inputs of its draft or a revision."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

from django.core.exceptions import ValidationError
from django.urls import reverse
from django.utils.http import urlencode
from django.utils.translation import gettext as _

from methodologies.comparison.row_matching import Values, entered_values, recorded_values
from methodologies.engine.core.labels import recorded_label
from methodologies.engine.core.paths import list_of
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
        return {path: to_bilingual(self.outcome.entries[path].full_label) for path in self.values}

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
        parts = {"revision": self.revision.number if self.revision else "", "input": path}
        query = urlencode({name: value for name, value in parts.items() if value})
        return f"?{query}" if query else ""

    def address(self, path: str = "") -> str:
        return reverse("review:notes", args=[self.calculation.pk]) + self.query(path)

    def anchor(self, path: str) -> dict[str, Any]:
        """The fields of `OnInput` for a new comment or file."""
        if not path:
            return {"input": ""}
        if path not in self.values:
            raise ValidationError({"input": _("The calculation no longer has this input.")})
        key = list_of(path)
        rows = {
            other: value for other, value in self.values.items() if key and list_of(other) == key
        }
        return {"input": path, "label": self.labels[path], "rows": rows}
