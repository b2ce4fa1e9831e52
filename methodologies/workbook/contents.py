"""The contents of the yellow cells, taken from a calculation file.

A draft may be invalid. An invalid value is written as it was typed, so that the workbook reports
the error too and does not fall back on a default.
"""

from __future__ import annotations

import re
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from methodologies.engine.binding.attributes import (
    DAYS,
    NOTE,
    ROW,
    SOURCE,
    UNCERTAINTY,
    UNIT,
    carried_attributes,
    figure_keys,
)
from methodologies.engine.binding.binder import Binder
from methodologies.engine.binding.entries import Entry
from methodologies.engine.core import units
from methodologies.engine.core.citations import CITATIONS
from methodologies.engine.core.limits import MAX_POINTS
from methodologies.engine.core.numbers import parse_number, parse_percentage
from methodologies.engine.core.paths import InputPath
from methodologies.engine.core.row_ids import own_ids
from methodologies.engine.core.study import STUDY_RESULT, study_path
from methodologies.engine.core.sums import Sum
from methodologies.engine.core.text import InputError, is_blank, to_bilingual
from methodologies.engine.declaration.inputs import Input, Lookup, Rows
from methodologies.engine.declaration.number_inputs import Number
from methodologies.engine.declaration.shapes import FIGURES
from methodologies.engine.outcome import Outcome
from methodologies.engine.schema import Document
from methodologies.engine.study_result import to_boxes
from methodologies.workbook.file_format import RowMark, name_digest
from methodologies.workbook.spreadsheet.functions import Plain

_NOT_XML = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")
_LONGEST_TEXT = 32_000  # Excel allows 32,767 characters in a cell


@dataclass
class NumberContents:
    """The cells of one figure. `unit` and `pick` are keys; "" is the input's own unit."""

    value: Plain = None
    yearly: list[Plain] = field(default_factory=list)
    ages: list[Plain] = field(default_factory=list)
    milestones: list[tuple[Plain, Plain]] = field(default_factory=list)
    growth: Plain = None
    days: Plain = None
    unit: str = ""
    pick: str = ""
    source: str = ""
    note: str = ""
    uncertainty: Plain = None
    carried: dict[str, Any] = field(default_factory=dict)


class Contents:
    def __init__(self, document: Document, outcome: Outcome) -> None:
        assert outcome.sheet
        self.document, self.outcome, self.sheet = document, outcome, outcome.sheet
        inputs = document.get("inputs")
        self._inputs: dict[str, Any] = inputs if isinstance(inputs, dict) else {}
        self._binder = Binder(outcome.heading, self._inputs, outcome.editions)

    def study(self) -> dict[str, Any]:
        """The boxes of the study's own result."""
        boxes = to_boxes(self.sheet, self.document)
        checked = {study_path(key) for key in boxes if key != CITATIONS}
        errors = [each.input for each in self.outcome.errors]
        if any(path.startswith(STUDY_RESULT) and path not in checked for path in errors):
            # No formula checks for such an error, so the first cell has to show it.
            return {next(iter(boxes)): as_text({STUDY_RESULT: self.document[STUDY_RESULT]})}
        if study := self.outcome.heading.study_result:  # a cell takes no unit or number word
            return to_boxes(self.sheet, {STUDY_RESULT: study.written()})
        return boxes

    def row_count(self, rows: Rows) -> int:
        entry = self._binder.entry(rows, None)
        return len(entry.value) if entry.given and not entry.error else 0

    def row_mark(self, rows: Rows, row: int) -> RowMark:
        row_id = own_ids(self._inputs[rows.key])[row] if row < self.row_count(rows) else ""
        return RowMark(row_id, name_digest(rows, lambda column: self.text(column, row)))

    def written(self, input_: Input, row: int | None) -> object:
        if input_.scope is None or row is None:
            return self._inputs.get(input_.key)
        exists = row < self.row_count(input_.scope)
        return InputPath.parse(input_.path(row)).get(self._inputs) if exists else None

    def entry(self, input_: Input, row: int | None) -> Entry:
        """The input's entry, even in a branch not chosen or in a spare row."""
        if input_.scope and row is not None and row >= self.row_count(input_.scope):
            return Entry(input_, "", row)
        return self.outcome.entries.get(input_.path(row)) or self._binder.entry(input_, row)

    def text(self, input_: Input, row: int | None) -> str:
        """A name, or a choice's key."""
        entry, written = self.entry(input_, row), self.written(input_, row)
        if entry.error:
            return as_text(written)
        return as_text(entry.value) if entry.given else ""

    def figure(self, input_: Input, row: int | None) -> NumberContents:
        entry, written = self.entry(input_, row), self.written(input_, row)
        parts = written if isinstance(written, dict) else {"value": written}
        typed = NumberContents(
            unit=as_text(parts.get(UNIT.key)),
            pick=as_text(parts.get(ROW.key)),
            source=as_text(parts.get(SOURCE.key)),
            note=as_text(parts.get(NOTE.key)),
            uncertainty=_as_percentage(parts.get(UNCERTAINTY.key)),
            carried={
                each.key: parts[each.key]
                for each in carried_attributes()
                if not each.is_absent(parts.get(each.key))
            },
        )
        if not entry.error:
            parts = {**entry.shape.put(entry.value), DAYS.key: entry.days}
            typed.uncertainty = entry.uncertainty
            typed.unit = _unit(entry) if entry.given else entry.number.form_unit or ""
        elif _has_no_cells(entry.number, parts) or typed.carried.keys() - entry.carried.keys():
            # No formula checks such a key, so the value cell has to show the error.
            parts = {"value": as_text(written)}
        if entry.picked and entry.table_row and entry.unit == entry.kind_unit:
            parts = {}  # so that choosing another row changes the figure
            if typed.note in to_bilingual(entry.table_row.citation).values():
                typed.note = ""
        _fill_cells(typed, parts, entry)
        return typed


