"""Matches a new calculation after completion to an existing component of its project."""

from collections.abc import Iterable

from methodologies.engine.schema import Document
from projects.models import Calculation, Stage


def counterpart(calculation: Calculation, document: Document, title: str) -> Calculation | None:
    """The appraisal that an unsaved calculation evaluates, or the evaluation that it repeats.

    None if it stands alone. `title` is the name that it was given, if any.
    """
    appraisals = list(calculation.on_same_sheet(Stage.APPRAISAL))
    evaluations = list(calculation.on_same_sheet(Stage.COMPLETION))
    inputs = document.get("inputs")
    repeated = _first(each for each in evaluations if inputs and each.draft["inputs"] == inputs)
    namesake = _first(each for each in evaluations if each.title == title)
    if repeated or not appraisals:
        return repeated or namesake
    if len(evaluations) >= len(appraisals):
        return namesake or evaluations[0]
    waiting = [each for each in appraisals if not each.evaluation]
    named = _first(each for each in waiting if each.title == title)
    return named or namesake or (waiting[0] if len(waiting) == 1 else None)


def _first(calculations: Iterable[Calculation]) -> Calculation | None:
    return next(iter(calculations), None)
