"""Units typed beside figures, and what must not linger in the form once something is changed."""

from django.urls import reverse

from projects.queries.drafts import calculate_draft
from tests.support.cases import document
from tests.support.forms import FormPage, start
from tests.support.records import make_draft


def test_a_box_takes_a_unit_and_sets_its_menu(client, project):
    page = start(client, project, "wind").enter({"generation": "62 GWh", "grid_factor": "1"})
    assert page.script().json()["parts"]["id_generation_reading"] == "= 62 GWh/yr"
    page.press("update")
    assert (page.data["generation"], page.data["generation:unit"]) == ("62", "GWh/yr")

    page.enter({"generation": "0.5 billion units"}).press("update")
    assert (page.data["generation"], page.data["generation:unit"]) == ("0.5 billion", "kWh/yr")
    assert calculate_draft(page.calculation).result.baseline == 500_000


def test_a_yearly_box_is_converted_to_the_unit_of_the_others(client, project):
    page = start(client, project, "wind").enter({"years": "2"}).press("update")
    page.press("by-year generation").enter({"generation:at.0": "60 GWh"}).press("update")
    page.enter({"generation:at.1": "62,000 MWh"}).press("update")
    assert calculate_draft(page.calculation).entries["generation"].value == [60, 62]
    assert page.data["generation:unit"] == "GWh/yr"


def test_a_figure_whose_period_is_in_doubt_stays_as_typed(client, project):
    page = FormPage(client, make_draft(project, document("waste-treatment", {})))
    page.enter({"waste": "500 t"}).press("update")
    assert page.data["waste"] == "500 t"
    assert "a year's amount or a day's" in page.beside("waste")


def test_operating_days_rest_while_the_unit_is_yearly(client, project):
    page = start(client, project, "waste-treatment").enter({"waste": "500 t/day"}).press("update")
    page.enter({"waste:days": "300"}).press("update")
    page.enter({"waste": "150000", "waste:unit": ""}).press("update")
    assert (page.beside("waste"), "waste:days" in page.shown) == ("", False)
    assert page.calculation.draft["inputs"]["waste"] == {"value": "150000"}
    assert page.enter({"waste:unit": "t/day"}).press("update").data["waste:days"] == "300"


def test_the_form_shows_the_country_that_is_saved(client, project):
    page = start(client, project, "wind").enter({"country": "Viet Nam"}).press("update")
    assert page.calculation.draft["country"] == "VN"
    page.enter({"country": ""}).press("update")
    assert page.calculation.draft["country"] == project.country.code
    assert page.data["country"] == project.country.name


def test_an_unknown_option_is_answered_with_labels(client, project):
    page = start(client, project, "passenger-modal-shift", "3.0")
    page.data["modes.0.mode"] = "Minibus"
    assert "Minibus (China, Viet Nam)" in page.press("update").beside("modes.0.mode")
    assert "china_minibus" not in page.beside("modes.0.mode")


def test_a_real_figure_does_not_keep_the_example_s_source(client, project):
    page = start(client, project, "wind", kind="example")
    check = reverse("projects:check", args=[page.calculation.pk])
    assert "still the example" in client.get(check).text

    assert "sheet" in page.enter({"capacity": "123"}).script().json()
    page.press("update")
    assert (page.data["capacity:source"], page.data["capacity:note"]) == ("", "")
    assert [each.input for each in calculate_draft(page.calculation).unfinished] == ["capacity"]
