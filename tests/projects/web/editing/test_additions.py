"""The study's own result, the target year and the grid's country, from the form onwards."""

from projects.workflow.copies import copy, make_alternative, start_evaluation
from tests.support.forms import FormPage, start
from tests.support.records import make_approved, make_project, power_plant

STUDY = {"reduction": 535_000, "citations": [{"document": "ab" * 32, "page": 5}]}
ADDED = {"first_year": 2020, "years": 5, "target_year": 2022, "grid_country": "TH"}


def test_unused_they_have_no_box_and_leave_no_key(page):
    assert not {"target_year", "grid_country", "study_result.reduction"} & page.shown
    page.press("open study_result").press("open target_year").press()
    assert not {"target_year", "grid_country", "study_result"} & page.calculation.draft.keys()


def test_the_study_s_figure_is_autosaved_and_a_gap_is_shown_under_it(client, page):
    page.press("open study_result").enter({"study_result.reduction": "400,000"}).script("autosave")
    page.calculation.refresh_from_db()
    assert page.calculation.draft["study_result"] == {"reduction": "400,000"}
    again = FormPage(client, page.calculation)
    assert "(534,903 here, 400,000 in the study)" in again.beside("study_result")
    assert (
        "study_result.reduction"
        in again.enter({"study_result.reduction": ""}).press("update").shown
    )


def test_two_tabs_keep_each_other_s_figures(client, page, draft):
    page.press("open target_year")
    other = FormPage(client, draft).press("open study_result")
    other.enter({"study_result.reduction": "530,000"}).press()
    page.enter({"first_year": "2030", "target_year": "2030"}).press()
    assert "The study’s own result: Emission reduction" in page.text("main")
    saved = page.press().calculation.draft
    assert (saved["study_result"], saved["target_year"]) == ({"reduction": "530,000"}, 2030)


def test_an_interconnector_asks_for_both_countries_by_name(client, project):
    page = start(client, project, "interconnector")
    assert {"grid_country", "export_country"} <= page.shown
    assert "Importing country" in page.text("div_id_grid_country")
    assert "not in the list" in page.enter({"grid_country": "Siam"}).press().beside("grid_country")
    assert page.enter({"grid_country": "タイ"}).press().calculation.draft["grid_country"] == "TH"


def test_what_an_evaluation_and_a_copy_carry_over(client, officer, project):
    plan = make_approved(project, power_plant() | ADDED | {"study_result": STUDY})

    def carried(calculation):
        return {"target_year", "grid_country", "study_result"} & calculation.draft.keys()

    assert carried(make_alternative(officer, plan, "B")) == {*ADDED, "study_result"} - {
        "first_year",
        "years",
    }
    assert carried(copy(officer, plan, make_project(officer, country="KE"), "C")) == {"target_year"}
    assert carried(start_evaluation(officer, plan, years=2)) == {"grid_country"}
    longer = make_approved(project, power_plant() | ADDED, title="Another")
    assert carried(start_evaluation(officer, longer, years=3)) == {"grid_country", "target_year"}
