"""A project, and who may see it."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterator
from typing import Any, ClassVar, Self

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django_countries.fields import CountryField

from methodologies.engine.core.countries import country_name, country_names
from methodologies.engine.core.text import Bilingual, to_bilingual
from projects.accounts.models import User
from projects.models.triggers import never_removed

FIRST_FISCAL_YEAR = 1960
LAST_FISCAL_YEAR = 2100
FISCAL_YEAR_STARTS = 4  # April

DETAIL_FIELDS = (
    "name",
    "country",
    "reference",
    "assistance",
    "fiscal_year",
    "description",
    "confidential",
    "jica_share",
)
"""The fields that users enter. The form, the API, the timeline and snapshots all follow it."""

TOTAL_FIELDS = ("fiscal_year", "country", "assistance", "jica_share", "confidential", "replaces")
"""The fields that a total rests on. A change to one after approval is an amendment."""


class Assistance(models.TextChoices):
    LOAN = "loan", _("ODA loan")
    GRANT = "grant", _("Grant aid")
    TECHNICAL = "technical", _("Technical cooperation")
    PRIVATE = "private", _("Private-sector investment finance")
    OTHER = "other", _("Other assistance")


def current_fiscal_year() -> int:
    today = timezone.localdate()
    return today.year - (today.month < FISCAL_YEAR_STARTS)


def fold(text: str) -> str:
    """Normalise text for searching: ignore letter case and character width."""
    return unicodedata.normalize("NFKC", text).casefold()


def reference_key(reference: str) -> str:
    """Normalise a reference number: BD-P100 equals "bd p100". Empty if it has no digit (TBD)."""
    key = "".join(filter(str.isalnum, fold(reference)))
    return key if any(map(str.isdigit, key)) else ""


def involving(user: User, through: str = "") -> models.Q:
    """A filter for projects where the user is a member, or is assigned and can still review."""
    link = {"user": user, "project": models.OuterRef(f"{through}pk")}
    member = models.Exists(Project.members.through.objects.filter(**link))
    assigned = models.Exists(Project.reviewers.through.objects.filter(**link))
    return models.Q(member) | models.Q(assigned) if user.can.review else models.Q(member)


def seen_by(user: User, through: str = "") -> models.Q:
    """The visibility filter for any model: `seen_by(user, "calculation__project__")`."""
    if not user.can.read:
        return models.Q(pk__in=[])
    return models.Q(**{f"{through}confidential": False}) | involving(user, through)


class ProjectQuerySet(models.QuerySet["Project"]):
    def visible_to(self, user: User) -> Self:
        return self.filter(seen_by(user))

    def matching(self, words: str) -> Self:
        """Projects with every word in their name, reference, country or a component's name."""

        def in_component(word: str) -> models.Q:
            named = Project.objects.filter(calculations__search_text__contains=word)
            return models.Q(pk__in=named.values("pk"))

        return self.filter(*(containing(word) | in_component(word) for word in fold(words).split()))

    def on_sheet(self, key: str) -> Self:
        """Projects with a calculation on any version of a sheet."""
        using = Project.objects.filter(calculations__methodology_version__methodology__key=key)
        return self.filter(pk__in=using.values("pk"))


def containing(word: str, through: str = "") -> models.Q:
    """A filter for projects whose name, reference number or country contains a folded word."""
    # `search_text` holds the name that the country had when the project was last saved.
    codes = [code for code, name in country_names().items() if word in fold(name)]
    in_text = models.Q(**{f"{through}search_text__contains": word})
    return in_text | models.Q(**{f"{through}country__in": codes})


class Project(models.Model):
    name = models.CharField(_("Project name"), max_length=200)
    country = CountryField(_("Country"))
    reference = models.CharField(_("Reference number"), max_length=50, blank=True)
    assistance = models.CharField(_("Type of assistance"), max_length=20, choices=Assistance)
    fiscal_year = models.PositiveSmallIntegerField(
        _("Fiscal year"),
        validators=[MinValueValidator(FIRST_FISCAL_YEAR), MaxValueValidator(LAST_FISCAL_YEAR)],
    )
    description = models.CharField(_("Project description"), max_length=4000, blank=True)
    confidential = models.BooleanField(_("Confidential"), default=False)
    jica_share = models.FloatField(  # in per cent
        _("JICA's share of the cost"),
        null=True,
        blank=True,
        validators=[MinValueValidator(0), MaxValueValidator(100)],
    )
    replaces = models.ForeignKey(
        "self",
        models.PROTECT,
        null=True,
        blank=True,
        related_name="later_phases",
        verbose_name=_("Earlier phase that it replaces"),
    )
    # Named as the earlier phase, but not yet accepted. Never set together with `replaces`.
    asks_to_replace = models.ForeignKey(
        "self", models.PROTECT, null=True, blank=True, related_name="phase_requests"
    )
    # `replaces` was set under release 1.1.0, by someone who is no member of the earlier phase.
    lacks_consent = models.BooleanField(default=False, db_default=False)
    cancelled = models.BooleanField(_("Cancelled"), default=False)
    archived = models.BooleanField(_("Archived"), default=False)
    members = models.ManyToManyField(User, related_name="projects")
    reviewers = models.ManyToManyField(User, related_name="assigned_projects", blank=True)
    lock = models.PositiveIntegerField(default=0)  # optimistic lock on details and people
    search_text = models.TextField(editable=False, blank=True)
    reference_key = models.TextField(editable=False, blank=True)  # to find duplicates
    created_at = models.DateTimeField(default=timezone.now)
    updated_at = models.DateTimeField(default=timezone.now)  # of the last timeline entry

    objects: ClassVar = ProjectQuerySet.as_manager()

    class Meta:
        indexes = (
            models.Index(name="project_recent", fields=["archived", "-updated_at", "-id"]),
            models.Index(name="project_country", fields=["country", "fiscal_year"]),
            models.Index(name="project_fiscal_year", fields=["fiscal_year"]),
            models.Index(name="project_reference", fields=["reference_key"]),
        )
        triggers = never_removed()

    def __str__(self) -> str:
        return self.name

    def save(self, *args: Any, **kwargs: Any) -> None:
        country = self.country_names()
        self.search_text = fold(f"{self.name} {self.reference} {country['en']} {country['ja']}")
        self.reference_key = reference_key(self.reference)
        super().save(*args, **kwargs)

    def get_absolute_url(self) -> str:
        return reverse("projects:detail", args=[self.pk])

    def has_approved_figures(self) -> bool:
        return self.calculations.filter(approved_revision__isnull=False).exists()

    def earlier_phases(self) -> Iterator[Project]:
        """The chain of projects reached through `replaces`, nearest first."""
        phase = self.replaces
        while phase:
            yield phase
            phase = phase.replaces

    def country_names(self) -> Bilingual:
        return to_bilingual(country_name(self.country.code))


def detail_fields() -> list[models.Field[Any, Any]]:
    """The model fields of DETAIL_FIELDS, in that order."""
    by_name = {field.name: field for field in Project._meta.fields}
    return [by_name[name] for name in DETAIL_FIELDS]
