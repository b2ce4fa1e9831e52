"""Finding earlier work by a component's name and by sheet."""

import pytest
from django.urls import reverse
from pytest_django.asserts import assertContains, assertNotContains

from projects import workflow
from projects.web.records import precedents
from tests.support.api import Api
from tests.support.plants import gas_plant
from tests.support.records import make_approved, make_draft, make_project

SHEET_PAGE = reverse("catalogue:sheet", args=["power-efficiency"])
MEGHNA, HANOI = "Meghna Power Station Renewal", "Hanoi Utilities"


@pytest.fixture(autouse=True)
def _signed_in(client, reviewer):
    client.force_login(reviewer)


def test_pages_downloads_and_the_api_find_the_same(client, reviewer, portfolio):
    make_approved(make_project(confidential=True), gas_plant(1_000), title="Secret turbine")
    api = Api(reviewer)
    for query, projects, components in [
        ({"q": "ＴＵＲＢ"}, {HANOI}, ["Turbine"]),
        ({"q": "hanoi lagoon"}, {HANOI}, ["Lagoon"]),
        ({"q": "meghna lagoon"}, set(), []),
        ({"q": "secret"}, set(), []),
        ({"sheet": "wastewater"}, {MEGHNA, HANOI}, ["Lagoon", "Outfall"]),
        ({"sheet": "wastewater", "q": "meghna"}, {MEGHNA}, ["Outfall"]),
        ({"sheet": "wind"}, set(), []),
    ]:
        listed = client.get(reverse("projects:list"), query).context["page"].rows
        assert {each.name for each in listed} == projects
        assert {each["name"] for each in api.get("projects", query).json()["items"]} == projects
        page = client.get(reverse("portfolio:overview"), query)
        assert [each.title for each in page.context["page"].rows] == components
        assert api.get("portfolio", query).json()["overall"]["components"] == len(components)
        download = client.get(reverse("portfolio:export", args=["csv"]), query)
        assert len(download.content.splitlines()) == 1 + len(components)


@pytest.mark.parametrize("route", ["projects", "portfolio"])
def test_the_api_names_an_unknown_sheet(reviewer, route):
    answer = Api(reviewer).get(route, {"sheet": "windmill"})
    assert answer.status_code == 422
    assert "windmill" in answer.text


def test_a_renamed_component_is_found_by_its_new_name(client, project, officer):
    draft = make_draft(project, title="Boiler")
    workflow.save_draft(officer, draft, draft.draft, lock=draft.lock, title="第２タービン")
    for words, found in (("boiler", []), ("第2ﾀｰﾋﾞﾝ", [project])):
        assert client.get(reverse("projects:list"), {"q": words}).context["page"].rows == found


def test_a_sheets_page_lists_the_approved_calculations_that_the_reader_may_see(
    client, project, reviewer, portfolio, monkeypatch
):
    def listed():
        return [each.title for each in client.get(SHEET_PAGE).context["precedents"]]

    secret = make_project(confidential=True)
    make_approved(secret, gas_plant(1_000), title="Secret")
    make_draft(project)
    assert listed() == ["Turbine", "Unit 1"]
    assertContains(client.get(SHEET_PAGE), "20,196")

    secret.reviewers.add(reviewer)
    workflow.revoke(reviewer, portfolio[2].approved_revision, "The output was misread.")
    assert listed() == ["Secret", "Unit 1"]
    monkeypatch.setattr(precedents, "MOST_PRECEDENTS", 1)
    assert listed() == ["Secret"]
    assertNotContains(client.get(reverse("catalogue:sheet", args=["wind"])), "precedents")
