"""The approved appraisal (the plan) as the starting point and baseline of an evaluation."""

from collections.abc import Iterable, Iterator
from math import fsum

from django.utils import timezone
from django.utils.functional import lazy
from django.utils.translation import gettext_lazy as _

from methodologies.calculation import calculate
from methodologies.comparison.contributions import contributions
from methodologies.comparison.counterfactual import Counterfactuals
from methodologies.comparison.differences import result_lines, shown
from methodologies.comparison.periods import plan_for, same_years
from methodologies.comparison.row_matching import (
    Pairing,
    entered_values,
    recorded_values,
)
from methodologies.comparison.schema import Comparison, ResultLine
from methodologies.engine.binding.entries import Entry, entry_message
from methodologies.engine.core.header import YEARS
from methodologies.engine.core.messages import Message
from methodologies.engine.core.paths import InputPath
from methodologies.engine.core.results import REDUCTION, RESULT_UNIT
from methodologies.engine.core.text import lazy_format, localized, to_bilingual
from methodologies.engine.declaration.number_inputs import Number
from methodologies.engine.declaration.shapes import BY_YEAR
from methodologies.engine.outcome import FACILITY, Outcome
from methodologies.engine.recording.documents import clean_document
from methodologies.engine.schema import Document, InputRecord, Record
from methodologies.factors.editions import load_editions
from projects.models import Calculation, Revision, Stage


def completion_document(plan: Revision, years: int) -> Document:
    """The plan's document for the years measured, with their figures and the conditions blank."""
    outcome = calculate(plan.record["calculation"], load_editions(plan.pins))
    document = clean_document(outcome)
    inputs = document["inputs"]
    for entry in outcome.entries.values():
        if not isinstance(entry.input, Number) or entry.preset or not entry.given:
            continue
        path = InputPath.parse(entry.path)
        if _is_to_be_measured(entry, entry.source, outcome):
            path.set(inputs, {"unit": entry.unit})
        elif entry.picked:
            path.set(inputs, {"row": path.get(inputs)["row"]})  # to use the current edition
        elif entry.shape.follows_period:
            kept = path.get(inputs)
            kept["value"] = (kept["value"] + kept["value"][-1:] * years)[:years]
    return {**document, "years": years, "stage": Stage.COMPLETION.value, "conditions": {}}


def planned_inputs(
    calculation: Calculation, outcome: Outcome | None = None
) -> dict[str, InputRecord]:
    """The plan's inputs, by their paths in the draft, or in the outcome of unsaved changes."""
    if calculation.evaluates is None:
        return {}
    plan = calculation.evaluates.record
    outcome = outcome or calculate(calculation.draft, load_editions(calculation.pins))
    pairing = Pairing(recorded_values(plan), entered_values(outcome))
    return {path: each for each in plan["inputs"] if (path := pairing.follow(each["path"]))}


def left_unmeasured(calculation: Calculation, outcome: Outcome) -> Iterator[Message]:
    """Warn of unmeasured years, and of each blank figure whose default would stand as measured."""
    if calculation.evaluates and outcome.result:
        yield from _unmeasured_years(outcome, calculation.evaluates.years)
    message = _("The plan had %(planned)s here, but no measured figure has been entered.")
    missing = {error.input for error in outcome.errors}
    for path, planned in planned_inputs(calculation, outcome).items():
        entry, source = outcome.entries.get(path), planned["source"]
        if entry is None or entry.use == "idle" or entry.given or path in missing:
            continue
        if source and planned["value"] and _is_to_be_measured(entry, source["key"], outcome):
            figure = lazy(localized, str)(shown(planned))
            yield entry_message(entry, lazy_format(message, planned=figure), "unmeasured")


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
    same = (before["value"], before["unit"]) == (after["value"], after["unit"])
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
        planned=same_period["result"]["reduction"],
        achieved=record["result"]["reduction"],
        planned_years=plan["years"],
        achieved_years=record["years"],
        results=result_lines(same_period, record),
        contributions=contributions(counterfactuals, plan, record),
        same_years=same_years(plan, record),
    )


def against_plan(calculations: Iterable[Calculation]) -> ResultLine | None:
    """The counted evaluations beside their plans for the same years. None if none has a plan."""
    evaluations = [each.pk for each in calculations if each.is_counted and each.evaluates_id]
    found = Calculation.objects.filter(pk__in=evaluations)
    pairs = found.values_list("evaluates__record", "approved_revision__record")
    if not pairs:
        return None
    return ResultLine(
        key=REDUCTION.key,
        label=to_bilingual(_("Approved reduction")),
        unit=RESULT_UNIT,
        before=fsum(plan_for(plan, actual)["result"]["reduction"] for plan, actual in pairs),
        after=fsum(actual["result"]["reduction"] for _plan, actual in pairs),
    )
