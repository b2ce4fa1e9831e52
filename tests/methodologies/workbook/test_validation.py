"""The workbook's checks and the engine's agree on seeded inputs that warn and fail."""

import copy
import random

import pytest

from methodologies.calculation import calculate
from methodologies.engine.core.paths import InputPath
from methodologies.engine.declaration.inputs import Choice, Rows
from methodologies.engine.declaration.number_inputs import Number
from methodologies.engine.declaration.shapes import AGE_CURVE, BY_YEAR, PAST_SERIES, SINGLE
from methodologies.engine.evaluation.provenance import default_of
from methodologies.engine.recording.documents import clean_document
from methodologies.examples import example_document
from methodologies.sheets import find_sheet
from methodologies.workbook.file_format import InputColumn
from methodologies.workbook.model.status import LineStatus
from methodologies.workbook.output.result_page import TAG, VALUE
from methodologies.workbook.spreadsheet.functions import FUNCTIONS
from methodologies.workbook.writing import build_workbook, write_workbook
from tests.support.cases import document, every_sheet
from tests.support.records import power_plant
from tests.support.workbooks import UNKNOWN, Book, recomputed, results, without_stored_values

pytestmark = pytest.mark.usefixtures("little_room")

CASES_PER_SHEET = 3
FACTORS = (0, -1, 0.001, 0.015, 0.3, 0.7, 1, 1.4, 3, 60, 1000)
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
    written = {"value": values[shape], "unit": entry.unit}
    rows = [f"{p.table.key}/{row['key']}" for p in number.picks for row in p.rows(outcome.editions)]
    variants = [written] * 8 + [None, {**written, "uncertainty": rng.choice([10, 150])}]
    variants += [{**written, "unit": rng.choice(entry.offered_units)}] * 2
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
    """The level of each flagged input, whether a condition is unmet, and the reduction."""
    outcome = calculate(calculation)
    levels = {m.input: "warning" for m in outcome.warnings if m.input and m.code != "condition"}
    # The workbook reports a zero divisor on the result, and does not trace it to an input.
    levels |= {m.input: "error" for m in outcome.errors if not is_arithmetic(m)}
    unmet = {each.condition.key for each in outcome.conditions if each.met is False}
    return levels, unmet, pytest.approx(outcome.result.reduction) if outcome.result else UNKNOWN


def is_arithmetic(message):
    return any(part in str(message.message) for part in ("a divisor 0", "The table has no figure"))


def workbook_verdict(workbook, read=lambda row, column: row.value(column)):
    def level(box):
        return LEVELS.get(read(box.row, InputColumn.STATE))

    inputs = workbook.inputs
    levels = {each.path(row): level(box) for (each, row), box in inputs.boxes.items()}
    unmet = {condition.key for condition, box in inputs.conditions.items() if level(box)}
    [row] = [row for row in workbook.results.page.rows if row.value(TAG) == "reduction"]
    return {path: found for path, found in levels.items() if found}, unmet, read(row, VALUE - 1)


@every_sheet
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


KNOWN = {
    "one low year": (plant(3, generation=[1_800_000, 1800, 1_800_000]), "generation", "warning"),
    "one idle year": (plant(3, generation=[1_800_000, 0, 1_800_000]), "generation", None),
    "far from the table": (plant(co2_factor=90), "co2_factor", "warning"),
    "an uncertainty of 150%": (plant(co2_factor={"uncertainty": 150}), "co2_factor", "error"),
    "a long reference": (plant(co2_factor={"note": "x" * 1001}), "co2_factor", "error"),
    "a yield table in kg": (forest([[2, 1e4], [5, 7e4]]), "strata.0.yield_table", "warning"),
    "a repeated age": (forest([[2, 10], [2, 70]]), "strata.0.yield_table", "error"),
}


@pytest.mark.parametrize("name", KNOWN)
def test_a_known_slip_is_flagged_by_both(name):
    calculation, path, level = KNOWN[name]
    assert engine_verdict(calculation)[0].get(path) == level
    assert workbook_verdict(build_workbook(calculation)) == engine_verdict(calculation)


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
    monkeypatch.setitem(FUNCTIONS, "CELL", lambda *_: FUNCTIONS["NA"]())
    calculation = power_plant()
    calculation["inputs"]["baseline_efficiency"] = efficiency
    found = results(write_workbook(calculation))["reduction"]
    assert found == pytest.approx(expected, abs=1)
