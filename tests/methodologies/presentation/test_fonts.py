import os
import re
import subprocess
import sys
from hashlib import sha256
from importlib.resources import files
from unicodedata import normalize

import pypdfium2
import pytest
import uharfbuzz as hb

from methodologies.presentation.fonts import EVERYDAY_FACES, WHOLE_FACES, unprintable
from methodologies.presentation.pdf import record_pdf
from methodologies.presentation.printer import print_html
from tests.support import pdfs
from tests.support.presentation import plant, record_of

pytestmark = pytest.mark.slow

SCRIPTS = {
    "Thai": "รายงานน้ำ",
    "Khmer": "របាយការណ៍ខ្មែរ",
    "Myanmar": "အစီရင်ခံစာမြန်မာ",
    "Bengali": "প্রতিবেদন",
    "Devanagari": "रिपोर्ट",
    "Sinhala": "වාර්තාව",
    "Tamil": "அறிக்கை",
    "Ethiopic": "ሪፖርት",
    "Lao": "ລາຍງານ",
    "Georgian": "ანგარიში",
    "Arabic": "تقرير",
}

# The packages are not the fonts' makers'. A changed file must be looked at before it is accepted.
DIGESTS = {
    "files/NotoSans[wdth,wght].ttf": (
        "bfb7bb691513f12e734dc346c03a03f784912432d7e3fa8e56efcf906fe86b3d"
    ),
    "NotoSansCJKjp-Regular.otf": "68a3fc98800b2a27b371f2fb79991daf3633bd89309d4ffaa6946fd587f375b5",
    "NotoSansCJKjp-Bold.otf": "e53dcb0dcb2922e45d01aae1ebd2f382bb81d4229b18b6b883bd170678af1f76",
}


@pytest.fixture
def noto():
    if unprintable(SCRIPTS["Khmer"]):
        pytest.skip("fonts-noto-core is missing; `make system-packages` installs it on Debian")


def noted(*words):
    return record_pdf(record_of(plant(baseline_efficiency={"value": 31, "note": "\n".join(words)})))


def ink(html):
    """Which pixels of the first lines pdfium draws dark."""
    with pypdfium2.PdfDocument(print_html(html)) as document:
        return document[0].render(scale=3, grayscale=True).to_numpy()[:400] < 128


def width(text):
    return int(ink(f"<p>{text}</p>").any(axis=0).nonzero()[0].max())


@pytest.mark.parametrize(
    ("japanese", "form"), [("ボイラーの効率", "NFD"), ("髙橋・齋藤・𠮷田 报告 보고서", "NFC")]
)
def test_the_packaged_scripts_can_be_searched_in_poppler_and_pdfium(japanese, form):
    words = [japanese, "Nguyễn Thị Hường", "Қазақстан Ташкент", "η Σ CO₂", "official efficiency"]
    pdf = noted(*(normalize(form, word) for word in words))
    for text in (pdfs.text(pdf), pdfs.poppler_text(pdf)):
        assert [word for word in words if word not in text] == []
    assert all(name.startswith("climatefit-") for name in pdfs.fonts(pdf))


@pytest.mark.usefixtures("noto")
def test_other_scripts_print_in_their_own_fonts_and_can_be_searched():
    pdf = noted(" | ".join([*SCRIPTS.values(), SCRIPTS["Thai"]]))
    assert {f"Noto-Sans-{script}" for script in SCRIPTS} <= pdfs.fonts(pdf)
    for text in (pdfs.text(pdf), pdfs.poppler_text(pdf)):
        assert [word for word in SCRIPTS.values() if word not in text] == []


@pytest.mark.usefixtures("noto")
@pytest.mark.parametrize("cluster", ["क्ष", "ক্ষ", "ខ្ម", "က္က", "لا"])
def test_letters_that_join_are_narrower_than_the_same_letters_apart(cluster):
    apart = cluster[0] + "\N{ZERO WIDTH NON-JOINER}" + cluster[-1]
    assert width(cluster * 20) < width(apart * 20) * 0.95


def test_japanese_is_inked_by_pdfium_and_bold_is_heavier():
    """Some viewers have drawn OpenType Japanese blank, though its text could be searched."""
    regular, bold = (ink(f"<{tag}>排出削減量</{tag}>").sum() for tag in ("span", "b"))
    assert regular > 400
    assert bold > regular * 1.3


def test_only_a_character_with_no_font_is_unprintable():
    assert unprintable("Ab é 髙\ufe00 报\u200d\n\u3000 \U0010fffd\U0010fffd") == ["\U0010fffd"]


def test_each_font_file_is_the_one_that_was_accepted():
    faces = (EVERYDAY_FACES | WHOLE_FACES).values()
    found = {f.file: sha256((files(f.package) / f.file).read_bytes()).hexdigest() for f in faces}
    assert found == DIGESTS


def test_a_pdf_needs_no_system_font(tmp_path):
    (tmp_path / "fonts.conf").write_text("<fontconfig/>")
    script = (
        "import sys, django; django.setup(); from methodologies.presentation import fonts, printer;"
        "assert fonts.unprintable('ก'); sys.stdout.buffer.write(printer.print_html(sys.argv[1]))"
    )
    words = "排出削減量 Қазақстан CO₂ 髙橋 보고서"
    pdf = subprocess.check_output(
        [sys.executable, "-c", script, f"<p>{words}</p><p><b>{words}</b></p>"],
        env=os.environ | {"FONTCONFIG_FILE": str(tmp_path / "fonts.conf")},
    )
    for text in (pdfs.text(pdf), pdfs.poppler_text(pdf)):
        assert [text.count(word) for word in words.split()] == [2] * 5
    families = [f"climatefit-{name}" for name in ("Latin", "Japanese", "CJK")]
    assert pdfs.fonts(pdf) == {family + bold for family in families for bold in ("", "-Bold")}


def test_the_font_that_pages_fall_back_on_is_small_and_needs_no_sign_in(client, settings):
    css = (settings.BASE_DIR / "static/css/site.css").read_text(encoding="utf-8")
    font = client.get("/static/" + re.search(r'url\("\.\./(fonts/[^"]+)', css)[1]).content
    characters = hb.Face(font).unicodes
    assert [
        each for each in "Aé Nguyễn η→㎥ あア 排出髙﨑齋①！" if ord(each) not in characters
    ] == []
    assert len(font) < 4_500_000
