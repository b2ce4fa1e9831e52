"""The kinds of data source for a typed figure, and their rankings."""

from __future__ import annotations

from dataclasses import dataclass

from django.utils.translation import gettext_lazy as _

from methodologies.engine.core.text import Label
from methodologies.engine.schema import Stage


@dataclass(frozen=True)
class Source:
    """A kind of data source. `key` is its name in a calculation file; the best has `project`."""

    key: str
    label: Label


@dataclass(frozen=True)
class Sources:
    """A ranking. It may differ after completion, and for a facility that is newly built."""

    appraisal: tuple[Source, ...]
    completion: tuple[Source, ...] | None = None
    new_facility: Sources | None = None

    def ranked(self, stage: Stage, *, new_facility: bool = False) -> tuple[Source, ...]:
        if new_facility and self.new_facility:
            return self.new_facility.ranked(stage)
        return self.completion if stage == "completion" and self.completion else self.appraisal


OTHER = Source("other", _("Another source (give the reference)"))
ASSUMED = Source("assumed", _("Own assumption (give the reasoning)"))
UNRANKED = (OTHER, ASSUMED)
"""The sources that every input offers below its ranking. An assumption is the lowest."""

PROJECT_SPECIFIC = Source("project", _("Data specific to the project"))
NATIONAL = Source("national", _("Figure published for the country"))
INTERNATIONAL = Source("international", _("International default"))
PLANNED = Source("project", _("Planned value"))
MEASURED = Source("project", _("Measured value"))
SIMILAR = Source("project", _("Estimate from the records of similar facilities"))

PROJECT_NATIONAL_INTERNATIONAL = Sources((PROJECT_SPECIFIC, NATIONAL, INTERNATIONAL))
PLANNED_THEN_MEASURED = Sources((PLANNED,), (MEASURED,))
MEASURED_OR_SIMILAR = Sources((MEASURED,), new_facility=Sources((SIMILAR,)))
"""For the state before the project: an existing facility has records, a new one has none."""


def is_last_resort(source: Source, ranked: tuple[Source, ...]) -> bool:
    """Whether the source is unranked, or the last in a ranking of several."""
    return source in UNRANKED or (len(ranked) > 1 and source == ranked[-1])
