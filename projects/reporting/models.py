"""The figures that the portfolio adds up, and closed reports. All are append-only."""

from django.contrib.postgres.fields import ArrayField
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from projects.accounts.models import Language, User
from projects.models import Revision
from projects.models.fingerprints import fingerprint_of
from projects.models.triggers import append_only


class RevisionFigures(models.Model):
    """A revision's figures, copied from its record so that totals need not load records."""

    revision = models.OneToOneField(
        Revision, models.PROTECT, primary_key=True, related_name="figures"
    )
    project_emissions = models.FloatField()  # t CO2e/yr; 0 where it removes more than it emits
    claims_no_reduction = models.BooleanField(default=False, db_default=False)
    added = models.FloatField(default=0, db_default=0)  # t CO2e/yr, from other emissions
    first_year = models.PositiveSmallIntegerField(null=True, blank=True)
    years = models.PositiveSmallIntegerField()
    # Each year's reduction: one figure if all years are alike, and none without a first year.
    reductions = ArrayField(models.FloatField(), blank=True)

    class Meta:
        verbose_name_plural = "revision figures"
        triggers = append_only()

    def __str__(self) -> str:
        return str(self.revision_id)

    @classmethod
    def of(cls, revision: Revision) -> "RevisionFigures":
        first_year = revision.record.get("first_year")
        by_year = revision.record["result"]["by_year"] if first_year else []
        reductions = [year["reduction"] for year in by_year]
        return cls(
            revision=revision,
            project_emissions=max(revision.project_emissions, 0),
            claims_no_reduction=revision.claims_no_reduction,
            added=revision.record["result"].get("added", 0),
            first_year=first_year,
            years=revision.years,
            reductions=reductions[:1] if len(set(reductions)) == 1 else reductions,
        )


REPORT_LISTS = ("lines", "withheld_lines", "bridge")


class Report(models.Model):
    """A closed fiscal year. It is one row, so that no line can be added to it or taken away.

    The shapes of the JSON fields are in `projects.reporting.snapshots`.
    """

    fiscal_year = models.PositiveSmallIntegerField()
    number = models.PositiveSmallIntegerField()  # 1, and one more for each restatement
    restates = models.OneToOneField(
        "self", models.PROTECT, null=True, blank=True, related_name="restatement"
    )
    note = models.TextField(blank=True)
    closed_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    closed_by_name = models.TextField()  # as it was then
    closed_at = models.DateTimeField(default=timezone.now)
    # Kept to those who oversee, as its unnamed line would give a project's figures away.
    restricted = models.BooleanField(default=False, db_default=False)
    last_entry = models.BigIntegerField()  # timeline entries with a greater id came afterwards

    reduction = models.FloatField()  # the headline, for lists
    totals = models.JSONField()  # by language: the portfolio's `Totals`, and the confidential line
    rules = models.JSONField()  # of Bilingual
    noted = models.JSONField(blank=True)  # of Noted
    lines = models.JSONField(blank=True)  # of Line, the largest first
    # The confidential components. They are never shown: they only tell what has changed since.
    withheld_lines = models.JSONField(blank=True)
    bridge = models.JSONField(blank=True)  # of Movement, from the report that this one restates
    fingerprint = models.CharField(max_length=64)

    class Meta:
        constraints = (
            models.UniqueConstraint(name="report_number", fields=["fiscal_year", "number"]),
        )
        triggers = append_only()

    def __str__(self) -> str:
        values = {"year": self.fiscal_year, "number": self.number - 1}
        if self.number > 1:
            return _("Fiscal year %(year)s, restatement %(number)s") % values
        return _("Fiscal year %(year)s") % values

    def get_absolute_url(self) -> str:
        return reverse("reports:detail", args=[self.pk])

    def compute_fingerprint(self) -> str:
        """SHA-256 of all that was closed. Stored fingerprints rely on this exact recipe."""
        fields = ("fiscal_year", "number", "note", "closed_by_name", "reduction", "totals")
        content = {name: getattr(self, name) for name in (*fields, "rules", "noted", *REPORT_LISTS)}
        content["closed_at"] = int(self.closed_at.timestamp())
        content["restates"] = self.restates.fingerprint if self.restates else None
        return fingerprint_of(content)


class FileKind(models.TextChoices):
    PDF = "pdf", "PDF"
    XLSX = "xlsx", "xlsx"


class ReportFile(models.Model):
    """A report's PDF or workbook, kept so that every download is the same bytes."""

    report = models.ForeignKey(Report, models.PROTECT, related_name="files")
    kind = models.CharField(max_length=4, choices=FileKind)
    language = models.CharField(max_length=2, choices=Language)
    content = models.BinaryField()
    sha256 = models.CharField(max_length=64)
    stored_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = (
            models.UniqueConstraint(name="one_report_file", fields=["report", "kind", "language"]),
        )
        triggers = append_only()

    def __str__(self) -> str:
        return f"{self.report_id}.{self.kind} ({self.language})"
