"""Opens an xlsx file's archive safely, and names the other kinds of file that Excel saves."""

import io
import re
import zipfile

from django.utils.translation import gettext as _

from methodologies.tabular.cells import UnreadableFileError

MAX_PARTS = 2_000

_ZIP, _COMPOUND_FILE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
# "Strict Open XML" differs from the usual format, in what we read, only by these namespaces.
_STRICT = re.compile(rb'(?<==["\'])http://purl\.oclc\.org/ooxml/(spreadsheetml|officeDocument)/')
_TRANSITIONAL = rb"http://schemas.openxmlformats.org/\1/2006/"


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _COMPOUND_FILE))


def too_large() -> UnreadableFileError:
    return UnreadableFileError(
        _("The workbook is too large once opened. Copy the table alone into a new workbook.")
    )


def unpacked(data: bytes, most_bytes: int) -> bytes:
    """Repack the archive uncompressed, cutting each part to its declared size.

    openpyxl reads a part whole, and zipfile then inflates all of it before it checks the size.
    """
    if data.startswith(_COMPOUND_FILE):
        raise UnreadableFileError(_why_not_an_archive(data))
    out = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as archive, zipfile.ZipFile(out, "w") as plain:
        parts = {part.filename: part for part in archive.infolist()}
        if len(parts) > MAX_PARTS or sum(part.file_size for part in parts.values()) > most_bytes:
            raise too_large()
        if parts.keys() & {"xl/workbook.bin", "content.xml"}:
            raise UnreadableFileError(_("This is an xlsb or ods file. Save it as xlsx."))
        for name, part in parts.items():
            if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise zipfile.BadZipFile  # zipfile sets no bound on the others, and xlsx has none
            with archive.open(part) as stream:
                content = stream.read(part.file_size)
            is_strict = b"purl.oclc.org/ooxml" in content
            plain.writestr(name, _STRICT.sub(_TRANSITIONAL, content) if is_strict else content)
    return out.getvalue()


def _why_not_an_archive(data: bytes) -> str:
    """The error for an OLE file: encrypted xlsx or legacy xls, told apart by its stream names."""

    def has_stream(name: str) -> bool:
        return name.encode("utf-16-le") in data

    if has_stream("DRMEncrypted") or has_stream("DRMContent"):
        return _(
            "The workbook is encrypted by a sensitivity label. In Excel, choose a label that does "
            "not encrypt, if your rules allow it, and save a copy. Or type the figures in here."
        )
    if has_stream("EncryptedPackage"):
        return _("The workbook is encrypted with a password. Save a copy without one.")
    return _("This is an old Excel file (xls). Save it as xlsx.")
