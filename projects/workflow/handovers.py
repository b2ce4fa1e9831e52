"""An administrator passes a person's projects and reviews to a successor."""

from collections.abc import Sequence

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext, gettext_lazy

from projects import mail
from projects.accounts import administration
from projects.accounts.models import User
from projects.accounts.roles import who_can
from projects.errors import ConflictError
from projects.models import Event, Project
from projects.queries.holdings import Seat, holdings_of, orphaned_projects
from projects.queries.stranded import stranded_reviews
from projects.workflow.projects import telling_new_reviewers
from projects.workflow.steps import change, lock_project, log


@transaction.atomic
def hand_over(
    actor: User, person: User, *, successor: User | None = None, reviewer: User | None = None
) -> None:
    """`successor` takes the person's memberships, and `reviewer` their assigned reviews."""
    seats = _lock_seats(actor, person)
    with telling_new_reviewers([seat.project for seat in seats]):
        _move(actor, person, seats, successor, reviewer)


@transaction.atomic
def deactivate(
    actor: User, person: User, *, successor: User | None = None, reviewer: User | None = None
) -> None:
    """Hand over and deactivate together. Reviews left behind go to whoever else can decide."""
    seats = _lock_seats(actor, person)
    with telling_new_reviewers([seat.project for seat in seats]):
        _move(actor, person, seats, successor, reviewer)
        administration.deactivate(actor, person)


@transaction.atomic
def update_account(actor: User, person: User, *, full_name: str, role: str) -> None:
    """Change a name or a role. Reviews that the person can no longer decide go to the others."""
    with telling_new_reviewers([seat.project for seat in _lock_seats(actor, person)]):
        administration.update(actor, person, full_name=full_name, role=role)


@transaction.atomic
def name_successor(actor: User, project: Project, successor: User) -> None:
    """Give a confidential project that has no active member a new one, in place of the old."""
    administration.begin(actor)
    project = lock_project(project.pk)
    if not orphaned_projects().filter(pk=project.pk).exists():
        raise ConflictError(gettext("This project has an active member again."))
    seat = Seat(project, is_review=False, is_last=True, is_hidden=True, waiting=0)
    leavers = list(project.members.all())
    _fill(actor, None, [seat], successor, leavers)


def _lock_seats(actor: User, person: User) -> list[Seat]:
    administration.begin(actor, person)
    for pk in sorted({seat.project.pk for seat in holdings_of(person, actor).seats}, reverse=True):
        lock_project(pk)
    return holdings_of(person, actor).seats


def _move(
    actor: User, person: User, seats: list[Seat], successor: User | None, reviewer: User | None
) -> None:
    for heir, is_review in (successor, False), (reviewer, True):
        moving = [seat for seat in seats if seat.is_movable and seat.is_review == is_review]
        if heir and moving:
            _fill(actor, person, moving, heir)
    reviewed = [seat.project for seat in seats if seat.is_movable and seat.is_review]
    if reviewer and stranded_reviews().filter(project__in=reviewed).exists():
        message = gettext(
            "This person wrote a calculation that is waiting, so nobody could review it. "
            "Choose another reviewer."
        )
        raise ValidationError({"reviewer": message})


def _fill(
    actor: User, person: User | None, seats: list[Seat], heir: User, leavers: Sequence[User] = ()
) -> None:
    """Give `seats`, all of one kind, to `heir`, in place of `person` or else of `leavers`."""
    outgoing = [person] if person else leavers
    is_review = seats[0].is_review
    _check_heir(actor, person, seats, heir)
    label = gettext_lazy("Assigned reviewers") if is_review else gettext_lazy("Members")
    for seat in seats:
        project = lock_project(seat.project.pk)
        people = project.reviewers if is_review else project.members
        people.add(heir)
        people.remove(*outgoing)
        project.reviewers.remove(*leavers)
        project.lock += 1
        project.save()
        passed = change(label, ", ".join(map(str, outgoing)), str(heir))
        entry = log(actor, Event.HANDED_OVER, project, changes=[passed])
        if seat.is_hidden:
            mail.announce_access(entry, heir, person)
    administration.log_handover(actor, person, heir)
    mail.announce_handover(actor, heir, seats)


def _check_heir(actor: User, person: User | None, seats: list[Seat], heir: User) -> None:
    field, capability = ("reviewer", "review") if seats[0].is_review else ("successor", "write")
    if heir == person or not User.objects.filter(who_can(capability), pk=heir.pk).exists():
        raise ValidationError({field: gettext("Choose someone else who can do this work.")})
    if heir == actor and any(seat.is_hidden for seat in seats):
        message = gettext("You cannot name yourself for a confidential project.")
        raise ValidationError({field: message})
