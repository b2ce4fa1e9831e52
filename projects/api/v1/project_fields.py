"""A project's detail fields in the API's schemas, derived from the model.

ModelSchema supplies the types. It is not a base class of the schemas, because it would change
version 1: it makes blank fields nullable, and adds length limits and translated titles.
"""

from typing import Any, get_args

from ninja import Field, ModelSchema
from pydantic import BaseModel, create_model

from projects.models import Assistance, Project
from projects.models.project import (
    DETAIL_FIELDS,
    FIRST_FISCAL_YEAR,
    LAST_FISCAL_YEAR,
    detail_fields,
)

_ENUMS = {"assistance": Assistance}
_LIMITS: dict[str, Any] = {
    "fiscal_year": {"ge": FIRST_FISCAL_YEAR, "le": LAST_FISCAL_YEAR},
    "jica_share": {"ge": 0, "le": 100},
}
_EXAMPLES: dict[str, list[Any]] = {
    "name": ["Meghna Power Station Renewal"],
    "country": ["BD"],
    "fiscal_year": [2026],
}
_SOURCES = {"country": "country.code"}


class _ModelTypes(ModelSchema):
    class Meta:
        model = Project
        fields = DETAIL_FIELDS


def for_create(base: type[BaseModel]) -> Any:
    """`base` plus the fields. One that is blank or has a default in the model is optional."""

    def describe(field: Any) -> tuple[Any, Any]:
        default = ... if _is_required(field) else field.get_default()
        limits = _LIMITS.get(field.name, {})
        return _type(field), Field(default, examples=_EXAMPLES.get(field.name), **limits)

    return _extend(base, {field.name: describe(field) for field in _fields()})


def for_update(base: type[BaseModel]) -> Any:
    """`base` plus the fields, all optional."""
    fields = {
        field.name: (_type(field) | None, Field(None, **_LIMITS.get(field.name, {})))
        for field in _fields()
    }
    return _extend(base, fields)


def for_response(base: type[BaseModel]) -> Any:
    """`base` plus the fields, all present."""
    fields = {
        field.name: (_type(field), Field(validation_alias=_SOURCES.get(field.name)))
        for field in _fields()
    }
    return _extend(base, fields)


def _extend(base: type[BaseModel], fields: dict[str, Any]) -> Any:
    # It has no source to read docstrings from, and the search is slow. Its subclasses may have.
    unread = {"use_attribute_docstrings": False}
    model = create_model("ProjectFields", __base__=base, __cls_kwargs__=unread, **fields)
    model.model_config["use_attribute_docstrings"] = True
    return model


def _fields() -> list[Any]:
    """Required fields first."""
    return sorted(detail_fields(), key=lambda field: not _is_required(field))


def _is_required(field: Any) -> bool:
    return not (field.blank or field.has_default())


def _type(field: Any) -> Any:
    generated = _ModelTypes.model_fields[field.name].annotation
    plain = _ENUMS.get(field.name) or next(iter(get_args(generated)), generated)
    return plain | None if field.null else plain  # type: ignore[operator]
