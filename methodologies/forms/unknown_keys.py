"""Finds the parts of a draft that the form has no field for, and that saving would drop.

The engine cannot report them, because it does not read branches that are not chosen.
"""

from __future__ import annotations

import json
from collections.abc import Collection, Iterator

from methodologies.engine.core.header import TOP_LEVEL_KEYS
from methodologies.engine.core.limits import MAX_POINTS, MAX_ROWS
from methodologies.engine.core.row_ids import ROW_ID
from methodologies.engine.core.study import STUDY_RESULT, study_path
from methodologies.engine.core.text import excerpt, is_blank
from methodologies.engine.declaration.inputs import Input, Rows
from methodologies.engine.declaration.number_inputs import Number
from methodologies.engine.declaration.shapes import SINGLE
from methodologies.engine.schema import Document
from methodologies.engine.sheet import Sheet
from methodologies.engine.study_result import FIGURE_KEYS, study_labels, study_parts
from methodologies.forms.values import attributes_of, written_shape

Found = Iterator[tuple[str, object]]

LONGEST_QUOTE = 200


def unknown_keys(sheet: Sheet, document: Document) -> list[tuple[str, str]]:
    """The path of each unknown part, and an excerpt of its value."""
    return [
        (excerpt(path, 80), excerpt(json.dumps(written, ensure_ascii=False), LONGEST_QUOTE))
        for path, written in _of_document(sheet, document)
        if not is_blank(written) and written not in ([], {})
    ]


def _of_document(sheet: Sheet, document: Document) -> Found:
    yield from _strays("", document, TOP_LEVEL_KEYS)
    if isinstance(study := document.get(STUDY_RESULT), dict):
        yield from _strays(STUDY_RESULT, study, study_labels(sheet))
        for part in study_parts(sheet):
            if isinstance(figure := study.get(part.key), dict):
                yield from _strays(study_path(part.key), figure, FIGURE_KEYS)
    conditions, inputs = document.get("conditions"), document.get("inputs")
    yield from _strays("conditions", conditions, [each.key for each in sheet.conditions])
    yield from _strays("inputs", inputs, sheet.inputs)
    if isinstance(inputs, dict):
        for key, each in sheet.inputs.items():
            yield from _of_input(f"inputs.{key}", each, inputs.get(key))


def _of_input(path: str, input_: Input, written: object) -> Found:
    if isinstance(input_, Rows):
        yield from _of_rows(path, input_, written)
        return
    if isinstance(written, dict):
        shape = written_shape(input_, written) if isinstance(input_, Number) else SINGLE
        attributes = [each.key for each in attributes_of(input_)]
        yield from _strays(path, written, (*shape.keys, *attributes))
        written = shape.take(written)
    if isinstance(input_, Number) and isinstance(written, list):
        yield f"{path}.{MAX_POINTS}…", written[MAX_POINTS:]


def _of_rows(path: str, rows: Rows, written: object) -> Found:
    if not isinstance(written, list):
        yield path, written
        return
    columns = {column.key: column for column in rows.columns}
    for place, row in enumerate(written[:MAX_ROWS]):
        yield from _strays(f"{path}.{place}", row, [*columns, ROW_ID])
        if isinstance(row, dict):
            for key, column in columns.items():
                yield from _of_input(f"{path}.{place}.{key}", column, row.get(key))
    yield f"{path}.{MAX_ROWS}…", written[MAX_ROWS:]


def _strays(path: str, written: object, known: Collection[str]) -> Found:
    if not isinstance(written, dict):
        yield path, written
        return
    for key, part in written.items():
        if key not in known:
            yield f"{path}.{key}" if path else key, part
