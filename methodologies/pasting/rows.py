"""Parses pasted cells into the rows of a list."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import NamedTuple

from django.utils.translation import gettext as _

from methodologies.engine.core import units
from methodologies.engine.core.tables import Editions
from methodologies.engine.core.text import InputError, Label, excerpt, join_labels, to_bilingual
from methodologies.engine.declaration.inputs import Choice, Input, Rows, Text
from methodologies.engine.declaration.number_inputs import Number
from methodologies.engine.declaration.shapes import SINGLE
from methodologies.factors.display import searchable
from methodologies.pasting.cells import (
    MAX_HEADING,
    Table,
    folded,
    is_figure,
    is_heading,
    is_total,
    one_line,
    quoted,
    totals_notice,
)
from methodologies.pasting.figures import find_column, heading_notice
from methodologies.pasting.headings import Conversion, read_unit

_ROW_NUMBER = re.compile(r"#|(s[lr]?\.? ?)?no\.?|s/n|番号|項番")
_DASHES = frozenset("-–—―−ー")
"""The placeholders with which tables mark a cell as not applicable."""
_NAME_END = re.compile(r"[\n(\[（【,]| in | \S+$")


@dataclass(frozen=True)
class PastedColumn:
    input: Input
    unit: str = ""
    cells: tuple[str, ...] = ()
    """A text for each row. A choice is its key, where the cell names an option."""

    @property
    def heading(self) -> Label:
        known = self.unit not in ("", "fraction")
        return f"{self.input.label} [{units.pretty(self.unit)}]" if known else self.input.label


class PastedRows(NamedTuple):
    columns: list[PastedColumn]
    notice: str

    @property
    def length(self) -> int:
        return len(self.columns[0].cells)


def paste_columns(rows: Rows) -> list[PastedColumn]:
    """The columns of a block without headings: the form's table, then the others that take one
    cell and that any row can have."""
    return [
        PastedColumn(each, _first_unit(each))
        for each in dict.fromkeys((*rows.table_columns, *_single_columns(rows)))
        if not (isinstance(each, Text) and each.only is not None)
    ]


def read_rows(cells: Table, rows: Rows, editions: Editions) -> PastedRows:
    lines = [line for line in cells if any(line)]
    named, headings = _read_headings(lines, rows)
    lines = lines[len(headings) :]
    totals = [label for line in lines if (label := _total_label(line))]
    lines = [line for line in lines if not _total_label(line)]
    if not lines:
        raise InputError(_("There are no rows under the pasted headings."))
    columns, notices = [], [_count_notice(len(lines)), totals_notice(totals)]
    for place, input_ in named.items():
        above = [line[place] for line in headings if line[place]]
        conversion = _conversion(input_, _first_unit(input_), _without_name(above, input_))
        columns.append(_column(input_, conversion, [line[place] for line in lines], editions))
        if conversion.factor != 1:
            notices.append(heading_notice(above, conversion))
        if above and not any(name in searchable(above[0]) for name in _names(input_)):
            message = _("%(heading)s was read as “%(name)s”.")
            notices.append(message % {"heading": quoted(above[:1]), "name": input_.label})
    return PastedRows(columns, " ".join(filter(None, notices)))


def read_column(cells: Table, input_: Input, unit: str, editions: Editions) -> PastedRows:
    """Parse one column for filling downwards. `unit` is that of the target box."""
    if len(cells[0]) > 1:
        raise InputError(
            _("Paste one column here. For whole rows, use “Paste from a spreadsheet”.")
        )
    texts, headings = [line[0] for line in cells], []
    if isinstance(input_, Number):
        found = find_column(cells, SINGLE)
        texts, headings = found.figures, found.headings
    conversion = _conversion(input_, unit, _without_name(headings, input_))
    notice = f"{_count_notice(len(texts))} {heading_notice(headings, conversion)}".strip()
    return PastedRows([_column(input_, conversion, texts, editions)], notice)


def _total_label(line: list[str]) -> str:
    """The label of a totals line, which must be its only text cell; blank for any other line."""
    words = list(filter(is_heading, line))
    return words[0] if len(words) == 1 and is_total(words[0]) else ""


def _count_notice(count: int) -> str:
    return _("Rows pasted: %(count)s.") % {"count": count}


def _single_columns(rows: Rows) -> list[Input]:
    return [each for each in rows.columns if not (isinstance(each, Number) and each.shape.is_list)]


def _first_unit(input_: Input) -> str:
    return (input_.form_unit or input_.unit) if isinstance(input_, Number) else ""


def _read_headings(lines: Table, rows: Rows) -> tuple[dict[int, Input], Table]:
    """The input of each pasted column by its place, and the lines that are headings."""
    first, in_order = lines[0], [column.input for column in paste_columns(rows)]
    found = {place: each for place, cell in enumerate(first) if (each := _named(rows, cell))}
    figures = [
        cell for cell, each in zip(first, in_order, strict=False) if isinstance(each, Number)
    ]
    is_worded = any(map(is_heading, figures)) or any(
        searchable(first[place]) in _names(each) or isinstance(each, Number)
        for place, each in found.items()
    )
    if not is_worded or any(map(is_figure, first)) or (not found and len(first) > len(in_order)):
        if len(first) > len(in_order):
            message = _("%(count)s columns were pasted, but this list has %(limit)s.")
            raise InputError(message % {"count": len(first), "limit": len(in_order)})
        return dict(enumerate(in_order[: len(first)])), []
    for place, heading in enumerate(first):
        is_used = not found or any(line[place] for line in lines[1:])
        if place not in found and is_used and not _ROW_NUMBER.fullmatch(folded(heading)):
            message = _("“%(text)s” is not a column of this list. Rename it or leave it out.")
            names = join_labels([each.label for each in _single_columns(rows)])
            known = _("The columns are: %(names)s.") % {"names": names}
            raise InputError(f"{message % {'text': excerpt(heading)}} {known}")
    if len(set(found.values())) < len(found):
        raise InputError(_("Two of the pasted columns have the same heading."))
    return found, lines[: 2 if len(lines) > 1 and _is_unit_row(lines[1], found) else 1]


def _is_unit_row(line: list[str], inputs: dict[int, Input]) -> bool:
    def fits(cell: str, input_: Input) -> bool:
        if isinstance(input_, Number) and is_heading(cell):
            return True
        return folded(cell).strip("()[]-–—") in ("", "unit", "units", "単位")

    return all(fits(line[place], each) for place, each in inputs.items())


def _names(input_: Input) -> set[str]:
    return _spellings(input_.key, input_.label)


def _spellings(key: str, label: Label) -> set[str]:
    return {searchable(name) for name in (key, *map(str, to_bilingual(label).values()))}


def _named(rows: Rows, heading: str) -> Input | None:
    """The column that a heading names in either language, in full or by a part that is unique."""
    heading, names = heading[:MAX_HEADING], {each: _names(each) for each in _single_columns(rows)}
    ends = [len(heading), *reversed([found.start() for found in _NAME_END.finditer(heading)])]
    starts = list(filter(None, (searchable(one_line(heading[:end])) for end in ends)))
    for matches in (_is_same, _has_part):
        for start in starts:
            found = [each for each, own in names.items() if any(matches(n, start) for n in own)]
            if len(found) == 1:
                return found[0]
    return None


def _is_same(name: str, written: str) -> bool:
    """Whether two names are equal, ignoring hyphens, underscores, spaces and a plural s."""
    first, second = (re.sub(r"[ _-]|s$", "", each) for each in (name, written))
    return first == second


def _has_part(name: str, part: str) -> bool:
    return len(part) > 1 and bool(re.search(rf"(?<![a-z]){re.escape(part)}(?![a-z])", name))


def _without_name(headings: list[str], input_: Input) -> list[str]:
    """Remove the input's own label from the headings, so that it is not parsed as a unit."""
    labels = "|".join(re.escape(str(label)) for label in to_bilingual(input_.label).values())
    return [re.sub(rf"(?i)^({labels})\s*(.*)", r"-\n\2", cell, count=1) for cell in headings]


def _conversion(input_: Input, unit: str, headings: list[str]) -> Conversion:
    if not isinstance(input_, Number):
        return Conversion("")
    # A unit that depends on each row's fuel or name is left for the engine to judge.
    offered = units.with_periods(units.offered_for(tuple(input_.typical)))
    return read_unit(headings, unit, () if input_.own_unit else offered)


def _column(
    input_: Input, conversion: Conversion, cells: list[str], editions: Editions
) -> PastedColumn:
    cells = ["" if folded(cell) in _DASHES else cell for cell in cells]
    if isinstance(input_, Number):
        return PastedColumn(input_, conversion.unit, tuple(map(conversion.apply, cells)))
    options = input_.options(editions) if isinstance(input_, Choice) else {}
    keys = {name: key for key, label in options.items() for name in _spellings(key, label)}
    texts = map(one_line, cells)
    return PastedColumn(input_, "", tuple(keys.get(searchable(text), text) for text in texts))
