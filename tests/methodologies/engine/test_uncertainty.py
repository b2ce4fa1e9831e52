import math
import random
from statistics import NormalDist

import numpy as np
import pytest

from methodologies.calculation import calculate
from methodologies.engine.core.paths import InputPath
from methodologies.engine.uncertainty.ranges import find_ranges
from methodologies.engine.uncertainty.simulation import interval, uncertainty_record
from methodologies.engine.uncertainty.whatif import WhatIf
from methodologies.examples import example_document
from methodologies.sheets import find_sheet
from tests.support.cases import document, every_sheet


def losses(**inputs):
    return calculate(document("transmission-efficiency", inputs, country="IN"))


def within(value, percent):
    return {"value": value, "uncertainty": percent}


def test_matches_the_closed_form_on_a_linear_case():
    outcome = losses(
        baseline_loss=within(200_000, 10), project_loss=within(120_000, 5), grid_factor=0.8
    )
    half_width = 0.8 * math.hypot(20_000, 6_000)
    expected = (64_000 - half_width, 64_000 + half_width)
    # Three standard errors of a 2.5% quantile from 10,000 draws are 4% of the half width.
    assert interval(outcome) == pytest.approx(expected, abs=0.04 * half_width)


def test_a_factor_in_both_baseline_and_project_is_drawn_once():
    outcome = losses(baseline_loss=200_000, project_loss=120_000, grid_factor=within(0.8, 10))
    assert interval(outcome) == pytest.approx((57_600, 70_400), abs=256)


def test_a_table_figure_in_several_rows_is_drawn_once():
    def diesel(before, after):
        inputs = {
            "baseline_fuels": [{"fuel": "gas_diesel_oil", "amount": each} for each in before],
            "project_fuels": [{"fuel": "gas_diesel_oil", "amount": each} for each in after],
            "baseline_output": 100,
            "project_output": 100,
        }
        return calculate(document("industrial-efficiency", inputs))

    assert interval(diesel([600, 400], [900])) == pytest.approx(interval(diesel([100], [])))
    influences = uncertainty_record(diesel([600, 400], [900]))["influences"]
    assert [len(each["paths"]) for each in influences] == [3, 3]


def test_a_tables_limits_are_the_95_percent_limits():
    inputs = {"generation": 1e6, "fuel": "natural_gas"}
    inputs |= {"baseline_efficiency": 36, "project_efficiency": 60}
    record = uncertainty_record(calculate(document("power-efficiency", inputs)))
    limits = (54.3 * 4000, 58.3 * 4000)
    assert (record["low"], record["high"]) == pytest.approx(limits, abs=360)
    (influence,) = record["influences"]
    assert (influence["at_lower"], influence["at_upper"]) == pytest.approx(limits)
    assert [each["path"] for each in record["without_range"]] == [
        "generation",
        "baseline_efficiency",
        "project_efficiency",
    ]
    # 1% on 36% efficiency takes 1% off a baseline of 561,000 t.
    assert record["sensitivity"][0]["path"] == "baseline_efficiency"
    assert record["sensitivity"][0]["change"] == pytest.approx(-5610, rel=1e-4)


def test_with_no_range_nothing_is_guessed():
    record = uncertainty_record(
        losses(baseline_loss=200_000, project_loss=120_000, grid_factor=0.8)
    )
    assert (record["low"], record["high"], record["draws"]) == (64_000, 64_000, 0)
    assert len(record["without_range"]) == 3


def test_draws_stay_within_physical_bounds():
    inputs = {"generation": within(1e6, 100), "co2_factor": 56.1}
    inputs |= {"baseline_efficiency": 36, "project_efficiency": within(95, 50)}
    generation, efficiency = find_ranges(calculate(document("power-efficiency", inputs)))[0]
    generator = np.random.default_rng(1)
    assert generation.draw(generator, 10_000).min() >= 0
    assert efficiency.draw(generator, 10_000).max() * 95 <= 100


@every_sheet
def test_every_example_has_a_repeatable_ranking_and_interval(sheet):
    outcome = calculate(example_document(sheet))
    record = uncertainty_record(outcome)
    assert record == uncertainty_record(calculate(example_document(sheet)))
    assert record["low"] <= outcome.headline <= record["high"]
    assert record["draws"] == (10_000 if record["influences"] else 0)
    assert record["sensitivity"]


def composted(food):
    exact = {"mcf": 1, "methane_share": 50, "decomposing_share": 50, "ch4_factor": 0}
    rates = {"doc": within(0.15, 0), "decay_rate": within(0.4, 0)}
    inputs = {key: within(value, 0) for key, value in {**exact, "n2o_factor": 0}.items()}
    inputs |= {"waste": 20_000, "climate": "tropical_wet", "site": "managed_anaerobic"}
    inputs["composition"] = [
        {"type": "food", "share": within(food, 20), **rates},
        {"type": "other", "share": 40},
    ]
    return calculate(document("waste-treatment", inputs, country="VN"))


