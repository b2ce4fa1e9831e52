"""Browse, search, compare and download the factor tables."""

from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_safe

from methodologies.engine.core.tables import UNVERIFIED, Edition
from methodologies.factors.display import matching_rows, shown_rows
from methodologies.factors.edition_changes import compare
from methodologies.factors.editions import (
    current_editions,
    current_pins,
    load_edition,
    load_editions,
)
from methodologies.factors.files.export import file_rows, workbook
from methodologies.factors.models import FactorEdition
from methodologies.factors.tables import TABLE_GROUPS
from methodologies.searching import search_words
from methodologies.sheets import all_sheets
from methodologies.tabular.writing import download, to_csv

ROWS_A_PAGE = 250
ROWS_A_SEARCH_RESULT = 8


def get_current(table: str) -> FactorEdition:
    return get_object_or_404(current_editions(), table_key=table)


def get_edition(table: str, number: int) -> FactorEdition:
    editions = FactorEdition.objects.defer("rows")
    return get_object_or_404(editions, table_key=get_current(table).table_key, number=number)


@require_safe
def table_list(request: HttpRequest) -> HttpResponse:
    editions = load_editions(current_pins())
    if query := search_words(request):
        results = [
            {
                "edition": edition,
                "count": len(rows),
                "rows": shown_rows(edition.table, rows[:ROWS_A_SEARCH_RESULT]),
            }
            for edition in editions.values()
            if (rows := matching_rows(edition, query))
        ]
        return render(request, "factors/search.html", {"query": query, "results": results})
    groups = [
        (title, [(editions[table.key], _unverified(editions[table.key])) for table in tables])
        for title, tables in TABLE_GROUPS
    ]
    return render(request, "factors/list.html", {"groups": groups})


def _unverified(edition: Edition) -> int:
    return sum(row["checked"] == UNVERIFIED for row in edition.rows)


@require_safe
def edition_rows(request: HttpRequest, table: str, number: int | None = None) -> HttpResponse:
    current = get_current(table)
    stored = current if number is None else get_edition(table, number)
    edition, query = load_edition(stored), search_words(request)
    page = Paginator(matching_rows(edition, query), ROWS_A_PAGE).get_page(request.GET.get("page"))
    context = {
        "table": edition.table,
        "stored": stored,
        "current": current,
        "query": query,
        "page_obj": page,
        "rows": shown_rows(edition.table, page),
        "unverified": _unverified(edition),
        "sheets": [sheet for sheet in all_sheets() if edition.table in sheet.base.tables],
    }
    return render(request, "factors/table.html", context)


@require_safe
def edition_changes(request: HttpRequest, table: str, number: int) -> HttpResponse:
    stored, previous = get_edition(table, number), get_edition(table, number - 1)
    context = {
        "table": stored.table,
        "stored": stored,
        "previous": previous,
        "differences": compare(load_edition(previous), load_edition(stored)),
    }
    return render(request, "factors/changes.html", context)


@require_safe
def edition_file(request: HttpRequest, table: str, number: int, extension: str) -> HttpResponse:
    edition = load_edition(get_edition(table, number))
    if extension == "csv":
        return download(to_csv(file_rows(edition.table, edition.rows)), f"{table}-{number}.csv")
    if extension == "xlsx":
        return download(workbook(edition), f"{table}-{number}.xlsx")
    raise Http404
