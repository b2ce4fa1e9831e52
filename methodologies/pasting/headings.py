"""Finds the unit of a column of figures, asks where it is in doubt, and converts the figures."""

from __future__ import annotations

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from decimal import Decimal

from django.utils.translation import gettext as _

from methodologies.engine.core import units
from methodologies.engine.core.numbers import format_exact, parse_number
from methodologies.engine.core.sums import Sum
from methodologies.engine.core.text import InputError, to_bilingual
from methodologies.engine.core.unit_conversion import Conversion, convert
from methodologies.engine.core.unit_reader import Stated, read_heading, read_unit
from methodologies.engine.declaration.number_inputs import Number
from methodologies.engine.declaration.shapes import PAST_SERIES
from methodologies.pasting.cells import Cell, folded, is_figure, one_line, quoted, split_suffix
from methodologies.pasting.reading import Reading, Value

BRACKETED = re.compile(r"[(（\[]([^()（）\[\]]+)[)）\]]")
_NO_UNIT = "1"
"""The answer that stands for a blank unit."""
_WEIGHED = {
    "dry": re.compile(r"(?<![a-z])(dry|dried|dm|d\.m)(?![a-z])|絶乾|乾[燥重量物基]"),
    "wet": re.compile(r"(?<![a-z])(wet|fresh|as received)(?![a-z])|湿[潤重量基]"),
}


@dataclass
class Column:
    """Cells that belong to one input, with the text around them that may give their unit."""

    cells: list[Cell]
    headings: list[str] = field(default_factory=list)
    titles: list[str] = field(default_factory=list)
    """Text that is about the whole table."""
    units_beside: dict[Cell, str] = field(default_factory=dict)
    """Where the table has a column of units."""
    key: str = ""
    """Tells its questions from those of other columns."""
    shares_titles: bool = False
    """Whether a unit in the titles may be that of another column."""

    @property
    def heading(self) -> str:
        return one_line(" ".join(self.headings))

    def take_units_from(self, labels: list[str]) -> None:
        """A row's label may give the unit of its figure in brackets: "Diesel (kL)"."""
        for cell, label in zip(self.cells, labels, strict=True):
            for text in BRACKETED.findall(label):
                if (said := read_unit(text)).written and not said.unknown:
                    self.units_beside[cell] = text

    @property
    def states_period(self) -> bool:
        return bool(read_heading(*self.titles, *self.headings).period)


@dataclass(frozen=True)
class UnitChoice:
    """The units in which an input takes its figures."""

    number: Number
    current: str
    offered: Sequence[str]
    is_fixed: bool = False
    """Whether other figures stay in `current`, so that these must be converted to it."""
    days: float | None = None

    def fits(self, column: Column) -> bool | None:
        """Whether the column's heading gives a unit of this input; None if it does not say."""
        stated = read_heading(*column.headings, offered=self.offered)
        if stated.unknown or not stated.amount:
            return None
        return _conversion(stated, self) is not None


def mentions_unit(text: str) -> bool:
    return not read_heading(text).says_nothing


def read_values(column: Column, choice: UnitChoice, reading: Reading) -> tuple[str, list[Value]]:
    """The unit to select, and the figures in it. While the unit is open they stay as written."""
    own = choice.current
    if is_past := choice.number.shape is PAST_SERIES and not units.period_of(own):
        yearly = f"{own}/{units.YEAR}"  # each of its figures is the amount of one year
        choice = UnitChoice(choice.number, yearly, units.with_periods(units.offered(yearly)), True)
    parts = {cell: _figure_and_unit(cell, column) for cell in column.cells}
    groups: dict[str, list[float]] = {}
    for figure, suffix in parts.values():
        if is_figure(figure):
            groups.setdefault(suffix, []).append(parse_number(figure).value)
    unit, factors = choice.current if choice.is_fixed else None, {}
    for place, (suffix, figures) in enumerate(groups.items()):
        group = replace(column, key=f"{column.key}-{place}")
        if (found := _settle(group, suffix, figures, choice, reading)) is None:
            continue
        unit = found.unit if unit is None else unit
        factors[suffix] = found.factor * _between(found.unit, unit, choice.days)
        if factors[suffix] != 1:
            message = _("The figures are multiplied by %(factor)s, to give %(unit)s.")
            facts = {"factor": format_exact(float(factors[suffix])), "unit": _unit_name(unit)}
            name = suffix if len(groups) > 1 else column.heading
            reading.notes.append(_about(name, message % facts))
    unit = choice.current if unit is None else unit
    values = [
        Value(_scaled(figure, factors[suffix]), cell)
        if suffix in factors and not suffix == unit == units.PERCENT
        else Value(one_line(cell.text), cell)
        for cell, (figure, suffix) in parts.items()
    ]
    return own if is_past else unit, values


