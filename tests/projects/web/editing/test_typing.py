"""What is typed is read rightly or refused beside its box, and is never lost."""

import pytest
from django.urls import reverse
from pytest_django.asserts import assertContains, assertNotContains

from projects import workflow
from projects.queries.drafts import calculate_draft
from projects.workflow.comments import open_thread
from tests.support.cases import every_sheet
from tests.support.factors import publish_change
from tests.support.forms import FormPage, start
from tests.support.records import approve, make_approved, make_draft, power_plant, submit


def read(page, path):
    return calculate_draft(page.calculation).entries[path].value


@pytest.mark.parametrize(
    ("path", "typed", "value"),
    [
        ("generation", "１，２３４．５", 1234.5),
        ("generation", "1,234.5", 1234.5),
        ("generation", "1 234.5", 1234.5),
        ("generation", "\u00a01.2e6\u3000", 1_200_000),
        ("project_efficiency", "85%", 85),
    ],
)
def test_figures_as_people_type_them(page, path, typed, value):
    page.enter({path: typed}).press()
    assert read(page, path) == value
    assert page.data[path] == typed.strip()
    assert "Error" not in page.beside(path)


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("0,85", "could be a decimal mark"),
        ("1.234,5", "could be a decimal mark"),
        ("10³", "is not a number"),
        ("NaN", "is not a number"),
        ("1e999", "too large"),
        ("−5", "cannot be negative"),
        ("－5", "cannot be negative"),
    ],
)
def test_a_bad_figure_is_refused_with_its_cause_and_kept(page, typed, cause):
    page.enter({"generation": typed, "baseline_efficiency": "32"}).press("continue")
    assert cause in page.beside("generation")
    assert cause in page.text("summary")
    assertContains(page.response, '<a href="#id_generation">Net generation with the project: ')
    assert page.text("headline") == "No result yet"
    assert (page.data["generation"], page.data["baseline_efficiency"]) == (typed, "32")


def test_a_blank_form_shows_no_error_until_one_tries_to_go_on(blank):
    page = blank("power-efficiency").press("save")
    assert (page.text("summary"), page.beside("generation")) == ("", "")
    assert "Net generation with the project" in page.text("result")

    page.press("continue")
    assert page.beside("generation") == "Error: Enter a figure."
    assert page.beside("conditions.grid_connected") == "Error: Choose one."
    summary = page.text("summary")
    assert summary.index("The plant supplies a grid") < summary.index("Net generation")


@every_sheet
def test_no_blank_sheet_opens_with_an_error_or_a_warning(client, project, sheet):
    page = start(client, project, sheet.key, sheet.version)
    assertNotContains(page.response, "remark-error")
    assertNotContains(page.response, "remark-warning")
    assert "sheet" not in page.script().json()


def test_a_warning_stands_beside_its_box_and_lets_one_go_on(page):
    page.enter({"baseline_efficiency": "0.31"}).press()
    assert "If you meant 31%, enter 31." in page.beside("baseline_efficiency")
    assert page.press("continue").response.resolver_match.view_name == "projects:check"


def test_a_default_follows_the_fuel_and_the_unit_and_names_its_edition(page):
    assert page.text("id_co2_factor_standing").startswith("Default: 56.1 t CO₂/TJ")
    assert "IPCC 2006" in page.text("id_co2_factor_standing")
    live = page.enter({"fuel": "lignite", "co2_factor:unit": "kg CO2/TJ"}).script().json()
    assert live["placeholders"]["co2_factor"] == "101,000"


def test_typing_over_a_default_asks_for_source_and_reference(page):
    page.enter({"co2_factor": "55"}).press("continue")
    assert "Say where this figure comes from." in page.beside("co2_factor")
    assert "This replaces a default. Give the reference." in page.beside("co2_factor")
    assertContains(page.response, 'href="#id_co2_factor:note"')


def test_one_reference_serves_the_figures_that_have_none(page):
    page.enter({"co2_factor": "55", "generation:source": "other", ":note": "Gas contract"})
    page.enter({":source": "Figure published for the country"})
    inputs = page.press("cite").calculation.draft["inputs"]
    assert inputs["co2_factor"] == {"value": "55", "source": "national", "note": "Gas contract"}
    assert inputs["generation"]["source"] == "other"
    assert inputs["generation"]["note"] == "Feasibility study, table 4"


def test_the_live_result_saves_nothing_and_sends_no_form(page, django_assert_max_num_queries):
    page.enter({"generation": "900,000", "generation:uncertainty": "10"})
    with django_assert_max_num_queries(5):
        live = page.script().json()
    assert "267,451" in live["parts"]["headline"]  # half of 534,902.5
    assert "sheet" not in live
    page.calculation.refresh_from_db()
    assert read(page, "generation") == 1_800_000


