"""Start, save, reopen and delete a calculation's draft."""

from collections.abc import Iterable
from datetime import timedelta

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext, gettext_lazy

from methodologies.engine.core.text import Label, to_bilingual
from methodologies.engine.document import with_row_ids
from methodologies.engine.schema import Document
from methodologies.engine.sheet import Sheet
from methodologies.factors.editions import Pins, current_pins, load_editions
from methodologies.models import MethodologyVersion
from methodologies.sheets import find_sheet
from projects.accounts.models import User
from projects.errors import ConflictError
from projects.models import Calculation, Event, Project, Revision, Stage
from projects.permissions import NOT_EVALUABLE, may_adopt, may_edit_project, may_evaluate
from projects.queries.evaluations import counterpart, evaluable
from projects.states import Action
from projects.workflow.cleaning import check_storable, clean_text, clean_title
from projects.workflow.counting import amend, recount
from projects.workflow.steps import (
    begin,
    change,
    drop_unlisted_evidence,
    finish,
    lock_calculation,
    lock_project,
    log,
)

EDIT_SESSION = timedelta(minutes=30)
"""One person's saves within this time are one entry on the timeline."""


@transaction.atomic
def create_calculation(
    user: User,
    project: Project,
    document: Document,
    *,
    title: str = "",
    evaluates: Revision | None = None,
    alternative_to: Calculation | None = None,
    pins: Pins | None = None,
    co_authors: Iterable[User] = (),
    origin: Label = "",
    copied_from: Project | None = None,
    appraisal_id: int | None = None,
    stands_alone: bool = False,
) -> Calculation:
    """Start a draft from any document that names a sheet.

    A copy names the original's authors as `co_authors`, so that they cannot approve it either.
    `origin` tells the timeline where the figures came from; it is withheld from those who may not
    see the project `copied_from`. A document after completion joins the component `appraisal_id`,
    or none if it `stands_alone`; by default, its `counterpart`.
    """
    project = lock_project(project.pk)
    may_edit_project(user, project).require()
    check_storable(document)
    sheet = _sheet_of(document)
    calculation = Calculation(
        project=project,
        title=clean_title(title or str(sheet.title)),
        methodology_version=MethodologyVersion.objects.for_sheet(sheet),
        sector=sheet.sector.key,
        stage=Stage.COMPLETION if evaluates else _stage_of(document),
        evaluates=evaluates,
        pins=current_pins() if pins is None else dict(pins),
    )
    if alternative_to:
        _make_alternative(calculation, lock_calculation(alternative_to))
    elif evaluates:
        _check_evaluable(user, project, evaluates)
    elif appraisal_id is not None:
        appraisal = _chosen_appraisal(calculation, appraisal_id)
        co_authors = [*co_authors, *_join(user, calculation, appraisal.evaluation or appraisal)]
    elif calculation.stage == Stage.COMPLETION and not stands_alone:
        other = counterpart(calculation, document, title)
        co_authors = [*co_authors, *_join(user, calculation, other)]
    calculation.draft = _complete_document(calculation, document)
    calculation.save()
    calculation.authors.add(user, *co_authors)
    about = to_bilingual(origin) if origin else None
    values = {"copied_from": [copied_from.pk]} if copied_from else None
    log(user, Event.STARTED, calculation, about=about, values=values)
    return calculation


@transaction.atomic
def save_draft(
    user: User, calculation: Calculation, document: Document, *, lock: int, title: str | None = None
) -> Calculation:
    """Save the document as typed, even if incomplete. `lock` is the counter the editor read."""
    calculation = begin(user, Action.EDIT, calculation, lock)
    check_storable(document)
    old_draft, old_title = calculation.draft, calculation.title
    draft = _complete_document(calculation, document)
    if draft != with_row_ids(calculation.sheet, old_draft):  # gaining ids alone is no change
        calculation.draft = draft
    calculation.title = old_title if title is None else clean_title(title)
    if (calculation.draft, calculation.title) != (old_draft, old_title):
        finish(user, Action.EDIT, calculation)
    if calculation.title != old_title:
        renamed = change(gettext_lazy("Name of the component"), old_title, calculation.title)
        log(user, Event.RENAMED, calculation, changes=[renamed])
    if calculation.draft != old_draft and not _same_edit_session(user, calculation):
        log(user, Event.EDITED, calculation)
    return calculation


@transaction.atomic
def repin(user: User, calculation: Calculation, pins: Pins, *, lock: int) -> Calculation:
    """Move the draft to other editions of the tables. Its revisions keep theirs."""
    calculation = begin(user, Action.EDIT, calculation, lock)
    editions = load_editions(calculation.pins), load_editions(pins)
    changes = [
        change(new.table.title, old.name, new.name)
        for table, new in editions[1].items()
        if (old := editions[0].get(table)) and old.name != new.name
    ]
    if pins != calculation.pins:
        calculation.pins = dict(pins)
        finish(user, Action.EDIT, calculation)
        log(user, Event.REPINNED, calculation, changes=changes)
    return calculation


