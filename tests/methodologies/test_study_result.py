"""The study's own result, the target year, another country's grid, and calendar years in rows."""

import pytest
from django.utils import translation

from methodologies.calculation import calculate
from methodologies.calculation_file import answer
from methodologies.comparison.differences import setting_changes
from methodologies.forms.values import document_of, values_of
from methodologies.presentation.brief.sentence import sentence
from methodologies.presentation.terminal import record_text
from methodologies.workbook.reading import read_workbook
from methodologies.workbook.writing import write_workbook
from tests.support.cases import document, flagged
from tests.support.presentation import record_of, words_of
from tests.support.workbooks import recomputed, results, without_stored_values

CITED = [{"document": "ab" * 32, "page": 51, "quote": "  1,000 t/年 "}]


def wind(**top):
    """Avoids 500, 1,000 and 1,500 t in 2030 to 2032."""
    inputs = {"generation": [1_000, 2_000, 3_000], "grid_factor": 0.5}
    return document("wind", inputs, **{"country": "LA", "first_year": 2030, "years": 3, **top})


def forest(planted=1, **top):
    """Removes 12 ha x 5 t x 1.2 x 0.5 x 44/12 = 132 t a year, once it is planted."""
    stand = {"area": 12, "biomass_growth": 5, "root_ratio": 0.2, "carbon_fraction": 0.5}
    inputs = {"strata": [stand | {"planting_year": planted}]}
    return document("afforestation", inputs, **{"country": "VN", "years": 4, **top})


def line(**top):
    inputs = {"energy_sent": 100_000, "loss": 2, "export_country": "VN"}
    return document("interconnector", inputs, **top)


@pytest.mark.parametrize(
    ("of", "stated", "calculated"),
    [("mean", "1,020", 1_000), ("target_year", "=3*500", 1_500), ("total", "3 thousand", 3_000)],
)
def test_the_answer_holds_the_study_beside_the_calculation(of, stated, calculated):
    found = answer(calculate(wind(target_year=2032, study_result={"reduction": stated, "of": of})))
    assert found["study_result"]["reduction"]["calculated"] == calculated
    assert found["study_result"]["reduction"]["stated"] == (1_020 if of == "mean" else calculated)
    assert (found["reduction"], found["warnings"]) == (1_000, [])
    assert found["target"] == found["by_year"][2]


def test_a_file_without_the_additions_has_none_in_its_answer_or_record():
    added = {"study_result", "target", "target_year", "grid_country"}
    record = record_of(wind())
    assert not added & {*answer(calculate(wind())), *record, *record["calculation"]}


@pytest.mark.parametrize(("baseline", "warns"), [(1_050, False), (1_051, True), (949, True)])
def test_a_gap_is_measured_against_the_stated_reduction(baseline, warns):
    outcome = calculate(wind(study_result={"reduction": 1_000, "baseline": baseline}))
    assert flagged(outcome.warnings) == ["study_result"] * warns


def test_one_warning_names_each_figure_that_is_far_off():
    study = {"reduction": 1_010, "baseline": 1_210, "project": 200, "note": "It counts the road."}
    [warning] = calculate(wind(study_result=study)).warnings
    assert "Baseline emissions (1,000 here, 1,210 in the study)" in str(warning.message)
    assert "Project emissions (0 here, 200 in the study)" in str(warning.message)
    assert "1,010" not in str(warning.message)
    record = record_of(wind(study_result=study))
    assert "Baseline emissions Far apart 1,210 1,000 −210 (−17%)" in words_of(record)
    assert "It counts the road." in words_of(record)
    assert "It counts the road." in record_text(record)


REFUSED = [
    (wind(study_result=1_000), "study_result"),
    (wind(study_result={"baseline": 1}), "study_result.reduction"),
    (wind(study_result={"reduction": "many"}), "study_result.reduction"),
    (wind(study_result={"reduction": "5 MWh"}), "study_result.reduction"),
    (wind(study_result={"reduction": "5%"}), "study_result.reduction"),
    (wind(study_result={"reduction": {"value": 1, "unit": "MWh/yr"}}), "study_result.reduction"),
    (wind(study_result={"reduction": 1, "of": "target_year"}), "study_result.of"),
    (wind(study_result={"reduction": 1, "of": "sum"}), "study_result.of"),
    (wind(study_result={"reduction": 1, "basline": 1}), "study_result.basline"),
    (wind(study_result={"reduction": 1, "citations": "p. 5"}), "study_result.citations"),
    (wind(target_year=2033), "target_year"),
    (wind(target_year=2029), "target_year"),
    (wind(target_year=2031, first_year=None), "target_year"),
    (wind(grid_country="Vietnam?"), "grid_country"),
    (forest(2031), "strata.0.planting_year"),
    (forest(2029, first_year=2030), "strata.0.planting_year"),
    (line(country="VN"), "export_country"),
    (line(country="LA", grid_country="VN"), "export_country"),
]


@pytest.mark.parametrize(("calculation", "path"), REFUSED)
def test_what_cannot_be_is_refused_by_name(calculation, path):
    assert flagged(calculate(calculation).errors) == [path]


@pytest.mark.sweep
@pytest.mark.slow
@pytest.mark.parametrize("calculation", [each for each, _path in REFUSED])
def test_a_workbook_shows_no_result_for_it(calculation):
    assert results(write_workbook(calculation))["verdict"].startswith("No result")


