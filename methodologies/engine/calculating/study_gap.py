"""Holds a result against the study's own, and warns where they are far apart."""

from __future__ import annotations

from django.utils.translation import gettext_lazy as _

from methodologies.engine.core.messages import Message
from methodologies.engine.core.numbers import format_number
from methodologies.engine.core.operations import ROUNDING
from methodologies.engine.core.results import ResultKey
from methodologies.engine.core.study import STUDY_LABEL, STUDY_RESULT, study_unit
from methodologies.engine.core.text import join_labels, lazy_format, quantity, unit_name
from methodologies.engine.outcome import Outcome
from methodologies.engine.schema import StudyFigure, StudyRecord
from methodologies.engine.study_result import study_parts

TOLERANCE = 0.05
"""The gap that draws no warning, as a share of the study's main figure."""


def study_record(outcome: Outcome) -> StudyRecord | None:
    study = outcome.heading.study_result
    if study is None or outcome.result is None:
        return None
    ours = outcome.target if study.of == "target_year" else vars(outcome.result)
    assert ours
    times = outcome.heading.years if study.of == "total" else 1
    figures = {
        key: StudyFigure(stated=float(stated), calculated=ours[key] * times)
        for key, stated in study.figures.items()
    }
    main = next(iter(study.figures.values()))
    allowed = TOLERANCE * abs(main) * (1 + ROUNDING)
    apart: list[ResultKey] = [
        key for key, each in figures.items() if abs(each["calculated"] - each["stated"]) > allowed
    ]
    return StudyRecord(of=study.of, note=study.note, figures=figures, apart=apart)


def study_warnings(outcome: Outcome) -> list[Message]:
    """One warning that names each figure that is far from the study's; or none."""
    sheet, study = outcome.sheet, study_record(outcome)
    if not (sheet and study and study["apart"]):
        return []
    parts, gaps = study_parts(sheet), []
    for part in parts:
        if part.key in study["apart"]:
            sign, figure = part.sign(removals=sheet.removals), study["figures"][part.key]
            gaps.append(
                lazy_format(
                    _("%(name)s (%(calculated)s here, %(stated)s in the study)"),
                    name=sheet.base.results[part.key].label,
                    calculated=format_number(sign * figure["calculated"], 3),
                    stated=format_number(sign * figure["stated"], 3),
                )
            )
    detail = lazy_format(
        _("The gap is more than %(share)s of the study’s result for: %(gaps)s. In %(unit)s."),
        share=quantity(format_number(TOLERANCE * 100), "%"),
        gaps=join_labels(gaps),
        unit=unit_name(study_unit(study["of"])),
    )
    return [Message(STUDY_RESULT, detail, "study", STUDY_LABEL)]
