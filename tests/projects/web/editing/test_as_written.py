"""Figures go in as a study gives them, without a script.

The plant's 1,800,000 MWh a year give 534,902.5 t, and the result is proportional to them.
"""

import pytest
from pytest_django.asserts import assertNotContains

from methodologies.engine.core.limits import MAX_ROWS, MAX_YEARS
from tests.support.forms import FormPage
from tests.support.records import example, make_draft, power_plant


def saved(page, key="generation"):
    figure = page.calculation.draft["inputs"][key]
    return {name: part for name, part in figure.items() if name not in ("source", "note")}


@pytest.fixture
def dated(page):
    return page.enter({"first_year": "2030", "years": "3"}).press("update years")


def test_the_boxes_of_each_year_and_their_errors_name_calendar_years(dated):
    dated.press("by-year generation").enter({"generation:at.2": "x"}).press()
    assert dated.text("div_id_generation:at.1") == "2031"
    assert dated.beside("generation").startswith("Error: 2032: ")
    assert (dated.calculation.draft["first_year"], dated.data["first_year"]) == (2030, "2030")


def test_milestones_start_from_the_first_year_and_the_figure_already_typed(dated):
    dated.press("milestones generation")
    assert dated.data["generation:year.0"] == "2030"
    dated.enter({"generation:year.1": "2032", "generation:figure.1": "540万"}).press()

    assert saved(dated) == {"milestones": {"2030": "1,800,000", "2032": "540万"}}
    assert "1,069,805" in dated.text("headline")  # the mean is 3,600,000 MWh
    assert "Mean of 2030 to 2032." in dated.text("result")
    assert "20313,600,000" in dated.text("id_generation_yearly")
    assert dated.text("id_generation_reading") == "540万 = 5,400,000"


def test_there_is_always_a_spare_milestone(dated):
    pairs = {f"generation:{part}.{n}": f"203{n}" for part in ("year", "figure") for n in (1, 2)}
    assert "generation:year.3" not in dated.press("milestones generation").shown
    assert "generation:year.3" in dated.enter(pairs).press("update generation").shown


@pytest.mark.parametrize(
    ("year", "figure", "said"),
    [
        ("2030", "5", "Error: 2030 is given twice."),
        ("30", "5", "Error: “30” is not a calendar year"),
        ("2040", "", "2040: Enter a number"),
        ("", "5", "Give each milestone as a calendar year with its figure."),
    ],
)
def test_a_faulty_milestone_is_named_and_kept(dated, year, figure, said):
    dated.press("milestones generation")
    dated.enter({"generation:year.1": year, "generation:figure.1": figure}).press()
    assert dated.beside("generation").startswith(said)
    pairs = {tuple(dated.data[f"generation:{p}.{n}"] for p in ("year", "figure")) for n in (0, 1)}
    assert pairs == {("2030", "1,800,000"), (year, figure)}


def test_milestones_ask_for_the_first_year_and_the_period(page):
    page.press("milestones generation").enter({"generation:year.0": "2030"}).press()
    assert "fill in “First year of operation”." in page.beside("generation")
    assert "Fill in “Years covered”" in page.beside("generation")


def test_growth_is_compounded_and_can_become_a_figure_for_each_year(dated):
    dated.press("growth generation").enter({"generation:growth": "10"}).press()
    assert saved(dated) == {"value": "1,800,000", "growth": "10"}
    assert "590,176" in dated.text("headline")  # 534,902.5 × (1 + 1.1 + 1.21) / 3

    years = dated.press("by-year generation").calculation.draft["inputs"]["generation"]["value"]
    assert years == ["1,800,000", "1,980,000", "2,178,000"]
    assert saved(dated.press("undo")) == {"value": "1,800,000", "growth": "10"}


def test_an_amount_a_day_asks_for_its_days_and_shows_the_year(page):
    assert "generation:days" not in page.shown
    page.enter({"generation": "6", "generation:unit": "GWh/day"}).press("update")
    assert page.text("id_generation_reading") == "= 2,190,000 MWh/yr"
    assert "534,903" in page.enter({"generation:days": "300"}).press().text("headline")
    assert saved(page) == {"value": "6", "unit": "GWh/day", "days": "300"}


@pytest.mark.parametrize(
    ("path", "typed", "shown"),
    [
        ("generation", "=1,000/107", "= 9.346 MWh/yr"),
        ("generation", "1.8 million", "= 1,800,000 MWh/yr"),
        ("generation", "1,800,000", ""),
        ("project_efficiency", "=60%*95%", "= 57%"),
    ],
)
def test_a_sum_or_a_number_word_has_its_value_beside_it(page, path, typed, shown):
    page.enter({path: typed}).press()
    assert (page.data[path], page.text(f"id_{path}_reading")) == (typed, shown)


@pytest.mark.parametrize("typed", ["Vietnam", " vietnam", "ベトナム", "べとなむ", "vn"])
def test_a_country_is_typed_by_either_name_or_its_code(page, typed):
    page.enter({"country": typed}).press()
    assert (page.calculation.draft["country"], page.data["country"]) == ("VN", "Vietnam")


def test_an_unknown_country_is_refused_on_its_box(page):
    assert "is not in the list of countries" in page.enter({"country": "Viet"}).press().beside(
        "country"
    )


def test_two_peoples_trends_are_compared_in_full_and_merged(client, dated):
    other = FormPage(client, dated.press("growth generation").calculation)
    other.press("milestones generation")
    other.enter({"generation:year.1": "2040", "generation:figure.1": "7"}).press()
    dated.enter({"generation:growth": "4"}).press()
    assert "Growth in % a year: 4" in dated.text("main")
    assert "2030: 1,800,000; 2040: 7 MWh/yr" in dated.text("main")
    dated.enter({"keep generation": "theirs"}).press()
    assert saved(dated) == {"milestones": {"2030": "1,800,000", "2040": "7"}}


@pytest.mark.parametrize(
    ("figure", "dropped"),
    [
        ({"milestones": {"2030": 5}, "value": 6}, "generation.value: 6"),
        ({"value": [5], "growth": 6}, "generation.growth: 6"),
    ],
)
def test_a_file_that_mixes_shapes_is_told_what_has_no_box(client, project, figure, dropped):
    document = power_plant()
    document["inputs"]["generation"] = figure
    page = FormPage(client, make_draft(project, document))
    assert dropped in page.text("unknown_keys")


def test_the_drivers_without_a_range_are_asked_for_one(page):
    assert "Net generation with the project" in page.text("spreads")
    asked = page.enter({"generation:uncertainty": "10"}).script("autosave").json()["spreads"]
    assert "#id_generation:uncertainty" not in asked
    assert "#id_baseline_efficiency:uncertainty" in asked


def test_lists_at_their_limits_are_saved(client, project):
    row = {"fuel": "lignite", "amount": list(range(1000, 1000 + MAX_YEARS))}
    document = example("industrial-efficiency") | {"years": MAX_YEARS}
    document["inputs"] |= dict.fromkeys(("baseline_fuels", "project_fuels"), [row] * MAX_ROWS)
    page = FormPage(client, make_draft(project, document))
    assertNotContains(page.response, "remark-error")

    name = f"project_fuels.{MAX_ROWS - 1}.amount:at.all"
    answer = page.enter({name: page.data[name].replace("1,099", "7")}).script("autosave")
    assert answer.json()["problem"] == ""
    page.calculation.refresh_from_db()
    rows = page.calculation.draft["inputs"]["project_fuels"]
    assert [each["amount"]["value"][-2:] for each in rows[-2:]] == [
        ["1,098", "1,099"],
        ["1,098", "7"],
    ]
