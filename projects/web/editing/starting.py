"""Views that start a calculation, from a project's page or from a sheet's."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from methodologies.catalogue.views import get_sheet, listing_context
from methodologies.engine.core.header import ASK_CHOICES
from methodologies.engine.core.row_ids import ROW_ID, new_id
from methodologies.engine.declaration.rules import Require
from methodologies.engine.schema import Document
from methodologies.engine.sheet import Sheet
from methodologies.examples import example_document
from methodologies.searching import search_words
from projects import workflow
from projects.models import Project
from projects.permissions import may_create_project, may_edit_project
from projects.queries.paging import page_of
from projects.web.shared.lookups import current_user, get_project


def start(request: HttpRequest, pk: int) -> HttpResponse:
    """A button named `blank` or `example` gives the sheet, as its key and version."""
    user = current_user(request)
    project = get_project(user, pk)
    may_edit_project(user, project).require()
    chosen = request.POST.get("example") or request.POST.get("blank")
    if not chosen:
        context = {"project": project, **listing_context(request)}
        return render(request, "editing/start.html", context)
    sheet = get_sheet(*chosen.split(" ", 1))
    if "example" in request.POST:
        title = _("Example: %(title)s") % {"title": sheet.example.title}
        calculation = workflow.create_calculation(
            user, project, example_document(sheet), title=title
        )
        messages.info(
            request,
            _("The figures of this example are fictional. Replace them with your project's."),
        )
    else:
        calculation = workflow.create_calculation(user, project, blank_document(sheet))
    return redirect("editing:edit", calculation.pk)


def blank_document(sheet: Sheet) -> Document:
    """An empty document, with one blank row in each required list."""
    wanted = [rule.on for rule in sheet.rules if isinstance(rule, Require)]
    lists = [rows for rows in sheet.lists if (rows.required or rows in wanted) and not rows.preset]
    inputs: Document = {rows.key: [{ROW_ID: new_id()}] for rows in lists}
    return {
        "methodology": sheet.key,
        "version": sheet.version,
        "years": sheet.default_years,
        ASK_CHOICES: True,
        "inputs": inputs,
    }


@require_safe
def begin(request: HttpRequest, key: str, version: str) -> HttpResponse:
    """Choose the project for a sheet. Creating a project redirects back here."""
    sheet, user = get_sheet(key, version), current_user(request)
    may_create_project(user).require()
    query = search_words(request)
    own = Project.objects.filter(members=user, archived=False, cancelled=False).matching(query)
    context = {
        "sheet": sheet,
        "example": "example" in request.GET,
        "query": query,
        "page": page_of(own.order_by("-updated_at", "-pk"), request.GET.get("page"), size=10),
        "new_project": reverse("projects:create", query={"next": request.get_full_path()}),
    }
    return render(request, "editing/begin.html", context)
