"""The newer editions that a draft could move to, and their effect on its result."""

from dataclasses import dataclass

from methodologies.factors.editions import (
    Pins,
    current_editions,
    load_edition,
    load_editions,
)
from methodologies.factors.models import FactorEdition
from projects.accounts.models import User
from projects.models import Calculation
from projects.permissions import may
from projects.queries.drafts import calculate_draft
from projects.queries.result_delta import ResultDelta, result_delta
from projects.states import OPEN, Action


def newer_editions(calculation: Calculation) -> list[FactorEdition]:
    """The current editions of the sheet's tables, where the draft has older ones."""
    tables = calculation.sheet.in_use(calculation.draft).tables
    return newer_than(calculation.pins, [table.key for table in tables])


def newer_than(pins: Pins, table_keys: list[str]) -> list[FactorEdition]:
    """The current editions that are not the pinned ones, but none that is marked as wrong."""
    current = current_editions().filter(table_key__in=table_keys).select_related("erratum")
    sound = (stored for stored in current if not hasattr(stored, "erratum"))
    return [stored for stored in sound if not _in_use(stored, pins)]


def editions_on_offer(user: User, calculation: Calculation) -> list[FactorEdition]:
    """The newer editions, if this user may move the draft to them."""
    newer = newer_editions(calculation) if calculation.state in OPEN else []
    return newer if newer and may(user, Action.EDIT, calculation) else []


def _in_use(stored: FactorEdition, pins: Pins) -> bool:
    """The edition that the draft uses: the pinned one, or the shipped one if it has no pin."""
    return stored.pk == pins[stored.table_key] if stored.table_key in pins else stored.shipped


def token(editions: list[FactorEdition]) -> str:
    return " ".join(str(stored.pk) for stored in editions)


@dataclass(frozen=True)
class Offer:
    edition: FactorEdition
    in_use: str
    alone: ResultDelta


def preview(
    calculation: Calculation, newer: list[FactorEdition]
) -> tuple[list[Offer], ResultDelta]:
    """The change in the result for each newer edition alone, and for all together."""
    pinned = load_editions(calculation.pins)
    before = calculate_draft(calculation).headline

    def taking(editions: list[FactorEdition]) -> ResultDelta:
        taken = {stored.table_key: load_edition(stored) for stored in editions}
        return result_delta(before, calculation.draft, {**pinned, **taken})

    offers = [Offer(stored, pinned[stored.table_key].name, taking([stored])) for stored in newer]
    return offers, taking(newer)
