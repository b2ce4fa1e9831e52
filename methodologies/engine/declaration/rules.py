"""A sheet's applicability conditions and validation rules."""

from __future__ import annotations

from dataclasses import dataclass
from typing import ClassVar, Literal

from methodologies.engine.core.text import Label
from methodologies.engine.declaration.expressions import Predicate, Step
from methodologies.engine.declaration.inputs import Input
from methodologies.engine.declaration.number_inputs import Number


@dataclass(frozen=True, eq=False)
class Confirmed:
    """A condition that the officer confirms. With `only`, it applies only where that holds."""

    key: str
    text: Label
    only: Predicate | None = None


@dataclass(frozen=True, eq=False)
class Checked:
    """A condition that is checked from the inputs, in every year. Its warning is shown on `on`."""

    key: str
    text: Label
    holds: Predicate
    on: Input
    only: Predicate | None = None


class Rule:
    """Shows `message` on the input `on`, if that is in use and `predicate` holds in any year.

    `values` fill the message's %(name)s placeholders, with their units. A rule on a column runs for
    each row. A rule never makes an input required.
    """

    severity: ClassVar[Literal["error", "warning", "note"]]
    code: ClassVar[str] = "rule"

    def __init__(
        self, predicate: Predicate, on: Input, message: Label, **values: Step | Number
    ) -> None:
        self.predicate, self.on, self.message, self.values = predicate, on, message, values


class Refuse(Rule):
    """A validation rule that blocks the result."""

    severity = "error"


class Require(Refuse):
    """Blocks the result until something is entered. The form treats it as a blank, not an error."""

    code = "missing"


class Warn(Rule):
    """A rule that warns. Submitting despite the warning needs a written reason."""

    severity = "warning"


class Note(Rule):
    """A rule that only informs, and needs no reason."""

    severity = "note"
