"""Reductions and increases apart, the added part, and components that claim no reduction."""

import csv
import io

import openpyxl
import pytest
from django.urls import reverse
from pytest_django.asserts import assertContains, assertNotContains

from projects.workflow import closing
from tests.support import pdfs
from tests.support.plants import gas_plant, port, with_other_emissions
from tests.support.records import make_approved, make_project

OVERVIEW = reverse("portfolio:overview")
NET = 39_392 - 4_039.2
BALANCE = {
    "reductions": {"components": 1, "tonnes": pytest.approx(39_392)},
    "increases": {"components": 1, "tonnes": pytest.approx(4_039.2)},
    "added": -1_000,
    "no_reduction": {"components": 2, "tonnes": 12_845},
}


def worse_plant():
    """From 50% to 25%, 10,000 MWh emit 4,039.2 t more."""
    return gas_plant(10_000, before=50, after=25)


@pytest.fixture(autouse=True)
def _signed_in(client, office):
    client.force_login(office)


@pytest.fixture
def mixed(project):
    """40,392 t less 1,000 t of other emissions; 4,039.2 t more; and ports of 500 and 12,345 t."""
    harbour = make_project(name="Harbour", country="KE", reference="KE-1", jica_share=50)
    make_approved(project, with_other_emissions(gas_plant(100_000), 1_000), title="Better")
    make_approved(project, worse_plant(), title="Worse")
    make_approved(harbour, port(500) | {"first_year": 2030}, title="Jetty")
    make_approved(harbour, port(12_345), title="Terminal")


def book(api, report):
    content = api.get(f"reports/{report.pk}/file", {"kind": "xlsx"}).content
    return openpyxl.load_workbook(io.BytesIO(content))


def secret(document):
    return make_approved(make_project(confidential=True), document)


def exposed(api):
    return list(api.get("reports/years/2025").json().values())


def test_the_portfolio_takes_the_net_figure_apart(client, api, mixed):
    totals = api.get("portfolio").json()
    assert totals["balance"] == BALANCE
    assert list(totals["overall"].values())[:2] == [2, pytest.approx(NET)]
    # The gas of 100,000 MWh at 50% and of 10,000 at 25%, the added row, and the ports.
    assert totals["project_emissions"] == pytest.approx(40_392 + 8_078.4 + 1_000 + 12_845)
    assert [each["key"] for each in totals["by_country"] + totals["by_sector"]] == ["BD", "energy"]
    assert (totals["supplementary"]["components"], totals["jica_share"]["components"]) == (0, 0)
    assert (totals["by_calendar_year"], totals["dated_components"]) == ([], 0)
    page = client.get(OVERVIEW)
    for text in ("reduction, net", "35,353", "39,392", "4,039", "includes −1,000", "emit 12,845"):
        assertContains(page, text)


def test_an_unused_line_is_on_no_page(client, project, office):
    make_approved(project, gas_plant(100_000))
    report = closing.freeze_year(office, 2025)
    for page in (client.get(OVERVIEW), client.get(report.get_absolute_url())):
        assertContains(page, 'class="stat-value"', count=3)
        for text in ("portfolio-notes", "Added part", "reduction, net"):
            assertNotContains(page, text)


def test_components_are_listed_by_their_effect(client, mixed):
    def listed(effect):
        query = {"effect": effect}
        titles = [each.title for each in client.get(OVERVIEW, query).context["page"].rows]
        text = client.get(reverse("portfolio:export", args=["csv"]), query).content
        rows = list(csv.reader(io.StringIO(text.decode("utf-8-sig"))))[1:]
        assert [row[6] for row in rows] == titles
        return {row[6]: [cell and round(float(cell)) for cell in row[-3:]] for row in rows}

    assert listed("reduction") == {"Better": [39_392, 0, -1_000]}
    assert listed("increase") == {"Worse": [0, 4_039, 0]}
    assert list(listed("none").items()) == [("Terminal", [""] * 3), ("Jetty", [""] * 3)]
    assertContains(client.get(OVERVIEW, {"effect": "none"}), 'class="stat-value"', count=1)


