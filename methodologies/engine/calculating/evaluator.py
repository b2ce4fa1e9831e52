"""Runs a sheet on a calculation file."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import cast

import numpy as np
from django.utils.translation import gettext_lazy as _

from methodologies.engine.binding.binder import Binder
from methodologies.engine.binding.entries import Entry, entry_message
from methodologies.engine.binding.terms import InputTerm, StepTerm, Term
from methodologies.engine.calculating import requirements
from methodologies.engine.calculating.plausibility import plausibility_warning, table_value_warning
from methodologies.engine.calculating.provenance import unsourced
from methodologies.engine.calculating.study_gap import study_warnings
from methodologies.engine.core import units
from methodologies.engine.core.header import Header
from methodologies.engine.core.messages import Message
from methodologies.engine.core.numbers import format_number
from methodologies.engine.core.operations import is_known, over_years
from methodologies.engine.core.paths import condition_path
from methodologies.engine.core.results import RESULT_UNIT, RESULTS
from methodologies.engine.core.tables import Editions
from methodologies.engine.core.text import lazy_format, quantity
from methodologies.engine.declaration.expressions import Predicate
from methodologies.engine.declaration.inputs import Text
from methodologies.engine.declaration.rules import Checked, Rule
from methodologies.engine.document import read_header, unknown_inputs
from methodologies.engine.outcome import Answered, Outcome, Result
from methodologies.engine.schema import Document, YearRecord
from methodologies.engine.sheet import Sheet


def evaluate(sheet: Sheet, document: Document, editions: Editions) -> Outcome:
    with np.errstate(all="ignore"):  # what is unknown or infinite is reported as an error
        return _Evaluation(sheet, document, editions).run()


def _year_keys(header: Header, year: int) -> dict[str, int]:
    if header.first_year is None:
        return {"year": year}
    return {"year": year, "calendar_year": header.first_year + year - 1}


def _earlier_years_assumed(entry: Entry, header: Header) -> Iterator[Message]:
    if header.earlier_years:
        text = _(
            "The years before measurement (%(years)s) affect the result, and are taken to equal "
            "the first year measured. To give their own figures, use milestones."
        )
        years = header.years_name(1 - header.earlier_years, 0)
        yield entry_message(entry, lazy_format(text, years=years), "earlier_years")


class _Evaluation:
    def __init__(self, sheet: Sheet, document: Document, editions: Editions) -> None:
        heading, errors = read_header(sheet, document)
        written = document.get("inputs")
        inputs = written if isinstance(written, dict) else {}
        self.sheet, self.in_use = sheet, sheet.in_use(document)
        self.binder = Binder(heading, inputs, editions)
        self.outcome = Outcome(sheet, heading, editions, errors=errors, binder=self.binder)
        self.outcome.errors += unknown_inputs(sheet, inputs)
        self.gates: list[Term] = []

    def run(self) -> Outcome:
        outcome = self.outcome
        for name, step in self.in_use.results.items():
            line = self.binder.bind(step)
            assert isinstance(line, StepTerm)
            outcome.lines[name] = line
        for shown in self.in_use.also_shown:
            only, step = shown if isinstance(shown, tuple) else (None, shown)
            if self._applies(only):
                outcome.others.append(self.binder.bind(step))
        unmet = self._answer_conditions()

        seen: set[Term] = set()
        roots = [*outcome.lines.values(), *outcome.others, *self.gates]
        live = [term for root in roots for term in root.walk(seen)]
        requirements.mark_uses(live)
        entries = self._collect_entries()
        outcome.errors += requirements.entry_errors(entries, live)
        self._check_typed([e for e in entries if e.use == "needed" and e.typed and not e.error])
        from_tables = (e for e in entries if e.use == "needed" and e.figure and not e.typed)
        outcome.warnings += filter(None, map(table_value_warning, from_tables))
        for rule in self.sheet.rules:
            self._apply(rule, [e for e in entries if e.input is rule.on and e.use != "idle"])
        outcome.warnings += unmet

        if not outcome.errors and (error := requirements.arithmetic_error(live)):
            outcome.errors.append(error)
        if not outcome.errors:
            self._sum_up()
            outcome.warnings += study_warnings(outcome)
        return outcome

    def _applies(self, only: Predicate | None, row: int | None = None) -> bool:
        if only is None:
            return True
        self.gates.append(self.binder.bind(only, row))
        return bool(np.any(self.gates[-1].value == 1))

    def _answer_conditions(self) -> list[Message]:
        outcome, unmet = self.outcome, []
        for condition in self.sheet.conditions:
            if not self._applies(condition.only):
                continue
            path = condition_path(condition.key)
            met = outcome.heading.conditions.get(condition.key)
            if isinstance(condition, Checked):
                holds = self.binder.bind(condition.holds)
                outcome.others.append(holds)
                met = bool(np.all(holds.value == 1)) if is_known(holds.value) else None
                path = (condition.on.scope or condition.on).key
            elif met is None:
                detail = _("Say whether the project meets this condition: %(condition)s")
                message = Message(path, lazy_format(detail, condition=condition.text), "unanswered")
                outcome.unfinished.append(message)
            if met is False:
                detail = _("A condition of the methodology is not met: %(condition)s")
                unmet.append(
                    Message(path, lazy_format(detail, condition=condition.text), "condition")
                )
            outcome.conditions.append(Answered(condition, met))
        return unmet

    def _collect_entries(self) -> list[Entry]:
        """Add the entries that no equation reads, such as names, and sort all in form order."""
        binder = self.binder
        if extension := self.sheet.extension:
            binder.entry(extension.rows, None).use = "needed"
        for each in self.sheet.descriptive:
            rows = binder.entries.get((each.scope, None)) if each.scope else None
            for row in range(len(rows.value or ())) if rows else () if each.scope else (None,):
                if self._applies(each.only if isinstance(each, Text) else None, row):
                    idle = rows is not None and rows.use == "idle"
                    needed = isinstance(each, Text) and each.required
                    entry = binder.entry(each, row)
                    entry.use = "idle" if idle else "needed" if needed else "optional"
        place = {each: place for place, each in enumerate(self.sheet.all_inputs)}

        def position(entry: Entry) -> tuple[int, int, int]:
            row = -1 if entry.row is None else entry.row
            return place[entry.input.scope or entry.input], row, place[entry.input]

        entries = sorted(binder.entries.values(), key=position)
        self.outcome.entries = {entry.path: entry for entry in entries}
        names = {rows: self.outcome.row_names(rows) for rows in self.sheet.lists}
        for entry in entries:
            if entry.input.scope and entry.row is not None:
                entry.row_name = names[entry.input.scope][entry.row]
        return entries

    def _check_typed(self, typed: Sequence[Entry]) -> None:
        outcome = self.outcome
        for entry in typed:
            if warning := plausibility_warning(entry, outcome.heading, typed):
                outcome.warnings.append(warning)
            if entry.shape.follows_period and entry.input in self.sheet.carried_forward:
                outcome.warnings += _earlier_years_assumed(entry, outcome.heading)
            outcome.unfinished += unsourced(entry, outcome.ranked_sources(entry.number))

    def _apply(self, rule: Rule, entries: Sequence[Entry]) -> None:
        outcome = self.outcome
        messages = {"error": outcome.errors, "warning": outcome.warnings, "note": outcome.notes}
        for entry in entries:
            holds = self.binder.bind(rule.predicate, entry.row)
            if rule.severity != "error" and not np.any(holds.value == 1):
                continue
            if any(e.path not in outcome.entries for term in holds.walk() for e in term.needs):
                continue  # it reads an input of a branch not chosen
            if rule.severity == "error":
                outcome.refusals.append(holds)
            years = np.flatnonzero(over_years(holds.value, outcome.heading.years) == 1)
            told = any(m.input == entry.path and m.code != "rule" for m in messages[rule.severity])
            if len(years) and not told:
                values = {
                    name: self._quote(self.binder.bind(node, entry.row), int(years[0]))
                    for name, node in rule.values.items()
                }
                detail = lazy_format(rule.message, **values) if values else rule.message
                if len(years) < outcome.heading.years:
                    # A quoted figure is that of the first year concerned.
                    concerned = years[: 1 if values else None] + 1
                    detail = outcome.heading.in_years(detail, concerned.tolist())
                messages[rule.severity].append(entry_message(entry, detail, rule.code))

    def _quote(self, term: Term, year: int) -> object:
        unit = term.entry.kind_unit if isinstance(term, InputTerm) else ""
        unit = term.step.unit if isinstance(term, StepTerm) else unit
        value = over_years(term.value, self.outcome.heading.years)[year]
        return quantity(format_number(value / units.working_scale(unit), 4), unit)

    def _added(self) -> float:
        extension = self.in_use.extension
        return self.outcome.mean_of(extension.effect) if extension and extension.effect else 0.0

    def _sum_up(self) -> None:
        outcome, years = self.outcome, self.outcome.heading.years
        signs: dict[str, int] = {p.key: p.sign(removals=self.sheet.removals) for p in RESULTS}
        # Adding 0.0 turns -0.0 into 0.0.
        columns = {
            name: signs[name] * over_years(line.value, years) + 0.0
            for name, line in outcome.lines.items()
        }
        totals = {name: float(column.sum()) for name, column in columns.items()}
        if not is_known(sum(map(abs, totals.values()))):
            message = _("The result is too large to calculate. Check the figures and their units.")
            outcome.errors.append(Message("", message, "invalid"))
            return
        by_year = [
            cast(
                "YearRecord",
                {**_year_keys(outcome.heading, year), **dict(zip(columns, figures, strict=True))},
            )
            for year, figures in enumerate(np.array([*columns.values()]).T.tolist(), 1)
        ]
        means = {name: total / years for name, total in totals.items()}
        outcome.result = Result(
            **means, total_reduction=totals["reduction"], by_year=by_year, added=self._added()
        )
        if means["reduction"] < 0:
            message = _(
                "The reduction is negative (%(value)s): the project emits more than the baseline. "
                "Check that the figures with and without the project are not swapped."
            )
            value = quantity(format_number(means["reduction"], 4), RESULT_UNIT)
            outcome.warnings.append(Message("", lazy_format(message, value=value), "negative"))
