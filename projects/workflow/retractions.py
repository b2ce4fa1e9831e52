"""Take approved figures out of the totals: revoke an approval, or cancel a project."""

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from projects.accounts.models import User
from projects.models import Event, Project, Revision, Revocation, State
from projects.permissions import may_cancel, may_reinstate, may_revoke
from projects.workflow.cleaning import clean_text
from projects.workflow.counting import amend, put_in_force, recount
from projects.workflow.steps import lock_calculation, lock_project, log


@transaction.atomic
def revoke(user: User, revision: Revision, reason: str) -> Revocation:
    """Revoke the approval in force. No earlier approval takes its place."""
    calculation = lock_calculation(revision.calculation)
    revision = calculation.revisions.get(pk=revision.pk)
    may_revoke(user, revision).require()
    reason = _required(reason)
    revocation = Revocation.objects.create(
        revision=revision, reason=reason, revoked_by=user, revoked_by_name=str(user)
    )
    put_in_force(calculation, None)
    if calculation.state == State.APPROVED:  # else a later revision is under way, and carries on
        calculation.state = State.DRAFT
        calculation.lock += 1
        calculation.updated_at = timezone.now()
    calculation.save()
    amend(user, Event.REVOKED, revision, reason)
    recount(user, calculation.project, reason)
    return revocation


@transaction.atomic
def cancel_project(user: User, project: Project, reason: str) -> Project:
    """Make the project read-only, and leave it out of totals and of the review queue."""
    project = lock_project(project.pk)
    may_cancel(user, project).require()
    return _set_cancelled(user, project, Event.CANCELLED, reason)


@transaction.atomic
def reinstate_project(user: User, project: Project, reason: str) -> Project:
    project = lock_project(project.pk)
    may_reinstate(user, project).require()
    return _set_cancelled(user, project, Event.REINSTATED, reason)


def _set_cancelled(user: User, project: Project, event: Event, reason: str) -> Project:
    reason = _required(reason)
    project.cancelled = event == Event.CANCELLED
    project.save()
    if project.has_approved_figures():
        amend(user, event, project, reason)
    else:
        log(user, event, project, comment=reason)
    recount(user, project, reason)
    return project


def _required(reason: str) -> str:
    return clean_text("reason", reason, if_blank=_("Give the reason."))
