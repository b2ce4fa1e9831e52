import hashlib
import json

import pytest
from django.core.management import call_command

from methodologies.calculation import calculate
from methodologies.studies.agreement import is_rounded
from methodologies.studies.checking import Study, check_citations
from methodologies.studies.pages import Page
from tests.support import pdfs
from tests.support.cases import document
from tests.support.study_pdfs import lines, write_pdf

SHA = "ab" * 32


def cite(quote, page=1, sha=SHA):
    return {"document": sha, "page": page, "quote": quote}


def wind(**inputs):
    return document("wind", {"generation": 1000, "grid_factor": 0.5} | inputs) | {
        "first_year": 2030,
        "years": 3,
    }


def checked(calculation, text):
    outcome = calculate(calculation)
    assert outcome.errors == []
    [found] = check_citations(outcome, {SHA: Study([Page(1, text), Page(2)])})
    return found


def fuel(figure):
    return wind(project_fuels=[{"fuel": "gas_diesel_oil", "amount": figure}])


DAILY = {"value": 4000, "unit": "t/day"}


@pytest.mark.parametrize(
    ("text", "quote", "figure", "state"),
    [
        ("burns 1,460,000 tons/year", "1,460,000 tons/year", 1460000, "agrees"),
        ("burns 1,460,000\ntons/year", "ｂｕｒｎｓ１，４６０，０００ tons", 1460000, "agrees"),
        ("burns 1,460,000 tons/year", "460,000", 460000, "not_found"),
        ("burns 1,460,000 tons/year", "1,460", 1460, "not_found"),
        ("burns 12.5 t", "5 t", 5, "not_found"),
        ("1億2,000万トン", "2,000万トン", 2e7, "not_found"),
        ("burns 1,460,000 tons/year", "burns", 1460000, "differs"),
        ("burns 1,460,000 tons/year", "", 1460000, "not_found"),
        ("1,200²¹ ton/yr", "1,200", 1200, "agrees"),
        ("1,200²¹ ton/yr", "1,200 ton/yr", 1200, "agrees"),
        ("1,200²¹ ton/yr", "1,20021 ton/yr", 120021, "differs"),
        ("540\t234", "234", 234, "agrees"),
        ("540\t234", "540234", 540234, "differs"),
        ("Line 2 150 t", "150 t", 150, "agrees"),
        ("4,000 tons of waste per day", "4,000 tons", 4000, "differs"),
        ("4,000 tons of waste per day", "4,000 tons", 1460000, "agrees"),
        ("the daily intake is 4,000 tons", "4,000 tons", 4000, "differs"),
        ("4,000 ton/day", "4,000", DAILY | {"days": 330}, "agrees"),
        ("4,000 a day", "4,000", 4000, "differs"),
        ("1,320,000 t/yr", "1,320,000", DAILY | {"days": 330}, "agrees"),
        ("1,320,000 t/yr", "1,320,000", DAILY, "differs"),
        ("4,000 t/yr", "4,000", DAILY, "differs"),
        ("1,234,567 t/yr", "1,234,567", {"value": 3382, "unit": "t/day"}, "agrees"),
        ("処理量は年間約146万トン", "146", 1460000, "agrees"),
        ("1.46 million tonnes", "1.46", 1.46, "differs"),
        ("1.46 million tonnes", "1.46", {"value": 1460, "unit": "kt/yr"}, "agrees"),
        ("change\t-500", "500", 500, "differs"),
        ("500 MWh", "500", 500, "differs"),
        ("500 bags", "500", 500, "agrees"),
        ("4,000", "4,000", DAILY, "agrees"),
        ("Fuel ('000 t)\t59.3\t61.0", "59.3", 59300, "agrees"),
        ("Fuel ('000 t)\t59.3\t61.0", "59.3", 59.3, "differs"),
        ("Fuel ('000 t)\t59.3\t61.0", "59.3", {"value": 59.3, "unit": "kt/yr"}, "agrees"),
        ("1.636 t", "1.636", 1636, "agrees"),
        ("1.636 t", "1.636", 1.636, "agrees"),
        ("17 km a trip", "17 km", "=2.9e6*17/1000", "agrees"),
        ("2.9 million trips", "2.9", "=2.9e6*17/1000", "agrees"),
        ("49,300 t", "49,300", "=2.9e6*17/1000", "agrees"),
        ("18 km", "18 km", "=2.9e6*17/1000", "differs"),
        ("grows by 4% a year", "4%", {"value": 100, "growth": 4}, "agrees"),
        ("in 2030", "2030", {"milestones": {"2030": 5, "2032": 7}}, "differs"),
    ],
)
def test_states(text, quote, figure, state):
    figure = figure if isinstance(figure, dict) else {"value": figure}
    found = checked(fuel(figure | {"citations": [cite(quote)]}), text)
    assert [each.state for each in found.citations] == [state]
    warned = [] if state == "agrees" else ["project_fuels.0.amount"]
    assert [each.input for each in found.warnings] == warned


