"""Reads the unit, multiplier and period that people write beside a figure or above it.

Boxes, calculation files, workbook cells, pastes and documents all use it.

    read_quantity("62 GWh")                  a figure with its unit: a box or a cell
    read_unit("'000 tonnes a year")          text that is all unit
    read_heading("Intake", "(t/day)")        a column's heading, of one cell or several
    read_after(" tons of waste per day")     running text that follows a number

Each gives a `Stated`: what was understood, and the words that were not. No list of words is
complete, so a caller asks about those and never guesses. `unit_conversion.convert` takes a
`Stated` to a unit that an input offers.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby, pairwise, takewhile
from math import prod
from typing import NamedTuple

from methodologies.engine.core import units
from methodologies.engine.core.numbers import parse_number
from methodologies.engine.core.numerals import KANJI, WORDS, normalize
from methodologies.engine.core.text import InputError
from methodologies.engine.core.unit_words import Role, Word, normalized, words_of

MAX_TEXT = 300
"""The characters of a heading or unit that are read. The rest counts as not understood."""
PERIODS = (units.DAY, units.MONTH, units.YEAR)

_BRACKETED = re.compile(r"[(\[【]([^()\[\]【】]*)[)\]】]")
_INTRODUCED = re.compile(r"(?i)(?:\bunits? ?:|単位 ?:?)(.*)")
_LAST_PHRASE = re.compile(r"(?i)(.*)(?:,|\bin) (\S.*)")
_REMARK = re.compile(
    r"(?i)(plan(ned)?|forecast|project(ed|ion)?|est(imated?)?\.?|actual|target|net|gross|total|"
    r"average|avg\.?|base ?(case|line)|with(out)? project|p[579][059]|ac|dc|pv|msw|[blm]rt|bau|"
    r"nos?\.?|each|計画値?|予測値?|推計値?|実績値?|見込み?|目標値?|平均|合計|送電端|発電端|"
    r"(fy ?)?20\d\d[\W\d]*)"
)
_NUMBER = re.compile(
    rf"(?i)[-+]? ?\.?\d(?:[\d.,{''.join(KANJI)}]|e[-+]?\d| (?=\d{{3}}\b(?<!000)|000| *[万億]))*"
    rf"(?: ?(?:{'|'.join(WORDS)})s?\b)?"
)
_SUBSTANCE = re.compile(r"\bof(?: (?!per\b)[a-z]+){1,3}? ?(?=/|per\b|daily|monthly|annually)")
_END_OF_PHRASE = re.compile(r"[,;:()、。]|\.(?:\s|$)|\s[-–]\s")
_PERIOD_BEFORE = re.compile(r"(日量|一日|毎日|月間|年間|毎年|/[日月年])[\s約はでに、]*$")
_PERIOD_OF_SUBJECT = re.compile(
    r"(?i)(?:\b(daily|monthly|yearly|annual(?:ly)?)\b"
    r"|(年間|月間|一日|毎日|毎年|/ ?(?:[日月年]|day\b|year\b)))"
    r"[^\d,.;、。]{0,40}?(?:\b(?:of|is|are|was|be|at|to|reach(?:es)?)|[:=はが])"
    r"(?: (?:about|around|some|approximately|approx\.|over|nearly))?[\s約、]*$"
)
"""As in "the daily ridership is" and 年間発電量は. It counts only for amounts that add up."""
_ADDING_UP = ("t", "t CO2", "m3", "Nm3", "MWh", "persons", "passenger km", "vehicles", "t km")
_US_CUSTOMARY = {"lb", "mile", "acre", "Btu", "MMBtu"}
_BARE_TON = ("ton", "tons")
_END = Word(Role.PER, "", "")
_DIVISORS = {"100": "100", "1000": "1000", "1000000": "million"}


@dataclass
class Stated:
    """What a text says about the unit of its figures. Any part may be missing."""

    amount: str = ""
    """The unit without multiplier or period, as a calculation file spells it: `t CO2/MWh`."""
    multiplier: int = 1
    period: str = ""
    """`day`, `month` or `yr`."""
    is_rate: bool = False
    """Whether the period is part of the unit ("per day"), and not only an adjective ("daily")."""
    unknown: list[str] = field(default_factory=list)
    """Words that may change what the figures mean, and are not understood. Ask about these."""
    assumed: list[str] = field(default_factory=list)
    """Words that were given their usual meaning of several, as "ton" the tonne. Show these."""
    name: list[str] = field(default_factory=list)
    """A heading's other words. Where it has no `amount`, one of them may be an unknown unit."""
    written: list[str] = field(default_factory=list)
    """The pieces of text that were understood."""

    @property
    def unit(self) -> str:
        """The amount with its period, such as t/day; blank without an amount."""
        return f"{self.amount}/{self.period}" if self.amount and self.period else self.amount

    @property
    def says_nothing(self) -> bool:
        return not (self.written or self.unknown)


