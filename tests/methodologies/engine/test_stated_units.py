"""Figures that are written with their unit, and slips that show across the years."""

import pytest

from methodologies.calculation import calculate
from methodologies.engine.recording.documents import clean_document
from tests.support.cases import document, flagged


def wind(generation, **header):
    inputs = {"generation": generation, "grid_factor": 1}
    return calculate(document("wind", inputs, **{"first_year": 2030, **header}))


def burning(fuel, **row):
    rows = [{"fuel": fuel, "amount": 100, **row}]
    inputs = {"generation": 100_000, "grid_factor": 0.5, "project_fuels": rows}
    return calculate(document("wind", inputs))


def detail(messages):
    [message] = messages
    return str(message.detail)


@pytest.mark.parametrize(
    ("generation", "years", "mean"),
    [
        ("62 GWh", 1, 62_000),
        ("6,200万kWh/年", 1, 62_000),
        ("62 million units", 1, 62_000),
        ("0.062 billion units", 1, 62_000),
        ("62 mn kWh", 1, 62_000),
        ("100 MWh a day", 1, 36_500),
        ({"value": "100 MWh/day", "days": 300}, 1, 30_000),
        ({"value": "62 GWh", "unit": "MWh/yr"}, 1, 62_000),
        ({"value": [60_000, "62 GWh"], "unit": "MWh/yr"}, 2, 61_000),
        (["60,000 MWh", "62 GWh"], 2, 61_000),
        ([60_000, "62,000 MWh"], 2, 61_000),
        ([0, "62 GWh"], 2, 31_000),
        ({"milestones": {"2030": "60 GWh", "2032": "64000 MWh"}}, 3, 62_000),
        ({"value": "100 GWh", "growth": "10 percent a year"}, 2, 105_000),
    ],
)
def test_a_figure_may_have_its_unit_beside_it(generation, years, mean):
    outcome = wind(generation, years=years)
    assert outcome.result.reduction == pytest.approx(mean)
    assert calculate(clean_document(outcome)).result == outcome.result


@pytest.mark.parametrize(
    ("generation", "cause"),
    [
        ("62 MW", "“MW” is not a unit of this figure"),
        ("62 zorks", "“zorks” is not understood"),
        ("62 GWh per turbine", "not understood"),
        ("62 m", "could be a unit"),
        (["62 GWh", "n/a"], "is not a number"),
        (["62 GWh", 63], "beside every figure"),
        (["100 MWh/day", "62 GWh/yr"], "is not a unit of this figure"),
    ],
)
def test_a_unit_that_would_be_a_guess_is_refused(generation, cause):
    assert cause in detail(wind(generation, years=2).errors)


def test_an_amount_that_could_be_a_day_s_asks_for_its_period():
    assert "“100 t/yr” or “100 t/day”" in detail(burning("lignite", amount="100 t").errors)
    for amount in "100 t/yr", {"value": "100 t", "unit": "t/yr"}, "100,000 t":
        assert burning("lignite", amount=amount).errors == []


def test_wet_tonnes_beside_a_figure_are_not_taken_for_dry():
    outcome = calculate(document("waste-treatment", {"waste": "9000 dry t/yr"}))
    assert "by wet weight" in detail(e for e in outcome.errors if e.input == "waste")


def test_a_percentage_may_be_spelt_out():
    inputs = {"generation": 1e6, "fuel": "natural_gas", "baseline_efficiency": "31 per cent"}
    outcome = calculate(document("power-efficiency", inputs | {"project_efficiency": "60 percent"}))
    assert [outcome.entries[f"{key}_efficiency"].value for key in ("baseline", "project")] == [
        31,
        60,
    ]


def test_a_factor_per_btu_keeps_its_unit_and_is_queried():
    outcome = burning("natural_gas", amount="10 TJ", co2_factor="56 kg/MMBtu")
    assert outcome.result.project == pytest.approx(10 * 56 / 1.055056, rel=1e-6)
    assert outcome.entries["project_fuels.0.co2_factor"].unit == "kg/MMBtu"
    assert "gross" in detail(outcome.warnings)


@pytest.mark.parametrize("growth", [0.04, 1.04, 104])
def test_growth_as_a_fraction_or_an_index_draws_a_warning(growth):
    outcome = wind({"value": 100_000, "growth": growth}, years=20)
    assert "If you meant 4%, enter 4." in detail(outcome.warnings)


def test_ordinary_growth_does_not():
    assert round(wind({"value": 100_000, "growth": 4}, years=20).result.reduction) == 148_890
    for growth in 4, 1.5, 1, 0.5, 0, -0.5:
        assert wind({"value": 100_000, "growth": growth}, years=20).warnings == []


@pytest.mark.parametrize(
    ("figures", "year"),
    [
        ([180_000, 180, 180_000], "2031"),
        ([180_000, 1_800_000, 180_000], "2031"),
        ([180_000, 180_000, 180], "2032"),
        ([10_000, 180_000, 180_000], None),
        ([180_000, 0, 180_000], None),
    ],
)
def test_a_year_far_from_its_neighbours_draws_a_warning(figures, year):
    warnings = wind(figures, years=3).warnings
    assert [str(each.detail)[:4] for each in warnings] == [year] * bool(year)


@pytest.mark.parametrize(
    ("years", "warns"),
    [((2085, 2087), True), ((2005, 2010), True), ((2035, 2050), False), ((2010, 2060), False)],
)
def test_milestones_far_from_the_period_draw_a_warning(years, warns):
    outcome = wind({"milestones": dict.fromkeys(map(str, years), 100_000)}, years=3)
    assert ["No milestone" in str(each.detail) for each in outcome.warnings] == [True] * warns


@pytest.mark.parametrize(
    ("fuel", "amount", "ncv", "warns"),
    [
        ("natural_gas", "500,000 Nm3/yr", "44.2 GJ/1000 Nm3", True),
        ("natural_gas", "500,000 Nm3/yr", "39.8 GJ/1000 Nm3", False),
        ("natural_gas", "50,000 m3/yr", "44.2 MJ/m3", True),
        ("natural_gas", "100 kL/yr", "22 GJ/kL", False),
        ("diesel", "100 kL/yr", "38.0 MJ/L", True),
        ("diesel", "100 kL/yr", "36 MJ/L", False),
    ],
)
def test_a_gross_heating_value_by_volume_draws_a_warning(fuel, amount, ncv, warns):
    outcome = burning(fuel, amount=amount, ncv=ncv)
    assert outcome.errors == []
    assert flagged(outcome.warnings) == ["project_fuels.0.ncv"] * warns
