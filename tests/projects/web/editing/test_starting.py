from django.urls import reverse
from pytest_django.asserts import assertContains, assertNotContains

from tests.support.forms import start
from tests.support.records import make_project


def test_a_blank_sheet_takes_the_projects_country(blank):
    assert blank("power-efficiency").data["country"] == "Bangladesh"


def test_an_example_says_that_it_is_one(client, project):
    page = start(client, project, "power-efficiency", kind="example")
    assert page.calculation.title.startswith("Example: ")
    assert "534,903" in page.text("headline")


def test_an_unknown_sheet_is_not_found(client, project):
    assert (
        client.post(reverse("editing:start", args=[project.pk]), {"blank": "x 1"}).status_code
        == 404
    )


def test_from_the_catalogue_one_chooses_among_ones_own_projects(client, project):
    make_project(name="Somebody else's")
    page = client.get(reverse("editing:begin", args=["power-efficiency", "1.0"]) + "?example")
    assertContains(page, reverse("editing:start", args=[project.pk]))
    assertContains(page, 'name="example" value="power-efficiency 1.0"')
    assertNotContains(page, "Somebody else")


def test_a_new_project_leads_back_to_the_sheet(client, project):
    begin = reverse("editing:begin", args=["power-efficiency", "1.0"])
    particulars = {
        "name": "New",
        "country": "KE",
        "assistance": "loan",
        "fiscal_year": 2026,
        "lock": 0,
    }
    assert client.post(client.get(begin).context["new_project"], particulars).url == begin
