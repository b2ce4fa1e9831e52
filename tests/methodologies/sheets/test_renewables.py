"""Branches and rules of subsectors 17 to 21 that the solved cases leave out, worked by hand."""

import pytest

from methodologies.calculation import calculate
from methodologies.engine.record import make_record
from methodologies.sheets import all_sheets
from tests.support.cases import document, flagged


def run(methodology, inputs, **heading):
    return calculate(document(methodology, inputs, country="IN", **heading))


def test_all_six_say_that_they_are_reconstructed():
    standings = [sheet.standing for sheet in all_sheets() if sheet.sector.key == "renewables"]
    assert standings == ["reconstructed"] * 6


DAM = {"generation": 400_000, "capacity": 100}


@pytest.mark.parametrize(("area", "project"), [(9.9, 0), (10, 36_000), (24.9, 36_000)])
def test_a_reservoirs_default_follows_its_power_density(area, project):
    outcome = run("hydropower", DAM | {"reservoir_area": area})
    assert outcome.result.project == pytest.approx(project)


@pytest.mark.parametrize(
    "changes", [{"reservoir_area": 25}, {"reservoir_area": 5, "added_capacity": 20}]
)
def test_at_four_watts_a_square_metre_a_site_figure_is_needed(changes):
    assert flagged(run("hydropower", DAM | changes).errors) == ["reservoir_factor"]


def test_a_run_of_river_plant_is_not_asked_about_a_reservoir():
    outcome = run("hydropower", {"generation": 400_000})
    asked = {path for path, entry in outcome.entries.items() if entry.use != "idle"}
    assert not asked & {"added_capacity", "reservoir_factor", "gross_generation"}
    assert outcome.entries["capacity"].use == "optional"


@pytest.mark.parametrize(
    ("slip", "path"),
    [
        ({"generation": 900_000}, "generation"),  # 100 MW give 876,000 MWh at most
        ({"gross_generation": 390_000}, "gross_generation"),
        ({"existing_generation": 410_000}, "existing_generation"),
    ],
)
def test_a_dams_figures_must_go_together(slip, path):
    assert path in flagged(run("hydropower", DAM | {"reservoir_area": 15} | slip).warnings)


def test_panels_age_from_their_second_year():
    inputs = {
        "generation_basis": "irradiation",
        "capacity": {"value": 500, "unit": "kW"},
        "irradiation": 2_000,
        "performance_ratio": 80,
        "degradation": 1,
        "grid_factor": 0.5,
    }
    by_year = run("solar-pv", inputs, years=3).result.by_year
    assert [year["reduction"] for year in by_year] == pytest.approx([400, 396, 392.04])


def test_only_panels_are_estimated_from_sunlight():
    outcome = run("wind", {"generation_basis": "irradiation"})
    assert flagged(outcome.errors) == ["generation_basis"]


HEATERS = {
    "system": "water_heater",
    "hot_water": 100,
    "temperature_rise": 36,
    "days": 200,
    "solar_share": 50,
    "replaces": "electricity",
}


def test_solar_heat_takes_the_countrys_factor_that_suits_its_use():
    # India: 0.822 for intermittent generation, 0.608 for consumption. The heaters save 418.6 MWh.
    assert run("solar-thermal", {"generation": 1_000}).result.baseline == pytest.approx(822)
    assert run("solar-thermal", HEATERS).result.baseline == pytest.approx(418.6 * 0.608)


def test_a_year_has_no_more_than_366_days():
    assert flagged(run("solar-thermal", HEATERS | {"days": 400}).errors) == ["days"]


BINARY = {
    "generation": 100_000,
    "gas_basis": "binary",
    "steam": 1_000_000,
    "steam_returned": 900_000,
    "co2_content": 1,
    "ch4_content": 0.01,
    "fluid_loss": 10,
    "fluid_gwp": 5,
}


def test_a_binary_plant_counts_the_steam_and_the_fluid_that_it_loses():
    # 100,000 t of steam hold 1,000 t of CO2 and 10 t of methane.
    assert run("geothermal", BINARY).result.project == pytest.approx(1_000 + 250 + 50)


