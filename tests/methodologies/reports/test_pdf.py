import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest
from django.utils import translation

from methodologies.examples import example_document
from methodologies.reports.pdf import record_pdf
from methodologies.reports.printer import print_html
from tests.support import pdfs
from tests.support.cases import every_sheet
from tests.support.reports import plant, record_of

RIGHT_MARGIN = 210 - 15
MARKS = {"en": ("NOT APPROVED", "Reconstructed"), "ja": ("未承認", "再構成")}

pytestmark = pytest.mark.slow


def families(pdf):
    return {name.partition("-")[0] for name in pdfs.fonts(pdf)}


@every_sheet
@pytest.mark.parametrize("language", MARKS)
def test_every_example_prints_within_the_margins_in_the_packaged_fonts(sheet, language):
    record = record_of(example_document(sheet))
    with translation.override(language):
        pdf = record_pdf(record)
    pages, (unapproved, reconstructed) = pdfs.pages(pdf), MARKS[language]
    assert f"{record['result']['reduction']:,.0f}" in pages[0]
    assert all(unapproved in page for page in pages)
    assert (reconstructed in pages[0]) == (sheet.standing == "reconstructed")
    assert families(pdf) == {"climatefit"}
    assert pdfs.rightmost(pdf) < RIGHT_MARGIN + 0.5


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
