"""Calculates stored drafts."""

from collections.abc import Iterable

from methodologies.calculation import calculate
from methodologies.engine.outcome import Outcome
from methodologies.factors.editions import load_editions
from projects.models import Calculation
from projects.queries.plans import left_unmeasured
from projects.states import OPEN

MOST_DRAFTS = 12
"""How many drafts a list calculates, so that its cost does not grow with the project."""


def calculate_draft(calculation: Calculation) -> Outcome:
    """Calculate the draft with its pinned table editions."""
    outcome = calculate(calculation.draft, load_editions(calculation.pins))
    outcome.warnings += left_unmeasured(calculation, outcome)
    return outcome


def draft_outcomes(calculations: Iterable[Calculation]) -> dict[int, Outcome]:
    """By id, the outcomes of the most recently changed drafts among `calculations`."""
    drafts = Calculation.objects.filter(pk__in=[c.pk for c in calculations if c.state in OPEN])
    latest = drafts.order_by("-updated_at", "-pk").values_list("pk", "draft", "pins")[:MOST_DRAFTS]
    return {pk: calculate(draft, load_editions(pins)) for pk, draft, pins in latest}
