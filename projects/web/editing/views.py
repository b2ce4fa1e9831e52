"""The edit form. `edit` works without JavaScript; the script calls `live` and `autosave`."""

from dataclasses import replace
from http import HTTPStatus
from typing import Any

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from methodologies.engine.core.messages import Message
from methodologies.forms.actions import ActionResult, perform, with_pastes
from methodologies.forms.form import SheetForm
from methodologies.forms.packing import packed
from methodologies.forms.panels import live_parts, spreads_wanted
from methodologies.forms.state import CHECKING
from methodologies.forms.stated_units import with_units_set
from methodologies.forms.undo import History
from methodologies.forms.unknown_keys import unknown_keys
from projects import workflow
from projects.errors import ConflictError
from projects.permissions import may, may_edit_project
from projects.queries.edition_offers import editions_on_offer
from projects.queries.errata import errata_of_draft
from projects.queries.notes import Notes
from projects.queries.plans import planned_inputs
from projects.queries.review_history import last_revoked
from projects.states import Action
from projects.web.editing.edit_session import KEEP, EditConflictError, EditSession
from projects.web.shared.lookups import current_user, get_calculation
from projects.web.shared.merging import merged_notice


def edit(request: HttpRequest, pk: int) -> HttpResponse:
    if request.method == "POST":
        return _handle_post(request, _posted_session(request, pk))
    user = current_user(request)
    calculation = get_calculation(user, pk)
    try:
        may(user, Action.EDIT, calculation).require()
    except ConflictError as conflict:
        messages.info(request, str(conflict))
        return redirect(calculation)
    session = EditSession.opened(calculation, request.session)
    if "checking" in request.GET:
        session.state = replace(session.state, values=session.state.values | {CHECKING: "true"})
    unplaced = unknown_keys(calculation.sheet, calculation.draft)
    return _page(request, session, ActionResult(session.state), unknown_keys=unplaced)


@require_POST
def live(request: HttpRequest, pk: int) -> HttpResponse:
    """Recalculate without saving. The form is re-rendered only if its fields have changed."""
    session = _posted_session(request, pk)
    button = request.POST.get("do", "")
    done = perform(with_units_set(session.state), button) if button else ActionResult(session.state)
    if not button and done.state.layout_digest == request.POST.get("shape"):
        return JsonResponse(vars(live_parts(done.state)))
    return JsonResponse(_redrawn(request, session, done))


def _redrawn(request: HttpRequest, session: EditSession, done: ActionResult) -> dict[str, Any]:
    context = _context(session, done)
    form: SheetForm = context["form"]
    redrawn = {
        "sheet": render_to_string("editing/sheet.html", context, request),
        "summary": render_to_string("forms/summary.html", context),
        "history": render_to_string("editing/undo.html", context),
        "focus": done.focus,
        "notice": done.notice,
    }
    return redrawn | vars(form.live)


@require_POST
def autosave(request: HttpRequest, pk: int) -> HttpResponse:
    """Save, or else answer with the form merged with others' changes.

    The script shows that form and saves again, unless more has been typed meanwhile.
    """
    session = _posted_session(request, pk)
    try:
        session.save(current_user(request), merging=False)
    except EditConflictError:
        problem = _("Not saved: this draft was changed elsewhere. Press “Save draft” to compare.")
        return JsonResponse({"problem": problem}, status=HTTPStatus.CONFLICT)
    except ConflictError as conflict:
        return JsonResponse({"problem": _not_saved(conflict)}, status=HTTPStatus.CONFLICT)
    if session.merged_in:
        done = ActionResult(session.state, notice=merged_notice(session.merged_in))
        version = {"lock": session.lock, "base": session.base}
        return JsonResponse(_redrawn(request, session, done) | version)
    session.keep_history(request.session)
    problems = [_not_saved(each.detail) for each in session.state.refusals]
    saved = {"lock": session.lock, "base": session.base, "problem": " ".join(problems)}
    return JsonResponse(saved | {"spreads": spreads_wanted(session.state)})


def _not_saved(reason: object) -> str:
    return _("Not saved: %(reason)s") % {"reason": reason}


def _posted_session(request: HttpRequest, pk: int) -> EditSession:
    """Check permission but not state, so that a conflict is shown with the input intact."""
    user = current_user(request)
    calculation = get_calculation(user, pk)
    may(user, Action.EDIT, calculation).require_entitled()
    return EditSession.posted(calculation, request.POST)


