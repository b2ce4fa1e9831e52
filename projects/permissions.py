"""Permission rules. Each returns a PermissionCheck that carries the reason for a refusal.

A rule joins a capability (`accounts/roles.py`) to conditions on a project or calculation.
Visibility is `visible_to(user)` on projects, calculations and revisions. Fetch through it, so
that a hidden project is a 404 and never a 403.
"""

from dataclasses import dataclass

from django.db.models import Q, QuerySet
from django.utils.translation import gettext_lazy as _

from methodologies.engine.core.text import Label
from projects.accounts.models import User
from projects.accounts.roles import who_can
from projects.errors import ConflictError, NotAllowedError
from projects.models import Calculation, Project, Revision, Stage, State
from projects.states import TRANSITIONS, Action, Actor


@dataclass(frozen=True)
class PermissionCheck:
    """The result of a rule: truthy if the action is allowed."""

    reason: Label = ""
    refusal: type[Exception] | None = None

    def __bool__(self) -> bool:
        return self.refusal is None

    def require(self) -> None:
        if self.refusal:
            raise self.refusal(str(self.reason))

    def require_entitled(self) -> None:
        """Raise NotAllowedError only. The form shows a conflict itself, and keeps its input."""
        if self.refusal is NotAllowedError:
            self.require()


ALLOWED = PermissionCheck()

_ONLY_REVIEWERS = _("Only a reviewer can approve or return a calculation.")
NOT_EVALUABLE = _("Only an approved appraisal that counts in this project can be evaluated.")
_STATE_REASONS = {
    State.DRAFT: _("This calculation is a draft, and is not under review."),
    State.SUBMITTED: _("This calculation has been submitted, and is awaiting review."),
    State.RETURNED: _("This calculation has been returned for correction."),
    State.APPROVED: _("This calculation has been approved."),
}


def may_create_project(user: User) -> PermissionCheck:
    if not user.is_active:
        return _forbid(_("This account has been deactivated."))
    return _as_writer(user)


def may_manage(user: User, project: Project) -> PermissionCheck:
    """Archive, restore or set people: members, and administrators who can see the project."""
    if user.can.manage_projects and _can_see(user, project):
        return ALLOWED
    return _as_member(user, project)


def may_edit_project(user: User, project: Project) -> PermissionCheck:
    """Change the project's details, or add a calculation."""
    return _as_member(user, project) and _writable(project)


def may_cancel(user: User, project: Project) -> PermissionCheck:
    """Also when archived, since an archived project still counts."""
    return may_manage(user, project) and _not_cancelled(project)


def may_reinstate(user: User, project: Project) -> PermissionCheck:
    cancelled = ALLOWED if project.cancelled else _conflict(_("This project is not cancelled."))
    return may_manage(user, project) and cancelled


def may_accept_phase(user: User, earlier: Project) -> PermissionCheck:
    """Let a later phase replace this one. Also when archived, since it still counts."""
    if (user.can.decide_phases and _can_see(user, earlier)) or _as_member(user, earlier):
        return ALLOWED
    return _forbid(_("Only the earlier phase's members and the climate office can accept this."))


def may_unlink_phase(user: User, project: Project) -> PermissionCheck:
    """End a link or a request in which this project is either phase."""
    return may_accept_phase(user, project) or may_manage(user, project)


def may_review(user: User) -> PermissionCheck:
    return ALLOWED if user.can.review else _forbid(_ONLY_REVIEWERS)


def may(user: User, action: Action, calculation: Calculation) -> PermissionCheck:
    transition = TRANSITIONS[action]
    if transition.actor is Actor.MEMBER:
        entitled = _as_member(user, calculation.project)
    else:
        entitled = _as_reviewer(user, calculation)
    return entitled and _writable(calculation.project) and _state_allows(action, calculation)


def may_revoke(user: User, revision: Revision) -> PermissionCheck:
    """Whoever could have approved it, also when the project is archived or cancelled."""
    if not user.can.review:
        return _forbid(_("Only a reviewer can revoke an approval."))
    return _as_reviewer(user, revision.calculation) and _in_force(revision)


def may_adopt(user: User, calculation: Calculation) -> PermissionCheck:
    """Count an alternative in totals, in place of its original."""
    return may_edit_project(user, calculation.project) and _adoptable(calculation)


def may_evaluate(user: User, calculation: Calculation) -> PermissionCheck:
    """Start the calculation after completion of an appraisal."""
    return may_edit_project(user, calculation.project) and _evaluable(calculation)


def may_comment(user: User, calculation: Calculation) -> PermissionCheck:
    """Comment, reply, resolve or reopen. Other staff only read."""
    project = calculation.project
    if (user.can.review and _can_see(user, project)) or _as_member(user, project):
        return _writable(project)
    return _forbid(_("Only the project's members and reviewers can comment."))


def may_publish(user: User) -> PermissionCheck:
    if user.can.publish_editions:
        return ALLOWED
    return _forbid(_("Only an administrator can change the factor tables."))


