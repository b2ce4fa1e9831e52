"""Parses year labels in pasted cells: calendar, fiscal, Japanese era and ordinal years."""

from __future__ import annotations

import re

from methodologies.engine.core.numbers import parse_number
from methodologies.pasting.cells import folded, is_figure

_BEFORE_ERA = {"令和": 2018, "r": 2018, "reiwa": 2018, "平成": 1988, "h": 1988, "heisei": 1988}
_ERA_YEAR = re.compile(rf"({'|'.join(_BEFORE_ERA)})\.? ?(元|[0-9]{{1,2}})(?![0-9])")
_FULL_YEAR = re.compile(r"(?<![0-9,])(19|2[0-2])[0-9]{2}(?![0-9])")
_SHORT_FISCAL_YEAR = re.compile(r"fy ?'?([0-9]{2})([-–/][0-9]{2})?")
_ORDINAL = re.compile(r"(?:year|yr|y|第)?\.? ?([0-9]{1,3})(?:st|nd|rd|th)? ?(?:year|年[目次]?)?")


def calendar_year(cell: str) -> int | None:
    """Parse 2030, FY2030, 2030-31, 2030年度 or 令和12年度. A range gives its first year."""
    text = folded(cell)
    if is_figure(text) and not (text.isdecimal() and parse_number(text).value >= 1900):
        return None
    if era := _ERA_YEAR.match(text):
        return _BEFORE_ERA[era[1]] + (1 if era[2] == "元" else int(era[2]))
    if short := _SHORT_FISCAL_YEAR.fullmatch(text):
        return 2000 + int(short[1])
    return int(full[0]) if (full := _FULL_YEAR.search(text)) else None


def ordinal_year(cell: str) -> int | None:
    """Parse a year's place in the period: 3, Year 3 or 3年目."""
    return int(found[1]) if (found := _ORDINAL.fullmatch(folded(cell))) else None


def is_consecutive(years: list[int]) -> bool:
    """Whether the years ascend or descend in steps of one."""
    upwards = list(range(min(years), min(years) + len(years)))
    return years in (upwards, upwards[::-1])
