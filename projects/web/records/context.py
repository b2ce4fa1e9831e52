"""Template context that the calculation, check and revision pages share."""

from methodologies.engine.schema import Record
from projects.accounts.models import User
from projects.models import Calculation, Revision, RevisionStatus, State
from projects.models.snapshots import inputs_digest
from projects.queries.details import changed_since
from projects.queries.duplicates import duplicates_of
from projects.queries.summary import edition_move, peer_ratios


def summary_context(
    user: User, source: Calculation | Revision, record: Record | None
) -> dict[str, object]:
    """Context for the summary of `source`. `record` is None for a draft with no result."""
    if record is None:
        return {}
    calculation = source.calculation if isinstance(source, Revision) else source
    return {
        "peers": peer_ratios(user, calculation, record),
        "edition_move": edition_move(source, record),
    }


def counting_context(
    user: User, source: Calculation | Revision, record: Record | None
) -> dict[str, object]:
    """Context for `counting.html`: likely duplicates, and project changes since submission."""
    changes = []
    if isinstance(source, Revision):
        calculation, is_pending = source.calculation, source.status == RevisionStatus.SUBMITTED
        if is_pending or source.status == RevisionStatus.APPROVED:
            changes = changed_since(source)
    else:
        calculation, is_pending = source, source.state != State.APPROVED
    project, duplicates = calculation.project, []
    will_count = is_pending and not project.cancelled and not calculation.exclusion
    if will_count:
        digest = inputs_digest(record) if record else ""
        duplicates = duplicates_of(project, user, (calculation, digest))
    return {"will_count": will_count, "duplicates": duplicates, "project_changes": changes}
