"""Branches and rules of subsectors 7 to 16 that the solved cases leave out, worked by hand."""

import pytest

from methodologies.calculation import calculate
from tests.support.cases import document, flagged


def run(methodology, inputs, **heading):
    return calculate(document(methodology, inputs, **{"country": "IN", **heading}))


def tj(fuel, amount, **more):
    return {"fuel": fuel, "amount": {"value": amount, "unit": "TJ/yr"}, **more}


def best_source(outcome, path):
    return str(outcome.ranked_sources(outcome.entries[path].number)[0].label)


FACTORY = {
    "baseline_output": 100,
    "project_output": 120,
    "baseline_electricity": 10_000,
    "project_electricity": 9_000,
}


@pytest.mark.parametrize(
    ("factor", "warned"), [(0.42, True), (0.43, False), (0.79, False), (0.80, True)]
)
@pytest.mark.parametrize(
    ("methodology", "inputs"),
    [("industrial-efficiency", FACTORY), ("industrial-waste-energy", {"generation": 9_000})],
)
def test_warns_of_a_factor_30_percent_off_the_countrys(methodology, inputs, factor, warned):
    # India's is 0.608, which gives limits of 0.4256 and 0.7904.
    outcome = run(methodology, inputs | {"grid_factor": factor})
    assert flagged(outcome.warnings) == (["grid_factor"] if warned else [])


def test_a_factory_without_electricity_needs_no_country():
    fuels = {"baseline_fuels": [tj("lignite", 100)], "project_fuels": [tj("lignite", 90)]}
    inputs = {"baseline_output": 100, "project_output": 120, **fuels}
    outcome = calculate(document("industrial-efficiency", inputs))
    assert outcome.result.reduction == pytest.approx(3_030)  # (120 - 90) x 101


@pytest.mark.parametrize(
    ("slip", "path"),
    [
        ({"project_output": 12_000}, "project_output"),
        ({"project_electricity": 90}, "project_electricity"),
        ({"baseline_electricity": 0, "project_electricity": 0}, "baseline_electricity"),
    ],
)
def test_a_factorys_figures_must_go_together(slip, path):
    assert run("industrial-efficiency", FACTORY).warnings == []
    assert path in flagged(run("industrial-efficiency", FACTORY | slip).warnings)


def test_no_production_without_the_project_is_refused():
    outcome = run("industrial-efficiency", FACTORY | {"baseline_output": 0})
    assert flagged(outcome.errors) == ["baseline_output"]


@pytest.mark.parametrize(("captive", "reduction"), [(0.9, 8_100), (0.5, 5_472), (None, 5_472)])
def test_the_higher_of_grid_and_captive_factor_counts_on_both_sides(captive, reduction):
    inputs = {"generation": 10_000, "project_electricity": 1_000, "captive_factor": captive}
    assert run("industrial-waste-energy", inputs).result.reduction == pytest.approx(reduction)


def test_a_power_plants_own_factor_has_no_default():
    assert flagged(run("power-waste-energy", {"generation": 50_000}).errors) == ["grid_factor"]


@pytest.mark.parametrize(("fuel", "warned"), [(90, True), (9_000, False), (90_000, True)])
def test_a_plants_records_must_give_a_believable_factor(fuel, warned):
    # 9,000 TJ of gas for a million MWh is 0.5049 t CO2/MWh.
    plant = {"plant_fuels": [tj("natural_gas", fuel)], "plant_generation": 1_000_000}
    inputs = {"generation": 50_000, "grid_factor_basis": "plant", **plant}
    outcome = run("power-waste-energy", inputs)
    assert flagged(outcome.warnings) == (["plant_generation"] if warned else [])


def test_heat_alone_needs_no_factor_of_electricity():
    inputs = {"heat": 100, "boiler_fuel": "natural_gas", "boiler_efficiency": 85}
    assert run("power-waste-energy", inputs).result.reduction == pytest.approx(6_600)


