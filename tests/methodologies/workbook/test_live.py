"""What people do to a workbook, recalculated by LibreOffice. Expected figures are by hand."""

import math

import pytest
from django.utils import translation

from methodologies.calculation import calculate
from methodologies.sheets import find_sheet
from methodologies.workbook.file_format import Holds, InputColumn
from methodologies.workbook.reading import read_workbook
from methodologies.workbook.writing import blank_workbook, write_workbook
from tests.support.cases import chosen, document, sweep_unless
from tests.support.workbooks import UNKNOWN, Book, recomputed, results

pytestmark = pytest.mark.slow

PLANT = {"generation": 1_800_000, "fuel": "natural_gas"}
PLANT |= {"baseline_efficiency": 31, "project_efficiency": 57}


def saving(generation=1_800_000, factor=56.1, before=0.31, after=0.57):
    return generation * factor * 0.0036 * (1 / before - 1 / after)


def plant(**inputs):
    return Book(write_workbook(document("power-efficiency", PLANT | inputs)))


def wind(**inputs):
    """100,000 MWh at 0.5 t CO2/MWh: 50,000 t, less its own use."""
    return Book(write_workbook(document("wind", {"generation": 1e5, "grid_factor": 0.5} | inputs)))


def blank(key):
    return Book(blank_workbook(find_sheet(key)))


def burning(amount, unit, row=0):
    book = wind().type("project_fuels.fuel", "gas_diesel_oil", row=row)
    book.type("project_fuels.amount", amount, row=row)
    return book.type("project_fuels.amount", unit, InputColumn.UNIT, row=row)


def plantation(ages, figures=(10, 70)):
    book = blank("afforestation").type("years", 4).type("strata.area", 10)
    book.type("strata.growth", "biomass").type("strata.root_ratio", 0.2)
    book.type("strata.yield_table", list(figures))
    return book.type("strata.yield_table", ages, holds=[Holds.AGES])


def landfill(past):
    book = blank("landfill-gas").type("years", 1).type("past_waste", past)
    book.type("climate", "tropical_wet").type("mcf", 1).type("grid_factor", 0.5)
    book.type("flare", "enclosed")
    return book.type("composition.type", "food").type("composition.share", 100)


def landfill_reduction():
    left = 1000 * math.exp(-0.8) + 2000 * math.exp(-0.4)
    methane = 0.75 * 16 / 12 * 0.5 * 0.5 * left * 0.15 * (1 - math.exp(-0.4))
    return methane * 0.5 * 25 * (0.9 - 0.1)


FIGURES = {
    "typing over a default": (lambda: plant().type("co2_factor", 60), saving(factor=60)),
    "blanking it again": (lambda: plant(co2_factor=60).type("co2_factor", None), saving()),
    "a typed 0 is 0": (lambda: plant().type("co2_factor", 0), 0),
    "an amount that was 0": (lambda: plant(generation=0).type("generation", 1e5), saving(1e5)),
    "an amount that was blank": (lambda: wind().type("project_electricity", 1000), 49_500),
    "another fuel": (lambda: plant().type("fuel", "Lignite"), saving(factor=101)),
    "biomass counts as 0": (lambda: plant().type("fuel", "charcoal"), 0),
    "another unit": (lambda: plant().type("generation", "kWh/yr", InputColumn.UNIT), saving(1800)),
    "a percent format": (
        lambda: plant().type("baseline_efficiency", 0.35, number_format="0%"),
        saving(before=0.35),
    ),
    "values by year": (
        lambda: plant().type("years", 3).type("generation", None).type("generation", [1e6, 0, 5e6]),
        saving(2e6),
    ),
    "a country's default": (
        lambda: blank("wind").type("generation", 1000).type("country", "Bangladesh"),
        484,  # the factor for intermittent power
    ),
    "another branch": (
        lambda: (
            wind()
            .type("generation_basis", "capacity")
            .type("capacity", 10)
            .type("capacity_factor", 30)
        ),
        10 * 0.3 * 8760 * 0.5,
    ),
    "a spare row": (lambda: burning(100, "t/yr", row=4), 50_000 - 100 * 0.043 * 74.1),
    "a unit of another kind": (lambda: burning(2, "TJ/yr"), 50_000 - 2 * 74.1),
    "0 needs no factor": (lambda: wind().type("project_fuels.amount", 0), 50_000),
    "a yield table": (lambda: plantation([2, 5]), 10 * 50 * 1.2 * 0.47 * 44 / 12 / 4),
    "ages in any order": (lambda: plantation([5, 2], [70, 10]), 10 * 50 * 1.2 * 0.47 * 44 / 12 / 4),
    "past waste": (lambda: landfill([1000, 2000]), landfill_reduction()),
}