class Quantity(NamedTuple):
    number: str
    """The number as written, with its number word: "1.3 million" of "1.3 million t"."""
    value: float
    """The value of `number`. `stated.multiplier` is not in it."""
    stated: Stated


def read_quantity(written: str) -> Quantity | None:
    """A number followed by a unit. None for anything else, such as a plain number or a sum."""
    text = normalize(written)
    before = re.match("日量|月間|年間|", text)
    assert before
    found = _NUMBER.match(text := text[before.end() :].lstrip())
    if (
        not found
        or not (rest := text[found.end() :].strip())
        or not re.match(r"[^\d\W]|[%/(]", rest)
    ):
        return None
    try:
        value = parse_number(found[0]).value
    except InputError:
        return None
    return Quantity(found[0], value, read_unit(f"{rest} {before[0]}"))


def read_unit(text: str) -> Stated:
    """Read text that holds a unit and nothing else."""
    stated = Stated(unknown=["…"] * (len(text) > MAX_TEXT))
    _read_as_unit(stated, normalized(text[:MAX_TEXT]))
    return stated


def read_heading(*cells: str, offered: Sequence[str] = ()) -> Stated:
    """Read the cells above a column, from the top. `offered` units are also known as printed."""
    stated = Stated(unknown=["…"] * any(len(cell) > MAX_TEXT for cell in cells))
    # A unit in brackets outranks the name: "Output of the 50 MW plant (GWh)".
    for text, is_unit in sorted(_fragments(cells), key=lambda each: not each[1]):
        if spelt := [unit for unit in offered if text in (unit, normalized(units.pretty(unit)))]:
            _add_unit(stated, spelt[0].replace("/", " / ").split(), text)
        elif is_unit:
            _read_as_unit(stated, text)
        else:
            _read_as_name(stated, text)
    return stated


def read_after(after: str, before: str = "") -> Stated:
    """Read the unit from the running text around a number, up to the first ordinary word.

    That word is `unknown` if no unit precedes it, or if it follows "per".
    """
    text = _END_OF_PHRASE.split(normalized(" ".join(after[:MAX_TEXT].split())), maxsplit=1)[0]
    words = words_of(_SUBSTANCE.sub("", text))
    run = list(takewhile(lambda word: word.role not in (Role.OTHER, Role.DOUBTFUL), words))
    rest = words[len(run) :]
    while run and run[-1].written.lower() == "a" and run[-2:-1] != words_of("/"):
        run.pop()
    stated = Stated()
    _add_run(stated, run)
    if rest and (not stated.amount or rest[0].role is Role.DOUBTFUL or run[-1].role is Role.PER):
        stated.unknown.append(rest[0].written)
    if period := _PERIOD_BEFORE.search(normalized(before[-20:])):
        _add_run(stated, words_of(period[1]))
    elif (
        not stated.period
        and (not stated.amount or any(units.factor(stated.amount, each) for each in _ADDING_UP))
        and stated.amount != units.PERCENT
        and (period := _PERIOD_OF_SUBJECT.search(normalized(" ".join(before[-60:].split()))))
    ):
        _add_run(stated, words_of(period[1] or period[2]))
        stated.is_rate = False
    return stated


def _fragments(cells: Sequence[str]) -> Iterator[tuple[str, bool]]:
    """Yield each fragment of a heading, and whether it is in a usual position for a unit."""
    lines = [line for cell in cells for line in normalized(cell[:MAX_TEXT]).splitlines()]
    has_brackets = any(map(_BRACKETED.search, lines))
    for place, line in enumerate(lines):
        yield from ((text.strip(), True) for text in _BRACKETED.findall(line) if text.strip())
        rest = " ".join(_BRACKETED.sub(" ", line).split())
        if introduced := _INTRODUCED.search(rest):
            yield introduced[1].strip(), True
            rest = rest[: introduced.start()]
        name, last = ends.groups() if (ends := _LAST_PHRASE.fullmatch(rest)) else (rest, "")
        if place and " " not in rest and not re.fullmatch(r"[A-Z][a-z]{4,}|[^\x00-\x7f]+", rest):
            name, last = "", rest
        yield from ((text, False) for text in [name] if text)
        is_place = has_brackets and re.match("[A-Z][a-z]{2}", last)  # "Demand in Hanoi (GWh)"
        yield from ((text, not is_place) for text in [last] if text)


