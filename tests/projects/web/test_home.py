"""Home gives the climate office and the auditor their work."""

import pytest
from django.urls import reverse
from pytest_django.asserts import assertContains, assertNotContains

from projects import workflow
from projects.accounts.models import Role
from projects.models.project import current_fiscal_year
from projects.workflow.closing import freeze_year
from tests.support.records import make_approved, make_project, power_plant
from tests.support.users import make_user


@pytest.mark.parametrize("role", [Role.OFFICE, Role.AUDITOR])
def test_it_lists_the_years_to_close_and_what_changed_after_approval(client, role, reviewer):
    def home():
        return client.get(reverse("projects:home"))

    def approved(**details):
        project = make_project(fiscal_year=year, reviewers=[reviewer], **details)
        return make_approved(project, power_plant(), reviewer=reviewer).approved_revision

    year = current_fiscal_year() - 1
    client.force_login(make_user(role))
    assertContains(home(), "No year is waiting to be closed")
    revisions = approved(name="Meghna"), approved(name="Hidden Valley", confidential=True)
    for text in "Ended, and not closed", reverse("reports:year", args=[year]), "1,069,805":
        assertContains(home(), text)
    freeze_year(make_user(Role.OFFICE), year)
    assertContains(home(), "No year is waiting to be closed")
    for revision in revisions:
        workflow.revoke(reviewer, revision, "Wrong plant.")
    page = home()
    for text in "Changed by −1,069,805 since closing", "Approval revoked", "Meghna":
        assertContains(page, text)
    assertNotContains(page, "Hidden Valley")


def test_an_officer_is_not_shown_the_complete_total(client, officer):
    make_approved(make_project(confidential=True), power_plant())
    client.force_login(officer)
    assertNotContains(client.get(reverse("projects:home")), "534,903")
