"""The context that a page adds to the summary of a record."""

from methodologies.engine.schema import Record
from projects.accounts.models import User
from projects.models import Calculation, Revision
from projects.queries.edition_moves import edition_move
from projects.queries.peers import peer_ratios


def summary_context(
    user: User, source: Calculation | Revision, record: Record | None
) -> dict[str, object]:
    """`record` is that of `source`, a draft or a revision; None for a draft with no result."""
    if record is None:
        return {}
    calculation = source.calculation if isinstance(source, Revision) else source
    return {
        "peers": peer_ratios(user, calculation, record),
        "edition_move": edition_move(source, record),
    }
