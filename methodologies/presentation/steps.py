"""A record's steps for display: each formula once, and the rows' values as a table."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from django.utils.translation import gettext as _

from methodologies.engine.core.header import Header
from methodologies.engine.core.results import RESULTS
from methodologies.engine.core.text import join_labels, localized
from methodologies.engine.schema import Citation, Formula, Record, StepRecord, Token, Working
from methodologies.presentation.formulas import as_text
from methodologies.presentation.rows import bands, row_names
from methodologies.presentation.sources import Mark, Sources, citation_marks

MAX_TERMS = 10
"""A longer sum is abridged. Its terms are in the tables."""
MAX_COLUMNS = 5
_PLUS, _SEMICOLON, _ZERO = Token(sign="+"), Token(sign=";"), Token(number="0")


class WorkingLine(NamedTuple):
    caption: str  # the row and the year, where there are several
    numbers: Formula  # empty where they would only repeat the result
    shown: str
    unit: str
    because: Formula  # why this branch was taken


@dataclass
class WorkedEquation:
    """One formula, with its step for each row that follows it."""

    steps: list[StepRecord]
    calculation: "Steps"

    @property
    def label(self) -> str:
        return localized(self.steps[0]["label"])

    @property
    def symbol(self) -> str:
        return self.steps[0]["symbol"]

    @property
    def formula(self) -> Formula:
        """The symbolic formula; empty if it is only a number."""
        formula = self.steps[0]["formula"]
        return [] if _is_number(formula) else formula

    @property
    def is_result(self) -> bool:
        """Whether it has a result's name, or ends one: with other emissions, both are shown."""
        record, step = self.calculation.record, self.steps[0]
        ends = {each["part"]: each for each in record["steps"]}
        return any(
            step["label"] == record["sheet"]["terms"].get(part.key) or step is ends.get(part.key)
            for part in RESULTS
        )

    @cached_property
    def citations(self) -> list[Citation]:
        cited = {each["text"]["en"]: each for step in self.steps for each in step["citations"]}
        return list(cited.values())

    @property
    def references(self) -> list[str]:
        return self.calculation.sources.cite(self.citations)

    @property
    def marks(self) -> list[Mark]:
        return citation_marks(self.citations)

    @property
    def lines(self) -> list[WorkingLine]:
        return [self._line(step, working) for step in self.steps for working in step["workings"]]

    @cached_property
    def example(self) -> WorkingLine:
        """The worked example: one row, in the last worked year whose value is not 0."""
        step = self._example_step
        return self._line(step, max(step["workings"][::-1], key=lambda w: w["shown"] != "0"))

    @property
    def value(self) -> str:
        """The value of the row that the example works out."""
        return first_to_last(self._example_step)

    @property
    def is_long(self) -> bool:
        """Whether the formula and its numbers need a line each."""
        line = self.example
        return len(as_text([*self.formula, *line.numbers, *line.because]) + line.caption) > 72

    @cached_property
    def _example_step(self) -> StepRecord:
        return max(self.steps, key=lambda step: step["value"] != 0)

    def _line(self, step: StepRecord, working: Working) -> WorkingLine:
        numbers, because = working["numbers"], []
        if _SEMICOLON in numbers:
            place = numbers.index(_SEMICOLON)
            numbers, because = numbers[:place], numbers[place + 1 :]
        year = self.calculation.header.year_name(working["year"]) if working["year"] else ""
        captions = [self.calculation.row_name(step), year]
        return WorkingLine(
            caption=str(join_labels([text for text in captions if text])),
            numbers=[] if _is_number(numbers) or numbers == step["formula"] else _abridged(numbers),
            shown=working["shown"],
            unit=step["unit"],
            because=because,
        )


class ValueColumn(NamedTuple):
    label: str
    symbol: str
    unit: str  # blank if its cells differ


class ValueTable(NamedTuple):
    columns: list[ValueColumn]
    lines: list[tuple[str, list[tuple[str, str]]]]  # a row's name, then each value and its unit


_ByRow = dict[str, StepRecord]


