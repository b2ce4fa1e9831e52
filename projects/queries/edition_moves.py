"""Whether editions published since would move a draft's or a revision's figure. Saves nothing."""

from dataclasses import dataclass

from methodologies.engine.schema import Record
from methodologies.factors.editions import load_edition, load_editions
from methodologies.factors.models import FactorEdition
from projects.models import Calculation, Revision
from projects.queries.edition_offers import newer_than
from projects.queries.result_delta import ResultDelta, result_delta


@dataclass(frozen=True)
class EditionMove:
    editions: list[FactorEdition]
    """Those that would each move the figure."""
    together: ResultDelta


def edition_move(source: Calculation | Revision, record: Record) -> EditionMove | None:
    """Both figures are calculated today, so a sheet corrected since is not blamed on a table."""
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
