"""The roles, and the one table of what each may do. No other module tests a role.

Code and templates ask `user.can.review`; queries filter by `who_can("review")`. A role that is
not in the table has no capability, and neither has a deactivated user.
"""

from dataclasses import dataclass

from django.db.models import Q, TextChoices
from django.utils.translation import gettext_lazy as _


class Role(TextChoices):
    OFFICER = "officer", _("Officer")
    REVIEWER = "reviewer", _("Reviewer")
    ADMINISTRATOR = "administrator", _("Administrator")
    OFFICE = "office", _("Climate office")
    AUDITOR = "auditor", _("Auditor")


DEFAULT_ROLE = Role.OFFICER
FIRST_USER_ROLE = Role.ADMINISTRATOR
ROLES_EXPLAINED = _(
    "Officers prepare calculations. Reviewers also approve or return them. "
    "Administrators manage users and factor tables. "
    "The climate office closes fiscal years. Auditors only read."
)


@dataclass(frozen=True, kw_only=True)
class Capabilities:
    """`projects.permissions` adds the conditions on a project, such as membership and state."""

    read: bool = False  # hold a session or a token; see projects that are not confidential
    write: bool = False  # create projects, and act as a member of one
    review: bool = False  # comment, approve, return and revoke
    manage_projects: bool = False  # archive, cancel and set people, without being a member
    manage_users: bool = False
    publish_editions: bool = False
    close_years: bool = False
    decide_phases: bool = False  # accept or undo a link between phases, without being a member
    oversee: bool = False  # see a year's complete total today, and the changes since it closed
    hear_of_amendments: bool = False  # by mail: any change after approval
    hear_of_successors: bool = False  # by mail: anyone let into a confidential project
    see_first_steps: bool = False  # an empty home page says how to start a calculation


NOTHING = Capabilities()

CAPABILITIES: dict[str, Capabilities] = {
    Role.OFFICER: Capabilities(read=True, write=True, see_first_steps=True),
    Role.REVIEWER: Capabilities(read=True, write=True, review=True),
    Role.ADMINISTRATOR: Capabilities(
        read=True,
        write=True,
        manage_projects=True,
        manage_users=True,
        publish_editions=True,
        hear_of_successors=True,
    ),
    Role.OFFICE: Capabilities(
        read=True,
        write=True,
        close_years=True,
        decide_phases=True,
        oversee=True,
        hear_of_amendments=True,
        hear_of_successors=True,
    ),
    Role.AUDITOR: Capabilities(read=True, oversee=True),
}


def who_can(capability: str) -> Q:
    """A filter for the active users who have the named field of `Capabilities`."""
    roles = [role for role, can in CAPABILITIES.items() if getattr(can, capability)]
    return Q(is_active=True, role__in=roles)


class RoleHolder:
    """The methods of `User` that read its role."""

    role: str
    is_active: bool

    @property
    def can(self) -> Capabilities:
        return self.can_when_active if self.is_active else NOTHING

    @property
    def can_when_active(self) -> Capabilities:
        return CAPABILITIES.get(self.role, NOTHING)

    # Released names, kept for other people's programs.
    is_reviewer = property(lambda self: self.role == Role.REVIEWER)
    is_administrator = property(lambda self: self.role == Role.ADMINISTRATOR)
    is_climate_office = property(lambda self: self.role == Role.OFFICE)
    is_overseer = property(lambda self: self.can_when_active.oversee)
    is_read_only = property(lambda self: not self.can_when_active.write)
