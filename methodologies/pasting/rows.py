"""Reads a table as the rows of a list."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from math import isclose

from django.utils.translation import gettext as _

from methodologies.engine.core.numbers import parse_number
from methodologies.engine.core.tables import Editions
from methodologies.engine.core.text import InputError, Label
from methodologies.engine.core.unit_reader import read_heading
from methodologies.engine.declaration.inputs import Choice, Input
from methodologies.engine.declaration.number_inputs import Number
from methodologies.pasting.cells import (
    Line,
    Table,
    folded,
    is_dash,
    is_figure,
    is_placeholder,
    is_total,
    mentions_total,
    name_of,
    one_line,
    quoted,
    texts_of,
    transposed,
)
from methodologies.pasting.columns import ListTarget, first_units, holds_figures, sure_matches
from methodologies.pasting.direction import turned
from methodologies.pasting.headings import Column, UnitChoice, read_values
from methodologies.pasting.layout import has_figure, is_unit_column
from methodologies.pasting.matching import is_named, option_key
from methodologies.pasting.reading import LEAVE_OUT, Reading, Value
from methodologies.pasting.unit_lines import section_units, unit_notes
from methodologies.pasting.years import calendar_year

COLUMN_KEY = "column"
"""Starts the key of the question that matches a column, and is followed by its place."""
MAX_COLUMNS = 40


@dataclass
class ReadColumn:
    source: Column
    input: Input | None = None
    """None if it is left out, or still to be matched."""
    unit: str = ""
    values: list[Value] = field(default_factory=list)
    """One for each row. A choice is its key."""


def read_rows(table: Table, target: ListTarget, reading: Reading) -> list[ReadColumn]:
    """Raises InputError for what cannot be placed, and OpenQuestionError."""
    table = [line for line in turned(table, target, reading) if texts_of(line)]
    if len(table[0]) > MAX_COLUMNS:
        message = _("%(count)s columns were pasted, but this list has %(limit)s.")
        raise InputError(message % {"count": len(table[0]), "limit": len(target.columns)})
    top = _heading_depth(table, target)
    body = _without_totals(table[top:], target, reading)
    if not body:
        raise InputError(_("There are no rows under the pasted headings."))
    columns = _columns(table[:top], body, target)
    _add_units_of_lines(columns, table[top:], body)
    guesses = sure_matches(columns, target)
    options: dict[str, Label] = {each.key: each.label for each in target.columns}
    options[LEAVE_OUT] = _("Leave it out")
    found: list[ReadColumn] = []
    left_out: list[str] = []
    for column in columns:
        name = column.heading or name_of(column.cells)
        question = _("Which column of the list is %(name)s?") % {"name": quoted(name)}
        taken = {each.input.key for each in found if each.input}
        free = {key: label for key, label in options.items() if key not in taken}
        guess = guesses.get(column.key, "")
        answer = reading.ask(COLUMN_KEY + column.key, question, free, guess * (guess in free))
        found.append(ReadColumn(column, next((c for c in target.columns if c.key == answer), None)))
        left_out += [name] * (answer == LEAVE_OUT)
    reading.leave_columns(left_out)
    return read_columns(found + _by_kind(found, target), target.editions, reading)


def _by_kind(columns: list[ReadColumn], target: ListTarget) -> list[ReadColumn]:
    """Move each figure of the one column of amounts to the input that its row's kind uses."""
    amounts = [each for each in columns if each.input in target.rows.alternatives]
    if len(amounts) != 1:
        return []
    source, own = amounts[0].source, amounts[0].input
    wanted = {
        row: alternative
        for each in columns
        if isinstance(each.input, Choice)
        for row, cell in enumerate(each.source.cells)
        if (alternative := target.amounts.get((each.input, target.option(each.input, cell.text))))
    }

    def cells_for(alternative: Input | None) -> Line:
        return [
            cell if wanted.get(row, own) is alternative else cell._replace(text="")
            for row, cell in enumerate(source.cells)
        ]

    moved = [
        ReadColumn(replace(source, cells=cells_for(each), key=f"{source.key}{each.key}"), each)
        for each in dict.fromkeys(wanted.values())
        if each is not own
    ]
    source.cells = cells_for(own)
    return moved


def read_columns(
    columns: list[ReadColumn],
    editions: Editions,
    reading: Reading,
    choices: Mapping[Input, UnitChoice] = {},
) -> list[ReadColumn]:
    """Fill in the values of matched columns. `choices` replaces the units of a new row."""
    left_out: set[int] = set()
    for each in columns:
        if isinstance(each.input, Choice):
            each.values = _options(each.source, each.input, editions, reading)
            left_out |= {row for row, value in enumerate(each.values) if value.text == LEAVE_OUT}
    for each in columns:
        source = each.source
        source.cells = [cell for row, cell in enumerate(source.cells) if row not in left_out]
        if isinstance(each.input, Choice):
            each.values = [value for row, value in enumerate(each.values) if row not in left_out]
            continue
        if isinstance(each.input, Number):
            choice = choices.get(each.input) or first_units(each.input)
            each.unit, each.values = read_values(source, choice, reading)
        else:
            each.values = [Value(one_line(cell.text), cell) for cell in source.cells]
        each.values = [v._replace(text="") if is_dash(v.text) else v for v in each.values]
    return columns


