"""The list that every sheet has, and the sheet that claims no reduction. Figures are by hand."""

from dataclasses import replace

import pytest
from django.utils import translation

from methodologies.calculation import calculate
from methodologies.calculation_file import answer
from methodologies.comparison.contributions import contributions
from methodologies.comparison.counterfactual import Counterfactuals
from methodologies.engine.calculating.evaluator import evaluate
from methodologies.engine.record import make_record
from methodologies.examples import example_document
from methodologies.factors.shipped import shipped_editions
from methodologies.presentation.brief.sentence import sentence
from methodologies.presentation.terminal import record_text
from methodologies.sheets import find_sheet
from methodologies.sheets.blocks.other_emissions import with_other_emissions
from methodologies.workbook.reading import read_workbook
from methodologies.workbook.writing import blank_workbook, write_workbook
from tests.support.cases import document, every_sheet, flagged
from tests.support.presentation import plant, record_of, words_of
from tests.support.workbooks import Book, recomputed, results


def row(side="project", kind="co2e", **inputs):
    return {"name": "Leachate", "side": side, "kind": kind, **(inputs or {"co2e": 1_000})}


def with_rows(key, *rows, version=None):
    example = example_document(find_sheet(key, version))
    example["inputs"]["other_emissions"] = list(rows)
    return example


@every_sheet
def test_a_row_is_added_to_its_side_and_to_nothing_else(sheet):
    before = calculate(example_document(sheet))
    rows = [row(), row("leakage", co2e=50)]
    after = calculate(with_rows(sheet.key, *rows, version=sheet.version))
    assert after.result.project == pytest.approx(before.result.project + 1_000)
    assert after.result.leakage == pytest.approx(before.result.leakage + 50)
    if sheet.key in ("general", "project-emissions"):
        assert after.result.added == 0
    else:
        assert after.result.added == -1_050
        assert after.result.baseline == before.result.baseline
        ratios = [make_record(each, uncertainty=False)["ratios"] for each in (before, after)]
        assert ratios[0] == ratios[1]


@pytest.mark.parametrize("key", ["wind", "afforestation", "general"])
def test_without_rows_the_record_is_that_of_the_declared_sheet(key):
    extended = make_record(calculate(with_rows(key)))
    example = example_document(find_sheet(key))
    declared = make_record(evaluate(find_sheet(key).base, example, shipped_editions()))
    assert extended["result"]["added"] == 0
    for part in ("steps", "inputs", "editions", "result", "uses_gwp", "calculation", "breakdown"):
        assert extended[part] == declared[part], part


def test_a_sheet_that_has_the_key_already_is_left_alone():
    own = replace(find_sheet("wind"), extension=None)
    assert with_other_emissions(own) is own


def test_a_row_needs_its_name_side_and_kind():
    errors = flagged(calculate(plant(other_emissions=[{}])).errors)
    assert errors == [f"other_emissions.0.{key}" for key in ("name", "side", "kind")]
    assert flagged(calculate(plant(other_emissions="much")).errors) == ["other_emissions"]


@pytest.mark.parametrize(
    "key", ["power-waste-energy", "coal-to-gas-boiler", "woody-biomass-boiler", "dryer-renewal"]
)
def test_a_sheet_with_factors_of_its_own_asks_for_the_electricitys(key):
    outcome = calculate(with_rows(key, row(kind="electricity", electricity=100)))
    assert flagged(outcome.errors) == ["other_emissions.0.electricity_factor"]


def test_only_a_baseline_row_warns():
    assert calculate(plant(other_emissions=[row(), row("leakage")])).warnings == []
    raised = calculate(plant(other_emissions=[row("baseline"), row("baseline")]))
    assert (flagged(raised.warnings), raised.result.added) == (["other_emissions"], 2_000)


def test_the_added_part_is_given_wherever_the_result_is():
    calculation = plant(other_emissions=[row(kind="methane", methane=100)])
    record = record_of(calculation)
    said = "Includes −2,500 from other emissions. The method alone gives 534,903."
    assert said in words_of(record)
    assert said in record_text(record)
    assert "about 2,500 t CO₂e a year emitted outside the method" in sentence(record)
    assert answer(calculate(calculation))["added"] == -2_500
    assert record["uses_gwp"]


def test_a_comparison_credits_a_new_row():
    outcomes = calculate(plant()), calculate(plant(other_emissions=[row()]))
    [found] = contributions(Counterfactuals(*outcomes), *map(make_record, outcomes))
    assert found["change"] == pytest.approx(-1_000)
    assert "Other emissions" in found["label"]["en"]


