"""Views that hand over a user's work, deactivate them, and rescue a project without members."""

from allauth.account.decorators import reauthentication_required
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from projects.accounts.administration import require_administrator
from projects.accounts.models import User
from projects.queries.holdings import holdings_of, orphaned_projects
from projects.web.people.forms import DeactivationForm, HandoverForm, SuccessorForm
from projects.web.people.stranding import warning_of_stranded_reviews
from projects.web.shared.confirm import posted
from projects.workflow import handovers


@login_required
@reauthentication_required(allow_get=True)  # type: ignore[untyped-decorator]
def hand_over(request: HttpRequest, pk: int) -> HttpResponse:
    actor, person = require_administrator(request.user), get_object_or_404(User, pk=pk)
    holdings = holdings_of(person, actor)
    form = HandoverForm(posted(request), person, holdings)
    if form.is_valid():
        with form.showing_refusals(), warning_of_stranded_reviews(request):
            handovers.hand_over(actor, person, **form.heirs())
            messages.success(request, _("The work has been handed over."))
            return redirect("accounts:user", pk)
    context = {"account": person, "holdings": holdings, "form": form}
    return render(request, "people/hand_over.html", context)


@login_required
@reauthentication_required(allow_get=True)  # type: ignore[untyped-decorator]
def deactivate(request: HttpRequest, pk: int) -> HttpResponse:
    actor, person = require_administrator(request.user), get_object_or_404(User, pk=pk)
    holdings = holdings_of(person, actor)
    form = DeactivationForm(posted(request), person, holdings)
    if form.is_valid():
        with form.showing_refusals(), warning_of_stranded_reviews(request):
            handovers.deactivate(actor, person, **form.heirs())
            messages.success(request, _("The account has been changed."))
            return redirect("accounts:user", pk)
    context = {"account": person, "holdings": holdings, "form": form}
    return render(request, "people/deactivate.html", context)


@login_required
@reauthentication_required(allow_get=True)  # type: ignore[untyped-decorator]
def name_successor(request: HttpRequest, pk: int) -> HttpResponse:
    """Add a member to an orphaned project, showing only its number and former members."""
    actor = require_administrator(request.user)
    project = get_object_or_404(orphaned_projects(), pk=pk)
    form = SuccessorForm(posted(request), actor)
    if form.is_valid():
        with form.showing_refusals():
            handovers.name_successor(actor, project, form.cleaned_data["successor"])
            messages.success(request, _("The work has been handed over."))
            return redirect("accounts:list")
    context = {"number": pk, "members": project.members.all(), "form": form}
    return render(request, "people/name_successor.html", context)
