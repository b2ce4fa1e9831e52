"""A calculation file as the flat texts of a form, and back.

A control's name is its input's path. What goes with it follows a colon: `generation:unit`,
`generation:at.3` for the fourth of a list of figures, `project_fuels:count`.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from decimal import Decimal
from itertools import zip_longest
from typing import Any, Literal, TypeAlias

from methodologies.engine.core.limits import MAX_POINTS, MAX_ROWS
from methodologies.engine.declaration.inputs import Choice, Input, Rows, Switch
from methodologies.engine.declaration.number_inputs import Curve, Number, Series
from methodologies.engine.declaration.rules import Confirmed
from methodologies.engine.document import DEFAULT_GWP, read_header
from methodologies.engine.schema import Document
from methodologies.engine.sheet import Sheet

Values: TypeAlias = dict[str, str]
Axis: TypeAlias = Literal["at", "age"]

FIGURE_PARTS = ("unit", "source", "note", "uncertainty", "row")
CHOICE_PARTS = ("source", "note")
"""A file may give these. The form has no box for them, and carries them along."""
ANSWERS = {"true": True, "false": False}


def as_text(written: object) -> str:
    """What a box shows. A number keeps every digit."""
    if isinstance(written, bool):
        return str(written).lower()
    if isinstance(written, int | float) and 1e-9 <= abs(written) < 1e15:
        return f"{Decimal(repr(written)).normalize():,f}"
    return "0" if written == 0 else _as_words(written)


def _as_words(written: object) -> str:
    """A name or a reference: 2024 is not 2,024. A browser would drop a line break from a box,
    and so read 1 above 2 as 12."""
    if isinstance(written, bool):
        return as_text(written)
    return "" if written is None else re.sub(r"[\r\n]+", " ", str(written))


def parts_of(input_: Input) -> tuple[str, ...]:
    """What may stand beside its value."""
    if isinstance(input_, Number):
        return FIGURE_PARTS
    return CHOICE_PARTS if isinstance(input_, Choice) else ()


def row_count(values: Values, rows: Rows) -> int:
    count = values.get(f"{rows.key}:count", "")
    return min(int(count), MAX_ROWS) if count.isdecimal() and len(count) < 9 else 0


def period(sheet: Sheet, values: Values) -> int:
    return read_header(sheet, {"years": values.get("years")})[0].years


def is_listed(values: Values, path: str, number: Number) -> bool:
    """Whether it has a box for each year or point, rather than one."""
    return isinstance(number, Series | Curve) or bool(values.get(f"{path}:by_year"))


def listed(values: Values, path: str, axis: Axis = "at") -> list[str]:
    """The texts of a list's boxes, up to the last that is filled."""
    texts = [values.get(f"{path}:{axis}.{place}", "") for place in range(MAX_POINTS)]
    while texts and not texts[-1].strip():
        texts.pop()
    return texts


def put_listed(values: Values, path: str, texts: list[str], axis: Axis = "at") -> None:
    for place in range(max(len(texts), len(listed(values, path, axis)))):
        values[f"{path}:{axis}.{place}"] = texts[place] if place < len(texts) else ""


def paths_of(sheet: Sheet, values: Values) -> Iterator[tuple[str, Input]]:
    """Every input of every branch and row, in the form's order."""
    for key, each in sheet.inputs.items():
        yield key, each
        if isinstance(each, Rows):
            for row in range(row_count(values, each)):
                yield from ((f"{key}.{row}.{column.key}", column) for column in each.columns)


def values_of(sheet: Sheet, document: Document) -> Values:
    values = {key: as_text(document.get(key)).strip().upper() for key in ("country", "gwp")}
    values["years"] = as_text(document.get("years"))
    for key, answer in _mapping(document.get("conditions")).items():
        values[f"conditions.{key}"] = as_text(answer)
    for key, written in _mapping(document.get("inputs")).items():
        if key in sheet.inputs:
            _spread(values, key, sheet.inputs[key], written)
    return {name: text for name, text in values.items() if text}


