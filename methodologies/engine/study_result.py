"""Parses the study's own result, and converts it to and from the boxes in which it is typed.

A file holds its figures signed as the results are. The boxes of a form or a workbook hold them as
the sheet states them, so a forest's removals are positive there.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import partial
from typing import Any

from django.utils.translation import gettext_lazy as _

from methodologies.engine.binding.parsing import read_text
from methodologies.engine.core import units
from methodologies.engine.core.citations import CITATIONS, CITATIONS_LABEL, read_citations
from methodologies.engine.core.header import TARGET_YEAR, one_of
from methodologies.engine.core.limits import MAX_NOTE
from methodologies.engine.core.messages import Message
from methodologies.engine.core.numbers import parse_number
from methodologies.engine.core.numerals import normalize
from methodologies.engine.core.results import (
    REDUCTION,
    ResultPart,
    in_equation_order,
    shown_results,
)
from methodologies.engine.core.study import (
    BASES,
    DEFAULT_BASIS,
    NOTE,
    OF,
    STUDY_LABEL,
    STUDY_RESULT,
    StudyResult,
    study_path,
    study_unit,
)
from methodologies.engine.core.sums import is_sum
from methodologies.engine.core.text import (
    InputError,
    Label,
    excerpt,
    is_blank,
    lazy_format,
    unit_name,
    unknown_key_message,
)
from methodologies.engine.core.unit_conversion import convert
from methodologies.engine.core.unit_reader import Quantity, read_quantity
from methodologies.engine.schema import Document
from methodologies.engine.sheet import Sheet

FIGURE_KEYS = ("value", "unit")
_UNREAD_KEYS = ("source", "note")
NEEDS_TARGET_YEAR = _("To compare one year, fill in the target year.")
NEEDS_FIGURE = _("Enter the study’s figure, or clear the rest of its result.")


def study_parts(sheet: Sheet) -> list[ResultPart]:
    """The results that a study may state. The first is required."""
    if sheet.claims_no_reduction:
        return [*reversed(shown_results(claims_no_reduction=True))]
    return [REDUCTION, *in_equation_order(removals=sheet.removals)[:-1]]


def study_labels(sheet: Sheet) -> dict[str, Label]:
    """The label of each key of `study_result`, in the order of the boxes."""
    return {
        **{part.key: sheet.base.results[part.key].label for part in study_parts(sheet)},
        OF: _("What the figures cover"),
        NOTE: _("Reference, and the reason for any gap"),
        CITATIONS: CITATIONS_LABEL,
    }


def full_study_label(label: Label) -> Label:
    return lazy_format(_("%(name)s: %(detail)s"), name=STUDY_LABEL, detail=label)


def read_study(sheet: Sheet, document: Document) -> tuple[StudyResult | None, list[Message]]:
    written, parts = document.get(STUDY_RESULT), study_parts(sheet)
    if is_blank(written):
        return None, []
    if not isinstance(written, dict):
        text = lazy_format(_("Give an object, such as {“%(key)s”: 345000}."), key=parts[0].key)
        return None, [Message(STUDY_RESULT, text, "invalid", STUDY_LABEL)]
    labels = study_labels(sheet)
    readers: dict[str, Callable[[Any], Any]] = {
        **{part.key: partial(_figure, of=written.get(OF)) for part in parts},
        OF: partial(_basis, document=document),
        NOTE: partial(read_text, limit=MAX_NOTE),
        CITATIONS: read_citations,
    }
    read, errors = {}, []

    def refuse(key: str, detail: Label, code: str) -> None:
        name = full_study_label(labels[key]) if key in labels else STUDY_LABEL
        errors.append(Message(study_path(excerpt(key, 80)), detail, code, name))

    for key, part in written.items():
        try:
            if key not in readers:
                raise InputError(unknown_key_message(key, list(readers)))
            if not _is_empty(part):
                read[key] = readers[key](part)
        except InputError as problem:
            refuse(key, problem.message, "invalid")
    if _is_empty(written.get(parts[0].key)):
        refuse(parts[0].key, NEEDS_FIGURE, "missing")
    if errors:
        return None, errors
    figures = {part.key: read.pop(part.key) for part in parts if part.key in read}
    return StudyResult(figures, **read), []


def _is_empty(written: object) -> bool:
    return is_blank(written.get("value", written) if isinstance(written, dict) else written)


def _figure(written: object, of: object) -> float:
    parts = written if isinstance(written, dict) else {"value": written}
    if strays := [key for key in parts if key not in FIGURE_KEYS + _UNREAD_KEYS]:
        raise InputError(unknown_key_message(strays[0], FIGURE_KEYS))
    unit = study_unit(str(of))
    if found := _with_unit(parts.get("value")):
        size, sign = found
        return parse_number(sign * size.value * float(convert(size.stated, unit, ()).factor)).value
    value, percent = parse_number(parts.get("value"))
    scale = 1 if is_blank(parts.get("unit")) else units.conversion(str(parts["unit"]), unit)
    if percent or scale is None:
        raise InputError(lazy_format(_("Enter this in %(unit)s."), unit=unit_name(unit)))
    return value if scale == 1 else parse_number(value * scale).value


def _with_unit(written: object) -> tuple[Quantity, int] | None:
    """The size and sign of a figure that has its unit beside it, such as "-345 kt CO2e/yr"."""
    text = normalize(written) if isinstance(written, str) else ""
    found = read_quantity(text.lstrip("+- "))
    if found is None or text.endswith("%") or not (found.stated.amount or found.stated.period):
        return None
    return found, -1 if text.startswith("-") else 1


def _basis(written: object, document: Document) -> object:
    if written == TARGET_YEAR.key and is_blank(document.get(TARGET_YEAR.key)):
        raise InputError(NEEDS_TARGET_YEAR)
    return one_of(written, tuple(BASES))


def to_boxes(sheet: Sheet, document: Document) -> dict[str, Any]:
    """What each box holds, by key. What is invalid stays as it was written."""
    written, parts = document.get(STUDY_RESULT), study_parts(sheet)
    if not isinstance(written, dict):
        return {parts[0].key: written}
    boxes = {key: written.get(key) for key in study_labels(sheet)}
    for part in parts:
        if isinstance(figure := boxes[part.key], dict):
            with suppress(InputError):
                figure = None if _is_empty(figure) else _figure(figure, written.get(OF))
                boxes[part.key] = getattr(figure, "text", figure)
    return _with_other_signs(sheet, boxes)


def from_boxes(sheet: Sheet, boxes: Mapping[str, Any]) -> Document:
    """The part of a calculation file that the boxes give. Empty if nothing is typed in them."""
    filled = {key: part for key in study_labels(sheet) if not is_blank(part := boxes.get(key))}
    if filled.get(OF) == DEFAULT_BASIS:
        del filled[OF]
    is_used = filled.keys() - {OF, CITATIONS}
    return {STUDY_RESULT: _with_other_signs(sheet, filled)} if is_used else {}


def _with_other_signs(sheet: Sheet, parts: dict[str, Any]) -> dict[str, Any]:
    turned = [part.key for part in study_parts(sheet) if part.sign(removals=sheet.removals) < 0]
    return {key: _negated(part) if key in turned else part for key, part in parts.items()}


def _negated(written: object) -> object:
    """A figure with the other sign, written in the same way. Anything else is left alone."""
    try:
        found = _with_unit(written)
        value = found[0].value * found[1] if found else parse_number(written).value
    except InputError:
        return written
    if not value:
        return written
    if not isinstance(written, str):
        return -value
    text = normalize(written)
    if not is_sum(text):
        return text[1:].strip() if value < 0 else "-" + text.removeprefix("+").strip()
    if text.startswith("=-(") and text.endswith(")"):
        with suppress(InputError):  # the two brackets may not be a pair
            if parse_number(inner := f"={text[3:-1]}").value == -value:
                return inner
    return f"=-({text[1:]})"
