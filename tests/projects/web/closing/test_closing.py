"""Closing a year: what the report holds, and that it stays so."""

import io
from datetime import datetime

import openpyxl
import pytest
from django.db import DatabaseError, connection, transaction
from django.urls import reverse
from django.utils import timezone
from pytest_django.asserts import assertContains

from projects import workflow
from projects.models.project import current_fiscal_year
from projects.queries.closing.concerns import concerns
from projects.queries.closing.totals import report_totals
from projects.reporting.models import Report, ReportFile
from projects.workflow.editions import mark_wrong
from tests.support import pdfs
from tests.support.api import faults
from tests.support.factors import publish_change
from tests.support.plants import gas_plant, wastewater_plant
from tests.support.records import example, make_approved, make_project, make_submitted
from tests.support.users import make_user

YEAR = reverse("reports:year", args=[2025])
TOTAL = 40_392 + 20_196 + 4_039.2 + 249.2


def groups(found):
    return {group["key"]: round(group["reduction"], 6) for group in found}


def test_the_report_is_complete_and_has_the_portfolios_form(api, year):
    closed = api.post("reports", {"fiscal_year": 2025})
    assert closed.status_code == 201
    report = api.get(f"reports/{closed.json()['id']}").json()
    assert report == closed.json()
    assert report.keys() > api.get("portfolio").json().keys()
    assert (report["overall"]["components"], report["closed_by"]) == (4, "Cleo Office")
    assert report["overall"]["reduction"] == pytest.approx(TOTAL)
    assert groups(report["by_country"]) == {"BD": 40_392, "VN": 20_196, "confidential": 4_288.4}
    assert groups(report["by_sector"]) == {"energy": 60_588, "confidential": 4_288.4}
    assert groups(report["by_fiscal_year"]) == {"2025": pytest.approx(TOTAL)}
    assert report["jica_share"]["reduction"] == pytest.approx(10_098)
    assert "one unnamed line" in " ".join(report["rules"])
    japanese = api.get(f"reports/{report['id']}", headers={"Accept-Language": "ja"}).json()
    assert [each["name"] for each in japanese["by_country"]][1:] == ["ベトナム", "機密案件"]
    assert [each["id"] for each in api.get("reports").json()["items"]] == [report["id"]]


def test_project_emissions_include_those_of_confidential_projects(api, year):
    """At 50%, a plant emits 56.1 x 0.0036 / 0.5 = 0.40392 t for each MWh. The lagoon emits none."""
    report = api.post("reports", {"fiscal_year": 2025}).json()
    assert report["project_emissions"] == pytest.approx(40_392 + 20_196 + 1_009.8)
    stored = report_totals(Report.objects.get())
    assert stored.confidential.project_emissions == pytest.approx(1_009.8)  # 2,500 MWh


@pytest.mark.parametrize(
    ("now", "fiscal_year"),
    [
        ("2026-01-01T00:00+09:00", 2025),
        ("2026-03-31T23:59+09:00", 2025),
        ("2026-03-31T15:00+00:00", 2026),  # 1 April in Tokyo
        ("2026-04-30T12:00+09:00", 2026),
        ("2026-12-31T23:59+09:00", 2026),
    ],
)
def test_the_fiscal_year_starts_on_the_first_of_april(monkeypatch, settings, now, fiscal_year):
    settings.TIME_ZONE = "Asia/Tokyo"
    monkeypatch.setattr(timezone, "now", lambda: datetime.fromisoformat(now))
    assert current_fiscal_year() == fiscal_year


def test_closing_stores_each_file_after_the_commit(
    api, year, office, officer, django_capture_on_commit_callbacks
):
    with django_capture_on_commit_callbacks(execute=True):
        report = workflow.close_year(office, 2025, note="=For the <b>annual</b> report")
        assert not ReportFile.objects.exists()
    stored = {(f.kind, f.language): bytes(f.content) for f in report.files.all()}
    assert len(stored) == 4

    workflow.cancel_project(officer, year.meghna.project, "The loan was withdrawn.")
    for (kind, language), content in stored.items():
        asked = api.get(f"reports/{report.pk}/file", {"kind": kind, "lang": language})
        assert asked.content == content
    english, japanese = (pdfs.text(stored["pdf", language]) for language in ("en", "ja"))
    for text in ("64,876", "Meghna", "Confidential projects 4,288", "<b>annual</b>", "counts once"):
        assert text in english
    assert report.fingerprint in english
    assert "機密案件 4,288" in japanese
    book = openpyxl.load_workbook(io.BytesIO(stored["xlsx", "en"]))
    lines = [(row[0], row[8]) for row in book["Components"].values][1:]
    assert [name for name, _ in lines][1:] == ["Hanoi", "Confidential projects"]
    assert sum(tonnes for _, tonnes in lines) == pytest.approx(TOTAL)
    assert all(cell.data_type != "f" for sheet in book for row in sheet.rows for cell in row)


