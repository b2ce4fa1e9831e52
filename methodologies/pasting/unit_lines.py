"""Finds units on lines of their own: over a section of a table, or in a note under it."""

from __future__ import annotations

import re

from methodologies.engine.core.unit_reader import read_heading, read_unit
from methodologies.pasting.cells import Cell, Table, texts_of
from methodologies.pasting.headings import BRACKETED

_UNIT_NOTE = re.compile(r"(?i)\bunits? ?[:：]|単位|figures (are )?in")


def section_units(body: Table, used: Table, place: int) -> dict[Cell, str]:
    """The unit that a line such as "Phase 2 (GWh)" gives the `used` cells at `place` below it."""
    wanted, unit, found = {line[place] for line in used}, "", {}
    for line in body:
        if line[place] in wanted:
            found[line[place]] = unit
        elif len(texts := texts_of(line)) == 1:
            unit = _unit_in(texts[0]) or unit
    return {cell: unit for cell, unit in found.items() if unit}


def _unit_in(text: str) -> str:
    """Words in brackets count even if they are not understood, so that they are asked about."""
    said = read_heading(text)
    if brackets := [each for each in BRACKETED.findall(text) if not read_unit(each).says_nothing]:
        return ", ".join([*brackets, *[said.period] * bool(said.period and not said.is_rate)])
    return " ".join([*said.written, *said.unknown]) if said.amount or said.multiplier > 1 else ""


def unit_notes(body: Table, used: Table) -> list[str]:
    """The texts of unused lines that are about the unit alone: "Unit: km2", "(GWh)"."""
    firsts = {line[0] for line in used}
    lines = [texts_of(line) for line in body if line[0] not in firsts]
    return [text for texts in lines for text in texts if _is_unit_note(text, len(texts) == 1)]


def _is_unit_note(text: str, is_alone: bool) -> bool:
    said = read_unit(text)
    return bool(_UNIT_NOTE.search(text) or (is_alone and said.amount and not said.unknown))
