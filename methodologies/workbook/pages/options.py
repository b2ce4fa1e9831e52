"""The items of each drop-down list."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import get_args

from django.utils.translation import gettext as _

from methodologies.engine.binding.entries import Entry
from methodologies.engine.calculating.plausibility import plausible_range
from methodologies.engine.core import units
from methodologies.engine.core.header import Stage
from methodologies.engine.core.numbers import format_number
from methodologies.engine.core.tables import Editions, TableFigure
from methodologies.engine.core.text import Label, join_labels
from methodologies.engine.declaration.inputs import Lookup, Text
from methodologies.engine.declaration.number_inputs import Number
from methodologies.engine.declaration.sources import UNRANKED
from methodologies.workbook.pages.lists import ListItem, LookupList

ANY_KIND = 0


def choice_items(options: Mapping[str, Label]) -> list[ListItem]:
    return [ListItem(key, str(label)) for key, label in options.items()]


def yes_or_no() -> dict[str, Label]:
    return {"true": _("Yes"), "false": _("No")}


def kind_number(number: Number, kind: str) -> int:
    return list(number.typical).index(kind) + 1


def unit_items(entry: Entry, editions: Editions) -> list[ListItem]:
    """The units on offer, each with its scale to the equations' unit and the number of its kind.

    The first is the input's declared unit, which a calculation file leaves out.
    """
    number = entry.number
    if number.shape.unit_follows_branch:
        either = str(join_labels([units.pretty(kind) for kind in number.typical]))
        items = [ListItem("", either, 1, ANY_KIND)]
    else:
        items = [_unit(number, number.unit, number.unit, "")._replace(key="")]
        for own in _own_units(number, editions):
            for kind in number.typical:
                offered = units.offered(units.with_own_unit(kind, own))
                if not isinstance(number.own_unit, Text):
                    offered = units.with_periods(offered)
                items += [_unit(number, u, kind, own) for u in offered if u != number.unit]
    if entry.unit != entry.kind_unit:
        items.append(_unit(number, entry.unit, entry.kind, entry.own_unit))
    first_of_each: dict[str, ListItem] = {}
    for item in items:
        first_of_each.setdefault(item.label, item)
    return list(first_of_each.values())


def _own_units(number: Number, editions: Editions) -> list[str]:
    if not isinstance(number.own_unit, Lookup):
        return [""]
    return list(dict.fromkeys(str(row["unit"]) for row in editions[number.own_unit.table.key].rows))


def _unit(number: Number, unit: str, kind: str, own: str) -> ListItem:
    target = units.with_own_unit(kind, own)
    scale = (units.conversion(unit, target) or 1) * units.working_scale(kind)
    per_day = units.period_of(unit) == units.DAY and units.is_yearly_amount(target)
    return ListItem(unit, unit_label(unit), scale, kind_number(number, kind), own, None, per_day)


def unit_label(unit: str) -> str:
    return units.pretty(unit) or _("no unit")


def unit_shown(offered: LookupList, unit: str) -> str:
    return offered.items[0].label if not unit else unit_label(unit)


def source_items(number: Number, stage: Stage, *, new_facility: bool) -> list[ListItem]:
    """The current ranking of sources, then those of the other stage or kind of facility."""
    items: dict[tuple[str, str], ListItem] = {}
    for other_stage in dict.fromkeys([stage, *get_args(Stage)]):
        for is_new in (new_facility, not new_facility):
            cases = []
            if other_stage != stage:
                cases.append(_("after completion") if stage == "appraisal" else _("at appraisal"))
            if is_new != new_facility:
                cases.append(_("new facility") if is_new else _("existing facility"))
            for rank, source in enumerate(number.sources.ranked(other_stage, new_facility=is_new)):
                label = f"{rank + 1}. {source.label}" + (
                    f" ({join_labels(cases)})" if cases else ""
                )
                items.setdefault((source.key, str(source.label)), ListItem(source.key, label))
    return [*items.values(), *(ListItem(each.key, str(each.label)) for each in UNRANKED)]


def pick_items(number: Number, editions: Editions) -> Iterator[ListItem]:
    for pick in number.picks:
        column = pick.table.figure(pick.column)
        scale = (units.factor(column.unit, number.unit) or 1) * units.working_scale(number.unit)
        for row in pick.rows(editions):
            found = TableFigure(editions[pick.table.key], row, column, column.name)
            shown = [found.value] if found.value is not None else found.limits or []
            label = f"{found.row_name}: {' – '.join(map(format_number, shown))}"
            figure = None if found.value is None else found.value * scale
            note, plausible = (
                cited(found.citation, found.unverified, found.second_hand),
                plausible_range(found, scale),
            )
            yield ListItem(found.address, label, figure, note, plausible=plausible)


def cited(citation: Label, unverified: bool, second_hand: bool = False) -> str:
    if second_hand:
        return _("Second-hand: %(citation)s") % {"citation": citation}
    return _("Unverified: %(citation)s") % {"citation": citation} if unverified else str(citation)
