"""What a form offers for a choice or a pick: only what fits, the project's own region first."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from methodologies.engine.binding.entries import Entry
from methodologies.engine.core.tables import Row
from methodologies.engine.core.text import Label
from methodologies.engine.declaration.inputs import Choice
from methodologies.engine.declaration.number_inputs import Pick
from methodologies.engine.outcome import Outcome


class OptionGroup(NamedTuple):
    title: Label
    """Blank for options that stand outside any group."""
    options: Mapping[str, Label]


def offered_options(outcome: Outcome, entry: Entry) -> list[OptionGroup]:
    assert isinstance(entry.input, Choice)
    return [OptionGroup("", entry.input.options(outcome.editions))]


def offered_rows(outcome: Outcome, pick: Pick) -> list[Row]:
    return pick.rows(outcome.editions)
