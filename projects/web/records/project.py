"""Views that show, create, edit and archive a project, and set its people."""

from typing import TypeGuard

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe

from projects import workflow
from projects.models import Calculation, Exclusion, Project
from projects.models.project import current_fiscal_year
from projects.permissions import may_create_project, may_edit_project, may_manage
from projects.queries.details import approved_elsewhere
from projects.queries.drafts import draft_outcomes
from projects.queries.duplicates import duplicates_of
from projects.queries.errata import wrong_editions_in
from projects.queries.paging import page_of
from projects.queries.phases import links_of
from projects.queries.plans import against_plan
from projects.queries.stranded import stranded_for
from projects.queries.timeline import as_read_by
from projects.queries.totals import totals_of
from projects.web.records.forms import EditProjectForm, PeopleForm, ProjectForm
from projects.web.shared.confirm import Confirmation, confirm, posted
from projects.web.shared.lookups import current_user, get_project

ARCHIVE = Confirmation(
    _("Archive this project?"),
    _(
        "It becomes read-only and leaves the lists. Its records are kept, its approved figures "
        "stay in force, and it can be restored at any time."
    ),
    _("Archive the project"),
    _("The project has been archived."),
)
RESTORE = Confirmation(
    _("Restore this project?"),
    _("It returns to the lists, and its members can change it again."),
    _("Restore the project"),
    _("The project has been restored."),
)


@require_safe
def detail(request: HttpRequest, pk: int) -> HttpResponse:
    user = current_user(request)
    project = get_project(user, pk)
    calculations = sorted(project.calculations.listed(), key=_alternatives_after_original)
    timeline = page_of(project.timeline.listed(), size=6)
    drafts = draft_outcomes(calculations)
    context = {
        "project": project,
        "calculations": calculations,
        "components": [(each, drafts.get(each.pk)) for each in calculations],
        "with_alternatives": {each.alternative_to_id for each in calculations},
        "totals": totals_of(calculations),
        "against_plan": against_plan(calculations),
        "timeline": timeline,
        "entries": as_read_by(user, timeline.rows),
        "amendments": as_read_by(user, project.timeline.listed().filter(amendment=True)),
        "duplicates": duplicates_of(project, user),
        "links": links_of(user, project),
        "replaced": any(each.exclusion == Exclusion.REPLACED for each in calculations),
        "approved_elsewhere": approved_elsewhere(project),
        "stranded": stranded_for(user, project),
        "wrong_editions": wrong_editions_in(project),
        "may_edit": may_edit_project(user, project),
        "may_manage": may_manage(user, project),
    }
    return render(request, "projects/project.html", context)


def create(request: HttpRequest) -> HttpResponse:
    may_create_project(current_user(request)).require()
    form = ProjectForm(posted(request), initial={"fiscal_year": current_fiscal_year()})
    if form.is_valid():
        with form.showing_refusals():
            project = workflow.create_project_once(current_user(request), **form.details())
            messages.success(request, _("The project has been created."))
            back = request.GET.get("next")
            if not _is_local_path(back):
                return redirect(project)
            for each in duplicates_of(project, current_user(request))[:3]:
                notice = _("This may be a duplicate of “%(name)s”.")
                messages.warning(request, notice % {"name": each.other.name})
            return redirect(back)
    return render(request, "projects/project_form.html", {"form": form})


def edit(request: HttpRequest, pk: int) -> HttpResponse:
    user = current_user(request)
    project = get_project(user, pk)
    permission = may_edit_project(user, project)
    if request.method == "POST":
        permission.require_entitled()
    else:
        permission.require()
    form = EditProjectForm(posted(request), project)
    if form.is_valid():
        with form.showing_refusals():
            workflow.update_project(user, project, require_reason=True, **form.cleaned_data)
            form.report_saved(request, _("The project has been saved."))
            return redirect(project)
    return render(request, "projects/project_form.html", {"form": form, "project": project})


def people(request: HttpRequest, pk: int) -> HttpResponse:
    user = current_user(request)
    project = get_project(user, pk)
    may_manage(user, project).require()
    form = PeopleForm(posted(request), project)
    if form.is_valid():
        with form.showing_refusals():
            workflow.set_people(user, project, **form.cleaned_data)
            form.report_saved(request, _("The members and reviewers have been saved."))
            still_visible = Project.objects.visible_to(user).filter(pk=pk).exists()
            return redirect(project if still_visible else "projects:list")
    return render(request, "projects/people.html", {"form": form, "project": project})


def archive(request: HttpRequest, pk: int) -> HttpResponse:
    user = current_user(request)
    project = get_project(user, pk)
    permission = may_manage(user, project)
    return confirm(
        request, ARCHIVE, project, permission, lambda _lock: workflow.archive_project(user, project)
    )


def restore(request: HttpRequest, pk: int) -> HttpResponse:
    user = current_user(request)
    project = get_project(user, pk)
    permission = may_manage(user, project)
    return confirm(
        request, RESTORE, project, permission, lambda _lock: workflow.restore_project(user, project)
    )


def _is_local_path(address: str | None) -> TypeGuard[str]:
    """Whether the redirect target is a path on this site."""
    return url_has_allowed_host_and_scheme(address, None) and str(address).startswith("/")


def _alternatives_after_original(calculation: Calculation) -> tuple[str, int, bool, int]:
    original = calculation.alternative_to_id
    return calculation.stage, original or calculation.pk, original is not None, calculation.pk
