import pytest
from django.core.exceptions import ValidationError
from django.db import InternalError, ProgrammingError

from projects import workflow
from projects.accounts.models import Role
from projects.errors import ConflictError, NotAllowedError, StaleError
from projects.models import Calculation, Event, Project, Revision
from projects.permissions import may, possible_reviewers, review_queue
from projects.states import Action
from tests.support.records import approve, make_draft, power_plant, submit
from tests.support.users import make_user


def allowed(user, calculation):
    calculation.refresh_from_db()
    return {action.value for action in Action if may(user, action, calculation)}


def test_what_each_person_may_do_in_each_state(officer, reviewer, draft):
    others = [make_user(Role.OFFICER), make_user(Role.ADMINISTRATOR)]

    def expect(of_member, of_reviewer=()):
        assert allowed(officer, draft) == set(of_member)
        assert allowed(reviewer, draft) == set(of_reviewer)
        assert [allowed(other, draft) for other in others] == [set(), set()]

    expect(["edit", "delete", "submit"])
    revision = submit(draft)
    expect(["withdraw"], ["approve", "return"])
    workflow.return_for_correction(reviewer, revision, "No")
    expect(["edit", "submit"])
    submit(draft)
    approve(draft)
    expect(["reopen"])
    workflow.reopen(officer, draft)
    expect(["edit", "submit", "discard"])
    workflow.archive_project(officer, draft.project)
    expect([])


@pytest.mark.parametrize("part", ["started", "edited", "submitted", "wrote the original"])
def test_nobody_approves_what_they_had_a_hand_in(officer, reviewer, project, part):
    project.members.add(reviewer)
    draft = make_draft(
        project,
        power_plant(),
        by=reviewer if part == "started" else officer,
        co_authors=[reviewer] if part == "wrote the original" else [],
    )
    if part == "edited":
        workflow.save_draft(reviewer, draft, power_plant(generation=1_900_000), lock=0)
    revision = submit(draft, by=reviewer if part == "submitted" else officer)
    project.members.remove(reviewer)
    with pytest.raises(NotAllowedError, match="another reviewer"):
        workflow.approve(reviewer, revision)
    assert not review_queue(reviewer)
    assert not possible_reviewers(draft)


@pytest.mark.parametrize("role", Role)
def test_a_confidential_project_is_seen_only_by_its_people(officer, project, revision, role):
    def seen(user):
        return [
            model.objects.visible_to(user).count() for model in (Project, Calculation, Revision)
        ]

    person = make_user(role)
    assert seen(person) == [1, 1, 1]
    workflow.update_project(officer, project, confidential=True)
    assert seen(person) == [0, 0, 0]
    with pytest.raises(NotAllowedError):
        workflow.approve(person, revision)
    with pytest.raises(NotAllowedError):
        workflow.set_people(person, project, members=[person], reviewers=[])
    project.reviewers.add(person)  # counts for nothing once the person has another role
    assert seen(person) == [int(role == Role.REVIEWER)] * 3
    project.members.add(person)
    assert seen(person) == [1, 1, 1]


def test_an_administrator_hands_on_a_project_whose_members_have_left(project):
    successor = make_user()
    workflow.set_people(make_user(Role.ADMINISTRATOR), project, members=[successor], reviewers=[])
    [change] = project.timeline.first().changes
    assert (change["before"]["en"], change["after"]["en"]) == ("Olive Officer", str(successor))


def test_a_project_keeps_a_member_and_assigns_only_reviewers(officer, project):
    with pytest.raises(ValidationError, match="at least one member"):
        workflow.set_people(officer, project, members=[make_user(is_active=False)], reviewers=[])
    with pytest.raises(ValidationError, match="Only a reviewer"):
        workflow.set_people(officer, project, members=[officer], reviewers=[officer])


def test_changes_to_a_project_are_logged_in_both_languages_and_never_silent(officer, project):
    workflow.update_project(officer, project, lock=0, assistance="grant")
    [change] = project.timeline.first().changes
    assert change["after"] == {"en": "Grant aid", "ja": "無償資金協力"}
    with pytest.raises(StaleError):
        workflow.update_project(officer, project, lock=0, name="From another tab")


def test_drafts_follow_a_corrected_country(officer, project, draft):
    workflow.update_project(officer, project, country="VN")
    draft.refresh_from_db()
    assert (draft.draft["country"], draft.lock) == ("VN", 1)


def test_changing_the_country_is_writing_the_draft(reviewer, project, draft):
    project.members.add(reviewer)
    workflow.update_project(reviewer, project, country="VN")
    assert (draft.timeline.first().event, draft.timeline.first().actor) == (Event.EDITED, reviewer)
    submit(draft)
    assert "approve" not in allowed(reviewer, draft)


def test_a_project_under_review_is_not_archived(officer, project, revision):
    with pytest.raises(ConflictError, match="awaiting review"):
        workflow.archive_project(officer, project)


def test_a_project_is_never_deleted(db):
    bare = Project.objects.create(name="Bare", country="KE", assistance="loan", fiscal_year=2026)
    with pytest.raises((InternalError, ProgrammingError), match="Cannot delete"):
        bare.delete()
