"""The approved appraisal (the plan) as the starting point and baseline of an evaluation."""

import operator
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import numpy as np
from django.utils import timezone
from django.utils.functional import lazy
from django.utils.translation import gettext_lazy as _

from methodologies.calculation import calculate
from methodologies.comparison.contributions import contributions
from methodologies.comparison.counterfactual import Counterfactuals
from methodologies.comparison.differences import result_lines, shown
from methodologies.comparison.periods import inputs_for, plan_for, same_years
from methodologies.comparison.row_matching import (
    Pairing,
    entered_values,
    recorded_values,
)
from methodologies.comparison.schema import Comparison, ResultLine
from methodologies.engine.binding.entries import Entry, entry_message
from methodologies.engine.core.header import FIRST_YEAR, OPENED_IN, TARGET_YEAR, YEARS, Header
from methodologies.engine.core.messages import Message
from methodologies.engine.core.paths import InputPath
from methodologies.engine.core.results import REDUCTION, RESULT_UNIT
from methodologies.engine.core.study import STUDY_RESULT
from methodologies.engine.core.text import lazy_format, localized, to_bilingual
from methodologies.engine.declaration.number_inputs import Number
from methodologies.engine.declaration.shapes import BY_YEAR
from methodologies.engine.declaration.trends import GROWTH, MILESTONES
from methodologies.engine.outcome import FACILITY, Outcome
from methodologies.engine.recording.documents import clean_document
from methodologies.engine.schema import Document, InputRecord, Record, headline_of
from methodologies.factors.editions import load_editions
from projects.models import Calculation, Revision, Stage


class AgainstPlan(ResultLine):
    """With the names of the components whose evaluation started from a revoked plan."""

    replaced: list[str]  # the plan now in force stands in
    revoked: list[str]  # no plan is in force


def completion_document(
    plan: Revision, years: int, first_year: int | None = None, opened_in: int | None = None
) -> Document:
    """The plan's document for the years measured, with their figures and the conditions blank.

    By default it opened as planned, and was measured from its opening.
    It leaves out the study's result, which is a forecast, and a target year that is not measured.
    """
    outcome = calculate(plan.record["calculation"], load_editions(plan.pins))
    opened_in = opened_in or outcome.heading.first_year or first_year
    measured = Header(
        stage="completion", years=years, opened_in=opened_in, first_year=first_year or opened_in
    )
    measured.check_opening()
    document = clean_document(outcome)
    document.pop(STUDY_RESULT, None)
    if (target := outcome.heading.target_year) and not measured.place_of(target):
        del document[TARGET_YEAR.key]
    inputs = document["inputs"]
    for entry in outcome.entries.values():
        if not isinstance(entry.input, Number) or entry.preset or not entry.given:
            continue
        path = InputPath.parse(entry.path)
        if _is_to_be_measured(entry, entry.source, outcome):
            path.set(inputs, {"unit": entry.unit} | _to_measure(entry, outcome, measured))
        elif entry.picked:
            path.set(inputs, {"row": path.get(inputs)["row"]})  # to use the current edition
        elif entry.varies_by_year and entry.shape is not MILESTONES:
            attributes = {k: v for k, v in path.get(inputs).items() if k not in entry.shape.keys}
            path.set(inputs, _kept(entry, outcome, measured) | attributes)
    dates = {FIRST_YEAR.key: measured.first_year, OPENED_IN.key: opened_in} if opened_in else {}
    return {**document, **dates, "years": years, "stage": Stage.COMPLETION.value, "conditions": {}}


def _to_measure(entry: Entry, plan: Outcome, measured: Header) -> dict[str, Any]:
    """No figures, but for the planned ones of earlier years that the result depends on."""
    if not (entry.varies_by_year and _needs_earlier_years(entry, plan, measured)):
        return {}
    earlier = _since_opening(entry, measured)[: measured.earlier_years]
    return _milestones([*earlier, *[""] * measured.years], measured)


def _kept(entry: Entry, plan: Outcome, measured: Header) -> dict[str, Any]:
    """A planned series or growth, moved to the measured years."""
    figures = _since_opening(entry, measured)
    if entry.shape is GROWTH:
        return GROWTH.to_file([figures[measured.earlier_years], entry.value[1]])
    if _needs_earlier_years(entry, plan, measured):
        return _milestones(figures, measured)
    return BY_YEAR.to_file(figures[measured.earlier_years :])


