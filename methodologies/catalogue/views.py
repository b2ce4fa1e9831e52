from django.conf import settings
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.module_loading import import_string
from django.views.decorators.http import require_safe

from methodologies.catalogue.explanation import Explanation
from methodologies.catalogue.listing import (
    GENERAL,
    CatalogueEntry,
    by_sector,
    entries,
    older_editions,
    schemes,
)
from methodologies.catalogue.search import search
from methodologies.engine.sheet import Sheet
from methodologies.factors.editions import current_pins, load_editions
from methodologies.searching import search_words
from methodologies.sheets import find_sheet


def get_sheet(key: str, version: str | None = None) -> Sheet:
    try:
        return find_sheet(key, version)
    except LookupError:
        raise Http404 from None


def listing_context(request: HttpRequest) -> dict[str, object]:
    """The template context for `catalogue/sheets.html`."""
    if query := search_words(request):
        general = entries([find_sheet(GENERAL)])
        return {"query": query, "found": entries(search(query)), "general": general}
    return {"query": "", "groups": by_sector(), "older": older_editions(), "schemes": schemes()}


@require_safe
def sheet_list(request: HttpRequest) -> HttpResponse:
    return render(request, "catalogue/list.html", listing_context(request))


@require_safe
def sheet_page(request: HttpRequest, key: str, version: str | None = None) -> HttpResponse:
    sheet = get_sheet(key, version)
    explanation = Explanation(sheet.base, load_editions(current_pins()))
    context = {
        "sheet": sheet,
        "entry": CatalogueEntry(sheet),
        "conditions": explanation.conditions(),
        "equations": explanation.equations(),
        "data": explanation.data(),
        **import_string(settings.SHEET_PAGE_CONTEXT)(request, sheet),
    }
    return render(request, "catalogue/sheet.html", context)
