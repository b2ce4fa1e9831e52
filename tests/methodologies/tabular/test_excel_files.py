"""Workbooks as Excel saves them with other languages, formats and protection."""

import io

import pytest
import xlsxwriter

from methodologies.tabular.cells import Percentage, UnreadableFileError, Unusable
from methodologies.tabular.reading import read_grids
from tests.support.workbooks import rewritten


def formatted(number_format):
    out = io.BytesIO()
    with xlsxwriter.Workbook(out) as book:
        book.add_worksheet().write_row(0, 0, [46024, "text"], book.add_format(number_format))
    return out.getvalue()


def built_in(number):
    """Excel gives a built-in format by its number alone."""
    old, new = b'<xf numFmtId="3"', b'<xf numFmtId="%d"' % number
    return rewritten(formatted({"num_format": 3}), lambda _name, xml: xml.replace(old, new))


def first_cell(data):
    return next(read_grids(data)).lines[0].cells[0]


@pytest.mark.parametrize("number", [14, 27, 31, 36, 50, 56, 58, 71, 81])
def test_a_built_in_date_format_is_no_number(number):
    assert "a date" in first_cell(built_in(number)).cause


@pytest.mark.parametrize("code", ['[$-411]ggge"年"', 'e"年度"', "aaa", 'm"月"d"日"'])
def test_a_custom_date_format_is_no_number(code):
    assert isinstance(first_cell(formatted({"num_format": code})), Unusable)


@pytest.mark.parametrize("code", ["General", "0.0E+00", '#,##0" kg"', "#,##0_);[Red](#,##0)"])
def test_other_formats_are_numbers(code):
    assert first_cell(formatted({"num_format": code})) == 46024


def test_thai_excels_percent_format_is_a_percentage():
    assert first_cell(built_in(67)) == Percentage(46024)


def test_strict_open_xml_is_read():
    def strict(_name, xml):
        for part in (b"spreadsheetml", b"officeDocument"):
            old = b"schemas.openxmlformats.org/%s/2006/" % part
            xml = xml.replace(old, b"purl.oclc.org/ooxml/%s/" % part)
        return xml

    assert next(read_grids(rewritten(formatted({}), strict))).lines[0].cells == [46024, "text"]


@pytest.mark.parametrize(
    ("streams", "cause"),
    [
        (["EncryptedPackage", "DRMEncryptedDataSpace"], "sensitivity label"),
        (["EncryptedPackage", "EncryptionInfo"], "with a password"),
        (["Workbook"], "old Excel file"),
    ],
)
def test_an_encrypted_or_old_workbook_is_refused_with_its_cause(streams, cause):
    entries = b"".join(name.encode("utf-16-le").ljust(128, b"\0") for name in streams)
    with pytest.raises(UnreadableFileError, match=cause):
        read_grids(b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1".ljust(1024, b"\0") + entries)
