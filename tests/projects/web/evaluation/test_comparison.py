"""Which inputs made the difference. Expected figures are worked by hand."""

from copy import deepcopy
from dataclasses import replace
from math import fsum

import pytest
from hypothesis import given
from hypothesis import strategies as st

from methodologies.calculation import calculate
from methodologies.comparison.contributions import contributions
from methodologies.comparison.counterfactual import Counterfactuals
from methodologies.comparison.periods import plan_for
from methodologies.engine.record import make_record
from methodologies.examples import example_document
from methodologies.factors.shipped import shipped_editions
from methodologies.sheets import all_sheets
from projects.templatetags.comparing import apportion
from tests.support.records import example, fuel_switch, power_plant, sourced

GAS = 0.0036 * 56.1  # t CO2 for each MWh of heat
GAIN = 1 / 0.31 - 1 / 0.57
DIESEL, LIGNITE = 43.0 * 74.1 / 1000, 11.9 * 101 / 1000  # t CO2/t
PER_OUTPUT = 1_600_000 / 1_450_000  # the fuel switch scales the baseline to the new output
OTHER = "Other changes, which cannot be told apart"


def shares(plan, actual, editions=None):
    """By label. They must add up."""
    outcomes = calculate(plan), calculate(actual, editions)
    records = [make_record(outcome, uncertainty=False) for outcome in outcomes]
    found = contributions(Counterfactuals(*outcomes), *records)
    difference = outcomes[1].headline - plan_for(*records)["result"][outcomes[1].sheet.headline]
    assert fsum(each["change"] for each in found) == pytest.approx(difference, rel=1e-9, abs=1e-6)
    return {each["label"]["en"]: each["change"] for each in found}


def test_two_changes_split_their_joint_effect():
    gain = 1 / 0.31 - 1 / 0.55
    assert shares(power_plant(), power_plant(generation=1.5e6, project_efficiency=55)) == {
        "Net generation with the project": pytest.approx(-300_000 * GAS * (GAIN + gain) / 2),
        "Efficiency with the project": pytest.approx(1_650_000 * GAS * (gain - GAIN)),
    }


def test_another_unit_or_source_makes_no_difference():
    actual = power_plant()
    actual["inputs"]["generation"] = sourced(1800, "other", unit="GWh/yr")
    assert shares(power_plant(), actual) == {}


def test_a_shorter_period_is_no_cause():
    plan = power_plant(generation=[1e6, 2e6, 3e6]) | {"years": 3}
    actual = power_plant(generation=[1e6, 1.8e6]) | {"years": 2}
    assert shares(plan, actual) == {
        "Net generation with the project": pytest.approx(-100_000 * GAS * GAIN),
    }


def test_a_new_edition_is_credited_and_not_the_input_that_reads_it():
    editions = dict(shipped_editions())
    fuels = editions["fuels"]
    rows = tuple(
        {**row, "co2_factor": 57_000.0} if row["key"] == "natural_gas" else row
        for row in fuels.rows
    )
    editions["fuels"] = replace(fuels, name="2027", rows=rows)
    [(label, change)] = shares(power_plant(), power_plant(), editions).items()
    assert label.startswith("Edition of")
    assert change == pytest.approx(1.8e6 * 0.0036 * 0.9 * GAIN)


def test_rows_that_come_go_and_move():
    plan = fuel_switch(("lignite", 50_000), ("gas_diesel_oil", 270_000))
    changed = shares(plan, fuel_switch(("gas_diesel_oil", 260_000)))
    assert list(changed.values()) == pytest.approx(
        [-50_000 * LIGNITE * PER_OUTPUT, -10_000 * DIESEL * PER_OUTPUT]
    )
    assert next(iter(changed)).endswith("1. Lignite")
    [added] = shares(fuel_switch(("gas_diesel_oil", 270_000)), plan).values()
    assert added == pytest.approx(50_000 * LIGNITE * PER_OUTPUT)


def test_another_branch_is_credited_to_the_choice():
    plan = example("solar-pv")
    actual = deepcopy(plan)
    actual["inputs"] |= {"generation_basis": "planned", "generation": sourced(80_000)}
    [label] = shares(plan, actual)
    assert label == str(calculate(plan).entries["generation_basis"].input.label)


def test_figures_that_can_only_change_together_are_one_cause():
    plan, actual = (fuel_switch(("natural_gas", 270_000)) for _ in range(2))
    actual["inputs"]["baseline_fuels"][0] |= {
        "amount": sourced(3e8, unit="Nm3/yr"),
        "ncv": sourced(40, unit="MJ/Nm3"),
    }
    [(label, change)] = shares(plan, actual).items()
    assert label != OTHER
    assert change == pytest.approx((12_000 - 270 * 48) * 56.1 * PER_OUTPUT)


def test_a_long_list_is_told_by_column():
    plan, actual = (fuel_switch(*[("lignite", amount)] * 70) for amount in (1000, 900))
    [change] = shares(plan, actual).values()
    assert change == pytest.approx(-7000 * LIGNITE * PER_OUTPUT)


def test_a_measured_composition_replaces_the_regional_one():
    plan = example("landfill-gas")
    actual = deepcopy(plan) | {"gwp": "AR5"}
    kind, amount = calculate(plan).sheet.inputs["composition"].columns[:2]
    del actual["inputs"]["region"]
    actual["inputs"]["composition"] = [{kind.key: "food", amount.key: sourced(60)}]
    found = shares(plan, actual)
    assert len(found) == 2
    assert found["GWP set"] > 0


@pytest.mark.parametrize("sheet", all_sheets(), ids=lambda sheet: f"{sheet.key}-{sheet.version}")
@pytest.mark.slow
def test_every_sheet_accounts_for_a_change_of_all_its_figures(sheet):
    plan = calculate(example_document(sheet))
    document = make_record(plan, uncertainty=False)["calculation"]
    actual = deepcopy(document)
    for entry in plan.entries.values():
        if entry.typed and isinstance(entry.value, float) and entry.number.maximum is None:
            rows, inputs = entry.input.scope, actual["inputs"]
            figure = (inputs[rows.key][entry.row] if rows else inputs)[entry.input.key]
            figure["value"] *= 1 if entry.number.whole else 0.9
    found = shares(document, actual)
    assert found
    assert OTHER not in found


def test_absurd_figures_do_not_stall_the_rounding():
    assert apportion([1e300], int(1.0000001e300)) == [int(1e300) + 1]


@given(st.lists(st.floats(-1e6, 1e6), min_size=1, max_size=30))
def test_printed_steps_add_up_to_the_printed_difference(parts):
    total = round(fsum(parts))
    steps = apportion(parts, total)
    assert sum(steps) == total
    assert all(abs(step - part) <= 1 for step, part in zip(steps, parts, strict=True))
