"""The types of stored JSON, under the module name that release 1.0.0 gave them."""

from methodologies.comparison.schema import Change, Comparison, Contribution, ResultLine
from methodologies.engine.core.text import Bilingual
from projects.models.snapshots import EvidenceDigest, Particulars, Reason

__all__ = [
    "Bilingual",
    "Change",
    "Comparison",
    "Contribution",
    "EvidenceDigest",
    "Particulars",
    "Reason",
    "ResultLine",
]
