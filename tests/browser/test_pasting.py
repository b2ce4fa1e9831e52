"""The preview of a paste, by keyboard."""

import pytest
from django.urls import reverse
from playwright.sync_api import expect

from tests.support.form_browser import box, paste, settled
from tests.support.pages import inspect
from tests.support.pasting import copied
from tests.support.records import make_draft, make_project, owner_of
from tests.support.studies import LAPTOP


@pytest.fixture(params=["ja", pytest.param("en", marks=pytest.mark.sweep)])
def open_form(request, open_page, transactional_db):
    def open_form(sheet, inputs):
        project = make_project()
        draft = make_draft(project, {"methodology": sheet, "country": "VN", "inputs": inputs})
        page = open_page(owner_of(project), request.param)
        page.set_viewport_size(LAPTOP)
        page.goto(reverse("editing:edit", args=[draft.pk]))
        return page

    return open_form


def test_escape_cancels_and_enter_accepts(open_form, tmp_path):
    page = open_form("wind", {"generation": 1000, "grid_factor": 0.5})
    preview, headline = box(page, "generation_preview"), page.locator("#headline")
    cells = "Year>Capacity (MW)>Output (GWh)|2030>50>10|2031>50>30|2032>50>50|Total>>90"
    paste(box(page, "generation"), copied(cells))
    expect(preview).to_be_in_viewport(ratio=1)
    expect(headline).to_contain_text("500")
    inspect(page, tmp_path / "years")
    page.keyboard.press("Escape")
    expect(preview).to_have_count(0)
    expect(box(page, "generation")).to_be_focused()

    paste(box(page, "generation"), copied(cells.replace("GWh", "bushels")))
    expect(box(page, "generation:pasted-column")).to_be_focused()
    box(page, "generation:pasted-column").select_option("2")
    box(page, "generation:pasted-unit2-0").wait_for()
    page.keyboard.press("Enter")
    expect(box(page, "generation:pasted-unit2-0")).to_be_focused()
    inspect(page, tmp_path / "unit")
    page.keyboard.type("G")
    settled(page)
    page.keyboard.press("Enter")
    expect(headline).to_contain_text("15,000")
    expect(box(page, "years")).to_have_value("3")


def test_a_column_and_a_name_are_matched_from_menus(open_form, tmp_path):
    page = open_form("waste-treatment", {"waste": 1000})
    box(page, "composition_paste").locator("summary").click()
    cells = "Category>Percentage>Samples|Food waste>60>12|Paper>25>9|Leftovers>15>4|Total>100>25"
    box(page, "composition:paste").fill(copied(cells))
    page.locator("[value='paste composition']").click()
    expect(box(page, "composition:pasted-column2")).to_be_focused()
    inspect(page, tmp_path / "rows")
    box(page, "composition:pasted-column2").select_option("-")
    box(page, "composition:pasted-name0-2").select_option("other")
    settled(page)
    page.keyboard.press("Enter")
    expect(box(page, "composition.2.type")).to_have_value("other")
    expect(box(page, "composition.2.share")).to_have_value("15")
