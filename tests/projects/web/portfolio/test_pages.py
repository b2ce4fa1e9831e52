import csv
import io

import openpyxl
import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from pytest_django.asserts import assertContains, assertNotContains

from projects.web.portfolio import charts
from tests.support.plants import gas_plant
from tests.support.records import example, make_approved, make_project

OVERVIEW = reverse("portfolio:overview")


@pytest.fixture(autouse=True)
def _signed_in(client, reviewer):
    client.force_login(reviewer)


def download(client, extension, **filters):
    return client.get(reverse("portfolio:export", args=[extension]), filters)


def csv_rows(client, **filters):
    text = download(client, "csv", **filters).content.decode("utf-8-sig")
    return list(csv.DictReader(io.StringIO(text)))


def workbook(client, **filters):
    return openpyxl.load_workbook(io.BytesIO(download(client, "xlsx", **filters).content))


def test_the_page_points_out_mixed_gwp_sets_and_reconstructed_sheets(client, portfolio):
    page = client.get(OVERVIEW)
    for text in ("61,060", "101,452", "mix GWP sets", "AR5: 249 t", "Of the total, 472 t"):
        assertContains(page, text)
    assertContains(page, ">Reconstructed<", count=2)
    assert [row.title for row in page.context["page"].rows] == [
        "Unit 1",
        "Turbine",
        "Lagoon",
        "Outfall",
    ]
    energy = client.get(OVERVIEW, {"sector": "energy"})
    assertNotContains(energy, "mix GWP sets")
    assertNotContains(energy, "econstructed")


def test_the_page_states_what_is_not_jicas(client, project):
    general, mangroves = (
        make_approved(project, example(key)) for key in ("general", "mangrove-restoration")
    )
    page = client.get(OVERVIEW)
    assertContains(page, f"sheets (not JICA’s) give {mangroves.approved_reduction:,.0f} t")
    assertContains(page, f"units unchecked) gives {general.approved_reduction:,.0f} t")
    assert {row["Remarks"] for row in csv_rows(client)} == {"General sheet", "Supplementary"}


def test_the_smallest_countries_share_a_bar(client, portfolio, monkeypatch):
    monkeypatch.setattr(charts, "MOST_COUNTRIES", 1)
    make_approved(make_project(country="KE"), gas_plant(10_000))
    bars = client.get(OVERVIEW, {"page": 2, "first_year": 2020}).context["charts"].countries
    assert [(bar.label, round(bar.value, 1), bar.url) for bar in bars] == [
        ("Bangladesh", 40_614.5, "?first_year=2020&country=BD"),
        ("2 other countries", 24_484.4, ""),
    ]


def test_the_number_of_queries_does_not_grow(client, portfolio):
    def queries(**filters):
        with CaptureQueriesContext(connection) as captured:
            client.get(OVERVIEW, filters)
            workbook(client, **filters)
        return len(captured)

    client.get(OVERVIEW)
    assert queries() == queries(country="BD", sector="energy")


def test_the_csv_holds_the_filtered_components_unrounded(client, portfolio):
    turbine, lagoon = csv_rows(client, country="VN")
    assert float(lagoon["Approved reduction (t CO₂e/yr)"]) == pytest.approx(249.2)
    assert (lagoon["GWP set"], lagoon["Remarks"], turbine["Remarks"]) == (
        "AR5",
        "Reconstructed",
        "",
    )
    assert (turbine["Stage"], turbine["Years covered"]) == ("At appraisal", "3")
    assert turbine["Fingerprint"] == portfolio[2].approved_revision.fingerprint


def test_the_workbook_holds_the_totals_and_names_its_filters(client, portfolio):
    book = workbook(client, sector="waste", unarchived="on")
    assert book["Components"].max_row == 1 + 2
    assert [row[2] for row in book["By country"].values][1:] == pytest.approx([249.2, 222.5])
    summary = {row[0]: row[1:3] for row in book["Totals and filters"].values}
    assert summary["Of which on reconstructed sheets"] == (2, pytest.approx(471.7))
    assert summary["Sector"][0] == "Sewerage and urban sanitation"
    assert summary["Leave out archived projects"][0] == "Yes"


def test_a_download_says_whose_view_it_is_and_gives_the_share(client, project, reviewer):
    make_approved(make_project(jica_share=25), gas_plant(100_000) | {"first_year": 2030})
    [row] = csv_rows(client)
    assert row["As seen by"] == f"Rei Reviewer ({reviewer.email})"
    assert float(row["Reduction by JICA’s share (t CO₂e/yr)"]) == pytest.approx(10_098)
    assert float(row["Project emissions (t CO₂e/yr)"]) == pytest.approx(40_392)
    book = workbook(client)
    assert ("As seen by", row["As seen by"], None, None) in book["Totals and filters"].values
    assert list(book["By calendar year"].values)[1:] == [(2030, 1, pytest.approx(40_392))]


def test_users_text_stays_text(client, project):
    make_approved(make_project(name="=1+1"), gas_plant(100_000), title="<b>@Unit</b>")
    assertContains(client.get(OVERVIEW), "&lt;b&gt;@Unit")
    assert csv_rows(client)[0]["Project name"] == "'=1+1"
    book = workbook(client, q="=1+1")
    assert book["Components"]["A2"].value == "=1+1"
    assert all(cell.data_type != "f" for sheet in book for row in sheet.rows for cell in row)


def test_exports_hold_a_confidential_project_only_for_its_people(client, project, reviewer):
    secret = make_project(name="Secret plant", confidential=True)
    make_approved(secret, gas_plant(100_000))
    assertContains(client.get(OVERVIEW, {"q": "secret"}), "No approved component matches.")
    assert csv_rows(client) == []
    assert [sheet.max_row for sheet in workbook(client)][:4] == [1, 1, 1, 1]
    secret.reviewers.add(reviewer)
    assert csv_rows(client)[0]["Remarks"] == "Confidential"


def test_an_export_with_a_bad_filter_leads_to_the_cause(client):
    page = client.get(download(client, "csv", first_year="20x5").url)
    assertContains(page, "Enter the year in four digits")
    assert download(client, "pdf").status_code == 404