def may_close_year(user: User) -> PermissionCheck:
    if user.can.close_years:
        return ALLOWED
    return _forbid(_("Only the climate office can close a fiscal year."))


def may_oversee(user: User) -> PermissionCheck:
    """See a year's complete total before it is closed, and what has changed since."""
    if user.can.oversee:
        return ALLOWED
    return _forbid(_("Only the climate office and auditors can see this."))


def possible_reviewers(calculation: Calculation) -> QuerySet[User]:
    """Everyone who could decide on this calculation."""
    reviewers = User.objects.filter(who_can("review")).exclude(
        pk__in=calculation.authors.values("pk")
    )
    project = calculation.project
    if not project.confidential:
        return reviewers
    return reviewers.filter(
        Q(pk__in=project.reviewers.values("pk")) | Q(pk__in=project.members.values("pk"))
    )


def asked_to_review(calculation: Calculation) -> QuerySet[User]:
    """The assigned reviewers who could decide or, if there are none, everyone who could."""
    anyone = possible_reviewers(calculation)
    return anyone.filter(assigned_projects=calculation.project) or anyone


def review_queue(user: User) -> QuerySet[Calculation]:
    """The calculations that this person could decide on now, the longest waiting first."""
    if not user.can.review:
        return Calculation.objects.none()
    return (
        Calculation.objects.visible_to(user)
        .listed()
        .select_related("latest_revision__submitted_by")
        .filter(state=State.SUBMITTED, project__archived=False, project__cancelled=False)
        .exclude(authors=user)
        .order_by("updated_at", "pk")
    )


def _can_see(user: User, project: Project) -> bool:
    return Project.objects.visible_to(user).filter(pk=project.pk).exists()


def _as_member(user: User, project: Project) -> PermissionCheck:
    if user.is_active and project.members.filter(pk=user.pk).exists():
        return _as_writer(user)
    return _forbid(_("Only the project's members can change it."))


def _as_writer(user: User) -> PermissionCheck:
    if user.can.write:
        return ALLOWED
    return _forbid(_("An auditor can read, but cannot change anything."))


def _as_reviewer(user: User, calculation: Calculation) -> PermissionCheck:
    if not user.can.review or not _can_see(user, calculation.project):
        return _forbid(_ONLY_REVIEWERS)
    if calculation.authors.filter(pk=user.pk).exists():
        return _forbid(
            _("You wrote or submitted this calculation, so another reviewer must decide.")
        )
    return ALLOWED


def _writable(project: Project) -> PermissionCheck:
    if project.archived:
        return _conflict(_("This project is archived. Restore it before making a change."))
    return _not_cancelled(project)


def _not_cancelled(project: Project) -> PermissionCheck:
    if project.cancelled:
        return _conflict(_("This project is cancelled. Reinstate it before making a change."))
    return ALLOWED


def _in_force(revision: Revision) -> PermissionCheck:
    if revision.calculation.approved_revision_id != revision.pk:
        return _conflict(_("Only an approval that is in force can be revoked."))
    return ALLOWED


def _state_allows(action: Action, calculation: Calculation) -> PermissionCheck:
    if calculation.state not in TRANSITIONS[action].sources:
        return _conflict(_STATE_REASONS[State(calculation.state)])
    if action is Action.DELETE and calculation.latest_revision_id:
        return _conflict(_("A calculation that has ever been submitted is kept for the record."))
    if action is Action.DELETE and calculation.alternatives.exists():
        return _conflict(_("This draft has alternatives. Adopt or delete them first."))
    if action is Action.DISCARD and not calculation.approved_revision_id:
        return _conflict(_("There is no approved revision to go back to."))
    return ALLOWED


def _adoptable(calculation: Calculation) -> PermissionCheck:
    counted = calculation.alternative_to
    if counted is None:
        return _conflict(_("This calculation is not an alternative to another."))
    if counted.approved_revision_id and not calculation.approved_revision_id:
        return _conflict(
            _("An alternative must be approved before it replaces an approved calculation.")
        )
    return _not_evaluated(counted)


def _evaluable(calculation: Calculation) -> PermissionCheck:
    if calculation.stage != Stage.APPRAISAL or not calculation.is_counted:
        return _conflict(NOT_EVALUABLE)
    return _not_evaluated(calculation)


def _not_evaluated(appraisal: Calculation) -> PermissionCheck:
    """A component has one evaluation, or the portfolio would count it twice."""
    if appraisal.evaluation or _all_evaluated(appraisal):
        return _conflict(_("This component already has a calculation after completion."))
    return ALLOWED


def _all_evaluated(appraisal: Calculation) -> bool:
    """Counts the evaluations that name no appraisal too, such as those uploaded before it."""
    if appraisal.stage != Stage.APPRAISAL:
        return False
    appraised, evaluated = (appraisal.on_same_sheet(stage).count() for stage in Stage)
    return evaluated >= appraised


def _forbid(reason: Label) -> PermissionCheck:
    return PermissionCheck(reason, NotAllowedError)


def _conflict(reason: Label) -> PermissionCheck:
    return PermissionCheck(reason, ConflictError)
