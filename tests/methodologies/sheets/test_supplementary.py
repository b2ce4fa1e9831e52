"""Rules of the supplementary sheets that the solved cases leave out, worked by hand."""

import pytest

from methodologies.calculation import calculate
from methodologies.calculation_file import answer
from methodologies.engine.record import make_record
from methodologies.examples import example_document
from methodologies.presentation.formulas import as_text
from methodologies.sheets import all_sheets, find_sheet
from tests.support.cases import document, flagged

SUPPLEMENTARY = [sheet for sheet in all_sheets() if sheet.standing == "supplementary"]


def run(key, inputs, **heading):
    return calculate(document(key, inputs, **{"country": "KE", **heading}))


@pytest.mark.parametrize("sheet", SUPPLEMENTARY, ids=lambda sheet: sheet.key)
def test_its_answer_says_that_it_is_not_jica_s(sheet):
    named = answer(calculate(example_document(sheet)), uncertainty=False)["methodology"]
    assert named["notice"] == f"This sheet is not JICA’s. Method followed: {sheet.about.origin}."
    assert (sheet.version, sheet.subsector) == ("1.0", "")


def road(baseline_speed, project_speed, **row):
    """A million motorcycle-km, so that the tonnes equal the table's g/km."""
    traffic = [{"vehicle": "motorcycle", "baseline_vehicles": 500_000, **row}]
    speeds = {"baseline_speed": baseline_speed, "project_speed": project_speed}
    return run("road-congestion", {"baseline_length": 2, "traffic": traffic, **speeds})


@pytest.mark.parametrize(
    ("speed", "grams", "warns"),
    [(6, 116.2, True), (10, 116.2, False), (35, 63.7, False), (80, 69.1, False), (95, 69.1, True)],
)
def test_a_road_s_factor_follows_the_speed_and_is_level_beyond_the_table(speed, grams, warns):
    outcome = road(speed, 50)
    assert outcome.result.baseline == pytest.approx(grams)
    assert flagged(outcome.warnings) == ["baseline_speed"] * warns


def test_a_day_s_traffic_entered_as_a_year_s_warns():
    slipped = "traffic.0.baseline_vehicles"
    assert flagged(road(15, 30, baseline_vehicles=46_000).warnings) == [slipped]
    inputs = example_document(find_sheet("road-congestion"))["inputs"]
    inputs["traffic"][0] = {"vehicle": "motorcycle", "baseline_vehicles": 21_000}
    assert flagged(run("road-congestion", inputs).warnings) == [slipped]


def test_unchanged_traffic_draws_a_note():
    same, more = road(15, 30), road(15, 30, project_vehicles=550_000)
    assert "usually attracts more" in str(same.notes[0].message)
    assert [str(note.message) for note in more.notes] == [str(same.notes[1].message)]


def test_a_road_s_factor_is_printed_as_one_line_of_the_table():
    step = make_record(road(35, 50), uncertainty=False)["steps"][0]
    assert as_text(step["formula"]) == "the table's figure, interpolated at (V_BL,y)"
    assert as_text(step["workings"][0]["numbers"]) == "66.4 + (61 − 66.4) × (35 − 30) / 10"


WATER = {"production": 10e6, "baseline_energy": 1, "grid_factor": 0.5}


def test_water_asks_what_becomes_of_the_saving_only_where_the_losses_differ():
    pumps = run("water-supply", WATER | {"baseline_loss": 50, "project_energy": 0.8})
    assert pumps.result.reduction == pytest.approx(1_000)
    leaks = run("water-supply", WATER | {"baseline_loss": 50, "project_loss": 25})
    assert flagged(leaks.errors) == ["saved_water"]


def test_water_that_all_leaks_away_is_refused():
    outcome = run("water-supply", WATER | {"baseline_loss": 100, "leak_share": 100})
    assert flagged(outcome.errors) == ["baseline_loss"]


def test_water_has_other_emissions_and_no_leakage():
    assert find_sheet("water-supply").base.results["leakage"].label == "Other emissions"


