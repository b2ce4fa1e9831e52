"""A frozen revision's page, on which a reviewer also decides."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _

from projects import workflow
from projects.models import RevisionStatus, Ruling
from projects.permissions import may, may_comment, may_edit_project, may_revoke
from projects.queries.attention import attention_to
from projects.queries.errata import errata_of_record
from projects.queries.notes import INPUT_HOOK, Notes
from projects.queries.review_history import last_revoked, replacement_by, since_decision
from projects.queries.stranded import stranded_reviews
from projects.states import Action
from projects.web.records.context import counting_context, summary_context
from projects.web.records.forms import DecisionForm
from projects.web.shared.confirm import Confirmation, confirm, posted
from projects.web.shared.lookups import current_user, get_revision
from projects.workflow.double_clicks import is_repeated_decision

WITHDRAW = Confirmation(
    _("Withdraw this submission?"),
    _("The calculation becomes a draft again. The withdrawn revision stays on record."),
    _("Withdraw the submission"),
    _("The submission has been withdrawn."),
)
DECISIONS = {
    Action.APPROVE: (workflow.approve, Ruling.APPROVED, _("This calculation has been approved.")),
    Action.RETURN: (
        workflow.return_for_correction,
        Ruling.RETURNED,
        _("This calculation has been returned for correction."),
    ),
}


def detail(request: HttpRequest, pk: int) -> HttpResponse:
    user = current_user(request)
    revision = get_revision(user, pk, whole=request.method != "POST")
    calculation = revision.calculation
    may_decide = may(user, Action.APPROVE, calculation)
    form = DecisionForm(posted(request))
    if form.is_bound:
        may_decide.require_entitled()
    if form.is_valid():
        decide, ruling, done = DECISIONS[Action(form.cleaned_data["action"])]
        comment = form.cleaned_data["comment"]
        with form.showing_refusals():
            decide(user, revision, comment)
        if not form.errors or is_repeated_decision(user, revision, ruling, comment):
            messages.success(request, done)
            return redirect(revision)
        if comment:
            form.warn_text_not_saved()

    awaiting = revision.status == RevisionStatus.SUBMITTED
    context = {
        "revision": revision,
        "record": revision.record,
        **summary_context(user, revision, revision.record),
        **counting_context(user, revision, revision.record),
        "calculation": calculation,
        "project": calculation.project,
        "since": since_decision(revision),
        "replacement": replacement_by(revision),
        "revoked": last_revoked(revision) if awaiting else None,
        "attention": attention_to(revision),
        "comparison": revision.comparison,
        "notes": Notes(calculation, revision).prefetch(),
        "may_comment": may_comment(user, calculation),
        "may_revoke": may_revoke(user, revision),
        "errata": errata_of_record(revision.record),
        "input_hook": INPUT_HOOK,
        "intact": revision.compute_fingerprint() == revision.fingerprint,
        "awaiting": awaiting,
        "nobody_can_review": awaiting and stranded_reviews().filter(pk=calculation.pk).exists(),
        "may_add": may_edit_project(user, calculation.project),
        "may_decide": may_decide,
        "form": form if form.is_bound or (awaiting and may_decide) else None,
    }
    return render(request, "projects/revision.html", context)


def withdraw(request: HttpRequest, pk: int) -> HttpResponse:
    user = current_user(request)
    revision = get_revision(user, pk)
    return confirm(
        request,
        WITHDRAW,
        revision.calculation,
        may(user, Action.WITHDRAW, revision.calculation),
        lambda _lock: workflow.withdraw(user, revision),
    )
