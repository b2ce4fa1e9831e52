"""Drivers, switching values, doubts and the breakdown. Expected figures are worked by hand."""

import numpy as np
import pytest

from methodologies.calculation import calculate
from methodologies.calculation_file import answer
from methodologies.engine.record import make_record
from methodologies.engine.summary.drivers import drivers_without_range
from methodologies.engine.uncertainty.whatif import WhatIf
from methodologies.examples import example_document
from methodologies.sheets import find_sheet
from tests.support.cases import document, every_sheet


def record_of(methodology, inputs, **header):
    return make_record(calculate(document(methodology, inputs, **header)), uncertainty=False)


def drivers(methodology, inputs, **header):
    return {each["paths"][0]: each for each in record_of(methodology, inputs, **header)["drivers"]}


def switching(found):
    return {path: each["switching"] and each["switching"]["change"] for path, each in found.items()}


PLANT = {"generation": 1e6, "co2_factor": 56.1, "baseline_efficiency": 36, "project_efficiency": 60}
LOSSES = {"baseline_loss": 200_000, "project_loss": 120_000}


def metro(**bus):
    modes = [
        {"name": "Bus", "passengers": 8e7, "distance": 10, "occupancy": 40, "diesel_vehicles": 1}
        | {"diesel_economy": 2.5, **bus},
        {"name": "Car", "passengers": 2e7, "distance": 10, "occupancy": 2, "gasoline_vehicles": 1}
        | {"gasoline_economy": 10},
    ]
    factors = {"diesel_factor": 2_500, "gasoline_factor": 2_400, "grid_factor": 0.5}
    return {"modes": modes, "project_distance": 3e6, "electricity_rate": 20, **factors}


def test_a_switching_value_is_solved_on_the_model_and_not_from_the_slope():
    found = drivers("power-efficiency", PLANT)
    # The reduction goes with 1/36 - 1/60. From the slopes these would be +40% and -67%.
    assert switching(found) == pytest.approx(
        {
            "baseline_efficiency": 60 / 36 - 1,
            "project_efficiency": 36 / 60 - 1,
            "generation": -1,
            "co2_factor": -1,
        }
    )
    assert found["baseline_efficiency"]["switching"]["value"] == pytest.approx(60)
    assert found["baseline_efficiency"]["change"] == pytest.approx(-5610, rel=1e-4)


def test_a_switching_value_is_in_the_unit_typed():
    daily = {"value": 500, "unit": "MWh/day", "days": 300}
    found = drivers("transmission-efficiency", {**LOSSES, "baseline_loss": daily, "grid_factor": 1})
    assert found["baseline_loss"]["switching"] == pytest.approx(
        {"change": -0.2, "value": 400, "unit": "MWh/day"}
    )


def test_a_figure_by_year_switches_by_one_proportion():
    inputs = {"baseline_loss": [300_000, 100_000], "project_loss": 50_000, "grid_factor": [1, 0.5]}
    found = drivers("transmission-efficiency", inputs, years=2)["baseline_loss"]["switching"]
    assert (found["change"], found["value"]) == (pytest.approx(75_000 / 350_000 - 1), None)


def test_there_is_none_where_no_possible_value_reaches_0():
    # 20,000 t from buses and 24,000 t from cars, against 6,000 t from the trains.
    found = drivers("mrt", metro() | {"electricity_rate": 4})
    assert found["modes.0.passengers"]["switching"] is None
    assert found["modes.1.passengers"]["switching"] is None
    # Against 30,000 t, car riders must fall until they make 10,000 t.
    found = drivers("mrt", metro())
    assert switching(found)["modes.1.passengers"] == pytest.approx(10 / 24 - 1)


def test_a_share_cannot_switch_above_100_percent():
    heat = example_document(find_sheet("solar-thermal"))
    found = {each["paths"][0]: each for each in make_record(calculate(heat))["drivers"]}
    assert found["boiler_efficiency"]["switching"] is None


def test_one_published_figure_in_baseline_and_project_is_one_driver():
    fuels = {
        "baseline_fuels": [{"fuel": "gas_diesel_oil", "amount": 1000}],
        "project_fuels": [{"fuel": "gas_diesel_oil", "amount": 100}],
    }
    record = record_of("industrial-efficiency", fuels | {"baseline_output": 1, "project_output": 1})
    shared = next(each for each in record["drivers"] if len(each["paths"]) > 1)
    assert shared["change"] == pytest.approx(900 * 43 * 74.1 / 1000 / 100, rel=1e-4)


@pytest.mark.parametrize(
    ("economy", "country", "expected"),
    [
        ({"row": "vehicles_us/diesel_bus"}, "BD", ["foreign"]),
        ({"row": "vehicles_us/diesel_bus"}, "US", None),
        ({"value": 2.5, "source": "assumed"}, "BD", ["assumed"]),
        ({"value": 2.5, "source": "project"}, "BD", None),
    ],
)
def test_a_doubtful_figure_is_a_driver_ahead_of_its_equals(economy, country, expected):
    found = drivers("mrt", metro(diesel_economy=economy), country=country)
    assert found.get("modes.0.diesel_economy", {}).get("doubts") == expected


