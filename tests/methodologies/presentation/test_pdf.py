import re
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer
from io import BytesIO

import pytest
from django.utils import translation
from pypdf import PdfReader, PdfWriter

from methodologies.examples import example_document
from methodologies.presentation.pdf import join_pdfs, record_pdf
from methodologies.presentation.printer import print_html
from methodologies.sheets import find_sheet
from tests.support import pdfs
from tests.support.cases import sheet_sweep
from tests.support.presentation import plant, record_of

MAX_PAGES = 4
RIGHT_MARGIN = 210 - 15
MARKS = {
    "en": ("NOT APPROVED", "Reconstructed", "not part of JICA’s Climate-FIT"),
    "ja": ("未承認", "再構成", "Climate-FITに含まれない"),
}

pytestmark = pytest.mark.slow


@sheet_sweep
@pytest.mark.parametrize("language", MARKS)
def test_every_example_prints_whole_on_four_pages(sheet, language):
    with translation.override(language):
        record = record_of(example_document(sheet))
        pdf = record_pdf(record)
    pages, (unapproved, reconstructed, not_jicas) = pdfs.pages(pdf), MARKS[language]
    assert len(pages) <= MAX_PAGES
    assert f"{record['result'][sheet.headline]:,.0f}" in pages[0]
    assert all(unapproved in page for page in pages)
    assert (reconstructed in pages[0]) == (sheet.standing == "reconstructed")
    assert (squeezed(not_jicas) in squeezed(pages[-1])) == (sheet.standing == "supplementary")
    assert {name.partition("-")[0] for name in pdfs.fonts(pdf)} == {"climatefit"}
    assert pdfs.rightmost(pdf) < RIGHT_MARGIN + 0.5
    assert pdfs.depth_of_last_page(pdf) > 60

    printed = squeezed("".join(pages))
    for each in (*record["inputs"], *record["steps"]):
        assert squeezed(each["symbol"]).replace("_", "") in printed
    for entered in record["inputs"]:
        assert squeezed(entered.get("as_typed", entered["shown"])[language]) in printed


def squeezed(text):
    return "".join(text.split())


def test_no_row_is_split_between_pages():
    filler = "of the northern watershed, on the slopes above the reservoir and the old road"
    forest = example_document(find_sheet("afforestation"))
    [first, *_others] = forest["inputs"]["strata"]
    forest["inputs"]["strata"] = [first | {"name": f"Alpha {filler} Omega"}] * 60
    for page in pdfs.pages(record_pdf(record_of(forest)))[1:]:  # the summary shortens names
        assert page.count("Alpha") == page.count("Omega")


def test_the_type_is_not_made_smaller_to_fit():
    sizes = pdfs.type_sizes(record_pdf(record_of(plant())))
    assert sizes["Net generation with the project"] >= 8.75
    assert sizes["Source and reference"] >= 7.8
    assert sizes["No source given"] >= 7.4


@pytest.mark.parametrize(("language", "heading"), [("en", "Conditions"), ("ja", "適用条件")])
def test_it_is_tagged_with_bookmarks_and_its_language_alone_and_when_bound(language, heading):
    with translation.override(language):
        single = record_pdf(record_of(plant(2, generation=[9e5, 18e5])))
        bound = join_pdfs([("First", single), ("Second", single)], "Both")
    for pdf, copies in (single, 1), (bound, 2):
        reader, tags = PdfReader(BytesIO(pdf)), pdfs.structure(pdf)
        assert reader.root_object["/Lang"] == language
        assert reader.root_object["/MarkInfo"]["/Marked"].value
        assert sum(title.endswith(heading) for title in pdfs.bookmarks(pdf)) == copies
        assert len(re.findall(rf'H2 \(block\)[^H]*"{heading}"', tags)) == copies
        assert tags.count("Figure:") == 2 * copies  # the charts, and no bar or legend
        numbers = [page["/StructParents"] for page in reader.pages]
        assert len(set(numbers)) == len(numbers)


def test_a_pdf_stored_without_tags_is_still_bound():
    writer, untagged = PdfWriter(), BytesIO()
    writer.add_blank_page(595, 842)
    writer.write(untagged)
    bound = join_pdfs([("Old", untagged.getvalue()), ("New", print_html("<h1>Sheet</h1>"))], "Both")
    assert pdfs.bookmarks(bound) == ["Old", "New", "Sheet"]
    assert '"Sheet"' in pdfs.structure(bound)


def test_a_reference_without_spaces_wraps():
    noted = {"value": 31, "note": "https://example.org/" + "W" * 900}
    pdf = record_pdf(record_of(plant(baseline_efficiency=noted)))
    assert pdfs.rightmost(pdf) < RIGHT_MARGIN + 0.5
    assert pdfs.text(pdf).count("W") >= 900


def test_nothing_is_fetched(tmp_path):
    asked = []

    class Listener(BaseHTTPRequestHandler):
        def do_GET(self):
            asked.append(self.path)
            self.send_error(404)

    style = tmp_path / "style.css"
    style.write_text('p::after { content: "from a file" }')
    with HTTPServer(("127.0.0.1", 0), Listener) as server:
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        image = f'<img src="http://127.0.0.1:{server.server_port}/logo.png">'
        pdf = print_html(f'<link rel="stylesheet" href="{style.as_uri()}"><p>Sheet</p>{image}')
        server.shutdown()
    assert "Sheet" in pdfs.text(pdf)
    assert "from a file" not in pdfs.text(pdf)
    assert asked == []
