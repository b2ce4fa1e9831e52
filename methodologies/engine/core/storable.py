"""Finds values that Python's JSON reader accepts but strict JSON or a jsonb column rejects."""

import json
import math
import re
from typing import Literal, NamedTuple

_BAD_CHARACTER = re.compile("[\x00\ud800-\udfff]")
_DEEPEST_PART = 6  # a draft allows 12, and a figure in a row is already 5 deep


class Unstorable(NamedTuple):
    cause: Literal["depth", "number", "text"]
    path: tuple[object, ...]  # the keys and indexes that lead to the value


def is_storable_text(text: str) -> bool:
    """False if it contains a NUL or a lone surrogate."""
    return not _BAD_CHARACTER.search(text)


def find_unstorable(
    value: object, max_depth: int, path: tuple[object, ...] = ()
) -> Unstorable | None:
    """The first key or value that is nested too deeply, is not finite, or is unstorable text."""
    if len(path) > max_depth:
        return Unstorable("depth", path)
    if isinstance(value, float) and not math.isfinite(value):
        return Unstorable("number", path)
    if isinstance(value, str) and not is_storable_text(value):
        return Unstorable("text", path)
    children: list[tuple[object, object]] = []
    if isinstance(value, dict):
        children = [(key, child) for key, item in value.items() for child in (key, item)]
    elif isinstance(value, list):
        children = list(enumerate(value))
    for key, child in children:
        if found := find_unstorable(child, max_depth, (*path, key)):
            return found
    return None


def json_or_text(text: str) -> object:
    """The value that the text spells in JSON, if a draft can hold it; otherwise the text."""
    try:
        value = json.loads(text)
    except (ValueError, RecursionError):
        return text
    return text if find_unstorable(value, _DEEPEST_PART) else value
