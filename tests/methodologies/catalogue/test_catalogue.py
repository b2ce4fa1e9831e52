import pytest
from django.urls import reverse
from django.utils import translation
from pytest_django.asserts import assertContains

from methodologies.catalogue.explanation import Explanation
from methodologies.catalogue.search import search
from methodologies.engine.declaration.expressions import Step
from methodologies.factors.shipped import shipped_editions
from tests.support.cases import every_sheet
from tests.support.users import make_user


@pytest.fixture
def reader(client, db):
    client.force_login(make_user())
    return client


@pytest.mark.parametrize("language", ["en", "ja"])
@pytest.mark.parametrize(
    ("words", "subsectors"),
    [
        (["metro", "ＭＥＴＲＯ", "metros", "地下鉄", "地下鉄建設事業", "Dhaka metro line"], {"4"}),
        (["solar", "太陽光"], {"19.1"}),
        (["ごみ", "ゴミ", "ｺﾞﾐ"], {"22", "23"}),
        (["boiler", "ボイラー", "ぼいら"], {"7", "9"}),
        (["19", "１９"], {"19.1", "19.2"}),
    ],
)
def test_everyday_words_find_the_sheet_in_either_language(language, words, subsectors):
    with translation.override(language):
        for word in words:
            found = {sheet.subsector for sheet in search(word)}
            assert subsectors <= found, word
            assert len(found) < 12, word


def test_the_best_match_comes_first():
    assert search("bus")[0].key == "bus-rapid-transit"
    assert search("metro")[0].key == "passenger-modal-shift"
    assert search("太陽光発電所")[0].key == "solar-pv"


def test_the_list_marks_the_ten_reconstructed_sheets(reader):
    page = reader.get(reverse("catalogue:list"))
    entries = [entry for _sector, entries in page.context["groups"] for entry in entries]
    headings = [part.split("</h3>")[0] for part in page.content.decode().split("<h3>")[1:]]
    assert len(entries) == len(headings) == 42
    assert sum("Reconstructed" in heading for heading in headings) == 10
    assert sum("not JICA’s" in heading for heading in headings) == 8


def test_a_search_that_finds_nothing_says_so(reader):
    assertContains(reader.get(reverse("catalogue:list"), {"q": "zeppelin(["}), "No sheet matches")


@every_sheet
def test_a_sheets_page_has_every_step_and_input(reader, sheet):
    explanation = Explanation(sheet, shipped_editions())
    steps = {node for node in sheet.nodes if isinstance(node, Step)}
    assert {equation.step for equation in explanation.equations()} == steps
    page = reader.get(reverse("catalogue:sheet", args=[sheet.key, sheet.version]))
    assertContains(page, '<th scope="row"', count=len(sheet.all_inputs))
    assertContains(page, reverse("exchange:blank", args=[sheet.key, sheet.version]))
    assert ("This sheet is reconstructed" in page.text) == (sheet.standing == "reconstructed")


def test_an_unverified_default_says_so(reader):
    assertContains(reader.get(reverse("catalogue:sheet", args=["wastewater"])), ">Unverified<")


def test_an_unknown_version_is_not_found(reader):
    assert reader.get(reverse("catalogue:sheet", args=["mrt", "9"])).status_code == 404
