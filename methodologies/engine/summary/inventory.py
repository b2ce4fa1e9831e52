"""The figures that a sheet which claims no reduction gives beside its result."""

from __future__ import annotations

from methodologies.engine.core.text import to_bilingual
from methodologies.engine.declaration.expressions import Step
from methodologies.engine.outcome import Outcome
from methodologies.engine.schema import InventoryRecord, NamedFigure


def inventory_record(outcome: Outcome) -> InventoryRecord | None:
    assert outcome.sheet
    if (inventory := outcome.sheet.inventory) is None:
        return None

    def figure(step: Step) -> NamedFigure:
        return NamedFigure(label=to_bilingual(step.label), value=outcome.mean_of(step))

    return InventoryRecord(
        scope_1=figure(inventory.scope_1),
        scope_2=figure(inventory.scope_2),
        construction=figure(inventory.construction),
    )
