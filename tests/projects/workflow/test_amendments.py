"""Changes after approval, revoked approvals and cancelled projects."""

import pytest
from django.core.exceptions import ValidationError
from django.db import DatabaseError, transaction
from django.urls import reverse
from pytest_django.asserts import assertContains, assertNotContains

from projects import workflow
from projects.accounts.models import Role
from projects.errors import ConflictError, NotAllowedError
from projects.models import Calculation, Revision, Revocation, Stage, State
from projects.permissions import review_queue
from tests.support import pdfs
from tests.support.api import Api, faults
from tests.support.records import (
    approve,
    make_approved,
    make_project,
    make_submitted,
    power_plant,
    submit,
)
from tests.support.users import make_user

WHY = "The loan agreement slipped to April."
DETAILS = {"country": "BD", "reference": "BD-P100", "assistance": "loan", "fiscal_year": 2025}


@pytest.fixture
def approved(project, reviewer):
    return make_approved(project, power_plant(), reviewer=reviewer, title="Combined cycle")


@pytest.fixture
def office(db):
    return make_user(Role.OFFICE)


def counted():
    return [round(each.approved_reduction) for each in Calculation.objects.counted(Stage.APPRAISAL)]


def edit(client, project, **changes):
    project.refresh_from_db()
    sent = DETAILS | {"name": project.name, "lock": project.lock} | changes
    return client.post(reverse("projects:edit", args=[project.pk]), sent)


def verification(client, revision):
    return client.get(reverse("documents:verify", args=[revision.public_id]))


@pytest.mark.parametrize(
    "change",
    [
        {"fiscal_year": 2026},
        {"country": "KE"},
        {"assistance": "grant"},
        {"jica_share": "60"},
        {"confidential": "on"},
    ],
    ids=lambda change: next(iter(change)),
)
def test_the_page_needs_a_reason(client, officer, project, approved, change):
    client.force_login(officer)
    assert list(edit(client, project, **change).context["form"].errors) == ["reason"]
    assert not project.timeline.filter(event="project_changed").exists()
    assert edit(client, project, **change, reason=WHY).status_code == 302
    assert project.timeline.get(amendment=True).values.keys() == change.keys()


def test_other_changes_need_none(client, officer, project, approved):
    client.force_login(officer)
    assert edit(client, project, name="Meghna II").status_code == 302
    assert edit(client, make_project(officer), fiscal_year=2026).status_code == 302
    assert not project.timeline.filter(amendment=True).exists()


@pytest.mark.parametrize(
    ("typed", "share"), [("６２．５％", 62.5), ("=30/48*100", 62.5), ("", None)]
)
def test_the_share_is_read_as_people_write_it(client, officer, project, typed, share):
    client.force_login(officer)
    assert edit(client, project, jica_share=typed).status_code == 302
    project.refresh_from_db()
    assert project.jica_share == share


def test_a_share_that_cannot_be_is_refused(client, officer, project):
    client.force_login(officer)
    for typed in ("101", "-1", "nan", "half", "=1/0", "=x"):
        assert list(edit(client, project, jica_share=typed).context["form"].errors) == [
            "jica_share"
        ]


def test_a_program_needs_no_reason_but_the_change_is_mailed_and_shown(
    client, mailed, officer, reviewer, office, project, approved
):
    api, route = Api(officer), f"projects/{project.pk}"
    sent = mailed(lambda: api.patch(route, {"lock": 0, "fiscal_year": 2026}))
    assert sent.keys() == {reviewer.email, office.email}
    assert all("2025 → 2026" in text for text in sent.values())
    assert project.timeline.get(amendment=True).values == {"fiscal_year": [2025, 2026]}
    assert (
        WHY
        in mailed(lambda: api.patch(route, {"lock": 1, "jica_share": 60, "reason": WHY}))[
            office.email
        ]
    )
    assert api.patch(route, {"lock": 2, "name": None}).json()["jica_share"] == 60
    assert api.patch(route, {"lock": 3, "jica_share": None}).json()["jica_share"] is None
    client.force_login(make_user())
    assertContains(client.get(project.get_absolute_url()), "Changes after approval")
    assertContains(client.get(approved.approved_revision.get_absolute_url()), "2025 → 2026")


def test_mail_about_a_confidential_project_tells_nothing(
    mailed, officer, office, project, approved
):
    sent = mailed(lambda: workflow.update_project(officer, project, confidential=True, reason=WHY))
    assert not any(secret in sent[office.email] for secret in ("Meghna", WHY, "/projects/"))


