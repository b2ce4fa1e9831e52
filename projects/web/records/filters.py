"""Search and filters of the project list and the review queue."""

import django_filters
from django import forms
from django.db.models import Exists, OuterRef, QuerySet
from django.utils.translation import gettext_lazy as _

from methodologies.engine.core.countries import country_choices
from projects.models import Assistance, Calculation, Project, State
from projects.models.project import ProjectQuerySet, involving
from projects.web.shared.filters import ANY, FiscalYearFilter, PersonalFilterSet, SearchFilter


class ProjectFilter(PersonalFilterSet):
    q = SearchFilter("search")
    country = django_filters.ChoiceFilter(
        label=_("Country"), choices=country_choices, empty_label=ANY
    )
    fiscal_year = FiscalYearFilter(label=_("Fiscal year"))
    assistance = django_filters.ChoiceFilter(
        label=_("Type of assistance"), choices=Assistance.choices, empty_label=ANY
    )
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

    def search(self, queue: QuerySet[Calculation], _name: str, words: str) -> QuerySet[Calculation]:
        return queue.filter(project__in=Project.objects.matching(words))

    def assigned_to_me(
        self, queue: QuerySet[Calculation], _name: str, only: bool
    ) -> QuerySet[Calculation]:
        return queue.filter(project__reviewers=self.user) if only else queue
