"""Reads a table as one input's figures: one, by year, as milestones or as a yield table."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import TypeVar

from django.utils.translation import gettext as _

from methodologies.engine.core.header import Header
from methodologies.engine.core.text import InputError, Label
from methodologies.engine.declaration.shapes import BY_YEAR, SINGLE, Shape, within_limit
from methodologies.engine.declaration.trends import MILESTONES
from methodologies.pasting.cells import (
    Line,
    Table,
    folded,
    is_total,
    mentions_total,
    name_of,
    one_line,
    quoted,
    texts_of,
)
from methodologies.pasting.headings import Column, UnitChoice, mentions_unit, read_values
from methodologies.pasting.layout import SPANS, Layout, has_figure, only_years
from methodologies.pasting.matching import is_named
from methodologies.pasting.period import Period
from methodologies.pasting.reading import LEAVE_OUT, Reading, Value
from methodologies.pasting.years import calendar_year, is_consecutive

Key = TypeVar("Key")

_IN_ORDER = "years"
_YEARS_AROUND = 15


@dataclass(frozen=True)
class Target:
    """The input as it stands."""

    units: UnitChoice
    shape: Shape
    period: Period
    typed: dict[str, str] = field(default_factory=dict)
    """Its figures by position: a year, an age, or else the place in its list from 0."""
    start: int | None = None
    """The place of the box that was pasted into."""


@dataclass
class Figures:
    shape: Shape
    header: Header
    lines: dict[str, Line]
    """The table's line for each position, as in `Target.typed`. A span of years has two."""
    kept: dict[str, str] = field(default_factory=dict)
    """The typed figures that stay."""
    heading: str = ""
    unit: str = ""
    values: dict[str, Value] = field(default_factory=dict)
    labels: dict[str, str] = field(default_factory=dict)
    """What the table calls each position."""


def read_figures(layout: Layout, target: Target, reading: Reading) -> Figures:
    """Raises InputError for what cannot be placed, and OpenQuestionError."""
    number = target.units.number
    if number.shape.is_paired and layout.kind != "age":
        raise InputError(number.shape.paste_hint)
    place = choose_column(layout, target.units, reading)
    lines = _lines_with_figures(layout, place, reading)
    column = layout.column(place, lines)
    if layout.kind == "age":
        by_age = _without_repeats([(one_line(layout.label(x)), x) for x in lines], layout)
        found = _pairs(number.shape, by_age, target.period.header, target, reading)
    elif not number.shape.is_list and (not number.by_year or layout.kind == "name"):
        found = _one_of(layout, place, lines, target, reading)
    elif layout.kind in SPANS:
        found = _by_label(layout, column, lines, target, reading)
    else:
        _refuse_years_alone(column)
        found = _in_order(lines, target, reading)
    within_limit([*found.kept, *found.lines])
    column.cells = [line[place] for line in found.lines.values()]
    if layout.kind == "name" and len(found.lines) == 1:
        label = layout.label(*found.lines.values())
        if mentions_unit(label) or not column.headings:
            column.headings.append(label)
    else:
        column.take_units_from([layout.label(line) for line in found.lines.values()])
    units = replace(target.units, is_fixed=bool(found.kept))
    found.unit, values = read_values(column, units, reading)
    by_cell = {value.cell: value for value in values}
    found.values = {position: by_cell[line[place]] for position, line in found.lines.items()}
    found.labels = {position: layout.label(line) for position, line in found.lines.items()}
    found.heading = one_line(" ".join([*column.titles, *column.headings]))
    return found


def choose_column(layout: Layout, units: UnitChoice, reading: Reading) -> int:
    """The place of the figures. Among several, one is preselected only by its name or its unit."""
    place, *others = layout.places
    if others:
        columns = {each: layout.column(each, []) for each in layout.places}
        fits = {each: units.fits(column) for each, column in columns.items()}
        possible = [each for each, fit in fits.items() if fit is not False]
        named = [each for each in possible if is_named(units.number, columns[each].heading)]
        likely = named or [each for each in possible if len(possible) == 1 and fits[each]]
        options = {str(each): _column_option(layout, each) for each in layout.places}
        question = _("Which figures are those of “%(name)s”?") % {"name": units.number.label}
        preselected = str(likely[0]) if len(likely) == 1 else ""
        place = int(reading.require("column", question, options, preselected))
    reading.leave_columns(layout.other_columns(place))
    return place


def _column_option(layout: Layout, place: int) -> str:
    first = [line[place].text for line in layout.body if has_figure(line[place].text)]
    figures = "; ".join(first[:3] + ["…"] * (len(first) > 3))
    heading = layout.column(place, []).heading
    return f"{heading[:80]} ({figures})" if heading else figures


