"""What the solved cases leave out. Figures are worked by hand, with methane at 25."""

import math

import pytest

from methodologies.calculation import calculate
from methodologies.engine.record import make_record
from methodologies.factors.shipped import shipped_editions
from tests.support.cases import document, flagged

# Half decays each year. 30,000 t make 30,000 × 0.15 × 0.5 × 0.5 × 16/12 × 0.75 = 1,125 t CH4.
HALVING = [{"type": "food", "share": 100, "decay_rate": math.log(2)}]
SITE = {"climate": "tropical_wet", "site": "managed_anaerobic"}
LANDFILL = {"past_waste": [30_000], "composition": HALVING, **SITE}
SEWAGE = {"flow": 1e6, "inflow": 500, "project_outflow": 100, "project_system": "aerobic_well"}


def run(key, inputs, years=1):
    return calculate(document(key, inputs, country="IN", years=years))


def yearly(outcome, name):
    return pytest.approx([year[name] for year in outcome.result.by_year])


def test_past_waste_has_already_decayed_for_a_year():
    # 281.25 t CH4, then half of it; 50% is captured, and 10% would have been oxidised.
    outcome = run("landfill-gas", LANDFILL, years=2)
    assert yearly(outcome, "baseline") == [3164.0625, 1582.03125]
    assert yearly(outcome, "project") == [351.5625, 175.78125]


def test_years_since_closing_age_the_waste():
    outcome = run("landfill-gas", LANDFILL | {"past_waste": [30_000, 0, 0]})
    assert (outcome.result.baseline, outcome.warnings) == (pytest.approx(3164.0625 / 4), [])


def test_a_landfill_with_no_waste_draws_a_warning():
    assert flagged(run("landfill-gas", {"composition": HALVING, **SITE}).warnings) == ["waste"]


@pytest.mark.parametrize(
    ("inert", "errors", "warnings"),
    [(38.9, [], ["composition"]), (39, [], []), (41, [], []), (41.1, ["composition"], [])],
)
def test_the_shares_must_add_up_to_about_100(inert, errors, warnings):
    rows = [{"type": "food", "share": 60}, {"type": "other", "share": inert}]
    outcome = run("landfill-gas", LANDFILL | {"composition": rows})
    assert (flagged(outcome.errors), flagged(outcome.warnings)) == (errors, warnings)


@pytest.mark.parametrize("region", shipped_editions()["waste_composition"].by_key)
def test_every_region_passes_the_checks_and_has_all_its_defaults(region):
    inputs = {"process": "incineration", "waste": 100_000, "region": region, **SITE}
    outcome = run("waste-treatment", inputs)
    assert outcome.errors == []
    assert [warning.input for warning in outcome.warnings if warning.code != "negative"] == []


def test_a_composition_entered_wins_over_the_region():
    outcome = run("landfill-gas", LANDFILL | {"region": "southern_asia"})
    assert outcome.result.baseline == pytest.approx(3164.0625)


def test_power_and_heat_cannot_take_more_than_all_the_gas():
    uses = {"to_power": 70, "engine_efficiency": 35, "to_heat": 40, "heat_efficiency": 80}
    boiler = {"boiler_fuel": "natural_gas", "boiler_efficiency": 90}
    assert flagged(run("landfill-gas", LANDFILL | uses | boiler).errors) == ["to_heat"]


def test_a_use_of_the_gas_asks_for_its_own_inputs_only():
    assert flagged(run("landfill-gas", LANDFILL | {"to_power": 50}).errors) == ["engine_efficiency"]


def test_burnt_plastic_emits_its_fossil_carbon():
    rows = [{"type": "plastics", "share": 20}, {"type": "food", "share": 80}]
    inputs = {"process": "incineration", "waste": 10_000, "composition": rows, **SITE}
    outcome = run("waste-treatment", inputs)
    # 2,000 t × 0.75 × 44/12, and 10 kt × (0.0002 × 25 + 0.05 × 298).
    assert outcome.result.project == pytest.approx(5500 + 149.05)
    assert flagged(outcome.notes) == ["waste"]


def test_untreated_wastewater_needs_no_baseline_system():
    outcome = run("wastewater", SEWAGE)
    assert outcome.result.baseline == pytest.approx(500 * 0.25 * 0.1 * 0.89 * 25)
    assert outcome.result.project == pytest.approx(100 * 0.25 * 0.1 * 1.12 * 25)


@pytest.mark.parametrize(
    ("changes", "blamed"),
    [
        ({"baseline_system": "septic"}, "baseline_outflow"),
        ({"baseline_outflow": 200}, "baseline_system"),
        ({"baseline_system": "septic", "baseline_outflow": 501}, "baseline_outflow"),
        ({"project_outflow": 501}, "project_outflow"),
        ({"mcf_edition": "ipcc_2019"}, "project_mcf"),
    ],
)
def test_wastewater_figures_that_do_not_go_together(changes, blamed):
    assert flagged(run("wastewater", SEWAGE | changes).errors) == [blamed]


def test_a_typed_correction_factor_needs_no_system():
    outcome = run("wastewater", SEWAGE | {"baseline_outflow": 0, "baseline_mcf": 0.4})
    assert outcome.result.baseline == pytest.approx(500 * 0.25 * 0.4 * 0.89 * 25)


def test_recovering_gas_from_an_aerobic_plant_draws_a_warning():
    assert flagged(run("wastewater", SEWAGE | {"gas_recovery": True}).warnings) == ["gas_recovery"]


def test_a_default_read_only_in_a_quotation_is_marked_second_hand():
    inputs = make_record(run("landfill-gas", LANDFILL), uncertainty=False)["inputs"]
    [citation] = next(i for i in inputs if i["path"] == "capture")["citations"]
    assert citation["text"]["en"] == "CDM ACM0001"
    assert (citation["second_hand"], citation["unverified"]) == (True, False)
    [citation] = next(i for i in inputs if i["path"] == "oxidation")["citations"]
    assert citation["text"]["en"] == "CDM Tool 04 v06.0.1"
    assert "second_hand" not in citation


def test_a_record_marks_the_unverified_defaults_and_names_no_wrong_edition():
    anaerobic = {"project_system": "anaerobic_reactor", "mcf_edition": "ipcc_2019"}
    inputs = make_record(run("wastewater", SEWAGE | anaerobic | {"gas_recovery": True}))["inputs"]
    unverified = [i["path"] for i in inputs if any(c["unverified"] for c in i["citations"])]
    assert unverified == ["project_correction", "capture"]
    assert [i["path"] for i in inputs if "2006" in i["shown"]["en"]] == []


@pytest.mark.parametrize(("doc", "methane"), [(0.5, 100), (0.3, 60), (0.257, 51.4)])
def test_each_carbon_content_of_the_hint_is_taken_without_a_warning(doc, methane):
    outcome = run("sewage-sludge", {"composted": 600, "doc": doc, "baseline_mcf": 1})
    assert (outcome.result.baseline, outcome.warnings) == (pytest.approx(methane * 0.89 * 25), [])


@pytest.mark.parametrize(
    ("inputs", "blamed"),
    [({}, "digested"), ({"digested": 600, "composted_digestate": 700}, "composted_digestate")],
)
def test_unlikely_amounts_of_sludge(inputs, blamed):
    assert flagged(run("sewage-sludge", inputs | {"baseline_mcf": 1}).warnings) == [blamed]
