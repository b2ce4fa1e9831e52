"""Rows, years, curves, picks and pasting, all without a script."""

import re

import pytest

from methodologies.calculation import calculate
from methodologies.engine.core.limits import MAX_ROWS
from projects.queries.drafts import calculate_draft


def entries(page):
    return calculate_draft(page.calculation).entries


@pytest.fixture
def forest(blank):
    return blank("afforestation")


@pytest.fixture
def yearly(page):
    return page.enter({"years": "3"}).press("update years").press("by-year generation")


def test_forest_and_waste_start_with_their_periods(blank, forest):
    assert (forest.data["years"], blank("landfill-gas").data["years"]) == ("20", "10")


def test_removing_a_row_moves_the_later_ones_up_with_all_they_hold(forest):
    forest.press("add strata").press("add strata")
    forest.enter(
        {f"strata.{row}.name": name for row, name in enumerate(["Teak", "Pine", "Acacia"])}
    )
    forest.enter({"strata.1.rotation": "30", "strata.2.area": "4", "strata.2.area:unit": "km2"})
    teak, acacia = forest.data["strata.0.id"], forest.data["strata.2.id"]
    assert forest.press("remove strata 1").calculation.draft["inputs"]["strata"] == [
        {"id": teak, "name": "Teak"},
        {"id": acacia, "name": "Acacia", "area": {"value": "4", "unit": "km2"}},
    ]


def test_a_figure_spreads_over_the_years_and_each_can_differ(yearly):
    assert [yearly.data[f"generation:at.{year}"] for year in range(3)] == ["1,800,000"] * 3
    yearly.enter({"generation:at.0": "0", "generation:at.2": "3,600,000"}).press()
    assert "534,903" in yearly.text("headline")
    assert "1,604,708" in yearly.text("result")  # three times 534,902.5


def test_blank_years_wait_quietly_and_can_repeat_the_last_figure(yearly):
    yearly.enter({"generation:at.1": "900,000", "generation:at.2": ""}).press()
    assert (yearly.text("summary"), yearly.text("headline")) == ("", "No result yet")
    assert yearly.beside("generation").startswith("Year 3: Enter a number")
    assert entries(yearly.press("repeat generation"))["generation"].value == [1.8e6, 9e5, 9e5]


@pytest.mark.parametrize(("button", "years"), [("trim generation", 2), ("extend generation", 3)])
def test_a_shorter_period_drops_no_figure_unasked(yearly, button, years):
    yearly.enter({"years": "2"}).press()
    assert "differs from the number of years" in yearly.beside("generation")
    assert "generation:at.2" in yearly.shown
    assert entries(yearly.press(button))["generation"].value == [1.8e6] * years


@pytest.mark.parametrize(
    "cells",
    [
        "100,000\r\n200,000\r\n３００，０００\r\n",
        "100000\t200000\t300000",
        "\nGeneration (MWh)\n100000\n200000\n300000\n\n",
        "Generation (forecast)\n100000\n200000\n300000",
        "Year\tMWh\n2027\t100000\n2028\t200000\n2029\t300000",
        "年度\t2027年\t2028年\t2029年\n発電量\t100000\t200000\t300000",
    ],
)
def test_pasting_a_column_of_years(yearly, cells):
    yearly.enter({"generation:paste": cells}).press("paste generation")
    outcome = calculate(yearly.calculation.draft)
    assert outcome.entries["generation"].expanded(outcome.heading) == [1e5, 2e5, 3e5]
    assert yearly.data["generation:paste"] == ""


@pytest.mark.parametrize(
    ("cells", "cause"),
    [
        ("0,85\n2\n3", "Year 1: The comma"),
        ("NaN\n2\n3", "Year 1:"),
        ("1\n\n3", "Year 2:"),
        ("\n2\n3", "Year 1:"),
    ],
)
def test_a_bad_cell_keeps_its_year(yearly, cells, cause):
    yearly.enter({"generation:paste": cells}).press("continue")
    assert cause in yearly.beside("generation")


@pytest.mark.parametrize("heading", ["Generation (GWh/yr)", "GWh", "発電量（百万kWh/年）"])
def test_a_headings_unit_is_selected(yearly, heading):
    yearly.enter({"generation:paste": f"Year\t{heading}\n1\t100\n2\t200\n3\t300"}).press("save")
    generation = entries(yearly)["generation"]
    assert (generation.value, generation.unit) == ([100, 200, 300], "GWh/yr")


def test_figures_pasted_among_others_are_converted_to_their_unit(yearly):
    answer = yearly.script(do="paste generation 1", **{"generation:paste": "GWh\n200\n300"}).json()
    for figure in ("1,800,000", "200,000", "300,000"):
        assert f'value="{figure}"' in answer["sheet"]
    assert '<option value="GWh/yr" selected>' not in answer["sheet"]


def test_a_heading_that_is_not_understood_changes_nothing(yearly):
    yearly.enter({"generation:paste": "Output (MMBtu)\n1\n2\n3"}).press("save")
    assert "“MMBtu” in the pasted heading" in yearly.beside("generation")
    assert yearly.data["generation:at.0"] == "1,800,000"


def test_a_column_pasted_into_a_rows_box_takes_its_headings_unit(forest):
    cells = {"strata.0.area:paste": "Area [km²]\n12\n3\n"}
    answer = forest.script(do="paste strata.0.area", **cells).json()
    assert answer["sheet"].count('<option value="km2" selected>') == 2