@pytest.mark.parametrize("food", [60, 60.9])
def test_a_share_keeps_its_whole_range_though_the_shares_then_pass_100_percent(food):
    outcome = composted(food)
    result = outcome.result.reduction
    assert interval(outcome) == pytest.approx((0.8 * result, 1.2 * result), abs=0.008 * result)


def test_a_figure_near_its_bound_stays_the_median():
    inputs = {"generation": 1e6, "co2_factor": 56.1}
    inputs |= {"baseline_efficiency": 36, "project_efficiency": within(99, 20)}
    (efficiency,) = find_ranges(calculate(document("power-efficiency", inputs)))[0]
    draws = efficiency.draw(np.random.default_rng(1), 10_000)
    assert np.percentile(draws, [2.5, 50]) == pytest.approx([0.8, 1], abs=0.008)


def test_coverage_is_the_share_of_the_sensitivity_that_has_a_range():
    # +1% moves the result by 1,600 t, 960 t and 640 t.
    ranged = losses(baseline_loss=200_000, project_loss=120_000, grid_factor=within(0.8, 10))
    assert uncertainty_record(ranged)["coverage"] == pytest.approx(640 / 3200)
    ranged = losses(baseline_loss=within(200_000, 0), project_loss=120_000, grid_factor=0.8)
    assert uncertainty_record(ranged)["coverage"] == pytest.approx(1600 / 3200)


def typed_paths(outcome):
    entries = outcome.entries.values()
    return [e.path for e in entries if e.typed and e.use == "needed" and not e.number.whole]


def give_range(given, path, percent):
    place = InputPath.parse(path)
    place.get(given["inputs"])["uncertainty"] = percent


@pytest.mark.parametrize(
    "key", ["mrt", "waste-treatment", "wastewater", "sewage-sludge", "geothermal", "solar-thermal"]
)
def test_the_interval_holds_the_result_and_a_further_range_never_narrows_it(key):
    chance = random.Random(key)
    for _trial in range(3):
        given = example_document(find_sheet(key))
        outcome = calculate(given)
        bare = {each["path"] for each in uncertainty_record(outcome)["without_range"]}
        paths = [path for path in typed_paths(outcome) if path in bare]
        width = 0
        for path in chance.sample(paths, min(len(paths), 4)):
            give_range(given, path, chance.choice([5, 20, 50]))
            outcome = calculate(given)
            low, high = interval(outcome)
            assert low <= outcome.result.reduction <= high
            # Two widths differ by 1.4% (one standard error) from the draws alone.
            assert high - low >= 0.95 * width, path
            width = high - low


@pytest.mark.parametrize("seed", range(5))
def test_draws_that_the_sheet_would_refuse_are_drawn_again(seed):
    """Water cannot leave dirtier than it came, so the baseline's methane is never negative."""
    chance = random.Random(seed)
    given = example_document(find_sheet("wastewater"))
    inflow = chance.uniform(2_000, 8_000)
    outflow = inflow * chance.uniform(0.85, 0.95)
    given["inputs"] |= {"inflow": inflow, "baseline_outflow": within(outflow, 40)}
    outcome = calculate(given)
    for entry in outcome.entries.values():
        if entry.path != "baseline_outflow":
            entry.uncertainty = 0

    def reduction_at(figure):
        inputs = given["inputs"] | {"baseline_outflow": figure}
        return calculate(given | {"inputs": inputs}).result.reduction

    # The outflow is a normal distribution, cut off at the inflow.
    spread = NormalDist(outflow, 0.4 * outflow / 1.96)
    ends = [reduction_at(spread.inv_cdf(p * spread.cdf(inflow))) for p in (0.025, 0.975)]
    record = uncertainty_record(outcome)
    assert record["draws"] == 10_000
    tolerance = 0.03 * abs(ends[0] - ends[1])
    assert [record["low"], record["high"]] == pytest.approx(sorted(ends), abs=tolerance)


@every_sheet
def test_slopes_in_one_pass_equal_those_of_one_input_at_a_time(sheet):
    what_if = WhatIf(calculate(example_document(sheet)))
    for figure, slope in what_if.slopes.items():
        trials = np.array([[1.0], [1 - 1e-6]]) * figure.value
        (base, lowered), _possible = what_if.run({figure: trials}, 2)
        assert slope == pytest.approx((base - lowered) * 1e4, rel=1e-4, abs=1e-9 * abs(base))


def test_a_calculation_with_many_rows_and_years_says_that_it_has_fewer_draws():
    given = example_document(find_sheet("afforestation"))
    given["inputs"]["strata"] *= 50
    assert 2_000 <= uncertainty_record(calculate(given))["draws"] < 10_000