def has_days(number: Number) -> bool:
    return any(map(units.is_yearly_amount, number.typical))


def _has_no_cells(number: Number, parts: dict[str, Any]) -> bool:
    """Whether a figure's object has a key for which the input has no cell."""
    shape = number.shape_in(parts)
    return bool(
        parts.keys() - figure_keys()
        or (shape.is_trend and shape not in number.shapes)
        or (not is_blank(parts.get(DAYS.key)) and not has_days(number))
    )


def _unit(entry: Entry) -> str:
    goes_with_fuel = isinstance(entry.number.own_unit, Lookup)
    is_own = entry.unit == entry.kind_unit and (
        entry.number.shape.unit_follows_branch
        or (entry.kind == entry.number.unit and not goes_with_fuel)
    )
    return "" if is_own else entry.unit


def _fill_cells(typed: NumberContents, parts: dict[str, Any], entry: Entry) -> None:
    def figure(written: object) -> Plain:
        found = as_figure(written)
        is_unparsed = isinstance(found, Sum) and isinstance(written, str)
        return _as_percentage(written) if is_unparsed and entry.unit == units.PERCENT else found

    value = parts.get("value")
    if (shape := entry.number.shape_of(value)).is_list:
        for axis, cells in shape.to_cells(value).items():
            target = typed.yearly if axis == FIGURES else typed.ages
            target.extend(map(figure, cells[:MAX_POINTS]))
    else:
        typed.value = figure(value)
    typed.growth, typed.days = _as_percentage(parts.get("growth")), as_figure(parts.get(DAYS.key))
    if (trend := entry.number.shape_in(parts)).is_trend and trend.is_paired:
        years, figures = trend.to_cells(trend.take(parts)).values()
        pairs = zip(map(as_figure, years), map(figure, figures), strict=True)
        typed.milestones = list(pairs)[:MAX_POINTS]


def _as_percentage(written: object) -> Plain:
    if isinstance(written, Sum):
        return written
    with suppress(InputError):
        return parse_percentage(written)
    return as_text(written) or None


def as_text(written: object) -> str:
    text = "" if is_blank(written) else "\n".join(str(written).strip().splitlines())
    return _NOT_XML.sub("\ufffd", text[:_LONGEST_TEXT])


def as_figure(written: object) -> Plain:
    if isinstance(written, Sum):
        return written
    with suppress(InputError):
        if not (parsed := parse_number(written)).percent:
            return parsed.value
    return as_text(written) or None
