"""What a page adds to a record's summary: peers' ratios, and the effect of newer editions."""

from collections import defaultdict
from dataclasses import dataclass

from methodologies.engine.schema import Record
from methodologies.factors.editions import load_edition, load_editions
from methodologies.factors.models import FactorEdition
from projects.accounts.models import User
from projects.models import Calculation, Revision
from projects.queries.edition_offers import newer_than
from projects.queries.result_delta import ResultDelta, result_delta

MOST_PEERS = 30
"""Only the newest are read, so the cost does not grow with the number of calculations."""


def peer_ratios(user: User, calculation: Calculation, record: Record) -> dict[str, list[float]]:
    """For each of the record's ratios, its values in the calculations that the user may see."""
    wanted = {(each["key"], each["unit"]) for each in record.get("ratios", ())}
    if not wanted:
        return {}
    newest = (
        Calculation.objects.visible_to(user)
        .in_force()
        .filter(methodology_version=calculation.methodology_version_id)
        .exclude(pk=calculation.pk)
        .order_by("-approved_revision_id")
        .values("approved_revision")[:MOST_PEERS]
    )
    found = defaultdict(list)
    for ratios in Revision.objects.filter(pk__in=newest).values_list("record__ratios", flat=True):
        for ratio in ratios or ():
            if (ratio["key"], ratio["unit"]) in wanted:
                found[ratio["key"]].append(ratio["value"])
    return dict(found)


@dataclass(frozen=True)
class EditionMove:
    editions: list[FactorEdition]
    """Those that would each move the figure."""
    together: ResultDelta


def edition_move(source: Calculation | Revision, record: Record) -> EditionMove | None:
    """How newer editions would change the result, or None if they would not.

    Both sides are recalculated, so a correction to the sheet is not attributed to a table.
    """
    newer = newer_than(source.pins, [each["table"] for each in record["editions"]])
    if not newer:
        return None
    pinned = load_editions(source.pins)
    before = result_delta(None, source.draft, pinned).after

    def taking(editions: list[FactorEdition]) -> ResultDelta:
        taken = {stored.table_key: load_edition(stored) for stored in editions}
        return result_delta(before, source.draft, {**pinned, **taken})

    moving = [stored for stored in newer if taking([stored]).moves]
    return EditionMove(moving, taking(moving)) if moving else None
