"""Filters that the lists and the portfolio share."""

from typing import Any

import django_filters
from django import forms
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from methodologies.catalogue.listing import sheet_choices
from projects.accounts.models import User
from projects.web.shared.forms import FiscalYearField
from projects.web.shared.lookups import current_user

ANY = pgettext_lazy("filter", "All")


class FiscalYearFilter(django_filters.Filter):  # type: ignore[misc]
    field_class = FiscalYearField


class SearchFilter(django_filters.CharFilter):  # type: ignore[misc]
    def __init__(self, method: str) -> None:
        super().__init__(
            label=_("Project, component, reference or country"),
            method=method,
            max_length=200,
            widget=forms.SearchInput,
        )


class SheetFilter(django_filters.ChoiceFilter):  # type: ignore[misc]
    """Filters projects or calculations by a sheet's key, whatever its version."""

    def __init__(self) -> None:
        super().__init__(label=_("Sheet"), choices=sheet_choices, empty_label=ANY)

    def filter(self, rows: Any, key: str) -> Any:
        return rows.on_sheet(key) if key else rows


class PersonalFilterSet(django_filters.FilterSet):  # type: ignore[misc]
    @property
    def user(self) -> User:
        return current_user(self.request)

    def found(self) -> QuerySet[Any]:
        """The filtered rows; none if a filter is invalid."""
        rows: QuerySet[Any] = self.qs
        return rows if self.is_valid() else rows.none()
