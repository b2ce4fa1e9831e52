"""Groups a record's steps for display: each formula once, then its numbers for each row."""

from itertools import groupby
from typing import NamedTuple

from django.utils.translation import gettext as _

from methodologies.engine.core.numbers import format_number
from methodologies.engine.core.results import REDUCTION
from methodologies.engine.core.text import join_labels, localized
from methodologies.engine.schema import Citation, Formula, Record, StepRecord, Token, Working
from methodologies.reports.formulas import as_text
from methodologies.reports.results import after_figure


class WorkingLine(NamedTuple):
    caption: str  # the row and the year, where there are several
    numbers: Formula  # empty where they would only repeat the result
    result: str
    because: Formula  # why this branch was taken


class WorkedEquation(NamedTuple):
    label: str
    symbol: str
    formula: Formula  # empty where it is a bare number
    lines: list[WorkingLine]
    citations: list[Citation]

    @property
    def is_brief(self) -> bool:
        """Whether the formula, its numbers and its result fit on one line."""
        if len(self.lines) > 1 or self.lines[0].caption:
            return False
        return len(as_text([*self.formula, *self.lines[0].numbers, *self.lines[0].because])) < 70


class StepGroup(NamedTuple):
    title: str
    equations: list[WorkedEquation]


def parts_of(record: Record) -> list[StepGroup]:
    return [
        StepGroup(title, [_equation(group) for group in _group_by_formula(list(steps))])
        for title, steps in groupby(record["steps"], key=lambda step: _part_title(record, step))
    ]


def _part_title(record: Record, step: StepRecord) -> str:
    part = step["part"]
    return _("Other values") if part == "other" else localized(record["sheet"]["terms"][part])


def _group_by_formula(steps: list[StepRecord]) -> list[list[StepRecord]]:
    """Group steps by formula, ordered by last row so that a step follows those that it uses."""
    groups: dict[object, list[StepRecord]] = {}
    for step in steps:
        key = (step["symbol"], step["label"]["en"], repr(step["formula"]))
        groups[key] = [*groups.pop(key, []), step]
    return list(groups.values())


def _equation(steps: list[StepRecord]) -> WorkedEquation:
    first = steps[0]
    cited = {each["text"]["en"]: each for step in steps for each in step["citations"]}
    return WorkedEquation(
        label=localized(first["label"]),
        symbol=first["symbol"],
        formula=[] if _is_number(first["formula"]) else first["formula"],
        lines=[line for step in steps for line in _lines(step)],
        citations=list(cited.values()),
    )


def _lines(step: StepRecord) -> list[WorkingLine]:
    lines = [_line(step, working) for working in step["workings"]]
    if step["by_year"] and step["part"] == REDUCTION.key:
        mean = format_number(step["value"]) + after_figure(step["unit"])
        lines.append(WorkingLine(_caption(step, _("Yearly mean")), [], mean, []))
    return lines


def _line(step: StepRecord, working: Working) -> WorkingLine:
    numbers, because = working["numbers"], []
    if Token(sign=";") in numbers:
        place = numbers.index(Token(sign=";"))
        numbers, because = numbers[:place], numbers[place + 1 :]
    year = _("Year %(number)s") % {"number": working["year"]} if working["year"] else ""
    return WorkingLine(
        caption=_caption(step, year),
        numbers=[] if _is_number(numbers) or numbers == step["formula"] else numbers,
        result=working["shown"] + after_figure(step["unit"]),
        because=because,
    )


def _caption(step: StepRecord, when: str) -> str:
    row = localized(step["row"]) if step["row"] else ""
    return str(join_labels([text for text in (row, when) if text]))


def _is_number(formula: Formula) -> bool:
    return len(formula) == 1 and "number" in formula[0]
