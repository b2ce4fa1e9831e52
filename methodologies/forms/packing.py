"""Lists of figures as one control each, a line for each figure.

A request may hold only so many fields, and 200 rows of 100 years would exceed them.
"""

from __future__ import annotations

import re
from collections import defaultdict

from methodologies.engine.core.limits import MAX_POINTS
from methodologies.forms.values import Values

MOST_CELLS = 2000
"""A form with more boxes than this in its lists of figures packs those that are in rows."""
ALL = ".all"
"""Replaces the place in a cell's name: `generation:at.all`."""

_CELL = re.compile(r"(.+:[a-z]+)\.([0-9]{1,2})")


def packed(values: Values) -> Values:
    """The values that are not blank, with each list as one."""
    plain: Values = {}
    lists: dict[str, dict[int, str]] = defaultdict(dict)
    for name, text in values.items():
        if text and (cell := _CELL.fullmatch(name)):
            lists[cell[1] + ALL][int(cell[2])] = text
        elif text:
            plain[name] = text
    return plain | {
        name: "\n".join(cells.get(place, "") for place in range(max(cells) + 1))
        for name, cells in lists.items()
    }


def unpacked(values: Values) -> Values:
    """The reverse of `packed`. Lines beyond the limit join the last, which is then an error."""
    cells: Values = {}
    for name, text in values.items():
        if ":" not in name or not name.endswith(ALL):
            cells[name] = text
            continue
        for place, line in enumerate(re.split(r"\r?\n", text.rstrip(), maxsplit=MAX_POINTS - 1)):
            cells[f"{name.removesuffix(ALL)}.{place}"] = re.sub(r"\r?\n", "; ", line)
    return cells
