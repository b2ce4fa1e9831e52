"""Submitted revisions, their decisions and their stored PDFs. All are append-only."""

from __future__ import annotations

import secrets
from typing import ClassVar, Self

from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import pgettext_lazy

from projects.accounts.models import Language, User
from projects.models.calculation import REVISION_JSON, Calculation
from projects.models.fingerprints import fingerprint_of
from projects.models.project import seen_by
from projects.models.triggers import append_only


def new_public_id() -> str:
    return secrets.token_hex(16)


class RevisionQuerySet(models.QuerySet["Revision"]):
    def visible_to(self, user: User) -> Self:
        return self.filter(seen_by(user, "calculation__project__"))

    def listed(self) -> Self:
        """Join the decisions, deferring the JSON fields."""
        return self.select_related("decision", "revocation", "submitted_by").defer(*REVISION_JSON)


class Revision(models.Model):
    """A submitted calculation. Its JSON fields are typed in `projects.models.snapshots`."""

    calculation = models.ForeignKey(Calculation, models.PROTECT, related_name="revisions")
    number = models.PositiveIntegerField()
    submitted_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    submitted_at = models.DateTimeField(default=timezone.now)
    note = models.TextField(blank=True)  # to the reviewer

    record = models.JSONField()
    draft = models.JSONField()
    pins = models.JSONField()
    particulars = models.JSONField()
    reasons = models.JSONField(default=list)
    evidence = models.JSONField(default=list)
    comparison = models.JSONField(null=True, blank=True)  # with the plan, after completion

    fingerprint = models.CharField(max_length=64)
    public_id = models.CharField(max_length=32, unique=True, default=new_public_id)

    # The record's headline, for lists: means in t CO2e/yr, and the total in t CO2e.
    baseline_emissions = models.FloatField()
    project_emissions = models.FloatField()
    leakage = models.FloatField()
    reduction = models.FloatField()
    total_reduction = models.FloatField()
    claims_no_reduction = models.BooleanField(default=False, db_default=False)
    years = models.PositiveSmallIntegerField()
    gwp = models.CharField(max_length=8, blank=True)  # blank where no GWP is used
    warning_count = models.PositiveIntegerField()

    objects: ClassVar = RevisionQuerySet.as_manager()

    class Meta:
        constraints = (
            models.UniqueConstraint(name="revision_number", fields=["calculation", "number"]),
        )
        triggers = append_only()

    def __str__(self) -> str:
        return f"{self.calculation_id}/{self.number}"

    def get_absolute_url(self) -> str:
        return reverse("projects:revision", args=[self.pk])

    def compute_fingerprint(self) -> str:
        """SHA-256 of all that was submitted. Stored fingerprints rely on this exact recipe."""
        content = {
            "public_id": self.public_id,
            "number": self.number,
            "submitted_at": int(self.submitted_at.timestamp()),
            "note": self.note,
            "record": self.record,
            "draft": self.draft,
            "pins": self.pins,
            "particulars": self.particulars,
            "reasons": self.reasons,
            "evidence": self.evidence,
            "comparison": self.comparison,
        }
        return fingerprint_of(content)

    @property
    def headline(self) -> float:
        """The mean reduction, or the mean project emissions where none is claimed."""
        return self.project_emissions if self.claims_no_reduction else self.reduction

    @property
    def is_confidential(self) -> bool:
        """Whether to mark downloads: the project was confidential on submission, or is now."""
        return bool(self.particulars["confidential"]) or self.calculation.project.confidential

    @property
    def approval_ended(self) -> bool:
        """Whether it was approved, and has since been revoked or superseded."""
        return self.status in (RevisionStatus.REVOKED, RevisionStatus.SUPERSEDED)

    @property
    def status(self) -> RevisionStatus:
        if not hasattr(self, "decision"):
            return RevisionStatus.SUBMITTED
        if self.decision.ruling != Ruling.APPROVED:
            return RevisionStatus(self.decision.ruling)
        if self.calculation.approved_revision_id == self.pk:
            return RevisionStatus.APPROVED
        return RevisionStatus.REVOKED if hasattr(self, "revocation") else RevisionStatus.SUPERSEDED


class RevisionStatus(models.TextChoices):
    SUBMITTED = "submitted", pgettext_lazy("state", "Awaiting review")
    APPROVED = "approved", pgettext_lazy("state", "Approved")
    SUPERSEDED = "superseded", pgettext_lazy("state", "Superseded")
    REVOKED = "revoked", pgettext_lazy("state", "Approval revoked")
    RETURNED = "returned", pgettext_lazy("state", "Returned")
    WITHDRAWN = "withdrawn", pgettext_lazy("state", "Withdrawn")


class Ruling(models.TextChoices):
    APPROVED = "approved", pgettext_lazy("state", "Approved")
    RETURNED = "returned", pgettext_lazy("state", "Returned")
    WITHDRAWN = "withdrawn", pgettext_lazy("state", "Withdrawn")


class Decision(models.Model):
    """The approval, return or withdrawal of a revision. Each revision has at most one."""

    revision = models.OneToOneField(Revision, models.PROTECT, related_name="decision")
    ruling = models.CharField(max_length=12, choices=Ruling)
    comment = models.TextField(blank=True)
    decided_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    decided_by_name = models.TextField()  # as it was then
    decided_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = (
            models.CheckConstraint(
                name="decision_return_has_comment",
                condition=~models.Q(ruling=Ruling.RETURNED, comment=""),
            ),
        )
        triggers = append_only()

    def __str__(self) -> str:
        return f"{self.revision}: {self.ruling}"


class Revocation(models.Model):
    """An approval that was taken back. The revision, its decision and its PDFs stay as they are."""

    revision = models.OneToOneField(Revision, models.PROTECT, related_name="revocation")
    reason = models.TextField()
    revoked_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    revoked_by_name = models.TextField()  # as it was then
    revoked_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = (
            models.CheckConstraint(name="revocation_has_reason", condition=~models.Q(reason="")),
        )
        triggers = append_only()

    def __str__(self) -> str:
        return f"{self.revision}: revoked"


class StoredPdf(models.Model):
    """An approved revision's PDF, kept so that every download is the same bytes."""

    revision = models.ForeignKey(Revision, models.PROTECT, related_name="pdfs")
    language = models.CharField(max_length=2, choices=Language)
    content = models.BinaryField()
    sha256 = models.CharField(max_length=64, db_index=True)
    stored_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = (
            models.UniqueConstraint(name="one_pdf_a_language", fields=["revision", "language"]),
        )
        triggers = append_only()

    def __str__(self) -> str:
        return f"{self.revision} ({self.language})"