def sewerage(**changes):
    inputs = {"flow": 10e6, "bod": 200, "plant": "activated_sludge", "project_electricity": 3_000}
    inputs |= {"routes": [{"route": "septic", "share": 100}]}
    return run("sewerage", inputs | changes)


def test_treated_sewage_cannot_be_dirtier_than_raw():
    assert flagged(sewerage(effluent_bod=201).errors) == ["effluent_bod"]
    assert sewerage(effluent_bod=200).errors == []


def test_a_septic_tank_is_not_a_plant():
    assert flagged(sewerage(plant="septic").errors) == ["plant"]


def test_sewage_that_now_flows_away_emits_less_than_a_plant():
    """2,000 t BOD x 0.6 x 0.11 x 25, and 400 t N x 0.005 x 44/28 x 298."""
    result = sewerage(routes=[{"route": "untreated", "share": 100}]).result
    assert result.baseline == pytest.approx(3_300 + 936.5714286)
    assert result.reduction < 0


def test_an_aerated_plant_without_electricity_draws_a_note():
    assert flagged(sewerage(project_electricity=None).notes) == ["project_electricity"]


def landfill(site, years):
    inputs = {"waste": 100_000, "region": "eastern_africa", "climate": "tropical_wet", "site": site}
    return run("semi-aerobic-landfill", inputs, years=years)


def test_a_landfill_warns_of_a_period_under_ten_years():
    assert flagged(landfill("unmanaged_deep", 9).warnings) == ["waste"]
    assert landfill("unmanaged_deep", 10).warnings == []


def test_a_shallow_dump_emits_less_than_a_semi_aerobic_landfill():
    outcome = landfill("unmanaged_shallow", 10)
    assert outcome.result.baseline / outcome.result.project == pytest.approx(0.85 * 0.4 / 0.5)
    assert flagged(outcome.notes) == ["project_mcf"]


def test_rice_asks_for_the_kind_of_manure_only_with_an_amount():
    """100 ha x 113 days x 1.19 kg x (1 - 0.55) x 25."""
    field = {"area": 100, "baseline_water": "continuous", "project_water": "multiple_drainage"}
    plain = run("rice-water-management", {"fields": [field]})
    assert plain.result.reduction == pytest.approx(151.27875)
    manured = run("rice-water-management", {"fields": [field | {"amendment_rate": 3}]})
    assert flagged(manured.errors) == ["fields.0.amendment"]


def mangroves(years=20, **changes):
    inputs = {"climate": "tropical_dry", "area": 100, "survival": 50}
    return run("mangrove-restoration", inputs | changes, years=years)


def test_mangroves_show_the_total_area_beside_the_yearly_one():
    [note] = mangroves(planting_years=6).notes
    assert (note.input, "600 ha" in str(note.message)) == ("area", True)


def test_mangroves_warn_of_growth_never_observed_and_of_planting_after_the_period():
    assert flagged(mangroves(growth=8).warnings) == ["growth"]
    assert mangroves(growth=8, climate="tropical_wet").warnings == []
    assert flagged(mangroves(years=5, planting_years=6).warnings) == ["planting_years"]


def test_a_loan_with_solar_panels_and_electricity_warns_of_counting_twice():
    """2 loans x (100 kW x 1,500 h + 50 MWh) x 0.5, for a quarter of the lending."""
    inputs = {"solar_yield": 1_500, "grid_factor": 0.5, "sample_share": 25}
    loans = [{"count": 2, "solar": 100, "electricity": 50}]
    outcome = run("credit-line", inputs | {"subprojects": loans})
    assert outcome.result.reduction == pytest.approx(800)
    assert flagged(outcome.warnings) == ["subprojects.0.electricity"]


def test_the_general_sheet_needs_its_method_and_always_warns():
    items = [{"unit_name": "head of cattle", "amount": 1_000, "gas": "ch4", "factor": 0.05}]
    assert flagged(run("general", {"baseline_items": items}).errors) == ["method"]
    outcome = run("general", {"method": "IPCC 2006, vol. 4", "baseline_items": items})
    assert outcome.result.reduction == pytest.approx(1_250)
    assert flagged(outcome.warnings) == ["baseline_items"]
