"""Checks that compare inputs with each other: their sizes, their ratio, a total of shares."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.declaration.number_inputs import Range
from methodologies.engine.vocabulary import (
    Constant,
    Expression,
    Input,
    Label,
    Predicate,
    Refuse,
    Rows,
    Step,
    Warn,
    total,
)


def dwarfed(part: Expression, other: Expression, times: float) -> Predicate:
    """Whether `part` is above 0 and `other` exceeds it by more than the given ratio."""
    return (part > 0) & (other > times * part)


def far_apart(one: Expression, other: Expression, times: float) -> Predicate:
    """Whether both are above 0 and one exceeds the other by more than the given ratio."""
    return dwarfed(one, other, times) | dwarfed(other, one, times)


def out_of_proportion(
    on: Input, part: Expression, whole: Expression, unit: str, usual: Range, message: Label
) -> Warn:
    """Warn if part / whole (the message's %(ratio)s) is unusual and neither is 0."""
    ratio = Step("r", unit, on.label, part / whole)
    low, high = (Constant(limit, unit) for limit in usual)
    unusual = (part > 0) & (whole > 0) & ((ratio < low) | (ratio > high))
    return Warn(unusual, on, message, ratio=ratio)


def shares_make_a_whole(rows: Rows, too_little: Label) -> list[Refuse | Warn]:
    """Refuse a total above 101%, and warn of one below 99%. `too_little` may quote %(total)s."""
    assert rows.shares is not None
    whole = Step("P", "%", _("Sum of the shares"), total(rows.shares))
    too_much = _("The shares add up to %(total)s. Correct them so that they make 100%%.")
    return [
        Refuse(whole > Constant(101, "%"), rows, too_much, total=whole),
        Warn(whole < Constant(99, "%"), rows, too_little, total=whole),
    ]
