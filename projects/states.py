"""The workflow, as one table of actions, actors and states.

draft -> submitted -> approved -> (reopened) draft
                   -> returned -> submitted
                   -> (withdrawn) draft
"""

from enum import Enum, StrEnum
from typing import NamedTuple

from projects.models import State


class Action(StrEnum):
    EDIT = "edit"
    DELETE = "delete"
    SUBMIT = "submit"
    WITHDRAW = "withdraw"
    APPROVE = "approve"
    RETURN = "return"
    REOPEN = "reopen"
    DISCARD = "discard"


class Actor(Enum):
    MEMBER = "a member of the project"
    REVIEWER = "a reviewer who neither wrote nor submitted the calculation"


class Transition(NamedTuple):
    actor: Actor
    sources: tuple[State, ...]
    target: State | None  # None leaves the state as it is


OPEN = (State.DRAFT, State.RETURNED)

TRANSITIONS = {
    Action.EDIT: Transition(Actor.MEMBER, OPEN, None),
    Action.DELETE: Transition(Actor.MEMBER, (State.DRAFT,), None),
    Action.SUBMIT: Transition(Actor.MEMBER, OPEN, State.SUBMITTED),
    Action.WITHDRAW: Transition(Actor.MEMBER, (State.SUBMITTED,), State.DRAFT),
    Action.APPROVE: Transition(Actor.REVIEWER, (State.SUBMITTED,), State.APPROVED),
    Action.RETURN: Transition(Actor.REVIEWER, (State.SUBMITTED,), State.RETURNED),
    Action.REOPEN: Transition(Actor.MEMBER, (State.APPROVED,), State.DRAFT),
    Action.DISCARD: Transition(Actor.MEMBER, OPEN, State.APPROVED),
}
