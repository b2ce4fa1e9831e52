"""The columns that a list shows under the form's present choices, found by trying blank rows."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TypeAlias

from methodologies.engine.calculating.evaluator import evaluate
from methodologies.engine.core import units
from methodologies.engine.core.text import Label
from methodologies.engine.declaration.inputs import Choice, Input, Lookup, Rows, Text
from methodologies.engine.declaration.number_inputs import Number
from methodologies.forms.state import FormState

Setting: TypeAlias = tuple[Choice, str]
"""A choice of a row with one of its options."""


@dataclass
class ListColumns:
    rows: Rows
    plain: set[Input]
    """Those of a blank row."""
    branches: dict[Setting, set[Input]]
    """Those of a row in which one choice is made."""

    @property
    def order(self) -> list[Input]:
        """The columns of a block without headings: the form's table, then the other single ones."""
        shown = self.plain.union(*self.branches.values())
        table = self.rows.table_columns
        return [
            each
            for each in dict.fromkeys((*table, *self.rows.columns))
            if each.fits_a_cell and (each in shown or each not in table)
            if not (isinstance(each, Text) and each.only is not None)
        ]

    @property
    def headings(self) -> list[Label]:
        return [_heading(each) for each in self.order]

    @property
    def amounts(self) -> dict[Setting, Input]:
        """The alternative that a row uses, under each choice that brings one in."""
        return {
            setting: each
            for setting, shown in self.branches.items()
            for each in self.rows.alternatives
            if each in shown - self.plain
        }

    def setting_for(self, given: set[Input]) -> Setting | None:
        """The choice under which a row uses more of the `given` columns than a blank row does."""
        counts = {
            setting: len(given & shown)
            for setting, shown in self.branches.items()
            if setting[0] not in given
        }
        most = max(counts.values(), default=0)
        best = [setting for setting, count in counts.items() if count == most]
        return best[0] if len(best) == 1 and most > len(given & self.plain) else None


def list_columns(state: FormState) -> dict[Rows, ListColumns]:
    settings = {rows: _settings(rows) for rows in state.sheet.lists}
    if not settings:
        return {}
    trials = {}
    for rows, each in settings.items():
        row = _sample_row(rows, state)
        trials[rows.key] = [row, *(row | {choice.key: option} for choice, option in each)]
    document = state.document | {"inputs": state.document["inputs"] | trials}
    entries = evaluate(state.sheet, document, state.editions).entries

    def shown(rows: Rows, row: int) -> set[Input]:
        return {each for each in rows.columns if each.path(row) in entries}

    return {
        rows: ListColumns(
            rows, shown(rows, 0), {setting: shown(rows, row) for row, setting in enumerate(each, 1)}
        )
        for rows, each in settings.items()
    }


def _sample_row(rows: Rows, state: FormState) -> dict[str, str]:
    """A row with no figures. Its kind is chosen, as other columns may wait for that."""
    lookups = [c for c in rows.table_columns if isinstance(c, Lookup) and c.default is None]
    return {each.key: next(iter(each.options(state.editions)), "") for each in lookups}


def _settings(rows: Rows) -> list[Setting]:
    choices = [c for c in rows.columns if isinstance(c, Choice) and not isinstance(c, Lookup)]
    return [(choice, option) for choice in choices for option in choice.declared_options]


def _heading(column: Input) -> Label:
    unit = (column.form_unit or column.unit) if isinstance(column, Number) else ""
    return column.label if unit in ("", "fraction") else f"{column.label} [{units.pretty(unit)}]"
