"""Create a project, change its details and its people, archive it."""

from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext, gettext_lazy

from projects import mail
from projects.accounts.models import User
from projects.errors import ConflictError, StaleError
from projects.models import Event, Project, State
from projects.models.project import TOTAL_FIELDS
from projects.permissions import asked_to_review, may_create_project, may_edit_project, may_manage
from projects.queries.details import differences
from projects.queries.holdings import Seat, awaiting_review
from projects.states import OPEN, Action
from projects.workflow import double_clicks
from projects.workflow.cleaning import clean_details, clean_text
from projects.workflow.counting import amend
from projects.workflow.phases import name_earlier_phase
from projects.workflow.steps import change, finish, lock_project, log


@transaction.atomic
def create_project(user: User, **details: Any) -> Project:
    """`details` are DETAIL_FIELDS and `replaces`. The creator is the first member."""
    may_create_project(user).require()
    project = Project()
    earlier = details.pop("replaces", None)
    _save_details(project, details)
    project.members.add(user)
    log(user, Event.PROJECT_CREATED, project)
    return name_earlier_phase(user, project, earlier) if earlier else project


@transaction.atomic
def create_project_once(user: User, **details: Any) -> Project:
    """`create_project`, ignoring a double click: a duplicate could never be deleted."""
    User.objects.select_for_update(no_key=True).get(pk=user.pk)
    existing = double_clicks.repeated_project(user, clean_details(details))
    return existing or create_project(user, **details)


@transaction.atomic
def update_project(
    user: User,
    project: Project,
    *,
    lock: int | None = None,
    reason: str = "",
    require_reason: bool = False,
    **details: Any,
) -> Project:
    """Once figures are approved, a change to TOTAL_FIELDS is an amendment, made for `reason`.

    Pages set `require_reason`. Programs written for release 1.0.0 give no reason.
    `replaces` is passed to `name_earlier_phase`, so it may have to wait for consent.
    """
    before, project = lock_project(project.pk), Project.objects.get(pk=project.pk)
    may_edit_project(user, project).require()
    _increment_lock(project, lock)
    reason = clean_text("reason", reason)
    named = project.replaces or project.asks_to_replace
    earlier = details.pop("replaces", named)
    with telling_new_reviewers([project]):
        _save_details(project, details)
    changes, values = differences(before, project)
    amends = bool(values.keys() & TOTAL_FIELDS)
    is_approved = project.has_approved_figures()
    if require_reason and not reason and is_approved and (amends or earlier != named):
        message = gettext("Figures have been approved, so give the reason for this change.")
        raise ValidationError({"reason": message})
    if amends and is_approved:
        amend(user, Event.PROJECT_CHANGED, project, reason, changes=changes, values=values)
    elif changes:
        log(user, Event.PROJECT_CHANGED, project, comment=reason, changes=changes, values=values)
    if earlier != named:
        project = name_earlier_phase(user, project, earlier, reason)
    if before.country != project.country:
        _move_drafts(user, project, before.country.code)
    return project


@transaction.atomic
def set_people(
    user: User,
    project: Project,
    *,
    members: Collection[User],
    reviewers: Collection[User],
    lock: int | None = None,
) -> Project:
    project = lock_project(project.pk)
    may_manage(user, project).require()
    _increment_lock(project, lock)
    new_members = set(members) - set(project.members.all())
    new_reviewers = set(reviewers) - set(project.reviewers.all())
    if not all(person.can_when_active.write for person in new_members):
        raise ValidationError({"members": gettext("An auditor cannot be a member of a project.")})
    if not any(member.can.write for member in members):
        raise ValidationError({"members": gettext("Choose at least one member who can sign in.")})
    if not all(person.can_when_active.review for person in new_reviewers):
        raise ValidationError({"reviewers": gettext("Only a reviewer can be assigned to review.")})
    changes = []
    for label, current, chosen in (
        (gettext_lazy("Members"), project.members, members),
        (gettext_lazy("Assigned reviewers"), project.reviewers, reviewers),
    ):
        before = list(current.all())
        if set(before) != set(chosen):
            changes.append(change(label, _names(before), _names(chosen)))
            with telling_new_reviewers([project]):
                current.set(chosen)
    if changes:
        project.save()
        log(user, Event.PEOPLE_CHANGED, project, changes=changes)
    if project.calculations.exclude(state=State.APPROVED).exists():
        waiting = awaiting_review([project]).count()
        seat = Seat(project, is_review=False, is_last=False, is_hidden=False, waiting=waiting)
        for member in new_members - {user}:
            mail.announce_handover(user, member, [seat])
    return project


@contextmanager
def telling_new_reviewers(projects: list[Project]) -> Iterator[None]:
    """After the block, mail each waiting review to the reviewers who are newly asked for it.

    If the block left it with no reviewer, mail the project's members instead.
    """
    waiting = awaiting_review(projects).select_related("project", "latest_revision")
    told = {each.latest_revision: set(asked_to_review(each)) for each in waiting}
    yield
    for revision, reviewers in told.items():
        assert revision
        mail.announce_submission(revision, already_told=reviewers)
        if reviewers and not asked_to_review(revision.calculation):
            mail.announce_stranded(revision)


@transaction.atomic
def archive_project(user: User, project: Project) -> Project:
    """Make the project read-only and hide it from lists. Approved figures stay in force."""
    project = lock_project(project.pk)
    may_manage(user, project).require()
    if project.calculations.filter(state=State.SUBMITTED).exists():
        raise ConflictError(
            gettext("A calculation is awaiting review. Withdraw it, or wait for the decision.")
        )
    return _set_archived(user, project, archived=True)


@transaction.atomic
def restore_project(user: User, project: Project) -> Project:
    project = lock_project(project.pk)
    may_manage(user, project).require()
    return _set_archived(user, project, archived=False)


def _set_archived(user: User, project: Project, *, archived: bool) -> Project:
    if project.archived != archived:
        project.archived = archived
        project.save()
        log(user, Event.ARCHIVED if archived else Event.RESTORED, project)
    return project


def _increment_lock(project: Project, lock: int | None) -> None:
    if lock is not None and lock != project.lock:
        raise StaleError(
            gettext(
                "This project was changed in another tab or by someone else after you opened it."
            )
        )
    project.lock += 1


def _save_details(project: Project, details: dict[str, Any]) -> None:
    for name, value in clean_details(details).items():
        setattr(project, name, value)
    project.full_clean()
    project.save()


def _move_drafts(user: User, project: Project, old_country: str) -> None:
    """Set the open drafts' country to the project's, since defaults depend on it."""
    for calculation in project.calculations.filter(state__in=OPEN, draft__country=old_country):
        calculation.draft["country"] = project.country.code
        finish(user, Action.EDIT, calculation)
        log(user, Event.EDITED, calculation)


def _names(people: Iterable[User]) -> str:
    return ", ".join(sorted(map(str, people)))
