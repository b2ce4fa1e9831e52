"""A generic confirmation page, for actions that need a reason at most."""

from collections.abc import Callable
from typing import NamedTuple

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect, render

from methodologies.engine.core.text import Label
from projects.errors import ConflictError
from projects.models import Calculation, Project, Revision
from projects.permissions import PermissionCheck
from projects.queries.closing.reports import closed_years
from projects.web.shared.forms import LockedForm, ReasonForm


class Confirmation(NamedTuple):
    heading: Label
    consequence: Label
    button: Label
    done: Label
    destructive: bool = False


def confirm(
    request: HttpRequest,
    confirmation: Confirmation,
    subject: Project | Calculation,
    permission: PermissionCheck,
    act: Callable[[int], object],
    then: Project | Calculation | None = None,
) -> HttpResponse:
    """`act` receives the lock counter that the user saw. `then` is the redirect target."""
    form = LockedForm(posted(request), initial={"lock": subject.lock})
    try:
        permission.require()
        if form.is_valid():
            act(form.cleaned_data["lock"])
            messages.success(request, confirmation.done)
            return redirect(then or subject)
    except ConflictError as conflict:
        messages.warning(request, str(conflict))
        return redirect(subject)
    context = {"confirmation": confirmation, "subject": subject, "form": form}
    return render(request, "projects/confirm.html", context)


def confirm_with_reason(
    request: HttpRequest,
    confirmation: Confirmation,
    subject: Project | Calculation,
    permission: PermissionCheck,
    act: Callable[[str], object],
    then: Project | Revision | None = None,
) -> HttpResponse:
    """`act` receives the reason, which stays in the form if the action is refused."""
    permission.require_entitled()
    form = ReasonForm(posted(request))
    if not permission and not form.is_bound:
        messages.warning(request, str(permission.reason))
        return redirect(then or subject)
    if form.is_valid():
        with form.showing_refusals():
            act(form.cleaned_data["reason"])
            messages.success(request, confirmation.done)
            return redirect(then or subject)
    project = subject if isinstance(subject, Project) else subject.project
    closed = closed_years([project.fiscal_year]) if project.has_approved_figures() else []
    context = {"confirmation": confirmation, "subject": subject, "form": form}
    return render(request, "projects/confirm.html", context | {"closed_years": closed})


def posted(request: HttpRequest) -> QueryDict | None:
    return request.POST if request.method == "POST" else None
