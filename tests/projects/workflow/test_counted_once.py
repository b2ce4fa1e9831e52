"""Likely duplicates, replaced phases, and one evaluation for each component."""

import pytest
from django.core.exceptions import ValidationError
from django.urls import reverse
from pytest_django.asserts import assertContains, assertNotContains

from projects import workflow
from projects.errors import ConflictError
from projects.models import Calculation, Project, Stage
from projects.queries.duplicates import (
    LIKE_NAME,
    SAME_INPUTS,
    SAME_REFERENCE,
    duplicate_pairs,
    duplicates_of,
)
from projects.workflow.copies import copy, start_evaluation
from tests.support.api import Api, faults
from tests.support.records import (
    make_approved,
    make_draft,
    make_project,
    make_submitted,
    power_plant,
)

UNLIKE = {"name": "Dhaka Grid Extension", "reference": ""}
WARNING = "This may be counted twice."


def counted(stage=Stage.APPRAISAL):
    return sorted(round(each.approved_reduction) for each in Calculation.objects.counted(stage))


def measured(generation):
    return power_plant(generation=generation) | {"stage": "completion"}


@pytest.mark.parametrize(
    ("details", "grounds"),
    [
        ({"reference": "ｂｄ p100", "country": "KE"}, [[SAME_REFERENCE]]),
        ({"name": "The Meghna power-station renewal project (II)"}, [[LIKE_NAME]]),
        ({"name": "Meghna Power Station Renewal", "country": "KE"}, []),
        ({"name": "Haripur Power Station Renewal"}, []),
        ({}, []),
    ],
)
def test_what_makes_a_likely_duplicate(officer, project, details, grounds):
    other = make_project(**UNLIKE | details)
    assert [each.grounds for each in duplicates_of(other, officer)] == grounds


def test_japanese_names_are_alike_but_placeholder_references_are_not(officer):
    names = ("メグナ火力発電所改修事業", "メグナ火力発電所改修計画（Ⅱ）", "ダッカ送電網整備事業")
    first, second, _other = (make_project(name=name, reference="未定") for name in names)
    assert duplicate_pairs(Project.objects.all()) == [(first, second, [LIKE_NAME])]


def test_it_is_shown_on_creation(client, officer, project):
    details = {"name": project.name, "country": "BD", "assistance": "loan", "fiscal_year": 2026}
    [found] = Api(officer).post("projects", details).json()["likely_duplicates"]
    assert found["id"] == project.pk
    client.force_login(officer)
    page = client.post(reverse("projects:create"), details | {"lock": 0}, follow=True)
    assertContains(page, WARNING)


def test_the_reviewer_is_shown_the_same_inputs(client, reviewer, project):
    make_approved(project, power_plant())
    reworded = power_plant()
    reworded["inputs"]["generation"] |= {"value": "1,800,000", "note": "Another study"}
    twin = make_submitted(make_project(**UNLIKE), reworded)
    other = make_submitted(twin.project, power_plant(generation=900_000))
    client.force_login(reviewer)
    assertContains(client.get(twin.latest_revision.get_absolute_url()), str(SAME_INPUTS))
    assertNotContains(client.get(other.latest_revision.get_absolute_url()), WARNING)


def test_a_confidential_twin_is_shown_only_to_its_own_people(officer, project):
    secret = make_project(confidential=True)
    assert duplicates_of(project, officer) == []
    assert [each.other for each in duplicates_of(secret, secret.members.get())] == [project]
    assert len(duplicate_pairs(Project.objects.filter(pk=project.pk))) == 1


def test_an_earlier_phase_counts_until_the_later_one_is_approved(
    mailed, officer, reviewer, project
):
    make_approved(project, power_plant(generation=900_000))
    later = make_project(officer, replaces=project)
    assert (counted(), duplicates_of(later, officer)) == ([267_451], [])
    sent = mailed(
        lambda: workflow.approve(reviewer, make_submitted(later, power_plant()).latest_revision)
    )
    assert counted() == [534_903]
    assert officer.email in sent
    workflow.revoke(reviewer, later.calculations.get().approved_revision, "Wrong plant.")
    assert counted() == [267_451]
    events = project.timeline.filter(amendment=True).values_list("event", flat=True)
    assert list(events) == ["unreplaced", "replaced"]


def test_only_the_last_of_three_phases_counts(officer, project):
    make_approved(project, power_plant(generation=900_000))
    second = make_project(officer, replaces=project)
    third = make_project(officer, replaces=second)
    make_approved(third, power_plant())
    assert counted() == [534_903]
    with pytest.raises(ValidationError, match="its own later phases"):
        workflow.update_project(officer, project, replaces=third)
    workflow.cancel_project(officer, third, "Not signed.")
    assert counted() == [267_451]
    workflow.reinstate_project(officer, third, "Signed.")
    workflow.update_project(officer, third, replaces=None)
    assert counted() == [267_451, 534_903]


def test_a_hidden_phase_is_answered_like_an_absent_one(officer, project):
    secret, api = make_project(confidential=True), Api(officer)
    for pk in secret.pk, 0, 10**18:
        answer = api.patch(f"projects/{project.pk}", {"lock": 0, "replaces": pk})
        assert faults(answer) == {"replaces": "There is no such project."}


def test_a_confidential_later_phase_is_not_named(client, officer, project):
    make_approved(project, power_plant())
    later = make_project(name="Hidden Valley", confidential=True, replaces=project)
    workflow.accept_later_phase(officer, project, later)
    make_approved(later)
    client.force_login(officer)
    page = client.get(project.get_absolute_url())
    assertContains(page, "A later phase has replaced the project.")
    assertNotContains(page, "Hidden Valley")


def test_an_uploaded_evaluation_joins_its_component_and_a_second_does_not_count(officer, project):
    appraisal = make_approved(project, power_plant())
    first = make_approved(project, measured(900_000))
    assert first.evaluates == appraisal.approved_revision
    second = make_approved(project, measured(1_500_000), title="Corrected")
    assert copy(officer, first, project, "Again").alternative_to == first
    assert counted(Stage.COMPLETION) == [267_451]
    workflow.adopt_alternative(officer, second)
    assert counted(Stage.COMPLETION) == [445_752]


def test_each_of_two_components_gets_its_own_evaluation(project):
    east, west = (make_approved(project, power_plant(), title=name) for name in ("East", "West"))
    first = make_draft(project, measured(900_000), title="West")
    assert make_draft(project, measured(900_000), title="Again").alternative_to == first
    second = make_draft(project, measured(1_500_000))
    assert (first.evaluates.calculation, second.evaluates.calculation) == (west, east)


def test_an_evaluation_that_came_before_the_appraisal_is_the_only_one(officer, project):
    first = make_draft(project, measured(900_000))
    assert make_draft(project, measured(900_000)).alternative_to == first
    with pytest.raises(ConflictError, match="already has"):
        start_evaluation(officer, make_approved(project, power_plant()))
