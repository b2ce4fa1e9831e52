"""What a closed report would give away, and the report as one reader may see it."""

from collections import defaultdict
from collections.abc import Iterable
from copy import copy
from dataclasses import dataclass
from math import fsum
from typing import NamedTuple

from django.utils import timezone

from projects.accounts.models import User
from projects.models import AuditEntry, Project
from projects.queries.closing.movements import cause_of, unnamed
from projects.queries.timeline import as_read_by, mentioned
from projects.reporting.models import Report
from projects.reporting.snapshots import Cause, Figure, Line, Movement

FEWEST_PROJECTS = 3
"""A sum of fewer confidential projects gives a figure away, at least to the other's members."""

_SHOWN: tuple[Figure, ...] = ("reduction", "project_emissions")
"""The figures of the unnamed line."""


@dataclass(frozen=True)
class Exposure:
    line: bool  # the unnamed line rests on too few projects
    change: bool  # so does its change since a report that all staff can read

    def __bool__(self) -> bool:
        return self.line or self.change


class Reading(NamedTuple):
    report: Report  # for display only: it may be a copy, which no longer fits its fingerprint
    hidden: set[int]  # the projects in it that the reader may not see
    is_masked: bool


def exposure(fiscal_year: int, lines: list[Line]) -> Exposure:
    """Whether staff could work out a confidential project's figures from a report of `lines`.

    Each figure of the unnamed line is judged alone: a project that adds nothing to a figure, as
    one that claims no reduction, does not help to hide the others' part in it.
    """
    confidential = [line for line in lines if line["confidential"]]
    projects = {line["project_id"] for line in confidential}
    published = Report.objects.filter(fiscal_year=fiscal_year, restricted=False)

    def moved_by_few(report: Report) -> bool:
        then = [*report.lines, *report.withheld_lines]
        either = projects | {line["project_id"] for line in then}
        hidden = Project.objects.filter(confidential=True, pk__in=either)
        return _few_differ(then, confidential, set(hidden.values_list("pk", flat=True)))

    return Exposure(
        line=_too_few(len(projects)) or _few_differ([], confidential, projects),
        change=any(map(moved_by_few, published)),
    )


def read_report(user: User, report: Report) -> Reading:
    """Withhold the projects that are hidden from the user, and any report that is."""
    shown = copy(report)
    if not user.can.oversee:
        _skip_restricted(shown)
    named = {each["project_id"] for each in (*shown.lines, *shown.bridge)} - {None}
    confidential = Project.objects.filter(confidential=True, pk__in=named)
    visible = confidential.visible_to(user).values("pk")
    hidden = set(confidential.exclude(pk__in=visible).values_list("pk", flat=True))
    shown.bridge = [_masked(user, movement, hidden) for movement in shown.bridge]
    is_whole = (shown.bridge, shown.restates_id) == (report.bridge, report.restates_id)
    return Reading(shown, hidden, is_masked=bool(hidden) or not is_whole)


def _too_few(projects: int) -> bool:
    return 0 < projects < FEWEST_PROJECTS


def _few_differ(then: list[Line], now: list[Line], projects: set[int]) -> bool:
    """Whether the change in some figure of the unnamed line rests on too few of `projects`."""
    sides = [(_by_project(then, figure), _by_project(now, figure)) for figure in _SHOWN]
    return any(
        _too_few(sum(old.get(pk, 0) != new.get(pk, 0) for pk in projects)) for old, new in sides
    )


def _by_project(lines: Iterable[Line], figure: Figure) -> dict[int, float]:
    figures = defaultdict(list)
    for line in lines:
        figures[line["project_id"]].append(line[figure])
    return {pk: fsum(each) for pk, each in figures.items()}


def _skip_restricted(report: Report) -> None:
    """Start the bridge at the last report that all staff can read, with one unnamed change."""
    earlier, movements = report.restates, report.bridge
    if not (earlier and earlier.restricted):
        return
    while earlier and earlier.restricted:
        movements = earlier.bridge + movements
        earlier = earlier.restates
    bridge = [each for each in movements if each["project_id"]]
    if changes := [each["change"] for each in movements if not each["project_id"]]:
        bridge.append(unnamed(fsum(changes)))
    report.restates, report.bridge = earlier, bridge if earlier else []


def _masked(user: User, movement: Movement, hidden: set[int]) -> Movement:
    if movement["project_id"] in hidden:
        return unnamed(movement["change"])
    causes = [_reworded(user, each, _entry_behind(movement, each)) for each in movement["causes"]]
    return movement | {"causes": causes}


def _entry_behind(movement: Movement, cause: Cause) -> AuditEntry | None:
    """The timeline entry of a cause that mentions another project."""
    entries = AuditEntry.objects.listed().filter(project=movement["project_id"] or 0)
    if "entry_id" in cause:
        return entries.get(pk=cause["entry_id"]) if cause["mentions"] else None
    if not cause["changes"]:
        return None
    # Release 1.1.0 kept no id. The date only breaks a tie, as the time zone may have changed.
    alike = entries.filter(
        changes=cause["changes"], actor_name=cause["by"], comment=cause["reason"]
    )
    by_date = sorted(alike, key=lambda e: timezone.localdate(e.at).isoformat() != cause["on"])
    return next(filter(mentioned, by_date), None)


def _reworded(user: User, cause: Cause, entry: AuditEntry | None) -> Cause:
    """The cause as it was stored, unless that shows a project that is hidden from the user."""
    if entry is None:
        return cause
    shown = set(cause.get("mentions", mentioned(entry)))
    if Project.objects.visible_to(user).filter(pk__in=shown).count() == len(shown):
        return cause
    return cause_of(as_read_by(None, [entry])[0])
