"""A sheet's calculation file as a JSON Schema, for programs that write one.

No input is marked as required: which ones are needed follows from the choices and the figures.
"""

from typing import Any, TypeAlias, get_args

from methodologies.engine.core import limits, units
from methodologies.engine.core.tables import Editions
from methodologies.engine.declaration.inputs import Choice, Input, Rows, Switch
from methodologies.engine.declaration.number_inputs import Curve, Number, Series
from methodologies.engine.declaration.rules import Confirmed
from methodologies.engine.declaration.sources import OTHER
from methodologies.engine.document import DEFAULT_GWP, FORMAT, GWP_SETS
from methodologies.engine.schema import Stage
from methodologies.engine.sheet import Sheet

JsonSchema: TypeAlias = dict[str, Any]


def file_schema(sheet: Sheet, editions: Editions) -> JsonSchema:
    conditions = {
        each.key: {"type": "boolean", "title": str(each.text)}
        for each in sheet.conditions
        if isinstance(each, Confirmed)
    }
    heading = {
        "format": {"const": FORMAT},
        "methodology": {"const": sheet.key},
        "version": {"const": sheet.version},
        "country": {"type": "string", "pattern": "^[A-Z]{2}$"},
        "years": {"type": "integer", "minimum": 1, "maximum": limits.MAX_YEARS, "default": 1},
        "gwp": {"enum": list(GWP_SETS), "default": DEFAULT_GWP},
        "stage": {"enum": list(get_args(Stage)), "default": "appraisal"},
        "conditions": _object(conditions),
        "inputs": _object({key: _input(each, editions) for key, each in sheet.inputs.items()}),
    }
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": str(sheet.title),
        "required": ["methodology"],
        **_object(heading),
    }


def _object(properties: dict[str, Any]) -> JsonSchema:
    return {"type": "object", "properties": properties, "additionalProperties": False}


def _list(items: JsonSchema, most: int) -> JsonSchema:
    return {"type": "array", "items": items, "maxItems": most}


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
            schema = _list(_object(columns), limits.MAX_ROWS)
        case _:
            schema = {"type": "string", "maxLength": limits.MAX_NAME}
    hint = {"description": str(input_.hint)} if input_.hint else {}
    return {"title": str(input_.label), **hint, **schema}


def _figure(number: Number) -> JsonSchema:
    values = _values(number)
    offered = units.offered_for(tuple(number.typical))
    parts: JsonSchema = {
        "value": {"anyOf": values},
        "unit": {"type": "string", "examples": list(offered)},
        "source": {"type": "string", "examples": _source_keys(number)},
        "note": {"type": "string", "maxLength": limits.MAX_NOTE},
        "uncertainty": {"type": "number", "minimum": 0, "maximum": 100},
    }
    if number.picks:
        tables = "|".join(dict.fromkeys(pick.table.key for pick in number.picks))
        parts["row"] = {"type": "string", "pattern": f"^({tables})/"}
    return {
        "anyOf": [*values, _object(parts)],
        "x-symbol": number.symbol,
        "x-unit": number.unit,
        "x-typical": list(number.typical[number.unit]),
        "x-has-default": number.default is not None,
    }


def _values(number: Number) -> list[JsonSchema]:
    one: JsonSchema = {"type": "integer" if number.whole else "number"}
    one["exclusiveMinimum" if number.positive else "minimum"] = 0
    if isinstance(number, Curve):
        return [_list({**_list(one, 2), "minItems": 2}, limits.MAX_POINTS)]
    if isinstance(number, Series):
        return [one, _list(one, limits.MAX_POINTS)]
    return [one, _list(one, limits.MAX_YEARS)] if number.by_year else [one]


def _source_keys(number: Number) -> list[str]:
    ranked = [
        source.key
        for stage in get_args(Stage)
        for is_new in (False, True)
        for source in number.sources.ranked(stage, new_facility=is_new)
    ]
    return list(dict.fromkeys([*ranked, OTHER.key]))
