"""A factor that may be 0, and predicates that compare the sizes of two amounts."""

from methodologies.engine.vocabulary import Expression, Factor, Predicate


class FactorOrZero(Factor):
    """A factor for which 0 is a normal value and raises no warning."""

    zero_is_usual = True


def dwarfed(part: Expression, other: Expression, times: float) -> Predicate:
    """Whether `part` is above 0 and `other` exceeds it by more than the given ratio."""
    return (part > 0) & (other > times * part)


def far_apart(one: Expression, other: Expression, times: float) -> Predicate:
    """Whether both are above 0 and one exceeds the other by more than the given ratio."""
    return dwarfed(one, other, times) | dwarfed(other, one, times)
