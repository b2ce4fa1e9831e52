"""A calculation that claims no reduction is shown by its emissions."""

import pytest
from django.template.loader import render_to_string
from django.urls import reverse
from pytest_django.asserts import assertContains, assertNotContains

from methodologies.calculation import calculate
from methodologies.engine.record import make_record
from projects.accounts.models import Role
from projects.models import Stage
from projects.queries.phases import phases_compared
from projects.queries.plans import compare_with_plan
from projects.queries.totals import totals_of
from tests.support.records import (
    approve,
    example,
    make_approved,
    make_draft,
    make_submitted,
    owner_of,
    sourced,
)
from tests.support.users import make_user

pytestmark = pytest.mark.django_db

EMITTED = "emitted; no reduction claimed"


@pytest.fixture
def port():
    inputs = {"project_electricity": sourced(24_690), "grid_factor": sourced(0.5)}
    return make_submitted(document=example("project-emissions") | {"inputs": inputs})


def test_the_reviewer_is_given_its_emissions(client, port):
    client.force_login(make_user(Role.REVIEWER))
    queue = client.get(reverse("projects:queue"))
    assertContains(queue, "12,345")
    assertContains(queue, EMITTED)
    page = client.get(port.latest_revision.get_absolute_url())
    assertContains(page, "states emissions of 12,345 t")
    assertNotContains(page, "Emission reduction")
    mail = render_to_string("projects/mail/news.txt", {"revision": port.latest_revision})
    assert "Project emissions (t CO₂e/yr): 12,345" in mail


def test_its_project_shows_emissions_and_adds_them_to_no_reduction(client, port):
    approve(port)
    client.force_login(owner_of(port.project))
    page = client.get(port.project.get_absolute_url())
    assertContains(page, "Approved project emissions")
    assertContains(page, EMITTED)
    assertNotContains(page, "Approved reduction")
    assertContains(client.get(reverse("projects:list")), "12,345")

    make_approved(port.project)
    [total] = totals_of(port.project.calculations.all())
    assert (round(total.reduction), total.emissions) == (534_903, 12_345)
    assertContains(client.get(port.project.get_absolute_url()), "no reduction emit 12,345 t")


def test_its_evaluation_compares_emissions(port):
    plan = approve(port)
    inputs = {"project_electricity": sourced(30_000), "grid_factor": sourced(0.5)}
    actual = port.draft | {"inputs": inputs}
    evaluation = make_draft(port.project, actual)
    evaluation.evaluates = plan
    comparison = compare_with_plan(evaluation, make_record(calculate(actual)))
    assert (comparison["planned"], comparison["achieved"]) == (12_345, 15_000)
    assert [line["key"] for line in comparison["results"]] == ["leakage", "project"]
    assert [each["change"] for each in comparison["contributions"]] == [2_655]


def test_as_an_earlier_phase_it_is_shown_by_its_emissions(port):
    approve(port)
    later = make_approved().project
    phases = phases_compared(owner_of(later), later.pk, port.project_id)
    context = {"phases": phases, "stages": list(Stage)}
    table = render_to_string("projects/partials/phases_compared.html", context)
    earlier_row, later_row = table.split("<tr>")[-2:]
    assert "12,345" in earlier_row
    assert EMITTED in earlier_row
    assert "534,903" in later_row
    assert EMITTED not in later_row
