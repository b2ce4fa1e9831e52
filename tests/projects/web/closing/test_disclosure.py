"""Names and figures that a report, a timeline or a mail must not give away."""

import io
import json
from functools import partial

import openpyxl
import pytest
from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from django.urls import reverse
from pytest_django.asserts import assertContains, assertNotContains

from projects import workflow
from projects.models import AuditEntry, Calculation, Project
from projects.queries.closing.concerns import concerns
from projects.reporting.models import Report
from projects.workflow.steps import change
from tests.support import pdfs
from tests.support.api import Api
from tests.support.plants import gas_plant
from tests.support.records import make_approved, make_project, make_submitted
from tests.support.users import make_user

YEAR = reverse("reports:year", args=[2025])
SECRETS = ("Hidden Valley", "Sam Secret")


def cells(content):
    book = openpyxl.load_workbook(io.BytesIO(content))
    return json.dumps([list(sheet.values) for sheet in book], ensure_ascii=False)


def shown_to(client, user, project, report):
    client.force_login(user)
    api, route = Api(user), f"reports/{report.pk}"
    timeline = reverse("projects:timeline", args=[project.pk])
    pages = project.get_absolute_url(), timeline, report.get_absolute_url()
    return {
        **{page: client.get(page).text for page in pages},
        "api": api.get(route).text,
        "pdf": pdfs.text(api.get(f"{route}/file").content),
        "xlsx": cells(api.get(f"{route}/file", {"kind": "xlsx"}).content),
    }


def leaks(shown):
    return [(place, secret) for place in shown for secret in SECRETS if secret in shown[place]]


def secret_project(generation=1_000):
    return make_approved(make_project(confidential=True), gas_plant(generation)).project


@pytest.fixture
def phases(project, officer, office):
    """An open phase in a closed year, and a later project whose people are called Sam Secret."""
    make_approved(project, gas_plant(100_000))
    workflow.close_year(office, 2025)
    sam = make_user(full_name="Sam Secret")
    return project, make_project(sam, name="Hidden Valley", reference="", fiscal_year=2027), sam


def replace(earlier, later, sam):
    workflow.update_project(sam, later, replaces=earlier, reason="Hidden Valley includes it.")
    workflow.accept_later_phase(earlier.members.get(), earlier, later)
    approver = make_user("reviewer", full_name="Sam Secret")
    later.reviewers.add(approver)
    return partial(workflow.approve, approver, make_submitted(later).latest_revision)


def test_a_later_phase_that_becomes_confidential_is_no_longer_named(client, phases, office):
    earlier, later, sam = phases
    replace(*phases)()
    report, staff = workflow.close_year(office, 2025), make_user()
    assert "Hidden Valley" in cells(Api(staff).get(f"reports/{report.pk}/file?kind=xlsx").content)
    workflow.update_project(sam, later, confidential=True, reason="Talks.")
    assert leaks(shown_to(client, staff, earlier, report)) == []
    client.force_login(sam)
    workflow.update_project(sam, later, name="Hidden Vale")
    assertContains(client.get(earlier.get_absolute_url()), "→ Hidden Vale<")


def test_a_confidential_phase_shows_neither_approver_nor_time(
    client, mailed, monkeypatch, phases, office, officer
):
    monkeypatch.setattr("projects.workflow.decisions.store_pdfs", lambda _revision: None)
    earlier, later, sam = phases
    workflow.update_project(sam, later, confidential=True)
    approve_it = replace(*phases)
    before = Project.objects.get(pk=earlier.pk).updated_at
    sent = mailed(approve_it)
    report = workflow.close_year(office, 2025)
    shown = shown_to(client, officer, earlier, report)
    assert leaks(shown | {"mail": sent[officer.email] + sent[office.email]}) == []
    entry = client.get(earlier.get_absolute_url()).context["entries"][0]
    assert (entry.event, entry.at) == ("replaced", None)
    assert Project.objects.get(pk=earlier.pk).updated_at == before
    client.force_login(office)
    assert client.get("/").context["amendments"][0].at is None
    [movement] = json.loads(shown["api"])["bridge"]
    assert (movement["causes"], movement["withheld_causes"]) == ([], ["Replaced by a later phase"])


def test_the_combined_pdf_does_not_name_a_confidential_earlier_phase(client, project, officer):
    earlier = make_project(officer, name="Hidden Valley", reference="")
    make_approved(project, gas_plant(1_000))
    workflow.update_project(officer, project, replaces=earlier, reason="Includes Hidden Valley.")
    workflow.update_project(officer, earlier, confidential=True)
    client.force_login(make_user())
    address = reverse("documents:project_pdf", args=[project.pk, "appraisal"])
    cover = pdfs.text(client.get(address).content)
    assert ("Phases linked" in cover, "Hidden Valley" in cover) == (True, False)


