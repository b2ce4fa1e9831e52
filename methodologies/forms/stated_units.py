"""Moves a unit that was typed beside a figure, as in "62 GWh", into the figure's menu of units."""

from __future__ import annotations

from dataclasses import replace

from methodologies.engine.binding.stated_units import split_units
from methodologies.engine.core.paths import InputPath
from methodologies.engine.core.text import InputError
from methodologies.forms.state import FormState
from methodologies.forms.values import put_figures


def with_units_set(state: FormState) -> FormState:
    """A figure whose unit is in doubt stays as typed, with the engine's question beside it."""
    values = dict(state.values)
    for path, box in state.boxes.items():
        entry = box.entry
        if not entry.typed or entry.preset:
            continue
        written = InputPath.parse(path).get(state.document["inputs"])
        parts = written if isinstance(written, dict) else {"value": written}
        try:
            split = split_units(entry, entry.number.shape_in(parts), parts)
        except InputError:
            continue
        if split is not parts and split["unit"] == entry.unit:
            put_figures(values, path, entry.number, split)
            values[f"{path}:unit"] = entry.unit
    return state if values == state.values else replace(state, values=values)
