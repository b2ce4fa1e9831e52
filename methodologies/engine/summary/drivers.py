"""Selects the drivers: the three to five quantities that a reviewer should check first."""

from __future__ import annotations

from itertools import groupby, islice
from operator import attrgetter

import numpy as np

from methodologies.engine.binding.entries import Entry
from methodologies.engine.core import units
from methodologies.engine.core.text import to_bilingual
from methodologies.engine.declaration.number_inputs import Amount
from methodologies.engine.outcome import Outcome
from methodologies.engine.schema import Doubt, DriverRecord, Switching
from methodologies.engine.summary.doubts import doubts_about
from methodologies.engine.uncertainty.effects import Effect, find_effects
from methodologies.engine.uncertainty.overrides import results_with_defaults
from methodologies.engine.uncertainty.switching import switching_factor
from methodologies.engine.uncertainty.whatif import WhatIf

FEWEST, MOST = 3, 5
NOTABLE = 0.1
"""The minimum notable effect, as a fraction of the greatest or, if less, of a proportional one."""
MOST_OVERRIDES = 3
NOTABLE_OVERRIDE = 0.02
"""A default typed over leads the drivers if that moves the result by more than this fraction."""
GRAVE: frozenset[Doubt] = frozenset(("assumed", "foreign", "unverified"))


def find_drivers(outcome: Outcome, what_if: WhatIf) -> list[Effect]:
    """The defaults typed over that move the most tonnes, then the greatest effects.

    Notable figures in grave doubt and the main amount come before other effects. The factors of one
    product have equal effects, so two of them stand for it until other notable ones have a place.
    """
    effects = sorted(_candidates(what_if), key=_rank)
    if not effects:
        return []
    moved = {e: abs(e.with_default - what_if.base) for e in effects if e.with_default is not None}
    overrides = [each for each in moved if moved[each] > NOTABLE_OVERRIDE * abs(what_if.base)]
    overrides = sorted(overrides, key=lambda each: -moved[each])[:MOST_OVERRIDES]
    # A constant matters only by what typing over it has changed.
    effects = [e for e in effects if e.size and not e.entry.number.method_constant]
    least = NOTABLE * min(effects[0].size if effects else 0, abs(what_if.base) / 100 or np.inf)
    notable = [each for each in effects if each.size >= least]
    doubted = [each for each in notable if GRAVE.intersection(doubts_about(each.entry, outcome))]
    amounts = [each for each in notable if isinstance(each.entry.input, Amount)]
    distinct = [
        each for _size, tied in groupby(notable, attrgetter("size")) for each in islice(tied, 2)
    ]
    in_turn = [*effects[:1], *doubted[:3], *amounts[:1], *distinct, *notable, *effects[:FEWEST]]
    others = [each for each in dict.fromkeys(in_turn) if each not in overrides]
    return [*overrides, *sorted(others[: MOST - len(overrides)], key=effects.index)]


def _candidates(what_if: WhatIf) -> list[Effect]:
    """Every effect, and every default typed over: one typed as 0 has no slope, but moves tonnes."""
    effects = {each.figures[0]: each for each in find_effects(what_if)}
    for figure, result in results_with_defaults(what_if).items():
        effects.setdefault(figure, Effect([figure])).with_default = result
    return list(effects.values())


def _rank(effect: Effect) -> tuple[float, bool, bool]:
    """Sort by size. Ties put amounts first, then other entered figures, then defaults."""
    return -effect.size, not isinstance(effect.entry.input, Amount), not effect.entry.given


def drivers_without_range(outcome: Outcome) -> list[Entry]:
    """The drivers that have no uncertainty range. A figure of 0 cannot have one."""
    drivers = find_drivers(outcome, WhatIf(outcome)) if outcome.result else []
    return [driver.entry for driver in drivers if driver.change and not driver.has_range]


def driver_records(outcome: Outcome, what_if: WhatIf) -> list[DriverRecord]:
    return [_record(driver, outcome, what_if) for driver in find_drivers(outcome, what_if)]


def _record(driver: Effect, outcome: Outcome, what_if: WhatIf) -> DriverRecord:
    assert outcome.sheet
    can_switch = driver.change and not outcome.sheet.claims_no_reduction
    record = DriverRecord(
        paths=[figure.entry.path for figure in driver.figures],
        label=to_bilingual(driver.entry.full_label),
        change=float(f"{driver.change:.5g}"),
        switching=_switching(driver, what_if) if can_switch else None,
        doubts=doubts_about(driver.entry, outcome),
        has_range=driver.has_range,
    )
    if driver.with_default is not None:
        record["with_default"] = driver.with_default
    return record


def _switching(driver: Effect, what_if: WhatIf) -> Switching | None:
    if (factor := switching_factor(what_if, driver.figures)) is None:
        return None
    entry, values = driver.entry, np.unique(driver.figures[0].value)
    typed = values[0] / entry.scale / units.working_scale(entry.kind)
    return Switching(
        change=float(f"{factor - 1:.7g}"),
        value=float(f"{typed * factor:.7g}") if len(values) == 1 else None,
        unit=entry.unit,
    )
