"""Branches and rules of subsectors 3 to 6 that the solved cases leave out, worked by hand."""

import pytest

from methodologies.calculation import calculate
from tests.support.cases import document, flagged

# 232 g for each kilometre, and so 1,160 g for each passenger.
CARS = {
    "passengers": 20_000_000,
    "distance": 10,
    "occupancy": 2,
    "gasoline_vehicles": 1,
    "gasoline_economy": 10,
}
TRAINS = {"project_distance": 1_000_000, "electricity_rate": 10, "grid_factor": 0.5}


def run(methodology, inputs):
    return calculate(document(methodology, inputs, country="IN"))


def metro(row=(), **changes):
    return run("mrt", {"modes": [CARS | dict(row)], **TRAINS, **changes})


def test_a_days_run_and_a_mean_trip_give_the_same_baseline():
    for outcome in (metro(), metro({"distance": 50, "occupancy": 10})):
        assert outcome.result.baseline == pytest.approx(23_200)
        assert outcome.warnings == []


def test_a_days_run_with_the_number_on_board_is_caught():
    assert flagged(metro({"distance": 200}).warnings) == ["modes.0.distance"]


def test_a_days_passengers_against_a_years_running_is_caught():
    assert "modes" in flagged(metro({"passengers": 55_000}).warnings)


@pytest.mark.parametrize("fleet", [(3_000, 1_000), (75, 25), (0.75, 0.25), ("75%", "25%")])
def test_counts_and_shares_of_vehicles_give_the_same_baseline(fleet):
    gasoline, other = fleet
    outcome = metro({"gasoline_vehicles": gasoline, "other_vehicles": other, "other_factor": 104})
    assert outcome.result.baseline == pytest.approx(20_000)  # 174 + 26 g for each kilometre
    assert outcome.warnings == []


def test_a_share_beside_a_percentage_is_caught():
    outcome = metro({"gasoline_vehicles": 75, "other_vehicles": 0.25, "other_factor": 104})
    assert flagged(outcome.warnings) == ["modes.0.other_vehicles"]


def test_a_row_without_vehicles_is_refused():
    assert flagged(metro({"gasoline_vehicles": 0}).errors) == ["modes.0.gasoline_vehicles"]


def test_only_the_fuels_that_the_vehicles_use_are_asked_about():
    assert metro().entries["diesel_factor"].use == "idle"
    assert flagged(metro({"diesel_vehicles": 1}).errors) == ["modes.0.diesel_economy"]


def test_an_economy_is_picked_only_from_vehicles_of_its_fuel():
    picked = metro({"gasoline_economy": {"row": "vehicles_us/small_gas_auto_city"}})
    assert picked.result.baseline == pytest.approx(20_880)  # 9 million litres
    wrong = metro({"gasoline_economy": {"row": "vehicles_us/diesel_bus"}})
    assert flagged(wrong.errors) == ["modes.0.gasoline_economy"]


def test_regeneration_saves_only_what_other_trains_use():
    assert metro(regeneration=40, regeneration_use=50).result.project == pytest.approx(4_000)
    unused = metro(regeneration=40)
    assert unused.result.project == pytest.approx(5_000)
    assert flagged(unused.notes) == ["regeneration_use"]


ELECTRIFICATION = {"baseline": "diesel_rail", "baseline_economy": 0.25, **TRAINS}


@pytest.mark.parametrize("methodology", ["rail-passenger", "rail-freight"])
def test_an_electrification_needs_no_road_traffic(methodology):
    outcome = run(methodology, ELECTRIFICATION)
    assert outcome.result.reduction == pytest.approx(10_320 - 5_000)  # 4 million litres
    assert outcome.warnings == []


def test_diesel_trains_on_both_sides_are_no_electrification():
    outcome = run("rail-freight", ELECTRIFICATION | {"traction": "diesel", "project_economy": 0.4})
    assert outcome.result.project == pytest.approx(6_450)
    assert flagged(outcome.warnings) == ["traction"]


@pytest.mark.parametrize(("other", "warned"), [(0.25, False), (0.0025, True), (0.5, True)])
def test_shares_of_vehicles_must_add_up(other, warned):
    outcome = metro({"gasoline_vehicles": 0.75, "other_vehicles": other, "other_factor": 104})
    assert ("modes.0.other_vehicles" in flagged(outcome.warnings)) == warned


@pytest.mark.parametrize(("passengers", "warned"), [(500_000, True), (700_000, False)])
def test_a_row_under_a_hundredth_of_the_traffic_is_caught(passengers, warned):
    rows = [CARS | {"passengers": 60_000_000}, CARS | {"passengers": passengers}]
    outcome = run("mrt", {"modes": rows, **TRAINS})
    assert flagged(outcome.warnings) == (["modes.1.passengers"] if warned else [])


def test_vehicles_of_one_fuel_need_no_count():
    row = {"passengers": 1e7, "distance": 10, "occupancy": 2, "gasoline_economy": 10}
    inputs = {"project_distance": 1e6, "electricity_rate": 10, "gasoline_factor": 2_000}

    def metro(row):
        return calculate(document("mrt", {**inputs, "modes": [row]}, country="BD"))

    assert metro(row).result.baseline == pytest.approx(1e7 * 10 / 2 / 10 * 2_000 / 1e6)
    assert flagged(metro(row | {"diesel_economy": 12}).errors) == ["modes.0.gasoline_vehicles"]
