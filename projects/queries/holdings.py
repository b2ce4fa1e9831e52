"""A user's project memberships and review assignments, for handing them over."""

from collections import Counter
from dataclasses import dataclass
from typing import NamedTuple

from django.db.models import Exists, OuterRef, Q, QuerySet

from projects.accounts.models import User
from projects.accounts.roles import who_can
from projects.models import Calculation, Project, State


class Seat(NamedTuple):
    """One membership or review assignment."""

    project: Project
    is_review: bool
    is_last: bool  # nobody else who can act holds the same kind of place
    is_hidden: bool  # from the administrator who is looking
    waiting: int  # calculations that await review

    @property
    def is_movable(self) -> bool:
        """Whether it may be handed over. In a hidden project, only the last holder's may."""
        return self.is_last or not self.is_hidden

    @property
    def would_strand(self) -> bool:
        """Whether losing it leaves nobody to act. Any reviewer can review an open project."""
        return self.is_last and (self.project.confidential or not self.is_review)


@dataclass(frozen=True)
class Holdings:
    seats: list[Seat]

    @property
    def movable(self) -> list[Seat]:
        return [seat for seat in self.seats if seat.is_movable]

    @property
    def stranded(self) -> list[Seat]:
        return [seat for seat in self.seats if seat.would_strand]


def holdings_of(person: User, viewer: User) -> Holdings:
    return Holdings(
        [*_seats(person, viewer, is_review=False), *_seats(person, viewer, is_review=True)]
    )


def _seats(person: User, viewer: User, *, is_review: bool) -> list[Seat]:
    held = (person.assigned_projects if is_review else person.projects).all()
    others = User.objects.filter(who_can("review" if is_review else "write")).exclude(pk=person.pk)
    by_others = Q(reviewers__in=others) if is_review else Q(members__in=others)
    shared = set(Project.objects.filter(by_others, pk__in=held))
    visible = set(Project.objects.visible_to(viewer).filter(pk__in=held))
    waiting = Counter(awaiting_review(held).values_list("project", flat=True))
    return [
        Seat(each, is_review, each not in shared, each not in visible, waiting[each.pk])
        for each in held.order_by("archived", "-updated_at")
    ]


def awaiting_review(projects: QuerySet[Project] | list[Project]) -> QuerySet[Calculation]:
    submitted = Calculation.objects.filter(state=State.SUBMITTED, project__cancelled=False)
    return submitted.filter(project__in=projects)


def orphaned_projects() -> QuerySet[Project]:
    """The confidential projects that have no member who can act."""
    members = User.objects.filter(who_can("write"), projects=OuterRef("pk"))
    return Project.objects.filter(~Exists(members), confidential=True).order_by("pk")