def test_the_general_sheet_takes_its_baseline_from_either_list():
    def general(*rows):
        return calculate(document("general", {"method": "A study", "other_emissions": list(rows)}))

    assert flagged(general(row()).errors) == ["baseline_items"]
    outcome = general(row("baseline", co2e=4_000), row())
    assert (outcome.result.reduction, outcome.result.added) == (3_000, 0)
    assert flagged(outcome.warnings) == ["other_emissions"]
    assert [ratio["value"] for ratio in make_record(outcome)["ratios"]] == [75]
    with_items = calculate(with_rows("general", row("baseline")))
    assert flagged(with_items.warnings) == ["baseline_items"]


@pytest.mark.slow
def test_a_row_typed_into_a_blank_workbook_counts_and_uploads(tmp_path):
    book = Book(blank_workbook(find_sheet("power-efficiency")))
    typed = {f"other_emissions.{key}": value for key, value in row(kind="methane").items()}
    del typed["other_emissions.co2e"]
    for name, value in (plant()["inputs"] | typed | {"other_emissions.methane": 100}).items():
        book.type(name, value)
    filled = recomputed({"filled": book.saved()}, tmp_path)["filled"]
    found = results(filled)
    assert (round(found["reduction"]), found["added"]) == (532_403, -2_500)
    assert calculate(read_workbook(filled).document).result.added == -2_500


def port(**inputs):
    """Scope 1 is 1,000 t, scope 2 is 5,000 + 100 t, and 70 t are emitted elsewhere."""
    rows = [row(), row(kind="electricity", electricity=200), row("leakage", co2e=70)]
    given = {"project_electricity": {"value": 10_000, "uncertainty": 10}, "grid_factor": 0.5}
    given |= {"other_emissions": rows, "construction": 310_000, **inputs}
    return document("project-emissions", given, country="BD", years=2)


def test_project_emissions_are_split_by_scope_and_leave_out_construction():
    found = answer(calculate(port()), uncertainty=True)
    figures = [found[key] for key in ("baseline", "project", "leakage", "reduction", "added")]
    assert figures == [6_170, 6_100, 70, 0, 0]
    assert [each["value"] for each in found["inventory"].values()] == [1_000, 5_100, 310_000]
    assert found["claims_no_reduction"]
    assert [each["change"] for each in found["drivers"][:2]] == [51, 50]
    assert found["uncertainty"]["low"] == pytest.approx(5_600, abs=25)
    assert found["uncertainty"]["high"] == pytest.approx(6_600, abs=25)


def test_project_emissions_need_a_source_and_take_no_baseline_row():
    nothing = document("project-emissions", {"construction": 5_000}, country="BD")
    assert flagged(calculate(nothing).errors) == ["project_electricity"]
    refused = calculate(port(other_emissions=[row("baseline")]))
    assert flagged(refused.errors) == ["other_emissions.0.side"]


@pytest.mark.parametrize(
    ("language", "unsaid"),
    [("en", ("aseline", "mission reduction", "Leakage")), ("ja", ("ベースライン", "排出削減量"))],
)
def test_nothing_shows_a_baseline_or_a_reduction_where_none_is_claimed(language, unsaid):
    with translation.override(language):
        record, data = record_of(port()), write_workbook(port())
        texts = [words_of(record), record_text(record), sentence(record)]
    assert all("6,100" in text and "5,100" in text and "310,000" in text for text in texts)
    cells = (row[1:] for page in Book(data, values=True).book for row in page.values)
    texts.append(" ".join(str(cell) for row in cells for cell in row if cell))
    assert [word for word in (*unsaid, "6,170") for text in texts if word in text] == []
    found = results(data)
    assert [found[key] for key in ("project", "total_project", "scope_2")] == [6_100, 12_200, 5_100]


def test_a_comparison_of_project_emissions_is_about_them():
    outcomes = calculate(port()), calculate(port(project_electricity=12_000))
    [found] = contributions(Counterfactuals(*outcomes), *map(make_record, outcomes))
    assert found["change"] == pytest.approx(1_000)


def test_a_changed_copy_of_a_registered_sheet_calculates_with_its_changes():
    sheet = find_sheet("power-efficiency")
    without_project = replace(sheet, project=sheet.project * 0)
    result = evaluate(without_project, plant(), shipped_editions()).result
    assert result.project == 0
    assert replace(sheet, title="Renamed").in_use(plant()).title == "Renamed"
