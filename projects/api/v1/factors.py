"""The factor tables, edition by edition."""

from datetime import datetime
from typing import Any

from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404
from ninja import Router

from methodologies.factors.editions import current_editions, load_edition
from methodologies.factors.models import FactorEdition
from methodologies.factors.tables import TABLES_BY_KEY
from projects.api.v1.errors import or_refusal
from projects.api.v1.schemas import Schema

router = Router(tags=["Factor tables"])


class EditionSummary(Schema):
    table: str
    title: str
    edition: int
    """Editions are numbered from 1; the highest is current."""
    name: str
    publisher: str
    publication: str
    published_at: datetime
    marked_wrong: str | None = None
    """The reason, if an administrator has marked this edition as wrong."""


class Column(Schema):
    name: str
    label: str
    unit: str
    lower: str | None
    """The column that holds the published lower limit."""
    upper: str | None


class EditionDetail(EditionSummary):
    figures: list[Column]
    rows: list[dict[str, str | float | None]]


@router.get("/factor-tables", response=or_refusal(list[EditionSummary]))
def list_factor_tables(request: HttpRequest) -> list[dict[str, Any]]:
    """Lists the current edition of each factor table."""
    return [_summary(stored) for stored in current_editions().select_related("erratum")]


@router.get("/factor-tables/{key}", response=or_refusal(EditionDetail))
def get_factor_table(request: HttpRequest, key: str, edition: int | None = None) -> dict[str, Any]:
    """Returns a table's rows, from the current edition unless one is named."""
    if key not in TABLES_BY_KEY:
        raise Http404
    editions = FactorEdition.objects.filter(number=edition) if edition else current_editions()
    stored = get_object_or_404(editions, table_key=key)
    figures = [{**vars(column), "label": str(column.label)} for column in stored.table.figures]
    return {**_summary(stored), "figures": figures, "rows": load_edition(stored).rows}


def _summary(stored: FactorEdition) -> dict[str, Any]:
    return {
        "table": stored.table_key,
        "title": str(stored.table.title),
        "edition": stored.number,
        "name": stored.name,
        "publisher": str(stored.publisher),
        "publication": str(stored.publication),
        "published_at": stored.published_at,
        "marked_wrong": stored.erratum.reason if hasattr(stored, "erratum") else None,
    }
