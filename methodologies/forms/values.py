"""A calculation file as the flat texts of a form, and back.

A control's name is its input's path. What goes with it follows a colon: `generation:unit`,
`generation:at.3` for the fourth of a list of figures, `project_fuels:count`. `generation:by_year`
names the chosen shape. Each shape has controls of its own.
Every row has an id, in a hidden control such as `project_fuels.0.id`.
"""

from __future__ import annotations

import json
import re
from decimal import Decimal
from typing import Any, TypeAlias

from methodologies.engine.binding.attributes import ATTRIBUTES, DAYS, UNIT, Attribute
from methodologies.engine.binding.parsing import CHOICE_KEYS
from methodologies.engine.core import units
from methodologies.engine.core.citations import CITATIONS
from methodologies.engine.core.header import (
    ASK_CHOICES,
    COUNTRIES,
    EDITABLE_SETTINGS,
    GRID_COUNTRY,
    Header,
)
from methodologies.engine.core.limits import MAX_POINTS, MAX_ROWS
from methodologies.engine.core.paths import condition_path
from methodologies.engine.core.row_ids import all_ids, id_part
from methodologies.engine.core.storable import json_or_text
from methodologies.engine.core.study import NOTE, study_path
from methodologies.engine.declaration.inputs import Choice, Input, Rows, Switch
from methodologies.engine.declaration.number_inputs import Number, YearOfPeriod
from methodologies.engine.declaration.rules import Confirmed
from methodologies.engine.declaration.shapes import BY_YEAR, FIGURES, Cells, Shape
from methodologies.engine.declaration.trends import TRENDS
from methodologies.engine.document import read_header
from methodologies.engine.schema import Document
from methodologies.engine.sheet import Sheet
from methodologies.engine.study_result import from_boxes, study_labels, to_boxes
from methodologies.forms.countries import country_code

Values: TypeAlias = dict[str, str]

ANSWERS = {"true": True, "false": False}
WAS_DAILY = ":was_daily"
"""Set once a figure has been shown per day. Its operating days then rest while it is not."""
_CHOSEN_SHAPES = {shape.button.stored: shape for shape in (BY_YEAR, *TRENDS.values())}
"""The shapes that replace a single figure, by the value of `by_year`."""


def is_page_state(name: str) -> bool:
    """Whether a control is no part of the draft, such as a search box or cells not yet read."""
    return name.startswith(":") or ":paste" in name


def as_text(written: object) -> str:
    """A value as the text of a field. A number keeps every digit."""
    if isinstance(written, bool):
        return str(written).lower()
    if isinstance(written, int | float) and 1e-9 <= abs(written) < 1e15:
        return f"{Decimal(repr(written)).normalize():,f}"
    return "0" if written == 0 else _as_words(written)


def _as_words(written: object) -> str:
    """A name or reference as one line of text, without digit grouping.

    A browser drops line breaks from a text field, and would join "1" and "2" into "12".
    """
    if isinstance(written, bool):
        return as_text(written)
    return "" if written is None else re.sub(r"[\r\n]+", " ", str(written))


def _as_year(written: object) -> str:
    return _as_words(written).removesuffix(".0")


def attributes_of(input_: Input) -> list[Attribute]:
    """What an input's object may have besides its value. The form carries any that has no box."""
    if isinstance(input_, Number):
        return list(ATTRIBUTES.values())
    return [ATTRIBUTES[key] for key in CHOICE_KEYS] if isinstance(input_, Choice) else []


def _attribute_text(attribute: Attribute, written: object) -> str:
    if attribute.holds == "json" and not isinstance(written, str):
        is_absent = attribute.is_absent(written)
        return "" if is_absent else json.dumps(written, ensure_ascii=False, sort_keys=True)
    return as_text(written) if attribute.holds == "number" else _as_words(written)


def attribute_in(values: Values, path: str, attribute: Attribute) -> object:
    """What a draft holds for it. Text that should be JSON and is not stays text."""
    text = values.get(f"{path}:{attribute.key}", "").strip()
    return json_or_text(text) if text and attribute.holds == "json" else text