def test_more_steam_returned_than_produced_is_refused():
    outcome = run("geothermal", BINARY | {"steam_returned": 1_100_000})
    assert flagged(outcome.errors) == ["steam_returned"]


def test_steam_a_hundred_times_too_little_is_caught():
    inputs = {"generation": 820_000, "steam": 61_000, "co2_content": 1}
    assert flagged(run("geothermal", inputs).warnings) == ["steam"]


def test_the_world_mean_of_geothermal_gas_is_cited_and_draws_a_warning():
    inputs = {"generation": 100_000, "existing_generation": 40_000, "gas_basis": "generation"}
    outcome = run("geothermal", inputs)
    assert outcome.result.project == pytest.approx(7_260)
    assert flagged(outcome.warnings) == ["gas_factor"]
    factor = next(i for i in make_record(outcome)["inputs"] if i["path"] == "gas_factor")
    assert "10986/36083" in factor["citations"][0]["text"]["en"]
    assert run("geothermal", inputs | {"gas_factor": 0.05}).warnings == []


CO_FIRING = {"generation": 100_000, "biomass_share": 10, "biomass": 10_000, "biomass_ncv": 10}


def test_co_firing_claims_only_the_biomass_share():
    inputs = {"grid_factor": 1, "haul_distance": 100, "diverted_biomass": 1_000}
    outcome = run("biomass", CO_FIRING | inputs | {"replacement_co2_factor": 96})
    result = outcome.result
    # 100 TJ give 3 t of methane and 0.4 t of nitrous oxide; a million t km give 129 t.
    assert (result.baseline, result.project, result.leakage) == pytest.approx(
        (10_000, 75 + 119.2 + 129, 960)
    )
    assert outcome.warnings + outcome.notes == []


def test_co_firing_at_the_countrys_factor_is_pointed_out():
    assert flagged(run("biomass", CO_FIRING).notes) == ["grid_factor"]


@pytest.mark.parametrize(
    ("slip", "path"),
    [
        ({"biomass": 100}, "biomass"),
        ({"biomass": 1_000_000}, "biomass"),
        ({"diverted_biomass": 20_000, "replacement_co2_factor": 96}, "diverted_biomass"),
    ],
)
def test_the_biomass_must_go_with_the_other_figures(slip, path):
    assert path in flagged(run("biomass", CO_FIRING | slip).warnings)


def test_a_fossil_fuel_is_no_biomass():
    outcome = run("biomass", {"generation": 1e4, "biomass": 1e4, "biomass_fuel": "lignite"})
    assert flagged(outcome.errors) == ["biomass_fuel"]


def test_a_battery_loses_a_share_of_what_it_stores():
    inputs = {"generation": 100_000, "grid_factor": 1, "storage": 40, "round_trip": 80}
    assert run("wind", inputs).result.baseline == pytest.approx(100_000 - 40 * 365 * 0.25)
    assert flagged(run("wind", inputs | {"storage": 1_100}).errors) == ["storage"]


@pytest.mark.parametrize(
    ("key", "inputs", "blamed"),
    [
        ("solar-pv", {"generation_basis": "capacity", "capacity_factor": 32}, ["capacity_factor"]),
        ("solar-pv", {"generation_basis": "capacity", "capacity_factor": 28}, []),
        ("solar-pv", {"generation": 1_750_000}, ["generation"]),
        ("solar-pv", {"generation": 175_000}, []),
        (
            "solar-pv",
            {"generation_basis": "irradiation", "irradiation": 900, "performance_ratio": 80},
            ["irradiation"],
        ),
        ("wind", {"generation": 130_000}, ["generation"]),
        ("wind", {"generation": 130_000, "capacity": 0}, []),
        (
            "hydropower",
            {"generation_basis": "capacity", "capacity_factor": 85},
            ["capacity_factor"],
        ),
        (
            "geothermal",
            {"generation": 400_000, "gas_basis": "generation", "gas_factor": 0.1},
            ["generation"],
        ),
    ],
)
def test_a_capacity_factor_outside_the_world_s_range_draws_a_warning(key, inputs, blamed):
    assert flagged(run(key, {"capacity": 100, **inputs}).warnings) == blamed
