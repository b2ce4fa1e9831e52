from django import template

from methodologies.factors.models import FactorEdition
from projects.accounts.models import User
from projects.models import Calculation
from projects.permissions import may
from projects.queries.edition_offers import newer_editions
from projects.states import OPEN, Action

register = template.Library()


@register.simple_tag
def editions_on_offer(calculation: Calculation, user: User) -> list[FactorEdition]:
    """The newer editions, for someone who could take them."""
    newer = newer_editions(calculation) if calculation.state in OPEN else []
    return newer if newer and may(user, Action.EDIT, calculation) else []
