"""Counterfactuals: the plan recalculated with only some of the outcome's changes."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from typing import Any, Literal, NamedTuple

import numpy as np

from methodologies.comparison.row_matching import Pairing, entered_values
from methodologies.engine.binding.attributes import ATTRIBUTES, Affects
from methodologies.engine.binding.binder import Binder
from methodologies.engine.binding.entries import Entry
from methodologies.engine.core.header import EDITABLE_SETTINGS, OPENED_IN, TARGET_YEAR, YEARS
from methodologies.engine.core.operations import over_years
from methodologies.engine.core.paths import InputPath, column_path, row_path
from methodologies.engine.declaration.inputs import Rows
from methodologies.engine.outcome import Outcome
from methodologies.engine.recording.documents import clean_document

SWAPPED_SETTINGS = [
    key
    for key in reversed(EDITABLE_SETTINGS)
    if key not in (YEARS.key, OPENED_IN.key, TARGET_YEAR.key)
]


class Swap(NamedTuple):
    """One difference. `before` and `after` name it on each side; blank where it is absent."""

    kind: Literal["setting", "edition", "input", "row"]
    before: str
    after: str

    @property
    def name(self) -> str:
        return self.after or self.before


class Counterfactuals:
    """Recalculates the plan over the outcome's years, cutting or extending it to fit.

    Both sides are calculated from their opening, so a later start of measurement is no change.
    """

    def __init__(self, plan: Outcome, actual: Outcome) -> None:
        assert actual.sheet
        self.plan, self.actual, self.sheet = plan, actual, actual.sheet
        self.old = clean_document(plan)["inputs"]
        self.new = clean_document(actual)["inputs"]
        self.rows = Pairing(entered_values(plan), entered_values(actual)).rows
        self.heading = actual.heading.from_opening()
        for entry in plan.entries.values():
            self._fit_to_period(entry)
        for entry in actual.entries.values():
            self._extend_to_opening(entry)

    def swaps(self) -> Iterator[Swap]:
        for key in SWAPPED_SETTINGS:
            if getattr(self.plan.heading, key) != getattr(self.heading, key):
                yield Swap("setting", key, key)
        for table, edition in self.actual.editions.items():
            if edition.name != self.plan.editions[table].name:
                yield Swap("edition", table, table)
        for key, each in self.sheet.inputs.items():
            if isinstance(each, Rows) and self._by_row(key):
                yield from self._row_swaps(each)
            elif self._differs(key, key):
                yield Swap("input", key, key)

    def reduction(self, swapped: Collection[Swap]) -> float:
        """The mean headline result with these changes; NaN if they are invalid without others.

        The sheet's rules are skipped, because shares need not total 100% part of the way.
        """
        names = {(swap.kind, swap.name) for swap in swapped}
        settings = {
            key: getattr(self.plan.heading, key)
            for key in SWAPPED_SETTINGS
            if ("setting", key) not in names
        }
        editions = {
            table: edition if ("edition", table) in names else self.plan.editions[table]
            for table, edition in self.actual.editions.items()
        }
        inputs = {
            key: self._rows(each, swapped)
            if isinstance(each, Rows) and self._by_row(key)
            else self._value(key, key, swapped)
            for key, each in self.sheet.inputs.items()
        }
        heading = replace(self.heading, **settings)
        with np.errstate(all="ignore"):
            line = Binder(heading, inputs, editions).bind(self.sheet.results[self.sheet.headline])
            return float(over_years(line.value, self.actual.heading.years).mean())

    def _value(self, before: str, after: str, swapped: Collection[Swap]) -> Any:
        """An input's value on the side that `swapped` selects.

        An input that only one side uses is always present, so its effect is credited to the choice
        that activates it.
        """
        if Swap("input", before, after) in swapped or not _uses(self.plan, before):
            return _at(self.new, after)
        return _at(self.old, before)

    def _differs(self, before: str, after: str) -> bool:
        in_both = _uses(self.plan, before) and _uses(self.actual, after)
        return in_both and _figure(_at(self.old, before)) != _figure(_at(self.new, after))

    def _by_row(self, key: str) -> bool:
        """Whether a list can be swapped row by row. A preset's rows, being in no file, cannot."""
        sides = (self.plan, self.actual)
        return all(_uses(side, key) and not side.entries[key].preset for side in sides)

    def _row_pairs(self, key: str) -> list[tuple[str, str]]:
        old, new = (
            [row_path(key, place) for place in range(len(side.get(key, ())))]
            for side in (self.old, self.new)
        )
        kept = set(self.rows.values())
        added = [("", row) for row in new if row not in kept]
        return [(row, self.rows.get(row, "")) for row in old] + added

    def _row_swaps(self, rows: Rows) -> Iterator[Swap]:
        for before, after in self._row_pairs(rows.key):
            if not (before and after):
                yield Swap("row", before, after)
                continue
            for column in rows.columns:
                paths = column_path(before, column.key), column_path(after, column.key)
                if self._differs(*paths):
                    yield Swap("input", *paths)

    def _rows(self, rows: Rows, swapped: Collection[Swap]) -> list[dict[str, Any]]:
        blend = []
        for before, after in self._row_pairs(rows.key):
            if before and after:
                keys = (column.key for column in rows.columns)
                blend.append(
                    {
                        k: self._value(column_path(before, k), column_path(after, k), swapped)
                        for k in keys
                    }
                )
            elif (Swap("row", before, after) in swapped) == bool(after):
                blend.append(_at(self.new, after) if after else _at(self.old, before))
        return blend

    def _fit_to_period(self, entry: Entry) -> None:
        if entry.shape.follows_period and not entry.error:
            years = self.heading.years
            _at(self.old, entry.path)["value"] = (entry.value + entry.value[-1:] * years)[:years]

    def _extend_to_opening(self, entry: Entry) -> None:
        header = self.actual.heading
        if header.earlier_years and entry.varies_by_year:
            figure = _at(self.new, entry.path)
            for key in entry.shape.keys:
                del figure[key]
            figure["value"] = np.asarray(entry.shape.to_array(entry.value, header)).tolist()


def _uses(outcome: Outcome, path: str) -> bool:
    return path in outcome.entries and outcome.entries[path].use != "idle"


def _at(inputs: dict[str, Any], path: str) -> Any:
    return InputPath.parse(path).get(inputs)


def _figure(written: Any) -> Any:
    """An input's value, with only those attributes that affect the result."""
    if isinstance(written, dict):
        idle = {key for key, each in ATTRIBUTES.items() if each.affects is not Affects.RESULT}
        return {key: part for key, part in written.items() if key not in idle}
    return written
