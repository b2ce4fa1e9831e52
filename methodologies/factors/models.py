"""Published editions of the factor tables."""

import pgtrigger
from django.db import models
from django.urls import reverse

from methodologies.engine.core.tables import Edition, Table
from methodologies.engine.core.text import Label, bilingual_label
from methodologies.factors.tables import TABLES_BY_KEY


class Credited(models.Model):
    """Abstract base: a table's rows, with the edition name and publisher used in citations."""

    table_key = models.CharField(max_length=60)
    name = models.CharField(max_length=60)
    publisher_en = models.CharField(max_length=200)
    publisher_ja = models.CharField(max_length=200, blank=True)
    publication_en = models.CharField(max_length=400)
    publication_ja = models.CharField(max_length=400, blank=True)
    rows = models.JSONField()

    class Meta:
        abstract = True

    @property
    def table(self) -> Table:
        return TABLES_BY_KEY[self.table_key]

    @property
    def publisher(self) -> Label:
        return bilingual_label(self.publisher_en, self.publisher_ja)

    @property
    def publication(self) -> Label:
        return bilingual_label(self.publication_en, self.publication_ja)

    def as_edition(self) -> Edition:
        return Edition(self.table, self.name, self.publisher, self.publication, tuple(self.rows))


class FactorEdition(Credited):
    """One edition of one table. Of a table's editions, the highest number is the current one."""

    # Derived from the content, so an id means the same rows in every database, and a process
    # may remember them across a restore.
    id = models.BigIntegerField(primary_key=True)
    number = models.PositiveIntegerField()
    fingerprint = models.CharField(max_length=64)
    shipped = models.BooleanField()
    published_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        constraints = (
            models.UniqueConstraint(fields=("table_key", "number"), name="edition_number_unique"),
            models.UniqueConstraint(fields=("table_key", "name"), name="edition_name_unique"),
        )
        triggers = (
            pgtrigger.Protect(name="never_changes", operation=pgtrigger.Update | pgtrigger.Delete),
            pgtrigger.Trigger(
                name="never_truncated",
                when=pgtrigger.Before,
                operation=pgtrigger.Truncate,
                level=pgtrigger.Statement,
                func="RAISE EXCEPTION 'Published editions are kept for good';",
            ),
        )

    def __str__(self) -> str:
        return f"{self.table_key}: {self.name}"

    def get_absolute_url(self) -> str:
        return reverse("factors:edition", args=[self.table_key, self.number])