def _lines_with_figures(layout: Layout, place: int, reading: Reading) -> Table:
    """The body without its totals and notes. Unlabelled blanks stay, as each is a year."""
    if not layout.kind:
        return layout.body
    lines: Table = []
    unused: Table = []
    headings = {folded(line[place].text) for line in layout.above}
    for line in layout.body:
        label, text = layout.label(line), line[place].text
        if layout.kind in SPANS and SPANS[layout.kind](label):
            lines.append(line)
        elif has_figure(text):
            is_sum = layout.kind in SPANS and (mentions_total(name_of(line)) or is_total(label))
            (unused if is_sum else lines).append(line)
        elif mentions_unit(text) and folded(text) not in headings:
            message = _("The heading %(text)s stands among the figures. Paste one table at a time.")
            raise InputError(message % {"text": quoted(text)})
        else:
            unused.append(line)
    reading.leave_rows(filter(None, map(name_of, unused)))
    return lines


def _one_of(layout: Layout, place: int, lines: Table, target: Target, reading: Reading) -> Figures:
    """One figure, from a table whose rows are not years or for an input that has no years."""
    if len(lines) > 1:
        if not layout.kind:
            raise InputError(_("This is the same in every year. Enter one number, not a list."))
        options: dict[str, Label] = {
            str(row): f"{one_line(layout.label(line))[:80]}: {line[place].text}"
            for row, line in enumerate(lines)
        }
        if target.units.number.by_year:
            options[_IN_ORDER] = _("All, one for each year in this order")
        answer = reading.require("row", _("Which row holds the figure?"), options)
        if answer == _IN_ORDER:
            totals = [line for line in lines if is_total(layout.label(line))]
            reading.leave_rows(map(name_of, totals))
            return _in_order([line for line in lines if line not in totals], target, reading)
        chosen = lines[int(answer)]
        reading.leave_rows(layout.label(line) for line in lines if line is not chosen)
        lines = [chosen]
    return Figures(SINGLE, target.period.header, {"0": lines[0]})


def _refuse_years_alone(column: Column) -> None:
    years = [calendar_year(text) or 0 for text in texts_of(column.cells)]
    if len(years) > 1 and all(years) and is_consecutive(years):
        raise only_years()


def _in_order(lines: Table, target: Target, reading: Reading) -> Figures:
    """Figures without years: from the box that was pasted into, or else from the first."""
    if target.shape.is_paired and target.start is not None:
        raise InputError(target.shape.paste_hint)
    if len(lines) == 1 and target.start is None and target.units.number.shape is SINGLE:
        return Figures(SINGLE, target.period.header, {"0": lines[0]})
    by_place = dict(enumerate(within_limit(lines), target.start or 0))
    return _listed(by_place, target, reading, keeps=target.start is not None)


def _listed(by_place: dict[int, Line], target: Target, reading: Reading, *, keeps: bool) -> Figures:
    own, header = target.units.number.shape, target.period.header
    shape = own if own.is_list else BY_YEAR
    if shape.follows_period:
        header = target.period.for_count(max(by_place) + 1, reading, may_shorten=not keeps)
        beyond = [name_of(line) for place, line in by_place.items() if place >= header.years]
        reading.leave(_("Beyond the period, and not used: %(names)s."), dict.fromkeys(beyond))
        by_place = {place: line for place, line in by_place.items() if place < header.years}
    lines = {str(place): line for place, line in sorted(by_place.items())}
    typed = target.typed if keeps and target.shape is shape else {}
    return Figures(shape, header, lines, {p: text for p, text in typed.items() if p not in lines})


def _by_label(
    layout: Layout, column: Column, lines: Table, target: Target, reading: Reading
) -> Figures:
    spans = _spans(layout, lines, reading)
    if any(len(span) > 1 for span, _line in spans):
        _confirm_spans(column, reading)
    by_year = _without_repeats([(year, line) for span, line in spans for year in span], layout)
    header, years = target.period.header, sorted(by_year)
    if layout.kind == "ordinal":
        if is_consecutive(years) and years[-1] > 0:
            reading.leave_rows(name_of(line) for year, line in by_year.items() if year < 1)
            by_place = {year - 1: line for year, line in by_year.items() if year > 0}
            return _listed(by_place, target, reading, keeps=years[0] > 1 or bool(target.start))
        if not header.first_year or not target.units.number.by_year:
            raise InputError(_("These years have gaps. Fill in the first year of operation first."))
        by_year = {header.first_year + year - 1: line for year, line in by_year.items()}
        years = sorted(by_year)
    if target.units.number.shape.is_list:
        return _past_years(by_year, header, target, reading)
    first = header.first_year
    is_part = first and first <= years[0] and years[-1] < first + header.years > first + len(years)
    if first and is_part and target.shape is BY_YEAR and target.typed and is_consecutive(years):
        return _listed({y - first: x for y, x in by_year.items()}, target, reading, keeps=True)
    header = target.period.for_years(years, reading)
    # Of a span, its two ends are enough: the line between them is level.
    ends = [y for y in years if not by_year.get(y - 1) is by_year[y] is by_year.get(y + 1)]
    found = _pairs(MILESTONES, {str(y): by_year[y] for y in ends}, header, target, reading)
    _remark_on_period(found, layout, reading)
    return found


