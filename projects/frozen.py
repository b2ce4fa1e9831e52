"""The shapes of the JSON that revisions and audit entries keep beside the engine's record.

It is stored for good: add optional keys only, and never change a key's meaning.
"""

from typing import TypedDict

from methodologies.engine.core.text import Bilingual


class Particulars(TypedDict):
    """`Revision.particulars`: the project and the people as they were on submission."""

    project: str
    country: str
    country_name: Bilingual
    reference: str
    assistance: str
    assistance_name: Bilingual
    fiscal_year: int
    description: str
    confidential: bool
    title: str
    alternative_to: str | None  # that calculation's title
    evaluates: str | None  # the appraisal revision's fingerprint
    authors: list[str]
    submitted_by: str


class Reason(TypedDict):
    """An item of `Revision.reasons`: a warning or an unmet condition, and why it may stand."""

    input: str
    code: str
    message: Bilingual
    reason: str


class EvidenceDigest(TypedDict):
    """An item of `Revision.evidence`: a file that was attached on submission."""

    id: int
    input: str  # a path, or "" for the whole calculation
    label: Bilingual | None  # of the input that it was attached to
    name: str
    size: int
    sha256: str


class ResultLine(TypedDict):
    """One headline figure of two calculations, with the sign that their sheet shows it with."""

    key: str  # baseline, project, leakage, reduction or total_reduction
    label: Bilingual
    unit: str
    before: float
    after: float


class Contribution(TypedDict):
    input: str  # a path in the later calculation, or "" where it is no one input
    label: Bilingual
    before: Bilingual  # as shown, with its unit; empty where there was none
    after: Bilingual
    change: float  # of the mean reduction, in t CO2e/yr


class Comparison(TypedDict):
    """`Revision.comparison`: the outcome after completion beside the approved plan."""

    plan_title: str
    plan_number: int
    planned: float  # mean reductions, in t CO2e/yr
    achieved: float
    planned_years: int
    achieved_years: int
    results: list[ResultLine]
    contributions: list[Contribution]  # greatest first; they add up to achieved - planned


class Change(TypedDict):
    """An item of `AuditEntry.changes`."""

    label: Bilingual
    before: Bilingual
    after: Bilingual