@pytest.mark.parametrize(
    ("methodology", "path"),
    [
        ("industrial-waste-energy", "generation"),
        ("power-waste-energy", "generation"),
        ("rural-electrification", "diesel"),
    ],
)
def test_an_empty_baseline_does_not_pass_in_silence(methodology, path):
    assert flagged(run(methodology, {}).warnings) == [path]


def heating(*project_fuels, **changes):
    return {
        "baseline_fuels": [tj("lignite", 1_000)],
        "baseline_output": 800,
        "project_fuels": list(project_fuels),
        "project_output": 800,
        **changes,
    }


@pytest.mark.parametrize(("methane", "leakage"), [(200, 5_000), (199, 0)])
def test_upstream_methane_is_deducted_from_a_tenth_of_project_emissions(methane, leakage):
    # 1 PJ at 50 t CO2/TJ emits 50,000 t, and 200 t of methane at 25 are a tenth of that.
    gas = tj("natural_gas", 1_000, co2_factor=50, upstream_methane=methane)
    outcome = run("heat-supply-fuel-switch", heating(gas))
    assert outcome.result.leakage == pytest.approx(leakage)
    assert flagged(outcome.notes) == ([] if leakage else ["project_fuels"])


def test_the_threshold_of_leakage_applies_year_by_year():
    # Year 2: 740 t upstream against 5,610 + 56,790 t of project emissions.
    fuels = tj("natural_gas", [1_000, 100]), tj("liquefied_petroleum_gases", [0, 900])
    result = run("heat-supply-fuel-switch", heating(*fuels), years=2).result
    assert [year["leakage"] for year in result.by_year] == pytest.approx([7_400, 0])


@pytest.mark.parametrize(
    ("losses", "met"), [([60, 70, 80], True), ([60, 70, 120], False), ([120, 70, 80], False)]
)
def test_a_checked_condition_must_hold_in_every_year(losses, met):
    inputs = {"baseline_loss": 100, "project_loss": losses, "grid_factor": 0.5}
    outcome = calculate(document("distribution-efficiency", inputs, years=3))
    assert outcome.result.reduction > 0
    assert [each.met for each in outcome.conditions if each.condition.key == "lower_loss"] == [met]
    assert any(warning.code == "condition" for warning in outcome.warnings) is not met


def test_a_switch_to_more_carbon_fails_the_condition():
    outcome = run("heat-supply-fuel-switch", heating(tj("peat", 900)))
    assert [each.met for each in outcome.conditions] == [False]
    assert flagged(outcome.warnings) == ["project_fuels"]


@pytest.mark.parametrize("path", ["baseline_output", "project_output"])
def test_more_heat_than_the_fuel_holds_is_caught(path):
    outcome = run("heat-supply-fuel-switch", heating(tj("natural_gas", 900), **{path: 80_000}))
    assert path in flagged(outcome.warnings)


def test_a_factorys_new_fuel_a_hundred_times_too_small_is_caught():
    outcome = run("industrial-fuel-switch", heating(tj("natural_gas", 9)), version="1.0")
    assert flagged(outcome.warnings) == ["project_fuels"]


BOILERS = {
    "baseline_fuel": "lignite",
    "baseline_efficiency": 75,
    "project_fuels": [tj("natural_gas", 100)],
    "project_efficiency": 90,
    "output_increases": True,
    "baseline_heat": 60,
    "project_heat": 90,
}


@pytest.mark.parametrize(
    ("changes", "baseline", "warned"),
    [
        # The same heat takes 120 TJ of lignite: 12,120 t, a third of it for the added output.
        ({"country_efficiency": 80}, 8_080 + 4_040 * 75 / 80, []),
        ({}, 8_080, ["country_efficiency"]),
        ({"baseline_heat": 90}, 12_120, []),
        ({"output_increases": False}, 12_120, []),
    ],
)
def test_the_baseline_of_added_boiler_output(changes, baseline, warned):
    outcome = run("industrial-fuel-switch", BOILERS | changes)
    assert (outcome.sheet.version, flagged(outcome.warnings)) == ("6.0", warned)
    assert outcome.result.baseline == pytest.approx(baseline)


