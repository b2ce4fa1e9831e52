"""A timeline entry that only quotes another project is withheld once that one is confidential."""

from importlib import import_module

import pytest
from django.apps import apps
from django.urls import reverse

from projects import workflow
from projects.accounts.models import Role
from projects.workflow.copies import copy
from tests.support.plants import gas_plant
from tests.support.records import make_approved, make_draft, make_project
from tests.support.users import make_user

ORIGIN = "Copied from “Hidden Valley unit”"


def timeline(client, user, project):
    client.force_login(user)
    return client.get(reverse("projects:timeline", args=[project.pk])).text


def copy_as_released(user, original, project, title):
    origin = f"Copied from “{original.title}”"
    make_draft(project, original.draft, by=user, title=title, origin=origin)
    import_module("projects.migrations.0008_origins_of_copies").find_origins(apps, None)


@pytest.mark.parametrize("make_copy", [copy, copy_as_released])
def test_a_copy_names_its_original_only_to_those_who_may_see_it(
    client, project, officer, make_copy
):
    owner = make_user()
    source = make_project(owner, name="Hidden Valley", reference="")
    make_copy(officer, make_draft(source, title="Hidden Valley unit"), project, "Unit 2")
    assert ORIGIN in timeline(client, officer, project)
    workflow.update_project(owner, source, confidential=True)
    for page in timeline(client, officer, project), client.get(project.get_absolute_url()).text:
        assert "Hidden Valley" not in page
        assert "Copied from a confidential project" in page
    assert ORIGIN in timeline(client, owner, project)


def test_a_links_reason_does_not_pass_a_confidential_phase(client, mailed, project, officer):
    """The third phase takes the first out of the totals by way of a second with no figures."""
    make_approved(project, gas_plant(1_000))
    second = make_project(officer, name="Hidden Valley", confidential=True, replaces=project)
    third = make_approved(make_project(officer, name="Third"), gas_plant(2_000)).project
    office, reason = make_user(Role.OFFICE), "Includes Hidden Valley."
    sent = mailed(lambda: workflow.update_project(officer, third, replaces=second, reason=reason))
    for text in sent[office.email], timeline(client, office, project):
        assert "Replaced by a later phase" in text
        assert "Hidden Valley" not in text
    assert reason in timeline(client, officer, project)
