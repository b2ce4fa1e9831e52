import csv
import io

import openpyxl
import pytest

from methodologies.tabular.reading import read_grids
from methodologies.tabular.writing import download, to_csv, to_xlsx

FORMULAS = ["=1+1", "+81 3", "-2+3", "@SUM(A1)", "＝1+1", " =1+1", "\t=1+1"]


def test_no_text_starts_a_formula_in_csv_and_a_negative_figure_stays_a_number():
    text = to_csv([[*FORMULAS, -2.5, 3.0, None, "ダッカ"]]).decode("utf-8-sig")
    assert next(csv.reader([text])) == [*(f"'{f}" for f in FORMULAS), "-2.5", "3", "", "ダッカ"]


def test_text_is_stored_as_text_in_xlsx():
    texts = [*FORMULAS, "{=1+1}", "https://example.org/", "007", "<r>A & B</r>"]
    sheet = openpyxl.load_workbook(
        io.BytesIO(to_xlsx({"Sheet": [["Head"], [*texts, -2.5]]}))
    ).active
    assert [(cell.value, cell.data_type) for cell in sheet[2]] == [
        *((text, "s") for text in texts),
        (-2.5, "n"),
    ]


def test_rows_after_those_that_set_the_widths_are_written_too():
    rows = ([number] for number in range(1000))
    sheet = openpyxl.load_workbook(io.BytesIO(to_xlsx({"Sheet": rows}))).active
    assert [value for (value,) in sheet.values] == list(range(1000))


@pytest.mark.parametrize("write", [to_csv, lambda rows: to_xlsx({"Sheet": rows})])
def test_guarded_text_reads_back_as_it_was(write):
    row = ["=1+1", "Korea, Republic of", 'The "new" plant']
    assert next(read_grids(write([row]))).lines[0].cells == row


def test_a_download_is_saved_under_its_name():
    response = download(b"", "燃料.csv")
    assert response["Content-Disposition"] == "attachment; filename*=utf-8''%E7%87%83%E6%96%99.csv"
