"""A sheet's calculation file as a JSON Schema, for programs that write one.

No input is marked as required: which ones are needed follows from the choices and the figures.
"""

from typing import Any

from methodologies.engine.binding.attributes import ATTRIBUTES
from methodologies.engine.core import limits
from methodologies.engine.core.citations import CITATIONS, CITATIONS_SCHEMA
from methodologies.engine.core.header import ASK_CHOICES, SETTINGS, Setting
from methodologies.engine.core.row_ids import MAX_ID, ROW_ID
from methodologies.engine.core.study import BASES, DEFAULT_BASIS, NOTE, OF, STUDY_RESULT
from methodologies.engine.core.tables import Editions
from methodologies.engine.declaration.inputs import Choice, Input, Rows, Switch
from methodologies.engine.declaration.number_inputs import Number
from methodologies.engine.declaration.rules import Confirmed
from methodologies.engine.declaration.shapes import JsonSchema, array_schema
from methodologies.engine.document import FORMAT
from methodologies.engine.sheet import Sheet
from methodologies.engine.study_result import study_parts


def file_schema(sheet: Sheet, editions: Editions) -> JsonSchema:
    conditions = {
        each.key: {"type": "boolean", "title": str(each.text)}
        for each in sheet.conditions
        if isinstance(each, Confirmed)
    }
    top_level = {
        "format": {"const": FORMAT},
        "methodology": {"const": sheet.key},
        "version": {"const": sheet.version},
        **{key: _setting(setting) for key, setting in SETTINGS.items()},
        STUDY_RESULT: _study_result(sheet),
        ASK_CHOICES: {"type": "boolean", "default": False},
        "conditions": _object(conditions),
        "inputs": _object({key: _input(each, editions) for key, each in sheet.inputs.items()}),
    }
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": str(sheet.title),
        "required": ["methodology"],
        **_object(top_level),
    }


def _setting(setting: Setting) -> JsonSchema:
    return {**setting.json_schema, **({"default": setting.default} if setting.default else {})}


def _study_result(sheet: Sheet) -> JsonSchema:
    number = {"type": ["number", "string"], "maxLength": limits.MAX_SUM}
    figure = {"anyOf": [number, _object({"value": number, "unit": {"type": "string"}})]}
    others = {
        OF: {"enum": list(BASES), "default": DEFAULT_BASIS},
        NOTE: {"type": "string", "maxLength": limits.MAX_NOTE},
        CITATIONS: CITATIONS_SCHEMA,
    }
    return _object({part.key: figure for part in study_parts(sheet)} | others)


def _object(properties: dict[str, Any]) -> JsonSchema:
    return {"type": "object", "properties": properties, "additionalProperties": False}


def _input(input_: Input, editions: Editions) -> JsonSchema:
    schema: JsonSchema
    match input_:
        case Number():
            schema = _figure(input_)
        case Switch():
            schema = {"type": "boolean", "default": input_.default == "true"}
        case Choice():
            options = input_.options(editions).items()
            schema = {"oneOf": [{"const": key, "title": str(label)} for key, label in options]}
            schema |= {"default": input_.default} if input_.default else {}
        case Rows():
            columns = {column.key: _input(column, editions) for column in input_.columns}
            columns[ROW_ID] = {"type": "string", "maxLength": MAX_ID}
            schema = array_schema(_object(columns), limits.MAX_ROWS)
        case _:
            schema = {"type": "string", "maxLength": limits.MAX_NAME}
    hint = {"description": str(input_.hint)} if input_.hint else {}
    return {"title": str(input_.label), **hint, **schema}


def _figure(number: Number) -> JsonSchema:
    values = _values(number)
    parts: JsonSchema = {"value": {"anyOf": values}}
    for key, attribute in ATTRIBUTES.items():
        if schema := attribute.json_schema(number):
            parts[key] = schema
    for shape in number.shapes:
        if shape.is_trend:
            parts[shape.name] = {"anyOf": shape.json_schemas(_one_figure(number))}
    return {
        "anyOf": [*values, _object(parts)],
        "x-symbol": number.symbol,
        "x-unit": number.unit,
        "x-typical": list(number.typical[number.unit]),
        "x-has-default": number.default is not None,
    }


def _one_figure(number: Number) -> JsonSchema:
    """A number, or a sum as text."""
    return {
        "type": ["integer" if number.whole else "number", "string"],
        "exclusiveMinimum" if number.positive else "minimum": 0,
        "pattern": "^=",
        "maxLength": limits.MAX_SUM,
    }


def _values(number: Number) -> list[JsonSchema]:
    shapes = [shape for shape in number.shapes if not shape.is_trend]
    return [schema for shape in shapes for schema in shape.json_schemas(_one_figure(number))]