def test_the_combined_pdf_explains_why_its_sheets_name_another_year(
    client, officer, project, approved
):
    workflow.update_project(officer, project, fiscal_year=2026, reason=WHY)
    client.force_login(officer)
    pdf = client.get(reverse("documents:project_pdf", args=[project.pk, "appraisal"])).getvalue()
    cover = pdfs.pages(pdf)[0]
    assert "FY2026" in cover
    assert "Combined cycle: Fiscal year 2025 → 2026" in cover
    assert WHY in pdfs.text(pdf)


def test_adopting_an_approved_alternative_needs_a_reason(
    client, mailed, officer, reviewer, project, approved
):
    half = make_approved(project, power_plant(generation=900_000), alternative_to=approved)
    client.force_login(officer)
    address = reverse("projects:adopt", args=[half.pk])
    assertContains(client.post(address), "Give the reason.")
    assert WHY in mailed(lambda: client.post(address, {"reason": WHY}))[reviewer.email]
    assert counted() == [267_451]


def test_a_revoked_approval_leaves_the_totals_and_stays_in_the_record(
    client, mailed, officer, reviewer, office, approved
):
    revision, route = (
        approved.approved_revision,
        f"revisions/{approved.approved_revision_id}/revoke",
    )
    api = Api(make_user(Role.REVIEWER))
    assert faults(api.post(route, {"reason": " "})) == {"reason": "Give the reason."}
    sent = mailed(lambda: api.post(route, {"reason": WHY}))
    assert sent.keys() == {officer.email, reviewer.email, office.email}
    assert counted() == []
    answer = api.get(f"revisions/{revision.pk}").json()
    assert (answer["status"], answer["revocation"]["reason"]) == ("revoked", WHY)
    assert Revision.objects.get().compute_fingerprint() == revision.fingerprint
    assert api.post(route, {"reason": WHY}).status_code == 409
    assertContains(verification(client, revision), "was revoked on")
    assertNotContains(verification(client, revision), WHY)
    with pytest.raises(DatabaseError, match="pgtrigger"), transaction.atomic():
        Revocation.objects.all().delete()
    submit(approved)
    approve(approved)
    assert counted() == [534_903]


def test_an_earlier_approval_does_not_come_back(client, officer, reviewer, approved):
    first = approved.approved_revision
    workflow.reopen(officer, approved)
    submit(approved)
    second = approve(approved)
    with pytest.raises(ConflictError, match="in force"):
        workflow.revoke(reviewer, first, WHY)
    workflow.revoke(reviewer, second, WHY)
    assert counted() == []
    assertContains(verification(client, first), "Neither is in force")
    client.force_login(officer)
    assert client.get(first.get_absolute_url()).status_code == 200
    download = client.get(reverse("documents:revision_pdf", args=[second.pk]))
    assert "revoked" in download["Content-Disposition"]
    for page in (second, approved, approved.project):
        assertContains(client.get(page.get_absolute_url()), WHY)


def test_a_review_under_way_outlives_a_revocation(officer, reviewer, approved):
    workflow.reopen(officer, approved)
    submit(approved)
    workflow.revoke(reviewer, approved.approved_revision, WHY)
    approved.refresh_from_db()
    assert (approved.state, counted()) == (State.SUBMITTED, [])


def test_an_author_cannot_revoke(reviewer):
    own = make_approved(make_project(reviewer), power_plant())
    with pytest.raises(NotAllowedError, match="You wrote"):
        workflow.revoke(reviewer, own.approved_revision, WHY)


def test_a_cancelled_project_leaves_the_totals_until_reinstated(
    client, officer, reviewer, project, approved
):
    waiting = make_submitted(project)
    with pytest.raises(ValidationError, match="reason"):
        workflow.cancel_project(officer, project, "")
    answer = Api(officer).post(f"projects/{project.pk}/cancel", {"reason": WHY}).json()
    assert (answer["cancelled"], answer["totals"], counted()) == (True, [], [])
    assert not review_queue(reviewer)
    with pytest.raises(ConflictError, match="cancelled"):
        approve(waiting)
    assertContains(verification(client, approved.approved_revision), "has been cancelled")
    workflow.reinstate_project(officer, project, "Cancelled by mistake.")
    assert (counted(), list(review_queue(reviewer))) == ([534_903], [waiting])
