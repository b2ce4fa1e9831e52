"""The inputs of a record: each with its value, unit, source and citation."""

from __future__ import annotations

from dataclasses import replace
from functools import cache, partial
from typing import Literal, cast

import numpy as np

from methodologies.engine.binding.attributes import ATTRIBUTES
from methodologies.engine.binding.entries import Entry
from methodologies.engine.calculating.provenance import (
    Cited,
    chosen_source,
    citations,
    default_of,
    replaces_published,
)
from methodologies.engine.core import units
from methodologies.engine.core.numbers import format_derived, format_exact, format_range
from methodologies.engine.core.sums import Sum
from methodologies.engine.core.text import Bilingual, to_bilingual
from methodologies.engine.declaration.inputs import Choice, Input, Rows, Switch
from methodologies.engine.declaration.number_inputs import Number
from methodologies.engine.declaration.sources import UNRANKED, is_last_resort
from methodologies.engine.outcome import Outcome
from methodologies.engine.recording.as_typed import as_typed
from methodologies.engine.recording.documents import clean_attributes
from methodologies.engine.schema import (
    AttributeRecord,
    Citation,
    DefaultRecord,
    InputRecord,
    Quantity,
    SourceRecord,
)
from methodologies.engine.summary.doubts import doubts_about
from methodologies.engine.typesetting.workings import Workings


def input_records(outcome: Outcome) -> list[InputRecord]:
    assert outcome.sheet
    titles = {each: to_bilingual(s.title) for s in outcome.sheet.sections for each in s.inputs}
    # Translating is most of the work for a long list, so each text is translated once.
    label_of, row_of = cache(_label), cache(partial(row_text, outcome))
    records = []
    for entry in filter(_counts, outcome.entries.values()):
        rows = entry.input.scope
        record = InputRecord(
            path=entry.path,
            kind="text",
            section=titles[rows or entry.input],
            rows=label_of(rows) if rows else None,
            row=row_of(rows, entry.row),
            label=label_of(entry.input),
            symbol="",
            value=entry.expanded(outcome.heading),
            shown=to_bilingual(str(entry.value)),
            unit="",
            origin="picked" if entry.picked or entry.preset else "typed",
            source=None,
            note=entry.note,
            uncertainty=entry.uncertainty,
            citations=[],
            replaced_default=None,
        )
        if not entry.given:
            record["origin"] = "default"
        if isinstance(entry.input, Choice):
            record["kind"], record["shown"] = "choice", to_bilingual(outcome.option_label(entry))
            if isinstance(entry.input, Switch):
                record["value"] = entry.value == "true"
        elif isinstance(entry.input, Number):
            _add_figure(record, entry, outcome)
        records.append(record)
    return records


def _label(input_: Input) -> Bilingual:
    return to_bilingual(input_.label)


def _counts(entry: Entry) -> bool:
    if isinstance(entry.input, Number):
        return entry.use == "needed" and (entry.given or entry.default is not None)
    return entry.use != "idle" and entry.value is not None and not isinstance(entry.input, Rows)


def row_text(outcome: Outcome, rows: Rows | None, row: int | None) -> Bilingual | None:
    return None if rows is None or row is None else to_bilingual(outcome.row_label(rows, row))


def _add_figure(record: InputRecord, entry: Entry, outcome: Outcome) -> None:
    assert entry.figure
    number, default = entry.number, default_of(entry, entry.unit)
    record["symbol"], record["unit"] = number.symbol, entry.unit
    record["kind"] = entry.shape.record_kind
    if default and not entry.given:
        if isinstance(default.value, list):
            default = replace(default, value=default.value[-outcome.heading.years :])
        record["value"], record["shown"] = default.value, to_bilingual(default.shown)
    elif entry.offset:
        record["shown"], record["unit"] = to_bilingual(f"{entry.value:.0f}"), ""
        record["used_as"] = Quantity(
            shown=format_exact(entry.value - entry.offset), unit=entry.unit
        )
    elif entry.shape.is_trend:
        record["shown"] = to_bilingual(format_range(record["value"]))
        record["trend"] = cast('Literal["milestones", "growth"]', entry.shape.name)
    elif entry.shape.is_list:
        record["shown"] = to_bilingual(format_range(entry.figures))
    else:
        derived = entry.picked or isinstance(entry.value, Sum)
        record["shown"] = to_bilingual((format_derived if derived else format_exact)(entry.value))
    if entry.typed and (text := as_typed(entry, outcome.heading)):
        record["as_typed"] = to_bilingual(text)
    if entry.scale != 1 and not entry.shape.unit_follows_branch:
        converted = np.atleast_1d(entry.figure.value) / units.working_scale(entry.kind)
        if entry.varies_by_year:
            converted = converted[-outcome.heading.years :]
        record["used_as"] = Quantity(shown=format_range(converted.tolist()), unit=entry.kind_unit)
    for supplier in entry.figure.operands:
        record["citations"] = [citation_record(cited) for cited in citations(supplier)]
        derivation = Workings(1, outcome.heading.years).formula(supplier)
        if len(record["citations"]) > 1 and len(derivation) > 1:
            record["derivation"] = derivation
    if entry.typed:
        record["source"] = _source(entry, outcome)
    if entry.carried and (carried := _carried(entry)):
        record["attributes"] = carried
    if entry.is_untouched_constant:
        record["method_constant"] = True
    if doubts := doubts_about(entry, outcome):
        record["doubts"] = doubts
    if default and replaces_published(entry):
        cited = [citation_record(each) for each in default.citations]
        replaced = DefaultRecord(shown=default.shown, unit=default.unit, citations=cited)
        record["replaced_default"] = replaced
    if (
        entry.picked
        and entry.table_row
        and entry.note in to_bilingual(entry.table_row.citation).values()
    ):
        record["note"] = ""  # an exported pick carries its own citation as its note


def _carried(entry: Entry) -> dict[str, AttributeRecord]:
    return {
        key: AttributeRecord(value=value, shown=to_bilingual(ATTRIBUTES[key].display(value)))
        for key, value in clean_attributes(entry).items()
        if key in entry.carried
    }


def _source(entry: Entry, outcome: Outcome) -> SourceRecord | None:
    ranked = outcome.ranked_sources(entry.number)
    if (source := chosen_source(entry, ranked)) is None:
        return None
    rank = None if source in UNRANKED else ranked.index(source) + 1
    last_resort = is_last_resort(source, ranked)
    return SourceRecord(
        key=source.key, label=to_bilingual(source.label), rank=rank, last_resort=last_resort
    )


def citation_record(cited: Cited) -> Citation:
    record = Citation(text=to_bilingual(cited.text), unverified=cited.unverified)
    if cited.second_hand:
        record["second_hand"] = True
    if figure := cited.figure:
        record["table"], record["edition"] = figure.edition.table.key, figure.edition.name
        record["row"], record["unit"] = str(figure.row["key"]), figure.column.unit
        record["lower"], record["upper"] = figure.limits or (None, None)
        if len(countries := figure.edition.table.regions.countries(figure.row)) == 1:
            [record["country"]] = countries
    return record
