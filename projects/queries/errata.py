"""Editions that are marked as wrong, and the calculations that cite them."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from django.db.models import Q

from methodologies.engine.record import make_record
from methodologies.engine.schema import Record
from methodologies.factors.editions import current_pins
from methodologies.factors.models import FactorEdition
from methodologies.models import MethodologyVersion
from projects.accounts.models import User
from projects.editions.models import CitedRow, Erratum
from projects.models import Calculation, Project, State
from projects.models.calculation import CalculationQuerySet
from projects.models.project import involving
from projects.permissions import possible_reviewers
from projects.queries.drafts import calculate_draft
from projects.queries.edition_impact import cited_rows
from projects.states import OPEN


def errata_of_record(record: Record) -> list[Erratum]:
    cited = {(table, edition) for table, edition, _row in cited_rows(record)}
    return [each for each in _errata() if (each.edition.table_key, each.edition.name) in cited]


def errata_of_draft(calculation: Calculation) -> list[Erratum]:
    """The errata that a draft cites; without a result, those of all its sheet's pinned tables."""
    tables = {table.key for table in calculation.sheet.in_use(calculation.draft).tables}
    pinned = [
        each
        for each in _errata()
        if each.edition.table_key in tables and each.edition.pk in calculation.pins.values()
    ]
    if not pinned or (outcome := calculate_draft(calculation)).result is None:
        return pinned
    return errata_of_record(make_record(outcome, uncertainty=False))


def citing(erratum: Erratum) -> list[Calculation]:
    """Calculations whose approved revision, submitted revision or draft cites the edition."""
    everything = Calculation.objects.all()
    found = {*_revisions_citing(erratum, everything), *_drafts_citing(erratum, everything)}
    return sorted(found, key=lambda calculation: calculation.pk)


class WrongEdition(NamedTuple):
    erratum: Erratum
    calculations: list[Calculation]  # the first few that use it
    others: int  # how many more do
    is_current: bool


def wrong_editions_in(project: Project) -> list[WrongEdition]:
    calculations = Calculation.objects.filter(project=project)
    return [each for each in _uses(calculations, calculations, limit=None) if each.calculations]


def wrong_editions_for(user: User, limit: int) -> list[WrongEdition]:
    """The wrong editions in the user's own work or, for those who oversee, in any revision.

    Whoever can publish also gets a current edition that nothing uses yet.
    """
    visible = Calculation.objects.visible_to(user).filter(project__cancelled=False)
    concerned = visible
    if not (user.can.oversee or user.can.publish_editions):
        approver = Q(approved_revision__decision__decided_by=user)
        concerned = visible.filter(involving(user, "project__") | approver)
    uses = _uses(concerned, visible.filter(project__members=user), limit)
    return [u for u in uses if u.calculations or (u.is_current and user.can.publish_editions)]


def _uses(
    frozen: CalculationQuerySet, drafts: CalculationQuerySet, limit: int | None
) -> Iterator[WrongEdition]:
    for erratum in _errata():
        open_drafts = _drafts_citing(erratum, drafts)
        revised = _revisions_citing(erratum, frozen).exclude(pk__in=[d.pk for d in open_drafts])
        first = [*revised[:limit], *open_drafts][:limit]
        others = revised.count() + len(open_drafts) - len(first)
        is_current = current_pins()[erratum.edition.table_key] == erratum.edition.pk
        yield WrongEdition(erratum, first, others, is_current)


def _revisions_citing(erratum: Erratum, among: CalculationQuerySet) -> CalculationQuerySet:
    edition = erratum.edition
    cited = CitedRow.objects.filter(table_key=edition.table_key, edition_name=edition.name)
    revisions = cited.values("revision")
    submitted = Q(state=State.SUBMITTED, latest_revision__in=revisions)
    return among.listed().filter(Q(approved_revision__in=revisions) | submitted).order_by("pk")


def _drafts_citing(erratum: Erratum, among: CalculationQuerySet) -> list[Calculation]:
    """Calculates each draft that is pinned to the edition."""
    edition = erratum.edition
    pinned = among.select_related("project", "methodology_version").filter(
        state__in=OPEN,
        project__archived=False,
        methodology_version__in=_sheets_using(edition),
        pins__contains={edition.table_key: edition.pk},
    )
    return [draft for draft in pinned.order_by("pk") if erratum in errata_of_draft(draft)]


def by_person(calculations: Iterable[Calculation]) -> dict[User, list[Calculation]]:
    """Group calculations by the members and reviewers who can see them."""
    found = defaultdict(list)
    for calculation in calculations:
        project = calculation.project
        for person in {*project.members.all(), *_reviewers(calculation)}:
            if Project.objects.visible_to(person).filter(pk=project.pk).exists():
                found[person].append(calculation)
    return found


def _reviewers(calculation: Calculation) -> list[User]:
    """The assigned reviewers (or, if none, all who could decide now), plus the approver."""
    reviewers = list(calculation.project.reviewers.all())
    if not reviewers and calculation.state == State.SUBMITTED:
        reviewers = list(possible_reviewers(calculation))
    approval = calculation.revisions.filter(pk=calculation.approved_revision_id or 0)
    return [*reviewers, *User.objects.filter(pk__in=approval.values("decision__decided_by"))]


def _errata() -> list[Erratum]:
    return list(Erratum.objects.select_related("edition").defer("edition__rows").order_by("pk"))


def _sheets_using(edition: FactorEdition) -> list[MethodologyVersion]:
    versions = MethodologyVersion.objects.select_related("methodology")
    return [each for each in versions if edition.table in each.sheet.tables]