def _figure_and_unit(cell: Cell, column: Column) -> tuple[str, str]:
    figure, suffix = ("0", "") if folded(cell.text) == "nil" else split_suffix(cell.text)
    if is_figure(figure) and parse_number(figure).percent:
        return figure.rstrip("%％ "), units.PERCENT
    return figure, suffix or column.units_beside.get(cell, "")


def _settle(
    column: Column, suffix: str, figures: list[float], choice: UnitChoice, reading: Reading
) -> Conversion | None:
    """The conversion for figures that share a unit; None while it is an open question."""
    texts, stated = _stated(column, suffix, choice)
    found = _conversion(stated, choice)
    name = " ".join(texts)
    if cause := _other_moisture(name, choice.number):
        return _ask_unit(column.key, cause, choice, reading)
    if found is None or _is_unit_in_doubt(column, suffix, stated, found, figures, choice):
        return _ask_unit(column.key, _doubt(name, stated, found), choice, reading)
    if texts and _is_period_in_doubt(stated, found, figures, choice):
        options = {
            units.YEAR: _("Per year"),
            units.MONTH: _("Per month"),
            units.DAY: _("Per day"),
        }
        question = _("%(heading)s gives no period. Are the figures per year, month or day?")
        period = reading.ask(f"per{column.key}", question % {"heading": quoted(name)}, options)
        return _conversion(replace(stated, period=period), choice) if period else None
    if stated.assumed:
        reading.notes.append(
            _("%(word)s is read as metric tonnes.") % {"word": quoted(stated.assumed[0])}
        )
    return found


def _stated(column: Column, suffix: str, choice: UnitChoice) -> tuple[list[str], Stated]:
    """What the headings say. A title adds what they leave out, but never a second unit."""
    texts = [*column.headings, *[suffix] * bool(suffix)]
    own = [_without_label(text, choice.number) for text in column.headings]
    own += [f"({suffix})"] * bool(suffix)
    has_unit = bool(read_heading(*own, offered=choice.offered).amount)
    titles = [
        title
        for title in column.titles
        if not (said := read_heading(title)).says_nothing
        and not (has_unit and (said.amount or not said.written))
    ]
    stated = read_heading(*titles, *own, offered=choice.offered)
    return [*titles, *texts] or column.titles, stated


def _without_label(heading: str, number: Number) -> str:
    """The input's own label is no unit, whatever words it has: "CO₂ per vehicle-km"."""
    labels = "|".join(re.escape(str(label)) for label in to_bilingual(number.label).values())
    return re.sub(rf"(?i)^({labels})\s*(.*)", r"-\n\2", heading, count=1)


def _conversion(stated: Stated, choice: UnitChoice) -> Conversion | None:
    current, offered = choice.current, choice.offered
    if choice.number.own_unit and stated.amount:  # it depends on the row; the engine judges it
        period = units.period_of(current) and (stated.period or units.period_of(current))
        offered = [replace(stated, period=period).unit]
    with suppress(InputError):
        return convert(stated, current, offered)
    if stated.unit == units.PERCENT and not stated.unknown and units.factor("t/t", current):
        return Conversion(current, Decimal("0.01") * _between("t/t", current))
    return None


def _is_unit_in_doubt(
    column: Column,
    suffix: str,
    stated: Stated,
    found: Conversion,
    figures: list[float],
    choice: UnitChoice,
) -> bool:
    if column.shares_titles and column.titles and not (column.headings or suffix):
        return len(choice.offered) > 1
    if stated.amount or not (column.headings or column.titles or suffix):
        return False
    if choice.current == units.PERCENT:
        return max(figures) <= 1
    counted = choice.number.unit.partition("/")[0]
    if counted in ("", "persons", "vehicles", units.YEAR):  # no word could be another unit
        return False
    # With no unit stated, any word but those of the input's name may be one.
    known = folded(
        " ".join([choice.number.key, *map(str, to_bilingual(choice.number.label).values())])
    )
    own = read_heading(*column.headings).name
    return found.unit_in_doubt or any(folded(word) not in known for word in own)


