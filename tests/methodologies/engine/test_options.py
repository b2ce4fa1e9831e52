"""What a form offers: countries by name and order, rows by region, and only what fits."""

import pytest
from django.utils import translation
from django_countries import countries
from django_countries.data import COUNTRIES

from methodologies.calculation import calculate
from methodologies.engine.calculating.options import offered_options, offered_rows
from methodologies.engine.core.countries import SUBREGIONS, WORLD, country_names
from methodologies.factors.display import matching_rows, shown_rows
from methodologies.factors.shipped import shipped_editions
from tests.support.cases import document


def groups(key, path, inputs, **header):
    outcome = calculate(document(key, inputs, **header))
    offered = offered_options(outcome, outcome.entries[path])
    return {str(group.title): list(group.options) for group in offered}


def picks(key, path, inputs, **header):
    outcome = calculate(document(key, inputs, **header))
    entry = outcome.entries[path]
    return [row["key"] for row in offered_rows(outcome, entry.number.picks[0], entry)]


def test_every_country_but_antarctica_is_in_one_subregion():
    placed = [code for codes in SUBREGIONS.values() for code in codes]
    assert sorted([*placed, "AQ"]) == sorted(WORLD) == sorted([*COUNTRIES, "XK"])


@pytest.mark.parametrize(
    ("language", "in_order"),
    [
        ("en", "Afghanistan|Åland Islands|Albania|Côte d’Ivoire|Croatia|Myanmar|Türkiye|Vietnam"),
        (
            "ja",
            "アイスランド|ガーナ|カンボジア|キルギス|コートジボワール|コソボ|ジョージア|タイ|中国|日本"
            "|バングラデシュ|東ティモール|ベトナム|ペルー|南アフリカ|ミャンマー|ルワンダ",
        ),
    ],
)
def test_countries_have_today_s_names_in_the_reader_s_order(language, in_order):
    expected = in_order.split("|")
    with translation.override(language):
        assert [name for name in country_names().values() if name in expected] == expected
        assert dict(countries) == country_names()


def test_no_japanese_name_falls_to_the_end_for_want_of_a_reading():
    with translation.override("ja"):
        assert list(country_names().values())[-1] == "ロシア"


def test_a_country_s_row_is_shown_and_found_under_today_s_name():
    grids = shipped_editions()["grid_factors"]
    with translation.override("ja"):
        [row] = shown_rows(grids.table, matching_rows(grids, "ジョージア"))
        assert (row.key, str(row.name)) == ("ge", "ジョージア")


def test_the_project_s_region_leads():
    offered = groups("landfill-gas", "region", {}, country="VN")
    assert list(offered) == ["Region of Vietnam", "Other regions"]
    assert offered["Region of Vietnam"] == ["south_eastern_asia"]


@pytest.mark.parametrize(
    ("country", "first"),
    [
        ("ID", "tropical_rain_forest_asia_insular"),
        ("LA", "tropical_rain_forest_asia_continental"),
        ("KE", "tropical_rain_forest_africa"),
    ],
)
def test_picks_lead_with_the_project_s_region(country, first):
    inputs = {"strata": [{"area": 1}]}
    assert picks("forest-conservation", "strata.0.biomass", inputs, country=country)[0] == first


def test_a_discharge_is_offered_only_waters_and_sewers_of_the_chosen_guidelines():
    of_2006 = ["discharge_water", "sewer_stagnant", "sewer_flowing"]
    assert groups("wastewater", "project_discharge", {}) == {"": of_2006}
    rows = picks("wastewater", "project_discharge_mcf", {})
    assert rows == [f"{key}_2006" for key in of_2006]
    assert (
        "discharge_still"
        in groups("wastewater", "project_discharge", {"mcf_edition": "ipcc_2019"})[""]
    )


def test_what_is_already_chosen_stays_on_offer():
    inputs = {
        "project_discharge": "latrine_wet",
        "project_mcf": {"row": "wastewater_mcf/septic_2019"},
    }
    assert "latrine_wet" in groups("wastewater", "project_discharge", inputs)[""]
    assert "septic_2019" in picks("wastewater", "project_mcf", inputs)


def test_fuels_are_grouped_by_category_and_an_option_without_a_row_comes_last():
    offered = groups("wind", "project_fuels.0.fuel", {"project_fuels": [{}]})
    assert offered["Natural gas"] == ["natural_gas"]
    assert list(offered.items())[-1] == ("", ["other"])
