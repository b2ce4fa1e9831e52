"""Parses pasted cells into one input's figures: by year, as milestones or as a yield table."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from django.utils.translation import gettext as _

from methodologies.engine.core import units
from methodologies.engine.core.header import FIRST_YEAR, FIRST_YEARS, Header
from methodologies.engine.core.limits import CALENDAR_YEARS
from methodologies.engine.core.text import InputError, excerpt
from methodologies.engine.declaration.shapes import Shape, within_limit
from methodologies.engine.declaration.trends import MILESTONES
from methodologies.pasting.cells import (
    Table,
    is_figure,
    is_heading,
    is_total,
    one_line,
    quoted,
    totals_notice,
)
from methodologies.pasting.headings import Conversion, read_unit
from methodologies.pasting.unit_words import mentions_unit
from methodologies.pasting.years import calendar_year, is_consecutive, ordinal_year


class PastedFigures(NamedTuple):
    shape: Shape
    figures: list[str]
    positions: list[str]
    """The year or age of each figure, if the shape is paired."""
    unit: str
    notice: str
    """A message on what was read and what was skipped."""
    start: int | None = None
    """The index of the first figure, if the pasted labels give it."""
    first_year: int | None = None
    """The first calendar year, to be set if the calculation has none yet."""


@dataclass
class FigureColumn:
    """One column of figures, with the cells above it and beside it."""

    figures: list[str]
    labels: list[str] = field(default_factory=list)
    headings: list[str] = field(default_factory=list)
    totals: list[str] = field(default_factory=list)

    def years(self) -> list[int]:
        """Empty unless every label is a calendar year."""
        found = [year for label in self.labels if (year := calendar_year(label))]
        return found if len(found) == len(self.labels) else []

    def places(self) -> list[int]:
        """Empty unless the labels count years of the period."""
        found = [place for label in self.labels if (place := ordinal_year(label))]
        return found if found and len(found) == len(self.labels) and is_consecutive(found) else []


def read_figures(
    cells: Table, shape: Shape, unit: str, offered: Sequence[str], header: Header
) -> PastedFigures:
    """Parse pasted text into the figures of one input.

    `shape` is the input's own list shape, or BY_YEAR. `unit` is the one now selected.
    """
    column = find_column(cells, shape, header.years if shape.follows_period else 0)
    conversion = read_unit(column.headings, unit, offered)
    figures = [conversion.apply(cell) for cell in within_limit(column.figures)]
    notices = [
        _("Figures pasted: %(count)s.") % {"count": len(figures)},
        heading_notice(column.headings, conversion),
        totals_notice(column.totals),
    ]
    pasted = PastedFigures(shape, figures, [], conversion.unit, "")
    if shape.is_paired:
        pasted = pasted._replace(positions=[one_line(label) for label in column.labels])
    elif years := column.years() or column.places():
        in_order = [figure for _year, figure in sorted(zip(years, figures, strict=True))]
        pasted = _in_years(pasted._replace(figures=in_order), sorted(years), header)
    return pasted._replace(notice=" ".join(filter(None, [*notices, pasted.notice])))


def heading_notice(headings: list[str], conversion: Conversion) -> str:
    if not headings:
        return ""
    facts = {
        "heading": quoted([" ".join(headings)]),
        "unit": units.pretty(conversion.unit or "fraction"),
        "factor": f"{conversion.factor:,f}",
    }
    if conversion.factor == 1:
        return _("%(heading)s was read as a heading. The unit is %(unit)s.") % facts
    return (
        _("The figures under %(heading)s were multiplied by %(factor)s, to give %(unit)s.") % facts
    )


def _in_years(pasted: PastedFigures, years: list[int], header: Header) -> PastedFigures:
    if years[0] < CALENDAR_YEARS[0]:
        return pasted._replace(start=years[0] - 1)
    if not pasted.shape.follows_period:
        opened = header.from_opening().first_year
        last = opened - 1 if opened else years[-1]
        if not is_consecutive(years) or years[-1] != last:
            message = _("Paste a figure for every past year up to %(year)s, with 0 for none.")
            raise InputError(message % {"year": last})
        return pasted._replace(start=0)
    pasted = pasted._replace(shape=MILESTONES, positions=list(map(str, years)))
    is_series = len(years) > 1 and is_consecutive(years)
    if header.first_year or not is_series or not FIRST_YEARS[0] <= years[0] <= FIRST_YEARS[1]:
        return pasted
    message = _("“%(name)s” was blank and is now %(year)s. Check it.")
    notice = message % {"name": FIRST_YEAR.label, "year": years[0]}
    return pasted._replace(first_year=years[0], notice=notice)


def find_column(cells: Table, shape: Shape, expected: int = 0) -> FigureColumn:
    """Locate the figures, in a column or a row. `expected` is their number, if known."""
    across = [list(line) for line in zip(*cells, strict=True)]
    found = [column for lines in (cells, across) if (column := _as_column(lines, expected))]
    if shape.is_paired:
        paired = [c for c in found if c.labels and not any(map(is_heading, c.labels))]
        if not paired:
            raise InputError(shape.paste_hint)
        return paired[0]
    if fitting := sorted(filter(_fits, found), key=_likelihood, reverse=True):
        best, *others = fitting
        if not (others and len(best.labels) > 1 and _likelihood(best) == _likelihood(others[0])):
            return best
        raise InputError(_("The years could run down or across. Paste them with their headings."))
    for column in found:
        strays = [label for label in column.labels if not calendar_year(label)]
        if 0 < len(strays) < len(column.labels):
            message = _("“%(text)s” stands among the years, but is not a year. Leave it out.")
            raise InputError(message % {"text": excerpt(strays[0])})
    raise InputError(shape.paste_hint)


def _fits(column: FigureColumn) -> bool:
    if len(column.labels) == 1 and not column.headings and is_figure(column.labels[0]):
        return False  # two figures side by side
    return not column.labels or bool(column.years() or column.places())


def _likelihood(column: FigureColumn) -> tuple[bool, ...]:
    years = column.years() or column.places()
    if len(years) < 2:
        return (False, bool(column.headings))
    return True, bool(column.headings), is_consecutive(years), years == sorted(years)


def _as_column(lines: Table, expected: int) -> FigureColumn | None:
    """Parse lines as headings above one or two columns; None if they have another layout."""
    top = _heading_depth(lines)
    is_lone_word = top == 1 and len(lines[0]) == 1 and lines[0][0].isalpha()
    if is_lone_word and len(lines) == expected and not mentions_unit(lines[0][0]):
        top = 0  # the count shows that it stands for the first year's figure
    totals = [line for line in lines[top:] if any(map(is_total, line[:-1]))]
    body = [line for line in lines[top:] if line not in totals]
    filled = [place for place in range(len(lines[0])) if any(line[place] for line in body)]
    repeated = [
        p
        for p in filled
        if len(filled) > 1 < len(body) and _repeats_a_word([line[p] for line in body])
    ]
    filled = [place for place in filled if place not in repeated]
    if not 1 <= len(filled) <= 2:
        return None
    *beside, last = filled
    headings = [
        cell
        for line in lines[:top]
        for place, cell in enumerate(line)
        if cell and (place not in beside or mentions_unit(cell))
    ]
    headings += [next(line[place] for line in body if line[place]) for place in repeated]
    if beside:
        body = [line for line in body if any(line)]
    labels = [line[place] for line in body for place in beside]
    names = [next(filter(is_total, line)) for line in totals]
    return FigureColumn([line[last] for line in body], labels, headings, names)


def _heading_depth(lines: Table) -> int:
    """How many lines at the top are headings, with the blank lines above and between them."""
    depth = 0
    for place, line in enumerate(lines):
        if not all(is_heading(cell) for cell in line if cell) or _is_year_without_figure(line):
            break
        depth = place + 1 if any(line) else depth
    return depth


def _is_year_without_figure(line: list[str]) -> bool:
    first = line[0]
    return len(first) < 12 and bool(calendar_year(first) or ordinal_year(first))


def _repeats_a_word(cells: list[str]) -> bool:
    """Whether a column gives the same unit on every line."""
    word, *others = set(filter(None, cells))
    return not others and is_heading(word) and not (calendar_year(word) or ordinal_year(word))
