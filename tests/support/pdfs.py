"""A PDF's text, as the two engines behind most viewers read it."""

import subprocess
from io import BytesIO

import pypdfium2
from pypdf import PdfReader

from tests.support.tools import require


def pages(pdf):
    """Each page's text by pdfium, with single spaces."""
    with pypdfium2.PdfDocument(pdf) as document:
        return [" ".join(page.get_textpage().get_text_range().split()) for page in document]


def text(pdf):
    return " ".join(pages(pdf))


def poppler_text(pdf):
    command = [require("pdftotext"), "-enc", "UTF-8", "-", "-"]
    printed = subprocess.run(command, input=pdf, capture_output=True, check=True)
    assert printed.stderr == b""
    return " ".join(printed.stdout.decode().split())


def fonts(pdf):
    """The names of the embedded fonts, less the prefix that marks a subset."""
    resources = [page["/Resources"]["/Font"] for page in PdfReader(BytesIO(pdf)).pages]
    return {each[key]["/BaseFont"].partition("+")[2] for each in resources for key in each}


def rightmost(pdf):
    """How far from the left edge any text reaches, in millimetres."""
    with pypdfium2.PdfDocument(pdf) as document:
        texts = [page.get_textpage() for page in document]
        points = max(text.get_rect(n)[2] for text in texts for n in range(text.count_rects()))
    return points / 72 * 25.4


def depth_of_last_page(pdf):
    """How far from the top edge the last page's text reaches, less its footer, in millimetres."""
    with pypdfium2.PdfDocument(pdf) as document:
        text = document[len(document) - 1].get_textpage()
        heights = [text.get_rect(n)[1] / 72 * 25.4 for n in range(text.count_rects())]
    return 297 - min(height for height in heights if height > 15)


def type_sizes(pdf):
    """The size in points of each run of text, where it last occurs."""
    sizes = {}

    def note(text, matrix, _text_matrix, _font, size):
        sizes[text.strip()] = round(size * abs(matrix[0]), 2)

    for page in PdfReader(BytesIO(pdf)).pages:
        page.extract_text(visitor_text=note)
    return sizes


def structure(pdf):
    """The tree of tags, with their text, as poppler reads it."""
    command = [require("pdfinfo"), "-struct-text", "-"]
    printed = subprocess.run(command, input=pdf, capture_output=True, check=True)
    assert printed.stderr == b""
    return printed.stdout.decode()


def bookmarks(pdf):
    with pypdfium2.PdfDocument(pdf) as document:
        return [bookmark.get_title() for bookmark in document.get_toc()]
