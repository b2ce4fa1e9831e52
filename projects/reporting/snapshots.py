"""The JSON that a closed report stores.

It is stored permanently: add optional keys only, and never change a key's meaning.
"""

from typing import Literal, NotRequired, TypeAlias, TypedDict

from methodologies.comparison.schema import Change
from methodologies.engine.core.text import Bilingual


class Line(TypedDict):
    """One counted component."""

    calculation_id: int
    project_id: int
    revision_id: int
    project: str
    reference: str
    title: str
    confidential: bool
    country: str
    country_name: Bilingual
    assistance: str
    assistance_name: Bilingual
    sector_name: Bilingual
    sheet_name: Bilingual
    sheet_kind: Bilingual | None  # reconstructed, supplementary or general
    gwp: str
    years: int
    reduction: float
    total_reduction: float
    project_emissions: float
    jica_share: float | None  # in per cent
    revision_number: int
    approved_on: str  # ISO date
    fingerprint: str
    added: NotRequired[float]  # the part of `reduction` from other emissions, unless it is 0
    claims_no_reduction: NotRequired[bool]


Figure: TypeAlias = Literal["reduction", "project_emissions", "added"]
"""The yearly figures of a Line."""


class Cause(TypedDict):
    """An entry of a project's timeline."""

    event: Bilingual
    by: str  # empty if it was done in a confidential project
    on: str  # ISO date; empty likewise
    reason: str
    changes: list[Change]
    # By these two it is worded again for a reader who may not see a project that it mentions.
    entry_id: NotRequired[int]
    mentions: NotRequired[list[int]]  # the other projects that were not confidential then


MovementKind: TypeAlias = Literal["added", "removed", "revised", "reclassified", "confidential"]


class Movement(TypedDict):
    """One component's difference from a report. Confidential ones are merged and unnamed."""

    kind: MovementKind
    project_id: int | None
    project: str
    title: str
    change: float  # t CO2e/yr
    causes: list[Cause]
    added: NotRequired[float]  # the part of `change` from other emissions, unless it is 0
    emissions: NotRequired[float]  # where no reduction is claimed: the change in project emissions


class Noted(TypedDict):
    """One kind of warning that was still open when the year was closed."""

    label: Bilingual
    count: int
