"""The `study_result` of a calculation file: what the project's own study claims."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal, TypeAlias

from django.utils.translation import gettext_lazy as _

from methodologies.engine.core.citations import CITATIONS
from methodologies.engine.core.results import RESULT_UNIT, TOTAL_UNIT, ResultKey
from methodologies.engine.core.sums import Sum
from methodologies.engine.core.text import Label

STUDY_RESULT = "study_result"
OF, NOTE = "of", "note"
STUDY_LABEL = _("The study’s own result")

Basis: TypeAlias = Literal["mean", "target_year", "total"]
BASES: dict[str, Label] = {
    "mean": _("Yearly mean"),
    "target_year": _("Target year"),
    "total": _("Total over the period"),
}
DEFAULT_BASIS: Basis = "mean"


def study_path(key: str) -> str:
    return f"{STUDY_RESULT}.{key}"


def study_unit(of: str) -> str:
    return TOTAL_UNIT if of == "total" else RESULT_UNIT


@dataclass(frozen=True)
class StudyResult:
    figures: Mapping[ResultKey, float]
    """Signed as a calculation's results are."""
    of: Basis = DEFAULT_BASIS
    note: str = ""
    citations: list[Any] | None = None

    def written(self) -> dict[str, Any]:
        """As a calculation file holds it. A sum stays a sum."""
        figures: dict[str, Any] = {
            k: v.text if isinstance(v, Sum) else v for k, v in self.figures.items()
        }
        others = {OF: self.of, NOTE: self.note, CITATIONS: self.citations}
        return {**figures, **{key: part for key, part in others.items() if part}}