def row_count(values: Values, rows: Rows) -> int:
    count = values.get(f"{rows.key}:count", "")
    return min(int(count), MAX_ROWS) if count.isdecimal() and len(count) < 9 else 0


def shape_in(values: Values, path: str, number: Number) -> Shape:
    """The shape that the officer has chosen for the input."""
    if number.shape.is_list:
        return number.shape
    return _CHOSEN_SHAPES.get(values.get(f"{path}:by_year", ""), number.shape)


def put_shape(values: Values, path: str, shape: Shape) -> None:
    values[f"{path}:by_year"] = shape.button.stored


def cells_of(values: Values, path: str, shape: Shape) -> dict[str, list[str]]:
    return {axis.key: listed(values, path, axis.name) for axis in shape.axes}


def listed(values: Values, path: str, axis: str = FIGURES) -> list[str]:
    """The texts of a list's boxes, up to the last that is filled."""
    texts = [values.get(f"{path}:{axis}.{place}", "") for place in range(MAX_POINTS)]
    while texts and not texts[-1].strip():
        texts.pop()
    return texts


def put_listed(values: Values, path: str, texts: list[str], axis: str = FIGURES) -> None:
    for place in range(max(len(texts), len(listed(values, path, axis)))):
        values[f"{path}:{axis}.{place}"] = texts[place] if place < len(texts) else ""


def put_cells(values: Values, path: str, shape: Shape, cells: Cells) -> None:
    """Replace the contents of a list's boxes, and select its shape."""
    for axis in shape.axes:
        to_text = _as_words if axis.holds_years else as_text
        put_listed(values, path, list(map(to_text, cells[axis.key])), axis.name)
    put_shape(values, path, shape)


def box_names(path: str, shape: Shape) -> dict[str, str]:
    """The controls of a shape that is no list, by their keys in a figure's object."""
    return {"value": path, **{each.key: f"{path}:{each.key}" for each in shape.parameters}}


def values_of(sheet: Sheet, document: Document) -> Values:
    values = {ASK_CHOICES: "true" if document.get(ASK_CHOICES) is True else ""}
    for key, setting in EDITABLE_SETTINGS.items():
        text = _as_year(document.get(key))
        values[key] = text.strip().upper() if setting.options else text
    for key, written in to_boxes(sheet, document).items():
        values[study_path(key)] = _study_text(key, written)
    for key, answer in _mapping(document.get("conditions")).items():
        values[condition_path(key)] = as_text(answer)
    for key, written in _mapping(document.get("inputs")).items():
        if key in sheet.inputs:
            _spread(values, key, sheet.inputs[key], written)
    return {name: text for name, text in values.items() if text}


def _study_text(key: str, written: object) -> str:
    if key == CITATIONS and not isinstance(written, str):
        return json.dumps(written, ensure_ascii=False, sort_keys=True) if written else ""
    return _as_words(written) if key == NOTE else as_text(written)


def _study_result(sheet: Sheet, values: Values) -> Document:
    boxes: dict[str, Any] = {k: values.get(study_path(k), "").strip() for k in study_labels(sheet)}
    return from_boxes(sheet, boxes | {CITATIONS: json_or_text(boxes[CITATIONS])})


def _mapping(written: object) -> dict[str, Any]:
    return written if isinstance(written, dict) else {}


def _spread(values: Values, path: str, input_: Input, written: object) -> None:
    if isinstance(input_, Rows):
        rows = written if isinstance(written, list) else []
        values[f"{path}:count"] = str(len(rows))
        for place, (row, row_id) in enumerate(zip(rows, all_ids(rows), strict=True)):
            values[input_.id_path(place)] = row_id
            for column in input_.columns:
                _spread(values, column.path(place), column, _mapping(row).get(column.key))
        return
    parts = written if isinstance(written, dict) else {"value": written}
    for each in attributes_of(input_):
        values[f"{path}:{each.key}"] = _attribute_text(each, parts.get(each.key))
    if isinstance(input_, Number):
        put_figures(values, path, input_, parts)
    else:
        text = _as_words(parts.get("value")).strip()
        values[path] = text.lower() if isinstance(input_, Switch) else text


