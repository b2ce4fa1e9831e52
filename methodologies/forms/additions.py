"""The settings that few calculations have, which the form shows only once they are opened."""

from __future__ import annotations

from django.utils.translation import gettext_lazy as _

from methodologies.engine.core.citations import CITATIONS
from methodologies.engine.core.header import EDITABLE_SETTINGS, GRID_COUNTRY
from methodologies.engine.core.study import STUDY_LABEL, STUDY_RESULT, study_path
from methodologies.engine.core.text import Label
from methodologies.engine.document import other_grid
from methodologies.engine.sheet import Sheet
from methodologies.engine.study_result import study_labels
from methodologies.forms.values import Values

STUDY_HINT = _(
    "It changes no result. The reviewer sees it beside this calculation, and a gap of more than 5 "
    "percent needs a reason."
)
ADDITIONS: dict[str, tuple[Label, Label]] = {
    STUDY_RESULT: (STUDY_LABEL, STUDY_HINT),
    **{key: (each.label, each.hint) for key, each in EDITABLE_SETTINGS.items() if each.is_addition},
}
"""The label and hint of each, by its key in a calculation file."""


def open_flag(key: str) -> str:
    """The value that keeps an addition on the page while its boxes are blank."""
    return f":open:{key}"


def study_boxes(sheet: Sheet) -> dict[str, Label]:
    """The label of each box of the study's result, by its path."""
    labels = study_labels(sheet).items()
    return {study_path(key): label for key, label in labels if key != CITATIONS}


def paths_of(sheet: Sheet, key: str) -> list[str]:
    return list(study_boxes(sheet)) if key == STUDY_RESULT else [key]


def open_additions(sheet: Sheet, values: Values) -> list[str]:
    return [
        key
        for key in ADDITIONS
        if any(values.get(name) for name in (open_flag(key), *paths_of(sheet, key)))
        or (key == GRID_COUNTRY.key and other_grid(sheet))
    ]
