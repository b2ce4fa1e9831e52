"""An edition that is marked as wrong: who is told, and where it shows."""

import pytest
from django.db import DatabaseError, transaction
from django.urls import reverse
from pytest_django.asserts import assertContains, assertNotContains

from projects.accounts.models import Role
from projects.editions.models import Erratum
from projects.queries.edition_offers import newer_editions
from projects.workflow.editions import mark_wrong
from projects.workflow.retractions import cancel_project
from tests.support.api import bearer
from tests.support.factors import publish_change
from tests.support.plants import wastewater_plant
from tests.support.records import (
    make_approved,
    make_draft,
    make_project,
    make_submitted,
    owner_of,
    power_plant,
)
from tests.support.users import make_user

REASON = "Natural gas is <b>ten</b> times too high."
SHOWN = "Natural gas is &lt;b&gt;ten&lt;/b&gt; times too high."


@pytest.fixture
def wrong(project):
    return publish_change("fuels", "natural_gas", co2_factor=561_000.0)


def address(edition):
    return reverse("editions:mark_wrong", args=[edition.table_key, edition.number])


def test_members_and_reviewers_of_what_cites_it_get_one_mail_each(
    client, draft, wrong, administrator, reviewer, mailoutbox, django_capture_on_commit_callbacks
):
    """`draft` is on the edition before, and the wastewater plant burns no fuel."""
    assigned, gone = make_user(Role.REVIEWER, language="ja"), make_user(is_active=False)
    public = make_project(name="Public")
    secret = make_project(name="Hidden Valley", confidential=True, reviewers=[assigned])
    drafting, unrelated = make_project(name="Drafting"), make_project(name="Unrelated")
    approved = [make_approved(public, power_plant(), reviewer=reviewer) for _ in range(2)]
    public.members.add(gone)
    waiting = make_submitted(secret, power_plant(), title="Turbine")
    make_draft(drafting, power_plant())
    make_draft(unrelated, wastewater_plant())

    client.force_login(administrator)
    with django_capture_on_commit_callbacks(execute=True):
        client.post(address(wrong), {"reason": REASON})

    told = [reviewer, assigned, *map(owner_of, (secret, drafting))]
    told.append(public.members.get(is_active=True))
    assert sorted(mail.to[0] for mail in mailoutbox) == sorted(person.email for person in told)
    bodies = {mail.to[0]: mail.subject + mail.body for mail in mailoutbox}
    assert all(REASON in body and "Hidden Valley" not in body for body in bodies.values())
    assert all(each.get_absolute_url() in bodies[reviewer.email] for each in approved)
    assert waiting.get_absolute_url() in bodies[assigned.email]
    assert "Turbine" not in bodies[assigned.email]
    assert "誤り" in bodies[assigned.email]


def test_it_shows_where_the_edition_is_cited_and_nowhere_else(
    client, draft, wrong, project, officer, administrator
):
    approved, later = make_approved(project, power_plant()), make_draft(project, power_plant())
    mark_wrong(administrator, wrong, REASON)
    client.force_login(officer)
    for page in (
        approved.get_absolute_url(),
        approved.approved_revision.get_absolute_url(),
        reverse("editing:edit", args=[later.pk]),
        reverse("projects:check", args=[later.pk]),
        wrong.get_absolute_url(),
        reverse("editions:history", args=["fuels"]),
    ):
        assertContains(client.get(page), SHOWN)
    assertNotContains(client.get(draft.get_absolute_url()), SHOWN)
    assertNotContains(client.get(reverse("factors:edition", args=["fuels", 1])), SHOWN)
    table = client.get("/api/v1/factor-tables/fuels", headers=bearer(officer)).json()
    assert table["marked_wrong"] == REASON


def test_it_is_no_longer_offered_to_drafts(draft, wrong, administrator):
    assert newer_editions(draft) == [wrong]
    mark_wrong(administrator, wrong, REASON)
    assert newer_editions(draft) == []


def test_it_needs_a_reason_and_is_marked_once_for_good(client, wrong, administrator):
    client.force_login(administrator)
    assertContains(client.post(address(wrong), {"reason": " "}), "Say what is wrong")
    client.post(address(wrong), {"reason": REASON})
    assertContains(client.post(address(wrong), {"reason": "Again"}), "already been marked")
    assert Erratum.objects.get().reason == REASON
    with pytest.raises(DatabaseError), transaction.atomic():
        Erratum.objects.update(reason="Nothing")


def test_home_and_the_project_list_what_uses_it_for_those_concerned(
    client, draft, wrong, project, officer, reviewer, administrator
):
    def page(user, address="/"):
        client.force_login(user)
        response = client.get(address)
        listed = [each for use in response.context["wrong_editions"] for each in use.calculations]
        return listed, SHOWN in response.text

    approved = make_approved(project, power_plant(), reviewer=reviewer)
    later = make_draft(project, power_plant())
    secret = make_approved(make_project(confidential=True), power_plant())
    mark_wrong(administrator, wrong, REASON)
    outsider = make_user()
    assert page(officer) == page(outsider, project.get_absolute_url()) == ([approved, later], True)
    for user in reviewer, administrator, make_user(Role.OFFICE), make_user(Role.AUDITOR):
        assert page(user) == ([approved], True)
    assert page(owner_of(secret.project)) == ([secret], True)
    assert page(outsider) == ([], False)
    cancel_project(officer, project, "Not going ahead.")
    assert page(officer) == ([], False)
    assert page(administrator) == ([], True)  # new calculations still get it
    publish_change("fuels", "natural_gas", name="Corrected", co2_factor=56_100.0)
    assert page(administrator) == ([], False)
