"""Takes the example's source and reference off a figure once a real one is typed over it."""

from __future__ import annotations

import re
from functools import cache

from methodologies.engine.sheet import Sheet
from methodologies.examples import example_document, is_fictional
from methodologies.forms.values import Values, values_of

_FIGURE_BOX = re.compile(r"(?P<path>[\w.]+)(:growth|:(at|figure)\.\d+)?")


def without_stale_example_notes(sheet: Sheet, values: Values) -> Values:
    marked = {
        name.removesuffix(":note")
        for name, text in values.items()
        if name.endswith(":note") and is_fictional(text)
    }
    if not marked:
        return values
    fictional = _example_figures(sheet)
    replaced = {
        path
        for path, text in _figures(values)
        if path in marked and _key(path, text) not in fictional
    }
    return values | {f"{path}:{key}": "" for path in replaced for key in ("source", "note")}


@cache
def _example_figures(sheet: Sheet) -> set[tuple[str, str]]:
    return {_key(*each) for each in _figures(values_of(sheet, example_document(sheet)))}


def _figures(values: Values) -> list[tuple[str, str]]:
    boxes = ((_FIGURE_BOX.fullmatch(name), text) for name, text in values.items())
    return [(box["path"], text) for box, text in boxes if box and text.strip()]


def _key(path: str, text: str) -> tuple[str, str]:
    """A figure by its column and not its row, since rows move."""
    return re.sub(r"\.\d+\.", ".", path), text.strip().replace(",", "")
