"""The solved cases reach every branch, and so does the form."""

import pytest

from methodologies.calculation import calculate
from methodologies.factors.shipped import shipped_editions
from methodologies.forms.form import SheetForm
from methodologies.forms.packing import packed, unpacked
from methodologies.forms.state import FormState
from methodologies.forms.values import as_text, values_of
from tests.support.cases import SOLVED, cases


@pytest.mark.parametrize("case", cases(*SOLVED))
@pytest.mark.slow
def test_the_forms_fields_hold_a_case_without_changing_it(case):
    filed = calculate(case["calculation"])
    opened = FormState(
        filed.sheet, values_of(filed.sheet, case["calculation"]), shipped_editions(), "appraisal"
    )
    form = SheetForm(opened)
    posted = {field.name: field.value() or "" for field in form} | dict(form.carried)

    sent = FormState(filed.sheet, posted, shipped_editions(), "appraisal")
    assert sent.outcome.result == filed.result
    assert sent.layout_digest == opened.layout_digest
    assert form.is_valid()


@pytest.mark.parametrize(
    ("written", "text"),
    [
        (1800000, "1,800,000"),
        (0.1 + 0.2, "0.30000000000000004"),
        (57.0, "57"),
        (0.0, "0"),
        (1e-12, "1e-12"),
    ],
)
def test_a_number_is_shown_with_every_digit(written, text):
    assert as_text(written) == text


def test_packing_keeps_every_cell_in_its_place():
    values = {"a:at.0": "1", "a:at.2": "3", "b.7.c:year.1": "2030", "a:note": "p. 4"}
    assert set(packed(values)) == {"a:at.all", "b.7.c:year.all", "a:note"}
    assert {name: text for name, text in unpacked(packed(values)).items() if text} == values


def test_lines_beyond_the_limit_are_kept_as_an_error_in_the_last_cell():
    assert unpacked({"a:at.all": "1\r\n" * 100 + "2"})["a:at.99"] == "1; 2"
