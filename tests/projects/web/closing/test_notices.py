"""What pages and mail say when a change touches a closed year or a country's total."""

import pytest
from django.urls import reverse
from pytest_django.asserts import assertContains, assertNotContains

from projects import workflow
from projects.reporting.models import Report
from tests.support.api import faults
from tests.support.plants import gas_plant
from tests.support.records import approve, make_approved, make_project, submit

CLOSED = "Fiscal year 2025 is closed."


def test_an_empty_year_cannot_be_closed(client, api, office):
    assert "nothing to close" in faults(api.post("reports", {"fiscal_year": 2062}), 409)[""]
    client.force_login(office)
    assertNotContains(client.get(reverse("reports:year", args=[2062])), "Close this year")
    assert not Report.objects.exists()


def test_the_page_does_not_offer_to_close_a_year_that_has_not_begun(client, api, office):
    project = make_approved(make_project(fiscal_year=2062), gas_plant(1_000)).project
    client.force_login(office)
    page = client.get(reverse("reports:year", args=[2062]))
    assertContains(page, "has not begun")
    assertNotContains(page, "Close this year")
    assert api.post("reports", {"fiscal_year": 2062}).status_code == 201  # as released
    workflow.update_project(project.members.get(), project, fiscal_year=2026, reason="A slip.")
    assertContains(client.get(reverse("reports:year", args=[2062])), "Restate this year")
    assert workflow.close_year(office, 2062).reduction == 0


def test_the_forms_and_the_mail_say_that_the_year_is_closed(
    client, mailed, project, officer, office
):
    make_approved(project, gas_plant(1_000))
    edit, cancel = (reverse(f"projects:{name}", args=[project.pk]) for name in ("edit", "cancel"))
    client.force_login(officer)
    assertNotContains(client.get(cancel), CLOSED)
    workflow.close_year(office, 2025)
    assertContains(client.get(edit), "These years are closed: 2025.")
    assertContains(client.get(cancel), CLOSED)
    for act in (
        lambda: workflow.update_project(officer, project, fiscal_year=2026, reason="Out."),
        lambda: workflow.update_project(officer, project, fiscal_year=2025, reason="In."),
        lambda: workflow.cancel_project(officer, project, "Not signed."),
    ):
        assert CLOSED in mailed(act)[office.email]


def test_the_project_says_that_its_figures_keep_the_old_countrys_defaults(client, project, officer):
    make_approved(project, gas_plant(1_000) | {"country": "BD"}, title="Unit 1")
    client.force_login(officer)
    assertNotContains(client.get(project.get_absolute_url()), "was approved for")
    workflow.update_project(officer, project, country="KE", reason="Entered wrongly.")
    notice = "“Unit 1” counts under Kenya, but was approved for Bangladesh."
    assertContains(client.get(project.get_absolute_url()), notice)
    unit = workflow.reopen(officer, project.calculations.get())
    submit(unit)
    approve(unit)  # revised, but still set in Bangladesh
    assertContains(client.get(project.get_absolute_url()), notice)


@pytest.mark.parametrize(("generation", "remarked"), [(1_000, False), (1_100, True)])
def test_a_bridge_remarks_on_rounding_where_it_shows(client, project, office, generation, remarked):
    """403.92 twice prints as 404 + 404 = 808. 444.31 twice prints as 444 + 444 = 889."""
    make_approved(project, gas_plant(generation))
    workflow.close_year(office, 2025)
    make_approved(project, gas_plant(generation))
    client.force_login(office)
    page = client.get(workflow.close_year(office, 2025).get_absolute_url())
    assert ("rounded for display" in page.text) == remarked