class Steps:
    def __init__(self, record: Record) -> None:
        self.record = record
        self.header = Header(first_year=record.get("first_year"))
        self.sources = Sources(record["editions"])

    @cached_property
    def equations(self) -> list[WorkedEquation]:
        """The steps grouped by formula, and ordered by their last row so that dependencies lead."""
        groups: dict[object, list[StepRecord]] = {}
        for step in self.record["steps"]:
            key = (_identity(step), repr(step["formula"]))
            groups[key] = groups.pop(key, [])
            groups[key].append(step)
        return [WorkedEquation(steps, self) for steps in groups.values()]

    @property
    def period(self) -> str:
        """The legend for the arrow between first and last values; blank if none varies by year."""
        if not any(step["by_year"] for step in self.record["steps"]):
            return ""
        first, last = map(self.header.year_name, (1, self.record["years"]))
        text = _(
            "An arrow joins the values of the first and last years (%(first)s → %(last)s). "
            "The result is the mean of all the years."
        )
        return text % {"first": first, "last": last}

    @cached_property
    def value_tables(self) -> list[ValueTable]:
        """The values of the steps of each list that has several rows."""
        return [
            self._value_table(band)
            for columns in self._lists
            if len(_rows(columns)) > 1
            for band in bands(columns, MAX_COLUMNS)
        ]

    def row_name(self, step: StepRecord) -> str:
        return self._row_names[_identity(step)][localized(step["row"])] if step["row"] else ""

    @cached_property
    def _lists(self) -> list[list[_ByRow]]:
        """Group the per-row steps by list. A record omits the list, so shared row names decide."""
        columns: dict[object, _ByRow] = {}
        for equation in self.equations:
            for step in equation.steps:
                if step["row"]:
                    columns.setdefault(_identity(step), {})[localized(step["row"])] = step
        lists: list[list[_ByRow]] = []
        for column in columns.values():
            if same := next((each for each in lists if column.keys() & _rows(each)), None):
                same.append(column)
            else:
                lists.append([column])
        return lists

    @cached_property
    def _row_names(self) -> dict[object, dict[str, str]]:
        found: dict[object, dict[str, str]] = {}
        for columns in self._lists:
            names = row_names(_rows(columns))
            found |= {_identity(_any_step(column)): names for column in columns}
        return found

    def _value_table(self, columns: Sequence[_ByRow]) -> ValueTable:
        headings = []
        for column in columns:
            first = _any_step(column)
            unit = first["unit"] if all(s["unit"] == first["unit"] for s in column.values()) else ""
            headings.append(ValueColumn(localized(first["label"]), first["symbol"], unit))

        def cells(row: str) -> Iterator[tuple[str, str]]:
            for column, heading in zip(columns, headings, strict=True):
                if step := column.get(row):
                    yield first_to_last(step), "" if heading.unit else step["unit"]
                else:
                    yield "", ""

        names = self._row_names[_identity(_any_step(columns[0]))]
        return ValueTable(headings, [(names[row], list(cells(row))) for row in _rows(columns)])


def first_to_last(step: StepRecord) -> str:
    """A step's value, or those of its first and last years."""
    workings = step["workings"] if step["by_year"] else step["workings"][:1]
    return "\N{NO-BREAK SPACE}→ ".join(working["shown"] for working in workings)


def _identity(step: StepRecord) -> tuple[str, str, str]:
    return step["part"], step["symbol"], step["label"]["en"]


def _any_step(column: _ByRow) -> StepRecord:
    return next(iter(column.values()))


def _rows(columns: Sequence[_ByRow]) -> list[str]:
    labels = dict.fromkeys(row for column in columns for row in column)
    return sorted(labels, key=lambda label: int(label.partition(".")[0]))


def _abridged(formula: Formula) -> Formula:
    """Shorten a long sum by dropping its middle terms and repeated trailing zeros."""
    while len(formula) > 4 and formula[-4:] == [_PLUS, _ZERO] * 2:
        formula = formula[:-2]
    pluses = [place for place, token in enumerate(formula) if token == _PLUS]
    if len(pluses) >= MAX_TERMS:
        formula = [*formula[: pluses[2] + 1], Token(sign="…"), *formula[pluses[-1] :]]
    return [
        Token(brackets=_abridged(token["brackets"])) if "brackets" in token else token
        for token in formula
    ]


def _is_number(formula: Formula) -> bool:
    return len(formula) == 1 and "number" in formula[0]
