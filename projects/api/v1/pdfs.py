"""Routes that return a calculation's PDF, in the language of `lang` or `Accept-Language`."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.utils.translation import get_language
from ninja import Router

from projects.accounts.models import Language
from projects.api.v1.errors import or_refusal
from projects.web.documents.responses import draft_response, revision_response
from projects.web.shared import lookups
from projects.web.shared.lookups import current_user

router = Router(tags=["PDFs"])

_PDF: dict[str, Any] = {"responses": {200: {"content": {"application/pdf": {}}}}}


@router.get("/calculations/{int:pk}/pdf", response=or_refusal(None), openapi_extra=_PDF)
def get_draft_pdf(request: HttpRequest, pk: int, lang: Language | None = None) -> HttpResponse:
    """The draft as it stands, marked as not approved. For the approved one, ask its revision."""
    return draft_response(
        request, lookups.get_calculation(current_user(request), pk), lang or get_language()
    )


@router.get("/revisions/{int:pk}/pdf", response=or_refusal(None), openapi_extra=_PDF)
def get_revision_pdf(
    request: HttpRequest, pk: int, lang: Language | None = None, marked: bool = False
) -> HttpResponse:
    """Returns a revision's PDF. An approved revision's is the same bytes every time.

    With `marked`, a revoked or superseded revision comes as a copy that says so on every page.
    """
    revision = lookups.get_revision(current_user(request), pk)
    return revision_response(request, revision, lang or get_language(), marked=marked)
