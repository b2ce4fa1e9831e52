"""Calculates a stored draft."""

from methodologies.calculation import calculate
from methodologies.engine.outcome import Outcome
from methodologies.factors.editions import load_editions
from projects.models import Calculation
from projects.queries.plans import left_unmeasured


def calculate_draft(calculation: Calculation) -> Outcome:
    """Calculate the draft with its pinned table editions."""
    outcome = calculate(calculation.draft, load_editions(calculation.pins))
    outcome.warnings += left_unmeasured(calculation, outcome)
    return outcome
