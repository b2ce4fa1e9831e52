"""A toy attribute, added to the table as docs/architecture.md says, reaches every layer."""

import pytest

from methodologies.calculation import calculate
from methodologies.comparison.counterfactual import Counterfactuals
from methodologies.comparison.differences import input_pairs
from methodologies.engine.binding.attributes import ATTRIBUTES, Attribute
from methodologies.engine.core.text import InputError
from methodologies.factors.shipped import shipped_editions
from methodologies.file_schema import file_schema
from methodologies.forms.actions import perform
from methodologies.forms.form import SheetForm
from methodologies.forms.merging import Merge, kept_values
from methodologies.forms.packing import unpacked
from methodologies.forms.state import FormState
from methodologies.forms.unknown_keys import unknown_keys
from methodologies.forms.values import values_of
from methodologies.sheets import find_sheet
from methodologies.workbook.file_format import ListColumn, Tag
from methodologies.workbook.reading import WorkbookError, read_workbook
from methodologies.workbook.writing import write_workbook
from tests.support.cases import document
from tests.support.presentation import record_of, words_of
from tests.support.workbooks import UNKNOWN, Book, results

SCHEMA = {"type": "array", "items": {"type": "object"}}
SEEN = [{"by": '=田中 "A"\n_x000D_  <b>', "page": 51}, {"by": "Rao", "page": 3}]
OTHERS = [{"by": "Sato", "page": 9}]


def read_witnesses(_entry, written, _editions):
    if not isinstance(written, list):
        raise InputError("Give a list of witnesses.")
    return written


@pytest.fixture(autouse=True)
def _witnesses(monkeypatch):
    toy = Attribute(
        key="witnesses",
        label="Witnesses",
        parse=read_witnesses,
        json_schema=lambda _number: SCHEMA,
        holds="json",
        shown_as=lambda written: f"seen by {len(written)}",
    )
    monkeypatch.setitem(ATTRIBUTES, toy.key, toy)


def wind(witnesses=SEEN, generation=1000):
    """1,000 MWh at 0.5 t/MWh, less the diesel."""
    fuel = {"fuel": "gas_diesel_oil", "amount": {"value": 10, "witnesses": OTHERS}}
    figure = {"value": generation, "witnesses": witnesses}
    return document("wind", {"generation": figure, "grid_factor": 0.5, "project_fuels": [fuel]})


def witnesses_in(calculation):
    inputs = calculation["inputs"]
    figures = [inputs["generation"], *(row["amount"] for row in inputs["project_fuels"])]
    return [figure.get("witnesses") for figure in figures]


def state_of(values):
    return FormState(find_sheet("wind"), values, shipped_editions(), "appraisal")


def opened(calculation):
    return state_of(values_of(find_sheet("wind"), calculation))


def test_it_is_parsed_recorded_and_shown_and_changes_no_result():
    record = record_of(wind())
    assert witnesses_in(record["calculation"]) == [SEEN, OTHERS]
    [generation] = [each for each in record["inputs"] if each["path"] == "generation"]
    assert generation["attributes"]["witnesses"]["value"] == SEEN
    assert "seen by 2" in words_of(record)
    assert record["result"] == record_of(wind([]))["result"]
    assert record_of(wind([])) == record_of(wind(None))


def test_its_parser_refuses_a_bad_value():
    [error] = calculate(wind("Rao")).errors
    assert (error.input, error.detail) == ("generation", "Give a list of witnesses.")


def test_the_file_schema_has_it():
    inputs = file_schema(find_sheet("wind"), shipped_editions())["properties"]["inputs"]
    assert inputs["properties"]["generation"]["anyOf"][-1]["properties"]["witnesses"] == SCHEMA


def test_the_form_carries_it_and_copies_it_with_its_row():
    assert unknown_keys(find_sheet("wind"), wind()) == []
    form = SheetForm(opened(wind()))
    posted = {field.name: field.value() or "" for field in form} | dict(form.carried)
    sent = state_of(unpacked(posted))
    assert witnesses_in(sent.document) == [SEEN, OTHERS]
    copied = perform(sent, "copy project_fuels 0").state
    assert witnesses_in(copied.document) == [SEEN, OTHERS, OTHERS]


@pytest.mark.parametrize("text", ["[{", "[NaN]", '["\\u0000"]', "[" * 9 + "]" * 9])
def test_posted_text_that_no_draft_could_hold_as_json_is_kept_as_an_error(text):
    sent = state_of(opened(wind()).values | {"generation:witnesses": text})
    assert witnesses_in(sent.document)[0] == text
    assert [error.input for error in sent.errors] == ["generation"]


def test_a_merge_shows_it_and_takes_it():
    mine, theirs = opened(wind()), opened(wind(OTHERS))
    merge = Merge(mine, theirs, kept_values(mine))
    [found] = merge.differences()
    assert (found.path, found.changed_by) == ("generation", "theirs")
    assert (found.mine[-1], found.theirs[-1]) == ("seen by 2", "seen by 1")
    assert witnesses_in(state_of(merge.merged([found.path])).document)[0] == OTHERS


def test_the_order_of_its_keys_is_no_difference():
    reordered = [dict(reversed(each.items())) for each in SEEN]
    assert Merge(opened(wind()), opened(wind(reordered)), None).differences() == []


def test_a_comparison_takes_it_for_a_change_of_source_and_not_of_figure():
    [pair] = [p for p in input_pairs(record_of(wind()), record_of(wind(OTHERS))) if p.changed]
    assert (pair.source_changed, pair.value_changed) == (True, False)
    assert list(Counterfactuals(calculate(wind()), calculate(wind(OTHERS))).swaps()) == []


@pytest.mark.parametrize("witnesses", [SEEN, [{"by": "引" * 300}] * 100], ids=["odd", "long"])
def test_it_survives_a_workbook_in_which_the_figure_is_changed(witnesses):
    book = Book(write_workbook(wind(witnesses))).type("generation", 2000)
    uploaded = read_workbook(book.saved()).document
    assert witnesses_in(uploaded) == [witnesses, OTHERS]
    assert uploaded["inputs"]["generation"]["value"] == 2000


def test_a_workbook_shows_no_result_while_it_is_invalid():
    assert results(write_workbook(wind()))["reduction"] == pytest.approx(500 - 10 * 43 * 0.0741)
    assert results(write_workbook(wind("Rao")))["reduction"] == UNKNOWN


def test_an_upload_that_has_lost_it_is_refused():
    book = Book(write_workbook(wind()))
    name = Tag.parse(book.cell("generation", column=0).value).carried
    [line] = [line for line in book.book.worksheets[-1].rows if line[0].value == name]
    line[ListColumn.NOTE].value = None
    with pytest.raises(WorkbookError, match="hidden details"):
        read_workbook(book.saved())