@pytest.mark.parametrize(
    ("factor", "expected"),
    [
        (None, ["last_resort"]),
        ({"value": 0.7, "source": "international"}, ["last_resort"]),
        ({"value": 0.7, "source": "other"}, ["last_resort"]),
        ({"value": 0.7, "source": "national"}, []),
    ],
)
def test_the_last_resort_is_marked_whether_typed_or_left_as_the_default(factor, expected):
    found = drivers("transmission-efficiency", {**LOSSES, "grid_factor": factor}, country="IN")
    assert found["grid_factor"]["doubts"] == expected


LANDFILL = {
    "waste": 100_000,
    "climate": "tropical_wet",
    "site": "managed_anaerobic",
    "composition": [{"type": "food", "share": 60}],
}
CONSTANTS = {"oxidation", "methane_share", "decomposing_share", "composition.0.decay_rate"}


def test_an_untouched_constant_is_no_driver_and_no_last_resort_and_needs_no_range():
    outcome = calculate(document("waste-treatment", LANDFILL))
    record = make_record(outcome)
    constants = [each for each in record["inputs"] if each.get("method_constant")]
    paths = {each["path"] for each in constants}
    assert paths > CONSTANTS
    assert not any("last_resort" in each.get("doubts", ()) for each in constants)
    assert {each["paths"][0] for each in record["drivers"]} == {
        "waste",
        "composition.0.share",
        "mcf",
    }
    assert paths.isdisjoint(each.path for each in drivers_without_range(outcome))


def test_a_constant_typed_over_is_a_driver_only_if_that_moves_the_result():
    assert "methane_share" not in drivers("waste-treatment", LANDFILL | {"methane_share": 50})
    result = record_of("waste-treatment", LANDFILL)["result"]["reduction"]
    for typed in ({"methane_share": 60}, {"oxidation": 0}):
        path, first = next(iter(drivers("waste-treatment", LANDFILL | typed).items()))
        assert (path in typed, first["with_default"]) == (True, pytest.approx(result))


def test_defaults_typed_over_lead_in_the_order_of_the_tonnes_that_they_move():
    fuels = [
        {"fuel": "gas_diesel_oil", "amount": 1000, "ncv": 43.1, "co2_factor": 80},
        {"fuel": "gas_diesel_oil", "amount": 500, "co2_factor": 100},
    ]
    found = drivers("project-emissions", {"project_fuels": fuels})
    assert list(found)[:2] == ["project_fuels.1.co2_factor", "project_fuels.0.co2_factor"]
    assert found["project_fuels.1.co2_factor"]["with_default"] == pytest.approx(
        43.1 * 80 + 21.5 * 74.1
    )


def test_a_single_figure_can_be_tried_at_a_value_for_each_year():
    what_if = WhatIf(
        calculate(document("transmission-efficiency", LOSSES | {"grid_factor": 1}, years=2))
    )
    [factor] = [each for each in what_if.slopes if each.entry.path == "grid_factor"]
    trials = [{factor: factor.value * np.array([1, 0.5])}, {factor: factor.value * 2}]
    assert what_if.each_alone(trials) == pytest.approx([60_000, 160_000])


def test_the_form_is_told_which_drivers_lack_a_range():
    ranged = {"baseline_loss": {"value": 200_000, "uncertainty": 10}, "grid_factor": 0.8}
    outcome = calculate(document("transmission-efficiency", LOSSES | ranged))
    assert [each.path for each in drivers_without_range(outcome)] == ["project_loss", "grid_factor"]
    assert drivers_without_range(calculate(document("transmission-efficiency", {}))) == []


def test_the_baseline_is_split_by_mode():
    parts = [
        (p["of"], p["label"]["en"], p["value"]) for p in record_of("mrt", metro())["breakdown"]
    ]
    assert parts == [
        ("baseline", "Car", pytest.approx(24_000)),
        ("baseline", "Bus", pytest.approx(20_000)),
    ]


def test_the_json_answer_has_the_summary_in_one_language():
    answered = answer(calculate(document("mrt", metro())), uncertainty=True)
    assert answered["breakdown"][0]["label"] == "Car"
    assert all(isinstance(each["label"], str) for each in answered["drivers"])
    assert answered["uncertainty"]["coverage"] == 0


@every_sheet
def test_every_example_has_drivers_and_parts_that_add_up(sheet):
    record = make_record(calculate(example_document(sheet)), uncertainty=False)
    assert 2 <= len(record["drivers"]) <= 5
    is_open = sheet.claims_no_reduction or sheet.key == "general"
    assert is_open or record["sheet"]["baseline_scenario"]
    paths = {each["path"] for each in record["inputs"]}
    assert all(paths.issuperset(driver["paths"]) for driver in record["drivers"])
    for result in {part["of"] for part in record["breakdown"]}:
        parts = [part["value"] for part in record["breakdown"] if part["of"] == result]
        assert sum(parts) == pytest.approx(record["result"][result])