def written_shape(number: Number, parts: dict[str, Any]) -> Shape:
    """The shape in which the form shows a figure's object."""
    if number.shape.is_list:
        return number.shape
    shape = number.shape_in(parts)
    return BY_YEAR if not shape.is_list and isinstance(parts.get("value"), list) else shape


def put_figures(values: Values, path: str, number: Number, parts: dict[str, Any]) -> None:
    shape = written_shape(number, parts)
    if shape.is_list:
        put_cells(values, path, shape, shape.to_cells(shape.take(parts)))
    else:
        put_shape(values, path, shape)
        to_text = _as_year if isinstance(number, YearOfPeriod) else as_text
        values |= {name: to_text(parts.get(key)) for key, name in box_names(path, shape).items()}


def document_of(sheet: Sheet, values: Values, stage: str) -> Document:
    """A draft: figures stay as typed, and so do the values of branches not chosen."""
    asked = [each.key for each in sheet.conditions if isinstance(each, Confirmed)]
    answers = {key: ANSWERS.get(values.get(condition_path(key), "")) for key in asked}
    typed = {key: values.get(key, "") for key in EDITABLE_SETTINGS}
    typed |= {each.key: country_code(typed[each.key]) for each in COUNTRIES}
    asking = {ASK_CHOICES: True} if values.get(ASK_CHOICES) else {}
    header, _errors = read_header(sheet, {**typed, **asking})
    settings = {key: _setting(text, getattr(header, key)) for key, text in typed.items()}
    inputs = {key: _gather(values, key, each, header) for key, each in sheet.inputs.items()}
    settings[GRID_COUNTRY.key] = settings[GRID_COUNTRY.key] or None
    return {
        "methodology": sheet.key,
        "version": sheet.version,
        "stage": stage,
        **{key: value for key, value in settings.items() if value is not None},
        **_study_result(sheet, values),
        **asking,
        "conditions": _present(answers),
        "inputs": _present(inputs),
    }


def _setting(typed: str, parsed: object) -> object:
    """The parsed value, or the default for a blank. Any other text is kept as typed."""
    return parsed if typed.strip() in ("", str(parsed)) else typed


def _present(parts: dict[str, Any]) -> dict[str, Any]:
    return {key: part for key, part in parts.items() if part not in (None, "", [], {})}


def _gather(values: Values, path: str, input_: Input, header: Header) -> object:
    if isinstance(input_, Rows):
        return [
            id_part(values.get(input_.id_path(row), ""))
            | _present({c.key: _gather(values, c.path(row), c, header) for c in input_.columns})
            for row in range(row_count(values, input_))
        ]
    parts = {each.key: attribute_in(values, path, each) for each in attributes_of(input_)}
    if isinstance(input_, Number):
        figures = _present(_gather_figures(values, path, input_, header))
        implied = [
            None if input_.shape.unit_follows_branch else input_.unit,
            None if figures else input_.form_unit,
        ]
        unit = str(parts[UNIT.key] or input_.unit)
        if values.get(path + WAS_DAILY) and units.period_of(unit[:80]) != units.DAY:
            del parts[DAYS.key]
        if parts[UNIT.key] in implied:
            del parts[UNIT.key]
        return _present(figures | parts)
    text = values.get(path, "").strip()
    answer = ANSWERS.get(text, text) if isinstance(input_, Switch) else text
    if any(parts.values()):
        return _present({"value": answer, **parts})
    return None if isinstance(input_, Choice) and text == input_.default_under(header) else answer


def _gather_figures(values: Values, path: str, number: Number, header: Header) -> dict[str, Any]:
    shape = shape_in(values, path, number)
    if not shape.is_list:
        return {key: values.get(name, "").strip() for key, name in box_names(path, shape).items()}
    cells = cells_of(values, path, shape)
    stripped = {axis: [text.strip() for text in texts] for axis, texts in cells.items()}
    return shape.put(shape.from_cells(stripped, header))
