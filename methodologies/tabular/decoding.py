"""Detects the encoding of an uploaded file and decodes it."""

import codecs
import re
from typing import NamedTuple

from django.utils.translation import gettext as _

from methodologies.tabular.cells import UnreadableFileError

# UTF-32 comes first because its mark begins with that of UTF-16.
_MARKS = (
    ((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE), "utf-32"),
    ((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE), "utf-16"),
    ((codecs.BOM_UTF8,), "utf-8"),
)
_NOT_TEXT = re.compile(r"[\x00-\x08\x0e-\x1f\x80-\x9f]")
# Text in Unicode (Word's bullets, gaiji), but under a guessed code page the sign of a wrong guess.
_PRIVATE_USE = re.compile(r"[\ue000-\uf8ff]")
_JAPANESE_WORD = re.compile(r"[\u3000-\u30ff\u4e00-\u9fff\uff01-\uff5e]{2}")
# Western text has its accents one or two at a time, and few other signs beyond ASCII.
_NOT_WESTERN = re.compile(
    r"[^\x00-\x7f]{4}|[^\x00-\x7f\xa0°²³µ·€…\u2013\u2014\u2018\u2019“”À-ÿŠšŽžŒœ]"
)


class Decoded(NamedTuple):
    text: str
    guessed_encoding: str = ""  # set where the file does not say, so that the user can be told


def decode(data: bytes) -> Decoded:
    if (text := _attempt(data, _unicode_encoding(data))) is not None:
        return Decoded(text)
    if row := _damaged_row(data):
        message = _("Row %(row)s contains an unreadable character. Retype that row.")
        raise UnreadableFileError(message % {"row": row})
    if not any(data.startswith(marks) for marks, _encoding in _MARKS) and (guess := _legacy(data)):
        return guess
    raise UnreadableFileError(
        _(
            "This is not a CSV or xlsx file, or its character encoding is not recognised. "
            "Save it as “CSV UTF-8” or as xlsx."
        )
    )


def _unicode_encoding(data: bytes) -> str:
    for marks, encoding in _MARKS:
        if data.startswith(marks):
            return encoding
    even, odd = data[0::2].count(0), data[1::2].count(0)
    if max(even, odd) > len(data) / 8:  # UTF-16 gives every ASCII character a zero byte
        return "utf-16-le" if odd > even else "utf-16-be"
    return "utf-8"


def _attempt(data: bytes, encoding: str) -> str | None:
    try:
        text = data.decode(encoding).replace("\ufeff", "").rstrip("\x00\x1a")
    except UnicodeDecodeError:
        return None
    return None if _NOT_TEXT.search(text) else text


def _damaged_row(data: bytes) -> int | None:
    """The first bad row of a file that is UTF-8 except for a stray byte, and so not a code page."""
    text = _NOT_TEXT.sub("\ufffd", data.decode("utf-8", "replace"))
    beyond_ascii = len(text) - len(text.encode("ascii", "ignore"))
    if not 0 < text.count("\ufffd") <= beyond_ascii / 10:
        return None
    return text.count("\n", 0, text.index("\ufffd")) + 1


def _legacy(data: bytes) -> Decoded | None:
    if (euc := _attempt(data, "euc_jp")) and _JAPANESE_WORD.search(euc):
        return Decoded(euc, "EUC-JP")
    japanese, western = _attempt(data, "cp932"), _attempt(data, "cp1252")
    if western and _NOT_WESTERN.search(western):
        western = None
    if japanese and _PRIVATE_USE.search(japanese):
        japanese = None
    if japanese and (not western or _JAPANESE_WORD.search(japanese)):
        return Decoded(japanese, "Shift_JIS")
    return Decoded(western, "Windows-1252") if western else None