def _options(column: Column, choice: Choice, editions: Editions, reading: Reading) -> list[Value]:
    options = {**choice.options(editions), LEAVE_OUT: _("Leave the row out")}
    keys = {}
    for place, text in enumerate(dict.fromkeys(texts_of(column.cells))):
        keys[text] = "" if is_dash(text) else option_key(choice, text, editions)
        if not keys[text] and not is_dash(text):
            facts = {"text": quoted(text), "name": choice.label}
            question = _("%(text)s is not known under “%(name)s”. Which is it?") % facts
            keys[text] = reading.ask(f"name{column.key}-{place}", question, options) or text
    reading.leave_rows(text for text, key in keys.items() if key == LEAVE_OUT)
    return [Value(keys.get(cell.text, ""), cell) for cell in column.cells]


def _heading_depth(table: Table, target: ListTarget) -> int:
    def is_heading(line: Line) -> bool:
        texts = texts_of(line)
        figures = list(filter(has_figure, texts))
        if figures and all(map(calendar_year, figures)) and len(figures) < len(texts):
            return any(is_named(each, texts[0]) for each in target.rows.table_columns[:1])
        options = [text for text in texts if target.names_option(text)]
        # "Fuel" may be both an option and the name of a column.
        names = [text for text in texts if any(is_named(each, text) for each in target.columns)]
        return not figures and (not options or (len(names) > 1 and set(options) <= set(names)))

    top = next((row for row, line in enumerate(table) if not is_heading(line)), len(table))
    if top < len(table) and any(has_figure(cell.text) for line in table for cell in line):
        # A row that has only its name, or only dashes, is no heading.
        while top and _is_bare_row(table[top - 1], table[: top - 1], target):
            top -= 1
        return top
    return int(any(is_named(each, cell.text) for each in target.columns for cell in table[0]))


def _is_bare_row(line: Line, above: Table, target: ListTarget) -> bool:
    first, *others = line
    has_headings = any(len(texts_of(each)) > 1 for each in above)
    if not first.text or re.fullmatch("units?|単位", folded(first.text)):
        return False
    rest = texts_of(others)
    return all(map(is_placeholder, rest)) and bool(rest or has_headings)


def _without_totals(lines: Table, target: ListTarget, reading: Reading) -> Table:
    """Also without notes: lines of one text, in a table whose other lines have figures."""
    has_figures = len(lines[:1] and lines[0]) > 1 and any(
        has_figure(c.text) for x in lines for c in x
    )

    def is_row(line: Line) -> bool:
        texts = texts_of(line)
        words = [text for text in texts if not has_figure(text) and not is_placeholder(text)]
        if (words and is_total(words[0])) or _adds_up(line, lines, words):
            return False
        is_note = has_figures and len(words) == len(texts) == 1
        return not is_note or target.names_option(words[0])

    reading.leave_rows(name_of(line) for line in lines if not is_row(line))
    return list(filter(is_row, lines))


def _adds_up(line: Line, lines: Table, words: list[str]) -> bool:
    """Whether a line such as "Total area", or one with no name, sums the lines above it."""
    above = lines[: lines.index(line)]
    if not (mentions_total(words[0]) if words else len(above) > 1 and not line[0].text):
        return False
    for cell, column in zip(line, transposed(above), strict=False):
        parts = [parse_number(text).value for text in texts_of(column) if is_figure(text)]
        if is_figure(cell.text) and isclose(
            parse_number(cell.text).value, sum(parts), rel_tol=0.005
        ):
            return True
    return False


def _columns(above: Table, body: Table, target: ListTarget) -> list[Column]:
    """The columns that hold anything. One of units is joined to its figures."""
    is_wide = len(body[0]) > 1
    titles = [line for line in above if is_wide and not texts_of(line[1:])]
    heads = [line for line in above if line not in titles]
    columns = [
        Column(cells, texts_of(line[place] for line in heads), key=str(place))
        for place, cells in enumerate(transposed(body))
        if texts_of(cells)
    ]
    figures = list(filter(holds_figures, columns))
    for column in figures:
        column.titles = [line[0].text for line in titles]
        column.shares_titles = len(figures) > 1
    for place, column in reversed(list(enumerate(columns))):
        near = [c for c in columns[max(place - 1, 0) : place + 2] if c in figures]
        is_units = column not in figures and is_unit_column(
            texts_of(column.cells), column.headings or ["-"]
        )
        if near and is_units and not _names_kinds(column, target):
            texts = [cell.text for cell in column.cells]
            near[0].units_beside = dict(zip(near[0].cells, texts, strict=True))
            del columns[place]
    if len(figures) == 1 and columns[0] not in figures:
        figures[0].take_units_from([cell.text for cell in columns[0].cells])
    return columns


def _names_kinds(column: Column, target: ListTarget) -> bool:
    """Whether a column such as "CH4, N2O" holds options, though it reads like units."""
    return all(target.names_option(text) for text in texts_of(column.cells))


def _add_units_of_lines(columns: list[Column], lines: Table, body: Table) -> None:
    """Among several columns of figures, such a unit is for those that have none of their own."""
    figures = list(filter(holds_figures, columns))
    for column in figures:
        column.titles = [*column.titles, *unit_notes(lines, body)]
        if len(figures) == 1 or not read_heading(*column.headings).amount:
            beside = {cell: text for cell, text in column.units_beside.items() if text}
            column.units_beside = section_units(lines, body, int(column.key)) | beside
