"""A draft keeps its editions, and is offered the newer ones.

The plant saves 1,800,000 MWh x 0.0036 x (1/0.31 - 1/0.57) = 9,534.805 TJ a year, which is
534,903 t CO2 at 56.1 t/TJ and 572,088 t at 60.
"""

import pytest
from django.urls import reverse
from pytest_django.asserts import assertContains, assertNotContains

from projects.models import Event
from projects.queries.drafts import calculate_draft
from projects.queries.edition_offers import newer_editions
from tests.support.factors import publish_change
from tests.support.records import make_draft, power_plant, submit

NOTICE = "See how the result would change"


@pytest.fixture
def offer(client, officer, draft):
    publish_gas(60_000)
    client.force_login(officer)
    return client.get(reverse("editions:offer", args=[draft.pk]))


def publish_gas(factor):
    publish_change(
        "fuels", "natural_gas", f"Gas at {factor}", co2_factor=factor, co2_factor_upper=70_000
    )


def accept(client, offer):
    return client.post(offer.request["PATH_INFO"], offer.context["form"].initial, follow=True)


def reduction(calculation):
    calculation.refresh_from_db()
    return round(calculate_draft(calculation).result.reduction)


def test_a_draft_moves_only_when_its_officer_takes_the_offer(client, draft, offer):
    for figure in ("534,903", "572,088", "+37,186", "+7.0%"):
        assertContains(offer, figure)
    assertContains(client.get(draft.get_absolute_url()), NOTICE)
    assert reduction(draft) == 534_903
    assert reduction(make_draft(draft.project, power_plant())) == 572_088

    assertNotContains(accept(client, offer), NOTICE)

    assert reduction(draft) == 572_088
    assert draft.timeline.first().event == Event.REPINNED


def test_only_what_was_previewed_is_taken(client, draft, offer):
    publish_gas(65_000)
    assertContains(accept(client, offer), "Check the preview again")
    assert reduction(draft) == 534_903


def test_a_draft_submitted_meanwhile_stays_as_it_is(client, draft, offer):
    submit(draft)
    assertNotContains(accept(client, offer), NOTICE)
    assert reduction(draft) == 534_903


def test_those_who_cannot_edit_get_no_offer(client, draft, offer, reviewer):
    client.force_login(reviewer)
    assertNotContains(client.get(draft.get_absolute_url()), NOTICE)
    assert accept(client, offer).status_code == 403


def test_a_table_that_the_sheet_does_not_use_is_not_offered(draft):
    publish_change("root_ratio", "secondary_tropical_sub_tropical_forest_under_125", root_ratio=0.5)
    assert newer_editions(draft) == []


def test_a_table_younger_than_the_draft_is_offered_once_it_is_not_as_shipped(draft):
    del draft.pins["fuels"]
    assert newer_editions(draft) == []
    publish_gas(60_000)
    assert [edition.name for edition in newer_editions(draft)] == ["Gas at 60000"]


def test_an_unfinished_draft_can_take_the_offer(client, project, officer):
    blank = make_draft(project, {"methodology": "power-efficiency"})
    publish_gas(60_000)
    client.force_login(officer)
    offer = client.get(reverse("editions:offer", args=[blank.pk]))
    assertContains(offer, "has no result yet")
    assertContains(accept(client, offer), "now uses the newer editions")
