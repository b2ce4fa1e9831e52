"""The ratios of other approved calculations on the same sheet."""

from collections import defaultdict

from methodologies.engine.schema import Record
from projects.accounts.models import User
from projects.models import Calculation, Revision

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
