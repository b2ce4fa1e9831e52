"""One page of a study: its text, and where each character is on a picture of the page."""

from __future__ import annotations

import struct
import zlib
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

SCALE = 10_000
"""Places are stored in ten-thousandths of the page's width and height."""
RAISED = dict(zip("0123456789-−–+(),", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁻⁻⁺⁽⁾˒", strict=True))
"""How `Page.text` writes the characters of a footnote mark or an exponent."""

_HEADER = struct.Struct("<Hff?I")


class LockedError(Exception):
    """The file needs a password."""


class DamagedError(Exception):
    """The file cannot be opened."""


class Box(NamedTuple):
    """Fractions of the page as it is shown, after cropping and rotation, from its top left."""

    left: float
    top: float
    right: float
    bottom: float


@dataclass(frozen=True)
class Page:
    number: int
    """From 1."""
    text: str = ""
    """Lines end in a newline, and a tab is a wide gap, as between cells. Blank on a scan."""
    width: float = 0
    height: float = 0
    """In points, as shown."""
    failed: bool = False
    """The reader hung or crashed on this page, so it has no text."""
    packed_places: bytes = b""

    def places(self) -> NDArray[np.int16]:
        """Left, top, right and bottom of each character of `text`, in `SCALE`. 0 for a space."""
        if not self.packed_places:
            return np.zeros((len(self.text), 4), np.int16)
        steps = np.frombuffer(zlib.decompress(self.packed_places), "<i2").reshape(4, -1)
        return steps.cumsum(axis=1, dtype=np.int16).T

    def boxes(self, start: int, end: int) -> list[Box]:
        """The boxes that cover `text[start:end]`, one for each line."""
        places, boxes = self.places(), []
        for line in self.text[start:end].split("\n"):
            inked = places[start : start + len(line)]
            if len(ink := inked[inked.any(axis=1)] / SCALE):
                boxes.append(Box(*ink[:, :2].min(0).tolist(), *ink[:, 2:].max(0).tolist()))
            start += len(line) + 1
        return boxes

    def to_bytes(self) -> bytes:
        text = zlib.compress(self.text.encode())
        header = _HEADER.pack(self.number, self.width, self.height, self.failed, len(text))
        return header + text + self.packed_places

    @classmethod
    def from_bytes(cls, stored: bytes) -> Page:
        number, width, height, failed, size = _HEADER.unpack_from(stored)
        rest = stored[_HEADER.size :]
        return cls(
            number, zlib.decompress(rest[:size]).decode(), width, height, failed, rest[size:]
        )


def pack_places(places: NDArray[np.int16]) -> bytes:
    """Compress the steps from each character to the next, most of which are small or 0."""
    steps = np.diff(places.T, axis=1, prepend=0).astype("<i2")
    return zlib.compress(steps.tobytes(), 1)
