"""Project -> calculations (one for each component) -> frozen revisions -> decisions."""

from projects.models.audit import AuditEntry, Event
from projects.models.calculation import Calculation, Exclusion, Stage, State
from projects.models.notes import Comment, Evidence, Thread
from projects.models.project import Assistance, Project
from projects.models.revision import (
    Decision,
    Revision,
    RevisionStatus,
    Revocation,
    Ruling,
    StoredPdf,
)

__all__ = [
    "Assistance",
    "AuditEntry",
    "Calculation",
    "Comment",
    "Decision",
    "Event",
    "Evidence",
    "Exclusion",
    "Project",
    "Revision",
    "RevisionStatus",
    "Revocation",
    "Ruling",
    "Stage",
    "State",
    "StoredPdf",
    "Thread",
]