REFUSED = {
    "a missing figure": (lambda: plant().type("generation", None), "generation", "Enter a figure"),
    "a missing choice": (lambda: plant().type("fuel", None), "fuel", "Choose one"),
    "an unknown choice": (lambda: plant().type("fuel", "Moonlight"), "fuel", "from the list"),
    "text": (lambda: plant().type("co2_factor", "n/a"), "co2_factor", "not a number"),
    "an error": (lambda: plant().type("generation", "=1/0"), "generation", "not a number"),
    "a negative": (lambda: plant().type("generation", -1), "generation", "negative"),
    "above 100%": (lambda: plant().type("project_efficiency", 157), "project_efficiency", "100%"),
    "a zero divisor": (lambda: plant().type("project_efficiency", 0), "project_efficiency", "be 0"),
    "a unit": (
        lambda: plant().type("generation", "t/yr", InputColumn.UNIT),
        "generation",
        "a unit",
    ),
    "too many years": (lambda: plant().type("years", 31), "years", "1 to 30"),
    "a value and years": (lambda: plant().type("generation", [5]), "generation", "not both"),
    "a year left out": (
        lambda: plant().type("years", 3).type("generation", None).type("generation", [1, None, 3]),
        "generation",
        "each year",
    ),
    "years of a constant": (lambda: plant().type("co2_factor", [50]), "co2_factor", "every year"),
    "a draft's bad figure": (lambda: plant(co2_factor="0,85"), "co2_factor", "not a number"),
    "kinds that differ": (lambda: burning(2, "Nm³/yr"), "project_fuels.ncv", "MJ/Nm³"),
    "a repeated age": (lambda: plantation([5, 5]), "strata.yield_table", "only once"),
    "a figure over the default": (
        lambda: plant().type("co2_factor", 60, InputColumn.DEFAULT),
        "co2_factor",
        "yellow cell",
    ),
    "a percentage of MWh": (
        lambda: plant().type("generation", 0.5, number_format="0%"),
        "generation",
        "not a percentage",
    ),
    "a gap in past waste": (lambda: landfill([1, None, 2]), "past_waste", "no gap"),
    "shares above 100%": (
        lambda: (
            landfill([1000])
            .type("composition.type", "paper", row=1)
            .type("composition.share", 50, row=1)
        ),
        None,
        None,
    ),
}


def every_third(edits):
    return [pytest.param(name, marks=sweep_unless(at % 3 == 0)) for at, name in enumerate(edits)]


@pytest.fixture(scope="module")
def recalculated(request, tmp_path_factory):
    with translation.override("en"):
        names = {"another fuel", *chosen(request, "name")}
        books = {name: (FIGURES | REFUSED)[name][0]().saved() for name in names}
        emptied = plant()
        emptied.inputs.cell(emptied.line("co2_factor"), 1).value = None
        books["a row without its tag"] = emptied.saved()
    return recomputed(books, tmp_path_factory.mktemp("live"))


@pytest.mark.parametrize("name", every_third(FIGURES))
def test_the_result_follows_and_the_upload_agrees(name, recalculated):
    expected = pytest.approx(FIGURES[name][1], rel=1e-9)
    assert results(recalculated[name])["reduction"] == expected
    assert calculate(read_workbook(recalculated[name]).document).result.reduction == expected


@pytest.mark.parametrize("name", every_third(REFUSED))
def test_an_invalid_input_gives_no_result_and_names_its_row(name, recalculated):
    _make, blamed, remark = REFUSED[name]
    found = results(recalculated[name])
    assert {found[part] for part in ("baseline", "project", "reduction")} == {UNKNOWN}
    assert found["verdict"].startswith("No result yet. See row")
    if blamed:
        book = Book(recalculated[name], values=True)
        assert f"row {book.line(blamed)} " in found["verdict"]
        assert remark in book.cell(blamed, InputColumn.REMARK).value


def test_the_default_and_its_citation_follow_the_choice(recalculated):
    book = Book(recalculated["another fuel"], values=True)
    assert book.cell("co2_factor", InputColumn.DEFAULT).value == pytest.approx(101)
    assert "Lignite" in book.cell("co2_factor", InputColumn.REMARK).value


def test_rearranged_rows_withhold_the_result(recalculated):
    found = results(recalculated["a row without its tag"])
    assert found["reduction"] == UNKNOWN
    assert "inserted or deleted" in found["verdict"]