def test_a_branch_switched_away_from_keeps_its_values(client, blank):
    page = blank("afforestation")
    page.enter({"strata.0.biomass_growth": "9", "strata.0.biomass_growth:note": "Trial plots"})
    page.enter({"strata.0.growth": "biomass"}).press()
    assert "strata.0.biomass_growth" not in page.shown

    page = FormPage(client, page.calculation).enter({"strata.0.growth": "annual"}).press()
    assert page.data["strata.0.biomass_growth"] == "9"
    assert page.data["strata.0.biomass_growth:note"] == "Trial plots"


def test_text_stays_text(blank):
    text = '"><script>x</script>{{ 7|add:7 }}'
    page = blank("afforestation")
    names = ["title", "strata.0.name", "strata.0.area", "strata.0.area:note"]
    page.enter(dict.fromkeys(names, text)).press()
    assert [page.data[name] for name in names] == [text] * 4
    assert page.text("id_strata.0_name") == text
    assertNotContains(page.response, "<script>x")
    assert "<script>" not in page.script().content.decode()


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [("title", "x" * 201, "at most 200 characters"), ("generation:note", "a\0b", "invisible")],
)
def test_what_cannot_be_stored_stays_on_the_page(page, name, text, cause):
    page.enter({name: text, "generation": "5"}).press()
    assert cause in page.text("summary")
    assert (page.data[name], page.data["generation"]) == (text, "5")


def test_a_draft_from_a_faulty_file_opens_and_can_be_put_right(client, project):
    document = power_plant(baseline_efficiency=[31, 32])
    document["inputs"] |= {"fuel": "natural gaz", "generation": {"value": 5, "unit": "t/yr"}}
    page = FormPage(client, make_draft(project, document))
    assert "Did you mean “Natural Gas”?" in page.beside("fuel")
    assert page.data["generation:unit"] == "t/yr"
    page.enter({"fuel": "natural_gas", "generation": "1800", "generation:unit": "GWh/yr"})
    assert "534,903" in page.press("one-figure baseline_efficiency").text("headline")


def test_a_returned_draft_shows_the_comment(client, draft, revision, reviewer):
    workflow.return_for_correction(reviewer, revision, comment="Use the sent-out efficiency.")
    assertContains(FormPage(client, draft).response, "Use the sent-out efficiency.")


def test_after_completion_the_plan_stands_beside_each_box(client, project, draft, revision):
    after = make_draft(project, {"methodology": "power-efficiency"}, evaluates=approve(draft))
    page = FormPage(client, after)
    assert "Planned at appraisal: 1,800,000 MWh/yr" in page.text("div_id_generation")
    assert "Measured value" in page.text("id_generation_ranks")


def test_after_completion_each_year_has_its_own_plan(client, project):
    plan = make_approved(project, power_plant(generation=[900_000, 1_800_000]) | {"years": 2})
    blank = {"methodology": "power-efficiency", "years": 2}
    page = FormPage(client, make_draft(project, blank, evaluates=plan.approved_revision))
    assert page.press("by-year generation").text("div_id_generation:at.0") == "Year 1 Plan: 900,000"


def test_a_reviewers_open_comment_stands_beside_its_box(client, draft, revision, reviewer):
    open_thread(reviewer, draft, "Gross or net?", "generation", revision)
    workflow.return_for_correction(reviewer, revision, comment="See the comment.")
    assert "Gross or net?" in FormPage(client, draft).text("div_id_generation")


def test_a_newer_edition_is_offered(client, draft):
    publish_change("fuels", "natural_gas", co2_factor=56)
    assertContains(FormPage(client, draft).response, reverse("editions:offer", args=[draft.pk]))


def test_a_form_sent_after_the_session_ended_is_kept_and_can_be_sent_again(client, officer, page):
    client.handler.enforce_csrf_checks = True
    del client.cookies["sessionid"]
    page.enter({"generation": "2,000,000"})
    assert page.script("autosave").status_code == 401
    client.post(page.address, {**page.data, "do": "save"})

    client.force_login(officer)
    assertContains(client.get(reverse("accounts:kept_forms")), "2,000,000")
    token = {"csrfmiddlewaretoken": page.data["csrfmiddlewaretoken"]}
    client.post(page.address, dict(officer.kept_forms.get().fields) | token)
    page.calculation.refresh_from_db()
    assert read(page, "generation") == 2_000_000


def test_a_submitted_calculation_has_no_form(client, draft):
    submit(draft)
    assert client.get(reverse("editing:edit", args=[draft.pk])).url == draft.get_absolute_url()


def test_a_blank_box_says_which_choice_will_bring_its_default(blank):
    page = blank("power-efficiency")
    assert page.text("id_co2_factor_standing") == "Choose “Fuel” to see the default."
    page.enter({"fuel": "natural_gas"}).press()
    assert page.text("id_co2_factor_standing").startswith("Default: 56.1")
