"""The cases' expected figures, from the stored values and from LibreOffice's own arithmetic."""

import pytest

from methodologies.calculation import calculate
from methodologies.sheets import find_sheet
from methodologies.workbook.reading import read_workbook
from methodologies.workbook.writing import write_workbook
from tests.support.cases import SAMPLE, SOLVED, cases, chosen, sweep_unless
from tests.support.workbooks import recomputed, results, without_stored_values

pytestmark = pytest.mark.slow

CASES = {each.id: each.values[0] for each in cases(*SOLVED)}
LAST_OF_ITS_SHEET = {case["calculation"]["methodology"]: name for name, case in CASES.items()}
SAMPLED = {LAST_OF_ITS_SHEET[sheet.key] for sheet in SAMPLE}


@pytest.fixture(scope="module")
def written(request, little_room):
    return {name: write_workbook(CASES[name]["calculation"]) for name in chosen(request, "name")}


@pytest.fixture(scope="module")
def worked_out(written, tmp_path_factory):
    bare = {name: without_stored_values(data) for name, data in written.items()}
    return recomputed(bare, tmp_path_factory.mktemp("cases"))


@pytest.mark.parametrize(
    "name",
    [pytest.param(name, marks=sweep_unless(name in SAMPLED)) for name in CASES],
)
def test_the_formulas_give_the_expected_figures(name, written, worked_out):
    calculation, expected = CASES[name]["calculation"], CASES[name]["expected"]
    sheet = find_sheet(calculation["methodology"], calculation.get("version"))
    margin = 1e-9 * max(abs(expected["baseline"]), abs(expected["project"]))
    if sheet.claims_no_reduction:  # its workbook shows neither a baseline nor a reduction
        expected = {part: expected[part] for part in sheet.shown_results}
    for found in map(results, (written[name], worked_out[name])):
        assert not found["verdict"].startswith("No result")
        if sheet.removals:  # shown as positive figures
            found |= {part: -found[part] for part in ("baseline", "project")}
            found["baseline_by_year"] = [-figure for figure in found["baseline_by_year"]]
        for part, figure in expected.items():
            assert found[part] == pytest.approx(figure, abs=margin), part
    read_back = calculate(read_workbook(worked_out[name]).document)
    assert read_back.headline == pytest.approx(expected[sheet.headline], abs=margin)
