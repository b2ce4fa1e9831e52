"""Tags that tell whether, and as what, a calculation counts."""

from django import template

from methodologies.engine.schema import Record
from projects import permissions
from projects.accounts.models import User
from projects.models import Calculation, Revision
from projects.models.snapshots import inputs_digest
from projects.queries import details
from projects.queries.duplicates import Duplicate, duplicates_of

register = template.Library()

register.filter("changed_since", details.changed_since)


@register.simple_tag
def likely_duplicates(
    user: User, calculation: Calculation, record: Record | None
) -> list[Duplicate]:
    draft = (calculation, inputs_digest(record) if record else "")
    return duplicates_of(calculation.project, user, draft)


@register.filter
def may_revoke(user: User, revision: Revision) -> bool:
    return bool(permissions.may_revoke(user, revision))
