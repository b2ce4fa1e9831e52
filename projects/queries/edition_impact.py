"""Which approved results would change if recalculated with another edition. Nothing is saved."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from django.core.paginator import Page, Paginator
from django.db.models import Q, QuerySet

from methodologies.engine.core.tables import Edition
from methodologies.engine.schema import Record
from methodologies.factors.edition_changes import differing_keys
from methodologies.factors.editions import load_edition, load_editions
from methodologies.factors.models import FactorEdition
from projects.accounts.models import User
from projects.editions.models import CitedRow
from projects.models import Calculation, Project, Revision
from projects.queries.result_delta import ResultDelta, result_delta

PAGE_SIZE = 50
"""The database finds every candidate; only one page of them is recalculated."""


@dataclass(frozen=True)
class Affected:
    revision: Revision
    result_delta: ResultDelta


@dataclass(frozen=True)
class Impact:
    page: Page[Any]  # of those that cite a changed row, the largest approved reduction first
    affected: list[Affected]  # each of the page, the largest change first
    words: str


def impact(user: User, edition: Edition, *, words: str = "", page: str | None = None) -> Impact:
    """Recalculate with `edition` the approved results that are visible and match `words`."""
    citing = Calculation.objects.visible_to(user).filter(approved_revision__in=_citing(edition))
    if words:
        citing = citing.filter(project__in=Project.objects.matching(words))
    ranked = citing.order_by("-approved_reduction", "pk").values_list(
        "approved_revision", flat=True
    )
    shown = Paginator(ranked, PAGE_SIZE).get_page(page)
    revisions = (
        Revision.objects.filter(pk__in=list(shown))
        .select_related("calculation__project", "calculation__methodology_version")
        .defer("record", "calculation__draft")
        .order_by("-reduction", "pk")
    )
    recalculated = (Affected(revision, _recalculate(revision, edition)) for revision in revisions)
    return Impact(shown, sorted(recalculated, key=lambda each: -each.result_delta.size), words)


def _citing(edition: Edition) -> QuerySet[CitedRow, Any]:
    """The revisions that cite a row which is different in this edition."""
    key, changed = edition.table.key, Q(pk__in=[])
    for stored in FactorEdition.objects.filter(table_key=key).defer("rows"):
        rows = differing_keys(load_edition(stored), edition)
        changed |= Q(edition_name=stored.name, row_key__in=rows)
    return CitedRow.objects.filter(changed, table_key=key).values("revision")


def _recalculate(revision: Revision, edition: Edition) -> ResultDelta:
    editions = {**load_editions(revision.pins), edition.table.key: edition}
    return result_delta(revision.headline, revision.draft, editions)


def cited_rows(record: Record) -> set[tuple[str, str, str]]:
    """The table, edition and row of each published figure that the record cites."""
    citations = [citation for entry in record["inputs"] for citation in entry["citations"]]
    citations += [citation for step in record["steps"] for citation in step["citations"]]
    return {(each["table"], each["edition"], each["row"]) for each in citations if "row" in each}
