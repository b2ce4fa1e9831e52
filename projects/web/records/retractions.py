"""Views that revoke an approval, and that cancel or reinstate a project."""

from functools import partial

from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext_lazy as _

from projects import workflow
from projects.permissions import may_cancel, may_reinstate, may_revoke
from projects.web.shared.confirm import Confirmation, confirm_with_reason
from projects.web.shared.lookups import current_user, get_project, get_revision

REVOKE = Confirmation(
    _("Revoke this approval?"),
    _(
        "The component leaves the totals until a new revision is approved. This revision stays in "
        "the record, and its downloads and verification page say that it was revoked. This "
        "cannot be undone."
    ),
    _("Revoke the approval"),
    _("The approval has been revoked."),
    destructive=True,
)
CANCEL = Confirmation(
    _("Cancel this project?"),
    _(
        "It leaves the totals and the review queue, and becomes read-only. Its records are kept, "
        "and it can be reinstated."
    ),
    _("Cancel the project"),
    _("The project has been cancelled."),
    destructive=True,
)
REINSTATE = Confirmation(
    _("Reinstate this project?"),
    _("Its approved figures return to the totals, and its members can change it again."),
    _("Reinstate the project"),
    _("The project has been reinstated."),
)


def revoke(request: HttpRequest, pk: int) -> HttpResponse:
    user = current_user(request)
    revision = get_revision(user, pk)
    act = partial(workflow.revoke, user, revision)
    permission = may_revoke(user, revision)
    return confirm_with_reason(request, REVOKE, revision.calculation, permission, act, revision)


def cancel(request: HttpRequest, pk: int) -> HttpResponse:
    user = current_user(request)
    project = get_project(user, pk)
    act = partial(workflow.cancel_project, user, project)
    return confirm_with_reason(request, CANCEL, project, may_cancel(user, project), act)


def reinstate(request: HttpRequest, pk: int) -> HttpResponse:
    user = current_user(request)
    project = get_project(user, pk)
    act = partial(workflow.reinstate_project, user, project)
    return confirm_with_reason(request, REINSTATE, project, may_reinstate(user, project), act)
