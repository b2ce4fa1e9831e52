"""Filters, sorts and groups the options that a form offers for a choice or a pick."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from django.utils.translation import gettext_lazy as _

from methodologies.engine.binding.entries import Entry
from methodologies.engine.core.countries import WORLD, country_name
from methodologies.engine.core.tables import Row, Table, is_among
from methodologies.engine.core.text import Label, lazy_format
from methodologies.engine.declaration.inputs import Choice, Fits, Lookup
from methodologies.engine.declaration.number_inputs import Pick
from methodologies.engine.outcome import Outcome


class OptionGroup(NamedTuple):
    title: Label
    """Blank for options that stand outside any group."""
    options: Mapping[str, Label]


def offered_options(outcome: Outcome, entry: Entry) -> list[OptionGroup]:
    """A choice's options in groups. The selected one is included even if it no longer fits."""
    choice = entry.input
    assert isinstance(choice, Choice)
    labels = choice.options(outcome.editions)
    if not isinstance(choice, Lookup):
        return [OptionGroup("", labels)]
    rows = outcome.editions[choice.table.key].among(choice.only)
    wanted, country = _wanted(outcome, choice.fits, entry.row), outcome.heading.country
    fitting = [row for row in rows if is_among(row, wanted) or row[choice.by] == entry.value]
    groups: dict[str, OptionGroup] = {}
    members: dict[str, dict[str, Label]] = {}
    for row in _nearest_first(choice.table, fitting, country):
        title, key = group_title(choice.table, row, country), str(row[choice.by])
        options = members.setdefault(str(title), {})
        options[key] = labels[key]
        groups[str(title)] = OptionGroup(title, options)
    in_table = {row[choice.by] for row in rows}
    rowless = {key: label for key, label in labels.items() if key not in in_table}
    if len(groups) <= 1:
        return [OptionGroup("", next(iter(members.values()), {}) | rowless)]
    return [*groups.values(), *([OptionGroup("", rowless)] if rowless else [])]


def offered_rows(outcome: Outcome, pick: Pick, entry: Entry | None = None) -> list[Row]:
    """The rows that fit a pick, nearest region first, always including `entry`'s picked row."""
    wanted = _wanted(outcome, pick.fits, entry.row if entry else None)
    picked = entry.table_row.row if entry and entry.table_row else None
    rows = [row for row in pick.rows(outcome.editions) if is_among(row, wanted) or row is picked]
    return _nearest_first(pick.table, rows, outcome.heading.country)


def group_title(table: Table, row: Row, country: str) -> Label:
    """The heading under which a row is offered; blank in a table that has no groups."""
    for column in table.texts:
        if column.name in (table.grouped_by, table.regions.column):
            return column.options.get(str(row[column.name]), "")
    if not (country and table.regions.places):
        return ""
    if table.regions.is_foreign(row, country):
        return _("Other regions")
    if table.regions.countries(row) == WORLD:
        return _("Any region")
    return lazy_format(_("Region of %(country)s"), country=country_name(country))


def _wanted(outcome: Outcome, fits: Fits, row: int | None) -> dict[str, Sequence[str]]:
    """Resolve `fits` to the current values of its choices. A blank choice filters nothing."""
    wanted: dict[str, Sequence[str]] = {}
    for column, allowed in fits.items():
        if not isinstance(allowed, Choice):
            wanted[column] = allowed
        elif (entry := outcome.entries.get(allowed.path(row))) and entry.value:
            wanted[column] = [entry.value]
    return wanted


def _nearest_first(table: Table, rows: list[Row], country: str) -> list[Row]:
    return sorted(rows, key=lambda row: table.regions.distance(row, country))