def _read_as_unit(stated: Stated, text: str) -> None:
    text = re.sub(r"(?i)^(in\b|units? ?:|単位 ?:?)", "", text).strip()
    for part in re.split(r"[,;、] ?(?!\d)|[()]", text):
        if _REMARK.fullmatch(part.strip()):
            continue
        words = words_of(part)
        unknown = [word for word in words if word.role in (Role.OTHER, Role.DOUBTFUL)]
        stated.unknown += [word.written for word in unknown]
        _add_run(stated, [word for word in words if word not in unknown])


def _read_as_name(stated: Stated, text: str) -> None:
    words, has_unit = words_of(text), bool(stated.amount)
    for word, after in pairwise([*words, _END]):
        is_other = after.role is Role.OTHER
        if word.role is Role.DOUBTFUL:
            stated.unknown.append(word.written)
        elif word.role is Role.OTHER:
            stated.name.append(word.written)
        elif is_other and word.written in KANJI:
            stated.unknown.append(
                word.written + after.written
            )  # a multiplier in 万俵, not in 百貨店
        elif is_other and (word.role is Role.MULTIPLIER or word.written.lower() == "per"):
            stated.unknown.append(after.written)
    for is_word, group in groupby(words, lambda word: word.role in (Role.OTHER, Role.DOUBTFUL)):
        run = [] if is_word else list(group)
        roles = {word.role for word in run}
        if roles == {Role.PER}:  # "Solar/wind output"
            continue
        if not roles & {Role.UNIT, Role.MULTIPLIER, Role.PER}:
            if not stated.period:  # "Peak hour traffic", "Day shift"
                stated.unknown += [w.written for w in run if _may_be_a_period(w)]
            run = [word for word in run if word.role is Role.PERIOD]
        elif has_unit and Role.UNIT in roles:
            run = [word for word in run if word.role is Role.PERIOD]
        elif Role.UNIT not in roles and not any(w.meaning == units.OWN_UNIT for w in run):
            above = list(takewhile(lambda word: word.role is not Role.PER, run))
            # "riders" names the input, not its unit
            run = [word for word in above if word.role is not Role.NOUN] + run[len(above) :]
        _add_run(stated, run)
    if not stated.amount and len(words) > 1 and not words[0].written.isupper():
        last = words[-1].written  # "Output MMBOE"
        if words[-1].role is Role.OTHER and re.fullmatch("[A-Z]{2,6}", last):
            stated.unknown += [] if _REMARK.fullmatch(last) else [last]


def _may_be_a_period(word: Word) -> bool:
    return word.written.lower() in ("hour", "day", "month", "日", "月", "時間")


def _add_run(stated: Stated, run: list[Word]) -> None:
    """Add consecutive words that are all known."""
    if not run:
        return
    text = " ".join(word.written for word in run).replace(" / ", "/")
    stated.written.append(text)
    unit = [word for word in run if word.role is not Role.PERIOD]
    if [word.role for word in unit[:2]] == [Role.PER, Role.NOUN] and unit[1].meaning in PERIODS:
        unit = unit[2:] + unit[:2]  # 1日あたり t
    per = next((n for n, word in enumerate(unit) if word.role is Role.PER), len(unit))
    multiplier = prod(int(word.meaning) for word in unit[:per] if word.role is Role.MULTIPLIER)
    if 1 not in (multiplier, stated.multiplier) and multiplier != stated.multiplier:
        stated.unknown.append(text)
    stated.multiplier = max(stated.multiplier, multiplier)
    for word in run:
        if word.role is Role.PERIOD and not (stated.is_rate and word.meaning == units.YEAR):
            _add_period(stated, word.meaning, word.written)
    meanings = [word.meaning for word in unit[:per] if word.role is not Role.MULTIPLIER]
    meanings += [_DIVISORS.get(word.meaning, word.meaning) for word in unit[per:]]
    tons = [word.written for word in run if word.written.lower() in _BARE_TON]
    # Beside American units, a ton is as likely to be a short one.
    (stated.unknown if _US_CUSTOMARY & set(meanings) else stated.assumed).extend(tons)
    _add_unit(stated, meanings, text)


def _add_period(stated: Stated, period: str, text: str) -> None:
    if stated.is_rate and period != stated.period:
        stated.unknown.append(text)  # "Daily intake (t/yr)"
    else:  # the shortest wins, as in "annual average daily traffic"
        stated.period = next(each for each in PERIODS if each in (period, stated.period))


def _add_unit(stated: Stated, words: list[str], text: str) -> None:
    if text not in stated.written:
        stated.written.append(text)
    if words[-2:-1] == ["/"] and words[-1] in PERIODS:
        _add_period(stated, words[-1], text)
        stated.is_rate, words = True, words[:-2]
    amount = " ".join(words).replace(" / ", "/")
    if "/" in words[:1] + words[-1:] or (amount and stated.amount not in ("", amount)):
        stated.unknown.append(text)
    elif amount:
        stated.amount = amount
