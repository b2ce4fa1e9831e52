"""The form of a calculation. `live` and `autosave` serve its script; `edit` needs neither."""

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
from methodologies.forms.actions import Done, perform, with_pastes
from methodologies.forms.form import SheetForm
from methodologies.forms.panels import live_parts
from methodologies.forms.state import CHECKING
from methodologies.forms.unknown_keys import leftovers
from projects import workflow
from projects.errors import ConflictError
from projects.permissions import may, may_edit_project
from projects.queries.plans import planned_inputs
from projects.states import Action
from projects.web.editing.edit_session import KEEP, ClashError, Sitting
from projects.web.shared.lookups import get_calculation, signed_in


def edit(request: HttpRequest, pk: int) -> HttpResponse:
    if request.method == "POST":
        return _take(request, _posted(request, pk))
    user = signed_in(request)
    calculation = get_calculation(user, pk)
    try:
        may(user, Action.EDIT, calculation).require()
    except ConflictError as conflict:
        messages.info(request, str(conflict))
        return redirect(calculation)
    sitting = Sitting.opened(calculation)
    if "checking" in request.GET:
        sitting.answers = replace(
            sitting.answers, values=sitting.answers.values | {CHECKING: "true"}
        )
    unplaced = leftovers(calculation.sheet, calculation.draft)
    return _page(request, sitting, Done(sitting.answers), leftovers=unplaced)


@require_POST
def live(request: HttpRequest, pk: int) -> HttpResponse:
    """Nothing is saved. The whole form is sent only where its controls have changed."""
    sitting = _posted(request, pk)
    button = request.POST.get("do", "")
    done = perform(sitting.answers, button) if button else Done(sitting.answers)
    if not button and done.answers.shape == request.POST.get("shape"):
        return JsonResponse(vars(live_parts(done.answers)))
    context = _context(sitting, done)
    redrawn = {
        "sheet": render_to_string("editing/sheet.html", context, request),
        "summary": render_to_string("forms/summary.html", context),
        "focus": done.focus,
        "notice": done.notice,
    }
    return JsonResponse(redrawn | vars(context["form"].live))


@require_POST
def autosave(request: HttpRequest, pk: int) -> HttpResponse:
    sitting = _posted(request, pk)
    try:
        sitting.save(signed_in(request))
    except ClashError:
        problem = _("Not saved: this draft was changed elsewhere. Press “Save draft” to compare.")
        return JsonResponse({"problem": problem}, status=HTTPStatus.CONFLICT)
    except ConflictError as conflict:
        return JsonResponse({"problem": _not_saved(conflict)}, status=HTTPStatus.CONFLICT)
    problems = [_not_saved(each.detail) for each in sitting.answers.refusals]
    return JsonResponse({"lock": sitting.lock, "base": sitting.base, "problem": " ".join(problems)})


def _not_saved(reason: object) -> str:
    return _("Not saved: %(reason)s") % {"reason": reason}


def _posted(request: HttpRequest, pk: int) -> Sitting:
    """A member's form is answered whatever the state, so that what was typed is not lost."""
    user = signed_in(request)
    calculation = get_calculation(user, pk)
    may(user, Action.EDIT, calculation).require_entitled()
    return Sitting.posted(calculation, request.POST)


def _take(request: HttpRequest, sitting: Sitting) -> HttpResponse:
    """Every button also saves, since without a script nothing else would."""
    button = request.POST.get("do", "save")
    sitting.resolve(request.POST)
    done = perform(sitting.answers, button)
    sitting.answers = done.answers if button.startswith("paste") else with_pastes(done.answers)
    try:
        if button == "branch":
            return _keep_as_alternative(request, sitting)
        sitting.save(signed_in(request))
    except ClashError as clash:
        return _compare(request, sitting, clash)
    except (ConflictError, ValidationError) as refusal:
        reason = " ".join(refusal.messages) if isinstance(refusal, ValidationError) else refusal
        answers = replace(sitting.answers, refusals=[Message("", _not_saved(reason), "unsaved")])
        may_branch = may_edit_project(signed_in(request), sitting.calculation.project)
        return _page(request, sitting, Done(answers), may_branch=may_branch)
    if sitting.answers.refusals or button not in ("save", "continue"):
        return _page(request, sitting, replace(done, answers=sitting.answers))
    return _go_on(request, sitting, button)


def _go_on(request: HttpRequest, sitting: Sitting, button: str) -> HttpResponse:
    outcome, pk = sitting.answers.outcome, sitting.calculation.pk
    if button == "continue" and not outcome.errors and not outcome.unfinished:
        return redirect("projects:check", pk)
    messages.success(request, _("The draft has been saved."))
    return redirect(reverse("editing:edit", args=[pk]) + "?checking" * (button == "continue"))


def _keep_as_alternative(request: HttpRequest, sitting: Sitting) -> HttpResponse:
    original = sitting.calculation
    alternative = workflow.create_calculation(
        signed_in(request),
        original.project,
        sitting.answers.document,
        title=sitting.answers.values.get("title", "").strip(),
        alternative_to=original,
        pins=original.pins,
        co_authors=original.authors.all(),
    )
    messages.success(request, _("What you entered has been kept as an alternative draft."))
    return redirect("editing:edit", alternative.pk)


def _compare(request: HttpRequest, sitting: Sitting, clash: ClashError) -> HttpResponse:
    calculation = sitting.calculation
    # A choice holds only for the saved version that it was made against.
    again = request.POST.get("compared") == str(calculation.lock)
    made = request.POST.dict() if again else {}
    context = {
        "calculation": calculation,
        "project": calculation.project,
        "sitting": sitting,
        "last": calculation.timeline.first(),
        "choices": [
            (each, KEEP + each.path, made.get(KEEP + each.path, each.changed_by))
            for each in clash.differences
        ],
        "again": again,
    }
    return render(request, "editing/compare.html", context, status=HTTPStatus.CONFLICT)


def _page(request: HttpRequest, sitting: Sitting, done: Done, **more: object) -> HttpResponse:
    unsaved = any(each.code == "unsaved" for each in done.answers.refusals)
    context = _context(sitting, done) | {"notice": done.notice, "unsaved": unsaved, **more}
    return render(request, "editing/edit.html", context)


def _context(sitting: Sitting, done: Done) -> dict[str, Any]:
    calculation = sitting.calculation
    planned = planned_inputs(calculation, done.answers.outcome)
    return {
        "calculation": calculation,
        "project": calculation.project,
        "sheet": calculation.sheet,
        "sitting": sitting,
        "form": SheetForm(done.answers, done.focus, planned),
        "box_hook": "editing/beside.html",
    }
