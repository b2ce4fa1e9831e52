"""Views that upload a file, preview it and create a draft from it."""

import json

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from projects import workflow
from projects.models import Project
from projects.permissions import may_edit_project
from projects.web.exchange.forms import CalculationUploadForm, DraftForm
from projects.web.exchange.preview import Preview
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
    preview = form.preview
    assert preview.outcome.sheet
    initial = {
        "title": preview.filled.title or preview.outcome.sheet.title,
        "document": json.dumps(preview.document, ensure_ascii=False),
    }
    return _render_preview(request, DraftForm(project, initial=initial), preview)


def _make_draft(request: HttpRequest, project: Project) -> HttpResponse:
    form = DraftForm(project, request.POST)
    if form.is_valid():
        with form.showing_refusals():
            document, title = form.cleaned_data["document"], form.cleaned_data["title"]
            draft = workflow.create_calculation(
                current_user(request), project, document, title=title
            )
            messages.success(request, _("A draft has been made from the file."))
            return redirect(draft)
    if form.preview is None:
        messages.error(request, _("The preview could not be read back. Choose the file again."))
        return redirect("exchange:upload", project.pk)
    return _render_preview(request, form, form.preview)


def _render_preview(request: HttpRequest, form: DraftForm, preview: Preview) -> HttpResponse:
    context = {"project": form.project, "form": form, "preview": preview}
    return render(request, "exchange/preview.html", context)
