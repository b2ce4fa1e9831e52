"""Uploaded editions of the factor tables, those marked as wrong, and the rows that are cited."""

import pgtrigger
from django.db import models
from django.urls import reverse

from methodologies.factors.models import Credited, FactorEdition
from projects.accounts.models import User
from projects.models import Revision
from projects.models.triggers import append_only


class Proposal(Credited):
    """An uploaded edition. Once published, it records who published it and why."""

    based_on = models.ForeignKey(FactorEdition, models.PROTECT, related_name="+")
    reason = models.TextField()
    file_name = models.CharField(max_length=255, blank=True)  # blank for a shipped edition
    file_sha256 = models.CharField(max_length=64, blank=True)
    notes = models.JSONField(default=list)  # what the file's reader guessed or passed over
    proposed_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    proposed_at = models.DateTimeField(auto_now_add=True)

    edition = models.OneToOneField(
        FactorEdition, models.PROTECT, null=True, blank=True, related_name="proposal"
    )
    published_by = models.ForeignKey(User, models.PROTECT, null=True, blank=True, related_name="+")
    published_by_name = models.TextField(blank=True)  # as it was then

    class Meta:
        triggers = (
            pgtrigger.Protect(
                name="kept_once_published",
                operation=pgtrigger.Update | pgtrigger.Delete,
                condition=pgtrigger.Q(old__edition__isnull=False),
            ),
            pgtrigger.Trigger(
                name="never_truncated",
                when=pgtrigger.Before,
                operation=pgtrigger.Truncate,
                level=pgtrigger.Statement,
                func="RAISE EXCEPTION 'The account of who published an edition is kept for good';",
            ),
        )

    def __str__(self) -> str:
        return f"{self.table_key}: {self.name}"

    def get_absolute_url(self) -> str:
        return reverse("editions:preview", args=[self.pk])

    @property
    def keeps_credit(self) -> bool:
        """Whether the publisher and publication are unchanged in either language."""
        return any(
            all(getattr(self, name) == getattr(self.based_on, name) for name in names)
            for names in (("publisher_en", "publication_en"), ("publisher_ja", "publication_ja"))
        )


class Erratum(models.Model):
    """Marks a published edition as wrong, without changing the edition."""

    edition = models.OneToOneField(FactorEdition, models.PROTECT, related_name="erratum")
    reason = models.TextField()
    marked_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    marked_by_name = models.TextField()  # as it was then
    marked_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        verbose_name_plural = "errata"
        triggers = append_only()

    def __str__(self) -> str:
        return str(self.edition)


class CitedRow(models.Model):
    """An index of the citations in frozen records, which are too large to search one by one."""

    revision = models.ForeignKey(Revision, models.PROTECT, related_name="cited_rows")
    table_key = models.TextField()
    edition_name = models.TextField()
    row_key = models.TextField()

    class Meta:
        indexes = (
            models.Index(
                name="cited_row", fields=["table_key", "edition_name", "row_key", "revision"]
            ),
        )

    def __str__(self) -> str:
        return f"{self.table_key}/{self.row_key} ({self.edition_name})"
