"""Every call to PDFium. It is not thread-safe and may crash, so only a child process runs this."""

from __future__ import annotations

import ctypes
from collections.abc import Callable, Iterator, Sequence
from itertools import repeat
from typing import Any

import numpy as np
import pypdfium2
from pypdfium2 import raw

from methodologies.studies.layout import Codes, Floats, lay_out, transformed
from methodologies.studies.pages import SCALE, DamagedError, LockedError, Page, pack_places

_PAGES_PER_OPENING = 100
"""PDFium keeps all that it has parsed until the file is closed."""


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
        text, indices = lay_out(codes, boxes, shown, lambda at: _origin(characters, at))
        places = np.where(indices[:, None] < 0, 0, places[indices].clip(0, SCALE).round())
        packed = pack_places(places.astype(np.int16)) if text else b""
        width, height = page.get_size()
        return Page(number, text, width, height, packed_places=packed)
    finally:
        page.close()


def _taking_addresses(function: Any, *types: Any) -> Callable[..., int]:
    """The function with plain integers for pointers, which makes a call several times cheaper."""
    address = ctypes.cast(function, ctypes.c_void_p).value
    assert address
    return ctypes.PYFUNCTYPE(ctypes.c_uint, ctypes.c_void_p, ctypes.c_int, *types)(address)


_get_code = _taking_addresses(raw.FPDFText_GetUnicode)
_get_box = _taking_addresses(raw.FPDFText_GetLooseCharBox, ctypes.c_void_p)


def _characters(characters: Any) -> tuple[Codes, Floats]:
    """Each character's code, and two opposite corners of its box in PDF space."""
    count = characters.count_chars()
    handle = ctypes.cast(characters.raw, ctypes.c_void_p).value
    codes = np.fromiter(map(_get_code, repeat(handle), range(count)), np.uint32, count)
    boxes = np.zeros((count, 4), np.float32)  # each row is an FS_RECTF
    rows = range(boxes.ctypes.data, boxes.ctypes.data + boxes.nbytes, ctypes.sizeof(raw.FS_RECTF))
    for at, row in enumerate(rows):
        _get_box(handle, at, row)
    return codes, np.nan_to_num(boxes).astype(np.float64)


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