def test_cells_that_cannot_be_placed_stay_in_the_paste_box(yearly):
    yearly.enter({"generation:paste": "5\t6\n70\t80\n9\t10"}).press("save")
    assert "Paste one column of figures." in yearly.beside("generation")
    assert yearly.data["generation:paste"] == "5\t6\n70\t80\n9\t10"
    assert yearly.data["generation:at.0"] == "1,800,000"


def test_a_column_pasted_into_a_rows_box_fills_the_rows_below(forest):
    forest.enter({"strata.0.area:unit": "km2"})
    answer = forest.script(do="paste strata.0.area", **{"strata.0.area:paste": "12\n3\n"}).json()
    assert re.search('name="strata.1.area"[^>]* value="3"', answer["sheet"])
    assert answer["sheet"].count('<option value="km2" selected>') == 2


def test_a_box_for_one_figure_refuses_several_and_stays_as_it_was(page):
    cells = {"project_efficiency:paste": "57\n58"}
    answer = page.script(do="paste project_efficiency", **cells).json()
    assert "Enter one number" in answer["parts"]["id_project_efficiency_error"]
    assert "534,903" in answer["parts"]["headline"]
    assert "project_efficiency:paste" not in answer["sheet"]


def test_a_yield_table_is_pasted_and_offers_more_points(forest):
    table = "strata.0.yield_table"
    forest.enter({"strata.0.growth": "stem_volume"}).press("update strata")
    cells = "Age\tm3/ha\n" + "\n".join(f"{age}\t{age * 9}" for age in (5, 10, 15, 20, 25))
    forest.enter({f"{table}:paste": cells}).press(f"paste {table}")
    assert entries(forest)[table].value == [[5, 45], [10, 90], [15, 135], [20, 180], [25, 225]]
    assert f"{table}:age.5" in forest.shown


def test_rows_without_headings_take_the_listed_order_and_the_blank_row(forest):
    forest.enter({"strata:paste": "Teak\t1,200\tbiomass\n\nPine\t300\t\n"}).press("paste strata")
    teak, pine = forest.data["strata.0.id"], forest.data["strata.1.id"]
    assert forest.calculation.draft["inputs"]["strata"] == [
        {"id": teak, "name": "Teak", "area": {"value": "1,200"}, "growth": "biomass"},
        {"id": pine, "name": "Pine", "area": {"value": "300"}},
    ]


def test_headings_in_either_language_give_order_and_unit(blank):
    page = blank("landfill-gas")
    cells = "Fuel consumption (kL/年)\t燃料\n12\t天然ガス\n3\tLIGNITE\n4\tcharcol"
    page.enter({"project_fuels:paste": cells}).press("paste project_fuels")
    rows = page.calculation.draft["inputs"]["project_fuels"]
    assert [row["fuel"] for row in rows] == ["natural_gas", "lignite", "charcol"]
    assert rows[0]["amount"] == {"value": "12", "unit": "kL/yr"}
    assert "Did you mean “Charcoal”?" in page.beside("project_fuels.2.fuel")


@pytest.mark.parametrize(
    ("cells", "cause"),
    [
        ("Area planted\tOwner\n5\tVillage", "“Owner” is not a column"),
        ("area\tArea planted\n5\t6", "same heading"),
        ("x\t" * 30, "30 columns were pasted"),
        ("Teak\t5\n" * (MAX_ROWS + 1), "at most 200"),
        ('"Teak\t5', "never closed"),
    ],
)
def test_a_block_is_taken_whole_or_not_at_all(forest, cells, cause):
    forest.enter({"strata:paste": cells}).press("paste strata")
    assert cause in forest.beside("strata")
    assert forest.calculation.draft["inputs"]["strata"] == [{"id": forest.data["strata.0.id"]}]


def test_picking_a_species_brings_its_figure_and_citation(forest):
    density = "strata.0.wood_density"
    forest.enter({"strata.0.growth": "stem_volume"}).press("update").press(f"browse {density}")
    assert "more rows. Search" in forest.text("offers")
    forest.enter({":query": "ＴＥＣＴＯＮＡ grandis"}).press("update :query")
    (button,) = [each for each in forest.buttons if each.startswith("pick ")]

    standing = forest.press(button).text(f"id_{density}_standing")
    assert standing.startswith("From the table: 0.525 t dm/m³ (range 0.5 – 0.55)")
    assert standing.endswith("Tectona grandis (tropical Asia) (IPCC 2003)")
    assert entries(forest)[density].picked
    assert not entries(forest.press(f"unpick {density}"))[density].given


def test_a_regions_composition_is_shown_and_can_be_taken_over(blank):
    page = blank("landfill-gas")
    page.enter({"waste": "100,000", "climate": "tropical_wet", "region": "south_eastern_asia"})
    assert "49.9" in page.press("update").text("id_composition_preset")
    supplied = {
        path: each.value for path, each in entries(page).items() if each.preset and each.given
    }

    page.press("adopt composition")
    assert {path: entries(page)[path].value for path in supplied} == supplied
    assert "IPCC" in page.data["composition.0.share:note"]
    assert page.calculation.draft["inputs"]["composition"][0]["id"] == "food"


def test_repeating_says_so_when_no_year_is_blank(page):
    page.enter({"years": "3"}).press("update").press("by-year generation")
    page.enter({"generation:at.1": "7"}).press("repeat generation")
    assert page.text("notice").startswith("Nothing has changed.")
    page.enter({"generation:at.2": ""}).press("repeat generation")
    assert (page.text("notice"), page.data["generation:at.2"]) == ("", "7")
