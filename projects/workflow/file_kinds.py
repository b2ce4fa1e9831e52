"""Tells from its content whether a file is a PDF, an image or a spreadsheet."""

import re
import zipfile
from io import BytesIO
from pathlib import PureWindowsPath

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from methodologies.tabular.cells import UnreadableFileError
from methodologies.tabular.decoding import decode

MAX_STEM = 150

_SIGNATURES = {
    (".pdf",): rb"(?:\xef\xbb\xbf)?\s{0,1024}%PDF-\d",
    (".png",): rb"\x89PNG\r\n\x1a\n",
    (".jpg", ".jpeg"): rb"\xff\xd8\xff",
    (".gif",): rb"GIF8[79]a",
    (".tif", ".tiff"): rb"II\*\x00|MM\x00\*",
    (".webp",): rb"RIFF.{4}WEBP",
    (".heic", ".heif"): rb".{4}ftyp(?:heic|heix|mif1)",
}
_OPEN_DOCUMENT = rb"PK\x03\x04.{26}mimetypeapplication/vnd\.oasis\.opendocument\.spreadsheet"
# VBA, Excel 4 macro sheets, and LibreOffice's modules, which its empty libraries only list.
_MACRO_PART = re.compile(
    r"vbaProject\.bin$|^xl/macrosheets/|^(?:Basic|Scripts)/.*(?<!/)(?<!script-l[bc]\.xml)$",
    re.IGNORECASE,
)
_TEXT = (".csv", ".tsv")
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"  # Office 97-2003, and encrypted files

SUFFIXES = (*(suffix for kind in _SIGNATURES for suffix in kind), ".ods", ".xlsx", ".xls", *_TEXT)


def checked_name(name: str, content: bytes) -> str:
    """The file name to store, with the suffix that fits the content. Raises ValidationError."""
    if not content:
        raise _refusal(_("This file is empty."))
    path = PureWindowsPath("".join(c if c.isprintable() else " " for c in name).strip())
    suffixes = _suffixes(content) or _text_suffixes(path.suffix.lower(), content)
    if not suffixes:
        raise _refusal(
            _(
                "By its content, this is not a PDF, an image or a spreadsheet. "
                "Save it as a PDF, and attach that."
            )
        )
    if path.suffix.lower() in suffixes:
        return path.stem[:MAX_STEM] + path.suffix
    return (path.name[:MAX_STEM] or "evidence") + suffixes[0]


def _suffixes(content: bytes) -> tuple[str, ...]:
    for suffixes, signature in _SIGNATURES.items():
        if re.match(signature, content, re.DOTALL):
            return suffixes
    if content.startswith(_COMPOUND_FILE):
        if _has_stream(content, "EncryptedPackage"):
            raise _refusal(_("This file has a password. Attach a copy that has none."))
        is_workbook = _has_stream(content, "Workbook") and not _has_stream(content, "WordDocument")
        return _workbook(".xls", is_workbook, macros=_has_stream(content, "_VBA_PROJECT_CUR"))
    parts = _zipped_names(content)
    macros = any(map(_MACRO_PART.search, parts))
    if re.match(_OPEN_DOCUMENT, content, re.DOTALL):
        return _workbook(".ods", True, macros=macros)
    return _workbook(".xlsx", "xl/workbook.xml" in parts, macros=macros)


def _workbook(suffix: str, is_workbook: bool, *, macros: bool) -> tuple[str, ...]:
    if is_workbook and macros:
        raise _refusal(_("This workbook holds macros. Save it as xlsx without them, or as a PDF."))
    return (suffix,) if is_workbook else ()


def _has_stream(content: bytes, name: str) -> bool:
    return f"{name}\0".encode("utf-16-le") in content


def _zipped_names(content: bytes) -> list[str]:
    """The member names of a zip archive, read without unpacking it."""
    try:
        with zipfile.ZipFile(BytesIO(content)) as archive:
            return archive.namelist()
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        return []


def _text_suffixes(suffix: str, content: bytes) -> tuple[str, ...]:
    """The suffixes allowed for a text file. CSV and TSV have no signature to check."""
    try:
        is_table = suffix in _TEXT and not decode(content).text.lstrip().startswith("<")
    except UnreadableFileError:
        return ()
    return _TEXT if is_table else ()


def _refusal(message: str) -> ValidationError:
    return ValidationError({"file": message})
