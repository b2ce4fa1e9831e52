"""Who may do what. Each rule gives its reason, for a page to show or a refusal to carry.

What a person may see is `visible_to(user)` on projects, calculations and revisions. Fetch
through it, so that a hidden project is a 404 and never a 403.
"""

from dataclasses import dataclass

from django.db.models import Q, QuerySet
from django.utils.translation import gettext_lazy as _

from methodologies.engine.core.text import Label
from projects.accounts.models import Role, User
from projects.errors import ConflictError, NotAllowedError
from projects.models import Calculation, Project, Stage, State
from projects.states import TRANSITIONS, Action, Actor


@dataclass(frozen=True)
class Verdict:
    """True where the act is allowed."""

    reason: Label = ""
    refusal: type[Exception] | None = None

    def __bool__(self) -> bool:
        return self.refusal is None

    def require(self) -> None:
        if self.refusal:
            raise self.refusal(str(self.reason))

    def require_entitled(self) -> None:
        """Refuse the wrong person. A conflict is left for the form to show, with what was typed."""
        if self.refusal is NotAllowedError:
            self.require()


ALLOWED = Verdict()

_ONLY_REVIEWERS = _("Only a reviewer can approve or return a calculation.")
NOT_EVALUABLE = _("Only an approved appraisal that counts in this project can be evaluated.")
_STATE_REASONS = {
    State.DRAFT: _("This calculation is a draft, and is not under review."),
    State.SUBMITTED: _("This calculation has been submitted, and is awaiting review."),
    State.RETURNED: _("This calculation has been returned for correction."),
    State.APPROVED: _("This calculation has been approved."),
}


def may_create_project(user: User) -> Verdict:
    return ALLOWED if user.is_active else _forbid(_("This account has been deactivated."))


def may_manage(user: User, project: Project) -> Verdict:
    """Archive, restore, or choose the people. Administrators can hand on what they can see."""
    if user.is_active and user.is_administrator and _sees(user, project):
        return ALLOWED
    return _as_member(user, project)


def may_edit_project(user: User, project: Project) -> Verdict:
    """Change the particulars, or add a calculation."""
    return _as_member(user, project) and _in_use(project)


def may_review(user: User) -> Verdict:
    return ALLOWED if user.is_reviewer else _forbid(_ONLY_REVIEWERS)


def may(user: User, action: Action, calculation: Calculation) -> Verdict:
    transition = TRANSITIONS[action]
    if transition.actor is Actor.MEMBER:
        entitled = _as_member(user, calculation.project)
    else:
        entitled = _as_reviewer(user, calculation)
    return entitled and _in_use(calculation.project) and _possible(action, calculation)


def may_adopt(user: User, calculation: Calculation) -> Verdict:
    """Count an alternative in totals, in place of the calculation that it stands beside."""
    return may_edit_project(user, calculation.project) and _adoptable(calculation)


def may_evaluate(user: User, calculation: Calculation) -> Verdict:
    """Start the calculation after completion of an appraisal."""
    return may_edit_project(user, calculation.project) and _evaluable(calculation)


def may_comment(user: User, calculation: Calculation) -> Verdict:
    """Comment, reply, resolve or reopen. Other staff only read."""
    project = calculation.project
    if (user.is_reviewer and _sees(user, project)) or _as_member(user, project):
        return _in_use(project)
    return _forbid(_("Only the project's members and reviewers can comment."))


def possible_reviewers(calculation: Calculation) -> QuerySet[User]:
    """Everyone who could decide on this calculation."""
    reviewers = User.objects.filter(is_active=True, role=Role.REVIEWER).exclude(
        pk__in=calculation.authors.values("pk")
    )
    project = calculation.project
    if not project.confidential:
        return reviewers
    return reviewers.filter(
        Q(pk__in=project.reviewers.values("pk")) | Q(pk__in=project.members.values("pk"))
    )


def review_queue(user: User) -> QuerySet[Calculation]:
    """The calculations that this person could decide on now, the longest waiting first."""
    if not user.is_reviewer:
        return Calculation.objects.none()
    return (
        Calculation.objects.visible_to(user)
        .listed()
        .select_related("latest_revision__submitted_by")
        .filter(state=State.SUBMITTED, project__archived=False)
        .exclude(authors=user)
        .order_by("updated_at", "pk")
    )


def _sees(user: User, project: Project) -> bool:
    return Project.objects.visible_to(user).filter(pk=project.pk).exists()


def _as_member(user: User, project: Project) -> Verdict:
    if user.is_active and project.members.filter(pk=user.pk).exists():
        return ALLOWED
    return _forbid(_("Only the project's members can change it."))


def _as_reviewer(user: User, calculation: Calculation) -> Verdict:
    if not user.is_reviewer or not _sees(user, calculation.project):
        return _forbid(_ONLY_REVIEWERS)
    if calculation.authors.filter(pk=user.pk).exists():
        return _forbid(
            _("You wrote or submitted this calculation, so another reviewer must decide.")
        )
    return ALLOWED


def _in_use(project: Project) -> Verdict:
    if project.archived:
        return _conflict(_("This project is archived. Restore it before making a change."))
    return ALLOWED


def _possible(action: Action, calculation: Calculation) -> Verdict:
    if calculation.state not in TRANSITIONS[action].sources:
        return _conflict(_STATE_REASONS[State(calculation.state)])
    if action is Action.DELETE and calculation.latest_revision_id:
        return _conflict(_("A calculation that has ever been submitted is kept for the record."))
    if action is Action.DELETE and calculation.alternatives.exists():
        return _conflict(_("This draft has alternatives. Adopt or delete them first."))
    if action is Action.DISCARD and not calculation.approved_revision_id:
        return _conflict(_("There is no approved revision to go back to."))
    return ALLOWED


def _adoptable(calculation: Calculation) -> Verdict:
    counted = calculation.alternative_to
    if counted is None:
        return _conflict(_("This calculation is not an alternative to another."))
    if counted.approved_revision_id and not calculation.approved_revision_id:
        return _conflict(
            _("An alternative must be approved before it replaces an approved calculation.")
        )
    return _not_evaluated(counted)


def _evaluable(calculation: Calculation) -> Verdict:
    if calculation.stage != Stage.APPRAISAL or not calculation.is_counted:
        return _conflict(NOT_EVALUABLE)
    return _not_evaluated(calculation)


def _not_evaluated(appraisal: Calculation) -> Verdict:
    """A component has one evaluation, or the portfolio would count it twice."""
    if appraisal.evaluation:
        return _conflict(_("This component already has a calculation after completion."))
    return ALLOWED


def _forbid(reason: Label) -> Verdict:
    return Verdict(reason, NotAllowedError)


def _conflict(reason: Label) -> Verdict:
    return Verdict(reason, ConflictError)


def may_publish(user: User) -> Verdict:
    if user.is_active and user.is_administrator:
        return ALLOWED
    return Verdict(_("Only an administrator can change the factor tables."), NotAllowedError)
