"""The workbook's checks and the engine's agree on seeded inputs that warn and fail."""

import copy
import random
from dataclasses import replace

import pytest

from methodologies.calculation import calculate
from methodologies.engine.calculating.provenance import default_of
from methodologies.engine.core.paths import InputPath
from methodologies.engine.declaration.inputs import Choice, Rows
from methodologies.engine.declaration.number_inputs import Number
from methodologies.engine.declaration.shapes import AGE_CURVE, BY_YEAR, PAST_SERIES, SINGLE
from methodologies.engine.declaration.trends import GROWTH, MILESTONES
from methodologies.engine.recording.documents import clean_document
from methodologies.examples import example_document
from methodologies.factors.shipped import shipped_editions
from methodologies.sheets import find_sheet
from methodologies.workbook.file_format import InputColumn
from methodologies.workbook.model.status import LineStatus
from methodologies.workbook.output.result_page import TAG, VALUE
from methodologies.workbook.spreadsheet.functions import FUNCTIONS
from methodologies.workbook.spreadsheet.grid import CellFormat
from methodologies.workbook.writing import build_workbook, write_workbook
from tests.support.cases import document, flagged, sheet_sweep
from tests.support.records import power_plant
from tests.support.workbooks import UNKNOWN, Book, recomputed, results, without_stored_values

pytestmark = pytest.mark.usefixtures("little_room")

CASES_PER_SHEET = 3
FACTORS = (0, -1, 0.001, 0.015, 0.3, 0.7, 1, 1.4, 3, 60, 1000)
GROWTH_RATES = (-100, -60, -0.5, 3, "=2%*2", 900, "fast")
YEARS = [(2030, 2032, 2040), (2045, 2020, 2031), (2031,)] * 2
YEARS += [(2030, 2030, 2035), (30, 40), (2030.5, 2033), (2030, "")]
SUMS = ("={}*2/2", "=({}+1)*50%", "={}/0")
LEVELS = {LineStatus.WARNING: "warning", LineStatus.MISSING: "error", LineStatus.INVALID: "error"}


def changed_number(rng, entry, outcome):
    """The input's figure or default, mistyped in one of the shapes that it takes."""
    number, default = entry.number, default_of(entry, entry.unit)
    if entry.value is not None:
        usual = max(entry.figures)
    elif default and not isinstance(default.value, list):
        usual = default.value
    else:
        usual = number.typical[entry.kind][1] / 2
    odd = rng.choice([usual * factor for factor in FACTORS] + ["n/a"])
    shape = rng.choice([*number.shapes] * 10 + [BY_YEAR])
    ages = rng.choice([[2, 5, 9]] * 4 + [[9, 2, 5], [0, 5, 9], [2, 2, 9], [-1, 5, 9]])
    figures = [usual] * (outcome.heading.years if shape is BY_YEAR else len(ages))
    figures[rng.randrange(len(figures))] = odd
    values = {SINGLE: odd, BY_YEAR: figures, PAST_SERIES: figures}
    values[AGE_CURVE] = [list(point) for point in zip(ages, figures, strict=False)]
    values[GROWTH] = [rng.choice([usual, usual, odd]), rng.choice(GROWTH_RATES)]
    values[MILESTONES] = [list(point) for point in zip(rng.choice(YEARS), figures, strict=False)]
    if shape is SINGLE and rng.random() < 0.3:
        values[SINGLE] = rng.choice(SUMS).format(odd)
    written = {**shape.put(values[shape]), "unit": entry.unit}
    rows = [f"{p.table.key}/{row['key']}" for p in number.picks for row in p.rows(outcome.editions)]
    variants = [written] * 8 + [None, {**written, "uncertainty": rng.choice([10, 150])}]
    variants += [{**written, "unit": rng.choice(entry.offered_units)}] * 2
    if daily := [unit for unit in entry.offered_units if unit.endswith("/day")]:
        days = {"days": rng.choice([300, 300, 366, 0, 400, "many"])}
        variants += [{**written, **days, "unit": rng.choice([daily[0], daily[0], entry.unit])}] * 3
    variants += [{**written, "growth": 2}]
    if rows:
        variants += [{"row": rng.choice(rows)}, {**written, "row": rng.choice(rows)}] * 3
    return rng.choice(variants)