@transaction.atomic
def delete_draft(user: User, calculation: Calculation, *, lock: int | None = None) -> None:
    calculation = begin(user, Action.DELETE, calculation, lock)
    log(user, Event.DELETED, calculation)
    calculation.delete()


@transaction.atomic
def reopen(user: User, calculation: Calculation) -> Calculation:
    """Start a new revision. The approved one stays in force until the new one is approved."""
    calculation = begin(user, Action.REOPEN, calculation)
    finish(user, Action.REOPEN, calculation)
    log(user, Event.REOPENED, calculation)
    return calculation


@transaction.atomic
def discard_changes(
    user: User, calculation: Calculation, *, lock: int | None = None
) -> Calculation:
    """Give up a reopened draft, and go back to the approved revision."""
    calculation = begin(user, Action.DISCARD, calculation, lock)
    approved = calculation.revisions.get(pk=calculation.approved_revision_id or 0)
    calculation.draft, calculation.pins = approved.draft, approved.pins
    calculation.title = approved.particulars["title"]
    approved_files = [file["id"] for file in approved.evidence]
    calculation.evidence.exclude(pk__in=approved_files).update(attached=False)
    calculation.evidence.filter(pk__in=approved_files).update(attached=True)
    drop_unlisted_evidence(calculation)
    finish(user, Action.DISCARD, calculation)
    log(user, Event.DISCARDED, calculation)
    return calculation


@transaction.atomic
def adopt_alternative(user: User, calculation: Calculation, reason: str = "") -> Calculation:
    """Count this alternative in totals, in place of its original."""
    calculation = lock_calculation(calculation)
    may_adopt(user, calculation).require()
    former = Calculation.objects.get(alternatives=calculation)
    reason = clean_text("reason", reason)
    calculation.alternative_to = None
    calculation.save()
    former.alternatives.update(alternative_to=calculation)
    former.alternative_to = calculation
    former.save()
    swapped = change(gettext_lazy("Counted in totals"), former.title, calculation.title)
    if calculation.is_in_force:
        amend(user, Event.ADOPTED, calculation, reason, changes=[swapped])
        recount(user, calculation.project)
    else:
        log(user, Event.ADOPTED, calculation, comment=reason, changes=[swapped])
    return calculation


def _sheet_of(document: Document) -> Sheet:
    key, version = document.get("methodology"), document.get("version")
    try:
        return find_sheet(str(key), str(version) if version else None)
    except LookupError:
        unknown = gettext("The document names an unknown sheet.")
        raise ValidationError({"document": unknown}) from None


def _stage_of(document: Document) -> Stage:
    stage = document.get("stage") or Stage.APPRAISAL
    if stage not in Stage.values:
        raise ValidationError({"document": gettext("The stage must be appraisal or completion.")})
    return Stage(stage)


def _complete_document(calculation: Calculation, document: Document) -> Document:
    """Fill in the document's required keys. The sheet and stage come from the calculation."""
    return {
        "format": 1,
        "inputs": {},
        **document,
        "country": document.get("country") or calculation.project.country.code,
        "methodology": calculation.sheet.key,
        "version": calculation.sheet.version,
        "stage": str(calculation.stage),
    }


def _make_alternative(calculation: Calculation, original: Calculation) -> None:
    if original.project_id != calculation.project_id:
        raise ValidationError(
            {"alternative_to": gettext("Choose a calculation of the same project.")}
        )
    calculation.alternative_to = original.alternative_to or original
    calculation.stage, calculation.evaluates = original.stage, original.evaluates


def _chosen_appraisal(calculation: Calculation, pk: int) -> Calculation:
    for each in evaluable(calculation.project, calculation.sheet):
        if each.pk == pk and calculation.stage == Stage.COMPLETION:
            return each
    message = gettext(
        "Only a calculation after completion can name an appraisal, and it must be an approved "
        "one on the same sheet in this project."
    )
    raise ValidationError({"appraisal_id": message})


def _join(user: User, calculation: Calculation, other: Calculation | None) -> Iterable[User]:
    """Tie an evaluation from a file or a copy to its component. Returns the plan's authors.

    A second evaluation of a component becomes an alternative to the first, so only one counts.
    """
    if other is None:
        return ()
    if other.stage == Stage.COMPLETION:
        _make_alternative(calculation, other)
    elif may_evaluate(user, other):
        calculation.evaluates = other.approved_revision
    plan = calculation.evaluates
    if plan and plan.calculation.methodology_version != calculation.methodology_version:
        calculation.evaluates = plan = None  # only one version's inputs can be compared
    return plan.calculation.authors.all() if plan else ()


def _check_evaluable(user: User, project: Project, revision: Revision) -> None:
    appraisal = project.calculations.filter(approved_revision=revision).first()
    if appraisal is None:
        raise ConflictError(str(NOT_EVALUABLE))
    may_evaluate(user, appraisal).require()


def _same_edit_session(user: User, calculation: Calculation) -> bool:
    last = calculation.timeline.first()
    return (
        last is not None
        and (last.event, last.actor_id) == (Event.EDITED, user.pk)
        and last.at > timezone.now() - EDIT_SESSION
    )
