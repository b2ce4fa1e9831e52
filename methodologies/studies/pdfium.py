"""Every call to PDFium. It is not thread-safe and may crash, so only a child process runs this."""

from __future__ import annotations

import ctypes
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import pypdfium2
from pypdfium2 import raw

from methodologies.studies.layout import Codes, Floats, lay_out, transformed
from methodologies.studies.pages import SCALE, DamagedError, LockedError, Page, pack_places

_PAGES_PER_OPENING = 100
"""PDFium keeps all that it has parsed until the file is closed."""
_BOX_BYTES = ctypes.sizeof(raw.FS_RECTF)
_get_box = ctypes.cast(raw.FPDFText_GetLooseCharBox, ctypes.PYFUNCTYPE(ctypes.c_int))
"""Called for every character. Without declared argument types, a call costs far less."""


def count_then_read(path: str, numbers: Sequence[int]) -> Iterator[int | Page]:
    """Yield the number of pages, then each of `numbers` that the file has."""
    with _open(path) as document:
        count = len(document)
    yield count
    numbers = [number for number in numbers if 1 <= number <= count]
    for start in range(0, len(numbers), _PAGES_PER_OPENING):
        with _open(path) as document:
            for number in numbers[start : start + _PAGES_PER_OPENING]:
                try:
                    yield _read(document, number)
                except pypdfium2.PdfiumError:
                    yield Page(number, failed=True)


def _open(path: str) -> Any:
    try:
        return pypdfium2.PdfDocument(path)
    except pypdfium2.PdfiumError as error:
        is_locked = error.err_code in (raw.FPDF_ERR_PASSWORD, raw.FPDF_ERR_SECURITY)
        raise (LockedError if is_locked else DamagedError) from None


def _read(document: Any, number: int) -> Page:
    page = document[number - 1]
    try:
        characters = page.get_textpage()
        codes, boxes = _characters(characters)
        places = _as_shown(page, boxes)
        middles = (places[:, :2] + places[:, 2:]) / 2
        shown = np.abs(middles - SCALE / 2).max(axis=1) <= SCALE / 2
        text, indices = lay_out(
            codes,
            boxes,
            shown,
            lambda at: _origin(characters, at),
            lambda at: not raw.FPDFText_IsGenerated(characters, at),
        )
        places = (places.T.take(indices, axis=1).clip(0, SCALE).round() * (indices >= 0)).T
        packed = pack_places(places.astype(np.int16)) if text else b""
        width, height = page.get_size()
        return Page(number, text, width, height, packed_places=packed)
    finally:
        page.close()


def _characters(characters: Any) -> tuple[Codes, Floats]:
    """Each character's code, and two opposite corners of its box in PDF space."""
    count = characters.count_chars()
    handle = ctypes.cast(characters.raw, ctypes.c_void_p)
    boxes = (ctypes.c_float * (4 * count))()
    codes = _codes(characters, count)
    for at in np.flatnonzero(codes != ord(" ")).tolist():
        _get_box(handle, at, ctypes.byref(boxes, at * _BOX_BYTES))
    corners = np.frombuffer(memoryview(boxes), np.float32).reshape(-1, 4)
    return codes, np.nan_to_num(corners).astype(np.float64, order="F")  # columns are used whole


def _codes(characters: Any, count: int) -> Codes:
    text = (ctypes.c_ushort * (2 * count + 1))()
    if count and raw.FPDFText_GetText(characters, 0, count, text) == count + 1:
        return np.frombuffer(memoryview(text), np.uint16, count).astype(np.uint32)
    # The text leaves some characters out, so its places are not those of the boxes.
    return np.array([raw.FPDFText_GetUnicode(characters, at) for at in range(count)], np.uint32)


def _origin(characters: Any, at: int) -> Floats:
    x, y = ctypes.c_double(), ctypes.c_double()
    raw.FPDFText_GetCharOrigin(characters, int(at), x, y)
    return np.array([x.value, y.value])


def _as_shown(page: Any, boxes: Floats) -> Floats:
    """From PDF space to `SCALE` on the cropped and rotated page."""
    left, bottom, right, top = page.get_bbox()
    upright = (boxes - [left, top] * 2) / ([right - left, bottom - top] * 2)
    clockwise = np.linalg.matrix_power([[0, 1], [-1, 0]], page.get_rotation() // 90)
    return (transformed(upright - 0.5, clockwise) + 0.5) * SCALE
