"""Citations as an attribute. test_new_attribute.py tries the mechanism that carries them."""

import pytest

from methodologies.calculation import calculate
from methodologies.factors.shipped import shipped_editions
from methodologies.forms.form import SheetForm
from methodologies.forms.packing import unpacked
from methodologies.forms.state import FormState
from methodologies.forms.values import values_of
from methodologies.sheets import find_sheet
from methodologies.workbook.reading import read_workbook
from methodologies.workbook.writing import write_workbook
from tests.support.cases import document
from tests.support.presentation import record_of, words_of

GOOD = {"document": "ab" * 32, "page": 51, "quote": '=1,000 "MWh"\n<b>年', "box": [0.1, 0.2]}
CITED = [GOOD, {"document": "cd" * 32, "page": "３"}]


def wind(citations=CITED, **parts):
    figure = {"value": 1000, "citations": citations, **parts}
    return document("wind", {"generation": figure, "grid_factor": 0.5})


def test_they_survive_the_form_the_record_and_the_workbook():
    sheet = find_sheet("wind")
    form = SheetForm(FormState(sheet, values_of(sheet, wind()), shipped_editions(), "appraisal"))
    posted = {field.name: field.value() or "" for field in form} | dict(form.carried)
    record = record_of(FormState(sheet, unpacked(posted), shipped_editions(), "appraisal").document)
    assert "cites p. 3, 51" in words_of(record)
    assert record["result"] == record_of(wind([]))["result"]
    uploaded = read_workbook(write_workbook(record["calculation"])).document
    assert uploaded["inputs"]["generation"]["citations"] == CITED


def test_an_unchecked_citation_does_not_stand_in_for_the_reference():
    unfinished = calculate(wind(source="other")).unfinished
    assert ("generation", "reference") in [(each.input, each.code) for each in unfinished]


@pytest.mark.parametrize(
    ("citations", "cause"),
    [
        (GOOD, "as a list"),
        ([GOOD] * 101, "at most 100"),
        ([GOOD, "p. 5"], "Citation 2: Give an object"),
        ([GOOD | {"document": "study.pdf"}], "SHA-256"),
        *[([GOOD | {"page": page}], "whole number") for page in (0, 1.5, True, "p. 5", None)],
        *[([GOOD | {"quote": quote}], "at most 300") for quote in ("x" * 301, 1000)],
        ([GOOD | {"box": "x" * 500}], "other keys"),
    ],
)
def test_a_bad_one_is_refused_on_a_figure_and_on_the_studys_result(citations, cause):
    study = {"study_result": {"reduction": 500, "citations": citations}}
    errors = calculate(wind(citations)).errors + calculate(wind([]) | study).errors
    assert [each.input for each in errors] == ["generation", "study_result.citations"]
    assert all(cause in str(each.detail) for each in errors)
