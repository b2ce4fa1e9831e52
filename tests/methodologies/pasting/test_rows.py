"""Tables pasted into a list. | is a new line and > a tab."""

import pytest

from tests.support.pasting import Pasted


def strata(cells, **more):
    return Pasted(cells, "strata", "afforestation", **more)


def composition(cells, **more):
    return Pasted(cells, "composition", "waste-treatment", **more)


@pytest.mark.parametrize(
    "cells",
    [
        "name>Area planted (km²)|Teak>12|Total Forest Ltd>3",
        'name>"Area planted|sq km"|Teak>12|Total Forest Ltd>3',
        "name>Area planted|>km2|Teak>12|Total Forest Ltd>3",
        "No.>Name>Area, km2|1>Teak>12|2>Total Forest Ltd>3|>Total>15",
        "Area [km2]>Name|12>Teak||3>Total Forest Ltd|15>Total",
        "Table 3. Sites|Village>Hectares|Teak>1,200|Total Forest Ltd>300|Source: survey",
        "Name>Area planted ('000 ha)|Teak>1.2|Total Forest Ltd>0.3",
        "Name>Area>Unit|Teak>12>km2|Total Forest Ltd>300>ha",
        "Name>Area (km2)|Teak>12|Total Forest Ltd>3|Total area>15",
        "Teak>12 km2|Total Forest Ltd>3 km2",
        "Name>Teak>Total Forest Ltd|Area (ha)>1200>300",
        "Teak 1,200|Total Forest Ltd 300",
    ],
)
def test_a_table_is_read_with_its_units_and_without_its_total(cells):
    found = strata(cells)
    assert found.column("name") == ["Teak", "Total Forest Ltd"]
    assert found.column("area") == [1200, 300]
    assert ("Total" in found.unused) == ("15" in cells)


def test_a_rows_name_may_give_its_unit():
    assert strata("Teak (km2)>12|Pine (ha)>300").column("area") == [1200, 300]


def test_a_row_named_like_a_column_is_no_heading():
    assert strata("Area>5|Pine>6").column("name") == ["Area", "Pine"]


def test_a_column_that_is_not_recognised_is_matched_from_a_menu():
    cells = "Name>Extent (ha)>Seedlings>Owner|Teak>5>900>Village"
    assert list(strata(cells).asked) == ["column1", "column2"]
    found = strata(cells, answers={"column1": "area", "column2": "-"})
    assert found.column("area") == [5]
    assert "“Seedlings”" in found.unused
    assert "“Owner”" in found.unused
    assert list(strata("area>Area planted|5>6").asked) == ["column0", "column1"]


def test_a_name_that_is_not_recognised_is_matched_from_a_menu_of_labels():
    cells = "燃料>Fuel consumption (kL/日)|天然ガス>12|Blend X>3|Unsold>4"
    question, _other = Pasted(cells, "project_fuels", "wind").reading.open_questions
    assert "“Blend X”" in question.text
    assert str(question.options["gas_diesel_oil"]) != "gas_diesel_oil"
    found = Pasted(cells, "project_fuels", "wind", answers={"name0-1": "other", "name0-2": "-"})
    rows = found.state.document["inputs"]["project_fuels"]
    assert [(row["fuel"], row.get("name")) for row in rows] == [
        ("natural_gas", None),
        ("other", "Blend X"),
    ]
    assert rows[1]["amount"] == {"value": "3", "unit": "kL/day"}
    assert "“Unsold”" in found.unused


@pytest.mark.parametrize(
    "cells",
    [
        "Category>Percentage|Food waste>60|Paper>25|Plastic>15|Total>100",
        "Component>Wet weight|Food waste>60%|Paper>25%|Plastic>15%",
        "Food waste>Paper>Plastic|60>25>15",
        "Type>Food waste>Paper>Plastic>Total|Share (%)>60>25>15>100",
        "Waste type Share (%)|Food waste 60|Paper 25|Plastic 15",
        "区分>構成比（％）|生ごみ>60|紙>25|廃プラ>15",
    ],
)
def test_a_composition_is_read_down_or_across(cells):
    found = composition(cells)
    assert found.column("type") == ["food", "paper", "plastics"]
    assert found.column("share") == [60, 25, 15]


def test_waste_classes_are_known_by_their_cdm_names():
    cells = "Pulp, paper and cardboard>30|Glass, plastic, metal, other inert>70"
    assert composition(cells).column("type") == ["paper", "other"]


def test_further_columns_without_headings_are_asked_about_if_they_do_not_fit():
    assert list(composition("Food waste>60%>7,500>50%").asked) == ["column2", "column3"]


def test_carbon_in_percent_becomes_a_fraction():
    found = composition("Type>Share (%)>Carbon in dry weight (%)|Food waste>60>38|Plastic>40>75")
    assert [found.paste.values[f"composition.{row}.carbon"] for row in (0, 1)] == ["0.38", "0.75"]


def test_a_whole_composition_replaces_the_old_one_and_other_rows_are_added():
    found = composition("Paper>100", inputs={"composition": [{"type": "food", "share": 100}]})
    assert (found.column("type"), found.paste.replacement) == (["paper"], "Replaces: Food waste.")
    assert strata("Pine>6", inputs={"strata": [{"area": 5}]}).column("area") == [5, 6]


def test_rows_without_headings_fill_the_columns_of_the_chosen_branch():
    inputs = {"traffic_basis": "network"}
    found = Pasted("bus_standard>7,000|motorcycle>9,000", "traffic", "road-congestion", inputs)
    assert found.column("baseline_distance") == [7000, 9000]
    cells = "Vehicle type>Traffic without the project (vehicles/day)|motorcycle>9"
    found = Pasted(cells, "traffic", "road-congestion", inputs)
    assert "present choices: “Traffic without the project”" in found.unused