def _mapping(written: object) -> dict[str, Any]:
    return written if isinstance(written, dict) else {}


def _spread(values: Values, path: str, input_: Input, written: object) -> None:
    if isinstance(input_, Rows):
        rows = written if isinstance(written, list) else []
        values[f"{path}:count"] = str(len(rows))
        for place, row in enumerate(rows):
            for column in input_.columns:
                _spread(
                    values, f"{path}.{place}.{column.key}", column, _mapping(row).get(column.key)
                )
        return
    parts = written if isinstance(written, dict) else {"value": written}
    for name in parts_of(input_):
        values[f"{path}:{name}"] = (as_text if name == "uncertainty" else _as_words)(
            parts.get(name)
        )
    if isinstance(input_, Number):
        _spread_figures(values, path, input_, parts.get("value"))
    else:
        text = _as_words(parts.get("value")).strip()
        values[path] = text.lower() if isinstance(input_, Switch) else text


def _spread_figures(values: Values, path: str, number: Number, value: object) -> None:
    figures = value if isinstance(value, list) else [value]
    if isinstance(number, Curve):
        pairs = [p if isinstance(p, list) and len(p) == 2 else [None, p] for p in figures]
        put_listed(values, path, [as_text(age) for age, _figure in pairs], "age")
        put_listed(values, path, [as_text(figure) for _age, figure in pairs])
    elif isinstance(number, Series) or isinstance(value, list):
        put_listed(values, path, [as_text(figure) for figure in figures])
        values[f"{path}:by_year"] = "" if isinstance(number, Series) else "true"
    else:
        values[path] = as_text(value)


def document_of(sheet: Sheet, values: Values, stage: str) -> Document:
    """A draft: figures stay as typed, and so do the values of branches not chosen."""
    asked = [each.key for each in sheet.conditions if isinstance(each, Confirmed)]
    answers = {key: ANSWERS.get(values.get(f"conditions.{key}", "")) for key in asked}
    years = period(sheet, values)
    inputs = {key: _gather(values, key, each, years) for key, each in sheet.inputs.items()}
    return {
        "methodology": sheet.key,
        "version": sheet.version,
        "stage": stage,
        "country": values.get("country", ""),
        "years": years if values.get("years", "").strip() in ("", str(years)) else values["years"],
        "gwp": values.get("gwp") or DEFAULT_GWP,
        "conditions": _present(answers),
        "inputs": _present(inputs),
    }


def _present(parts: dict[str, Any]) -> dict[str, Any]:
    return {key: part for key, part in parts.items() if part not in (None, "", [], {})}


def _gather(values: Values, path: str, input_: Input, years: int) -> object:
    if isinstance(input_, Rows):
        return [
            _present(
                {c.key: _gather(values, f"{path}.{row}.{c.key}", c, years) for c in input_.columns}
            )
            for row in range(row_count(values, input_))
        ]
    parts = {name: values.get(f"{path}:{name}", "").strip() for name in parts_of(input_)}
    if isinstance(input_, Number):
        value = _gather_figures(values, path, input_, years)
        implied = [
            None if isinstance(input_, Curve) else input_.unit,
            None if value else input_.form_unit,
        ]
        if parts["unit"] in implied:
            del parts["unit"]
        return _present({"value": value, **parts})
    text = values.get(path, "").strip()
    answer = ANSWERS.get(text, text) if isinstance(input_, Switch) else text
    if any(parts.values()):
        return _present({"value": answer, **parts})
    return None if isinstance(input_, Choice) and text == input_.default else answer


def _gather_figures(values: Values, path: str, number: Number, years: int) -> object:
    if not is_listed(values, path, number):
        return values.get(path, "").strip()
    figures = [text.strip() for text in listed(values, path)]
    if isinstance(number, Curve):
        pairs = zip_longest(map(str.strip, listed(values, path, "age")), figures, fillvalue="")
        return [list(pair) for pair in pairs if any(pair)]
    return figures if isinstance(number, Series) else figures + [""] * (years - len(figures))