@pytest.mark.parametrize(
    ("figure", "state"),
    [({"value": 388050}, "agrees"), ({"value": 388.05, "unit": "GWh/day"}, "differs")],
)
def test_an_amount_with_no_period_is_a_years(figure, state):
    calculation = wind(generation=figure | {"citations": [cite("388.05 GWh")]})
    assert checked(calculation, "388.05 GWh").citations[0].state == state


@pytest.mark.parametrize(
    ("one", "other", "agrees"),
    [
        (0.84585, 0.8458, True),
        (0.84585, 0.8459, True),
        (1460000, 1459854, True),
        (0, 0, True),
        (0.5, 0.47, False),
        (0.8458, 0.8461, False),
        (0, 0.001, False),
    ],
)
def test_rounding(one, other, agrees):
    assert is_rounded(one, other) is is_rounded(other, one) is agrees


def test_what_cannot_be_checked_draws_no_warning():
    cited = [
        cite("5", page=2),
        cite("5", sha="cd" * 32),
        cite("5", page=3),
        cite("5", 1, SHA.upper()),
    ]
    found = checked(fuel({"value": 5, "citations": cited}), "5 t")
    assert [c.state for c in found.citations] == ["unchecked", "unchecked", "not_found", "agrees"]
    assert len(list(found.warnings)) == 1


MILESTONES = {"milestones": {"2030": 10, "2031": 20, "2032": 30}}
ROW = "10 t, 20 t, 30 t"


@pytest.mark.parametrize(
    ("figure", "quotes", "coverage"),
    [
        (MILESTONES, [ROW], "1 of 3 milestones"),
        (MILESTONES, [ROW, "10 t"], "2 of 3 milestones"),
        (MILESTONES, ["10 t", "10 t"], "1 of 3 milestones"),
        ({"value": [10, 10, 10]}, ["10 t", "10 t"], "1 of 3 yearly values"),
        ({"value": "=10+20+5"}, ["10", "20"], "2 of 3 terms of the sum (the unit was not checked)"),
        ({"value": "=10+20"}, ["30 t"], "Found on the cited page"),
        ({"value": 40}, ["40"], "Found on the cited page (the unit was not checked)"),
    ],
)
def test_one_citation_vouches_for_one_number(figure, quotes, coverage):
    found = checked(fuel(figure | {"citations": list(map(cite, quotes))}), f"{ROW}\n40")
    assert str(found.coverage).endswith(coverage)


def test_the_studys_result_is_compared_without_signs():
    cited = [cite("1,376"), cite("900"), cite("77")]
    calculation = wind() | {
        "study_result": {"reduction": 1376, "project": -900, "citations": cited}
    }
    found = checked(calculation, "-1,376 tCO2e/yr, 900 t CO2 and 77 t")
    assert found.path == "study_result"
    assert [each.state for each in found.citations] == ["agrees", "agrees", "differs"]


@pytest.mark.slow
def test_calc_checks_against_its_documents(tmp_path, capsys):
    study = write_pdf(tmp_path / "a.pdf", lines("Output: 1 GWh a year\n0.47 tCO2/MWh"))
    sha, saved = hashlib.sha256(study.read_bytes()).hexdigest(), study.read_bytes()
    output, factor = cite("1 GWh", sha=sha), cite("0.47 tCO2/MWh", sha=sha)
    file = tmp_path / "wind.json"
    calculation = wind(
        generation={"value": 1000, "citations": [output]},
        grid_factor={"value": 0.5, "citations": [factor]},
    )
    file.write_text(json.dumps(calculation))

    call_command("calc", file, "--document", study, "--json", "--pdf", tmp_path / "out.pdf")
    answer = json.loads(capsys.readouterr().out)
    assert answer["reduction"] == 500
    assert answer["citations"] == [
        {"input": "generation", **output, "state": "agrees"},
        {"input": "grid_factor", **factor, "state": "differs"},
    ]
    assert [each["found"] for each in answer["citation_coverage"]] == [1, 0]
    assert [w["input"] for w in answer["warnings"] if "page 1" in w["message"]] == ["grid_factor"]
    assert "no number equal to this figure" in pdfs.text((tmp_path / "out.pdf").read_bytes())

    call_command("calc", file)
    assert capsys.readouterr().out.count("Not checked: the document is not at hand") == 2

    with pytest.raises(SystemExit, match="2"):
        call_command("calc", file, "--document", study, "--pdf", study)
    assert study.read_bytes() == saved