def changed_input(rng, entry, outcome):
    if isinstance(entry.input, Number):
        return changed_number(rng, entry, outcome)
    if isinstance(entry.input, Choice):
        keys = list(entry.input.options(outcome.editions))
        blank = [None] if entry.row is None else []  # a workbook skips a row that is all blank
        return rng.choice([*rng.choices(keys, k=4), *blank, "moonlight"])
    return rng.choice([[], copy.deepcopy(entry.value * 2)])


def mistyped(sheet, seed):
    """The sheet's example over at most three years, with several inputs changed.

    Every third seed keeps only the changes that leave a result, so that results are compared too.
    """
    rng, example = random.Random(f"{sheet.key} {seed}"), calculate(example_document(sheet))
    calculation = {**clean_document(example), "years": min(example.heading.years, 3)}
    calculation |= {"first_year": rng.choice([2030] * 4 + [None]), "ask_choices": seed % 3 == 1}
    for entry in example.entries.values():
        if entry.shape is BY_YEAR:
            InputPath.parse(entry.path).get(calculation["inputs"])["value"] = entry.value[:3]
    outcome = calculate(calculation)
    for _ in range(rng.randint(3, 8)):
        entries = [e for e in outcome.entries.values() if not (e.error or e.preset)]
        entries = [e for e in entries if isinstance(e.input, Number | Choice | Rows)]
        entries += [
            e for e in entries if isinstance(e.input, Number) and e.number.shape.is_list
        ] * 4
        entry, changed = rng.choice(entries or [None]), copy.deepcopy(calculation)
        if entry is None:
            break
        InputPath.parse(entry.path).set(changed["inputs"], changed_input(rng, entry, outcome))
        if (after := calculate(changed)).result or seed % 3:
            calculation, outcome = changed, after
    return calculation


def engine_verdict(calculation):
    """The level of each flagged input, whether a condition is unmet, and the headline."""
    outcome = calculate(calculation)
    levels = {m.input: "warning" for m in outcome.warnings if m.input and m.code != "condition"}
    # The workbook reports a zero divisor on the result, and does not trace it to an input.
    levels |= {m.input: "error" for m in outcome.errors if not is_arithmetic(m)}
    unmet = {each.condition.key for each in outcome.conditions if each.met is False}
    return levels, unmet, pytest.approx(outcome.headline) if outcome.result else UNKNOWN


def is_arithmetic(message):
    return any(part in str(message.message) for part in ("a divisor 0", "The table has no figure"))


def workbook_verdict(workbook, read=lambda row, column: row.value(column)):
    def level(box):
        return LEVELS.get(read(box.row, InputColumn.STATE))

    inputs = workbook.inputs
    levels = {each.path(row): level(box) for (each, row), box in inputs.boxes.items()}
    unmet = {condition.key for condition, box in inputs.conditions.items() if level(box)}
    [row] = [row for row in workbook.results.page.rows if row.value(TAG) == inputs.sheet.headline]
    return {path: found for path, found in levels.items() if found}, unmet, read(row, VALUE - 1)


@pytest.mark.slow
@sheet_sweep
def test_each_input_gets_the_engines_verdict(sheet):
    for seed in range(CASES_PER_SHEET):
        calculation = mistyped(sheet, seed)
        assert workbook_verdict(build_workbook(calculation)) == engine_verdict(calculation), seed


def forest(table):
    stratum = {"area": 10, "growth": "biomass", "root_ratio": 0.2, "yield_table": table}
    return document("afforestation", {"strata": [stratum]}, years=4)


def plant(years=1, **inputs):
    calculation = power_plant()
    return {**calculation, "years": years, "inputs": calculation["inputs"] | inputs}


def dated(generation):
    return {**plant(3, generation=generation), "first_year": 2030}


