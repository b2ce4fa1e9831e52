"""Rows, years, curves and picks, all without a script."""

import pytest

from projects.queries.drafts import calculate_draft


def entries(page):
    return calculate_draft(page.calculation).entries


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