def _needs_earlier_years(entry: Entry, outcome: Outcome, measured: Header) -> bool:
    assert outcome.sheet
    return measured.earlier_years > 0 and entry.input in outcome.sheet.carried_forward


def _since_opening(entry: Entry, measured: Header) -> list[float]:
    """The planned figure of each year from the opening to the last one measured."""
    figures: list[float] = entry.value
    if entry.shape.is_trend:  # rounded to drop binary noise, as people will read them
        yearly = entry.shape.expand(entry.value, measured.from_opening())
        figures = [float(f"{each:.14g}") for each in yearly]
    return (figures + figures[-1:] * measured.span)[: measured.span]


def _milestones(figures: Sequence[float | str], measured: Header) -> dict[str, Any]:
    assert measured.opened_in
    return MILESTONES.to_file([list(each) for each in enumerate(figures, measured.opened_in)])


def planned_inputs(
    calculation: Calculation, outcome: Outcome | None = None
) -> dict[str, InputRecord]:
    """The plan's inputs in the measured years, by their paths in the draft or in `outcome`."""
    if calculation.evaluates is None:
        return {}
    outcome = outcome or calculate(calculation.draft, load_editions(calculation.pins))
    return _paired(calculation.evaluates.record, outcome, outcome.heading)


def _paired(plan: Record, outcome: Outcome, period: Header) -> dict[str, InputRecord]:
    pairing = Pairing(recorded_values(plan), entered_values(outcome))
    inputs = inputs_for(plan, period)
    return {path: each for each in inputs if (path := pairing.follow(each["path"]))}


def left_unmeasured(calculation: Calculation, outcome: Outcome) -> Iterator[Message]:
    """Warn of unmeasured years, and of each blank figure whose default would stand as measured."""
    if calculation.evaluates and outcome.result:
        yield from _unmeasured_years(outcome, calculation.evaluates.years)
        yield from _unstated_opening(outcome.heading, calculation.evaluates.record)
        yield from _earlier_years_as_planned(outcome, calculation.evaluates.record)
    message = _("The plan had %(planned)s here, but no measured figure has been entered.")
    missing = {error.input for error in outcome.errors}
    for path, planned in planned_inputs(calculation, outcome).items():
        entry, source = outcome.entries.get(path), planned["source"]
        if entry is None or entry.use == "idle" or entry.given or path in missing:
            continue
        if source and planned["value"] and _is_to_be_measured(entry, source["key"], outcome):
            figure = lazy(localized, str)(shown(planned))
            yield entry_message(entry, lazy_format(message, planned=figure), "unmeasured")


def _unstated_opening(measured: Header, plan: Record) -> Iterator[Message]:
    """Ask whether a later first year is a late opening, or only a later start of measurement."""
    planned, first = plan.get("first_year"), measured.first_year
    if planned and first and planned < first and not measured.opened_in:
        text = _(
            "The plan opens in %(planned)s, and measurement starts in %(first)s. Fill in “Opened "
            "in”: while it is blank, the opening is taken to be in %(first)s."
        )
        detail = lazy_format(text, planned=planned, first=first)
        yield Message(OPENED_IN.key, detail, "opening", OPENED_IN.label)


def _earlier_years_as_planned(outcome: Outcome, plan: Record) -> Iterator[Message]:
    """Warn where the milestones before measurement still hold the plan's figures."""
    measured = outcome.heading
    text = _(
        "The figures for %(years)s are the plan's, and they affect the result. Replace them if "
        "there are records."
    )
    opening = Header(first_year=plan.get("first_year"), years=measured.earlier_years)
    for path, planned in _paired(plan, outcome, opening).items() if opening.years else ():
        entry = outcome.entries.get(path)
        if not entry or entry.use == "idle" or entry.shape is not MILESTONES:
            continue
        if _needs_earlier_years(entry, outcome, measured) and _is_to_be_measured(
            entry, "", outcome
        ):
            earlier = _since_opening(entry, measured)[: opening.years]
            if isinstance(planned["value"], list) and np.allclose(earlier, planned["value"]):
                years = measured.years_name(1 - opening.years, 0)
                yield entry_message(entry, lazy_format(text, years=years), "earlier_as_planned")


