"""Views of a table's history, of uploading and publishing, and of updating a draft's editions."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from methodologies.catalogue.factor_views import get_current
from methodologies.engine.core.tables import Edition
from methodologies.factors.edition_changes import compare
from methodologies.factors.editions import load_edition
from methodologies.factors.models import FactorEdition
from methodologies.factors.publishing import waiting_shipped_edition
from methodologies.searching import search_words
from projects.accounts.mail import can_send_mail
from projects.accounts.models import User
from projects.editions.models import Proposal
from projects.errors import ConflictError, StaleError
from projects.permissions import may, may_publish
from projects.queries import edition_offers
from projects.queries.edition_impact import Impact, impact
from projects.states import Action
from projects.web.editions.forms import EditionUploadForm, ErratumForm, TakeEditionsForm
from projects.web.shared.confirm import posted
from projects.web.shared.lookups import current_user, get_calculation
from projects.workflow import editions


def _administrator(request: HttpRequest) -> User:
    user = current_user(request)
    may_publish(user).require()
    return user


def _impact(request: HttpRequest, edition: Edition) -> Impact:
    words = search_words(request)
    return impact(current_user(request), edition, words=words, page=request.GET.get("page"))


@require_safe
def history(request: HttpRequest, table: str) -> HttpResponse:
    current = get_current(table)
    stored = FactorEdition.objects.filter(table_key=table).select_related("proposal", "erratum")
    context: dict[str, object] = {
        "table": current.table,
        "stored": current,
        "editions": stored.defer("rows", "proposal__rows").order_by("-number"),
    }
    if may_publish(current_user(request)):
        waiting = Proposal.objects.filter(table_key=table, edition=None).defer("rows")
        context["waiting"] = waiting.select_related("proposed_by").order_by("-pk")
        context["shipped"] = waiting_shipped_edition(current.table)
    return render(request, "editions/history.html", context)


@require_http_methods(["GET", "HEAD", "POST"])
def upload(request: HttpRequest, table: str) -> HttpResponse:
    user, current = _administrator(request), get_current(table)
    sent = (request.POST, request.FILES) if request.method == "POST" else ()
    form = EditionUploadForm(current, *sent)
    if form.is_valid():
        reason = form.cleaned_data["reason"]
        return redirect(
            editions.propose(
                user, form.edition(), based_on=current, reason=reason, origin=form.origin
            )
        )
    context = {"table": current.table, "stored": current, "form": form}
    return render(request, "editions/upload.html", context)


@require_POST
def propose_shipped(request: HttpRequest, table: str) -> HttpResponse:
    user, current = _administrator(request), get_current(table)
    if (edition := waiting_shipped_edition(current.table)) is None:
        return redirect("editions:history", table)
    return redirect(
        editions.propose(user, edition, based_on=current, reason="", origin=editions.Origin())
    )


@require_safe
def preview(request: HttpRequest, pk: int) -> HttpResponse:
    _administrator(request)
    proposal = get_object_or_404(Proposal, pk=pk)
    if proposal.edition:
        return redirect(proposal.edition)
    edition = proposal.as_edition()
    context = {
        "table": edition.table,
        "proposal": proposal,
        "overtaken": editions.is_overtaken(proposal),
        "differences": compare(load_edition(proposal.based_on), edition),
        "impact": _impact(request, edition),
    }
    return render(request, "editions/preview.html", context)


@require_POST
def publish(request: HttpRequest, pk: int) -> HttpResponse:
    user, proposal = _administrator(request), get_object_or_404(Proposal, pk=pk)
    try:
        editions.publish(user, proposal)
    except ConflictError as error:
        messages.warning(request, str(error))
    else:
        messages.success(
            request, _("The edition is published. New calculations use it from now on.")
        )
    return redirect("editions:history", proposal.table_key)


@require_POST
def discard(request: HttpRequest, pk: int) -> HttpResponse:
    user, proposal = _administrator(request), get_object_or_404(Proposal, pk=pk)
    try:
        editions.discard(user, proposal)
    except ConflictError as error:
        messages.warning(request, str(error))
    else:
        messages.success(request, _("The upload was discarded."))
    return redirect("editions:history", proposal.table_key)


@require_http_methods(["GET", "HEAD", "POST"])
def mark_wrong(request: HttpRequest, table: str, number: int) -> HttpResponse:
    user, current = _administrator(request), get_current(table)
    edition = get_object_or_404(FactorEdition, table_key=table, number=number)
    form = ErratumForm(posted(request))
    if form.is_valid():
        with form.showing_refusals():
            editions.mark_wrong(user, edition, form.cleaned_data["reason"])
            messages.success(request, _marked_wrong())
            return redirect("editions:history", table)
    context = {"table": edition.table, "stored": edition, "current": current, "form": form}
    return render(request, "editions/mark_wrong.html", context)


def _marked_wrong() -> str:
    if can_send_mail():
        return _("The edition is marked as wrong, and those who use it have been told.")
    return _(
        "The edition is marked as wrong. No mail server is set up, so those who use it will only "
        "see this on their home page."
    )


@require_safe
def current_impact(request: HttpRequest, table: str) -> HttpResponse:
    _administrator(request)
    current = get_current(table)
    found = _impact(request, load_edition(current))
    context = {"table": current.table, "stored": current, "impact": found}
    return render(request, "editions/impact.html", context)


@require_http_methods(["GET", "HEAD", "POST"])
def offer(request: HttpRequest, pk: int) -> HttpResponse:
    user = current_user(request)
    calculation = get_calculation(user, pk)
    try:
        may(user, Action.EDIT, calculation).require()
        if (answer := TakeEditionsForm(request.POST)).is_valid():
            editions.take_newer(user, calculation, **answer.cleaned_data)
            messages.success(request, _("The draft now uses the newer editions."))
            return redirect(calculation)
    except StaleError as error:
        messages.warning(request, str(error))
        return redirect("editions:offer", pk)
    except ConflictError as error:
        messages.warning(request, str(error))
        return redirect(calculation)
    newer = edition_offers.newer_editions(calculation)
    each, together = edition_offers.preview(calculation, newer)
    form = TakeEditionsForm(
        initial={"lock": calculation.lock, "offered": edition_offers.token(newer)}
    )
    context = {"calculation": calculation, "offers": each, "together": together, "form": form}
    return render(request, "editions/offer.html", context)