@pytest.mark.parametrize("path", ["baseline_heat", "project_heat"])
def test_a_boiler_output_a_hundred_times_too_large_is_caught(path):
    outcome = run("industrial-fuel-switch", BOILERS | {path: BOILERS[path] * 100})
    assert path in flagged(outcome.warnings)


@pytest.mark.parametrize(
    ("inputs", "path"),
    [
        ({"baseline_loss": 900, "project_loss": 900}, "project_loss"),
        ({"baseline_loss": 90_000, "project_loss": 600}, "project_loss"),
        (
            {
                "loss_basis": "rate",
                "energy_sent": 1e6,
                "baseline_loss_rate": 6,
                "project_loss_rate": 6,
            },
            "project_loss_rate",
        ),
    ],
)
def test_losses_must_fall_but_not_vanish(inputs, path):
    assert flagged(run("distribution-efficiency", inputs).warnings) == [path]


@pytest.mark.parametrize(
    ("facility", "stage", "before", "after"),
    [
        ("existing", "appraisal", "Measured", "simulation"),
        ("new", "appraisal", "simulation", "simulation"),
        ("new", "completion", "simulation", "Measured"),
    ],
)
def test_the_sources_of_losses_follow_the_original(facility, stage, before, after):
    outcome = run("transmission-efficiency", {"facility": facility}, stage=stage)
    assert before in best_source(outcome, "baseline_loss")
    assert after in best_source(outcome, "project_loss")


def test_a_village_without_generators_is_not_asked_about_diesel():
    outcome = run("rural-electrification", {"kerosene": 100})
    assert outcome.result.reduction == pytest.approx(251.9376)  # 80 t x 43.8 GJ/t x 71.9 t/TJ
    assert outcome.entries["diesel_ncv"].use == "idle"


def test_only_the_fuel_switch_estimates_a_new_factorys_earlier_production():
    new = {"facility": "new"}
    efficiency = run("industrial-efficiency", FACTORY | new)
    assert best_source(efficiency, "baseline_output") == "Measured value"
    switch = run("industrial-fuel-switch", heating(tj("natural_gas", 900), **new), version="1.0")
    assert "similar facilities" in best_source(switch, "baseline_output")


@pytest.mark.parametrize(("after", "warned"), [(0.9, ["project_fuels"]), (90, [])])
def test_a_slip_in_a_factorys_fuel_is_not_hidden_by_its_electricity(after, warned):
    fuels = {"baseline_fuels": [tj("lignite", 100)], "project_fuels": [tj("lignite", after)]}
    assert flagged(run("industrial-efficiency", FACTORY | fuels).warnings) == warned


@pytest.mark.parametrize(
    ("slip", "warned"),
    [
        ({}, []),
        ({"generation": 0}, []),
        ({"heat": 0, "project_electricity": 0}, []),
        ({"heat": 3}, ["heat"]),  # 100,000 MWh are 360 TJ
        ({"generation": 1_000}, ["project_electricity"]),
        ({"project_electricity": 80}, ["project_electricity"]),
    ],
)
def test_recovered_power_heat_and_own_use_must_go_together(slip, warned):
    boiler = {"heat": 300, "boiler_fuel": "lignite", "boiler_efficiency": 80}
    inputs = {"generation": 100_000, "project_electricity": 8_000, **boiler}
    assert flagged(run("industrial-waste-energy", inputs | slip).warnings) == warned


@pytest.mark.parametrize(("diesel", "warned"), [(0, []), (5, ["kerosene"]), (500, [])])
def test_a_villages_diesel_and_kerosene_must_go_together(diesel, warned):
    outcome = run("rural-electrification", {"diesel": diesel, "kerosene": 300})
    assert flagged(outcome.warnings) == warned
