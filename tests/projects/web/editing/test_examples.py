"""Every sheet's example goes through the real form."""

from django.urls import reverse

from methodologies.calculation import calculate
from methodologies.engine.declaration.inputs import Rows
from methodologies.engine.recording.documents import clean_document
from methodologies.examples import example_document
from methodologies.forms.state import HEADER_FIELDS
from methodologies.presentation.results import tonnes
from projects.queries.drafts import calculate_draft
from tests.support import pdfs
from tests.support.cases import every_sheet, sheet_sweep
from tests.support.forms import fill_in, start
from tests.support.records import submit


@sheet_sweep
def test_typing_the_example_gives_the_figures_of_its_file_and_prints_them(client, project, sheet):
    document = example_document(sheet)
    page = fill_in(client, project, document).press("continue")

    assert page.response.request["PATH_INFO"] == reverse(
        "projects:check", args=[page.calculation.pk]
    )
    typed, filed = calculate_draft(page.calculation), calculate(document)
    assert typed.result == filed.result
    assert figures_of(typed) == figures_of(filed)

    address = reverse("documents:revision_pdf", args=[submit(page.calculation).pk])
    for language, heading in ("en", "Inputs and their sources"), ("ja", "入力値と出典"):
        text = pdfs.text(client.get(address, {"lang": language}).content)
        assert heading in text
        assert tonnes(filed.headline) in text


def figures_of(outcome):
    """Each figure with its unit, source and reference."""
    return {
        path: (entry.value, entry.unit, entry.source, entry.note, entry.picked)
        for path, entry in outcome.entries.items()
        if not isinstance(entry.input, Rows)
    }


@every_sheet
def test_the_opened_example_is_unchanged_by_saving(client, project, sheet):
    page = start(client, project, sheet.key, sheet.version, "example")
    before = calculate_draft(page.calculation)
    assert "sheet" not in page.script().json(), "The live result should not draw the form again"

    after = calculate_draft(page.press("save").calculation)
    assert (after.result, after.unfinished) == (calculate(example_document(sheet)).result, [])
    assert figures_of(after) == figures_of(before)
    assert clean_document(after)["conditions"] == clean_document(before)["conditions"]


@every_sheet
def test_no_input_takes_a_name_of_the_form_itself(sheet):
    assert not set(sheet.inputs) & {*HEADER_FIELDS, "do", "lock", "base", "shape", "compared"}
