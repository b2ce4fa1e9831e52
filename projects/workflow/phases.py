"""Link a project to the earlier phase that it replaces, which takes its owners' consent.

Each function locks the later phase first, as `counting.recount` does.
"""

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import Q
from django.utils.translation import gettext as _

from projects import mail
from projects.accounts.models import User
from projects.errors import ConflictError
from projects.models import Event, Project
from projects.permissions import may_accept_phase, may_edit_project, may_unlink_phase
from projects.workflow.cleaning import clean_text
from projects.workflow.counting import amend, recount
from projects.workflow.steps import lock_project, log


@transaction.atomic
def name_earlier_phase(
    user: User, project: Project, earlier: Project | None, reason: str = ""
) -> Project:
    """Link at once for a member of both projects; otherwise ask. None ends a link or request."""
    project = lock_project(project.pk)
    may_edit_project(user, project).require()
    reason = clean_text("reason", reason)
    named = project.replaces or project.asks_to_replace
    if earlier == named:
        return project
    if named:
        _unlink(user, project, lock_project(named.pk), reason, source=project)
    if earlier is None:
        return project
    if not Project.objects.visible_to(user).filter(pk=earlier.pk).exists():
        raise ValidationError({"replaces": _("There is no such project.")})
    earlier = lock_project(earlier.pk)
    if obstacle := _obstacle(project, earlier):
        raise ValidationError({"replaces": obstacle})
    if earlier.members.contains(user):
        _link(user, project, earlier, reason, source=project)
    else:
        project.asks_to_replace = earlier
        project.save()
        _record(user, Event.PHASE_REQUESTED, project, earlier, reason, source=project)
    return project


@transaction.atomic
def accept_later_phase(user: User, project: Project, other: Project, reason: str = "") -> Project:
    """Consent to `other` replacing `project`: its request, or a link made without consent."""
    may_accept_phase(user, project).require()
    reason = clean_text("reason", reason)
    later = _lock_if_naming(other, project)
    if later is None or (later.replaces_id and not later.lacks_consent):
        raise ConflictError(_("This request has been decided or withdrawn."))
    earlier = lock_project(project.pk)
    if later.asks_to_replace_id and (obstacle := _obstacle(later, earlier)):
        raise ConflictError(obstacle)
    later.lock += 1
    _link(user, later, earlier, reason, source=earlier)
    return earlier


@transaction.atomic
def unlink_phases(user: User, project: Project, other: Project, reason: str) -> Project:
    """End the link or request between two phases. The user acts in `project`, on either side."""
    may_unlink_phase(user, project).require()
    reason = clean_text("reason", reason, if_blank=_("Give the reason."))
    for naming, named in (other, project), (project, other):
        if later := _lock_if_naming(naming, named):
            later.lock += 1
            _unlink(user, later, lock_project(named.pk), reason, source=project)
            return Project.objects.get(pk=project.pk)
    raise ConflictError(_("These projects are no longer linked."))


def _lock_if_naming(later: Project, earlier: Project) -> Project | None:
    """Lock and reload `later`, if it exists and replaces `earlier` or asks to."""
    if not Project.objects.filter(pk=earlier.pk).exists():
        return None
    naming = Project.objects.filter(Q(replaces=earlier) | Q(asks_to_replace=earlier))
    return naming.select_for_update(no_key=True).filter(pk=later.pk).first()


def _obstacle(later: Project, earlier: Project) -> str:
    if later in (earlier, *earlier.earlier_phases()):
        return _("A project cannot replace itself or one of its own later phases.")
    if earlier.later_phases.exists():
        return _("A phase has one successor, and that one has it already. Undo that link first.")
    return ""


def _link(user: User, later: Project, earlier: Project, reason: str, source: Project) -> None:
    later.replaces, later.asks_to_replace, later.lacks_consent = earlier, None, False
    later.save()
    _record(user, Event.PHASE_LINKED, later, earlier, reason, source)
    recount(user, later, reason, source=source)


def _unlink(user: User, later: Project, earlier: Project, reason: str, source: Project) -> None:
    event = Event.PHASE_UNLINKED if later.replaces_id else Event.PHASE_DROPPED
    later.replaces, later.asks_to_replace, later.lacks_consent = None, None, False
    later.save()
    _record(user, event, later, earlier, reason, source)
    recount(user, later, reason, formerly=earlier, source=source)


def _record(
    user: User, event: Event, later: Project, earlier: Project, reason: str, source: Project
) -> None:
    """Write both timelines, and mail both sides."""
    begins = event in (Event.PHASE_REQUESTED, Event.PHASE_LINKED)
    in_force = event in (Event.PHASE_LINKED, Event.PHASE_UNLINKED)
    for project, key, other in (later, "replaces", earlier), (earlier, "later_phase", later):
        values = {key: [None, other.pk] if begins else [other.pk, None]}
        if project == later and in_force and later.has_approved_figures():
            amend(user, event, project, reason, values=values, source=source)
        else:
            entry = log(user, event, project, comment=reason, values=values, source=source)
            asks = project == earlier and event == Event.PHASE_REQUESTED
            (mail.announce_phase_request if asks else mail.announce_phase_link)(entry)
