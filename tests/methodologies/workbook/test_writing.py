import io
import re
import zipfile

import pytest
from django.utils import translation

from methodologies.calculation import calculate
from methodologies.examples import example_document
from methodologies.sheets import find_sheet
from methodologies.workbook.file_format import InputColumn
from methodologies.workbook.pages.title_block import Caption
from methodologies.workbook.reading import read_workbook
from methodologies.workbook.writing import write_workbook
from tests.support.cases import cases, document
from tests.support.records import power_plant
from tests.support.workbooks import UNKNOWN, Book, results

pytestmark = pytest.mark.usefixtures("little_room")

EXCEL_FORMULA_LENGTH = 8192


def formulas(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        pages = [archive.read(name).decode() for name in archive.namelist() if "sheets/" in name]
    return [formula for page in pages for formula in re.findall("<f[^>/]*>([^<]*)</f>", page)]


def texts(worksheet):
    return "\n".join(cell for row in worksheet.values for cell in row if isinstance(cell, str))


@pytest.mark.parametrize(("language", "name"), [("en", "Input"), ("ja", "入力シート")])
def test_an_input_has_its_yellow_cell_symbol_unit_and_source(language, name):
    with translation.override(language):
        book = Book(write_workbook(power_plant()), values=True)
    line = [cell.value for cell in book.inputs[book.line("baseline_efficiency")]]
    assert book.inputs.title == name
    assert line[InputColumn.SYMBOL : InputColumn.DEFAULT] == ["ηBL,y", 31, "%"]
    assert line[InputColumn.SOURCE].startswith("1. ")
    assert line[InputColumn.NOTE] == "Feasibility study, table 4"
    assert book.cell("baseline_efficiency").fill.fgColor.rgb == "FFFFFF99"
    assert book.cell("co2_factor", InputColumn.DEFAULT).value == pytest.approx(56.1)
    assert "IPCC" in book.cell("co2_factor", InputColumn.REMARK).value


@pytest.mark.parametrize(
    "text", ["=SUM(424242)", "+424242", "@424242", "＝SUM(424242)", "{=424242}"]
)
@pytest.mark.slow
def test_a_users_text_never_becomes_a_formula(text):
    row = {"fuel": "other", "name": text, "amount": {"value": text, "note": text, "unit": text}}
    inputs = {"project_fuels": [row], "generation_basis": text}
    data = write_workbook(document("wind", inputs), caption=Caption(text, text, text))
    assert not [formula for formula in formulas(data) if "424242" in formula]
    name = Book(data).cell("project_fuels.name")
    assert (name.value, name.data_type) == (text, "s")


@pytest.mark.parametrize("text", ["<r><t>&</r>", "_x0041_ & <b>", "two\nlines", "007", "'quoted"])
def test_a_users_text_comes_back_as_it_was(text):
    data = write_workbook(power_plant(), caption=Caption(title=text))
    assert read_workbook(data).title == text


def test_a_second_hand_default_says_so_beside_its_value_only():
    data = write_workbook(example_document(find_sheet("landfill-gas")))
    remark = Book(data, values=True).cell("capture", InputColumn.REMARK).value
    assert remark.startswith("Second-hand: CDM ACM0001")
    assert not results(data)["unverified"]


def test_a_reconstructed_sheet_and_an_unverified_default_say_so():
    data = write_workbook(example_document(find_sheet("wastewater")))
    book = Book(data, values=True)
    assert results(data)["unverified"].startswith("An unverified default is in use")
    for worksheet in book.book.worksheets[:2]:
        assert "Reconstructed sheet" in texts(worksheet)
    assert book.cell("project_correction", InputColumn.REMARK).value.startswith("Unverified: ")


@pytest.mark.parametrize("case", cases("mistakes"))
def test_a_mistake_that_stops_the_engine_stops_the_workbook(case):
    outcome = calculate(case["calculation"])
    if outcome.sheet is None:
        with pytest.raises(ValueError, match="names no sheet"):
            write_workbook(case["calculation"])
    elif any(error.code == "unknown" for error in outcome.errors):
        assert "Left out of this workbook" in texts(
            Book(write_workbook(case["calculation"])).inputs
        )
    else:
        found = results(write_workbook(case["calculation"]))
        assert (found["reduction"] == UNKNOWN) == (outcome.result is None)


@pytest.mark.slow
def test_the_longest_list_fits_excels_formulas_and_can_be_read_back():
    fuels = [{"fuel": "gas_diesel_oil", "amount": 1}] * 200
    inputs = {"generation": 1e5, "grid_factor": 0.5, "project_fuels": fuels}
    data = write_workbook(document("wind", inputs))
    assert max(map(len, formulas(data))) < EXCEL_FORMULA_LENGTH
    assert results(data)["reduction"] == pytest.approx(50_000 - 200 * 0.043 * 74.1)
    assert len(read_workbook(data).document["inputs"]["project_fuels"]) == 200


def test_a_figure_with_a_misspelt_key_is_written_as_typed_and_gives_no_result():
    data = write_workbook(power_plant(generation={"value": 1800, "units": "GWh/yr"}))
    assert "GWh/yr" in Book(data).cell("generation").value
    assert not isinstance(results(data)["reduction"], int | float)


def test_a_setting_misplaced_among_the_inputs_is_left_out():
    data = write_workbook(document("wind", {"years": 3, "country": "BD"}))
    assert "Left out of this workbook" in texts(Book(data).inputs)