LANDFILL = {"mcf": 1, "climate": "tropical_wet", "composition": [{"type": "food", "share": 100}]}
KNOWN = {
    "one low year": (plant(3, generation=[1_800_000, 1800, 1_800_000]), "generation", "warning"),
    "one idle year": (plant(3, generation=[1_800_000, 0, 1_800_000]), "generation", None),
    "far from the table": (plant(co2_factor=90), "co2_factor", "warning"),
    "an uncertainty of 150%": (plant(co2_factor={"uncertainty": 150}), "co2_factor", "error"),
    "a long reference": (plant(co2_factor={"note": "x" * 1001}), "co2_factor", "error"),
    "a yield table in kg": (forest([[2, 1e4], [5, 7e4]]), "strata.0.yield_table", "warning"),
    "a low milestone": (
        dated({"milestones": {"2030": 1.8e6, "2090": 18}}),
        "generation",
        "warning",
    ),
    "a rise from 0": (dated({"milestones": {"2030": 0, "2032": 1.8e6}}), "generation", None),
    "no first year": (plant(generation={"milestones": {"2030": 1.8e6}}), "generation", "error"),
    "a year twice": (dated({"milestones": [[2030, 1e6], [2030, 2e6]]}), "generation", "error"),
    "a year alone": (dated({"milestones": {"2030": 1e6, "2035": ""}}), "generation", "error"),
    "runaway growth": (dated({"value": 1.8e6, "growth": 3000}), "generation", "warning"),
    "growth from nothing": (dated({"growth": 3}), "generation", "error"),
    "days of a yearly unit": (dated({"value": 1.8e6, "days": 300}), "generation", "error"),
    "growth of a constant": (plant(co2_factor={"value": 56, "growth": 1}), "co2_factor", "error"),
    "growth of past waste": (
        document("landfill-gas", LANDFILL | {"past_waste": {"value": 1000, "growth": 1}}),
        "past_waste",
        "error",
    ),
    "a repeated age": (forest([[2, 10], [2, 70]]), "strata.0.yield_table", "error"),
}


@pytest.mark.parametrize("name", KNOWN)
def test_a_known_slip_is_flagged_by_both(name):
    calculation, path, level = KNOWN[name]
    assert engine_verdict(calculation)[0].get(path) == level
    assert workbook_verdict(build_workbook(calculation)) == engine_verdict(calculation)


def test_a_default_from_an_edition_in_the_wrong_unit_is_flagged_by_both():
    grid = shipped_editions()["grid_factors"]
    rows = tuple({**row, "intermittent": 0.8458} for row in grid.rows)
    editions = {**shipped_editions(), "grid_factors": replace(grid, rows=rows)}
    calculation = document("wind", {"generation": 1e5}, country="VN")
    outcome = calculate(calculation, editions)
    assert flagged(outcome.warnings) == ["grid_factor"]
    assert workbook_verdict(build_workbook(calculation, outcome))[0] == {"grid_factor": "warning"}


@pytest.mark.slow
def test_libreoffice_reaches_the_same_verdicts(tmp_path):
    cases = {name: calculation for name, (calculation, *_) in KNOWN.items()}
    cases |= {key: mistyped(find_sheet(key), 0) for key in ("landfill-gas", "wastewater")}
    books = {name: without_stored_values(write_workbook(each)) for name, each in cases.items()}
    for name, data in recomputed(books, tmp_path).items():
        saved = Book(data, values=True).book

        def read(row, column, saved=saved):
            return saved[row.page.name].cell(row.number + 1, column + 1).value

        assert workbook_verdict(build_workbook(cases[name]), read) == engine_verdict(cases[name])


@pytest.mark.parametrize(
    ("efficiency", "expected"),
    [(0.31, UNKNOWN), (31, 534_903), ({"value": 0.31, "unit": "fraction"}, 534_903)],
)
def test_without_cell_formats_a_possible_percentage_gives_no_result(
    monkeypatch, efficiency, expected
):
    """Excel for the web has no CELL("format"), and stores a typed 31% as 0.31."""
    monkeypatch.setattr(CellFormat, "value", lambda *_: FUNCTIONS["NA"]())
    calculation = power_plant()
    calculation["inputs"]["baseline_efficiency"] = efficiency
    found = results(write_workbook(calculation))["reduction"]
    assert found == pytest.approx(expected, abs=1)
