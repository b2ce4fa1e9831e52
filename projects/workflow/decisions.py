"""Approve, return or withdraw a submitted revision."""

from django.db import transaction
from django.utils.translation import gettext as _

from projects import mail
from projects.accounts.models import User
from projects.errors import ConflictError
from projects.models import Decision, Event, Revision, Ruling
from projects.states import Action
from projects.workflow.cleaning import clean_text
from projects.workflow.counting import put_in_force, recount
from projects.workflow.steps import begin, finish, log
from projects.workflow.stored_files import store_pdfs

_RULINGS = {
    Action.APPROVE: (Ruling.APPROVED, Event.APPROVED),
    Action.RETURN: (Ruling.RETURNED, Event.RETURNED),
    Action.WITHDRAW: (Ruling.WITHDRAWN, Event.WITHDRAWN),
}


@transaction.atomic
def approve(user: User, revision: Revision, comment: str = "") -> Decision:
    """Put the revision in force, in place of any approved earlier, and store its PDFs."""
    decision = decide(user, Action.APPROVE, revision, comment)
    store_pdfs(decision.revision)
    mail.announce_decision(decision)
    return decision


@transaction.atomic
def return_for_correction(user: User, revision: Revision, comment: str = "") -> Decision:
    decision = decide(user, Action.RETURN, revision, comment)
    mail.announce_decision(decision)
    return decision


def withdraw(user: User, revision: Revision, comment: str = "") -> Decision:
    return decide(user, Action.WITHDRAW, revision, comment)


@transaction.atomic
def decide(user: User, action: Action, revision: Revision, comment: str = "") -> Decision:
    """Record a decision, without PDFs or mail. Refused unless the revision is the latest."""
    calculation = begin(user, action, revision.calculation)
    if calculation.latest_revision_id != revision.pk:
        raise ConflictError(_("A later revision has been submitted since you opened this one."))
    required = _("Say what must be corrected.") if action is Action.RETURN else ""
    comment = clean_text("comment", comment, if_blank=required)
    revision = calculation.revisions.defer("record", "draft").get(pk=revision.pk)
    ruling, event = _RULINGS[action]
    decision = Decision.objects.create(
        revision=revision,
        ruling=ruling,
        comment=comment,
        decided_by=user,
        decided_by_name=str(user),
    )
    if action is Action.APPROVE:
        put_in_force(calculation, revision)
    finish(user, action, calculation)
    log(user, event, revision, comment=comment)
    if action is Action.APPROVE:
        recount(user, calculation.project)
    return decision
