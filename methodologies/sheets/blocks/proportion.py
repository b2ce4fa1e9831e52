"""A plausibility check for an amount with a wide valid range: its ratio to another."""

from methodologies.engine.declaration.number_inputs import Range
from methodologies.engine.vocabulary import Constant, Expression, Input, Label, Step, Warn


def out_of_proportion(
    on: Input, part: Expression, whole: Expression, unit: str, usual: Range, message: Label
) -> Warn:
    """Warn if part / whole (the message's %(ratio)s) is unusual and neither is 0."""
    ratio = Step("r", unit, on.label, part / whole)
    low, high = (Constant(limit, unit) for limit in usual)
    unusual = (part > 0) & (whole > 0) & ((ratio < low) | (ratio > high))
    return Warn(unusual, on, message, ratio=ratio)
