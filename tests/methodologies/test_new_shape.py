"""Two toy shapes, made as docs/architecture.md says, go through the form, workbook and PDF."""

from dataclasses import replace

import pytest
from crispy_forms.utils import render_crispy_form

from methodologies import sheets
from methodologies.calculation import calculate
from methodologies.engine.core.numbers import parse_number
from methodologies.engine.declaration.shapes import (
    FIGURES,
    Axis,
    Pairs,
    Shape,
    array_schema,
    parse_each,
)
from methodologies.engine.vocabulary import Amount, Factor, Section
from methodologies.factors.shipped import shipped_editions
from methodologies.file_schema import file_schema
from methodologies.forms.form import SheetForm
from methodologies.forms.state import FormState
from methodologies.forms.values import values_of
from methodologies.presentation.pdf import record_pdf
from methodologies.workbook.file_format import InputColumn
from methodologies.workbook.model.shapes import COLUMNS_BY_SHAPE, ListColumns
from methodologies.workbook.reading import read_workbook
from methodologies.workbook.spreadsheet.formulas import call
from methodologies.workbook.writing import write_workbook
from tests.support import pdfs
from tests.support.cases import document
from tests.support.presentation import record_of
from tests.support.workbooks import UNKNOWN, Book, results


class Meters(Shape):
    """A figure for each meter. Equations read their sum."""

    name = record_kind = "meters"
    axes = (Axis(FIGURES, "Meter %(number)s"),)
    heading = "Meter"

    def parse(self, written, parse_figure, header):
        return parse_each(written, parse_figure, str)

    def to_array(self, value, header):
        return sum(self.figures(value))

    def json_schemas(self, figure):
        return [array_schema(figure, 12)]


class Feeders(Pairs, Meters):
    """The same, with each figure's voltage beside it."""

    name = record_kind = "feeders"
    heading = "Voltage"
    axes = (Axis("volts", "Feeder %(number)s: kV", heading), Axis(FIGURES, "Feeder %(number)s"))

    def parse(self, written, parse_figure, header):
        return [[parse_number(volts).value, parse_figure(figure)] for volts, figure in written]


class SummedColumns(ListColumns):
    def as_figure(self):
        return call("SUM", self.figures)


METERS, FEEDERS = Meters(), Feeders()
VALUES = {METERS: [1200, 3400, 400], FEEDERS: [[11, 1200], [33, 3400], [66, 400]]}
REDUCTION = 2500  # 5,000 MWh at 0.5 t/MWh


@pytest.fixture(params=VALUES, ids=lambda shape: shape.name)
def shape(request):
    return request.param


@pytest.fixture
def sheet(shape, monkeypatch):
    metered = type("Metered", (Amount,), {"shape": shape})
    power = metered("power", "EG", "MWh/yr", "Metered power", typical=(1, 1e6), by_year=False)
    factor = Factor("factor", "EF", "t CO2/MWh", "Factor", typical=(0.1, 1))
    toy = replace(
        sheets.find_sheet("wind"),
        key="toy",
        sections=[Section("Power", power, factor)],
        baseline=power * factor,
        project=0,
        also_shown=(),
        ratios=(),
    )
    monkeypatch.setattr(sheets, "all_sheets", lambda: (toy,))
    return toy


@pytest.fixture
def calculation(sheet, shape):
    return document(sheet.key, {"power": {"value": VALUES[shape]}, "factor": 0.5})


def remark(data):
    return Book(data, values=True).cell("power", InputColumn.REMARK).value


def test_the_file_schema_has_it(sheet):
    inputs = file_schema(sheet, shipped_editions())["properties"]["inputs"]["properties"]
    assert inputs["power"]["anyOf"][0]["maxItems"] == 12


def test_the_form_has_a_box_for_each_cell(sheet, shape, calculation):
    values = values_of(sheet, calculation)
    form = SheetForm(FormState(sheet, values, shipped_editions(), "appraisal"))
    html = render_crispy_form(form)
    for axis in shape.axes:
        assert f'name="power:{axis.key}.2"' in html
        assert axis.cell_label % {"number": 3} in html

    posted = {field.name: field.value() or "" for field in form} | {"power:at.2": "1,400"}
    sent = FormState(sheet, posted, shipped_editions(), "appraisal")
    assert sent.outcome.result.reduction == pytest.approx(REDUCTION + 500)


def test_without_formulas_a_workbook_keeps_it_and_shows_no_result(shape, calculation):
    data = write_workbook(calculation)
    assert results(data)["reduction"] == UNKNOWN
    assert "no formulas for this input" in remark(data)
    uploaded = read_workbook(data).document
    assert uploaded["inputs"]["power"]["value"] == VALUES[shape]
    assert calculate(uploaded).result.reduction == pytest.approx(REDUCTION)


def test_with_formulas_a_workbook_calculates_it(shape, calculation, monkeypatch):
    monkeypatch.setitem(COLUMNS_BY_SHAPE, shape, SummedColumns)
    assert results(write_workbook(calculation))["reduction"] == pytest.approx(REDUCTION)
    blank = write_workbook(calculation | {"inputs": {"factor": 0.5}})
    assert results(blank)["reduction"] == UNKNOWN
    assert f"row {Book(blank).line('power')} " in results(blank)["verdict"]


@pytest.mark.slow
def test_the_pdf_prints_each_figure_under_its_position(shape, calculation):
    printed = " ".join(" ".join(pdfs.pages(record_pdf(record_of(calculation)))).split())
    assert {METERS: "Meter 1 2 3", FEEDERS: "Voltage 11 33 66"}[shape] in printed
    assert "1,200 3,400 400" in printed
    assert "2,500" in printed
