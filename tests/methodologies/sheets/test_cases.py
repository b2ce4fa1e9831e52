import json

import pytest

from methodologies.calculation import calculate
from methodologies.engine.record import make_record
from tests.support import by_hand
from tests.support.cases import SOLVED, cases, flagged


def figure(result, name):
    if name.endswith("_by_year"):
        return [year[name.removesuffix("_by_year")] for year in result.by_year]
    return getattr(result, name)


def solved(case):
    outcome = calculate(case["calculation"])
    assert [(error.input, str(error.message)) for error in outcome.errors] == []
    return outcome


@pytest.mark.parametrize("case", cases(*SOLVED))
def test_gives_the_solved_figures(case):
    expected, result = case["expected"], solved(case).result
    tolerance = 1e-9 * max(abs(expected["baseline"]), abs(expected["project"]))
    for name, value in expected.items():
        assert figure(result, name) == pytest.approx(value, rel=0, abs=tolerance), name


@pytest.mark.parametrize("case", cases("published", "real-documents"))
def test_gives_the_published_figures(case):
    result = solved(case).result
    for name, value in case["expected"].items():
        assert figure(result, name) == pytest.approx(value, rel=case["tolerance"]), name


@pytest.mark.parametrize("case", cases("mistakes"))
def test_names_the_mistaken_input(case):
    outcome = calculate(case["calculation"])
    if "error" in case:
        assert flagged(outcome.errors) == [case["error"]]
        assert outcome.result is None
    else:
        assert case["warning"] in flagged(outcome.warnings)
        assert outcome.result is not None


@pytest.mark.parametrize("case", cases(*SOLVED, "published"))
@pytest.mark.slow
def test_the_printed_numbers_give_each_step(case):
    for step in make_record(solved(case), uncertainty=False)["steps"]:
        scale = 100 if step["unit"] == "%" else 1
        for working in step["workings"]:
            value = step["by_year"][working["year"] - 1] if step["by_year"] else step["value"]
            allowance = by_hand.rounding_allowance(working["numbers"]) * scale + 1e-9
            worked = by_hand.work(working["numbers"]) * scale
            assert worked == pytest.approx(value, rel=0, abs=allowance), step["symbol"]
            assert by_hand.read(working["shown"]) == pytest.approx(value, rel=1e-6)


@pytest.mark.parametrize("case", cases(*SOLVED, "published"))
@pytest.mark.slow
def test_a_record_is_plain_json_and_holds_its_own_calculation(case):
    record = make_record(solved(case))
    stored = json.loads(json.dumps(record, allow_nan=False))
    assert stored == record
    assert make_record(calculate(stored["calculation"])) == record