def _handle_post(request: HttpRequest, session: EditSession) -> HttpResponse:
    """Handle a POST. Every button also saves, as there is no autosave without JavaScript."""
    button = request.POST.get("do", "save")
    done = perform(with_units_set(session.state), button)
    is_leaving = button in ("save", "continue")
    is_paste = button.startswith("paste")
    session.state = done.state if is_paste else with_pastes(done.state, is_leaving=is_leaving)
    try:
        if button == "branch":
            return _keep_as_alternative(request, session)
        if "compared" in request.POST:
            session.catch_up(request.POST.dict())
        session.save(current_user(request))
    except EditConflictError as clash:
        return _compare(request, session, clash)
    except (ConflictError, ValidationError) as refusal:
        reason = " ".join(refusal.messages) if isinstance(refusal, ValidationError) else refusal
        state = replace(session.state, refusals=[Message("", _not_saved(reason), "unsaved")])
        may_branch = may_edit_project(current_user(request), session.calculation.project)
        return _page(request, session, ActionResult(state), may_branch=may_branch)
    session.keep_history(request.session)
    if session.merged_in:
        messages.info(request, merged_notice(session.merged_in))
        done = replace(done, focus="")  # its row may have moved
    if session.state.refusals or not is_leaving:
        return _page(request, session, replace(done, state=session.state))
    return _redirect_after_save(request, session, button)


def _redirect_after_save(request: HttpRequest, session: EditSession, button: str) -> HttpResponse:
    outcome, pk = session.state.outcome, session.calculation.pk
    if button == "continue" and not outcome.errors and not outcome.unfinished:
        return redirect("projects:check", pk)
    messages.success(request, _("The draft has been saved."))
    return redirect(reverse("editing:edit", args=[pk]) + "?checking" * (button == "continue"))


def _keep_as_alternative(request: HttpRequest, session: EditSession) -> HttpResponse:
    original = session.calculation
    alternative = workflow.create_calculation(
        current_user(request),
        original.project,
        session.state.document,
        title=session.state.values.get("title", "").strip(),
        alternative_to=original,
        pins=original.pins,
        co_authors=original.authors.all(),
    )
    messages.success(request, _("What you entered has been kept as an alternative draft."))
    return redirect("editing:edit", alternative.pk)


def _compare(request: HttpRequest, session: EditSession, clash: EditConflictError) -> HttpResponse:
    calculation = session.calculation
    # A choice holds only for the saved version that it was made against.
    again = request.POST.get("compared") == str(calculation.lock)
    made = request.POST.dict() if again else {}
    theirs = [each.label for each in clash.differences if each.changed_by == "theirs"]
    context = {
        "calculation": calculation,
        "project": calculation.project,
        "session": session,
        "values": packed(session.state.values),
        "last": calculation.timeline.first(),
        "choices": [
            (each, KEEP + each.path, made.get(KEEP + each.path))
            for each in clash.differences
            if not each.changed_by
        ],
        "merged": theirs and merged_notice(theirs),
        "again": again,
    }
    return render(request, "editing/compare.html", context, status=HTTPStatus.CONFLICT)


def _page(
    request: HttpRequest, session: EditSession, done: ActionResult, **more: object
) -> HttpResponse:
    unsaved = any(each.code == "unsaved" for each in done.state.refusals)
    context = _context(session, done) | {"notice": done.notice, "unsaved": unsaved, **more}
    context["spreads"] = spreads_wanted(done.state)
    context["editions_on_offer"] = editions_on_offer(current_user(request), session.calculation)
    context["revoked"] = last_revoked(session.calculation)
    context["errata"] = errata_of_draft(session.calculation)
    return render(request, "editing/edit.html", context)


def _context(session: EditSession, done: ActionResult) -> dict[str, Any]:
    calculation = session.calculation
    planned = planned_inputs(calculation, done.state.outcome)
    return {
        "calculation": calculation,
        "project": calculation.project,
        "sheet": calculation.sheet,
        "session": session,
        "form": SheetForm(done.state, done.focus, planned),
        "history": History.of(done.state.values),
        # With the outcome on the page, so that notes follow rows that are not saved yet.
        "notes": Notes(calculation, outcome=done.state.outcome).prefetch(),
        "box_hook": "editing/beside.html",
    }
