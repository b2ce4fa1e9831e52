"""A sheet's conditions, and its rules on figures that do not go together."""

from __future__ import annotations

from dataclasses import dataclass
from typing import ClassVar, Literal

from methodologies.engine.core.text import Label
from methodologies.engine.declaration.expressions import Predicate, Step
from methodologies.engine.declaration.inputs import Input
from methodologies.engine.declaration.number_inputs import Number


@dataclass(frozen=True, eq=False)
class Confirmed:
    """A condition that the officer answers. With `only`, it applies only where that holds."""

    key: str
    text: Label
    only: Predicate | None = None


@dataclass(frozen=True, eq=False)
class Checked:
    """A condition that the figures answer, in every year. Its warning stands beside `on`."""

    key: str
    text: Label
    holds: Predicate
    on: Input
    only: Predicate | None = None


class Rule:
    """A message beside the input `on`, wherever that is in use and `predicate` holds in any year.

    `values` fill the message's %(name)s places, with their units. A rule on a column runs for
    each row. A rule never makes the form ask for anything.
    """

    severity: ClassVar[Literal["error", "warning", "note"]]

    def __init__(
        self, predicate: Predicate, on: Input, message: Label, **values: Step | Number
    ) -> None:
        self.predicate, self.on, self.message, self.values = predicate, on, message, values


class Refuse(Rule):
    """Figures that cannot be."""

    severity = "error"


class Warn(Rule):
    """Figures that are unlikely. Submitting them needs a written reason."""

    severity = "warning"


class Note(Rule):
    """Something worth knowing that needs no answer."""

    severity = "note"
