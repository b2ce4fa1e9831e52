"""The differences between a closed report and today's figures, with their causes."""

from collections import defaultdict
from math import fsum

from django.utils import timezone
from django.utils.translation import pgettext_lazy

from methodologies.engine.core.text import Label, to_bilingual
from projects.models import AuditEntry, Calculation, Event, Project
from projects.queries.timeline import as_read_by, mentioned
from projects.reporting.models import Report
from projects.reporting.snapshots import Cause, Figure, Line, Movement, MovementKind

KIND_LABELS: dict[MovementKind, Label] = {
    "added": pgettext_lazy("movement", "Added"),
    "removed": pgettext_lazy("movement", "Taken out"),
    "revised": pgettext_lazy("movement", "Revised"),
    "reclassified": pgettext_lazy("movement", "Details changed"),
    "confidential": pgettext_lazy("movement", "Net change"),
}


def movements_since(report: Report, lines: list[Line]) -> list[Movement]:
    """The differences from the report to `lines`, largest first. They sum to the total's."""
    then = {line["calculation_id"]: line for line in (*report.lines, *report.withheld_lines)}
    now = {line["calculation_id"]: line for line in lines}
    moved = {
        pk: line
        for pk, line in sorted((then | now).items())
        if _counted_as(then.get(pk)) != _counted_as(now.get(pk))
    }

    def change(pk: int, figure: Figure = "reduction") -> float:
        before, after = (side[pk].get(figure, 0) if pk in side else 0 for side in (then, now))
        return after - before

    def movement(pk: int, line: Line) -> Movement:
        found = Movement(
            kind=_kind(then.get(pk), now.get(pk)),
            project_id=line["project_id"],
            project=line["project"],
            title=line["title"],
            change=change(pk),
            causes=causes[pk],
        )
        if added := change(pk, "added"):
            found["added"] = added
        if line.get("claims_no_reduction"):
            found["emissions"] = change(pk, "project_emissions")
        return found

    projects = Project.objects.filter(pk__in={line["project_id"] for line in moved.values()})
    hidden = set(projects.filter(confidential=True).values_list("pk", flat=True))
    named = {pk: line for pk, line in moved.items() if line["project_id"] not in hidden}
    causes = _causes(report, named)
    movements = [movement(pk, line) for pk, line in named.items()]
    movements.sort(key=lambda movement: -abs(movement["change"]))
    if hidden:
        movements.append(unnamed(fsum(change(pk) for pk in moved.keys() - named.keys())))
    return movements


def unnamed(change: float) -> Movement:
    return Movement(
        kind="confidential", project_id=None, project="", title="", change=change, causes=[]
    )


def _counted_as(line: Line | None) -> tuple[object, ...] | None:
    """The fields of a line that affect a total. Names are left out."""
    if line is None:
        return None
    facts = (line["country"], line["assistance"], line["jica_share"], line["confidential"])
    return (line["revision_id"], *facts)


def _kind(then: Line | None, now: Line | None) -> MovementKind:
    if then is None:
        return "added"
    if now is None:
        return "removed"
    return "reclassified" if then["revision_id"] == now["revision_id"] else "revised"


def _causes(report: Report, lines: dict[int, Line]) -> dict[int, list[Cause]]:
    """By calculation, the later timeline entries about it, its project or its replacement."""
    entries = defaultdict(list)
    later = AuditEntry.objects.moving_totals().listed().filter(pk__gt=report.last_entry)
    later = later.filter(project__in={line["project_id"] for line in lines.values()})
    for entry in as_read_by(None, later):
        entries[entry.project_id].append(entry)
    adopted = dict(Calculation.objects.filter(pk__in=lines).values_list("pk", "alternative_to"))
    return {
        pk: [
            cause_of(entry)
            for entry in reversed(entries[line["project_id"]])
            if entry.calculation_id in (None, pk)
            or (entry.event == Event.ADOPTED and entry.calculation_id == adopted[pk])
        ]
        for pk, line in lines.items()
    }


def cause_of(entry: AuditEntry) -> Cause:
    """Convert a timeline entry. An approval's reason joins the submission note and comment."""
    note = entry.revision.note if entry.revision and entry.event == Event.APPROVED else ""
    others = Project.objects.filter(pk__in=mentioned(entry), confidential=False).order_by("pk")
    return Cause(
        event=to_bilingual(Event(entry.event).label),
        by=entry.actor_name,
        on=timezone.localdate(entry.at).isoformat() if entry.at else "",
        reason="\n".join(filter(None, (note, entry.comment))),
        changes=entry.changes,
        entry_id=entry.pk,
        mentions=list(others.values_list("pk", flat=True)),
    )