def test_the_sentence_and_the_summary_give_the_target_year_beside_the_mean():
    record = record_of(wind(target_year=2032))
    assert "about 1,000 t CO₂e a year on average" in sentence(record)
    assert "In the target year, 2032, it is about 1,500 t CO₂e. In the baseline" in sentence(record)
    assert "Target year 2032: 1,500 t CO₂e" in words_of(record)
    with translation.override("ja"):
        assert "評価目標年（2032年）では約1,500 t CO₂e" in sentence(record)


def test_where_no_reduction_is_claimed_the_study_states_the_emissions():
    def port(**study):
        inputs = {"project_electricity": 2_000, "grid_factor": 0.5}
        return calculate(document("project-emissions", inputs, study_result=study))

    assert answer(port(project=960))["study_result"] == {
        "project": {"stated": 960, "calculated": 1_000}
    }
    assert [flagged(port(project=each).warnings) for each in (960, 950)] == [[], ["study_result"]]
    assert flagged(port(reduction=0).errors) == ["study_result.reduction", "study_result.project"]


@pytest.mark.parametrize(("country", "is_named"), [("LA", True), ("VN", False)])
def test_the_grid_s_country_selects_the_default_and_is_not_foreign(country, is_named):
    record = record_of(document("wind", {"generation": 1_000}, country=country, grid_country="vn"))
    assert record["result"]["reduction"] == pytest.approx(493)
    assert not any("foreign" in each.get("doubts", ()) for each in record["inputs"])
    assert ("Country of the grid: Viet" in words_of(record)) == is_named


def test_a_line_within_one_country_needs_a_factor_of_its_own():
    calculation = line(country="VN")
    calculation["inputs"]["export_factor"] = 0.1
    assert calculate(calculation).result.project == pytest.approx(10_000)


def test_the_exporter_s_default_is_not_foreign_and_warns_at_zero():
    assert not any(
        "foreign" in e.get("doubts", ()) for e in record_of(line(country="KH"))["inputs"]
    )
    calculation = line(country="IN")
    calculation["inputs"]["export_country"] = "bt"
    assert flagged(calculate(calculation).warnings) == ["export_factor"]


def test_storage_charged_from_the_plants_that_it_replaces_says_that_it_adds_emissions():
    inputs = {"storage": 100, "cycles": 340, "surplus_share": 0, "grid_factor": 0.5}
    outcome = calculate(document("electricity-storage", inputs))
    assert outcome.result.reduction == pytest.approx(17_000 - 20_000)
    assert flagged(outcome.notes) == ["surplus_share"]


def test_pumped_storage_has_no_default_cycles_or_efficiency():
    inputs = {"technology": "pumped", "storage": 100, "surplus_share": 50}
    outcome = calculate(document("electricity-storage", inputs, country="IN"))
    assert flagged(outcome.errors) == ["cycles", "round_trip"]


@pytest.mark.parametrize("planted", [3, 2032, "2,032", "FY2032", "２０３２年"])
def test_a_row_s_year_may_be_a_calendar_year(planted):
    record = record_of(forest(planted, first_year=2030))
    assert [y["reduction"] for y in record["result"]["by_year"]] == pytest.approx([0, 0, 132, 132])
    assert record["warnings"] == []
    [year] = [each for each in record["inputs"] if each["path"] == "strata.0.planting_year"]
    assert year["shown"]["en"] == ("3" if planted == 3 else "2032")
    assert record_of(record["calculation"]) == record


@pytest.mark.parametrize(
    ("typed", "held"),
    [
        ("132", -132),
        ("-5", 5),
        ("1.2 thousand", -1_200),
        ("=100+32", -132),
        ("1.5 kt CO2e/yr", -1_500),
        ("132 t/年", -132),
        ("=-(1)+(3)", -2),
    ],
)
def test_the_form_takes_removals_as_positive(typed, held):
    sheet = calculate(forest()).sheet
    values = values_of(sheet, forest())
    values |= {"study_result.reduction": "132", "study_result.project": typed}
    draft = document_of(sheet, values, "appraisal")
    assert answer(calculate(draft))["study_result"]["project"]["stated"] == held
    assert values_of(sheet, draft)["study_result.project"] == typed


def test_the_form_keeps_citations_and_converts_a_unit():
    study = {"reduction": {"value": 1.5, "unit": "kt CO2e/yr"}, "citations": CITED}
    sheet = calculate(wind()).sheet
    draft = document_of(sheet, values_of(sheet, wind(study_result=study)), "appraisal")
    assert draft["study_result"] == {"reduction": "1,500", "citations": CITED}
    assert record_of(draft)["calculation"]["study_result"]["citations"] == CITED


def test_a_comparison_of_versions_shows_each_addition():
    after = wind(target_year=2031, grid_country="TH", study_result={"reduction": 990})
    changes = setting_changes(record_of(wind()), record_of(after))
    assert [each["after"]["en"] for each in changes.values()] == [
        "2031",
        "Thailand",
        "Emission reduction 990 · Yearly mean · t CO₂e/yr",
    ]


@pytest.mark.slow
def test_a_workbook_calculates_with_them_and_gives_them_back(tmp_path):
    study = {"reduction": 130, "project": "=-(100+32)", "of": "target_year", "note": "=p. 5"}
    top = {"first_year": 2030, "target_year": 2033, "grid_country": "TH"}
    top["study_result"] = study | {"citations": CITED}
    bare = without_stored_values(write_workbook(forest(2032, **top)))
    book = recomputed({"forest": bare}, tmp_path)["forest"]
    assert results(book)["reduction"] == pytest.approx(66)
    assert results(book)["target"] == pytest.approx(132)
    read = read_workbook(book).document
    assert {key: read[key] for key in top} == top
    assert read["inputs"]["strata"][0]["planting_year"] == {"value": 2032}