def _is_period_in_doubt(
    stated: Stated, found: Conversion, figures: list[float], choice: UnitChoice
) -> bool:
    """Whether no period is stated, and the figures would be plausible as those of a day."""
    if stated.period or not units.is_yearly_amount(units.per(found.unit, units.YEAR)):
        return False
    if (period := units.period_of(found.unit)) != units.YEAR:
        return bool(period)
    daily = max(figures) * float(found.factor) * units.DAYS_A_YEAR
    sizes = [
        daily * size <= most
        for kind, (_least, most) in choice.number.typical.items()
        if (size := units.factor(found.unit, kind) or units.factor(found.unit, f"{kind}/yr"))
    ]
    return found.period_in_doubt and all(sizes)


def _other_moisture(name: str, number: Number) -> str:
    """A sentence if the heading speaks of dry weight and the input is wet, or the reverse."""
    said = [kind for kind, words in _WEIGHED.items() if words.search(folded(name))]
    if not number.weighed or not said or number.weighed in said:
        return ""
    if number.weighed == "wet":
        cause = _(
            "%(heading)s may be by dry weight, but this figure must be by wet weight. "
            "If so, give the conversion: at 80%% water, a dry tonne is 5 wet ones."
        )
    else:
        cause = _(
            "%(heading)s may be by wet weight, but this figure must be by dry weight. "
            "If so, give the conversion: at 80%% water, a wet tonne is 0.2 dry ones."
        )
    return cause % {"heading": quoted(name)}


def _doubt(name: str, stated: Stated, found: Conversion | None) -> str:
    if stated.unknown:
        cause = _("%(word)s in %(heading)s is not understood.")
    elif found is None:
        cause = _("%(heading)s is not in a unit of this figure.")
    else:
        cause = _("%(heading)s does not make the unit clear.")
    return cause % {
        "word": quoted(" ".join(dict.fromkeys(stated.unknown))),
        "heading": quoted(name),
    }


def _ask_unit(key: str, cause: str, choice: UnitChoice, reading: Reading) -> Conversion | None:
    question = _("%(cause)s Which unit are the figures in?") % {"cause": cause}
    options = {unit or _NO_UNIT: _unit_name(unit) for unit in choice.offered}
    unit = reading.ask(f"unit{key}", question, options, factor_key=f"times{key}")
    written = reading.answers.get(f"times{key}", "").strip() or "1"
    if not is_figure(written) or parse_number(written).percent or parse_number(written).value <= 0:
        raise InputError(_("Give the conversion as a number above 0, such as 0.42."))
    factor = Decimal(repr(float(parse_number(written).value)))
    return Conversion("" if unit == _NO_UNIT else unit, factor) if unit else None


def _between(unit: str, target: str, days: float | None = None) -> Decimal:
    """The factor between two units of an input, which may differ in their period."""
    base = units.per(target, units.YEAR) if units.period_of(target) else target
    if unit == target:
        return Decimal(1)
    if direct := units.factor(unit, target):
        return Decimal(repr(direct))
    given, wanted = units.conversion(unit, base, days), units.conversion(target, base, days)
    if not (given and wanted):
        message = _("Figures in %(unit)s cannot stand among figures in %(other)s.")
        raise InputError(message % {"unit": _unit_name(unit), "other": _unit_name(target)})
    return Decimal(repr(given / wanted))


def _scaled(text: str, factor: Decimal) -> str:
    """Text that is no figure is returned as it is, for the engine to refuse."""
    if factor == 1 or not is_figure(text):
        return text
    value = parse_number(text).value
    if isinstance(value, Sum):
        return f"=({value.text[1:]})*{factor.normalize():f}"
    return format_exact(float(Decimal(repr(value)) * factor))


def _unit_name(unit: str) -> str:
    return units.pretty(unit or "fraction")


def _about(name: str, sentence: str) -> str:
    return (
        _("%(name)s: %(detail)s") % {"name": quoted(name), "detail": sentence} if name else sentence
    )
