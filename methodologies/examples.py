"""A sheet's worked example, as a calculation file that is ready to submit."""

from __future__ import annotations

import json
from functools import cache

from django.utils.translation import gettext_lazy as _

from methodologies.calculation import calculate
from methodologies.engine.core.header import GWP_SET
from methodologies.engine.core.paths import InputPath
from methodologies.engine.core.text import Label, to_bilingual
from methodologies.engine.declaration.rules import Confirmed
from methodologies.engine.document import FORMAT
from methodologies.engine.outcome import Outcome
from methodologies.engine.schema import Document
from methodologies.engine.sheet import Sheet

_NOTE = _("Fictional figure of the example")


@cache
def _notes() -> frozenset[object]:
    return frozenset(to_bilingual(_NOTE).values())


def is_fictional(note: str) -> bool:
    """Whether a figure's reference is the one that an example gives it, in either language."""
    return note.strip() in _notes()


def fictional_inputs(outcome: Outcome) -> list[Label]:
    """The labels of the inputs that still have an example's figure."""
    typed = (entry for entry in outcome.entries.values() if entry.typed and entry.use != "idle")
    return list({e.input: e.input.label for e in typed if is_fictional(e.note)}.values())


def example_document(sheet: Sheet) -> Document:
    """Each typed figure has the best source, and a reference that says it is made up."""
    example = sheet.example
    document: Document = {
        "format": FORMAT,
        "methodology": sheet.key,
        "version": sheet.version,
        "country": example.country,
        "years": example.years,
        GWP_SET.key: GWP_SET.default,
        # A deep copy, with the names of rows in the reader's language.
        "inputs": json.loads(json.dumps(dict(example.inputs), default=str)),
    }
    outcome = calculate(document)
    conditions = [each.condition for each in outcome.conditions]
    document["conditions"] = {each.key: True for each in conditions if isinstance(each, Confirmed)}
    for entry in outcome.entries.values():
        if entry.typed and not entry.preset:
            path = InputPath.parse(entry.path)
            written = path.get(document["inputs"])
            parts = written if isinstance(written, dict) else {"value": written}
            source = outcome.ranked_sources(entry.number)[0].key
            note = str(_NOTE)
            path.set(document["inputs"], {"source": source, "note": note, **parts})
    return document
