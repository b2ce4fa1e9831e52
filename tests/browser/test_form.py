"""The form as an officer meets it."""

import pytest
from django.urls import reverse
from playwright.sync_api import expect

from methodologies.calculation import calculate
from methodologies.presentation.results import tonnes
from tests.support.browser import assert_accessible
from tests.support.form_browser import box, paste, press, reveal, settled
from tests.support.pages import TABLET, inspect
from tests.support.records import example, make_draft, make_project, owner_of, power_plant
from tests.support.rows import modal_shift, modes
from tests.support.studies import LAPTOP


@pytest.fixture
def project(transactional_db):
    return make_project()


@pytest.fixture
def open_form(open_page, project):
    """`open_form(document)` or `open_form(calculation)`; the page remembers its calculation."""

    def open_form(subject, language="en", **options):
        calculation = make_draft(project, subject) if isinstance(subject, dict) else subject
        page = open_page(owner_of(project), language, **options)
        page.goto(reverse("editing:edit", args=[calculation.pk]))
        page.calculation = calculation
        return page

    return open_form


def saved_inputs(page):
    expect(page.locator("#save-state")).to_have_text("All changes are saved.")
    page.calculation.refresh_from_db()
    return page.calculation.draft["inputs"]


def test_a_unit_typed_in_a_box_moves_to_its_menu(open_form):
    page = open_form(power_plant())
    box(page, "generation").fill("900 GWh")
    expect(page.locator("#headline")).to_contain_text("267,451")
    page.keyboard.press("Tab")
    expect(box(page, "generation")).to_have_value("900")
    expect(box(page, "generation:unit")).to_have_value("GWh/yr")
    assert saved_inputs(page)["generation"]["unit"] == "GWh/yr"


def test_the_result_follows_figures_units_and_years(open_form):
    page = open_form(power_plant())
    headline = page.locator("#headline")
    box(page, "generation").fill("900")
    box(page, "generation:unit").select_option("GWh/yr")
    expect(headline).to_contain_text("267,451")

    box(page, "years").fill("3")
    press(page, "by-year generation")
    expect(box(page, "generation:at.0")).to_be_focused()
    paste(box(page, "generation:at.1"), "1,800\r\n2,700\r\n")
    page.keyboard.press("Enter")
    expect(headline).to_contain_text("534,903")
    assert saved_inputs(page)["generation"]["value"] == ["900", "1,800", "2,700"]

    box(page, "project_efficiency").fill("0,57")
    expect(box(page, "project_efficiency_error")).to_contain_text("could be a decimal mark")
    expect(box(page, "project_efficiency")).to_have_attribute("aria-invalid", "true")
    expect(headline).to_have_text("No result yet")


def test_typing_goes_on_while_a_slow_answer_redraws_the_form(open_form):
    page = open_form({"methodology": "afforestation", "inputs": {"strata": [{}]}})
    held = []
    page.route("**/live/", lambda route: held.append(route), times=1)
    with page.expect_request("**/live/"):
        reveal(box(page, "strata.0.growth")).select_option("biomass")
    box(page, "strata.0.biomass_growth").fill("7.25")  # about to be hidden
    box(page, "strata.0.name").fill("Teak")
    page.keyboard.press("Home")
    held[0].continue_()
    expect(box(page, "strata.0.yield_table:age.0")).to_be_visible()
    page.keyboard.type("Upland ")
    row = saved_inputs(page)["strata"][0]
    assert (row["name"], row["biomass_growth"]["value"]) == ("Upland Teak", "7.25")


def test_a_figure_for_a_row_that_another_tab_replaced_is_a_conflict(open_form, tmp_path):
    first = open_form(modal_shift())
    second = open_form(first.calculation)
    press(first, "remove modes 1")
    press(first, "add modes")
    settled(first)
    box(first, "modes.1.mode").select_option("asia_motorcycle")
    assert all(row["id"] for row in saved_inputs(first)["modes"])

    box(second, "modes.1.factor").fill("120")
    second.get_by_role("button", name="Save draft").first.click()
    car = second.get_by_role("group", name="Both changed this")
    expect(car).to_contain_text("120")
    second.screenshot(path=tmp_path / "conflict.png", full_page=True)
    car.get_by_label("Without this row").check()
    second.get_by_role("button", name="Save these choices").click()
    expect(box(second, "modes.1.mode")).to_have_value("asia_motorcycle")
    assert modes(first.calculation) == [("bus", None), ("motorcycle", None)]


