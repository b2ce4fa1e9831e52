"""The study's own result beside the calculated one, as the lines of a table."""

from typing import NamedTuple

from django.utils.translation import gettext as _

from methodologies.engine.core.results import in_equation_order
from methodologies.engine.core.study import BASES, study_unit
from methodologies.engine.core.text import Label, localized
from methodologies.engine.core.units import pretty
from methodologies.engine.schema import Record
from methodologies.presentation.results import percent, tonnes


class StudyLine(NamedTuple):
    label: str
    stated: str
    calculated: str
    gap: str
    share: str
    """The gap as a share of the study's figure. Blank where either is 0."""
    is_apart: bool


class StudyTable(NamedTuple):
    covers: Label
    lines: list[StudyLine]
    note: str


def study_table(record: Record) -> StudyTable | None:
    if (study := record.get("study_result")) is None:
        return None
    sheet, lines = record["sheet"], []
    for part in in_equation_order(removals=sheet["removals"]):
        if figure := study["figures"].get(part.key):
            sign = part.sign(removals=sheet["removals"])
            stated, calculated = sign * figure["stated"], sign * figure["calculated"]
            gap = calculated - stated
            gap = round(gap) if abs(stated) >= 100 else round(gap, 3)  # as exact as the figures
            plus, share = "+" * (gap > 0), round(gap / abs(stated), 4) if stated else 0
            lines.append(
                StudyLine(
                    localized(sheet["terms"][part.key]),
                    tonnes(stated),
                    tonnes(calculated),
                    plus + tonnes(gap),
                    plus + percent(share) if share else "",
                    part.key in study["apart"],
                )
            )
    covers = BASES[study["of"]]
    if study["of"] == "target_year":
        covers = _("Target year %(year)s") % {"year": record["target_year"]}
    return StudyTable(f"{covers} · {pretty(study_unit(study['of']))}", lines, study["note"])


def stated_in_words(record: Record) -> str:
    """All that was entered of the study's result, on one line. Blank if nothing was."""
    if (table := study_table(record)) is None:
        return ""
    figures = [f"{line.label} {line.stated}" for line in table.lines]
    return " · ".join(filter(None, [*figures, str(table.covers), table.note]))
