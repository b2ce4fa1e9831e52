"""Each sheet's example: out, changed in a spreadsheet program, and back in."""

from functools import cache

import pytest
from django.utils import translation

from methodologies.calculation import calculate
from methodologies.engine.declaration.number_inputs import Amount, Series
from methodologies.engine.recording.documents import clean_document
from methodologies.examples import example_document
from methodologies.workbook.reading import read_workbook
from methodologies.workbook.writing import blank_workbook, write_workbook
from tests.support import pdfs
from tests.support.cases import chosen, sheet_sweep
from tests.support.workbooks import UNKNOWN, Book, recomputed, results

pytestmark = pytest.mark.slow


def change_of(sheet):
    """The first typed figure that moves the result, a tenth lower: its entry and the new file."""
    before = calculate(example_document(sheet))
    typed = [e for e in before.entries.values() if e.typed and e.use == "needed"]
    for entry in sorted(typed, key=lambda entry: not isinstance(entry.input, Amount)):
        if isinstance(entry.value, float) and not isinstance(entry.input, Series):
            document, rows = clean_document(before), entry.input.scope
            holder = document["inputs"][rows.key][entry.row] if rows else document["inputs"]
            holder[entry.input.key]["value"] = entry.value * 0.9
            after = calculate(document)
            if after.result and after.headline != pytest.approx(before.headline):
                return entry, document
    raise AssertionError("No figure of the example moves its result")


@cache
def exported(sheet):
    with translation.override("ja"):
        return write_workbook(example_document(sheet))


@pytest.fixture(scope="module")
def changed(request, tmp_path_factory):
    books = {}
    for sheet in chosen(request, "sheet"):
        entry, _document = change_of(sheet)
        rows, key = entry.input.scope, entry.input.key
        name = f"{rows.key}.{key}" if rows else key
        books[sheet] = (
            Book(exported(sheet)).type(name, entry.value * 0.9, row=entry.row or 0).saved()
        )
    return recomputed(books, tmp_path_factory.mktemp("examples"))


@sheet_sweep
def test_a_changed_input_gives_the_engines_result_in_libreoffice(sheet, changed):
    expected, found = calculate(change_of(sheet)[1]).result, results(changed[sheet])
    key = sheet.headline
    yearly = [year[key] for year in expected.by_year]
    assert found[key] == pytest.approx(getattr(expected, key), rel=1e-9)
    assert found[f"total_{key}"] == pytest.approx(sum(yearly), rel=1e-9)
    assert found[f"{key}_by_year"] == pytest.approx(yearly)
    resaved = calculate(read_workbook(changed[sheet]).document)
    assert resaved.headline == pytest.approx(getattr(expected, key), rel=1e-9)


@sheet_sweep
def test_export_then_import_gives_the_same_calculation(sheet):
    with translation.override("ja"):
        original = calculate(example_document(sheet))
    read_back = calculate(read_workbook(exported(sheet)).document)
    assert clean_document(read_back) == clean_document(original)
    stored = results(exported(sheet))
    assert stored[sheet.headline] == pytest.approx(original.headline, rel=1e-9)
    assert bool(stored["verdict"]) == bool(original.warnings)


@pytest.fixture(scope="module")
def printed(request, tmp_path_factory):
    books = {sheet: exported(sheet) for sheet in chosen(request, "sheet")}
    return recomputed(books, tmp_path_factory.mktemp("printed"), "pdf")


@sheet_sweep
def test_every_figure_fits_its_column(sheet, printed):
    text = pdfs.text(printed[sheet])
    assert "##" not in text
    if sheet.key == "power-efficiency":
        assert "0.6514839" in text  # 56.1 / 0.31 * 0.0036


@sheet_sweep
def test_a_blank_workbook_has_a_result_only_if_nothing_is_required(sheet):
    blank = blank_workbook(sheet)
    document = read_workbook(blank).document
    assert (document["inputs"], document["years"]) == ({}, sheet.default_years)
    assert (results(blank)[sheet.headline] == UNKNOWN) == (calculate(document).result is None)
