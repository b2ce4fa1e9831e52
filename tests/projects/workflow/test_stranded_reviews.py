"""A waiting review is in somebody's queue, or is shown to someone who can mend it."""

import pytest
from django.core.exceptions import ValidationError
from django.urls import reverse
from pytest_django.asserts import assertContains, assertNotContains

from projects import workflow
from projects.accounts.models import Role
from projects.permissions import review_queue
from projects.queries.stranded import stranded_for, stranded_reviews
from projects.workflow import handovers
from tests.support.records import make_project, make_submitted
from tests.support.sign_in import sign_in
from tests.support.users import make_user

SECRET = "Hidden Valley"
NOBODY = "Nobody can review these calculations."


@pytest.fixture
def administrator(db):
    return make_user(Role.ADMINISTRATOR)


@pytest.fixture
def waiting(officer, reviewer):
    """In a confidential project, whose only reviewer is `reviewer`."""
    secret = make_project(officer, name=SECRET, confidential=True, reviewers=[reviewer])
    return make_submitted(secret, title="Turbine")


def home(client, user):
    client.force_login(user)
    return client.get(reverse("projects:home"))


@pytest.mark.parametrize("act", [handovers.hand_over, handovers.deactivate])
def test_reviews_are_not_handed_to_their_author(act, administrator, reviewer, waiting):
    author = make_user(Role.REVIEWER)
    waiting.authors.add(author)
    with pytest.raises(ValidationError, match="wrote a calculation") as refusal:
        act(administrator, reviewer, reviewer=author)
    assert SECRET not in str(refusal.value)
    reviewer.refresh_from_db()
    assert list(review_queue(reviewer)) == [waiting]


def test_making_a_project_confidential_shows_its_members_the_review_that_it_strands(
    client, mailed, officer, reviewer, project, draft, revision
):
    assertNotContains(home(client, officer), NOBODY)
    sent = mailed(lambda: workflow.update_project(officer, project, confidential=True))
    assert sent.keys() == {officer.email}
    assert "No reviewer can decide" in sent[officer.email]
    assert project.name not in sent[officer.email]
    for page in home(client, officer), client.get(project.get_absolute_url()):
        assertContains(page, NOBODY)
        assertContains(page, reverse("projects:people", args=[project.pk]))
    assertContains(client.get(revision.get_absolute_url()), "No reviewer can decide")
    workflow.set_people(officer, project, members=[officer], reviewers=[reviewer])
    assertNotContains(home(client, officer), NOBODY)
    assert list(review_queue(reviewer)) == [draft]


@pytest.mark.parametrize(
    ("page", "posted"),
    [("deactivate", {"later": "on"}), ("user", {"full_name": "Rei", "role": Role.OFFICER})],
)
def test_losing_the_last_reviewer_is_shown_to_the_members_and_to_no_outsider(
    client, mailed, administrator, officer, reviewer, waiting, page, posted
):
    other_reviewer = make_user(Role.REVIEWER)
    sign_in(client, administrator)
    address = reverse(f"accounts:{page}", args=[reviewer.pk])
    assert mailed(lambda: client.post(address, posted)).keys() == {officer.email}
    assertContains(client.get(reverse("accounts:list")), "that nobody can decide now: 1.")
    assertContains(home(client, officer), NOBODY)
    for outsider in administrator, other_reviewer, make_user(), make_user(Role.OFFICE):
        assert stranded_for(outsider) == ([], [])
        assertNotContains(home(client, outsider), SECRET)


@pytest.mark.parametrize("lacking", ["member", "reviewer"])
def test_an_administrator_gets_the_number_of_a_project_that_its_members_cannot_mend(
    client, administrator, officer, reviewer, waiting, lacking
):
    handovers.deactivate(administrator, reviewer)
    if lacking == "member":
        make_user(Role.REVIEWER)
        handovers.deactivate(administrator, officer)
    assert stranded_for(administrator) == ([], [waiting.project_id])
    page = home(client, administrator)
    assertContains(page, NOBODY)
    for name in SECRET, "Turbine":
        assertNotContains(page, name)


def test_an_open_project_is_stranded_only_if_every_reviewer_wrote_it(
    administrator, officer, reviewer, project, draft, revision
):
    assert not stranded_reviews()
    draft.authors.add(reviewer)
    assert stranded_for(administrator) == stranded_for(officer) == ([draft], [])
    workflow.cancel_project(officer, project, "Not going ahead.")
    assert not stranded_reviews()


def test_a_reviewer_who_is_a_member_can_decide(officer, reviewer, waiting):
    waiting.project.reviewers.clear()
    assert list(stranded_reviews()) == [waiting]
    waiting.project.members.add(reviewer)
    assert not stranded_reviews()
