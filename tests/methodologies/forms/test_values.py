"""The solved cases reach every branch, and so does the form."""

import pytest

from methodologies.calculation import calculate
from methodologies.factors.shipped import shipped_editions
from methodologies.forms.form import SheetForm
from methodologies.forms.state import FormState
from methodologies.forms.values import as_text, values_of
from tests.support.cases import SOLVED, cases


@pytest.mark.parametrize("case", cases(*SOLVED))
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
