"""Drafts' results on a project's page, and the page that compares alternatives.

From 25% to 50% each MWh saves 0.40392 t, and from 25% to 40%, 0.30294 t.
"""

import pytest
from django.urls import reverse
from pytest_django.asserts import assertContains, assertNotContains

from projects import workflow
from projects.queries import drafts
from tests.support.plants import gas_plant, port, wastewater_plant
from tests.support.records import (
    example,
    fuel_switch,
    make_approved,
    make_draft,
    make_submitted,
    save,
)


@pytest.fixture(autouse=True)
def _signed_in(client, officer):
    client.force_login(officer)


def compare(client, calculation):
    return client.get(reverse("projects:alternatives", args=[calculation.pk]))


def differing(page):
    rows = page.context["columns"].differing
    return [[(cell.shown["en"], cell.differs) for cell in row.cells] for row in rows]


def test_a_draft_shows_its_result_and_is_in_no_total(client, project, officer):
    reopened = make_approved(project, gas_plant(100_000))
    workflow.reopen(officer, reopened)
    save(reopened, gas_plant(200_000))
    make_draft(project, gas_plant(50_000))
    make_draft(project, example() | {"inputs": {}})
    page = client.get(project.get_absolute_url())
    for text in ("Draft: 80,784", "Draft: 20,196", "approved earlier", "has no result yet"):
        assertContains(page, text, count=1)
    assert [total.reduction for total in page.context["totals"]] == [pytest.approx(40_392)]
    assertNotContains(page, "Compare all the alternatives")


def test_a_draft_that_claims_no_reduction_shows_its_emissions(client, project):
    make_draft(project, port(12_345))
    page = client.get(project.get_absolute_url())
    assertContains(page, "Draft: 12,345")
    assertContains(page, "emitted; no reduction claimed")


def test_only_the_latest_drafts_are_calculated(client, project, monkeypatch):
    monkeypatch.setattr(drafts, "MOST_DRAFTS", 1)
    make_draft(project, gas_plant(100_000))
    make_draft(project, gas_plant(50_000))
    page = client.get(project.get_absolute_url())
    assertContains(page, "Draft: 20,196")
    assertNotContains(page, "40,392")
    assertContains(page, "not submitted", count=1)


def test_a_component_and_all_its_alternatives_stand_on_one_page(client, project):
    plant = make_approved(project, gas_plant(100_000), title="Plant")
    make_submitted(project, gas_plant(200_000), title="Larger", alternative_to=plant)
    cheaper = make_draft(project, gas_plant(100_000, after=40), alternative_to=plant)
    make_draft(project, example() | {"inputs": {}}, title="Blank", alternative_to=plant)
    make_draft(project, gas_plant(7), title="Another component")

    address = reverse("projects:alternatives", args=[plant.pk])
    assertContains(client.get(project.get_absolute_url()), address, count=1)
    page = compare(client, cheaper)
    table = page.context["columns"]
    [headline] = [row.values for row in table.results if row.is_headline]
    assert headline == pytest.approx([40_392, 80_784, 30_294])
    assert table.gaps == [None, pytest.approx(40_392), pytest.approx(-10_098)]
    assert differing(page) == [
        [("100,000 MWh/yr", False), ("200,000 MWh/yr", True), ("100,000 MWh/yr", False)],
        [("50%", False), ("50%", False), ("40%", True)],
    ]
    assert [each.title for each in page.context["unfinished"]] == ["Blank"]
    assertNotContains(page, "Another component")


def test_periods_that_differ_are_shown_with_each_ones_total(client, project):
    plant = make_draft(project, gas_plant(100_000))
    make_draft(project, gas_plant(100_000) | {"years": 10}, alternative_to=plant)
    page = compare(client, plant)
    assert page.context["columns"].totals[0].values == pytest.approx([40_392, 403_920])
    assert differing(page) == [[("1", False), ("10", True)]]


def test_a_row_that_only_some_alternatives_have_is_compared_once(client, project):
    plant = make_draft(project, fuel_switch(("residual_fuel_oil", 900)))
    for amount in (10, 20):
        document = fuel_switch(("residual_fuel_oil", 900), ("gas_diesel_oil", amount))
        make_draft(project, document, alternative_to=plant)
    assert [("", False), ("10 t/yr", True), ("20 t/yr", True)] in differing(compare(client, plant))


def test_alternatives_on_other_sheets_are_compared_only_where_they_can_be(client, project):
    plant = make_draft(project, gas_plant(100_000))
    for document in (wastewater_plant(), example("project-emissions")):
        make_draft(project, document, alternative_to=plant)
    page = compare(client, plant)
    assert page.context["columns"].gaps == [None, pytest.approx(222.5 - 40_392), None]
    assertContains(page, "Wastewater treatment")


def test_a_component_without_alternatives_or_a_result_says_so(client, project):
    page = compare(client, make_draft(project, example() | {"inputs": {}}))
    assertContains(page, "has no alternatives")
    assertContains(page, "has no result yet")
