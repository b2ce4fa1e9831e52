"""The approved calculations that a sheet's page lists."""

from django.http import HttpRequest

from methodologies.engine.sheet import Sheet
from projects.models import Calculation
from projects.web.shared.lookups import current_user

MOST_PRECEDENTS = 8


def sheet_context(request: HttpRequest, sheet: Sheet) -> dict[str, object]:
    """The context of `slots/sheet_precedents.html`. `settings.SHEET_PAGE_CONTEXT` names it."""
    visible = Calculation.objects.visible_to(current_user(request)).on_sheet(sheet.key)
    approved = visible.filter(approved_revision__isnull=False).order_by("-approved_revision_id")
    return {"precedents": list(approved.listed()[:MOST_PRECEDENTS])}
