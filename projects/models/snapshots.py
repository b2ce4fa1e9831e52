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
