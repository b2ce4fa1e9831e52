"""The paged lists, with their filters: projects, the review queue and a project's timeline."""

import django_filters
from django import forms
from django.db.models import Exists, OuterRef, Prefetch, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe

from methodologies.engine.core.countries import country_choices
from projects.models import Assistance, Calculation, Project, State
from projects.models.calculation import CalculationQuerySet
from projects.models.project import ProjectQuerySet, involving
from projects.permissions import may_review, review_queue
from projects.queries.paging import page_of
from projects.queries.timeline import as_read_by
from projects.queries.totals import totals_of
from projects.web.shared.filters import (
    ANY,
    FiscalYearFilter,
    PersonalFilterSet,
    SearchFilter,
    SheetFilter,
)
from projects.web.shared.lookups import current_user, get_project


class ProjectFilter(PersonalFilterSet):
    q = SearchFilter("search")
    country = django_filters.ChoiceFilter(
        label=_("Country"), choices=country_choices, empty_label=ANY
    )
    fiscal_year = FiscalYearFilter(label=_("Fiscal year"))
    assistance = django_filters.ChoiceFilter(
        label=_("Type of assistance"), choices=Assistance.choices, empty_label=ANY
    )
    sheet = SheetFilter()
    state = django_filters.ChoiceFilter(
        label=_("State of a calculation"), choices=State.choices, empty_label=ANY, method="having"
    )
    mine = django_filters.BooleanFilter(
        label=_("Only my projects"), widget=forms.CheckboxInput, method="involving_me"
    )
    archived = django_filters.BooleanFilter(
        label=_("Search the archive"), widget=forms.CheckboxInput
    )

    def search(self, projects: ProjectQuerySet, _name: str, words: str) -> ProjectQuerySet:
        return projects.matching(words)

    def having(self, projects: ProjectQuerySet, _name: str, state: str) -> ProjectQuerySet:
        in_state = Calculation.objects.filter(project=OuterRef("pk"), state=state)
        return projects.filter(Exists(in_state))

    def involving_me(self, projects: ProjectQuerySet, _name: str, only: bool) -> ProjectQuerySet:
        return projects.filter(involving(self.user)) if only else projects


class QueueFilter(PersonalFilterSet):
    q = SearchFilter("search")
    assigned = django_filters.BooleanFilter(
        label=_("Only those assigned to me"), widget=forms.CheckboxInput, method="assigned_to_me"
    )

    def search(self, queue: CalculationQuerySet, _name: str, words: str) -> CalculationQuerySet:
        return queue.matching(words)

    def assigned_to_me(
        self, queue: QuerySet[Calculation], _name: str, only: bool
    ) -> QuerySet[Calculation]:
        return queue.filter(project__reviewers=self.user) if only else queue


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
    entries = as_read_by(current_user(request), page.rows)
    context = {"project": project, "page": page, "entries": entries}
    return render(request, "projects/timeline.html", context)
