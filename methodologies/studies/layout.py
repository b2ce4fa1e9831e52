"""Turns a page's characters into text, by where they stand.

PDFium runs neighbouring cells together, and joins a footnote mark to its number or breaks the line
at it. Here a wide gap becomes a tab, and raised digits become superscripts.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from methodologies.studies.pages import RAISED

Floats = NDArray[np.float64]
Codes = NDArray[np.uint32]

_SPACE, _TAB, _NEWLINE = map(ord, " \t\n")
_BLANKS = [0, 9, 10, 13, 32, 0xA0, *range(0x2000, 0x200C), 0x202F, 0x3000, 0xFEFF]
_IS_BLANK = np.isin(np.arange(0x10001), _BLANKS)
_PRINTED = np.arange(0x10000, dtype=np.uint32)
_PRINTED[np.r_[1:9, 11, 12, 14:32, 0x7F:0xA0, 0xD800:0xE000]] = 0xFFFD
_PRINTED[[2, 0xAD, 0xFFFE]] = ord("-")  # PDFium's marks for a hyphen at the end of a line
_TURNS = np.array([[[1, 0], [0, 1]], [[0, -1], [1, 0]], [[-1, 0], [0, -1]], [[0, 1], [-1, 0]]])

# In heights of a line
_WORD_GAP = 0.3
_CELL_GAP = 0.8
_RISE = 0.15
_THIN_SPACE = 0.38
"""In widths of a digit. A narrower gap may group the thousands of one number."""


class _Run(NamedTuple):
    """A page's visible characters in reading order. The last three are of each with the next."""

    kept: NDArray[np.intp]
    glyphs: Codes
    width: Floats
    height: Floats
    bottom: Floats
    size: Floats
    gap: Floats
    onward: NDArray[np.bool_]


def transformed(boxes: Floats, matrix: NDArray[np.int_]) -> Floats:
    """Boxes after a turn, flip or scaling, again with their least corner first."""
    # Column by column, which NumPy does several times faster than short rows.
    one, other = (matrix.T.astype(float) @ boxes.T[at : at + 2] for at in (0, 2))
    return np.vstack([np.minimum(one, other), np.maximum(one, other)]).T


def lay_out(
    codes: Codes,
    boxes: Floats,
    shown: NDArray[np.bool_],
    origin: Callable[[int], Floats],
    is_drawn: Callable[[int], bool],
) -> tuple[str, NDArray[np.intp]]:
    """The text of the characters that are `shown`, and the index of each. -1 is a separator.

    `boxes` and `origin`, the start of a character's baseline, are in PDF space, with y upwards.
    `is_drawn` tells a space of the document from one that PDFium put in a gap.
    """
    codes = _printable(codes)
    is_blank = _IS_BLANK.take(codes, mode="clip")
    kept = np.flatnonzero(shown & ~is_blank)
    if not len(kept):
        return "", kept
    boxes = boxes.T.take(kept, axis=1).T
    turn = _reading_direction(boxes)
    left, bottom, right, top = transformed(boxes, turn).T
    height = top - bottom
    size = np.maximum(np.minimum(height[1:], height[:-1]), 0.01)
    overlap = np.minimum(top[1:], top[:-1]) - np.maximum(bottom[1:], bottom[:-1])
    gap = (left[1:] - right[:-1]) / size
    level = overlap > 0.4 * size
    onward = level & (left[1:] > left[:-1] - size)

    spaced = np.diff(kept) > 1
    broken = np.diff(np.cumsum(codes == _NEWLINE)[kept]) > 0
    has_space = np.diff(np.cumsum(is_blank & (codes != 10) & (codes != 13))[kept]) > 0
    apart = np.maximum(np.abs(gap) * ~onward, -overlap / size) > 2
    # Text that runs another way than the page's is neither level nor apart: PDFium's word stands.
    separators = np.select(
        [
            onward & (gap > _CELL_GAP),
            onward & (has_space | (gap > _WORD_GAP)),
            onward,
            broken | apart,
            spaced,
        ],
        [_TAB, _SPACE, 0, _NEWLINE, _SPACE],
    )

    glyphs = codes[kept]
    run = _Run(kept, glyphs, right - left, height, bottom, size, gap, onward)
    separators[_tight_cells(run, separators, is_drawn)] = _TAB
    _raise_marks(run, lambda at: float((origin(kept[at]) @ turn)[1]))
    woven = np.column_stack([glyphs, np.append(separators, 0)]).ravel()
    indices = np.column_stack([kept, np.full(len(kept), -1)]).ravel()
    return woven[woven > 0].astype("<u4").tobytes().decode("utf-32-le"), indices[woven > 0]


def _tight_cells(
    run: _Run, separators: NDArray[np.int_], is_drawn: Callable[[int], bool]
) -> list[int]:
    """The gaps before a number that are as narrow as a space, but have none drawn in them."""
    is_digit = (run.glyphs >= ord("0")) & (run.glyphs <= ord("9"))
    narrow = (separators == _SPACE) & run.onward & is_digit[1:]
    narrow &= run.gap * run.size > _THIN_SPACE * run.width[1:]
    # PDFium drops some spaces of running text, so a row needs such a gap between two numbers.
    line = np.cumsum(separators == _NEWLINE)

    def undrawn(gaps: NDArray[np.bool_]) -> list[int]:
        return [
            at
            for at in np.flatnonzero(gaps).tolist()
            if not any(map(is_drawn, range(run.kept[at] + 1, run.kept[at + 1])))
        ]

    rows = line[undrawn(narrow & is_digit[:-1])]
    return undrawn(narrow & np.isin(line, rows)) if len(rows) else []


def _raise_marks(run: _Run, baseline: Callable[[int], float]) -> None:
    """Turn the digits of footnote marks and exponents into superscripts, in `run.glyphs`."""
    glyphs, height, bottom, rise = run.glyphs, run.height, run.bottom, _RISE * run.size
    joined = run.onward & (run.gap < _CELL_GAP)
    smaller = (height[1:] < 0.97 * height[:-1]) & (bottom[1:] > bottom[:-1] + rise)
    for before in np.flatnonzero(joined & smaller).tolist():
        at = first = before + 1
        # Fonts differ in the height of their boxes, so only the baselines can confirm it.
        if baseline(first) - baseline(before) < rise[before]:
            continue
        while at < len(glyphs) and chr(glyphs[at]) in RAISED:
            if not joined[at - 1] or abs(bottom[at] - bottom[first]) > rise[before]:
                break
            glyphs[at] = ord(RAISED[chr(glyphs[at])])
            at += 1


def _printable(codes: Codes) -> Codes:
    """Join surrogate pairs, and replace what could not be stored or shown."""
    codes = codes.copy()
    for at in np.flatnonzero((codes[:-1] >> 10 == 0x36) & (codes[1:] >> 10 == 0x37)):
        codes[at : at + 2] = 0x10000 + ((codes[at] & 0x3FF) << 10) + (codes[at + 1] & 0x3FF), 0
    codes[codes > 0x10FFFF] = 0xFFFD
    return np.where(codes > 0xFFFF, codes, _PRINTED.take(codes, mode="clip"))


def _reading_direction(boxes: Floats) -> NDArray[np.int_]:
    """The quarter turn after which most characters stand to the right of the one before."""
    x, y = np.diff(boxes[:, :2] + boxes[:, 2:], axis=0).T
    votes = [np.sum(along > np.abs(across)) for along, across in ((x, y), (y, x), (-x, y), (-y, x))]
    turn: NDArray[np.int_] = _TURNS[np.argmax(votes)]
    return turn
