"""The page that shows a draft's inputs, asks a reason for each warning, and submits it."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from methodologies.engine.core.header import COUNTRY, EDITABLE_SETTINGS, GWP_SET, Setting
from methodologies.engine.core.text import Label
from methodologies.engine.record import make_record
from methodologies.engine.schema import Record
from methodologies.examples import fictional_inputs
from projects import workflow
from projects.errors import ConflictError
from projects.pdf.characters import unprintable_texts
from projects.permissions import may, possible_reviewers
from projects.queries.drafts import calculate_draft
from projects.queries.errata import errata_of_draft
from projects.queries.notes import Notes
from projects.queries.plans import compare_with_plan
from projects.queries.review_history import last_revoked
from projects.states import Action
from projects.web.records.context import counting_context, summary_context
from projects.web.records.forms import SubmitForm
from projects.web.shared.confirm import posted
from projects.web.shared.lookups import current_user, get_calculation
from projects.workflow.double_clicks import is_repeated_submission


def check(request: HttpRequest, pk: int) -> HttpResponse:
    user = current_user(request)
    calculation = get_calculation(user, pk)
    try:
        may(user, Action.SUBMIT, calculation).require()
    except ConflictError as conflict:
        if request.method != "POST":
            messages.info(request, str(conflict))
            return redirect(calculation)

    outcome = calculate_draft(calculation)
    record = make_record(outcome) if outcome.result else None
    warnings = record["warnings"] if record else []
    form = SubmitForm(posted(request), calculation.lock, warnings, calculation.latest_revision)
    if form.is_valid():
        lock, note, reasons = form.cleaned_data["lock"], form.cleaned_data["note"], form.reasons()
        with form.showing_refusals():
            workflow.submit(user, calculation, lock=lock, reasons=reasons, note=note)
        if not form.errors or is_repeated_submission(
            user, calculation, lock=lock, reasons=reasons, note=note
        ):
            messages.success(request, _("The calculation has been submitted for review."))
            return redirect(calculation)
        if note or reasons:
            form.warn_text_not_saved()
        form.renew_lock(calculation.lock)

    context = {
        "calculation": calculation,
        "project": calculation.project,
        "faults": [*outcome.errors, *outcome.unfinished],
        "record": record,
        "fictional": fictional_inputs(outcome),
        **summary_context(user, calculation, record),
        **counting_context(user, calculation, record),
        "comparison": record and compare_with_plan(calculation, record),
        "settings": _settings(record) if record else [],
        "notes": Notes(calculation, outcome=outcome),
        "revoked": last_revoked(calculation),
        "errata": errata_of_draft(calculation),
        "unprintable": unprintable_texts(calculation, record),
        "form": form,
        "nobody_can_review": not possible_reviewers(calculation).exclude(pk=user.pk).exists(),
    }
    return render(request, "projects/check.html", context)


def _settings(record: Record) -> list[tuple[Setting, Label, Label]]:
    """The header settings to list. The page names the country only if it is not the project's."""
    hidden = {COUNTRY} if record["uses_gwp"] else {COUNTRY, GWP_SET}
    return [
        (setting, setting.label_at(record["stage"]), setting.display(record.get(key)))
        for key, setting in EDITABLE_SETTINGS.items()
        if setting not in hidden and setting.is_asked_at(record["stage"])
        if key in record or not setting.is_addition
    ]
