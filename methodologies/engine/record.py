"""Converts an outcome to a record: see schema.py."""

from __future__ import annotations

from dataclasses import asdict
from typing import Literal, cast

import numpy as np
from django.utils import translation

from methodologies.engine.binding.terms import StepTerm, TableTerm, Term
from methodologies.engine.calculating.provenance import citations
from methodologies.engine.calculating.study_gap import study_record
from methodologies.engine.core import units
from methodologies.engine.core.header import GWP_SET
from methodologies.engine.core.messages import Message
from methodologies.engine.core.numbers import format_number
from methodologies.engine.core.operations import over_years
from methodologies.engine.core.results import ResultKey
from methodologies.engine.core.text import to_bilingual
from methodologies.engine.declaration.inputs import rows_input
from methodologies.engine.declaration.rules import Checked
from methodologies.engine.document import FORMAT
from methodologies.engine.outcome import Outcome
from methodologies.engine.recording.documents import clean_document
from methodologies.engine.recording.inputs import citation_record, input_records, row_text
from methodologies.engine.schema import (
    ConditionRecord,
    EditionRecord,
    MessageRecord,
    Record,
    ResultRecord,
    SheetRecord,
    StepRecord,
    Terms,
    Working,
)
from methodologies.engine.sheet import Sheet
from methodologies.engine.summary.breakdown import breakdown_records
from methodologies.engine.summary.drivers import driver_records
from methodologies.engine.summary.inventory import inventory_record
from methodologies.engine.summary.ratios import ratio_records
from methodologies.engine.typesetting.symbols import Symbols
from methodologies.engine.typesetting.workings import Workings
from methodologies.engine.uncertainty.simulation import uncertainty_record
from methodologies.engine.uncertainty.whatif import WhatIf

Part = ResultKey | Literal["other"]


def make_record(outcome: Outcome, *, uncertainty: bool = True) -> Record:
    if outcome.sheet is None or outcome.result is None:
        raise ValueError("A calculation with errors has no record")
    heading = outcome.heading
    seen: set[Term] = set()
    roots: list[tuple[str, Term]] = [
        (key, line) for key, line in outcome.lines.items() if key in outcome.sheet.shown_results
    ]
    roots += [("other", term) for term in outcome.others]
    terms = [(cast("Part", part), term) for part, root in roots for term in root.walk(seen)]
    editions = dict.fromkeys(t.figure.edition for _part, t in terms if isinstance(t, TableTerm))
    with translation.override("en"):  # so that a record does not depend on who made it
        document = clean_document(outcome)
    what_if = WhatIf(outcome)
    record = Record(
        format=FORMAT,
        calculation=document,
        sheet=sheet_record(outcome.sheet),
        country=heading.country,
        years=heading.years,
        gwp=heading.gwp,
        uses_gwp=any(edition.table.key == GWP_SET.table for edition in editions),
        stage=heading.stage,
        conditions=[
            ConditionRecord(
                key=each.condition.key,
                text=to_bilingual(each.condition.text),
                checked=isinstance(each.condition, Checked),
                met=each.met,
            )
            for each in outcome.conditions
        ],
        inputs=input_records(outcome),
        steps=[_step(outcome, part, term) for part, term in terms if isinstance(term, StepTerm)],
        result=cast("ResultRecord", asdict(outcome.result)),
        warnings=_messages(outcome.warnings),
        notes=_messages(outcome.notes),
        editions=[
            EditionRecord(
                table=edition.table.key,
                title=to_bilingual(edition.table.title),
                edition=edition.name,
                publisher=to_bilingual(edition.publisher),
                publication=to_bilingual(edition.publication),
            )
            for edition in editions
        ],
        uncertainty=uncertainty_record(outcome, what_if) if uncertainty else None,
        drivers=driver_records(outcome, what_if),
        breakdown=breakdown_records(outcome),
        ratios=ratio_records(outcome),
    )
    if heading.first_year is not None:
        record["first_year"] = heading.first_year
    if heading.opened_in is not None:
        record["opened_in"] = heading.opened_in
    if inventory := inventory_record(outcome):
        record["inventory"] = inventory
    if heading.target_year is not None:
        record["target_year"] = heading.target_year
    if heading.grid_country:
        record["grid_country"] = heading.grid_country
    if study := study_record(outcome):
        record["study_result"] = study
    return record


def sheet_record(sheet: Sheet) -> SheetRecord:
    record = SheetRecord(
        key=sheet.key,
        version=sheet.version,
        subsector=sheet.subsector,
        sector=sheet.sector.key,
        title=to_bilingual(sheet.title),
        standing=sheet.standing,
        origin=to_bilingual(sheet.about.origin),
        terms=cast(
            "Terms", {name: to_bilingual(step.label) for name, step in sheet.base.results.items()}
        ),
        removals=sheet.removals,
    )
    if sheet.about.baseline:
        record["baseline_scenario"] = to_bilingual(sheet.about.baseline)
    if sheet.claims_no_reduction:
        record["claims_no_reduction"] = True
    return record


def _messages(messages: list[Message]) -> list[MessageRecord]:
    return [
        MessageRecord(input=m.input, code=m.code, message=to_bilingual(m.message)) for m in messages
    ]


def _step(outcome: Outcome, part: Part, line: StepTerm) -> StepRecord:
    step, years = line.step, outcome.heading.years
    values = over_years(line.value, years) / units.working_scale(step.unit)
    varies = bool(np.any(values != values[0]))
    span = outcome.heading.span
    first, last = (Workings(year, span).formula(line.formula) for year in (span - years + 1, span))
    workings = [Working(year=None, numbers=first, shown=format_number(values[0]))]
    if varies or first != last:
        workings[0]["year"] = 1
        workings.append(Working(year=years, numbers=last, shown=format_number(values[-1])))
    return StepRecord(
        symbol=step.symbol,
        label=to_bilingual(step.label),
        row=row_text(outcome, rows_input(step) if step.scope else None, line.row),
        part=part,
        unit=units.with_own_unit(step.unit, _own_unit(line)),
        value=float(values.mean() if varies else values[0]),
        by_year=values.tolist() if varies else None,
        formula=Symbols().formula(line.formula),
        workings=workings,
        citations=[citation_record(cited) for cited in citations(line.formula)],
    )


def _own_unit(line: StepTerm) -> str:
    if units.OWN_UNIT not in line.step.unit:
        return ""
    return next((e.own_unit for term in line.walk() for e in term.needs if e.own_unit), "")
