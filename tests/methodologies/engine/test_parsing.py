"""How the values of a calculation file are read, on the thermal efficiency sheet."""

import pytest
from django.utils import translation
from hypothesis import given, settings
from hypothesis import strategies as st

from methodologies.calculation import calculate
from methodologies.engine.record import make_record
from methodologies.sheets import all_sheets
from tests.support.cases import document, flagged

PLANT = {
    "generation": 1_800_000,
    "fuel": "natural_gas",
    "baseline_efficiency": 31,
    "project_efficiency": 57,
}
REDUCTION = 1_800_000 * 56.1 * 0.0036 * (1 / 0.31 - 1 / 0.57)


def plant(heading=None, **changes):
    return calculate(document("power-efficiency", PLANT | changes, **(heading or {})))


def said(messages):
    return " ".join(str(each.message) for each in messages)


def recorded(outcome, path):
    return next(each for each in make_record(outcome)["inputs"] if each["path"] == path)


@pytest.mark.parametrize(
    "changes",
    [
        {"generation": "１，８００，０００"},
        {"generation": {"value": "1 800", "unit": "GWh/yr"}},
        {"baseline_efficiency": "31%"},
        {"baseline_efficiency": {"value": 0.31, "unit": "fraction"}},
        {"baseline_efficiency": {"value": "31%", "unit": "fraction"}},
        {"co2_factor": ""},
        {"co2_factor": {"value": None, "unit": "kg CO2/TJ"}},
        {"co2_factor": {"value": 56100, "unit": "kg CO2/TJ"}, "fuel": None},
        {"project_efficiency": {"row": "power_plant_efficiency/natural_gas_combined_cycle"}},
    ],
)
def test_other_ways_to_say_the_same(changes):
    outcome = plant(**changes)
    assert outcome.result.reduction == pytest.approx(REDUCTION, rel=1e-12)
    assert outcome.warnings == []


def test_a_typed_zero_is_zero_and_not_the_default():
    outcome = plant(co2_factor=0)
    assert outcome.result.baseline == 0
    assert "co2_factor" in flagged(outcome.warnings)


def test_biomass_emits_no_co2_by_default():
    assert plant(fuel="wood_wood_waste").result.baseline == 0


def test_the_headline_is_the_mean_and_the_total_the_sum():
    result = plant({"years": 2}, generation=[1_800_000, 900_000]).result
    assert result.reduction == pytest.approx(REDUCTION * 0.75)
    assert result.total_reduction == pytest.approx(REDUCTION * 1.5)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"generation": "85%"}, "not a percentage"),
        ({"generation": [1, None]}, "Year 2"),
        ({"generation": {"value": 5, "units": "MWh/yr"}}, "“unit”"),
        ({"generation": {"value": 5, "unit": "MW"}}, "MWh/yr, kWh/yr, GWh/yr"),
        ({"generation": {"value": 5, "note": "a\x00b"}}, "control character"),
        ({"generation": {"value": 5, "note": "x" * 1001}}, "1000 or fewer"),
        ({"generation": {"value": 5, "uncertainty": 150}}, "from 0 to 100"),
        ({"baseline_efficiency": [31, 32]}, "one number"),
        ({"baseline_efficiency": {"value": 31, "unit": "fraction"}}, "at most 1 fraction"),
        ({"project_efficiency": {"row": "power_plant_efficiency/coal"}}, "coal_supercritical"),
        ({"fuel": "Natrual Gas"}, "Did you mean “Natural Gas [natural_gas]”"),
        ({"fuel": None}, "Choose one"),
        ({"generaton": 5}, "Did you mean “generation”"),
    ],
)
def test_an_error_names_the_input_and_the_cause(changes, cause):
    outcome = plant({"years": 2}, **changes)
    assert flagged(outcome.errors) == list(changes)
    assert cause in said(outcome.errors)


@pytest.mark.parametrize(
    "heading",
    [
        {"years": 0},
        {"years": 101},
        {"years": 1.5},
        {"gwp": "AR7"},
        {"country": "Bangladesh"},
        {"format": 2},
        {"version": "2.0"},
        {"stage": "later"},
        {"conditions": {"grid": True}},
        {"year": 2},
    ],
)
def test_a_wrong_heading_is_an_error(heading):
    assert flagged(plant(heading).errors) == list(heading)


def test_a_heading_may_hold_its_numbers_as_text():
    assert len(plant({"format": "1", "years": "2"}).result.by_year) == 2


