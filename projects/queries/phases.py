"""Links between phases, and requests for them, as one user may see them."""

from dataclasses import dataclass
from typing import NamedTuple

from django.db.models import Exists, OuterRef, Q, QuerySet

from projects.accounts.models import User
from projects.models import Project, Stage
from projects.permissions import may_accept_phase, may_unlink_phase
from projects.queries.totals import Total, total_of


@dataclass(frozen=True)
class Link:
    """A link or a request, seen from one of its two projects."""

    project: Project
    other_id: int
    other: Project | None  # None if it is hidden from the user
    other_is_later: bool
    is_request: bool
    lacks_consent: bool
    may_accept: bool
    may_unlink: bool


class Phase(NamedTuple):
    project: Project | None  # None if it is hidden from the user
    is_later: bool
    totals: list[Total | None]  # of the approved components, for each Stage


def links_of(user: User, project: Project) -> list[Link]:
    """The project's link to an earlier phase, then those from later ones."""
    named = project.replaces or project.asks_to_replace
    pairs = [(project, named)] if named else []
    later_ones = Project.objects.filter(Q(replaces=project) | Q(asks_to_replace=project))
    pairs += [(later, project) for later in later_ones.order_by("pk")]
    return [_link(user, project, later, earlier) for later, earlier in pairs]


def phase_requests(user: User) -> list[Link]:
    """The requests that wait for this user's consent, each seen from the earlier phase."""
    if not user.can.write:
        return []
    own = Project.objects.visible_to(user) if user.can.decide_phases else user.projects.all()
    asking = Project.objects.filter(asks_to_replace__in=own, cancelled=False).order_by("pk")
    return [
        _link(user, earlier, later, earlier)
        for later in asking.select_related("asks_to_replace")
        if (earlier := later.asks_to_replace)
    ]


def phases_compared(user: User, later_id: int, earlier_id: int) -> list[Phase]:
    """The figures on each side of a link, and of any phase before them that still counts."""
    later, earlier = (Project.objects.get(pk=pk) for pk in (later_id, earlier_id))
    before = [
        each
        for each in earlier.earlier_phases()
        if each != later
        and _is_visible(user, each)
        and any(each.calculations.counted(stage).exists() for stage in Stage)
    ]
    return [
        Phase(each, each == later, [_approved(each, stage) for stage in Stage])
        if _is_visible(user, each)
        else Phase(None, each == later, [])
        for each in (*reversed(before), earlier, later)
    ]


def irregular_links() -> QuerySet[Project]:
    """The later phases that wait for consent, never had it, or share their earlier phase."""
    rivals = Project.objects.filter(replaces=OuterRef("replaces")).exclude(pk=OuterRef("pk"))
    return (
        Project.objects.annotate(has_rival=Exists(rivals))
        .filter(Q(has_rival=True) | Q(lacks_consent=True) | Q(asks_to_replace__isnull=False))
        .filter(cancelled=False)
        .select_related("replaces", "asks_to_replace")
        .order_by("pk")
    )


def _link(user: User, project: Project, later: Project, earlier: Project) -> Link:
    other = earlier if project == later else later
    is_request = later.replaces_id is None
    is_open = other == later and (is_request or later.lacks_consent)
    return Link(
        project=project,
        other_id=other.pk,
        other=other if _is_visible(user, other) else None,
        other_is_later=other == later,
        is_request=is_request,
        lacks_consent=later.lacks_consent,
        may_accept=is_open and bool(may_accept_phase(user, project)),
        may_unlink=bool(may_unlink_phase(user, project)),
    )


def _is_visible(user: User, project: Project) -> bool:
    return not project.confidential or Project.objects.visible_to(user).contains(project)


def _approved(project: Project, stage: Stage) -> Total | None:
    components = list(project.calculations.in_force().filter(stage=stage).defer("draft"))
    return total_of(stage, components) if components else None
