"""A confidential project is in a report's total, and nothing else of it shows anywhere."""

import io
import json

import openpyxl
import pytest
from django.urls import reverse
from pytest_django.asserts import assertContains, assertNotContains

from projects import workflow
from projects.queries.closing.concerns import concerns
from tests.support import pdfs
from tests.support.api import Api
from tests.support.plants import gas_plant
from tests.support.records import make_approved, make_project, make_submitted
from tests.support.users import make_user

SECRETS = (
    *("Hidden Valley", "Secret ", "KE-9", "Kenya", "Sewerage", "AR5", "Olive Officer"),
    *("4,039", "4039.", "4,443", "4443."),  # one component's tonnes, before and after
    "Takeover",
)


def everything_shown(client, user, report):
    """The text of every page, answer and file about the report."""
    client.force_login(user)
    api, route = Api(user), f"reports/{report.pk}"
    pages = (
        reverse("reports:list"),
        reverse("reports:year", args=[2025]),
        report.get_absolute_url(),
    )
    book = openpyxl.load_workbook(io.BytesIO(api.get(f"{route}/file", {"kind": "xlsx"}).content))
    return " ".join(
        [
            *(client.get(page).text.partition("<main")[2] for page in pages),
            *(api.get(each).text for each in ("reports", route, f"{route}/changes")),
            pdfs.text(api.get(f"{route}/file").content),
            json.dumps([list(sheet.values) for sheet in book]),
        ]
    )


def test_no_breakdown_holds_them(api, year):
    report = api.post("reports", {"fiscal_year": 2025}).json()
    assert report["confidential"]["reduction"] == pytest.approx(4_288.4)
    assert (report["by_gwp"], report["reconstructed"]["components"]) == ([], 0)
    assert [each["year"] for each in report["by_calendar_year"]] == [2030]


def test_neither_the_changes_nor_the_bridge_name_them(client, year, office, officer, reviewer):
    """Not even to a member of the climate office who is a member of the project."""
    secret = year.secret.project
    secret.members.add(office)
    first = workflow.close_year(office, 2025)
    make_submitted(secret, gas_plant(1_000), title="Secret extension")
    workflow.revoke(reviewer, year.secret.approved_revision, "Takeover talks failed.")
    make_approved(secret, gas_plant(2_750, before=10), title="Secret turbine", reviewer=reviewer)
    shown = everything_shown(client, office, first)
    second = workflow.close_year(office, 2025)
    shown += everything_shown(client, office, second)

    assert [secret for secret in SECRETS if secret in shown] == []
    assert all(text in shown for text in ("Hanoi", "4,288", "+404", "4,692"))
    [movement] = second.bridge
    assert (movement["project_id"], movement["change"]) == (None, pytest.approx(403.92))


def test_the_list_before_closing_does_not_point_at_them(year, officer):
    """A duplicate of a confidential project would give away its country."""
    twin = make_project(name="Hidden Valley", country="KE", reference="KE-9")
    make_approved(twin, gas_plant(2_000))
    make_submitted(year.secret.project, gas_plant(1_000))
    found = concerns(2025)
    assert found.in_confidential
    assert [concern.items for concern in found.kinds if concern.items] == []


def test_a_project_that_becomes_confidential_is_no_longer_named(client, year, office, officer):
    hanoi, staff = year.hanoi.project, make_user()
    first = workflow.close_year(office, 2025)
    workflow.update_project(officer, hanoi, jica_share=40, reason="Hanoi pays more.")
    second = workflow.close_year(office, 2025)
    route = f"reports/{first.pk}/file?kind=xlsx"
    published = Api(staff).get(route).content
    workflow.update_project(officer, hanoi, confidential=True, reason="Takeover talks.")

    for user in (staff, office):
        client.force_login(user)
        for report in (first, second):
            page = client.get(report.get_absolute_url())
            assertContains(page, "A project that has become confidential")
            assertNotContains(page, "Hanoi")
            assertNotContains(Api(user).get(f"reports/{report.pk}"), "Hanoi")
    book = openpyxl.load_workbook(io.BytesIO(Api(staff).get(route).content))
    cells = json.dumps([list(sheet.values) for sheet in book])
    printed = pdfs.text(Api(staff).get(f"reports/{second.pk}/file").content)
    for text in cells, printed:
        assert ("Hanoi" in text, "VN-7" in text, "Turbine" in text) == (False, False, False)
        assert "This copy withholds confidential details" in text
        assert "Meghna" in text
    assert Api(office).get(route).content == Api(officer).get(route).content == published
    [change] = Api(office).get(f"reports/{second.pk}/changes").json()
    assert (change["kind"], change["project"], change["causes"]) == ("confidential", "", [])
