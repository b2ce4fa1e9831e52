"""A workbook is a zip file, whose directory need not tell the truth."""

import io
import tracemalloc
import zipfile

import pytest

from methodologies.tabular.archives import MAX_PARTS
from methodologies.tabular.cells import UnreadableFileError
from methodologies.tabular.reading import MEGABYTE, read_grids
from methodologies.tabular.writing import to_xlsx

STYLES = "xl/styles.xml"


def repacked(*, compression=zipfile.ZIP_DEFLATED, unlisted=b"", more_parts=0):
    out = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(to_xlsx({"Sheet": [["Head"]]}))) as book,
        zipfile.ZipFile(out, "w", compression) as archive,
    ):
        for name in book.namelist():
            archive.writestr(name, book.read(name) + unlisted * (name == STYLES))
        archive.getinfo(STYLES).file_size -= len(unlisted)
        for number in range(more_parts):
            archive.writestr(f"part{number}", b"")
    return out.getvalue()


def test_a_sound_archive_is_read():
    assert next(read_grids(repacked(more_parts=100))).lines[0].cells == ["Head"]


def test_a_part_that_is_longer_than_it_says_is_not_inflated():
    data = repacked(unlisted=b" " * 40 * MEGABYTE)
    tracemalloc.start()
    try:
        with pytest.raises(UnreadableFileError, match="damaged"):
            read_grids(data)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < 10 * MEGABYTE


@pytest.mark.parametrize(
    ("fault", "cause"),
    [({"more_parts": MAX_PARTS}, "too large"), ({"compression": zipfile.ZIP_BZIP2}, "damaged")],
)
def test_an_archive_that_no_spreadsheet_program_writes_is_refused(fault, cause):
    with pytest.raises(UnreadableFileError, match=cause):
        read_grids(repacked(**fault))
