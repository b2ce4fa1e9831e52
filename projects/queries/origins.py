"""Traces an uploaded file to the calculations that it came from."""

from django.core import signing

from methodologies.calculation import calculate
from methodologies.engine.outcome import Outcome
from methodologies.engine.recording.documents import clean_document
from methodologies.factors.editions import load_editions
from projects.accounts.models import User
from projects.models import Calculation

MOST_COMPARED = 30
_SALT = "workbook-origin"


def origin_mark(calculation: Calculation) -> str:
    """Names a calculation in its workbook. Signed, so another installation's matches nothing."""
    return signing.Signer(salt=_SALT).sign(str(calculation.pk))


def marked_origin(mark: str) -> Calculation | None:
    try:
        pk = signing.Signer(salt=_SALT).unsign(mark)
    except signing.BadSignature:
        return None
    return Calculation.objects.filter(pk=int(pk)).first()


def with_same_inputs(user: User, outcome: Outcome) -> list[Calculation]:
    """For a file with no mark: the newest visible drafts that have its figures and references."""
    if outcome.sheet is None or outcome.result is None:
        return []
    inputs = clean_document(outcome)["inputs"]
    on_sheet = Calculation.objects.visible_to(user).filter(
        methodology_version__methodology__key=outcome.sheet.key,
        methodology_version__version=outcome.sheet.version,
    )
    return [
        each
        for each in on_sheet.select_related("project").order_by("-updated_at")[:MOST_COMPARED]
        if clean_document(calculate(each.draft, load_editions(each.pins)))["inputs"] == inputs
    ]
