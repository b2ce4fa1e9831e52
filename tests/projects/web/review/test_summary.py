"""What only a page adds to the summary, and the download of the yearly figures."""

import io

import openpyxl
import pytest
from django.urls import reverse
from pytest_django.asserts import assertContains, assertNotContains

from projects.queries.summary import peer_ratios
from tests.support.factors import publish_change
from tests.support.records import (
    example,
    make_approved,
    make_draft,
    make_project,
    make_submitted,
    power_plant,
    sourced,
    submit,
)

MOVED = "this result would be 53,490 t CO₂e/yr (−90.0%)"


def wind(capacity_factor):
    document = example("wind")
    document["inputs"]["capacity_factor"] = sourced(capacity_factor)
    return document


def test_ratios_are_compared_with_approved_calculations_that_the_reader_may_see(
    client, officer, reviewer, project, django_assert_num_queries
):
    own = make_approved(project, wind(42))
    make_approved(project, wind(30))
    make_submitted(project, wind(31))
    make_approved(project, wind(32), alternative_to=own)
    make_approved(make_project(officer, confidential=True), wind(33))
    make_approved(project, power_plant())
    record = own.approved_revision.record
    with django_assert_num_queries(1):
        assert peer_ratios(reviewer, own, record)["capacity_factor"] == pytest.approx([30])
    assert sorted(peer_ratios(officer, own, record)["capacity_factor"]) == pytest.approx([30, 33])
    client.force_login(reviewer)
    assertContains(client.get(own.get_absolute_url()), "One other approved calculation: 30")


def test_a_newer_edition_is_shown_in_the_summary_and_beside_the_approve_button(
    client, officer, reviewer, project
):
    revision, draft = submit(make_draft(project, power_plant())), make_draft(project, power_plant())
    client.force_login(reviewer)
    publish_change("fuels", "anthracite", name="Coal only", co2_factor=98_000.0)
    assertNotContains(client.get(revision.get_absolute_url()), "newer edition")

    publish_change("fuels", "natural_gas", co2_factor=5_610.0)
    summary, decision = client.get(revision.get_absolute_url()).text.split('id="decision"')
    assert MOVED in summary
    assert MOVED in decision
    assert "534,903" in summary
    client.force_login(officer)
    for address in (draft.get_absolute_url(), reverse("projects:check", args=[draft.pk])):
        assertContains(client.get(address), MOVED)


def test_the_check_page_links_each_input_to_its_field(client, officer, draft):
    client.force_login(officer)
    page = client.get(reverse("projects:check", args=[draft.pk]))
    assertContains(page, reverse("editing:edit", args=[draft.pk]) + "#id_generation")
    assertContains(page, "Switching value")


def test_the_yearly_figures_are_a_workbook_that_says_what_they_are(client, officer):
    project = make_project(officer, name="=Hidden", confidential=True)
    revision = submit(make_draft(project, power_plant() | {"first_year": 2030, "years": 2}))
    client.force_login(officer)
    answer = client.get(reverse("review:revision_years", args=[revision.pk]))
    years, notes = openpyxl.load_workbook(io.BytesIO(answer.content))
    assert [cell.value for cell in years[2]][-4:] == pytest.approx(
        [50, 100, 50 * 534_902.5, 100 * 534_902.5]
    )
    assert [years["A2"].value, years["A3"].value] == [2030, 2031]
    assert (notes["A1"].value, notes["B4"].value) == ("Confidential", "Awaiting review")
    assert (notes["B2"].value, notes["B2"].data_type) == ("=Hidden", "s")


def test_a_draft_without_a_result_has_no_yearly_figures(client, officer, project):
    draft = make_draft(project, power_plant(generation=""))
    client.force_login(officer)
    answer = client.get(reverse("review:draft_years", args=[draft.pk]))
    assert answer.url == draft.get_absolute_url()
