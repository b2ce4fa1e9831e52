"""The preview of a paste on the page, without a script and by the script's requests."""

import re

import pytest

from projects.queries.drafts import calculate_draft
from tests.support.forms import FormPage
from tests.support.pasting import copied


def preview(page, path, cells):
    return page.enter({f"{path}:paste": copied(cells)}).press(f"paste {path}")


def generation(page):
    return calculate_draft(page.calculation).entries["generation"]


def test_a_paste_counts_only_once_it_is_accepted(yearly):
    assert "id_generation_preview" not in yearly.response.text
    preview(yearly, "generation", "Year>Output (GWh)>Remark|1>100>Trial|2>200|3>300|Total>600")
    shown = yearly.text("id_generation_preview")
    for fact in ("“Output (GWh)”", "GWh/yr", "“Remark”", "“Total 600”", "Year 1: 1,800,000 MWh/yr"):
        assert fact in shown
    assert generation(yearly).value == [1.8e6] * 3

    yearly.press("accept generation")
    assert (generation(yearly).value, generation(yearly).unit) == ([100, 200, 300], "GWh/yr")
    assert not [name for name in yearly.data if ":pasted" in name]


def test_one_step_back_undoes_a_paste_with_its_period(page):
    page.data["generation:pasted"] = copied("2030>5|2031>7")
    assert page.press("save").press("accept generation").data["years"] == "2"
    page.press("undo")
    assert (generation(page).value, page.calculation.draft["years"]) == (1.8e6, 1)


def test_a_preview_outlasts_a_change_saved_in_another_tab(yearly, client):
    preview(yearly, "generation", "1|2|3")
    FormPage(client, yearly.calculation).enter({"project_efficiency": "55"}).press()
    yearly.press("update")
    assert yearly.data["project_efficiency"] == "55"
    assert generation(yearly.press("accept generation")).value == [1, 2, 3]


def test_a_cancelled_paste_changes_nothing(yearly):
    before = yearly.calculation.draft
    preview(yearly, "generation", "1|2|3").press("cancel generation")
    assert yearly.calculation.draft == before
    assert "accept generation" not in yearly.buttons


def test_an_open_question_holds_the_paste_until_it_is_answered(yearly):
    preview(yearly, "generation", "Output (bushels)|1|2|3")
    assert yearly.data["generation:pasted-unit0-0"] == ""
    assert "First answer" in yearly.press("accept generation").text("notice")
    assert generation(yearly).value == [1.8e6] * 3
    yearly.enter({"generation:pasted-unit0-0": "GWh/yr", "generation:pasted-times0-0": "2"})
    assert "multiplied by 2" in yearly.press("review generation").text("id_generation_preview")
    assert generation(yearly.press("accept generation")).value == [2, 4, 6]


@pytest.mark.parametrize("button", ["save", "continue"])
def test_leaving_neither_uses_nor_drops_a_paste(yearly, button):
    yearly.enter({"generation:paste": "1\n2\n3"}).press(button)
    assert "do not count yet" in yearly.beside("generation")
    assert generation(yearly).value == [1.8e6] * 3
    assert generation(yearly.press("accept generation")).value == [1, 2, 3]


@pytest.mark.parametrize(
    ("cells", "cause"), [("NaN|2|3", "Year 1:"), ("1||3", "Year 2:"), ("|2|3", "Year 1:")]
)
def test_a_bad_cell_is_marked_and_keeps_its_year(yearly, cells, cause):
    assert "to be corrected" in preview(yearly, "generation", cells).text("id_generation_preview")
    assert cause in yearly.press("accept generation").press("continue").beside("generation")


def test_cells_that_cannot_be_read_stay_in_the_paste_box(forest):
    preview(forest, "strata", '"Teak>5')
    assert "never closed" in forest.beside("strata")
    assert forest.data["strata:paste"] == '"Teak\t5'


def test_a_box_for_one_figure_refuses_several_and_stays_as_it_was(page):
    cells = {"project_efficiency:paste": "57\n58"}
    answer = page.script(do="paste project_efficiency", **cells).json()
    assert "Enter one number" in answer["parts"]["id_project_efficiency_error"]
    assert "534,903" in answer["parts"]["headline"]
    assert "project_efficiency:paste" not in answer["sheet"]


def test_a_column_pasted_into_a_rows_box_fills_the_rows_below_in_its_unit(forest):
    forest.enter({"strata.0.area:unit": "km2"})
    answer = forest.script(do="paste strata.0.area", **{"strata.0.area:paste": "12\n3\n"}).json()
    assert answer["focus"] == "id_strata.0.area:accept"
    answer = forest.script(do="accept strata.0.area", **{"strata.0.area:pasted": "12\n3\n"}).json()
    assert re.search('name="strata.1.area"[^>]* value="3"', answer["sheet"])
    assert answer["sheet"].count('<option value="km2" selected>') == 2


def test_a_waiting_paste_moves_with_its_row(forest):
    forest.press("add strata").enter({"strata.1.growth": "stem_volume"}).press("update strata")
    preview(forest, "strata.1.yield_table", "Age>m3/ha|5>45|10>90").press("remove strata 0")
    forest.press("accept strata.0.yield_table")
    entries = calculate_draft(forest.calculation).entries
    assert entries["strata.0.yield_table"].value == [[5, 45], [10, 90]]


def test_rows_without_headings_take_the_listed_order_and_the_blank_row(forest):
    preview(forest, "strata", "Teak>1,200>biomass||Pine>300>").press("accept strata")
    teak, pine = forest.data["strata.0.id"], forest.data["strata.1.id"]
    assert forest.calculation.draft["inputs"]["strata"] == [
        {"id": teak, "name": "Teak", "area": {"value": "1,200"}, "growth": "biomass"},
        {"id": pine, "name": "Pine", "area": {"value": "300"}},
    ]


def test_pasted_text_stays_text(forest):
    forest.enter({"strata:paste": "<i>Site</i>\t<u>Size</u>\n<b>Teak</b>\t5"}).press("paste strata")
    assert "<b>Teak</b>" in forest.text("id_strata_preview")
    assert "<u>" not in forest.response.text
