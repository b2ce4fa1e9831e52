"""Splits text from a PDF viewer, which has only spaces between its cells."""

from __future__ import annotations

import re
from collections import Counter
from itertools import groupby

from django.utils.translation import gettext as _

from methodologies.engine.core.text import InputError
from methodologies.pasting.cells import is_dash, is_figure, is_number, mentions_total, quoted
from methodologies.pasting.reading import LEAVE_OUT, OpenQuestionError, Reading
from methodologies.pasting.years import calendar_year

_MOST_UNEVEN = 12
"""Lines that are asked about one by one. A spreadsheet mends more of them sooner."""
_RANGE_DASH = re.compile(
    r"(?<=[0-9]{4}) ?(?:[-–—~〜～]|to) ?(?=[0-9/.]*(?:19|2[0-2])[0-9]{2}(?![0-9,]))"
)
_YEAR_WORD = re.compile(r"(?i)(?<=\d) (?=年|%)|(?<=\bFY) (?=\d)")


def split_at_spaces(texts: list[str], reading: Reading) -> list[list[str]]:
    """Split each line around its figures. A heading stays whole. Raises OpenQuestionError."""
    lines = list(map(_label_and_figures, texts))
    worded = list(map(_figures_among_words, texts))
    counts = _widths(lines, texts)
    ending_in_words = [each for each, line in zip(worded, lines, strict=True) if len(line) == 1]
    if max(Counter(len(x) for x in ending_in_words if len(x) > 1).values(), default=0) > max(
        [1, *counts.values()]
    ):
        lines, counts = worded, _widths(worded, texts)
    if not counts or sum(map(is_figure, texts)) > counts.total():
        return [[text] for text in texts]
    width = max(counts, key=lambda count: (counts[count], count))
    first = next(row for row, line in enumerate(lines) if len(line) == width)
    uneven = []
    for row, (line, text) in enumerate(zip(lines, texts, strict=True)):
        if len(line) == 1 and _has_remark(worded[row], width):
            lines[row] = worded[row]
        elif len(line) in (1, width):
            continue
        elif len(line) == width - 1 and all(map(calendar_year, line)):
            lines[row] = ["", *line]
        elif mentions_total(line[0]) or (row < first and not calendar_year(line[0])):
            lines[row] = [text]
        else:
            uneven.append(row)
    if len(uneven) > _MOST_UNEVEN:
        message = _(
            "The line %(line)s has more or fewer figures than the others, so their columns "
            "are unknown. Copy the table into a spreadsheet first, or leave that line out."
        )
        raise InputError(message % {"line": quoted(texts[uneven[0]])})
    for row in uneven:
        lines[row] = _evened(lines[row], width, f"line{row}", reading)
    if reading.open_questions:
        raise OpenQuestionError
    return lines


def _widths(lines: list[list[str]], texts: list[str]) -> Counter[int]:
    return Counter(
        len(line)
        for line, text in zip(lines, texts, strict=True)
        if len(line) > 1 and not is_figure(text) and not mentions_total(line[0])
    )


def _has_remark(line: list[str], width: int) -> bool:
    """Whether it is a year with as many figures as the other lines have, and then words."""
    return (
        len(line) == width + 1 and bool(calendar_year(line[0])) and all(map(_is_cell, line[1:-1]))
    )


def _evened(line: list[str], width: int, key: str, reading: Reading) -> list[str]:
    """Ask where the line has blank cells, or the text of a merged one: a viewer marks neither."""
    extra, text = len(line) - width, " ".join(line)
    ways = {
        str(place): line[:place] + [""] * -extra + line[place + max(extra, 0) :]
        for place in range(0 if _is_cell(line[0]) else 1, min(len(line), width) + 1)
    }
    options = {place: " | ".join(cell or "□" for cell in way) for place, way in ways.items()}
    options[LEAVE_OUT] = _("Leave the row out")
    question = _("The line %(line)s has more or fewer cells than the others. How is it read?")
    answer = reading.ask(key, question % {"line": quoted(text)}, options)
    reading.leave_rows([text] * (answer == LEAVE_OUT))
    return ways.get(answer, [])


def _words(text: str) -> list[str]:
    return _RANGE_DASH.sub("–", _YEAR_WORD.sub("", text)).split()


def _is_cell(word: str) -> bool:
    return is_number(word) or is_dash(word)


def _label_and_figures(text: str) -> list[str]:
    words = _words(text)
    if text.lstrip().startswith("="):
        return [text]
    if len(words) > 1 and all(map(calendar_year, words[1:])) and not is_number(words[-1]):
        return words if len(words) > 2 or calendar_year(words[0]) else [text]
    start = len(words)
    while start and _is_cell(words[start - 1]):
        start -= 1
    if start == len(words):
        return [text]
    return [" ".join(words[:start])] * bool(start) + words[start:]


def _figures_among_words(text: str) -> list[str]:
    """Each figure is a cell, and so is each run of words. A line with one figure stays whole."""
    words = _words(text)
    if sum(map(is_number, words)) < 2 or text.lstrip().startswith("="):
        return [text]
    return [
        cell
        for are_cells, run in groupby(words, _is_cell)
        for cell in (list(run) if are_cells else [" ".join(run)])
    ]