@pytest.mark.parametrize("table", ["reporting_report", "reporting_reportfile"])
def test_postgresql_keeps_it_frozen(api, year, office, table):
    api.get(f"reports/{workflow.close_year(office, 2025).pk}/file", {"kind": "xlsx"})
    connection.check_constraints()  # or TRUNCATE would be refused for another reason
    for statement in ("UPDATE {} SET id = id", "DELETE FROM {}", "TRUNCATE {} CASCADE"):
        refused = pytest.raises(DatabaseError, match=r"Cannot (update|delete|truncate)")
        with refused, transaction.atomic(), connection.cursor() as cursor:
            cursor.execute(statement.format(table))


def test_the_page_says_if_the_owner_of_the_database_changed_it(client, year, office):
    report = workflow.close_year(office, 2025)
    client.force_login(office)
    assert client.get(report.get_absolute_url()).context["intact"]
    with connection.cursor() as cursor:
        cursor.execute("SET LOCAL session_replication_role = replica")
    Report.objects.update(lines=report.lines[:1])
    assertContains(client.get(report.get_absolute_url()), "no longer matches its fingerprint")


def test_what_is_refused(api, year):
    for fiscal_year in (25, 10**30, "soon", None):
        assert list(faults(api.post("reports", {"fiscal_year": fiscal_year}))) == ["fiscal_year"]
    assert list(faults(api.post("reports", {"fiscal_year": 2025, "note": "x" * 4001}))) == ["note"]
    api.post("reports", {"fiscal_year": 2025})
    assert (
        "nothing in it has changed" in faults(api.post("reports", {"fiscal_year": 2025}), 409)[""]
    )
    assert Report.objects.count() == 1


def test_the_office_closes_only_the_figures_that_it_saw(client, year, office, project):
    client.force_login(office)
    seen = client.get(YEAR).context["form"]["seen"].value()
    make_approved(project, gas_plant(1_000))
    refused = client.post(YEAR, {"seen": seen, "restricted": "no", "note": "Checked twice"})
    assertContains(refused, "The figures changed after you opened this page")
    assertContains(refused, "Checked twice")
    client.post(YEAR, {"seen": refused.context["form"]["seen"].value(), "restricted": "no"})
    assert Report.objects.get().reduction == pytest.approx(TOTAL + 403.92)


def test_what_needs_a_look(year, project, office):
    make_submitted(project, gas_plant(1_000), title="Waiting")
    make_submitted(make_project(name="Later", reference="", fiscal_year=2026), gas_plant(2_000))
    wrong = publish_change("fuels", "natural_gas", co2_factor=57_000.0)
    make_approved(make_project(name="Twin", reference="VN-7"), gas_plant(3_000), title="Again")
    mark_wrong(make_user("administrator"), wrong, "A slip.")
    make_approved(project, wastewater_plant(), title="Outfall")
    make_approved(project, example("mangrove-restoration"), title="Mangroves")
    make_approved(project, example("general"), title="Kilns")

    found = {
        str(label): [item.name.rpartition(" – ")[2] for item in items]
        for label, items in concerns(2025).kinds
    }
    assert set(found.pop("Superseded table editions")) >= {"Unit 1", "Turbine"}
    assert "Again" in found.pop("Table editions marked as wrong")
    assert found == {
        "Awaiting review": ["Waiting"],
        "Likely duplicates": ["Hanoi"],
        "Reconstructed sheets": ["Outfall"],
        "Supplementary sheets (not JICA’s)": ["Mangroves"],
        "The general sheet (not JICA’s)": ["Kilns"],
    }
    noted = {each["label"]["en"]: each["count"] for each in workflow.close_year(office, 2025).noted}
    assert noted["Awaiting review"] == noted["Likely duplicates"] == 1
