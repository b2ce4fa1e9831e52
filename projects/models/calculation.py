"""One component of a project: its draft, its state and its approved figures."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, ClassVar, Self

from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from methodologies.engine.core.header import STAGE
from methodologies.models import MethodologyVersion
from projects.accounts.models import User
from projects.models.project import Project, containing, fold, seen_by

if TYPE_CHECKING:
    from methodologies.engine.sheet import Sheet


class Stage(models.TextChoices):
    APPRAISAL = "appraisal", STAGE.display("appraisal")
    COMPLETION = "completion", STAGE.display("completion")


class State(models.TextChoices):
    DRAFT = "draft", pgettext_lazy("state", "Draft")
    SUBMITTED = "submitted", pgettext_lazy("state", "Awaiting review")
    RETURNED = "returned", pgettext_lazy("state", "Returned")
    APPROVED = "approved", pgettext_lazy("state", "Approved")


class Exclusion(models.TextChoices):
    """Why a project's figures are out of the totals. `workflow.counting` keeps it up to date."""

    CANCELLED = "cancelled", _("The project has been cancelled.")
    REPLACED = "replaced", _("A later phase has replaced the project.")


IN_FORCE = models.Q(approved_revision__isnull=False, alternative_to__isnull=True)
"""A component's approved figures. Revoking the approval clears `approved_revision`."""

COUNTED = IN_FORCE & models.Q(exclusion="")
"""What every total includes. `Calculation.is_counted` is the same rule for one object."""


class CalculationQuerySet(models.QuerySet["Calculation"]):
    def visible_to(self, user: User) -> Self:
        return self.filter(seen_by(user, "project__"))

    def in_force(self) -> Self:
        return self.filter(IN_FORCE)

    def counted(self, stage: str) -> Self:
        """The calculations that the totals of this stage include."""
        return self.filter(COUNTED, stage=stage)

    def matching(self, words: str) -> Self:
        """Calculations with every word in their own name, or in their project's particulars."""
        return self.filter(
            *(
                models.Q(search_text__contains=word) | containing(word, "project__")
                for word in fold(words).split()
            )
        )

    def on_sheet(self, key: str) -> Self:
        """The calculations on any version of a sheet."""
        versions = MethodologyVersion.objects.filter(methodology__key=key)
        return self.filter(methodology_version__in=versions)

    def listed(self) -> Self:
        """Select what list pages show in one query, deferring the JSON fields."""
        return self.select_related(
            "project", "methodology_version", "latest_revision__revocation"
        ).defer(
            "draft",
            "pins",
            "project__description",
            "project__search_text",
            *(f"latest_revision__{field}" for field in REVISION_JSON),
        )


REVISION_JSON = ("record", "draft", "pins", "particulars", "reasons", "evidence", "comparison")


class Calculation(models.Model):
    """One component of a project at one stage. Only `projects.workflow` changes it."""

    project = models.ForeignKey(Project, models.PROTECT, related_name="calculations")
    title = models.CharField(_("Name of the component"), max_length=200)
    search_text = models.TextField(editable=False, blank=True, db_default="")  # the title, folded
    methodology_version = models.ForeignKey(
        MethodologyVersion, models.PROTECT, related_name="calculations"
    )
    stage = models.CharField(max_length=12, choices=Stage, default=Stage.APPRAISAL)
    evaluates = models.ForeignKey(
        "projects.Revision", models.PROTECT, null=True, blank=True, related_name="evaluations"
    )
    alternative_to = models.ForeignKey(
        "self", models.PROTECT, null=True, blank=True, related_name="alternatives"
    )

    draft = models.JSONField()  # a whole calculation file, with its figures as typed
    pins = models.JSONField()  # the edition of each table that the draft is calculated with
    lock = models.PositiveIntegerField(default=0)  # optimistic lock: incremented by each change
    state = models.CharField(max_length=12, choices=State, default=State.DRAFT)
    authors = models.ManyToManyField(User, related_name="written_calculations")
    created_at = models.DateTimeField(default=timezone.now)
    updated_at = models.DateTimeField(default=timezone.now)

    latest_revision = models.ForeignKey(
        "projects.Revision", models.PROTECT, null=True, blank=True, related_name="+"
    )
    inputs_digest = models.CharField(max_length=64, blank=True)  # of the latest revision
    # It stays in force while a later revision is being written or reviewed.
    approved_revision = models.ForeignKey(
        "projects.Revision", models.PROTECT, null=True, blank=True, related_name="+"
    )
    # Copied from the sheet and the approved revision, so that totals read one narrow index.
    sector = models.CharField(max_length=30)
    approved_gwp = models.CharField(max_length=8, blank=True)  # blank where no GWP is used
    approved_reduction = models.FloatField(null=True, blank=True)
    approved_total_reduction = models.FloatField(null=True, blank=True)
    # Its project emissions, only where the approved revision claims no reduction.
    approved_emissions = models.FloatField(null=True, blank=True)
    exclusion = models.CharField(max_length=12, choices=Exclusion, blank=True)

    objects: ClassVar = CalculationQuerySet.as_manager()

    class Meta:
        indexes = (
            models.Index(name="calculation_waiting", fields=["state", "updated_at", "id"]),
            models.Index(name="calculation_inputs", fields=["inputs_digest"]),
            models.Index(
                name="calculation_counted",
                fields=["stage", "project"],
                include=[
                    "sector",
                    "methodology_version",
                    "approved_revision",
                    "approved_gwp",
                    "approved_reduction",
                    "approved_total_reduction",
                ],
                condition=COUNTED,
            ),
            models.Index(
                name="calculation_largest",
                fields=["stage", "-approved_reduction", "id"],
                condition=COUNTED,
            ),
        )
        constraints = (
            models.CheckConstraint(
                name="calculation_evaluates_after_completion",
                condition=models.Q(evaluates__isnull=True) | models.Q(stage=Stage.COMPLETION),
            ),
            models.CheckConstraint(
                name="calculation_approved_has_revision",
                condition=~models.Q(state=State.APPROVED)
                | models.Q(approved_revision__isnull=False),
            ),
        )

    def __str__(self) -> str:
        return self.title

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.search_text = fold(self.title)
        super().save(*args, **kwargs)

    def get_absolute_url(self) -> str:
        return reverse("projects:calculation", args=[self.pk])

    @property
    def sheet(self) -> Sheet:
        return self.methodology_version.sheet

    @property
    def evaluation(self) -> Calculation | None:
        """The calculation after completion of this appraisal."""
        evaluations = Calculation.objects.filter(evaluates__calculation=self)
        return evaluations.filter(alternative_to=None).first()

    @property
    def is_in_force(self) -> bool:
        return self.approved_revision_id is not None and self.alternative_to_id is None

    @property
    def is_counted(self) -> bool:
        return self.is_in_force and not self.exclusion

    def on_same_sheet(self, stage: str) -> models.QuerySet[Calculation]:
        """The project's components at this stage on any version of this sheet, oldest first."""
        components = self.project.calculations.filter(stage=stage, alternative_to=None)
        return components.on_sheet(self.sheet.key).order_by("pk")
