"""Matches a new calculation after completion to an existing component of its project."""

from collections.abc import Iterable

from methodologies.engine.schema import Document
from methodologies.engine.sheet import Sheet
from projects.models import Calculation, Project, Stage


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
    if (own := _named(appraisals, title)) and own.evaluation:
        return own.evaluation
    if len(evaluations) >= len(appraisals):
        return namesake or evaluations[0]
    waiting = [each for each in appraisals if not each.evaluation]
    named = _first(each for each in waiting if each.title == title)
    return named or namesake or (waiting[0] if len(waiting) == 1 else None)


def evaluable(project: Project, sheet: Sheet) -> list[Calculation]:
    """The appraisals that a calculation after completion on this sheet could belong to."""
    components = project.calculations.filter(
        stage=Stage.APPRAISAL, alternative_to=None, methodology_version__methodology__key=sheet.key
    )
    return [
        each
        for each in components.order_by("pk")
        if each.evaluation or (each.approved_revision_id and each.sheet is sheet)
    ]


def likely_appraisal(
    appraisals: list[Calculation], title: str, origin: Calculation | None
) -> Calculation | None:
    """The one that a file came from, has the name of, or is alone. Otherwise the user must say."""
    if origin:
        own = origin.evaluates.calculation if origin.evaluates else origin
        if (own := own.alternative_to or own) in appraisals:
            return own
    return appraisals[0] if len(appraisals) == 1 else _named(appraisals, title)


def _named(appraisals: list[Calculation], title: str) -> Calculation | None:
    namesakes = [each for each in appraisals if each.title == title]
    return namesakes[0] if len(namesakes) == 1 else None


def _first(calculations: Iterable[Calculation]) -> Calculation | None:
    return next(iter(calculations), None)