def _spans(layout: Layout, lines: Table, reading: Reading) -> list[tuple[range, Line]]:
    """The years of each line, in ascending order. Asks for the year of a line that has none."""
    parse = SPANS[layout.kind]
    spans = [(span, line) for line in lines if (span := parse(layout.label(line)))]
    taken = {year for span, _line in spans for year in span}
    near = range(max(min(taken) - _YEARS_AROUND, 1), max(taken) + _YEARS_AROUND)
    options = {LEAVE_OUT: _("Leave it out")} | {str(y): str(y) for y in near if y not in taken}
    for row, line in enumerate(lines):
        if not parse(layout.label(line)):
            question = _("Which year is the row %(text)s?") % {"text": quoted(name_of(line))}
            if (answer := reading.ask(f"year{row}", question, options)) == LEAVE_OUT:
                reading.leave_rows([name_of(line)])
            elif answer:
                spans.append((range(int(answer), int(answer) + 1), line))
    spans.sort(key=lambda each: each[0].start)
    for place, ((span, line), (after, _next)) in enumerate(pairwise(list(spans))):
        if len(span) > 1 < len(after) and span[-1] == after[0]:  # 2030-2035, 2035-2040
            spans[place] = span[:-1], line
    return spans


def _confirm_spans(column: Column, reading: Reading) -> None:
    if not column.states_period:
        options = {"each": _("Each year of its span"), "total": _("The total of its span")}
        question = _("A row covers several years. What is its figure for?")
        if reading.ask("span", question, options) == "total":
            raise InputError(_("Divide each total by its number of years, and paste it again."))
    reading.notes.append(_("A figure holds for each year of its span."))


def _without_repeats(pairs: list[tuple[Key, Line]], layout: Layout) -> dict[Key, Line]:
    found: dict[Key, Line] = {}
    for position, line in pairs:
        if (other := found.setdefault(position, line)) is not line:
            message = _("%(first)s and %(second)s fall in the same year. Give one figure a year.")
            names = {"first": quoted(layout.label(other)), "second": quoted(layout.label(line))}
            raise InputError(message % names)
    return found


def _past_years(
    by_year: dict[int, Line], header: Header, target: Target, reading: Reading
) -> Figures:
    opened = header.from_opening().first_year
    last = opened - 1 if opened else max(by_year)
    years = sorted(year for year in by_year if year <= last)
    if not years or not is_consecutive(years) or years[-1] != last:
        message = _("Paste a figure for every past year up to %(year)s, with 0 for none.")
        raise InputError(message % {"year": last})
    reading.leave_rows(dict.fromkeys(name_of(x) for year, x in by_year.items() if year > last))
    return _listed(dict(enumerate(map(by_year.__getitem__, years))), target, reading, keeps=False)


def _pairs(
    shape: Shape, lines: dict[str, Line], header: Header, target: Target, reading: Reading
) -> Figures:
    typed = target.typed if target.shape is shape else {}
    kept = {position: text for position, text in typed.items() if position not in lines}
    if kept:
        options = {"keep": _("Keep them"), "replace": _("Replace them")}
        question = _("What becomes of the figures already entered?")
        keeps = shape.is_trend or bool(target.start)
        if reading.ask("typed", question, options, "keep" if keeps else "replace") == "replace":
            kept = {}
    return Figures(shape, header, lines, kept)


def _remark_on_period(found: Figures, layout: Layout, reading: Reading) -> None:
    """Say which milestones have no effect on the period, and where the period outruns them."""
    if not (first := found.header.first_year):
        return
    last = first + found.header.years - 1
    years = [int(year) for year in (*found.lines, *found.kept) if year.isdecimal()]
    lowest = max((year for year in years if year <= first), default=min(years))
    highest = min((year for year in years if year >= last), default=max(years))
    counting = [line for year, line in found.lines.items() if lowest <= int(year) <= highest]
    idle = [layout.label(line) for line in found.lines.values() if line not in counting]
    reading.leave(_("Outside the period, and not used: %(names)s."), dict.fromkeys(idle))
    if first < lowest:
        reading.notes.append(_("The years before %(year)s take its figure.") % {"year": lowest})
    if highest < last:
        reading.notes.append(_("The years after %(year)s take its figure.") % {"year": highest})
