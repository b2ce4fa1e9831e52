"""A row's id in a file, a comparison and a workbook."""

import pytest

from methodologies.calculation import calculate
from methodologies.comparison.counterfactual import Counterfactuals, Swap
from methodologies.comparison.differences import input_pairs
from methodologies.engine.declaration.expressions import SheetError
from methodologies.engine.record import make_record
from methodologies.engine.vocabulary import Rows, Text
from methodologies.workbook.file_format import InputColumn
from methodologies.workbook.reading import read_workbook
from methodologies.workbook.writing import write_workbook
from tests.support.cases import document
from tests.support.workbooks import Book

DIESEL, COAL = "gas_diesel_oil", "lignite"


def wind(*rows):
    """Each row is an id, a fuel and an amount."""
    fuels = [{"id": row_id, "fuel": fuel, "amount": amount} for row_id, fuel, amount in rows]
    return document("wind", {"generation": 1e5, "grid_factor": 0.5, "project_fuels": fuels})


@pytest.mark.parametrize("row_id", [7, True, ["a"], {}, "x" * 41, "a\nb", "a\x00", "\ud800"])
def test_an_invalid_id_is_an_error(row_id):
    outcome = calculate(wind((row_id, DIESEL, 100)))
    [error] = outcome.errors
    assert (error.input, outcome.result) == ("project_fuels.0.id", None)
    assert "id must be text in quotes, on one line, of at most 40" in str(error.message)


def test_a_repeated_id_is_an_error():
    [error] = calculate(wind(("a", DIESEL, 1), (None, COAL, 2), (" a", COAL, 3))).errors
    assert error.input == "project_fuels.2.id"
    assert "Rows 1 and 3 have the same id, “a”" in str(error.message)


def test_a_column_cannot_be_called_id():
    with pytest.raises(SheetError, match="reserved key id"):
        Rows("plots", "Plots", [Text("id", "Plot number")])


def moves(before, after):
    """The row of `before`, or None, that each row of `after` is compared with."""
    records = (make_record(calculate(wind(*rows)), uncertainty=False) for rows in (before, after))
    return [
        pair.before and int(pair.before["path"].split(".")[1])
        for pair in input_pairs(*records)
        if pair.after and pair.after["path"].endswith(".amount")
    ]


@pytest.mark.parametrize(
    ("after", "expected"),
    [
        ([("b", DIESEL, 1), ("a", COAL, 2)], [1, 0]),
        ([("a", DIESEL, 1), ("c", COAL, 2)], [0, None]),
        ([(None, COAL, 3), ("a", DIESEL, 1)], [1, 0]),
        ([("c", COAL, 3), ("d", "crude_oil", 2)], [1, None]),
    ],
    ids=["ids outweigh resemblance", "replaced", "a row has none", "typed separately"],
)
def test_a_comparison_follows_ids(after, expected):
    assert moves([("a", DIESEL, 1), ("b", COAL, 2)], after) == expected


def test_a_change_is_attributed_to_the_row_with_the_same_id():
    plan = calculate(wind(("a", DIESEL, 1), ("b", DIESEL, 2)))
    actual = calculate(wind(("b", DIESEL, 1)))
    assert list(Counterfactuals(plan, actual).swaps()) == [
        Swap("row", "project_fuels.0", ""),
        Swap("input", "project_fuels.1.amount", "project_fuels.0.amount"),
    ]


ODD = "第1 %20 =a.b"


@pytest.fixture(scope="module")
def written():
    return write_workbook(wind((ODD, DIESEL, 1), ("b", COAL, 2)))


def fill(book, row, fuel, amount):
    return book.type("project_fuels.fuel", fuel, row=row).type(
        "project_fuels.amount", amount, row=row
    )


def read(book):
    rows = read_workbook(book.saved()).document["inputs"]["project_fuels"]
    return [(row.get("id"), row["fuel"]) for row in rows]


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ({}, [(ODD, DIESEL), ("b", COAL)]),
        ({0: (None, None)}, [("b", COAL)]),
        ({0: ("crude_oil", 1)}, [(ODD, "crude_oil"), ("b", COAL)]),
        ({0: (COAL, 2), 1: (DIESEL, 1)}, [("b", COAL), (ODD, DIESEL)]),
        ({0: (COAL, 2), 1: (None, None)}, [("b", COAL)]),
        ({2: (COAL, 5)}, [(ODD, DIESEL), ("b", COAL), (None, COAL)]),
    ],
    ids=["untouched", "cleared", "renamed", "sorted", "moved up", "spare row"],
)
def test_a_workbook_keeps_each_id_with_its_row(written, typed, expected):
    book = Book(written)
    for row, cells in typed.items():
        fill(book, row, *cells)
        book.type("project_fuels.amount", "t/yr", InputColumn.UNIT, row=row)
    assert read(book) == expected


@pytest.mark.parametrize("tags", [True, False])
def test_a_row_copied_in_a_workbook_has_no_id(written, tags):
    book = Book(written)
    first, last = book.line("project_fuels.fuel"), book.line("project_fuels.co2_factor")
    book.insert_copy(first - 1, last, before=last + 1, tags=tags)
    assert read(book) == [(ODD, DIESEL), (None, DIESEL), ("b", COAL)]
