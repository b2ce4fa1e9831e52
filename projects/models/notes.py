"""Comments and evidence. Each is on one input of a calculation, or on the whole."""

from typing import ClassVar

import pgtrigger
from django.db import models
from django.utils import timezone

from methodologies.comparison.row_matching import Pairing, Values
from projects.accounts.models import User
from projects.models.calculation import Calculation
from projects.models.snapshots import EvidenceDigest
from projects.models.triggers import never_truncated


class OnInput(models.Model):
    input = models.TextField(blank=True)  # its path at the time; blank for the whole calculation
    label = models.JSONField(null=True, blank=True)  # its name at the time, in both languages
    rows = models.JSONField(default=dict)  # its list's ids and values then, to follow its row

    class Meta:
        abstract = True

    def path_among(self, values: Values) -> str:
        """The input's current path among `values`. Blank if the input no longer exists."""
        path = Pairing(self.rows, values).follow(self.input)
        return path if path and path in values else ""


class Thread(OnInput):
    """A comment thread. It belongs to the calculation, so it persists across revisions."""

    calculation = models.ForeignKey(Calculation, models.CASCADE, related_name="threads")
    resolved_by_name = models.TextField(blank=True)
    resolved_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ("id",)

    def __str__(self) -> str:
        return f"{self.calculation_id}: {self.input}"


class Comment(models.Model):
    thread = models.ForeignKey(Thread, models.CASCADE, related_name="comments")
    text = models.TextField()
    revision_number = models.PositiveIntegerField(null=True, blank=True)  # none on a draft
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    author_name = models.TextField()  # as it was then
    at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ("id",)
        triggers = (pgtrigger.Protect(name="no_update", operation=pgtrigger.Update),)

    def __str__(self) -> str:
        return self.text


class EvidenceManager(models.Manager["Evidence"]):
    def get_queryset(self) -> models.QuerySet["Evidence"]:
        return super().get_queryset().defer("content")


class Evidence(OnInput):
    """An attached file. It is immutable, and cannot be deleted once a revision lists it."""

    calculation = models.ForeignKey(Calculation, models.CASCADE, related_name="evidence")
    name = models.CharField(max_length=255)
    size = models.PositiveIntegerField()
    sha256 = models.CharField(max_length=64)
    content = models.BinaryField()
    attached = models.BooleanField(default=True)  # to the draft; else kept for a revision only

    objects: ClassVar = EvidenceManager()

    class Meta:
        ordering = ("id",)
        triggers = (
            pgtrigger.ReadOnly(name="no_update", exclude=["attached"]),
            pgtrigger.Trigger(
                name="kept_once_submitted",
                when=pgtrigger.Before,
                operation=pgtrigger.Delete,
                func="""
                    IF EXISTS (
                        SELECT FROM projects_revision
                        WHERE calculation_id = OLD.calculation_id
                        AND evidence @> jsonb_build_array(jsonb_build_object('id', OLD.id))
                    ) THEN
                        RAISE EXCEPTION 'Cannot delete evidence that a revision lists';
                    END IF;
                    RETURN OLD;
                """,
            ),
            never_truncated(),
        )

    def __str__(self) -> str:
        return self.name

    def digest(self, values: Values) -> EvidenceDigest:
        return {
            "id": self.pk,
            "input": self.path_among(values),
            "label": self.label,
            "name": self.name,
            "size": self.size,
            "sha256": self.sha256,
        }
