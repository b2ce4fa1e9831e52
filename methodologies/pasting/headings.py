"""Finds the unit in a pasted heading, and converts the figures to a unit that the input offers."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import groupby, pairwise
from math import prod
from typing import NamedTuple

from django.utils.translation import gettext as _

from methodologies.engine.core import units
from methodologies.engine.core.numbers import format_exact, parse_number
from methodologies.engine.core.numerals import KANJI
from methodologies.engine.core.sums import Sum
from methodologies.engine.core.text import InputError, excerpt, join_labels
from methodologies.pasting.cells import MAX_HEADING, folded, is_figure, one_line
from methodologies.pasting.unit_words import Role, Word, normalized, words_of

_PERIODS = (units.DAY, units.MONTH, units.YEAR)
_BRACKETED = re.compile(r"[(\[【]([^()\[\]【】]*)[)\]】]")
_INTRODUCED = re.compile(r"(?i)(?:\bunits? ?:|単位 ?:?)(.*)")
_LAST_WORD = re.compile(r"(.*)(?:,| in) (\S+)")
_REMARK = re.compile(
    r"(?i)(plan(ned)?|forecast|project(ed|ion)|est(imated?)?\.?|actual|target|net|gross|total|"
    r"average|avg\.?|base case|with(out)? project|p[579][059]|ac|dc|pv|msw|[blm]rt|nos?\.?|each|"
    r"計画値?|予測値?|推計値?|実績値?|見込み?|目標値?|平均|合計|送電端|発電端|(fy ?)?20\d\d[\W\d]*)"
)
_CAPITALS = re.compile("[A-Z]{2,6}")
_WORDY = re.compile(r"[A-Z]?[a-z]{4,}|[^\x00-\x7f]")


class Conversion(NamedTuple):
    """The unit to select, and the factor from the pasted figures to it."""

    unit: str
    factor: Decimal = Decimal(1)

    def apply(self, cell: str) -> str:
        """Convert one cell. Non-numeric text is returned as it is, for the engine to refuse."""
        text = "0" if folded(cell) == "nil" else one_line(cell)
        if self.factor == 1 or not is_figure(text):
            return text
        value, percent = parse_number(text)
        if isinstance(value, Sum):
            return f"=({value.text[1:]})*{self.factor:f}"
        return text if percent else format_exact(float(Decimal(repr(value)) * self.factor))


@dataclass
class _Stated:
    """The unit information parsed from a heading. Any part may be missing."""

    words: list[str] = field(default_factory=list)
    multiplier: int = 1
    period: str = ""
    written: list[str] = field(default_factory=list)


def read_unit(headings: Sequence[str], current: str, offered: Sequence[str]) -> Conversion:
    """Find a column's unit in the `headings` above it. Missing parts come from `current`.

    With nothing `offered`, the stated unit is returned for the engine to judge.
    """
    stated = _Stated()
    # A unit in brackets outranks the name: "Output of the 50 MW plant (GWh)".
    for text, is_unit in sorted(_fragments(headings), key=lambda each: not each[1]):
        if spelt := [unit for unit in offered if text in (unit, normalized(units.pretty(unit)))]:
            _add_unit(stated, spelt[0].replace("/", " / ").split(), text)
        elif is_unit:
            _read_as_unit(stated, text)
        else:
            _read_as_name(stated, text)
    return _convert(stated, current, offered) if stated.written else Conversion(current)


def _fragments(headings: Sequence[str]) -> Iterator[tuple[str, bool]]:
    """Yield each fragment of the headings, and whether it is in a usual position for a unit."""
    lines = [line for cell in headings for line in normalized(cell[:MAX_HEADING]).splitlines()]
    for place, line in enumerate(lines):
        yield from ((text.strip(), True) for text in _BRACKETED.findall(line) if text.strip())
        rest = one_line(_BRACKETED.sub(" ", line))
        if introduced := _INTRODUCED.search(rest):
            yield introduced[1].strip(), True
            rest = rest[: introduced.start()]
        name, last = ends.groups() if (ends := _LAST_WORD.fullmatch(rest)) else (rest, "")
        if place and " " not in rest:
            name, last = "", rest
        yield from ((text, False) for text in [name] if text)
        yield from ((text, not _WORDY.search(text)) for text in [last] if text)


def _read_as_unit(stated: _Stated, text: str) -> None:
    text = re.sub(r"(?i)^(in|units? ?:|単位 ?:?) ?(?=\W|\b|[^\x00-\x7f])", "", text).strip()
    for part in re.split(r"[,;、] ?(?!\d)", text):
        words = words_of(part)
        if _REMARK.fullmatch(part):
            continue
        if any(word.role in (Role.OTHER, Role.FOREIGN) for word in words):
            raise _not_understood(part)
        _add_run(stated, words, part)


def _read_as_name(stated: _Stated, text: str) -> None:
    words, has_unit = words_of(text), bool(stated.words)
    if foreign := [word.written for word in words if word.role is Role.FOREIGN]:
        raise _not_understood(foreign[0])
    if unknown := _kanji_in_a_word(words) or (not has_unit and _ends_in_capitals(words)):
        raise _not_understood(unknown)
    for is_word, group in groupby(words, lambda word: word.role is Role.OTHER):
        run = [] if is_word else list(group)
        roles = {word.role for word in run}
        if [word.written for word in run] == ["/"]:  # "Solar/wind output"
            continue
        if Role.PER in roles and _is_per_something_else(run):
            raise _not_understood(text)
        if not roles & {Role.UNIT, Role.MULTIPLIER, Role.PER}:
            run = [word for word in run if word.role is Role.PERIOD]
        elif has_unit and Role.UNIT in roles:
            continue
        elif Role.UNIT not in roles:  # "riders" names the input, not its unit
            run = [w for w in run if w.role is not Role.NOUN or w.meaning in _PERIODS]
        _add_run(stated, run, " ".join(word.written for word in run))


def _kanji_in_a_word(words: list[Word]) -> str:
    """The first kanji multiplier that is followed by an unknown word; blank if there is none.

    Such a pair is ambiguous: 百 in 百貨店 is no multiplier, but 万 in 万俵 is one.
    """
    for word, after in pairwise(words):
        if word.written in KANJI and after.role is Role.OTHER:
            return word.written + after.written
    return ""


def _ends_in_capitals(words: list[Word]) -> str:
    """An unknown abbreviation that ends a heading with no unit, and may be one; else blank."""
    if len(words) < 2 or any(word.role is Role.UNIT for word in words):
        return ""
    last, is_shouted = words[-1], words[0].written.isupper()
    is_unknown = last.role is Role.OTHER and not _REMARK.fullmatch(last.written)
    return (
        last.written if is_unknown and not is_shouted and _CAPITALS.fullmatch(last.written) else ""
    )


def _is_per_something_else(run: list[Word]) -> bool:
    """Whether the words state a rate that no unit covers: "per turbine", "riders per hour"."""
    if run[-1].role is Role.PER:
        return True
    below = [after.meaning for word, after in pairwise(run) if word.role is Role.PER]
    return all(word.role is not Role.UNIT for word in run) and not set(below) <= set(_PERIODS)


def _add_run(stated: _Stated, run: list[Word], text: str) -> None:
    if not run:
        return
    stated.written.append(text)
    unit = [word for word in run if word.role is not Role.PERIOD]
    above = next((n for n, word in enumerate(unit) if word.role is Role.PER), len(unit))
    if any(word.role is Role.MULTIPLIER for word in unit[above:]):
        raise _not_understood(text)
    multiplier = prod(int(word.meaning) for word in unit if word.role is Role.MULTIPLIER)
    if 1 not in (multiplier, stated.multiplier) and multiplier != stated.multiplier:
        raise _not_understood(text)
    stated.multiplier = max(stated.multiplier, multiplier)
    # The shortest period wins, as in "annual average daily traffic".
    periods = {stated.period, *(word.meaning for word in run if word.role is Role.PERIOD)}
    meanings = [word.meaning for word in unit if word.role is not Role.MULTIPLIER]
    if len(meanings) > 1 and meanings[-2] == "/" and meanings[-1] in _PERIODS:
        periods.add(meanings.pop())
        meanings.pop()
    elif meanings[:1] == ["/"] and len(meanings) > 2 and meanings[1] in _PERIODS:
        periods.add(meanings[1])  # 1日あたり t
        del meanings[:2]
    stated.period = next((period for period in _PERIODS if period in periods), "")
    if meanings:
        _add_unit(stated, meanings, text)


def _add_unit(stated: _Stated, words: list[str], text: str) -> None:
    stated.written.append(text)
    if words[-2:-1] == ["/"] and words[-1] in _PERIODS:
        stated.period, words = words[-1], words[:-2]
    if stated.words and stated.words != words:
        raise _not_understood(text)
    stated.words = words


def _convert(stated: _Stated, current: str, offered: Sequence[str]) -> Conversion:
    own_period = units.period_of(current)
    amount = " ".join(stated.words).replace(" / ", "/")
    if not amount:
        amount = current.rpartition("/")[0] if own_period else current
        if stated.multiplier > 1:
            amount = re.sub("^(1000|million) ", "", amount)
    period = own_period and (stated.period or own_period)
    unit = f"{amount}/{period}" if period else amount
    if not offered:
        return Conversion(unit, Decimal(stated.multiplier))
    found = [
        Conversion(each, (Decimal(repr(factor)) * stated.multiplier).normalize())
        for each in (current, *offered)
        if (factor := 1 if each == unit else units.factor(unit, each))
    ]
    if not found:
        message = _(
            "The pasted heading says %(pasted)s, which is not a unit of this figure. Convert the "
            "figures to one of: %(units)s."
        )
        known = [units.pretty(each or "fraction") for each in offered[:6]]
        pasted = excerpt(" ".join(dict.fromkeys(stated.written)))
        raise InputError(message % {"pasted": pasted, "units": join_labels(known)})
    return min(found, key=lambda each: each.factor != 1)


def _not_understood(text: str) -> InputError:
    message = _(
        "“%(text)s” in the pasted heading is not understood as a unit. Paste the figures without "
        "the heading, and choose their unit."
    )
    return InputError(message % {"text": excerpt(text)})
