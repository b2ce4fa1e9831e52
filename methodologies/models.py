"""Methodologies and their versions as rows, for calculations to refer to and lists to filter by.

The sheets' declarations are the authority; these rows follow them.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from django.db import models, transaction

from methodologies.engine.core.text import Label, bilingual_label, to_bilingual

if TYPE_CHECKING:
    from methodologies.engine.sheet import Sheet


class Methodology(models.Model):
    key = models.SlugField(max_length=60, unique=True)
    subsector = models.CharField(max_length=30)
    sector = models.CharField(max_length=30, db_index=True)

    class Meta:
        verbose_name_plural = "methodologies"

    def __str__(self) -> str:
        return self.key


class VersionManager(models.Manager["MethodologyVersion"]):
    def for_sheet(self, sheet: Sheet) -> MethodologyVersion:
        """The row of a sheet, made now if it has none."""
        rows = self.select_related("methodology")
        found = rows.filter(methodology__key=sheet.key, version=sheet.version).first()
        return found or self.register(sheet)

    @transaction.atomic
    def register(self, sheet: Sheet) -> MethodologyVersion:
        """Make a sheet's rows agree with its declaration."""
        methodology, _ = Methodology.objects.update_or_create(
            key=sheet.key, defaults={"subsector": sheet.subsector, "sector": sheet.sector.key}
        )
        title = to_bilingual(sheet.title)
        version, _ = self.update_or_create(
            methodology=methodology,
            version=sheet.version,
            defaults={"standing": sheet.standing, "title_en": title["en"], "title_ja": title["ja"]},
        )
        return version


class MethodologyVersion(models.Model):
    """One sheet."""

    methodology = models.ForeignKey(Methodology, models.PROTECT, related_name="versions")
    version = models.CharField(max_length=20)
    standing = models.CharField(max_length=20)
    title_en = models.CharField(max_length=200)
    title_ja = models.CharField(max_length=200)

    objects = VersionManager()

    class Meta:
        constraints = (
            models.UniqueConstraint(
                fields=("methodology", "version"), name="methodology_version_unique"
            ),
        )

    def __str__(self) -> str:
        return f"{self.methodology.key} {self.version}"

    @property
    def title(self) -> Label:
        return bilingual_label(self.title_en, self.title_ja)

    @property
    def sheet(self) -> Sheet:
        from methodologies.sheets import find_sheet

        return find_sheet(self.methodology.key, self.version)
