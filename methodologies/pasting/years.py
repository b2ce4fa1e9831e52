"""Parses year labels: calendar, fiscal, Japanese era and ordinal years, and spans of years."""

from __future__ import annotations

import re

from methodologies.pasting.cells import folded, is_number, mentions_total

_BEFORE_ERA = {"令和": 2018, "r": 2018, "reiwa": 2018, "平成": 1988, "h": 1988, "heisei": 1988}
_ERA_YEAR = re.compile(rf"({'|'.join(_BEFORE_ERA)})\.? ?(元|[0-9]{{1,2}})(?![0-9])")
_FULL_YEAR = re.compile(r"(?<![0-9])(?<![0-9],)(?:19|2[0-2])[0-9]{2}(?![0-9])")
_SHORT_FISCAL_YEAR = re.compile(r"fy ?'?([0-9]{2})([-–/][0-9]{2})?")
_TO = r" ?(?:[-–—~〜]|to|から) ?"
_SHORT_END = re.compile(rf"\D*[0-9]{{1,4}}(?:年度?)?{_TO}\D{{0,2}}([0-9]{{1,2}})\D*")
_DATED = re.compile(
    r"[0-9][/.][0-9]{1,2}[/.]|[0-9]{4}-[0-9]{2}-|月|jan|feb|ma[ry]|apr|ju[nl]|aug|sep|oct|nov|dec"
)
_DECEMBER = re.compile(r"dec|12月|31[/.]12|12[/.-]31")
_ORDINAL = re.compile(
    rf"(?:years?|yr|y|第)?\.? ?([0-9]{{1,3}})(?:{_TO}([0-9]{{1,3}}))?"
    r"(?:st|nd|rd|th)? ?(?:years?|年[目次]?)?"
)
_YEAR_HEADING = re.compile(r"\b(years?|fy|period|age)\b|^(年度?|年次|西暦|期間|林齢)")
_MOST_LETTERS = 24
"""In a year's label. Longer text that mentions a year is a title or a note."""


def calendar_year(label: str) -> int | None:
    """Parse 2030, FY2030, 2030-31, 2030年度 or 令和12年度. A range gives its first year."""
    text = re.sub(r"\.0+$|\*+$", "", folded(label))
    if is_number(text) and not _DATED.search(text):
        return int(text) if _FULL_YEAR.fullmatch(text) else None
    if mentions_total(text) or sum(map(str.isalpha, text)) > _MOST_LETTERS:
        return None
    if era := _ERA_YEAR.match(text):
        return _BEFORE_ERA[era[1]] + (1 if era[2] == "元" else int(era[2]))
    if short := _SHORT_FISCAL_YEAR.fullmatch(text):
        return 2000 + int(short[1])
    return int(full[0]) if (full := _FULL_YEAR.search(text)) else None


def calendar_span(label: str) -> range | None:
    """The years of a label. 2030-2034 has five, but a fiscal year such as 2030-2031 has one."""
    if (first := calendar_year(label)) is None:
        return None
    text = folded(label)
    last = max(map(int, _FULL_YEAR.findall(text)), default=first)
    if _DATED.search(text):
        last -= not _DECEMBER.search(text[len(text) // 2 :])
    elif short := _SHORT_END.fullmatch(text):
        era = _ERA_YEAR.match(text)
        last = int(short[1]) + (_BEFORE_ERA[era[1]] if era else first // 100 * 100)
    is_fiscal = last == first + 1 and not _DATED.search(text)
    return range(first, (first if is_fiscal else max(first, last)) + 1)


def ordinal_span(label: str) -> range | None:
    """Parse places in the period: 3, Year 3, 3年目 or Years 1-5."""
    found = _ORDINAL.fullmatch(folded(label))
    return range(int(found[1]), int(found[2] or found[1]) + 1) or None if found else None


def names_years(heading: str) -> bool:
    """Whether a heading is that of a column of years or ages."""
    return bool(_YEAR_HEADING.search(folded(heading)))


def is_consecutive(years: list[int]) -> bool:
    """Whether the years ascend or descend in steps of one."""
    upwards = list(range(min(years), min(years) + len(years)))
    return years in (upwards, upwards[::-1])
