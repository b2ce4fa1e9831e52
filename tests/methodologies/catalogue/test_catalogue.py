import pytest
from django.urls import reverse
from django.utils import translation
from django.utils.html import escape
from pytest_django.asserts import assertContains

from methodologies.catalogue.explanation import Explanation
from methodologies.catalogue.listing import entries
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


def leading(query):
    return entries(search(query))[0].sheet.key


@pytest.mark.parametrize(
    ("key", "queries"),
    [
        ("passenger-modal-shift", ["metro", "地下鉄", "BRT", "bus", "Metro, Bangladesh"]),
        ("freight-modal-shift", ["freight", "Freight corridor, India", "貨物専用鉄道建設事業"]),
        ("solar-pv", ["200 MW solar plant", "Solar park, Uzbekistan", "太陽光発電所", "photov"]),
        ("water-supply", ["water supply", "non-revenue water", "上水道整備事業"]),
        ("sewerage", ["sewerage", "Sewerage, Viet Nam", "下水道整備事業"]),
        ("road-congestion", ["flyover", "Flyovers in Kampala", "立体交差"]),
        ("mangrove-restoration", ["mangrove", "Mangroves, the Philippines", "マングローブ植林"]),
        ("rice-water-management", ["irrigation", "alternate wetting and drying", "灌漑"]),
        ("project-emissions", ["Container port, Bangladesh", "new hospital project", "コンテナ港"]),
        ("rural-electrification", ["rural electrification project"]),
        ("power-efficiency", ["thermal efficiency", "combined cycle gas turbine"]),
    ],
)
def test_the_best_match_comes_first(key, queries):
    assert {query: leading(query) for query in queries} == dict.fromkeys(queries, key)


@pytest.mark.parametrize(
    ("query", "unrelated"),
    [("200 MW solar plant", "afforestation"), ("water supply", "heat-supply-fuel-switch")],
)
def test_a_word_of_another_idea_finds_nothing(query, unrelated):
    assert unrelated not in [sheet.key for sheet in search(query)]


def test_a_search_puts_older_editions_beneath_the_newest():
    older = {
        (entry.sheet.key, entry.sheet.version): [(each.key, each.version) for each in entry.older]
        for entry in entries(search(""))
    }
    assert older["industrial-fuel-switch", "6.0"] == [("industrial-fuel-switch", "1.0")]
    assert ("mrt", "1.0") in older["passenger-modal-shift", "3.0"]


def test_each_sheet_has_one_line_with_older_editions_and_schemes_folded(reader):
    def numbers(listed):
        return " ".join(entry.sheet.subsector for entry in listed if entry.sheet.subsector)

    page = reader.get(reverse("catalogue:list"))
    assert numbers(entry for _sector, group in page.context["groups"] for entry in group) == (
        "1 2 3 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19.1 19.2 20 21 22 23 24 25"
    )
    assert numbers(page.context["older"]) == "3.1 3.2 4 5 6 9"
    assert numbers(page.context["schemes"]) == "JCM E001 035"
    assertContains(page, 'class="catalogue-line"', count=46)
    assertContains(page, ">Reconstructed<", count=10)
    assertContains(page, ">Not JICA’s<", count=12)


@pytest.mark.parametrize("query", ["zeppelin([", "new museum project", "博物館", "!", "200 MW"])
def test_where_nothing_fits_it_says_so_and_offers_the_general_sheet(reader, query):
    page = reader.get(reverse("catalogue:list"), {"q": query})
    assertContains(page, "No sheet fits")
    assertContains(page, 'class="catalogue-line"', count=1)
    assertContains(page, reverse("catalogue:sheet", args=["general", "1.0"]))


@every_sheet
def test_a_sheets_page_has_every_step_and_input(reader, sheet):
    explanation = Explanation(sheet.base, shipped_editions())
    steps = {node for node in sheet.base.nodes if isinstance(node, Step)}
    assert {equation.step for equation in explanation.equations()} == steps
    page = reader.get(reverse("catalogue:sheet", args=[sheet.key, sheet.version]))
    assertContains(page, '<th scope="row"', count=len(sheet.base.all_inputs))
    assertContains(page, escape(sheet.inputs["other_emissions"].hint))
    assertContains(page, reverse("exchange:blank", args=[sheet.key, sheet.version]))
    assert ("This sheet is reconstructed" in page.text) == (sheet.standing == "reconstructed")


def test_an_unverified_default_says_so(reader):
    assertContains(reader.get(reverse("catalogue:sheet", args=["wastewater"])), ">Unverified<")


def test_a_second_hand_default_says_so(reader):
    assertContains(reader.get(reverse("catalogue:sheet", args=["landfill-gas"])), ">Second-hand<")


def test_an_unknown_version_is_not_found(reader):
    assert reader.get(reverse("catalogue:sheet", args=["mrt", "9"])).status_code == 404
