"""Figures as a study gives them: shown as typed, live, and the same again after an upload."""

import pytest
from django.utils import translation

from methodologies.calculation import calculate
from methodologies.engine.recording.documents import clean_document
from methodologies.examples import example_document
from methodologies.sheets import find_sheet
from methodologies.tabular.cells import UnreadableFileError
from methodologies.workbook.file_format import Holds, InputColumn
from methodologies.workbook.reading import read_workbook
from methodologies.workbook.writing import blank_workbook, write_workbook
from tests.support.cases import document
from tests.support.workbooks import FIRST_YEAR, UNKNOWN, Book, recomputed, results

pytestmark = pytest.mark.usefixtures("little_room")

MILESTONES = {"milestones": {"2029": 1000, "2033": "=2千+1000"}}
DAILY = {"value": 10, "unit": "MWh/day", "days": 300, "growth": 10, "source": "assumed"}
DAYS_ONLY = {"value": 10, "unit": "MWh/day", "days": 300}
IDLE = {"fuel": "lignite", "amount": 0}


def wind(generation, **inputs):
    """Each MWh saves 0.5 t, from 2030 to 2032."""
    inputs = {"generation": generation, "grid_factor": 0.5, **inputs}
    return document("wind", inputs, first_year=2030, years=3)


def book(generation, *, values=False, **inputs):
    return Book(write_workbook(wind(generation, **inputs)), values=values)


def across(book, line):
    return [book.inputs.cell(line, FIRST_YEAR + year).value for year in range(3)]


def uploaded(data):
    return calculate(read_workbook(data).document)


@pytest.mark.parametrize(
    "calculation",
    [
        wind(MILESTONES),
        wind(DAILY),
        wind(["0.06 billion units", "62 GWh", "64,000 MWh"]),
        wind({"value": "=48.3万÷100", "unit": "MWh/month", "growth": "=1%*2"}),
        wind(["＝（１＋２）×1,000", 4000, "=5e3"], project_electricity={"value": 9, "growth": 0}),
        wind(None, generation_basis="capacity", capacity=10, capacity_factor="=52%*90%"),
        wind(None, generation_basis="capacity", capacity=10, capacity_factor="=100-69"),
        wind(1e4, project_fuels=[{"fuel": "lignite", "amount": MILESTONES}]),
    ],
)
@pytest.mark.slow
def test_what_was_typed_comes_back(calculation):
    data, original = write_workbook(calculation), calculate(calculation)
    assert results(data)["reduction"] == pytest.approx(original.result.reduction)
    assert clean_document(uploaded(data)) == clean_document(original)


def test_milestones_stand_above_their_yearly_figures_under_calendar_years():
    shown = book(MILESTONES, values=True)
    lines = [shown.line("generation", row, holds=[Holds.MILESTONE]) for row in range(2)]
    cells = [[cell.value for cell in shown.inputs[line]] for line in lines]
    assert [line[InputColumn.SYMBOL : InputColumn.UNIT] for line in cells] == [
        [2029, 1000],
        [2033, 3000],
    ]
    assert cells[1][InputColumn.REMARK] == "=2千+1000"
    assert across(shown, 2) == [2030, 2031, 2032]
    assert across(shown, shown.line("generation", holds=[Holds.GENERATED])) == [1500, 2000, 2500]
    assert not shown.inputs.row_dimensions[lines[0]].hidden
    assert shown.inputs.row_dimensions[shown.line("generation", holds=[Holds.GROWTH])].hidden


def test_a_sum_is_a_formula_rebuilt_from_its_numbers_and_is_printed_as_typed():
    assert book("＝（48.3万＋7千）÷10").cell("generation").value == "=(483000+7000)/10"
    shown = book("＝（48.3万＋7千）÷10", values=True)
    assert shown.cell("generation").value == 49_000
    assert shown.cell("generation", InputColumn.REMARK).value == "＝（48.3万＋7千）÷10"


@pytest.mark.parametrize("text", ["=A1", "=1+cmd|x", '=1&"x"', "=2^3", "=1/0", "=1e400*0+5"])
@pytest.mark.slow
def test_anything_but_plain_arithmetic_is_no_formula(text):
    assert book(text).cell("generation").data_type != "f"


def test_a_row_is_called_by_its_name():
    shown = book(1e4, project_fuels=[{"fuel": "lignite", "amount": 5}], values=True)
    heading = shown.cell("project_fuels", InputColumn.LABEL, holds=[Holds.ROW])
    assert heading.value == "1. Lignite"
    assert any("1. Lignite)" in str(cell.value) for cell in shown.book.worksheets[1]["B"])


@pytest.mark.parametrize("asks", [True, False])
@pytest.mark.slow
def test_an_unanswered_choice_stays_so_both_ways(asks):
    example = example_document(find_sheet("wastewater"))
    inputs = {key: each for key, each in example["inputs"].items() if key != "load_basis"}
    data = write_workbook({**example, "inputs": inputs, "ask_choices": asks})
    remark = Book(data, values=True).cell("load_basis", InputColumn.REMARK).value
    assert remark.startswith("Choose one." if asks else "If left blank: ")
    assert uploaded(data).entries["load_basis"].value == (None if asks else "cod")


