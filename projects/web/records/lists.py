"""The project list, the review queue and a project's timeline: paged, and without the JSON."""

from django.db.models import Prefetch
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from projects.models import Calculation, Project
from projects.permissions import may_review, review_queue
from projects.queries.paging import page_of
from projects.queries.totals import totals_of
from projects.web.records.filters import ProjectFilter, QueueFilter
from projects.web.shared.lookups import current_user, get_project


@require_safe
def projects(request: HttpRequest) -> HttpResponse:
    components = Prefetch("calculations", Calculation.objects.defer("draft", "pins"))
    visible = (
        Project.objects.visible_to(current_user(request))
        .defer("description", "search_text")
        .prefetch_related(components)
        .order_by("-updated_at", "-pk")
    )
    search = ProjectFilter(request.GET, visible, request=request)
    page = page_of(search.found(), request.GET.get("page"))
    rows = [(project, totals_of(project.calculations.all())) for project in page.rows]
    context = {"form": search.form, "page": page, "rows": rows}
    return render(request, "projects/list.html", context)


@require_safe
def queue(request: HttpRequest) -> HttpResponse:
    user = current_user(request)
    may_review(user).require()
    waiting = review_queue(user)
    search = QueueFilter(request.GET, waiting, request=request)
    context = {"form": search.form, "page": page_of(search.found(), request.GET.get("page"))}
    return render(request, "projects/queue.html", context)


@require_safe
def timeline(request: HttpRequest, pk: int) -> HttpResponse:
    project = get_project(current_user(request), pk)
    page = page_of(project.timeline.listed(), request.GET.get("page"), size=50)
    return render(request, "projects/timeline.html", {"project": project, "page": page})
