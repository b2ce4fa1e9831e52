import math

import numpy as np
import pytest

from methodologies.calculation import calculate
from methodologies.engine.uncertainty.ranges import find_ranges
from methodologies.engine.uncertainty.simulation import interval, uncertainty_record
from methodologies.examples import example_document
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
    assert record["low"] <= outcome.result.reduction <= record["high"]
    assert record["draws"] == (10_000 if record["influences"] else 0)
    assert record["sensitivity"]
