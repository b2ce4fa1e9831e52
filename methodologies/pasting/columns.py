"""Matches the columns of a table to those of a list, where that is beyond doubt."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from methodologies.engine.core import units
from methodologies.engine.core.numbers import parse_number
from methodologies.engine.core.tables import Editions
from methodologies.engine.core.unit_reader import read_heading
from methodologies.engine.declaration.inputs import Choice, Input, Rows, Text
from methodologies.engine.declaration.number_inputs import Number
from methodologies.pasting.cells import (
    folded,
    is_figure,
    is_placeholder,
    texts_of,
)
from methodologies.pasting.headings import Column, UnitChoice
from methodologies.pasting.layout import has_figure, is_numbering
from methodologies.pasting.matching import is_named, named_input, option_key
from methodologies.pasting.reading import LEAVE_OUT

_ROW_NUMBER = re.compile(r"#|(s[lr]?\.? ?)?no\.?|s/n|id|番号|項番")


@dataclass(frozen=True)
class ListTarget:
    rows: Rows
    order: Sequence[Input]
    """The columns of a block without headings."""
    editions: Editions
    amounts: Mapping[tuple[Choice, str], Input]
    """Which of the list's alternatives a row uses, by its kind."""
    _keys: dict[tuple[Choice, str], str] = field(default_factory=dict)

    def option(self, choice: Choice, text: str) -> str:
        """`option_key`, remembered, as a search of the names is slow."""
        if (choice, text) not in self._keys:
            self._keys[choice, text] = option_key(choice, text, self.editions)
        return self._keys[choice, text]

    def names_option(self, text: str) -> bool:
        """Whether the text is an option of a choice in the list's table."""
        choices = [each for each in self.rows.table_columns if isinstance(each, Choice)]
        is_word = bool(text) and not has_figure(text)
        return is_word and any(self.option(each, text) for each in choices)

    @property
    def columns(self) -> list[Input]:
        return [each for each in self.rows.columns if each.fits_a_cell]


def first_units(number: Number) -> UnitChoice:
    """The units of a figure in a new row."""
    offered = units.with_periods(units.offered_for(tuple(number.typical)))
    return UnitChoice(number, number.form_unit or number.unit, offered)


def holds_figures(column: Column) -> bool:
    texts = [text for text in texts_of(column.cells) if not is_placeholder(text)]
    return sum(map(has_figure, texts)) * 2 >= len(texts) > 0


def _can_hold(input_: Input, column: Column) -> bool:
    is_blank = all(map(is_placeholder, texts_of(column.cells)))
    return (
        is_blank or isinstance(input_, Text) or isinstance(input_, Number) == holds_figures(column)
    )


def sure_matches(columns: list[Column], target: ListTarget) -> dict[str, str]:
    """The answers that are beyond doubt, by the key of their column."""
    guesses = {
        c.key: LEAVE_OUT for c in columns[:1] if len(columns) > 1 and _numbers_rows(c, columns[1])
    }
    rest = [column for column in columns if column.key not in guesses]
    if not any(column.headings for column in columns):
        return guesses | _by_position(rest, target)
    for column in rest:
        possible = [each for each in target.columns if _can_hold(each, column)]
        if holds_figures(column) and not any(is_named(e, column.heading) for e in possible):
            possible = [each for each in possible if isinstance(each, Number)]
        heading = "\n".join(column.headings)
        if found := named_input(possible, heading) or named_input(
            possible, heading.split("\n")[-1]
        ):
            guesses[column.key] = found.key
    twice = [key for key in guesses.values() if list(guesses.values()).count(key) > 1]
    guesses = {column: key for column, key in guesses.items() if key not in twice}
    unnamed = [column for column in rest if column.key not in guesses]
    for each in target.order:
        fitting = [c for c in unnamed if c.key not in guesses and _looks_like(each, c, target)]
        if len(fitting) == 1 and each.key not in guesses.values():
            guesses[fitting[0].key] = each.key
    if any(each.key in guesses.values() for each in target.order[:1]):
        # Beside the rows' names, other words are remarks unless they name options.
        words = [c for c in unnamed if not any(map(has_figure, texts_of(c.cells)))]
        plain = [c for c in words if not any(_looks_like(e, c, target) for e in target.order[1:])]
        guesses = {column.key: LEAVE_OUT for column in plain} | guesses
    return guesses


def _numbers_rows(first: Column, second: Column) -> bool:
    is_counting = is_numbering(texts_of(first.cells)) and not first.headings
    return bool(_ROW_NUMBER.fullmatch(folded(first.heading))) or (
        is_counting and not holds_figures(second)
    )


def _by_position(columns: list[Column], target: ListTarget) -> dict[str, str]:
    """Match in the listed order. Under a heading that could not be split, that order is unknown."""
    order, start = list(target.order), int(columns[0].key)
    figures = list(filter(holds_figures, columns))
    guesses = {}
    for column in columns:
        place = int(column.key) - start
        if place >= len(order) or not _can_hold(order[place], column):
            break
        if column in figures and column.titles and not _looks_like(order[place], column, target):
            break
        if order[place] not in target.rows.table_columns and _is_too_large(order[place], column):
            break
        guesses[column.key] = order[place].key
    return guesses


def _is_too_large(input_: Input, column: Column) -> bool:
    if not isinstance(input_, Number):
        return False
    figures = [parse_number(text).value for text in texts_of(column.cells) if is_figure(text)]
    return max(figures, default=0) > max(most for _least, most in input_.typical.values())


def _looks_like(input_: Input, column: Column, target: ListTarget) -> bool:
    """Whether a column that does not bear the input's name shows itself by what it holds."""
    texts = texts_of(column.cells)
    if not isinstance(input_, Number):
        if holds_figures(column):
            return False
        if isinstance(input_, Choice):
            known = [text for text in texts if target.option(input_, text)]
            if len(known) * 2 >= len(texts):
                return True
        return input_ is target.order[0] and column.key in ("0", "1")
    if input_ is target.rows.shares and is_whole([text for text in texts if is_figure(text)]):
        return True
    if read_heading(*column.headings).name or not first_units(input_).fits(column):
        return False
    others = [each for each in target.order if isinstance(each, Number) and each is not input_]
    return not any(first_units(each).fits(column) for each in others)


def is_whole(shares: list[str]) -> bool:
    """Whether figures in % add up to about 100."""
    return abs(sum(parse_number(text).value for text in shares) - 100) <= 2
