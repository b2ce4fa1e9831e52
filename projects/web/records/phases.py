"""Views that name an earlier phase, and that accept or end a link. Each shows the tonnes first."""

from collections.abc import Callable
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from projects import workflow
from projects.accounts.models import User
from projects.models import Project, Stage
from projects.permissions import may_accept_phase, may_edit_project, may_unlink_phase
from projects.queries.closing.reports import closed_years
from projects.queries.phases import Link, links_of, phases_compared
from projects.web.shared.confirm import Confirmation, posted
from projects.web.shared.forms import WorkflowForm, long_text
from projects.web.shared.lookups import current_user, get_project

_LEAVES = _(
    "The earlier phase is left out of the totals while the later one has approved figures at the "
    "same stage. Either side, or the climate office, can undo this."
)
LINK = Confirmation(
    _("Replace the earlier phase?"), _LEAVES, _("Link the phases"), _("The phases are linked.")
)
ASK = Confirmation(
    LINK.heading,
    _(
        "You are not a member of the earlier phase, so it stays in the totals until one of its "
        "members, or the climate office, accepts."
    ),
    _("Ask for consent"),
    _("The request is waiting for consent."),
)
ACCEPT = LINK._replace(heading=_("Let the later phase replace this project?"), button=_("Accept"))
DROP = Confirmation(
    _("End this request?"),
    _("The totals do not change: both phases go on counting."),
    _("End the request"),
    _("The request has been ended."),
)
UNLINK = Confirmation(
    _("Undo this link?"),
    _("The later phase no longer keeps the earlier one out of the totals."),
    _("Undo the link"),
    _("The link has been undone."),
)


class PhaseField(forms.ModelChoiceField):  # type: ignore[type-arg]
    def label_from_instance(self, obj: Project) -> str:
        return " · ".join(filter(None, [obj.name, obj.reference, str(obj.fiscal_year)]))


class ChoiceForm(forms.Form):
    def __init__(self, data: Any, project: Project, user: User) -> None:
        super().__init__(data)
        offered = Project.objects.visible_to(user).filter(country=project.country)
        self.fields["replaces"] = PhaseField(
            offered.exclude(pk=project.pk).order_by("name"),
            label=_("Earlier phase that it replaces"),
            help_text=_("Only if this project's calculations include that phase's reduction."),
            empty_label="–",
        )


class LinkForm(WorkflowForm):
    def __init__(self, data: Any, *, needs_reason: bool) -> None:
        super().__init__(data)
        hint = _("It is shown on both projects, to those who may see both.")
        self.fields["reason"] = long_text(
            pgettext_lazy("amendment", "Reason"),
            hint,
            required=needs_reason,
            error_messages={"required": _("Give the reason.")},
        )


def name_earlier(request: HttpRequest, pk: int) -> HttpResponse:
    user = current_user(request)
    project = get_project(user, pk)
    may_edit_project(user, project).require()
    if project.replaces_id or project.asks_to_replace_id:
        messages.warning(request, _("This project has named an earlier phase already."))
        return redirect(project)
    choice = ChoiceForm(request.GET if "replaces" in request.GET else None, project, user)
    if not choice.is_valid():
        return render(request, "projects/earlier_phase.html", {"form": choice, "project": project})
    earlier = choice.cleaned_data["replaces"]
    return _confirm(
        request,
        LINK if earlier.members.contains(user) else ASK,
        project,
        (project.pk, earlier.pk),
        lambda reason: workflow.update_project(user, project, replaces=earlier, reason=reason),
        needs_reason=project.has_approved_figures(),
    )


def accept(request: HttpRequest, pk: int, other: int) -> HttpResponse:
    user = current_user(request)
    project = get_project(user, pk)
    may_accept_phase(user, project).require()
    link = _find(user, project, other)
    if not (link and link.may_accept):
        messages.warning(request, _("This request has been decided or withdrawn."))
        return redirect(project)
    return _confirm(
        request,
        ACCEPT,
        project,
        (other, project.pk),
        lambda reason: workflow.accept_later_phase(user, project, Project(pk=other), reason),
        needs_reason=False,
    )


def unlink(request: HttpRequest, pk: int, other: int) -> HttpResponse:
    user = current_user(request)
    project = get_project(user, pk)
    may_unlink_phase(user, project).require()
    link = _find(user, project, other)
    if not link:
        messages.warning(request, _("These projects are no longer linked."))
        return redirect(project)
    return _confirm(
        request,
        DROP if link.is_request else UNLINK,
        project,
        (other, project.pk) if link.other_is_later else (project.pk, other),
        lambda reason: workflow.unlink_phases(user, project, Project(pk=other), reason),
        needs_reason=True,
    )


def _find(user: User, project: Project, other: int) -> Link | None:
    links = reversed(links_of(user, project))  # of two projects that ask each other, the other's
    return next((link for link in links if link.other_id == other), None)


def _confirm(
    request: HttpRequest,
    confirmation: Confirmation,
    project: Project,
    later_and_earlier: tuple[int, int],
    act: Callable[[str], object],
    *,
    needs_reason: bool,
) -> HttpResponse:
    form = LinkForm(posted(request), needs_reason=needs_reason)
    if form.is_valid():
        with form.showing_refusals():
            act(form.cleaned_data["reason"])
            messages.success(request, confirmation.done)
            return redirect(project)
    phases = phases_compared(current_user(request), *later_and_earlier)
    leaving = {each.project.fiscal_year for each in phases if each.project and not each.is_later}
    context = {
        "confirmation": confirmation,
        "subject": project,
        "form": form,
        "phases": phases,
        "stages": list(Stage),
        "closed_years": [] if confirmation is DROP else closed_years(leaving),
    }
    return render(request, "projects/confirm.html", context)