def test_a_blank_workbook_asks_like_a_new_draft():
    assert uploaded(blank_workbook(find_sheet("wind"))).heading.ask_choices


def test_a_copied_milestone_line_is_read():
    edited = book({"milestones": {"2030": 1000}})
    line = edited.line("generation", holds=[Holds.MILESTONE])
    edited.insert_copy(line, line, before=line + 1)
    milestone(edited, 1, 2032, 3000)
    assert uploaded(edited.saved()).result.reduction == 1000


def test_figures_to_the_right_of_a_milestone_are_not_dropped():
    edited = book(MILESTONES).type("generation", [5], holds=[Holds.MILESTONE])
    with pytest.raises(UnreadableFileError, match="takes one figure"):
        read_workbook(edited.saved())


def milestone(edited, place, year, figure):
    where = {"row": place, "holds": [Holds.MILESTONE]}
    edited.type("generation", year, InputColumn.SYMBOL, **where)
    return edited.type("generation", figure, **where)


def below(edited, holds, value, **options):
    return edited.type("generation", value, holds=[holds], **options)


EDITS = {
    "as exported": (lambda: book(MILESTONES), [1500, 2000, 2500]),
    "with rows": (lambda: book(DAYS_ONLY, project_fuels=[IDLE, IDLE]), [3000] * 3),
    "a milestone between": (lambda: milestone(book(MILESTONES), 3, 2031, 0), [500, 0, 1500]),
    "another first year": (lambda: book(MILESTONES).type("first_year", 2032), [2500, 3000, 3000]),
    "before the first": (lambda: book(MILESTONES).type("first_year", 2028), [1000, 1000, 1500]),
    "growth": (lambda: below(book(1000), Holds.GROWTH, -0.1), [1000, 900, 810]),
    "growth pasted bare": (
        lambda: below(book(1000), Holds.GROWTH, 10, number_format="General"),
        [1000, 1100, 1210],
    ),
    "other days": (lambda: below(book(DAILY), Holds.DAYS, 200), [2000, 2200, 2420]),
    "no days": (lambda: below(book(DAILY), Holds.DAYS, None), [3650, 4015, 4416.5]),
    "per month": (lambda: book(100).type("generation", "MWh/month", InputColumn.UNIT), [1200] * 3),
    "a changed sum": (lambda: book("=2千*3").type("generation", "=2000*4"), [8000] * 3),
    "another formula": (lambda: book(1).type("generation", "=MAX(7000,1)"), [7000] * 3),
    "a number word": (lambda: book(1).type("generation", "48.3万"), [483_000] * 3),
    "a sum as text": (lambda: book(1).type("generation", "＝2千×3"), [6000] * 3),
}
TEXTS = ("a number word", "a sum as text")


@pytest.fixture(scope="module")
def recalculated(little_room, tmp_path_factory):
    with translation.override("en"):
        books = {name: make().saved() for name, (make, _yearly) in EDITS.items()}
    return recomputed(books, tmp_path_factory.mktemp("as-written"))


@pytest.mark.slow
@pytest.mark.parametrize("name", EDITS)
def test_an_edit_moves_the_result_in_libreoffice_and_on_upload(name, recalculated):
    expected = pytest.approx([generation / 2 for generation in EDITS[name][1]])
    assert [year["reduction"] for year in uploaded(recalculated[name]).result.by_year] == expected
    if name in TEXTS:
        remark = Book(recalculated[name], values=True).cell("generation", InputColumn.REMARK)
        assert results(recalculated[name])["reduction"] == UNKNOWN
        assert "digits alone" in remark.value
    else:
        assert results(recalculated[name])["reduction_by_year"] == expected


@pytest.mark.slow
def test_a_sum_survives_libreoffice_as_typed_or_as_changed(recalculated):
    def generation(name):
        return read_workbook(recalculated[name]).document["inputs"]["generation"]

    assert generation("as exported") == MILESTONES
    assert generation("a changed sum") == {"value": "=2000*4"}
    assert generation("another formula") == {"value": 7000}
    remark = Book(recalculated["a changed sum"], values=True).cell("generation", InputColumn.REMARK)
    assert remark.value == "=2000*4"


@pytest.mark.slow
def test_libreoffice_collapses_only_the_lines_that_are_not_in_use(recalculated):
    shown = Book(recalculated["with rows"])
    lines = [shown.line("project_fuels.amount", row) for row in range(3)]
    lines += [shown.line("generation", holds=[holds]) for holds in (Holds.DAYS, Holds.GROWTH)]
    hidden = [shown.inputs.row_dimensions[line].hidden for line in lines]
    assert hidden == [False, False, True, False, True]
