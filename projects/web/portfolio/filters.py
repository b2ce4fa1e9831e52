"""The portfolio's filters."""

from collections.abc import Mapping
from typing import Any

import django_filters
from django import forms
from django.db.models import Q, QuerySet, TextChoices
from django.utils.choices import flatten_choices
from django.utils.translation import gettext_lazy as _

from methodologies.engine.core.countries import country_choices
from methodologies.engine.core.header import STAGE
from methodologies.sheets.sectors import SECTORS
from projects.accounts.models import User
from projects.models import Assistance, Calculation, Stage
from projects.models.calculation import CalculationQuerySet
from projects.web.shared.filters import (
    ANY,
    FiscalYearFilter,
    PersonalFilterSet,
    SearchFilter,
    SheetFilter,
)


class Effect(TextChoices):
    REDUCTION = "reduction", _("Reductions")
    INCREASE = "increase", _("Increases")
    NONE = "none", _("No reduction claimed")


_WITH_EFFECT: dict[str, Q] = {
    Effect.REDUCTION: Q(approved_emissions=None, approved_reduction__gte=0),
    Effect.INCREASE: Q(approved_reduction__lt=0),
    Effect.NONE: Q(approved_emissions__isnull=False),
}
_LARGEST_FIRST: dict[str, str] = {
    Effect.INCREASE: "approved_reduction",
    Effect.NONE: "-approved_emissions",
}


class _YearsInOrderForm(forms.Form):
    def clean(self) -> None:
        first, last = self.cleaned_data.get("first_year"), self.cleaned_data.get("last_year")
        if first and last and first > last:
            self.add_error("last_year", _("The last year must not be before the first."))


def _display_value(field: forms.Field, value: object) -> str:
    names = {True: _("Yes"), **dict(flatten_choices(iter(getattr(field, "choices", ()))))}
    return str(names.get(value, value))


class PortfolioFilter(PersonalFilterSet):
    """Filters the counted components that the user may see, always within one stage."""

    stage = django_filters.ChoiceFilter(
        label=STAGE.label, choices=Stage.choices, widget=forms.HiddenInput
    )
    q = SearchFilter("search")
    sector = django_filters.ChoiceFilter(
        label=_("Sector"), choices=[(each.key, each.label) for each in SECTORS], empty_label=ANY
    )
    country = django_filters.ChoiceFilter(
        "project__country", label=_("Country"), choices=country_choices, empty_label=ANY
    )
    assistance = django_filters.ChoiceFilter(
        "project__assistance",
        label=_("Type of assistance"),
        choices=Assistance.choices,
        empty_label=ANY,
    )
    first_year = FiscalYearFilter("project__fiscal_year", "gte", label=_("From fiscal year"))
    last_year = FiscalYearFilter("project__fiscal_year", "lte", label=_("To fiscal year"))
    sheet = SheetFilter()
    effect = django_filters.ChoiceFilter(
        label=_("Effect on emissions"), choices=Effect.choices, empty_label=ANY, method="having"
    )
    unarchived = django_filters.BooleanFilter(
        label=_("Leave out archived projects"), widget=forms.CheckboxInput, method="not_archived"
    )

    class Meta:
        form = _YearsInOrderForm

    def __init__(self, data: Mapping[str, Any], user: User) -> None:
        self.chosen_stage = data.get("stage") or Stage.APPRAISAL
        counted = Calculation.objects.visible_to(user).counted(self.chosen_stage)
        super().__init__(data, counted)

    def largest_first(self) -> QuerySet[Calculation]:
        """By reduction; or by increase or by emissions, where only those were asked for."""
        order = _LARGEST_FIRST.get(self.data.get("effect", ""), "-approved_reduction")
        return self.found().order_by(order, "pk")

    def applied(self) -> list[tuple[str, str]]:
        """The active filters other than the stage, as translated labels and values."""
        chosen = self.form.cleaned_data if self.is_valid() else {}
        return [
            (str(self.form[name].label), _display_value(self.form.fields[name], value))
            for name, value in chosen.items()
            if value and name != "stage"
        ]

    def search(self, rows: CalculationQuerySet, _name: str, words: str) -> CalculationQuerySet:
        return rows.matching(words)

    def having(self, rows: CalculationQuerySet, _name: str, effect: str) -> CalculationQuerySet:
        return rows.filter(_WITH_EFFECT[effect])

    def not_archived(
        self, rows: QuerySet[Calculation], _name: str, only: bool
    ) -> QuerySet[Calculation]:
        return rows.filter(project__archived=False) if only else rows