def test_a_report_keeps_the_parts_and_does_not_take_the_unnamed_line_apart(
    client, api, office, mixed
):
    for document in (with_other_emissions(gas_plant(50_000), 777), worse_plant(), port(333)):
        secret(document)
    report = closing.freeze_year(office, 2025)
    unnamed = 20_196 - 777 - 4_039.2
    answer = api.get(f"reports/{report.pk}").json()
    assert answer["balance"] == BALANCE
    assert list(answer["confidential"].values())[:2] == [3, pytest.approx(unnamed)]
    assert answer["overall"]["reduction"] == pytest.approx(NET + unnamed)

    sheets = book(api, report)
    summary = {row[0]: row[1:3] for row in sheets["Report"].values}
    assert summary["Increases (t CO₂e/yr)"] == (1, pytest.approx(4_039.2))
    assert summary["Confidential projects, as one net figure"] == (3, pytest.approx(unnamed))
    lines = {row[5]: (row[8], *row[-3:]) for row in sheets["Components"].values}
    assert lines["Better"] == pytest.approx((39_392, 39_392, 0, -1_000))
    assert lines["Terminal"] == (None,) * 4
    assert lines[None] == (pytest.approx(unnamed), None, None, None)

    printed = " ".join(pdfs.text(api.get(f"reports/{report.pk}/file").content).split())
    for shown in (printed, client.get(report.get_absolute_url()).text):
        for text in ("Increases", "39,392", "includes −1,000", "12,845", "net figure of 15,380"):
            assert text in shown


def test_a_bridge_gives_the_parts_at_both_ends(client, api, office, project, mixed):
    closing.freeze_year(office, 2025)
    make_approved(project, with_other_emissions(worse_plant(), 200), title="Late")
    make_approved(project, port(70), title="Quay")
    secret(with_other_emissions(gas_plant(50_000), 777))
    report = closing.freeze_year(office, 2025)
    bridge = api.get(f"reports/{report.pk}").json()["bridge"]
    assert [(each["title"], each["added"], each["emissions"]) for each in bridge] == [
        ("Late", -200, None),
        ("Quay", 0, 70),
        ("", 0, None),
    ]
    page = client.get(report.get_absolute_url())
    for text in ("39,392, increases 4,039", "39,392, increases 8,278", "emissions: +70"):
        assertContains(page, text)
    _header, start, *_movements, end = book(api, report)["Bridge"].values
    assert start[5:] == pytest.approx((39_392, 4_039.2, -1_000, 12_845))
    assert end[5:] == pytest.approx((39_392, 8_278.4, -1_200, 12_915))


def test_a_report_of_an_earlier_release_shows_only_its_net_figure(
    client, api, office, project, monkeypatch
):
    def without_balance(year, frozen=closing.frozen_totals):
        totals = frozen(year)
        for each in totals.values():
            del each["balance"]
        return totals

    make_approved(project, worse_plant())
    with monkeypatch.context() as patch:
        patch.setattr(closing, "frozen_totals", without_balance)
        old = closing.freeze_year(office, 2025)
    page = client.get(old.get_absolute_url())
    assert (page.context["intact"], page.context["movements"]) == (True, [])
    assertNotContains(page, "Increases")
    assert api.get(f"reports/{old.pk}").json()["balance"] is None
    assert "Increases" not in str([list(sheet.values) for sheet in book(api, old)])

    make_approved(project, gas_plant(100_000))
    page = client.get(closing.freeze_year(office, 2025).get_absolute_url())
    assertContains(page, "Reductions 40,392, increases 4,039", count=1)


def test_a_year_of_projects_that_claim_no_reduction_can_be_closed(client, office, project):
    make_approved(project, port(500))
    assertContains(client.get(reverse("reports:year", args=[2025])), "Close this year")
    assertContains(client.get(closing.freeze_year(office, 2025).get_absolute_url()), "emit 500 t")


def test_projects_that_claim_no_reduction_hide_nobodys_reduction(api, office):
    for document in (gas_plant(1_000), port(10), port(20)):
        secret(document)
    assert exposed(api) == [True, False]
    for _ in range(2):
        secret(gas_plant(1_000))
    assert exposed(api) == [False, False]
    closing.freeze_year(office, 2025)
    secret(port(30))  # its emissions are the whole change of the unnamed line
    assert exposed(api) == [False, True]
