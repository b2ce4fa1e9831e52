"""Sums, number words, milestones, growth, and amounts per day or month."""

from fractions import Fraction
from itertools import pairwise

import pytest
from hypothesis import given, seed, settings
from hypothesis import strategies as st

from methodologies.calculation import calculate
from methodologies.engine.core.numbers import parse_number
from methodologies.engine.core.text import InputError
from methodologies.engine.record import make_record
from tests.support.cases import document, flagged

seeded = settings(max_examples=200, deadline=None, database=None)


def wind(generation, **header):
    """With a grid factor of 1 t/MWh, the baseline equals the yearly generation."""
    return calculate(document("wind", {"generation": generation, "grid_factor": 1}, **header))


def yearly(outcome):
    return [year["baseline"] for year in outcome.result.by_year]


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("48.3万", 483_000),
        ("1.2億", 120_000_000),
        ("3千", 3_000),
        ("5百万", 5_000_000),
        ("1億2,000万", 120_000_000),
        ("1.3 million", 1_300_000),
        ("2 billion", 2_000_000_000),
        ("40 thousand", 40_000),
        ("4.83 lakh", 483_000),
        ("1.2 crore", 12_000_000),
        ("4,83,000", 483_000),
        ("=2.9e6*17/1000", 49_300),
        ("＝（１０＋２）×３÷４", 9),
        ("=1-0.9-0.1", 0),
        ("=48.3万*50%", 241_500),
    ],
)
def test_reads_number_words_and_sums(text, value):
    assert parse_number(text).value == value


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        *((f"1.3{letters}", "could be a unit") for letters in ("m", "M", "k", " bn")),
        *((text, "not a number") for text in ("1億2,000", "1万5")),
        ("=1/(2-2)", "divides by zero"),
        ("=(1+2", "never closes"),
        ("=1+2)", "never opens"),
        ("=2^3", "powers"),
        ("=2**3", "powers"),
        ("=sqrt(4)", "functions"),
        ("=1+", "number is missing"),
        ("=2(3)", "is missing before"),
        ("=0,85*2", "decimal mark"),
        ("=1" + "+1" * 100, "200 or fewer"),
        ("=1e999*1e999", "too large"),
    ],
)
def test_names_what_is_wrong_with_a_figure(text, cause):
    with pytest.raises(InputError) as raised:
        parse_number(text)
    assert cause in str(raised.value.message)


def _combine(parts):
    (left, a), sign, (right, b) = parts
    if sign in "/÷" and not b:
        return left, a
    value = a + b if sign == "+" else a - b if sign == "-" else a * b if sign in "*×" else a / b
    return f"({left}{sign}{right})", value


_numbers = st.integers(0, 99_999).flatmap(
    lambda n: st.sampled_from(
        [(f"{n:,}", Fraction(n)), (f"{n}%", Fraction(n, 100)), (f"{n}千", Fraction(n * 1000))]
    )
)
_sums = st.recursive(
    _numbers,
    lambda each: st.tuples(each, st.sampled_from("+-*/×÷"), each).map(_combine),
    max_leaves=6,
)


@seed(1)
@seeded
@given(_sums)
def test_a_sum_equals_its_exact_arithmetic(written):
    text, exact = written
    assert parse_number(f"={text}").value == pytest.approx(float(exact), rel=1e-12, abs=1e-6)


@seed(2)
@seeded
@given(*[st.integers(1, 999)] * 4)
def test_a_sum_follows_the_usual_precedence(a, b, c, d):
    assert parse_number(f"={a}-{b}/{c}*{d}-{a}").value == pytest.approx(-b * d / c)


@seed(3)
@seeded
@given(st.text("0123456789.,+-*/×÷()%e 万億（）", max_size=30))
def test_any_sum_gives_a_finite_number_or_a_message(text):
    try:
        value = parse_number(f"={text}").value
    except InputError as error:
        value = len(str(error.message)) or float("nan")
    assert abs(value) < float("inf")


