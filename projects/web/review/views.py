"""Comments and evidence, on one page for a calculation or one of its inputs; the side-by-side."""

from io import BytesIO
from typing import Any

from django.contrib import messages
from django.db import transaction
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from projects.accounts.models import User
from projects.errors import ConflictError
from projects.models import Calculation, Evidence, Thread
from projects.models.project import seen_by
from projects.permissions import may, may_comment
from projects.queries import versions
from projects.queries.notes import Notes
from projects.states import Action
from projects.web.review.forms import CommentForm, EvidenceForm, ReplyForm, VersionsForm
from projects.web.shared.confirm import posted
from projects.web.shared.lookups import current_user, get_calculation
from projects.workflow import comments, evidence


def notes(request: HttpRequest, pk: int) -> HttpResponse:
    """A POST opens a thread."""
    user = current_user(request)
    found, path = _requested_notes(request, get_calculation(user, pk))
    form = CommentForm(found, path, posted(request))
    if form.is_bound:
        may_comment(user, found.calculation).require_entitled()
    if form.is_valid():
        with form.showing_refusals():
            text, about = form.cleaned_data["text"], form.cleaned_data["input"]
            thread = comments.open_thread(user, found.calculation, text, about, found.revision)
            return redirect(f"{found.address(path)}#thread-{thread.pk}")
    return _page(request, found, path, form, comment_form=form)


def reply(request: HttpRequest, pk: int) -> HttpResponse:
    user = current_user(request)
    thread = get_object_or_404(
        Thread.objects.filter(seen_by(user, "calculation__project__")), pk=pk
    )
    found, path = _requested_notes(request, thread.calculation)
    form = ReplyForm(thread, posted(request))
    if form.is_bound:
        may_comment(user, found.calculation).require_entitled()
    if form.is_valid():
        action, text = form.cleaned_data["action"], form.cleaned_data["text"]
        with form.showing_refusals(), transaction.atomic():
            if text or action == "reply":
                comments.reply(user, thread, text, found.revision)
            if action != "reply":
                comments.set_resolved(user, thread, resolved=action == "resolve")
    if form.errors:
        return _page(request, found, path, form, answered=thread)
    return redirect(f"{found.address(path)}#thread-{thread.pk}")


def attach(request: HttpRequest, pk: int) -> HttpResponse:
    user = current_user(request)
    found, path = _requested_notes(request, get_calculation(user, pk))
    if request.method != "POST":
        return redirect(found.address(path))
    may(user, Action.EDIT, found.calculation).require_entitled()
    form = EvidenceForm(found, path, request.POST, request.FILES, auto_id="evidence_%s")
    if form.is_valid():
        with form.showing_refusals():
            file, about = form.cleaned_data["file"], form.cleaned_data["input"]
            known = {each["id"] for each in found.evidence}
            kept = evidence.attach(user, found.calculation, file.name, file.read(), about)
            if kept.pk in known:
                text = _("This file is already attached here as “%(name)s”, and keeps that name.")
                messages.info(request, text % {"name": kept.name})
            else:
                messages.success(request, _("The file has been attached."))
            return redirect(found.address(path))
    return _page(request, found, path, form, evidence_form=form)


@require_POST
def detach(request: HttpRequest, pk: int) -> HttpResponse:
    user = current_user(request)
    file = _get_evidence(user, pk)
    found, path = _requested_notes(request, file.calculation)
    try:
        evidence.detach(user, file)
        messages.success(request, _("The file has been removed from the draft."))
    except ConflictError as conflict:
        messages.warning(request, str(conflict))
    return redirect(found.address(path))


@require_safe
def download(request: HttpRequest, pk: int) -> FileResponse:
    """Always sent as an attachment, so that an uploaded file cannot run in our origin."""
    file = _get_evidence(current_user(request), pk)
    return FileResponse(
        BytesIO(file.content),
        as_attachment=True,
        filename=file.name,
        content_type="application/octet-stream",
        headers={"Cache-Control": "private, no-store"},
    )


@require_safe
def compare(request: HttpRequest, pk: int) -> HttpResponse:
    calculation = get_calculation(current_user(request), pk)
    offered = versions.comparable(calculation)
    by_key = {version.key: version for version in offered}
    after = by_key.get(request.GET.get("after", "")) or versions.newest(offered, calculation)
    before = by_key.get(request.GET.get("before", "")) or versions.predecessor(offered, after)
    if request.GET.get("before") == "original" and calculation.alternative_to:
        before = versions.newest(offered, calculation.alternative_to)
    context = {
        "calculation": calculation,
        "project": calculation.project,
        "form": VersionsForm(offered, before, after),
        "before": before,
        "after": after,
        "sides": versions.side_by_side(before, after),
    }
    return render(request, "review/compare.html", context)


def _requested_notes(request: HttpRequest, calculation: Calculation) -> tuple[Notes, str]:
    """The Notes of the version in the query string, and its input path (blank if unknown)."""
    revision = None
    if number := request.GET.get("revision"):
        if not (number.isascii() and number.isdecimal() and len(number) < 10):
            raise Http404
        revision = get_object_or_404(calculation.revisions, number=number)
    found = Notes(calculation, revision)
    return found, found.path_of(request.GET.get("input", ""))


def _get_evidence(user: User, pk: int) -> Evidence:
    return get_object_or_404(
        Evidence.objects.filter(seen_by(user, "calculation__project__")), pk=pk
    )


def _page(
    request: HttpRequest,
    found: Notes,
    path: str,
    form: Any,
    answered: Thread | None = None,
    **sent: Any,
) -> HttpResponse:
    """Render the page. `form` is the submitted one, whose errors go in the summary."""
    user, calculation = current_user(request), found.calculation
    threads = found.threads_on(path) if path else found.threads
    may_edit = may(user, Action.EDIT, calculation)
    context = {
        "calculation": calculation,
        "project": calculation.project,
        "notes": found,
        "path": path,
        "query": found.query(path),
        "label": found.labels.get(path),
        "input": found.recorded(path),
        "threads": [
            (placed, form if placed.thread == answered else ReplyForm(placed.thread))
            for placed in threads
        ],
        "evidence": found.evidence_on(path) if path else found.evidence,
        "may_comment": may_comment(user, calculation),
        "may_edit": may_edit,
        "may_attach": may_edit and found.revision is None,
        "form": form,
        "comment_form": CommentForm(found, path),
        "evidence_form": EvidenceForm(found, path, auto_id="evidence_%s"),
    }
    return render(request, "review/notes.html", context | sent)
