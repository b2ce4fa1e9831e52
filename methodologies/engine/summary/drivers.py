"""Selects the drivers: the three to five quantities with the greatest effect on a result."""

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
from methodologies.engine.uncertainty.switching import switching_factor
from methodologies.engine.uncertainty.whatif import WhatIf

FEWEST, MOST = 3, 5
NOTABLE = 0.1
"""The minimum notable effect, as a fraction of the greatest or, if less, of a proportional one."""
GRAVE: frozenset[Doubt] = frozenset(("assumed", "foreign", "unverified"))


def find_drivers(outcome: Outcome, what_if: WhatIf) -> list[Effect]:
    """The greatest effects, greatest first.

    Notable figures in grave doubt and the main amount are sure of a place. The factors of one
    product have equal effects, so two of them stand for it until other notable ones have a place.
    """
    effects = sorted(find_effects(what_if), key=_rank)
    if not effects:
        return []
    least = NOTABLE * min(effects[0].size, abs(what_if.base) / 100 or np.inf)
    notable = [each for each in effects if each.size >= least]
    doubted = [each for each in notable if GRAVE.intersection(doubts_about(each.entry, outcome))]
    amounts = [each for each in notable if isinstance(each.entry.input, Amount)]
    distinct = [
        each for _size, tied in groupby(notable, attrgetter("size")) for each in islice(tied, 2)
    ]
    in_turn = [effects[0], *doubted[:3], *amounts[:1], *distinct, *notable, *effects[:FEWEST]]
    return sorted(list(dict.fromkeys(in_turn))[:MOST], key=effects.index)


def _rank(effect: Effect) -> tuple[float, bool, bool]:
    """Sort by size. Ties put amounts first, then other entered figures, then defaults."""
    return -effect.size, not isinstance(effect.entry.input, Amount), not effect.entry.given


def drivers_without_range(outcome: Outcome) -> list[Entry]:
    """The drivers that have no uncertainty range, greatest first."""
    drivers = find_drivers(outcome, WhatIf(outcome)) if outcome.result else []
    return [driver.entry for driver in drivers if not driver.has_range]


def driver_records(outcome: Outcome, what_if: WhatIf) -> list[DriverRecord]:
    assert outcome.sheet
    return [
        DriverRecord(
            paths=[figure.entry.path for figure in driver.figures],
            label=to_bilingual(driver.entry.full_label),
            change=float(f"{driver.change:.5g}"),
            switching=None if outcome.sheet.claims_no_reduction else _switching(driver, what_if),
            doubts=doubts_about(driver.entry, outcome),
            has_range=driver.has_range,
        )
        for driver in find_drivers(outcome, what_if)
    ]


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