@pytest.mark.parametrize(("text", "percent"), [("=52%*90%", 46.8), ("=100-49", 51)])
def test_a_sum_in_a_percentage_is_a_fraction_only_if_it_has_a_percent_sign(text, percent):
    inputs = {"generation": 1000, "fuel": "natural_gas", "baseline_efficiency": 30}
    outcome = calculate(document("power-efficiency", {**inputs, "project_efficiency": text}))
    assert outcome.entries["project_efficiency"].value == percent


@seed(4)
@seeded
@given(
    st.dictionaries(st.integers(2015, 2070), st.integers(1, 10**6), min_size=1, max_size=5),
    st.integers(2020, 2050),
    st.integers(1, 30),
)
def test_milestones_are_straight_between_and_level_outside(milestones, first_year, years):
    points = sorted(milestones.items())

    def by_hand(year):
        for (start, low), (end, high) in pairwise(points):
            if start <= year <= end:
                return low + (high - low) * (year - start) / (end - start)
        return points[0 if year <= points[0][0] else -1][1]

    written = {"milestones": {str(year): figure for year, figure in milestones.items()}}
    outcome = wind(written, first_year=first_year, years=years)
    period = list(range(first_year, first_year + years))
    assert [year["calendar_year"] for year in outcome.result.by_year] == period
    assert yearly(outcome) == pytest.approx([by_hand(year) for year in period])


@pytest.mark.parametrize(
    ("generation", "expected"),
    [
        ({"value": 1000, "growth": 10}, [1000, 1100, 1210]),
        ({"value": 1000, "growth": "-50%"}, [1000, 500, 250]),
        ({"value": 10, "unit": "MWh/day"}, [3650] * 3),
        ({"value": 1, "unit": "GWh/day", "days": 300}, [300_000] * 3),
        ({"value": 10, "unit": "MWh/month"}, [120] * 3),
    ],
)
def test_growth_and_periods_give_yearly_figures(generation, expected):
    assert yearly(wind(generation, years=3)) == pytest.approx(expected)


@pytest.mark.parametrize(
    "generation",
    [
        {"milestones": {"2030": 1}, "growth": 2},
        {"milestones": {"2030": 1}, "value": 2},
        {"milestones": {"soon": 1}},
        {"milestones": {"2030": -1}},
        {"value": [1, 2, 3], "growth": 2},
        {"value": 1, "growth": -100},
        {"growth": 2},
        {"value": 1, "days": 300},
        {"value": 1, "unit": "MWh/day", "days": 367},
        {"value": 1, "unit": "MWh/day", "days": 0},
    ],
)
def test_refuses_a_mixture_or_an_impossible_part(generation):
    assert flagged(wind(generation, years=3, first_year=2030).errors) == ["generation"]


def test_milestones_need_the_first_year():
    assert flagged(wind({"milestones": {"2030": 1}}).errors) == ["generation"]


@pytest.mark.parametrize("first_year", [1989, 2101, 2030.5, "next"])
def test_refuses_an_impossible_first_year(first_year):
    assert flagged(wind(1000, first_year=first_year).errors) == ["first_year"]


def test_a_record_keeps_what_was_typed_beside_the_yearly_figures():
    written = {"milestones": {"2030": "=50*2", "2032": 300}, "unit": "MWh/day", "source": "assumed"}
    record = make_record(wind(written, years=3, first_year=2030))
    generation = next(each for each in record["inputs"] if each["path"] == "generation")
    assert generation["as_typed"]["en"] == "2030: 100 (=50*2); 2032: 300 (MWh/day, 365 days a year)"
    assert generation["value"] == [100, 200, 300]
    assert (generation["source"]["rank"], generation["source"]["last_resort"]) == (None, True)
    assert record["calculation"]["inputs"]["generation"]["milestones"] == written["milestones"]
