"""Small PDFs written operator by operator, so that a test decides where each character stands."""

from io import BytesIO

from pypdf import PdfWriter
from pypdf.generic import (
    DecodedStreamObject,
    NameObject,
    NumberObject,
    RectangleObject,
    read_object,
)

# Neither font is embedded.
_LATIN = b"""
/Latin << /Type /Font /Subtype /Type1 /BaseFont /Helvetica /Encoding /WinAnsiEncoding >>
"""
_JAPANESE = b"""
/Japanese << /Type /Font /Subtype /Type0 /BaseFont /MS-Mincho /Encoding /90ms-RKSJ-H
  /DescendantFonts [ << /Type /Font /Subtype /CIDFontType2 /BaseFont /MS-Mincho /DW 1000
    /W [ 231 389 500 ] /CIDSystemInfo << /Registry (Adobe) /Ordering (Japan1) /Supplement 2 >>
    /FontDescriptor << /Type /FontDescriptor /FontName /MS-Mincho /Flags 6 /ItalicAngle 0
      /FontBBox [ 0 -141 1000 859 ] /Ascent 859 /Descent -141 /CapHeight 700 /StemV 80 >> >> ] >>
"""


def at(x, y, text, size=10, turn="1 0 0 1"):
    """Operators that draw `text` from a point, measured from the bottom left of 600 x 800."""
    font, encoding = ("Latin", "ascii") if text.isascii() else ("Japanese", "cp932")
    return f"BT /{font} {size} Tf {turn} {x} {y} Tm <{text.encode(encoding).hex()}> Tj ET\n"


def lines(text):
    """Operators for lines of text. A tab moves on to the next column."""
    return "".join(
        at(40 + 130 * column, 760 - 14 * row, cell)
        for row, line in enumerate(text.split("\n"))
        for column, cell in enumerate(line.split("\t"))
        if cell
    )


def write_pdf(path, *contents, rotate=0, crop=None, password=None):
    """Write a page for each string of operators."""
    writer = PdfWriter()
    resources = [
        writer._add_object(read_object(BytesIO(b"<< /Font << %s >> >>" % fonts), None))
        for fonts in (_LATIN, _LATIN + _JAPANESE)
    ]
    for content in contents:
        page = writer.add_blank_page(600, 800)
        stream = DecodedStreamObject()
        stream.set_data(content.encode())
        page.replace_contents(stream.flate_encode())
        page[NameObject("/Resources")] = resources["/Japanese" in content]
        page[NameObject("/Rotate")] = NumberObject(rotate)
        if crop:
            page.cropbox = RectangleObject(crop)
    if password is not None:
        writer.encrypt(password, "owner", algorithm="AES-128")
    writer.write(path)
    return path
