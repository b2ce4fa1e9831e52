"""A calculation's page, and its confirmation pages: reopen, discard, adopt and delete."""

from functools import partial

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe

from methodologies.engine.record import make_record
from projects import workflow
from projects.accounts.models import User
from projects.models import Calculation, Revision, State
from projects.permissions import (
    may,
    may_adopt,
    may_comment,
    may_edit_project,
    may_evaluate,
)
from projects.queries.drafts import calculate_draft
from projects.queries.edition_offers import editions_on_offer
from projects.queries.errata import errata_of_draft
from projects.queries.notes import INPUT_HOOK, Notes
from projects.queries.plans import compare_with_plan
from projects.queries.review_history import last_revoked
from projects.queries.stranded import stranded_reviews
from projects.states import OPEN, Action
from projects.web.records.context import counting_context, summary_context
from projects.web.shared.confirm import Confirmation, confirm, confirm_with_reason
from projects.web.shared.lookups import current_user, get_calculation

REOPEN = Confirmation(
    _("Start a new revision?"),
    _(
        "The calculation becomes a draft again. The approved revision and its PDF stay in force "
        "until a later revision is approved."
    ),
    _("Start a new revision"),
    _("You can now edit the calculation."),
)
DISCARD = Confirmation(
    _("Discard the changes since approval?"),
    _("The draft goes back to the approved revision. Unsubmitted changes are permanently lost."),
    _("Discard the changes"),
    _("The changes have been discarded."),
    destructive=True,
)
ADOPT = Confirmation(
    _("Adopt this alternative?"),
    _("Totals will count it in place of the original calculation."),
    _("Adopt this alternative"),
    _("The alternative has been adopted."),
)
DELETE = Confirmation(
    _("Delete this draft?"),
    _("Everything entered is permanently lost. The timeline will show that it was deleted."),
    _("Delete the draft"),
    _("The draft has been deleted."),
    destructive=True,
)


@require_safe
def detail(request: HttpRequest, pk: int) -> HttpResponse:
    user = current_user(request)
    calculation = get_calculation(user, pk)
    revisions = list(calculation.revisions.listed().order_by("-number"))
    in_force = next((old for old in revisions if old.pk == calculation.approved_revision_id), None)
    context = {
        "calculation": calculation,
        "project": calculation.project,
        "revisions": revisions,
        "latest": revisions[0] if revisions else None,
        "in_force": in_force,
        "may": {action.value: may(user, action, calculation) for action in Action},
        "may_adopt": may_adopt(user, calculation),
        "may_add": may_edit_project(user, calculation.project),
        "may_evaluate": may_evaluate(user, calculation),
        "may_comment": may_comment(user, calculation),
        "editions_on_offer": editions_on_offer(user, calculation),
        "revoked": last_revoked(calculation),
        "errata": errata_of_draft(calculation),
        "input_hook": INPUT_HOOK,
    }
    if calculation.state in OPEN:
        context |= _draft(user, calculation)
    else:
        shown = in_force if calculation.state == State.APPROVED else revisions[0]
        context |= _frozen(user, calculation.revisions.get(pk=shown.pk if shown else 0))
    if calculation.state == State.SUBMITTED:
        context["nobody_can_review"] = stranded_reviews().filter(pk=calculation.pk).exists()
    return render(request, "projects/calculation.html", context)


def _draft(user: User, calculation: Calculation) -> dict[str, object]:
    outcome = calculate_draft(calculation)
    record = make_record(outcome) if outcome.result else None
    return {
        "outcome": outcome,
        "record": record,
        **summary_context(user, calculation, record),
        **counting_context(user, calculation, record),
        "comparison": record and compare_with_plan(calculation, record),
        "notes": Notes(calculation, outcome=outcome).prefetch(),
    }


def _frozen(user: User, revision: Revision) -> dict[str, object]:
    return {
        "revision": revision,
        "record": revision.record,
        **summary_context(user, revision, revision.record),
        **counting_context(user, revision, revision.record),
        "comparison": revision.comparison,
        "notes": Notes(revision.calculation, revision).prefetch(),
    }


def reopen(request: HttpRequest, pk: int) -> HttpResponse:
    user = current_user(request)
    calculation = get_calculation(user, pk)
    return confirm(
        request,
        REOPEN,
        calculation,
        may(user, Action.REOPEN, calculation),
        lambda _lock: workflow.reopen(user, calculation),
    )


def discard(request: HttpRequest, pk: int) -> HttpResponse:
    user = current_user(request)
    calculation = get_calculation(user, pk)
    return confirm(
        request,
        DISCARD,
        calculation,
        may(user, Action.DISCARD, calculation),
        lambda lock: workflow.discard_changes(user, calculation, lock=lock),
    )


def adopt(request: HttpRequest, pk: int) -> HttpResponse:
    user = current_user(request)
    calculation = get_calculation(user, pk)
    asked = request, ADOPT, calculation, may_adopt(user, calculation)
    act = partial(workflow.adopt_alternative, user, calculation)
    if calculation.approved_revision_id:
        return confirm_with_reason(*asked, act, then=calculation.project)
    return confirm(*asked, lambda _lock: act(), then=calculation.project)


def delete(request: HttpRequest, pk: int) -> HttpResponse:
    user = current_user(request)
    calculation = get_calculation(user, pk)
    return confirm(
        request,
        DELETE,
        calculation,
        may(user, Action.DELETE, calculation),
        lambda lock: workflow.delete_draft(user, calculation, lock=lock),
        then=calculation.project,
    )
