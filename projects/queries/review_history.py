"""What reviewers have decided on a calculation, and what has changed since."""

from dataclasses import dataclass

from methodologies.comparison.differences import reduction_line
from methodologies.comparison.schema import ResultLine
from projects.models import Calculation, Revision, RevisionStatus, Ruling
from projects.queries.versions import SideBySide, Version, side_by_side


@dataclass(frozen=True)
class SinceDecision:
    """A revision against the last one that a reviewer approved or returned."""

    decided: Revision
    sides: SideBySide
    withdrawn: list[Revision]
    """The revisions between the two."""


@dataclass(frozen=True)
class Replacement:
    """The revision in force, and how approving a later one would change its reduction."""

    in_force: Revision
    reduction: ResultLine


def since_decision(revision: Revision) -> SinceDecision | None:
    """None if no reviewer has decided on an earlier revision."""
    calculation = revision.calculation
    earlier = calculation.revisions.filter(number__lt=revision.number).order_by("number")
    decided = earlier.exclude(decision__ruling=Ruling.WITHDRAWN).last()
    if decided is None:
        return None
    sides = side_by_side(Version(calculation, decided), Version(calculation, revision))
    assert sides  # a revision always has a result
    return SinceDecision(decided, sides, list(earlier.listed().filter(number__gt=decided.number)))


def replacement_by(revision: Revision) -> Replacement | None:
    """None unless the revision awaits review while another is in force."""
    awaiting = revision.status == RevisionStatus.SUBMITTED
    if not awaiting or (in_force := revision.calculation.approved_revision) is None:
        return None
    return Replacement(in_force, reduction_line(in_force.record, revision.record))


def last_revoked(source: Calculation | Revision) -> Revision | None:
    """The last approved revision before a draft or a revision, if its approval was revoked."""
    if isinstance(source, Revision):
        earlier = source.calculation.revisions.filter(number__lt=source.number)
    elif source.approved_revision_id or not source.latest_revision_id:
        return None
    else:
        earlier = source.revisions.all()
    approved = earlier.listed().filter(decision__ruling=Ruling.APPROVED).order_by("number").last()
    return approved if hasattr(approved, "revocation") else None


def next_approved(revision: Revision) -> Revision | None:
    """The revision whose approval took the place of this one's."""
    later = revision.calculation.revisions.listed().filter(number__gt=revision.number)
    return later.filter(decision__ruling=Ruling.APPROVED).order_by("number").first()