def test_what_release_1_1_stored_stays_in_force_and_is_masked(client, phases, office, officer):
    earlier, later, sam = phases
    make_approved(later, gas_plant(1_000))
    rival = make_project(officer, name="Second heir", reference="")
    Project.objects.filter(pk__in=[later.pk, rival.pk]).update(replaces=earlier)
    earlier.calculations.update(exclusion="replaced")
    log = partial(AuditEntry.objects.create, actor=sam, actor_name=str(sam), amendment=True)
    linked = change("Earlier phase that it replaces", "", earlier.name)
    log(
        project=later,
        event="project_changed",
        changes=[linked],
        values={"replaces": [None, earlier.pk]},
    )
    swapped = change("Counted in totals", earlier.name, later.name)
    entry = log(project=earlier, event="replaced", changes=[swapped], comment="For Hidden Valley")
    report = workflow.close_year(office, 2025)
    event = {"en": "Replaced by a later phase", "ja": "後続フェーズに置き換え"}
    cause = {"event": event, "by": str(sam), "on": "2026-01-05", "reason": entry.comment}
    report.bridge[0]["causes"] = [cause | {"changes": [swapped]}]
    with connection.cursor() as cursor:
        cursor.execute("SET CONSTRAINTS ALL IMMEDIATE; SET session_replication_role = replica")
        Report.objects.filter(pk=report.pk).update(
            bridge=report.bridge, fingerprint=report.compute_fingerprint()
        )
        cursor.execute("RESET session_replication_role")
    MigrationExecutor(connection).migrate([("projects", "0004_counted_index_with_revision")])
    executor = MigrationExecutor(connection)
    executor.migrate(executor.loader.graph.leaf_nodes())

    assert [c.project for c in Calculation.objects.counted("appraisal")] == [later]
    assert AuditEntry.objects.get(pk=entry.pk).source == later
    assert [str(item.detail) for item in concerns(2025).kinds[-1].items] == [
        "Later phase “Hidden Valley”: linked without consent, not its only successor",
        "Later phase “Second heir”: not its only successor",
    ]
    staff, route = make_user(), f"reports/{report.pk}/file?kind=xlsx"
    original = Api(staff).get(route).content
    assert "Hidden Valley" in cells(original)
    workflow.update_project(sam, later, confidential=True, reason="Talks.")
    assert leaks(shown_to(client, staff, earlier, report)) == []
    assert client.get(report.get_absolute_url()).context["intact"]
    assert Api(office).get(route).content == original

    workflow.unlink_phases(officer, earlier, rival, "Entered in error.")
    workflow.accept_later_phase(officer, earlier, later)
    assert "Links" not in str(concerns(2025).kinds[-1].label)


def test_the_office_is_told_of_fewer_than_three_and_must_choose(client, api, office):
    def exposed():
        return list(api.get("reports/years/2025").json().values())

    client.force_login(office)
    for _ in range(2):
        secret_project()
        assert exposed() == [True, False]
    assertContains(client.get(YEAR), "The unnamed line rests on fewer than three")
    assertContains(client.post(YEAR, {}), "Choose who may read this report.")
    secret_project()
    assertNotContains(client.get(YEAR), "fewer than three")
    workflow.close_year(office, 2025)
    secret_project()
    assert exposed() == [False, True]
    seen = client.get(YEAR).context["form"]["seen"].value()
    client.post(YEAR, {"seen": seen, "restricted": "yes"})
    assert [each.restricted for each in Report.objects.order_by("number")] == [False, True]
    secret_project()
    assert exposed() == [False, True]  # two since the report that staff can read


def test_a_restricted_report_shows_nowhere_not_even_in_a_later_bridge(client, api, office, project):
    """1,000 MWh give 403.92 t. The restricted report adds 7,000 MWh: 2,827 t, 44,431 t in all."""
    make_approved(project, gas_plant(100_000))
    for _ in range(3):
        secret_project()
    first = workflow.close_year(office, 2025)
    secret_project(7_000)
    kept = api.post("reports", {"fiscal_year": 2025, "restricted": True}).json()["id"]
    staff = make_user()
    client.force_login(staff)
    assertContains(client.get(first.get_absolute_url()), "The restatement is kept to")
    for user, status in (staff, 404), (make_user("auditor"), 200):
        client.force_login(user)
        for page in f"/reports/{kept}/", f"/reports/{kept}/download.xlsx":
            assert client.get(page).status_code == status
        for route in f"reports/{kept}", f"reports/{kept}/file?kind=xlsx":
            assert Api(user).get(route).status_code == status

    for _ in range(2):
        secret_project()
    third = workflow.close_year(office, 2025)
    shown = shown_to(client, staff, project, third)
    everything = " ".join(
        [*shown.values(), client.get("/reports/").text, Api(staff).get("reports").text]
    )
    hints = ("44,431", "44431.", "2,827", "2827.", "+808", "807.8")
    assert [each for each in hints if each in everything] == []
    answer = json.loads(shown["api"])
    assert answer["restates_id"] == first.pk
    assert [each["change"] for each in answer["bridge"]] == [pytest.approx(9 * 403.92)]
    assert api.get(f"reports/{third.pk}").json()["bridge"][0]["change"] == pytest.approx(807.84)
