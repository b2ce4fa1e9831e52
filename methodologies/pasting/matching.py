"""Matches a heading to a column of a list, and a cell to an option of a choice."""

from __future__ import annotations

import re
from collections.abc import Sequence
from contextlib import suppress
from functools import cache

from methodologies.engine.binding.option_names import key_by_name
from methodologies.engine.core.tables import Editions
from methodologies.engine.core.text import InputError, to_bilingual
from methodologies.engine.core.unit_reader import read_unit
from methodologies.engine.declaration.inputs import Choice, Input
from methodologies.factors.display import searchable
from methodologies.pasting.cells import MAX_HEADING, one_line

_NAME_END = re.compile(r"[\n(\[（【,]| in ")


def named_input(inputs: Sequence[Input], heading: str) -> Input | None:
    """The input that a heading names in either language, in full or by a part that is unique."""
    names = {each: _names(each) for each in inputs}
    for matches in (_is_same, _has_part):
        for start in _starts(heading):
            found = [each for each, own in names.items() if any(matches(n, start) for n in own)]
            if len(found) == 1:
                return found[0]
    return None


def is_named(input_: Input, heading: str) -> bool:
    """Whether the heading is the input's name, perhaps with a unit."""
    return any(_is_same(name, start) for name in _names(input_) for start in _starts(heading))


def option_key(choice: Choice, text: str, editions: Editions) -> str:
    """The option that a cell names; blank if it names none, or several."""
    text = one_line(text[:MAX_HEADING])
    if text in choice.options(editions):
        return text
    with suppress(InputError):
        return key_by_name(text, choice, editions)
    return ""


@cache
def _names(input_: Input) -> set[str]:
    return {searchable(str(name)) for name in (input_.key, *to_bilingual(input_.label).values())}


def _starts(heading: str) -> list[str]:
    """The heading, then what stands before each place where its unit may begin."""
    heading = heading[:MAX_HEADING]
    ends = [found.start() for found in _NAME_END.finditer(heading)]
    name, _space, last = heading.rpartition(" ")
    if name and not read_unit(last).unknown:
        ends.append(len(name))
    starts = (heading[:end] for end in sorted({len(heading), *ends}, reverse=True))
    return list(filter(None, (searchable(one_line(start)) for start in starts)))


def _is_same(name: str, written: str) -> bool:
    """Whether two names are equal, ignoring hyphens, underscores, spaces and a plural s."""
    first, second = (re.sub(r"[ _-]|s$", "", each) for each in (name, written))
    return first == second


def _has_part(name: str, part: str) -> bool:
    return len(part) > 1 and bool(re.search(rf"(?<![a-z]){re.escape(part)}(?![a-z])", name))
