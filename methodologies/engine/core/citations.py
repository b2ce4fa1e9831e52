"""The `citations` of a figure or of the study's result, as a calculation file holds them.

They change no result. `methodologies.studies.checking` holds them against the documents.
"""

from __future__ import annotations

import json
import re
from typing import Any

from django.utils.translation import gettext_lazy as _

from methodologies.engine.core.limits import MAX_CITATION_EXTRAS, MAX_CITATIONS, MAX_QUOTE
from methodologies.engine.core.text import InputError, Label, join_labels, lazy_format

CITATIONS = "citations"
CITATIONS_LABEL = _("Passages cited")
_SHA256 = "[0-9a-fA-F]{64}"
_KEYS: dict[str, Any] = {
    "document": {"type": "string", "pattern": f"^{_SHA256}$"},
    "page": {"type": "integer", "minimum": 1},
    "quote": {"type": "string", "maxLength": MAX_QUOTE},
}
CITATIONS_SCHEMA: dict[str, Any] = {
    "type": "array",
    "maxItems": MAX_CITATIONS,
    "items": {"type": "object", "required": ["document", "page"], "properties": _KEYS},
}
_PAGES_SHOWN = 4


def read_citations(written: object) -> list[dict[str, Any]]:
    """Validate a list of citations, and return it unchanged. Raises InputError."""
    if not isinstance(written, list):
        raise InputError(_("Give the citations as a list."))
    if len(written) > MAX_CITATIONS:
        message = _("There are %(count)s citations; a figure can have at most %(limit)s.")
        raise InputError(lazy_format(message, count=len(written), limit=MAX_CITATIONS))
    for number, citation in enumerate(written, 1):
        if fault := _fault(citation):
            message = _("Citation %(number)s: %(detail)s")
            raise InputError(lazy_format(message, number=number, detail=fault))
    return written


def _fault(citation: object) -> Label:
    if not isinstance(citation, dict):
        return _("Give an object with “document”, “page” and “quote”.")
    document, page, quote = map(citation.get, _KEYS)
    if not (isinstance(document, str) and re.fullmatch(_SHA256, document)):
        return _("Give “document” as the PDF’s SHA-256: 64 hexadecimal digits.")
    if isinstance(page, str) and re.fullmatch(r"\d{1,9}", page.strip()):
        page = int(page)
    if type(page) not in (int, float) or not (page and page >= 1 and page % 1 == 0):
        return _("Give “page” as a whole number, counting the file’s pages from 1.")
    if quote is not None and not (isinstance(quote, str) and len(quote) <= MAX_QUOTE):
        message = _("Give “quote” as text of at most %(limit)s characters.")
        return lazy_format(message, limit=MAX_QUOTE)
    extras = {key: part for key, part in citation.items() if key not in _KEYS}
    if len(json.dumps(extras, ensure_ascii=False)) > MAX_CITATION_EXTRAS:
        message = _("Its other keys take more than %(limit)s characters. Shorten them.")
        return lazy_format(message, limit=MAX_CITATION_EXTRAS)
    return ""


def cited_pages(written: object) -> Label:
    """A short label such as "cites p. 12, 51". A draft's citations may be invalid."""
    try:
        pages = sorted({int(each["page"]) for each in read_citations(written)})
    except InputError:
        return CITATIONS_LABEL
    shown = [*map(str, pages[:_PAGES_SHOWN]), *["…"] * (len(pages) > _PAGES_SHOWN)]
    return lazy_format(_("cites p. %(pages)s"), pages=join_labels(shown))


def without_citations(part: Any) -> Any:
    """A copy of a calculation file, or of a part of one, with no citation in it."""
    if isinstance(part, dict):
        return {key: without_citations(each) for key, each in part.items() if key != CITATIONS}
    return [without_citations(each) for each in part] if isinstance(part, list) else part
