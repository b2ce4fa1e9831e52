"""Rules of the transport sheets of versions 3.0 and 4.0 that the solved cases leave out."""

import pytest

from methodologies.calculation import calculate
from methodologies.engine.calculating.options import offered_options
from methodologies.sheets import all_sheets
from tests.support.cases import document, flagged

BUS = {"mode": "other", "name": "Bus", "share": 100, "factor": 40}
DIESEL = [{"fuel": "gas_diesel_oil", "amount": 1_000}]  # 43 TJ x 74.1 = 3,186.3 t


def metro(country="BD", **changes):
    """1,000 million passenger-km at 40 g is 40,000 t; 30 GWh at 0.5 is 15,000 t."""
    inputs = {"passengers": 100e6, "trip_length": 10, "modes": [BUS]}
    inputs |= {"project_electricity": 30_000, "grid_factor": 0.5}
    return calculate(document("passenger-modal-shift", inputs | changes, country=country))


def test_a_line_needs_electricity_or_fuel():
    assert flagged(metro(project_electricity=None).errors) == ["project_electricity"]
    busway = metro(project_electricity=None, project_fuels=DIESEL)
    assert (busway.result.project, busway.warnings) == (pytest.approx(3_186.3), [])


def test_a_typed_zero_warns_unless_there_is_fuel():
    assert flagged(metro(project_electricity=0).warnings) == ["project_electricity"]
    assert metro(project_electricity=0, project_fuels=DIESEL).warnings == []


def test_an_inefficient_line_warns():
    assert metro(project_electricity=100_000, grid_factor=0.1).warnings == []
    [warning] = metro(project_electricity=101_000, grid_factor=0.1).warnings
    assert "0.101 kWh/passenger km" in str(warning.message)
    thirsty = [{"fuel": "gas_diesel_oil", "amount": 16_000}]  # 51 g a passenger-km
    assert "project_fuels" in flagged(metro(project_fuels=thirsty).warnings)


def test_ten_times_the_passengers_warns():
    assert flagged(metro(passengers=1e9).warnings) == ["project_electricity"]


@pytest.mark.parametrize(
    ("passengers", "electricity", "noted"),
    [(4, 0, ["project_electricity"]), (4, 2, []), (0, 0, []), (-4, 0, [])],
)
def test_growing_traffic_on_level_electricity_is_pointed_out(passengers, electricity, noted):
    inputs = {
        "passengers": {"value": 100e6, "growth": passengers},
        "project_electricity": {"value": 30_000, "growth": electricity},
        "trip_length": 10,
        "modes": [BUS],
    }
    outcome = calculate(document("passenger-modal-shift", inputs, country="BD", years=5))
    assert outcome.result
    assert flagged(outcome.notes) == noted


def test_shares_are_used_as_typed():
    short = metro(modes=[BUS | {"share": 90}])
    assert (short.result.baseline, flagged(short.warnings)) == (pytest.approx(36_000), ["modes"])
    whole = metro(modes=[BUS | {"share": 90}, {"mode": "none", "share": 10}])
    assert (whole.result.baseline, whole.warnings) == (pytest.approx(36_000), [])
    assert flagged(metro(modes=[BUS, BUS | {"share": 2}]).errors) == ["modes"]


def test_a_mode_without_a_figure_per_vehicle_asks_for_one():
    outcome = metro(modes=[{"mode": "asia_bus", "share": 100, "factor_basis": "vehicle"}])
    assert flagged(outcome.errors) == ["modes.0.vehicle_factor", "modes.0.occupancy"]


@pytest.mark.parametrize(
    ("country", "first"),
    [("BD", "asia_bus"), ("VN", "china_bus"), ("UG", "africa_car"), ("PE", "latin_america_bus")],
)
def test_the_modes_of_the_project_s_region_come_first(country, first):
    outcome = metro(country)
    groups = offered_options(outcome, outcome.entries["modes.0.mode"])
    assert next(iter(groups[0].options)) == first


def test_a_mode_s_factor_cites_its_own_publication():
    outcome = metro(modes=[{"mode": "asia_bus", "share": 100}])
    figure = outcome.entries["modes.0.factor"].default.figure
    assert str(figure.citation).startswith("India GHG Program")
    assert figure.second_hand


def test_electrification_asks_for_modes_only_with_added_traffic():
    inputs = {"baseline_fuels": DIESEL, "project_electricity": 4_000, "grid_factor": 0.5}
    plain = calculate(document("railway-electrification", inputs))
    assert plain.result.reduction == pytest.approx(1_186.3)
    added = calculate(document("railway-electrification", inputs | {"added_tonne_km": 5e7}))
    assert flagged(added.errors) == ["freight_modes"]


def test_the_later_editions_lead_their_sector_and_supplementary_sheets_close_it():
    keys = [sheet.key for sheet in all_sheets() if sheet.sector.key == "transport"]
    assert keys[:3] == ["passenger-modal-shift", "freight-modal-shift", "railway-electrification"]
    assert keys[-2:] == ["road-congestion", "vehicle-fleet"]
