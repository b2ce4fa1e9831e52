"""The outcome of evaluating one calculation file."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, field

from methodologies.engine.binding.binder import Binder
from methodologies.engine.binding.entries import Entry
from methodologies.engine.binding.terms import StepTerm, Term
from methodologies.engine.core.header import Header
from methodologies.engine.core.labels import row_label
from methodologies.engine.core.messages import Message
from methodologies.engine.core.operations import over_years
from methodologies.engine.core.tables import Editions, row_name
from methodologies.engine.core.text import Label
from methodologies.engine.declaration.expressions import Step
from methodologies.engine.declaration.inputs import Choice, Rows
from methodologies.engine.declaration.number_inputs import Number
from methodologies.engine.declaration.rules import Checked, Confirmed
from methodologies.engine.declaration.sources import Source
from methodologies.engine.schema import YearRecord
from methodologies.engine.sheet import Sheet

FACILITY = "facility"
"""The key of the choice that switches the source hints between `new` and `existing`."""


@dataclass(frozen=True)
class Result:
    """Means over the years in t CO2e/yr, and the total in t CO2e."""

    baseline: float
    project: float
    leakage: float
    reduction: float
    total_reduction: float
    by_year: list[YearRecord]
    added: float = 0.0
    """The part of the reduction that comes from other emissions, and not from the method."""


@dataclass(frozen=True)
class Answered:
    condition: Confirmed | Checked
    met: bool | None


@dataclass
class Outcome:
    sheet: Sheet | None = None
    heading: Header = field(default_factory=Header)
    editions: Editions = field(default_factory=dict)
    entries: dict[str, Entry] = field(default_factory=dict)
    """By path, in the form's order; only those of the chosen branches."""
    conditions: list[Answered] = field(default_factory=list)
    errors: list[Message] = field(default_factory=list)
    warnings: list[Message] = field(default_factory=list)
    notes: list[Message] = field(default_factory=list)
    unfinished: list[Message] = field(default_factory=list)
    """Missing sources and unanswered conditions. They stop a submission, not the result."""
    result: Result | None = None
    lines: dict[str, StepTerm] = field(default_factory=dict)
    """The baseline, project, leakage and reduction, as bound terms."""
    others: list[Term] = field(default_factory=list)
    """Further terms: checked conditions, and steps that are only displayed."""
    refusals: list[Term] = field(default_factory=list)
    """The predicates of the `Refuse` rules that apply."""
    binder: Binder | None = field(default=None, repr=False)
    """Kept to bind ratios and other record-only terms later, which keeps the live result fast."""

    @property
    def target(self) -> YearRecord | None:
        """The result of the target year, if there is one."""
        year = self.heading.target_year
        place = year and self.heading.place_of(year)
        return self.result.by_year[place - 1] if self.result and place else None

    @property
    def headline(self) -> float | None:
        """The mean reduction, or the mean emissions on a sheet that claims none."""
        return getattr(self.result, self.sheet.headline) if self.sheet and self.result else None

    @property
    def headline_term(self) -> StepTerm:
        assert self.sheet
        return self.lines[self.sheet.headline]

    def mean_of(self, step: Step) -> float:
        assert self.binder
        return float(over_years(self.binder.bind(step).value, self.heading.years).mean()) + 0.0

    def ranked_sources(self, number: Number) -> tuple[Source, ...]:
        facility = self.entries.get(FACILITY)
        is_new = facility is not None and facility.value == "new"
        return number.sources.ranked(self.heading.stage, new_facility=is_new)

    def option_label(self, entry: Entry) -> Label:
        choice = entry.input
        assert isinstance(choice, Choice)
        if entry.value in choice.declared_options:
            return choice.declared_options[entry.value]
        return row_name(entry.chosen_row(self.editions))

    def row_label(self, rows: Rows, row: int) -> Label:
        """A row's number, with its name or else its first choice."""
        return row_label(row, self._row_name(rows, row))

    def row_names(self, rows: Rows) -> list[Label | None]:
        """Each row's name, numbered if another row has the same. None for a row with no name."""
        entry = self.entries.get(rows.key)
        names = [self._row_name(rows, row) for row in range(len(entry.value or ()) if entry else 0)]
        uses = Counter(map(str, names))
        return [
            (name if uses[str(name)] == 1 else row_label(row, name)) if name else None
            for row, name in enumerate(names)
        ]

    def _row_name(self, rows: Rows, row: int) -> Label:
        entries = [self.entries.get(column.path(row)) for column in rows.columns]
        filled = [e for e in entries if e and e.value and not isinstance(e.input, Number)]
        names = [e.value for e in filled if not isinstance(e.input, Choice)]
        first = entries[0] if entries[0] in filled else None
        return names[0] if names else self.option_label(first) if first else ""
