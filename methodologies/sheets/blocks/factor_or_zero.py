"""What several sheets add to the engine's figures."""

from methodologies.engine.vocabulary import Expression, Factor, Predicate


class FactorOrZero(Factor):
    """A factor of which 0 is an ordinary value, and draws no warning."""

    zero_is_usual = True


def dwarfed(part: Expression, other: Expression, times: float) -> Predicate:
    """Whether `part` is above 0, yet `other` is more than so many times as large."""
    return (part > 0) & (other > times * part)


def far_apart(one: Expression, other: Expression, times: float) -> Predicate:
    """Whether both are above 0, and either is more than so many times the other."""
    return dwarfed(one, other, times) | dwarfed(other, one, times)