def _unmeasured_years(outcome: Outcome, planned_years: int) -> Iterator[Message]:
    """Warn where the period claims years that the figures cannot have come from."""
    first, years = outcome.heading.first_year, outcome.heading.years
    shapes = [
        entry.shape
        for entry in outcome.entries.values()
        if entry.typed and isinstance(entry.input, Number) and BY_YEAR in entry.input.shapes
        if _is_to_be_measured(entry, "", outcome)
    ]
    if first and (last := first + years - 1) > timezone.localdate().year:
        text = _("The period runs to %(year)s, which is still to come. Cover measured years only.")
        yield Message(YEARS.key, lazy_format(text, year=last), "future_years", YEARS.label)
    elif years > 1 and shapes and BY_YEAR not in shapes:
        text = _(
            "This covers %(years)s years, but no measured figure is given year by year. "
            "Enter each year's figure, or cover only the years that were measured."
        )
        yield Message(YEARS.key, lazy_format(text, years=years), "one_figure", YEARS.label)
    elif years > 1 and not shapes and years >= planned_years:
        text = _("This covers the plan's whole period. Cover only the years that were measured.")
        yield Message(YEARS.key, text, "whole_period", YEARS.label)


def repeats_the_plan(before: InputRecord, after: InputRecord) -> bool:
    """Whether a figure that has another source after completion equals the planned one."""
    values = (
        each if isinstance(each, list) else [each] for each in (before["value"], after["value"])
    )
    same = operator.eq(*values) and before["unit"] == after["unit"]
    return bool(same and after["value"] and after["source"] and after["source"] != before["source"])


def _is_to_be_measured(entry: Entry, source: str, outcome: Outcome) -> bool:
    """Whether the sheet ranks sources differently after completion, and omits `source`."""
    facility = outcome.entries.get(FACILITY)
    is_new = facility is not None and facility.value == "new"
    planned = entry.number.sources.ranked("appraisal", new_facility=is_new)
    measured = entry.number.sources.ranked("completion", new_facility=is_new)
    return planned != measured and not any(s.key == source and s in measured for s in planned)


def compare_with_plan(calculation: Calculation, record: Record) -> Comparison | None:
    """Compare the draft's `record` with the appraisal that it evaluates; None if it has none."""
    revision = calculation.evaluates
    if revision is None:
        return None
    plan: Record = revision.record
    counterfactuals = Counterfactuals(
        calculate(plan["calculation"], load_editions(revision.pins)),
        calculate(record["calculation"], load_editions(calculation.pins)),
    )
    same_period = plan_for(plan, record)
    return Comparison(
        plan_title=revision.particulars["title"],
        plan_number=revision.number,
        planned=headline_of(same_period),
        achieved=headline_of(record),
        planned_years=plan["years"],
        achieved_years=record["years"],
        results=result_lines(same_period, record),
        contributions=contributions(counterfactuals, plan, record),
        same_years=same_years(plan, record),
    )


def against_plan(calculations: Iterable[Calculation]) -> AgainstPlan | None:
    """The counted evaluations beside their plans for the same years. None if none has a plan.

    A revoked plan gives way to its appraisal's revision in force, if there is one.
    """
    claiming = (each for each in calculations if each.approved_emissions is None)
    evaluations = [each.pk for each in claiming if each.is_counted and each.evaluates_id]
    if not evaluations:
        return None
    found = Calculation.objects.filter(pk__in=evaluations).order_by("pk")
    line = AgainstPlan(
        key=REDUCTION.key,
        label=to_bilingual(_("Approved reduction")),
        unit=RESULT_UNIT,
        before=0,
        after=0,
        replaced=[],
        revoked=[],
    )
    for each in found.select_related("evaluates", "approved_revision"):
        plan, actual = each.evaluates, each.approved_revision
        assert plan
        assert actual
        if plan.status == "revoked":
            in_force = plan.calculation.approved_revision
            (line["replaced"] if in_force else line["revoked"]).append(each.title)
            plan = in_force or plan
        line["before"] += plan_for(plan.record, actual.record)["result"]["reduction"]
        line["after"] += actual.record["result"]["reduction"]
    return line
