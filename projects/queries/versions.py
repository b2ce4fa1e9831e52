"""Compares two versions (revisions or drafts) of a project's calculations on one sheet."""

from dataclasses import dataclass
from functools import cached_property

from django.utils.translation import gettext as _

from methodologies.comparison import differences
from methodologies.comparison.schema import Change, ResultLine
from methodologies.engine.record import make_record
from methodologies.engine.schema import Record
from projects.models import Calculation, Revision, RevisionStatus, State
from projects.models.snapshots import EvidenceDigest
from projects.queries.notes import Notes
from projects.states import OPEN


@dataclass(frozen=True)
class Version:
    calculation: Calculation
    revision: Revision | None = None  # None is the draft

    @property
    def key(self) -> str:
        return str(self.revision.pk) if self.revision else f"draft-{self.calculation.pk}"

    @property
    def name(self) -> str:
        if self.revision is None:
            return _("Current draft")
        return _("Revision %(number)s") % {"number": self.revision.number}

    @property
    def address(self) -> str:
        return (self.revision or self.calculation).get_absolute_url()

    @cached_property
    def notes(self) -> Notes:
        return Notes(self.calculation, self.revision)

    @cached_property
    def record(self) -> Record | None:
        """The version's record, or None for a draft with no result."""
        if self.revision:
            frozen: Record = self.revision.record
            return frozen
        outcome = self.notes.outcome
        return make_record(outcome, uncertainty=False) if outcome.result else None


@dataclass(frozen=True)
class SideBySide:
    results: list[ResultLine]
    years: list[differences.ChangedPlace]
    changed: list[differences.InputPair]
    unchanged: list[differences.InputPair]
    settings: list[Change]
    conditions: list[Change]
    editions: list[Change]
    evidence_added: list[EvidenceDigest]
    evidence_removed: list[EvidenceDigest]
    first_year: int | None
    """Where both have the same."""

    @property
    def others(self) -> list[Change]:
        return [*self.settings, *self.conditions, *self.editions]

    @property
    def differs(self) -> bool:
        return bool(self.changed or self.others or self.evidence_added or self.evidence_removed)


def side_by_side(before: Version, after: Version) -> SideBySide | None:
    old, new = before.record, after.record
    if old is None or new is None:
        return None
    pairs = differences.input_pairs(old, new)
    return SideBySide(
        results=differences.result_lines(old, new),
        years=differences.changed_years(old, new),
        changed=[pair for pair in pairs if pair.changed],
        unchanged=[pair for pair in pairs if not pair.changed],
        settings=list(differences.setting_changes(old, new).values()),
        conditions=list(differences.condition_changes(old, new)),
        editions=list(differences.edition_changes(old, new).values()),
        evidence_added=_only_in(after, before),
        evidence_removed=_only_in(before, after),
        first_year=new.get("first_year")
        if old.get("first_year") == new.get("first_year")
        else None,
    )


def comparable(calculation: Calculation) -> list[Version]:
    """Each version of the project's calculations on the same sheet, the oldest first."""
    versions = []
    same_sheet = calculation.project.calculations.filter(
        methodology_version=calculation.methodology_version_id
    )
    for each in same_sheet.order_by("pk"):
        versions += [Version(each, old) for old in each.revisions.listed().order_by("number")]
        if each.state in OPEN:
            versions.append(Version(each))
    return versions


def newest(versions: list[Version], calculation: Calculation) -> Version:
    """The approved revision if the calculation is approved; otherwise its latest version."""
    own = [version for version in versions if version.calculation == calculation]
    if calculation.state == State.APPROVED:
        return next(
            v for v in own if v.revision and v.revision.pk == calculation.approved_revision_id
        )
    return own[-1]


def predecessor(versions: list[Version], version: Version) -> Version:
    """The default version to compare with: an earlier one, the original, or the plan.

    Of the earlier ones, the last that a reviewer decided on is preferred to a withdrawn one.
    """
    calculation = version.calculation
    earlier = [v for v in versions[: versions.index(version)] if v.calculation == calculation]
    reviewed = [v for v in earlier if v.revision and v.revision.status != RevisionStatus.WITHDRAWN]
    if earlier:
        return (reviewed or earlier)[-1]
    if calculation.alternative_to:
        return newest(versions, calculation.alternative_to)
    plans = (v for v in versions if v.revision and v.revision.pk == calculation.evaluates_id)
    return next(plans, version)


def _only_in(one: Version, other: Version) -> list[EvidenceDigest]:
    shared = {file["sha256"] for file in other.notes.evidence}
    return [file for file in one.notes.evidence if file["sha256"] not in shared]