def test_rows_are_added_pasted_and_removed(open_form):
    page = open_form({"methodology": "afforestation"})
    press(page, "add strata")
    expect(box(page, "strata.0.name")).to_be_focused()
    paste(box(page, "strata.0.name"), "Teak\t1,200\nPine\t300\nAcacia\t50\n")
    page.keyboard.press("Enter")
    expect(box(page, "strata.2_name")).to_have_text("Acacia")
    press(page, "remove strata 1")
    expect(box(page, "strata.1.area")).to_have_value("50")
    assert [row["name"] for row in saved_inputs(page)["strata"]] == ["Teak", "Acacia"]


def test_a_second_tab_is_told_and_chooses(open_form, tmp_path):
    first = open_form(power_plant())
    second = open_form(first.calculation)
    box(first, "generation").fill("2,000,000")
    box(first, "baseline_efficiency").fill("33")
    saved_inputs(first)
    box(second, "generation").fill("1,900,000")
    expect(second.locator("#problem")).to_contain_text("this draft was changed elsewhere")

    press(second, "save")
    second.get_by_label("1,900,000").check()
    inspect(second, tmp_path / "compare")
    second.get_by_role("button", name="Save these choices").click()
    expect(box(second, "generation")).to_have_value("1,900,000")
    expect(box(second, "baseline_efficiency")).to_have_value("33")


def test_leaving_saves_first_or_else_asks(open_form):
    page = open_form(power_plant())
    box(page, "generation").fill("1,700,000")
    page.get_by_role("button", name="日本語").click()
    expect(page.locator("html")).to_have_attribute("lang", "ja")
    expect(box(page, "generation")).to_have_value("1,700,000")

    page.context.clear_cookies(name="sessionid")
    box(page, "generation").press("0")
    expect(page.locator("#session-expired")).to_be_visible()
    with page.expect_event("dialog") as asked:
        page.close(run_before_unload=True)
    assert asked.value.type == "beforeunload"
    asked.value.dismiss()


def test_while_the_server_is_away_the_page_keeps_what_was_typed(open_form):
    page = open_form(power_plant())
    page.context.set_offline(True)
    box(page, "generation").fill("900,000")
    press(page, "continue")
    expect(page.locator("#problem")).to_contain_text("the server did not answer")
    expect(page.locator("#headline strong")).to_have_css("text-decoration-line", "line-through")
    page.context.set_offline(False)
    press(page, "continue")
    page.wait_for_url("**/check/")
    expect(page.get_by_role("main")).to_contain_text("267,451")


def test_the_summary_loses_each_error_as_it_is_put_right(open_form):
    page = open_form(power_plant())
    reveal(box(page, "co2_factor")).fill("55")
    press(page, "continue")
    errors = page.locator(".error-summary a")
    errors.first.click()
    expect(page.locator("[aria-invalid]")).to_have_count(2)
    page.keyboard.press("ArrowDown")
    expect(errors).to_have_text(
        ["Fuel emission factor: This replaces a default. Give the reference."]
    )
    box(page, "co2_factor:note").fill("Gas analysis")
    expect(page.locator(".error-summary, [aria-invalid]")).to_have_count(0)


def test_without_javascript(open_form):
    page = open_form({"methodology": "power-efficiency"}, java_script_enabled=False)
    expect(box(page, "generation:source")).to_be_hidden()
    box(page, "generation").fill("1")
    reveal(box(page, "generation:source")).select_option("project")
    box(page, "fuel").select_option("natural_gas")
    box(page, "baseline_efficiency").fill("31")
    box(page, "project_efficiency").fill("57")
    box(page, "years").fill("2")
    box(page, "years").press("Enter")
    press(page, "by-year generation")
    expect(box(page, "generation:at.0")).to_be_focused()
    page.get_by_text("Paste from a spreadsheet").click()
    box(page, "generation:paste").fill("1,200,000\n2,400,000")
    press(page, "paste generation")
    page.wait_for_load_state()
    expect(box(page, "generation:accept")).to_be_focused()
    page.keyboard.press("Enter")
    expect(page.locator("#headline")).to_contain_text("534,903")

    press(page, "continue")
    page.get_by_role("alert").get_by_role("link", name="Efficiency with the project").click()
    expect(box(page, "project_efficiency:source")).to_be_focused()


