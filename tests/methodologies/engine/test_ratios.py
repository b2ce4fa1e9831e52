from dataclasses import replace

import pytest

from methodologies.calculation import calculate
from methodologies.engine.calculating.evaluator import evaluate
from methodologies.engine.core.units import UnitError
from methodologies.engine.declaration.expressions import SheetError
from methodologies.engine.record import make_record
from methodologies.engine.summary.ratios import ratio_records
from methodologies.engine.vocabulary import Amount, Constant, Published, Ratio
from methodologies.examples import example_document
from methodologies.factors.shipped import shipped_editions
from methodologies.sheets import find_sheet
from tests.support.cases import document, every_sheet

WIND = find_sheet("wind")
CAPACITY, GENERATION = WIND.inputs["capacity"], WIND.inputs["generation"]
PER_MW = Ratio("per_mw", "t CO2/yr/MW", "Reduction for each MW", per=CAPACITY)
PER_MWH = Ratio("per_mwh", "g CO2/kWh", "Reduction for each kWh", per=GENERATION)
BY_CAPACITY = {"generation_basis": "capacity", "capacity": 100, "capacity_factor": 25}


def ratios(declared, inputs, **header):
    given = document("wind", {"grid_factor": 0.5, **inputs}, **header)
    outcome = evaluate(replace(WIND, ratios=declared), given, shipped_editions())
    assert not outcome.errors
    return make_record(outcome, uncertainty=False)["ratios"]


def values(declared, inputs, **header):
    return {each["key"]: each["value"] for each in ratios(declared, inputs, **header)}


def test_a_ratio_is_in_its_own_unit():
    assert values([PER_MWH], {"generation": 1000}) == {"per_mwh": pytest.approx(500)}
    share = Ratio("share", "%", "Share", of=GENERATION, per=Constant(4, "GWh/yr"))
    assert values([share], {"generation": 1000}) == {"share": pytest.approx(25)}


def test_a_ratio_is_of_the_sums_over_the_period_and_no_mean_of_yearly_ratios():
    inputs = {"generation": [1000, 3000], "grid_factor": [0.9, 0.5]}
    assert values([PER_MWH], inputs, years=2) == {"per_mwh": pytest.approx((900 + 1500) / 4)}


def test_a_ratio_of_another_branch_is_left_out_and_requires_nothing():
    both = [PER_MW, PER_MWH]
    assert values(both, BY_CAPACITY) == {"per_mw": pytest.approx(0.25 * 8760 * 0.5)}
    assert list(values(both, BY_CAPACITY | {"generation": 1000})) == ["per_mw"]
    assert list(values(both, {"generation": 1000})) == ["per_mwh"]


def test_the_first_of_one_key_that_applies_is_used_with_its_published_range():
    small = replace(PER_MWH, only=Constant(10, "MWh/yr") > GENERATION)
    large = replace(PER_MWH, published=Published(300, 900, "A fictional handbook"))
    (found,) = ratios([small, large, PER_MWH], {"generation": 1000})
    assert (found["published"]["low"], found["published"]["high"]) == (300, 900)
    assert found["published"]["citation"]["text"]["en"] == "A fictional handbook"


def test_a_sheet_with_a_wrong_ratio_does_not_load():
    with pytest.raises(UnitError, match="Ratio per_mw"):
        replace(WIND, ratios=[replace(PER_MW, unit="g CO2/kWh")])
    stranger = Amount("stranger", "X", "MW", "Stranger", typical=(1, 2))
    with pytest.raises(SheetError, match="no equation reads"):
        replace(WIND, ratios=[replace(PER_MW, per=stranger)])


@every_sheet
def test_every_sheet_declares_a_ratio_that_its_example_gives(sheet):
    assert 1 <= len(ratio_records(calculate(example_document(sheet)))) <= 2