def test_a_result_too_large_to_hold_is_an_error():
    assert "too large" in said(plant(generation=1e308, baseline_efficiency=1e-9).errors)


def test_a_warning_says_what_was_probably_meant():
    assert "enter 31" in said(plant(baseline_efficiency=0.31).warnings)
    assert "kg CO₂/TJ, choose that unit" in said(plant(co2_factor=56100).warnings)


def test_a_factor_far_outside_the_published_range_warns():
    assert "table's range of 54.3 to 58.3" in said(plant(co2_factor=95).warnings)
    assert plant(co2_factor=60).warnings == []


def test_an_unmet_condition_and_a_negative_reduction_warn():
    outcome = plant({"conditions": {"grid_connected": False}}, baseline_efficiency=58)
    assert [(each.input, each.code) for each in outcome.warnings] == [
        ("project_efficiency", "condition"),
        ("conditions.grid_connected", "condition"),
        ("", "negative"),
    ]


def test_messages_follow_the_readers_language():
    errors = plant(generation=-5).errors
    with translation.override("ja"):
        assert "負の値は入力できません" in said(errors)


def test_submitting_needs_sources_and_a_reference_for_a_replaced_default():
    outcome = plant(
        {"conditions": {"grid_connected": True, "no_cogeneration": True}},
        generation={"value": 1_800_000, "source": "project"},
        baseline_efficiency={"value": 31, "source": "other"},
        co2_factor={"value": 56, "source": "national"},
    )
    assert {(each.input, each.code) for each in outcome.unfinished} == {
        ("conditions.same_fuel", "unanswered"),
        ("co2_factor", "reference"),
        ("baseline_efficiency", "reference"),
        ("project_efficiency", "source"),
    }


def test_the_record_ranks_a_source_and_keeps_the_default_that_was_replaced():
    record = recorded(plant(co2_factor={"value": 56, "source": "international"}), "co2_factor")
    assert (record["source"]["rank"], record["source"]["last_resort"]) == (3, True)
    assert record["replaced_default"]["shown"] == "56.1"
    assert record["replaced_default"]["citations"][0]["row"] == "natural_gas"


def test_a_pick_is_written_out_with_its_value_and_citation():
    row = "power_plant_efficiency/natural_gas_combined_cycle"
    outcome = plant(project_efficiency={"row": row})
    written = make_record(outcome)["calculation"]["inputs"]["project_efficiency"]
    assert (written["value"], written["row"]) == (57, row)
    assert "European Investment Bank" in written["note"]
    assert recorded(plant(project_efficiency=written), "project_efficiency")["origin"] == "picked"
    edited = plant(project_efficiency=written | {"value": 55})
    assert recorded(edited, "project_efficiency")["origin"] == "typed"


scalars = st.one_of(
    st.none(), st.booleans(), st.integers(), st.floats(), st.floats(0, 100), st.text(max_size=5)
)


@settings(max_examples=400, derandomize=True, deadline=None, database=None)
@given(st.data())
@pytest.mark.slow
def test_any_json_gives_a_result_or_errors(data):
    sheet = data.draw(st.sampled_from(all_sheets()))
    keys = [each.key for each in sheet.all_inputs] + ["value", "unit", "row", "uncertainty"]
    anything = st.recursive(
        scalars,
        lambda inner: (
            st.lists(inner, max_size=3) | st.dictionaries(st.sampled_from(keys), inner, max_size=3)
        ),
        max_leaves=6,
    )
    changes = data.draw(st.dictionaries(st.sampled_from(list(sheet.inputs)), anything, max_size=2))
    heading = {"version": sheet.version, "years": sheet.example.years, "country": "IN"}
    outcome = calculate(document(sheet.key, {**sheet.example.inputs, **changes}, **heading))
    assert (outcome.result is None) == bool(outcome.errors)
    assert all(str(each.message) for each in outcome.errors + outcome.warnings)
    if outcome.result:
        assert make_record(outcome, uncertainty=False)["steps"]


def test_a_unit_of_production_must_be_named_before_it_is_used():
    inputs = {"baseline_electricity": 9, "baseline_output": {"value": 5, "unit": "t/yr"}}
    errors = calculate(document("industrial-efficiency", inputs, country="VN")).errors
    assert any("Fill in “Unit of production” first" in str(each.message) for each in errors)
