"""Races, each runner on a PostgreSQL connection of its own."""

from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from django.db import connection
from django.test import Client
from django.urls import reverse

from projects import workflow
from projects.accounts.models import Role
from projects.errors import ConflictError
from projects.models import Decision, Event, Project, Revision
from tests.support.records import power_plant
from tests.support.users import make_user

pytestmark = pytest.mark.django_db(transaction=True)


def race(*acts):
    """Start all together, and give the results of those that were not refused."""
    start = Barrier(len(acts))

    def run(act):
        connection.ensure_connection()
        start.wait()
        try:
            return [act()]
        except ConflictError:
            return []
        finally:
            connection.close()

    with ThreadPoolExecutor(len(acts)) as pool:
        return [result for results in pool.map(run, acts) for result in results]


def double_click(user, address, data):
    clients = [Client(), Client()]
    for client in clients:
        client.force_login(user)
    return race(*(lambda client=client: client.post(address, data) for client in clients))


def test_reviewers_and_the_author_at_once_give_one_decision(officer, reviewer, draft, revision):
    second, third = make_user(Role.REVIEWER), make_user(Role.REVIEWER)
    [winner] = race(
        lambda: workflow.approve(reviewer, revision),
        lambda: workflow.approve(second, revision),
        lambda: workflow.return_for_correction(third, revision, "No"),
        lambda: workflow.withdraw(officer, revision),
    )
    assert Decision.objects.get() == winner
    draft.refresh_from_db()
    assert draft.state == {"withdrawn": "draft"}.get(winner.ruling, winner.ruling)
    assert draft.timeline.filter(revision=revision).exclude(event=Event.SUBMITTED).count() == 1


def test_a_double_click_on_approve_is_one_decision_and_no_error(reviewer, revision):
    answers = double_click(reviewer, revision.get_absolute_url(), {"action": "approve"})
    assert [answer.status_code for answer in answers] == [302, 302]
    assert Decision.objects.count() == 1


def test_a_double_click_on_submit_is_one_revision_and_no_error(officer, draft):
    answers = double_click(officer, reverse("projects:check", args=[draft.pk]), {"lock": 0})
    assert [answer.status_code for answer in answers] == [302, 302]
    assert Revision.objects.count() == 1


def test_a_double_click_on_create_is_one_project(officer):
    data = {"lock": 0, "name": "Twin", "country": "KE", "assistance": "loan", "fiscal_year": 2026}
    first, second = double_click(officer, reverse("projects:create"), data)
    assert first.url == second.url == Project.objects.get().get_absolute_url()


def test_of_saves_at_once_one_is_kept_and_the_rest_are_told(officer, draft):
    documents = [power_plant(generation=amount) for amount in range(4)]
    [kept] = race(
        *(lambda each=each: workflow.save_draft(officer, draft, each, lock=0) for each in documents)
    )
    draft.refresh_from_db()
    assert (draft.draft, draft.lock) == (kept.draft, 1)
