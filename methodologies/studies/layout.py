"""Turns a page's characters into text, by where they stand.

PDFium runs neighbouring cells together, and joins a footnote mark to its number or breaks the line
at it. Here a wide gap becomes a tab, and raised digits become superscripts.
"""

from __future__ import annotations

from collections.abc import Callable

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


def transformed(boxes: Floats, matrix: NDArray[np.int_]) -> Floats:
    """Boxes after a turn, flip or scaling, again with their least corner first."""
    # Column by column, which NumPy does several times faster than short rows.
    one, other = (matrix.T.astype(float) @ boxes.T[at : at + 2] for at in (0, 2))
    return np.vstack([np.minimum(one, other), np.maximum(one, other)]).T


def lay_out(
    codes: Codes, boxes: Floats, shown: NDArray[np.bool_], origin: Callable[[int], Floats]
) -> tuple[str, NDArray[np.intp]]:
    """The text of the characters that are `shown`, and the index of each. -1 is a separator.

    `boxes` and `origin`, the start of a character's baseline, are in PDF space, with y upwards.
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
    smaller = (height[1:] < 0.9 * height[:-1]) & (bottom[1:] > bottom[:-1] + _RISE * size)
    for before in np.flatnonzero(onward & (gap < _CELL_GAP) & smaller).tolist():
        at = first = before + 1
        # Fonts differ in the height of their boxes, so only the baselines can confirm it.
        if ((origin(kept[first]) - origin(kept[before])) @ turn)[1] < _RISE * size[before]:
            continue
        while at < len(kept) and chr(glyphs[at]) in RAISED:
            if abs(bottom[at] - bottom[first]) > _RISE * size[before] or not onward[at - 1]:
                break
            if gap[at - 1] > _CELL_GAP:
                break
            glyphs[at] = ord(RAISED[chr(glyphs[at])])
            at += 1

    woven = np.column_stack([glyphs, np.append(separators, 0)]).ravel()
    indices = np.column_stack([kept, np.full(len(kept), -1)]).ravel()
    return woven[woven > 0].astype("<u4").tobytes().decode("utf-32-le"), indices[woven > 0]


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
