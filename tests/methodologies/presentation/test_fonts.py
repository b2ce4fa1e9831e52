from unicodedata import normalize

import pypdfium2
import pytest

from methodologies.presentation.fonts import unprintable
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