def test_milestones_and_a_rows_details_without_javascript(open_form):
    document = example("passenger-modal-shift") | {"first_year": 2030, "years": 3}
    document["inputs"] |= {"passengers": "1 million", "modes": [{"mode": "asia_car", "share": 100}]}
    page = open_form(document, java_script_enabled=False)
    press(page, "milestones passengers")
    expect(box(page, "passengers:year.1")).to_be_focused()
    box(page, "passengers:year.1").fill("2032")
    box(page, "passengers:figure.1").fill("=3*1 million")
    expect(box(page, "modes.0.factor_basis")).to_be_hidden()
    reveal(box(page, "modes.0.factor_basis")).select_option("vehicle")
    press(page, "update modes")
    expect(box(page, "modes.0_defaults")).to_contain_text("2.33 persons")
    expect(reveal(box(page, "passengers_yearly"))).to_contain_text("20312,000,000")


def test_a_driver_leads_to_its_box_for_a_range(open_form):
    page = open_form(power_plant())
    asked = page.locator("#spreads").get_by_role("link", name="Net generation with the project")
    asked.click()
    expect(box(page, "generation:uncertainty")).to_be_focused()
    page.keyboard.type("10")
    assert saved_inputs(page)["generation"]["uncertainty"] == "10"
    expect(asked).to_have_count(0)


def test_a_long_or_full_width_figure_is_shown_whole(open_form):
    page = open_form(power_plant())
    generation = box(page, "generation")
    for typed, shown in {"１，８００，００１": "1,800,001", "1,800,000,000.25": None}.items():
        generation.fill(typed)
        generation.press("Tab")
        expect(generation).to_have_value(shown or typed)
        assert generation.evaluate("box => box.scrollWidth <= box.clientWidth")
        assert saved_inputs(page)["generation"]["value"] == (shown or typed)


def test_the_submit_button_stays_put_at_the_end_of_the_page(open_form):
    page = open_form(power_plant(), viewport=LAPTOP)
    button = page.locator('button[value="continue"]')
    page.evaluate("scrollTo(0, 300)")
    halfway = button.bounding_box()
    page.evaluate("scrollTo(0, document.documentElement.scrollHeight)")
    assert button.bounding_box() == halfway


def test_the_result_bar_may_lie_across_the_conditions(open_form):
    page = open_form(power_plant(), viewport=TABLET)
    radio = page.locator(".condition input").first.bounding_box()
    bar = page.locator(".floating-result").bounding_box()
    height = round(radio["y"] + radio["height"] / 2 + bar["height"])
    page.set_viewport_size(TABLET | {"height": height})
    assert_accessible(page)


def test_pages_are_accessible_and_fit_a_tablet(open_form, project, language, tmp_path):
    page = open_form({"methodology": "power-efficiency"}, language, viewport=TABLET)
    box(page, "baseline_efficiency").fill("0.31")
    press(page, "continue")
    expect(page.locator(".error-summary")).to_be_focused()
    press(page, "browse project_efficiency")
    settled(page)
    inspect(page, tmp_path / "errors")
    for key in ("afforestation", "landfill-gas"):
        page.goto(reverse("editing:edit", args=[make_draft(project, example(key)).pk]))
        expect(page.locator("#headline")).to_contain_text(
            tonnes(calculate(example(key)).result.reduction)
        )
        inspect(page, tmp_path / key)
    page.goto(reverse("editing:start", args=[project.pk]))
    page.get_by_role("searchbox").press_sequentially("ごみ")
    expect(page.get_by_role("status")).to_be_visible()
    inspect(page, tmp_path / "start")
    for name, arguments in {
        "catalogue:list": [],
        "catalogue:sheet": ["landfill-gas"],
        "editing:begin": ["landfill-gas", "1.0"],
    }.items():
        page.goto(reverse(name, args=arguments))
        inspect(page, tmp_path / name.partition(":")[2])
