"""People move: their work passes to a successor, and no project is lost."""

import pytest
from django.core.exceptions import ValidationError
from django.urls import reverse
from pytest_django.asserts import assertContains, assertNotContains

from projects import workflow
from projects.accounts.models import Role
from projects.models import Project
from projects.workflow import handovers
from tests.support.records import make_project, make_submitted
from tests.support.sign_in import sign_in
from tests.support.users import make_user

SECRET = "Hidden Valley"


@pytest.fixture
def administrator(client, db):
    person = make_user(Role.ADMINISTRATOR)
    sign_in(client, person)
    return person


@pytest.fixture
def secret(officer, project):
    return make_project(officer, name=SECRET, confidential=True)


def address(name, subject):
    return reverse(f"accounts:{name}", args=[subject.pk])


def test_the_pages_list_the_work_without_naming_what_is_confidential(
    client, administrator, officer, project, secret
):
    for name in ("user", "hand_over", "deactivate"):
        page = client.get(address(name, officer))
        assertContains(page, project.name)
        assertContains(page, f"Confidential project no. {secret.pk}")
        assertNotContains(page, SECRET)


def test_deactivation_asks_for_a_successor_who_is_not_the_administrator(
    client, mailed, administrator, officer, project, secret
):
    heir, office, page = make_user(), make_user(Role.OFFICE), address("deactivate", officer)
    assertContains(client.post(page), "Choose a successor.")
    assertContains(client.post(page, {"successor": administrator.pk}), "cannot name yourself")
    officer.refresh_from_db()
    assert officer.is_active
    sent = mailed(lambda: client.post(page, {"successor": heir.pk}))
    officer.refresh_from_db()
    assert not officer.is_active
    assert [list(each.members.all()) for each in (project, secret)] == [[heir], [heir]]
    assert sent.keys() == {heir.email, office.email}
    assert secret.get_absolute_url() in sent[heir.email]
    assert not any(SECRET in text for text in sent.values())
    assert secret.timeline.first().event == "handed_over"
    assert [each.change for each in officer.account_events.all()] == ["", str(heir)]


def test_a_project_left_without_members_gets_a_successor_later(
    client, mailed, administrator, officer, secret
):
    page, heir, colleague = (
        address("name_successor", secret),
        make_user(),
        make_user("administrator"),
    )
    assert client.get(page).status_code == 404
    client.post(address("deactivate", officer), {"later": "on"})
    assertContains(client.get(reverse("accounts:list")), page)
    with pytest.raises(ValidationError, match="cannot name yourself"):
        handovers.name_successor(administrator, secret, administrator)
    sent = mailed(lambda: client.post(page, {"successor": heir.pk}))
    assert sent.keys() == {heir.email, colleague.email}
    assert heir in secret.members.all()
    assert heir.account_events.get().action == "named_successor"
    assert client.get(secret.get_absolute_url()).status_code == 404


def test_a_reactivated_leaver_does_not_return_to_a_rescued_project(administrator, officer, secret):
    heir = make_user()
    handovers.deactivate(administrator, officer)
    handovers.name_successor(administrator, secret, heir)
    officer.is_active = True
    officer.save()
    assert list(secret.members.all()) == [heir]
    assert not Project.objects.visible_to(officer).contains(secret)


def test_nobody_is_let_into_a_confidential_project_that_still_has_members(
    administrator, officer, project, secret
):
    secret.members.add(make_user())
    heir = make_user()
    handovers.hand_over(administrator, officer, successor=heir)
    assert list(heir.projects.all()) == [project]


def test_a_successor_must_be_able_to_do_the_work(administrator, officer, reviewer, project):
    project.reviewers.add(reviewer)
    for heir in officer, make_user(Role.AUDITOR), make_user(is_active=False):
        with pytest.raises(ValidationError, match="someone else"):
            handovers.hand_over(administrator, officer, successor=heir)
    with pytest.raises(ValidationError, match="someone else"):
        handovers.hand_over(administrator, reviewer, reviewer=officer)


@pytest.mark.parametrize("how", ["hand over", "deactivate", "reassign"])
def test_whoever_inherits_a_waiting_review_is_told(
    mailed, administrator, officer, reviewer, project, how
):
    project.reviewers.add(reviewer)
    revision, heir = make_submitted(project).latest_revision, make_user(Role.REVIEWER)
    acts = {
        "hand over": lambda: handovers.hand_over(administrator, reviewer, reviewer=heir),
        "deactivate": lambda: handovers.deactivate(administrator, reviewer),
        "reassign": lambda: workflow.set_people(
            officer, project, members=[officer], reviewers=[heir]
        ),
    }
    sent = mailed(acts[how])
    assert sent.keys() == {heir.email}
    assert revision.get_absolute_url() in sent[heir.email]
