"""Workbooks as people really fill them in, and files that are not workbooks of ours."""

import datetime
import io
import zipfile
from pathlib import Path

import openpyxl
import pytest

from methodologies.calculation import calculate
from methodologies.engine.recording.documents import clean_document
from methodologies.tabular.cells import UnreadableFileError
from methodologies.workbook.file_format import Holds, InputColumn
from methodologies.workbook.reading import LIMITS, read_workbook
from methodologies.workbook.writing import write_workbook
from tests.support.cases import document
from tests.support.records import power_plant
from tests.support.workbooks import Book, rewritten

pytestmark = pytest.mark.usefixtures("little_room")

PICK = "power_plant_efficiency/natural_gas_combined_cycle"
DIESEL = {"fuel": "gas_diesel_oil", "amount": 100}
WIND = document("wind", {"generation": 1e5, "grid_factor": 0.5, "project_fuels": [DIESEL]})


@pytest.fixture
def book():
    return Book(write_workbook(power_plant()))


def reduction(book):
    return calculate(read_workbook(book.saved()).document).result.reduction


def refusal(data):
    with pytest.raises(UnreadableFileError) as raised:
        read_workbook(data)
    return str(raised.value)


@pytest.mark.parametrize(
    ("name", "value", "number_format"),
    [
        ("generation", "1,800,000", "@"),
        ("generation", " １，８００，０００　", "@"),
        ("generation", "1.8e6", "@"),
        ("baseline_efficiency", 0.31, "0.0%"),
        ("baseline_efficiency", 31, '0"%"'),
        ("baseline_efficiency", "３１％", "@"),
        ("fuel", " NATURAL  GAS ", "@"),
        ("years", "２", "@"),
    ],
)
@pytest.mark.slow
def test_other_spellings_read_alike(book, name, value, number_format):
    assert round(reduction(book.type(name, value, number_format=number_format))) == 534_903


@pytest.mark.parametrize(
    ("value", "cause"),
    [
        ("=J1*2", "no stored value"),
        ("#DIV/0!", "#DIV/0!"),
        (datetime.date(2026, 1, 8), "a date"),
    ],
)
def test_an_unusable_cell_is_named_with_its_cause(book, value, cause):
    message = refusal(
        book.type(
            "generation", value, number_format="General" if isinstance(value, str) else "yyyy-mm-dd"
        ).saved()
    )
    assert message.startswith(f"Input!D{book.line('generation')}: ")
    assert cause in message


@pytest.mark.parametrize(
    ("value", "number_format"), [("0,85", "@"), ("10³", "@"), (True, "General"), (0.5, "0%")]
)
def test_a_non_numeric_value_is_an_error_on_its_cell(book, value, number_format):
    filled = read_workbook(book.type("generation", value, number_format=number_format).saved())
    [error] = calculate(filled.document).errors
    assert filled.place(error.input) == f"Input!D{book.line('generation')}"


@pytest.mark.parametrize("name", ["co2_factor", "generation"])
def test_a_figure_typed_in_the_default_column_is_refused(book, name):
    message = refusal(book.type(name, 60, InputColumn.DEFAULT).saved())
    assert message.startswith(f"Input!F{book.line(name)}: The default cannot be changed here")


def test_a_workbook_pasted_as_values_is_read():
    assert round(reduction(Book(write_workbook(power_plant()), values=True))) == 534_903


def test_a_choice_or_unit_is_never_guessed(book):
    book.type("fuel", "Natural").type("generation", None, InputColumn.UNIT)
    message = refusal(book.saved())
    assert f"Input!D{book.line('fuel')}: “Natural” is not in" in message
    assert f"Input!E{book.line('generation')}: Choose a unit" in message


def test_inserted_rows_and_columns_and_renamed_worksheets_do_not_matter(book):
    book.insert_copy(2, 2, before=book.line("generation"))
    book.inputs.insert_rows(1)
    book.inputs.insert_cols(InputColumn.VALUE + 1)
    book.inputs.title = "私の入力"
    book.book.worksheets[-1].sheet_state = "hidden"
    book.book.create_sheet("Notes", 0).append(["generation", 5])
    assert round(reduction(book)) == 534_903


