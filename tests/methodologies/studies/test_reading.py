import numpy as np
import pypdfium2
import pytest

from methodologies.child_process import Limits
from methodologies.studies import pdfium, reading
from methodologies.studies.pages import Page
from methodologies.studies.reading import read_pages
from methodologies.tabular.cells import UnreadableFileError
from tests.support.study_pdfs import at, lines, write_pdf


@pytest.fixture
def path(tmp_path):
    return tmp_path / "調査 study.pdf"


def only_page(path):
    """Read in this process, which is quicker."""
    _count, page = pdfium.count_then_read(str(path), [1])
    return page


@pytest.mark.slow
def test_pages_are_read_in_order_and_survive_storage(path):
    scan = "0 0 300 300 re f"
    write_pdf(path, lines("Waste\t4,000\nof the city"), scan, lines("処理量は１，２００トン"))
    pages = list(read_pages(path))
    assert [(page.number, page.text, page.failed) for page in pages] == [
        (1, "Waste\t4,000\nof the city", False),
        (2, "", False),
        (3, "処理量は１，２００トン", False),
    ]
    assert [Page.from_bytes(page.to_bytes()) for page in pages] == pages
    assert len(pages[0].boxes(6, 14)) == 2
    assert list(read_pages(path, [3, 9])) == pages[2:]


def test_a_raised_mark_and_a_gap_end_a_number(path):
    drawn = at(40, 700, "7,120") + at(65.1, 704, "20", size=6) + at(75, 700, "kJ/kg")
    drawn += at(40, 680, "540") + at(70, 680, "234")
    drawn += at(40, 660, "CO") + at(55, 658, "2", size=6)
    assert only_page(write_pdf(path, drawn)).text == "7,120²⁰ kJ/kg\n540\t234\nCO2"


def test_a_slightly_smaller_exponent_is_raised_too(path):
    drawn = at(40, 700, "2.5 x 10") + at(76, 704, "6", size=9.2)
    assert only_page(write_pdf(path, drawn)).text == "2.5 x 10⁶"


def test_a_gap_as_narrow_as_a_space_parts_cells_if_no_space_is_drawn(path):
    drawn = at(40, 700, "483") + at(60, 700, "920") + at(40, 680, "483 920")
    assert only_page(write_pdf(path, drawn)).text == "483\t920\n483 920"


def test_a_table_that_lies_on_its_side_keeps_its_rows(path):
    cells = [(100, 100, "Line 1"), (100, 200, "540"), (114, 100, "Line 2"), (114, 200, "234")]
    drawn = "".join(at(*cell, turn="0 1 -1 0") for cell in cells)
    assert only_page(write_pdf(path, drawn, rotate=90)).text == "Line 1\t540\nLine 2\t234"


@pytest.mark.parametrize("rotate", [0, 90, 180, 270])
def test_a_box_covers_the_ink_of_a_rotated_and_cropped_page(path, rotate):
    drawn = at(150, 600, "4800", size=20) + at(10, 10, "cut off")
    page = only_page(write_pdf(path, drawn, rotate=rotate, crop=(100, 300, 500, 750)))
    assert page.text == "4800"
    with pypdfium2.PdfDocument(path) as document:
        ink = document[0].render().to_numpy()[:, :, 0] < 128
    assert ink.shape == (page.height, page.width)
    rows, columns = np.nonzero(ink)
    [box] = page.boxes(0, 4)
    inked = [columns.min(), rows.min(), columns.max(), rows.max()]
    assert np.multiply(box, [page.width, page.height] * 2) == pytest.approx(inked, abs=7)


@pytest.mark.slow
def test_a_page_that_hangs_the_reader_costs_only_that_page(path, monkeypatch):
    monkeypatch.setattr(reading, "LIMITS", Limits(seconds=0.3, megabytes=768))
    write_pdf(path, lines("one"), at(40, 700, "slow") * 400_000, lines("three"))
    assert [(page.text, page.failed) for page in read_pages(path)] == [
        ("one", False),
        ("", True),
        ("three", False),
    ]


@pytest.mark.slow
def test_a_file_that_only_restricts_editing_is_read(path):
    assert [page.text for page in read_pages(write_pdf(path, lines("open"), password=""))] == [
        "open"
    ]


def oversized(path):
    with write_pdf(path, "").open("r+b") as file:
        file.truncate(101 << 20)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("write", "cause"),
    [
        (lambda path: path.write_bytes(b""), "not a PDF"),
        (lambda path: path.write_bytes(b"PK\x03\x04 a Word file"), "not a PDF"),
        (lambda path: path.write_bytes(b"%PDF-1.7\n1 0 obj << /Ty"), "damaged"),
        (lambda path: write_pdf(path, lines("secret"), password="pass"), "needs a password"),
        (lambda path: write_pdf(path, *[""] * 2001), "2,001 pages, and the limit is 2,000"),
        (oversized, "larger than 100 MB"),
    ],
)
def test_a_refusal_names_its_cause(path, write, cause):
    write(path)
    with pytest.raises(UnreadableFileError, match=cause):
        next(read_pages(path))
