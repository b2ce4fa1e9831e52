"""Writes a calculation back as a clean calculation file."""

from __future__ import annotations

from typing import Any

from methodologies.engine.binding.attributes import ATTRIBUTES, Describes
from methodologies.engine.binding.entries import Entry
from methodologies.engine.core.paths import InputPath
from methodologies.engine.core.row_ids import id_part, own_ids
from methodologies.engine.declaration.inputs import Rows, Switch
from methodologies.engine.declaration.number_inputs import Number
from methodologies.engine.document import FORMAT
from methodologies.engine.outcome import Outcome
from methodologies.engine.schema import Document


def clean_document(outcome: Outcome) -> Document:
    """A calculation file with only the chosen branches.

    Typed text becomes numbers, and a picked figure is written with its citation. Blank and invalid
    inputs are left out.
    """
    assert outcome.sheet
    heading = outcome.heading
    inputs: dict[str, Any] = {}
    for entry in outcome.entries.values():
        if entry.error or entry.preset or (written := _written(entry)) is None:
            continue
        InputPath.parse(entry.path).set(inputs, written)
    return {
        "format": FORMAT,
        "methodology": outcome.sheet.key,
        "version": outcome.sheet.version,
        **heading.settings(),
        "conditions": dict(heading.conditions),
        "inputs": inputs,
    }


def _written(entry: Entry) -> object:
    if isinstance(entry.input, Number):
        return _figure(entry)
    if not entry.given:
        return None
    if isinstance(entry.input, Rows):
        return [id_part(each) for each in own_ids(entry.value)]
    return entry.value == "true" if isinstance(entry.input, Switch) else entry.value


def _figure(entry: Entry) -> dict[str, Any] | None:
    value = entry.shape.to_file(entry.value) if entry.given else {}
    return value | clean_attributes(entry) or None


def clean_attributes(entry: Entry) -> dict[str, Any]:
    return {
        key: part
        for key, attribute in ATTRIBUTES.items()
        if entry.given or attribute.describes is Describes.VALUE_IN_USE
        if (part := attribute.written(entry)) not in (None, "")
    }
