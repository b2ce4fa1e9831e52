"""Waiting reviews that nobody can decide, and who is shown them."""

from typing import NamedTuple

from django.db.models import Exists, OuterRef, Q, QuerySet

from projects.accounts.models import User
from projects.accounts.roles import who_can
from projects.models import Calculation, Project, State
from projects.models.calculation import CalculationQuerySet
from projects.models.project import seen_by
from projects.queries.holdings import orphaned_projects


class Stranded(NamedTuple):
    """The stranded reviews that one user is shown."""

    calculations: list[Calculation]
    hidden_projects: list[int]
    """Confidential projects that the user cannot open. Show only their numbers."""


def stranded_reviews() -> CalculationQuerySet:
    """The submitted calculations that are in no `permissions.review_queue`."""
    project = OuterRef("project")
    insiders = _independent_reviewers().filter(Q(assigned_projects=project) | Q(projects=project))
    waiting = Calculation.objects.filter(state=State.SUBMITTED, project__cancelled=False)
    return waiting.filter(
        ~Exists(_independent_reviewers()) | Q(~Exists(insiders), project__confidential=True)
    )


def stranded_for(user: User, project: Project | None = None) -> Stranded:
    """The stranded reviews that this user can mend, in one project or in all.

    Members can assign a reviewer, or withdraw. An administrator is shown all that they can open,
    and a hidden project only if it needs them: it has no member, or nobody could be assigned.
    """
    stranded = stranded_reviews().listed().order_by("updated_at", "pk")
    if project:
        stranded = stranded.filter(project=project)
    if not user.can.manage_users:
        return Stranded(list(stranded.filter(project__members=user)) if user.can.write else [], [])
    beyond_members = Q(project__in=orphaned_projects()) | ~Exists(_independent_reviewers())
    hidden = stranded.filter(beyond_members).exclude(seen_by(user, "project__"))
    numbers = sorted(set(hidden.values_list("project", flat=True)))
    return Stranded(list(stranded.visible_to(user)), numbers)


def _independent_reviewers() -> QuerySet[User]:
    """A subquery: the reviewers who did not write the outer query's calculation."""
    authors = Calculation.authors.through.objects.filter(calculation=OuterRef(OuterRef("pk")))
    return User.objects.filter(who_can("review"), ~Exists(authors.filter(user=OuterRef("pk"))))