def test_a_modes_basis_follows_the_columns_given():
    cells = (
        "Mode of transport>Share of passengers>CO₂ per passenger-km>CO₂ per vehicle-km (g CO2/km)"
        ">Occupancy (passengers per vehicle)|asia_car>60>>180>2|asia_car>40>30>>"
    )
    found = Pasted(cells, "modes", "passenger-modal-shift")
    assert found.column("factor_basis") == ["vehicle", "passenger"]
    assert (found.column("vehicle_factor"), found.column("occupancy")) == ([180], [2])
    assert not found.unused


@pytest.mark.parametrize(
    "cells",
    [
        "Year>24-hour traffic (vehicles/day)|2030>100|2031>200",
        "Year>Traffic (BAU) (vehicles/day)|2030>100|2031>200",
        "2030>100 vehicles/day|2031>200 vehicles/day",
    ],
)
def test_years_pasted_into_a_rows_box_are_that_rows(cells):
    found = Pasted(cells, "traffic.0.baseline_vehicles", "road-congestion", {"traffic": [{}]})
    assert found.yearly == [36_500, 73_000]


def test_five_amounts_fill_five_rows_and_not_five_years():
    def amounts(rows, **answers):
        inputs = {"project_fuels": [{"fuel": "lignite", "amount": 9}] * rows}
        return Pasted("1|2|3|4|5", "project_fuels.0.amount", "wind", inputs, None, answers, years=5)

    entries = amounts(5).outcome.entries
    assert [entries[f"project_fuels.{row}.amount"].value for row in range(5)] == [1, 2, 3, 4, 5]
    assert len(amounts(5).paste.replaced) == 5
    assert "down" in amounts(1).asked
    assert amounts(1, down="years").yearly == [1, 2, 3, 4, 5]


def test_a_banks_table_of_loans_is_read():
    cells = (
        "Subprojects>Number>Solar (kWp)>Electricity saved (kWh/yr)>Fuel>Fuel saved (t/yr)"
        "|Rooftops>120>50>->->-|Motors>30>->120,000>>|Boilers>5>>>Lignite>40|Total>155"
    )
    found = Pasted(cells, "subprojects", "credit-line")
    assert found.paste.is_ready
    assert {name: found.paste.values[name] for name in found.paste.origins} == {
        "subprojects.0.name": "Rooftops",
        "subprojects.0.count": "120",
        "subprojects.0.solar": "50",
        "subprojects.1.name": "Motors",
        "subprojects.1.count": "30",
        "subprojects.1.electricity": "120,000",
        "subprojects.2.name": "Boilers",
        "subprojects.2.count": "5",
        "subprojects.2.fuel": "lignite",
        "subprojects.2.fuel_saved": "40",
    }
    assert found.paste.values["subprojects.1.electricity:unit"] == "kWh/yr"
    assert found.paste.origins["subprojects.2.fuel_saved"] == ("40", 3, 5)


@pytest.mark.parametrize(
    ("cells", "cause"),
    [("name>Area planted", "no rows"), ("x>" * 50, "50 columns"), ("A>5|" * 201, "at most 200")],
)
def test_what_cannot_be_placed_is_refused_with_its_cause(cells, cause):
    assert cause in strata(cells).problem


def test_wet_tonnes_need_a_conversion_where_carbon_is_of_the_dry_weight():
    found = composition("Type>Share (%)>Carbon (t C/wet t)|Food waste>100>0.15")
    assert "must be by dry weight" in found.asked["unit2-0"]


def test_a_unit_over_a_section_or_under_the_table_is_not_lost():
    assert strata("Name>Area|North (km2)|Teak>5|South (ha)|Pine>7").column("area") == [500, 7]
    assert strata("Name>Area planted|Teak>5|Pine>7|Unit: km2").column("area") == [500, 700]


def test_a_grid_with_names_on_both_edges_is_asked_about():
    cells = ">Teak>Pine>L. leucocephala|Planted first (ha)>5>6>7|Seedlings>50>60>70"
    assert list(strata(cells).asked) == ["way"]
    found = strata(cells, answers={"way": "across", "column1": "area", "column2": "-"})
    assert found.column("name") == ["Teak", "Pine", "L. leucocephala"]
    assert found.column("area") == [5, 6, 7]


def test_lines_of_a_pdf_are_split_though_they_end_in_words():
    cells = "BLOCK 1|North 12.5 900 clone A|South 7.5 800 clone B|East 3 800 seed|Total 23"
    found = strata(
        cells, answers={"column1": "area", "column2": "-", "column3": "-", "unit1-0": "ha"}
    )
    assert found.column("name") == ["North", "South", "East"]
    assert found.column("area") == [12.5, 7.5, 3]


def other_emissions(cells, **answers):
    return Pasted(cells, "other_emissions", "wind", answers=answers)


def test_one_column_of_amounts_goes_where_each_rows_kind_needs_it():
    found = other_emissions(
        "Source>Counts in>Given as>Amount>Unit|Pumps>Project>Electricity>2>GWh/yr"
        "|Vent>Leakage>CH4>30>t/yr"
    )
    assert (found.column("electricity"), found.column("methane")) == ([2000], [30])
    assert not found.unused
    found = other_emissions("Vent>Project>CH4>30|Works>Baseline>CO2e>500", column3="co2e")
    assert (found.column("methane"), found.column("co2e")) == ([30], [500])


def test_a_heading_may_also_be_the_name_of_an_option():
    found = other_emissions("Source>Counts in>Fuel>Amount (t/yr)|Trucks>Project>Diesel>30")
    assert (found.column("kind"), found.column("amount")) == (["fuel"], [30])