@pytest.mark.parametrize("tags", [True, False])
@pytest.mark.parametrize("heading", [1, 0])
@pytest.mark.slow
def test_a_copied_row_is_another_row(tags, heading):
    book = Book(write_workbook(WIND))
    first, last = book.line("project_fuels.fuel"), book.line("project_fuels.co2_factor")
    book.insert_copy(first - heading, last, before=last + 1, tags=tags)
    book.inputs.cell(last + heading + 3, InputColumn.VALUE + 1).value = 50
    assert reduction(book) == pytest.approx(50_000 - 150 * 0.043 * 74.1)


def test_a_line_that_cannot_be_placed_is_not_dropped():
    book = Book(write_workbook(WIND))
    amount = book.line("project_fuels.amount")
    book.insert_copy(amount, amount, before=amount + 1)
    book.inputs.cell(book.inputs.max_row + 1, InputColumn.VALUE + 1).value = 7
    message = refusal(book.saved())
    assert f"Input!D{amount + 1}: This input is already in row {amount}" in message
    assert f"Input!D{book.inputs.max_row}: This line is not one of the workbook's" in message


def test_units_picks_ranges_and_years_come_back():
    inputs = {
        "facility": "new",
        "generation": {"value": [1800, 0], "unit": "GWh/y", "source": "other", "uncertainty": 5},
        "fuel": "lignite",
        "co2_factor": {"uncertainty": 3},
        "baseline_efficiency": {"value": 0.31, "unit": "fraction", "note": "2025\n報告書 p. 4"},
        "project_efficiency": {"row": PICK},
    }
    heading = {"years": 2, "gwp": "AR6", "stage": "completion", "country": "NA"}
    original = document("power-efficiency", inputs, conditions={"grid_connected": False}, **heading)
    data = write_workbook(original)
    read_back = calculate(read_workbook(data).document)
    assert read_back.errors == []
    assert clean_document(read_back) == clean_document(calculate(original))
    assert Book(data).cell("project_efficiency", holds=[Holds.PICK]).value


def test_a_workbook_that_is_not_ours():
    theirs, out = openpyxl.Workbook(), io.BytesIO()
    theirs.active.title = "入力シート"
    theirs.active.append(["発電量", 1_800_000])
    theirs.save(out)
    assert refusal(out.getvalue()).startswith("入力シート!A1: This is not a climatefit workbook")


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda book: book.book.copy_worksheet(book.inputs), "more than one input sheet"),
        (lambda book: book.book.remove(book.book.worksheets[-1]), "was deleted"),
        (lambda book: book.inputs.delete_cols(InputColumn.UNIT + 1), "was deleted"),
        (lambda book: book.inputs.cell(1, 1, "climatefit:1:input fusion 9.0"), "“fusion 9.0”"),
    ],
)
def test_a_spoilt_workbook(book, spoil, cause):
    spoil(book)
    assert cause in refusal(book.saved())


def test_damaged_and_oversized_files():
    data = write_workbook(power_plant())
    assert "damaged" in refusal(data[:-500])
    assert "larger than 10 MB" in refusal(data + bytes(LIMITS.file))
    padded = rewritten(data, lambda name, xml: xml + b" " * LIMITS.unzipped * ("sheet1" in name))
    assert len(padded) < LIMITS.file
    assert zipfile.is_zipfile(io.BytesIO(padded))
    assert "too large once opened" in refusal(padded)


def test_a_workbook_of_release_1_0_0_is_read():
    outcome = calculate(
        read_workbook(Path(__file__).with_name("wind-1.0.0.xlsx").read_bytes()).document
    )
    generation = outcome.entries["generation"]
    assert (generation.value, generation.unit, generation.note) == ([100, 120], "GWh/yr", "F/S 表4")
    assert outcome.result.reduction == pytest.approx(110_000 * 0.5 - 100 * 0.043 * 74.1)
