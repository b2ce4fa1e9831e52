"""Views that upload a file, preview it and create a draft from it."""

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from projects.models import Project
from projects.permissions import may_edit_project
from projects.web.exchange.forms import CalculationUploadForm, DraftForm, preview_sent_back
from projects.web.shared.lookups import current_user, get_project


def upload(request: HttpRequest, pk: int) -> HttpResponse:
    user = current_user(request)
    project = get_project(user, pk)
    may_edit_project(user, project).require()
    if "document" in request.POST:
        return _make_draft(request, project)
    form = CalculationUploadForm(
        project, *((request.POST, request.FILES) if request.method == "POST" else ())
    )
    if not form.is_valid():
        return render(request, "exchange/upload.html", {"project": project, "form": form})
    return _render_preview(request, DraftForm(user, form.preview))


def _make_draft(request: HttpRequest, project: Project) -> HttpResponse:
    user = current_user(request)
    try:
        form = DraftForm(user, preview_sent_back(request.POST, project), request.POST)
    except ValidationError:
        messages.error(request, _("The preview could not be read back. Choose the file again."))
        return redirect("exchange:upload", project.pk)
    if form.is_valid():
        with form.showing_refusals():
            draft = form.save(user)
            messages.success(request, _("A draft has been made from the file."))
            return redirect(draft)
    return _render_preview(request, form)


def _render_preview(request: HttpRequest, form: DraftForm) -> HttpResponse:
    context = {"project": form.project, "form": form, "preview": form.preview}
    return render(request, "exchange/preview.html", context)
