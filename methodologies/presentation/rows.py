"""Tables with a line for each row of a list: the rows' names, and columns that fit a page."""

import math
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import TypeVar

from django.utils.translation import gettext as _

T = TypeVar("T")

_NUMBERED = re.compile(r"(?P<number>[0-9]+)(?:\. (?P<name>.+))?", re.DOTALL)


def row_names(labels: Iterable[str]) -> dict[str, str]:
    """The name for each of a list's recorded labels: "Bus" for "1. Bus".

    Rows that share a name keep their numbers.
    """
    names = {label: _name(label) for label in labels}
    uses = Counter(names.values())
    return {label: name if uses[name] == 1 else label for label, name in names.items()}


def _name(label: str) -> str:
    if not (parts := _NUMBERED.fullmatch(label)):
        return label
    return parts["name"] or _("Row %(row)s") % {"row": parts["number"]}


def bands(columns: Sequence[T], most: int) -> list[Sequence[T]]:
    """Split columns evenly into as few tables as hold at most `most` each."""
    count = math.ceil(len(columns) / most)
    size = math.ceil(len(columns) / count) if count else 1
    return [columns[start : start + size] for start in range(0, len(columns), size)]
