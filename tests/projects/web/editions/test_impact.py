"""The administrator sees which approved calculations would move, and none does."""

import re
from dataclasses import replace

import pytest
from django.urls import reverse
from pytest_django.asserts import assertContains, assertNotContains

from methodologies.calculation import calculate
from methodologies.engine.record import make_record
from methodologies.examples import example_document
from methodologies.factors.editions import load_edition
from methodologies.factors.file_columns import figure_columns
from methodologies.factors.shipped import shipped_editions
from methodologies.sheets import all_sheets
from projects.models import Revision
from projects.queries import edition_impact as impact_module
from projects.queries.edition_impact import cited_rows, impact
from projects.queries.result_delta import result_delta
from tests.support.factors import publish_change
from tests.support.plants import wastewater_plant
from tests.support.records import make_approved, make_project, make_submitted, power_plant

IMPACT = reverse("editions:impact", args=["grid_factors"])


def pumping(project, megawatt_hours=100, **options):
    """222.5 t CO2e a year, less its electricity at Bangladesh's 0.412 t/MWh."""
    return make_approved(project, wastewater_plant(project_electricity=megawatt_hours), **options)


def new_grid(name="National 2027", factor=600):
    return load_edition(publish_change("grid_factors", "bd", name, firm=factor, consumption=factor))


def moves(found):
    return [(each.result_delta.before, each.result_delta.after) for each in found.affected]


def test_a_new_grid_edition_leaves_approved_figures_and_pdfs_as_they_are(
    client, project, administrator
):
    calculation = pumping(project, pdfs=True)
    client.force_login(administrator)
    pdf = reverse("documents:revision_pdf", args=[calculation.approved_revision_id])

    def approved():
        calculation.refresh_from_db()
        pdfs = [client.get(pdf, {"lang": language}).getvalue() for language in ("en", "ja")]
        assert all(content.startswith(b"%PDF") for content in pdfs)
        return calculation.approved_reduction, list(Revision.objects.values()), pdfs

    before = approved()
    found = impact(administrator, new_grid())

    assert moves(found) == [pytest.approx((222.5 - 41.2, 222.5 - 60))]
    assert approved() == before
    page = client.get(calculation.approved_revision.get_absolute_url())
    assertContains(page, "IFI 2021 v3.2")
    notice = re.search(r'edition-move">.*?</p>', page.text, re.DOTALL)[0]
    assert "National 2027" in notice
    assert "National 2027" not in page.text.replace(notice, "")


def test_only_approved_calculations_that_cite_a_changed_row_are_listed(project, administrator):
    listed = pumping(project)
    make_submitted(project, wastewater_plant(project_electricity=100))
    make_approved(project, wastewater_plant(project_electricity=100, grid_factor=0.5))
    make_approved(project, wastewater_plant(project_electricity=100) | {"country": "VN"})
    make_approved(project, power_plant())
    edition = new_grid()
    pumping(project)

    found = impact(administrator, edition)

    assert [each.revision for each in found.affected] == [listed.approved_revision]


def test_each_calculation_is_compared_from_its_own_edition(project, administrator):
    pumping(project)
    new_grid()
    pumping(project)
    found = impact(administrator, new_grid("National 2028", factor=700))
    assert moves(found) == [pytest.approx((181.3, 152.5)), pytest.approx((162.5, 152.5))]


def test_a_confidential_project_is_neither_listed_nor_counted(client, project, administrator):
    secret = make_project(name="Secret outfall", confidential=True)
    pumping(secret)
    new_grid()
    client.force_login(administrator)
    assertContains(client.get(IMPACT), "No approved calculation would change.")
    secret.members.add(administrator)
    assertContains(client.get(IMPACT), "Secret outfall")


def test_a_calculation_that_would_lose_its_default_says_so(project, administrator):
    pumping(project)
    grids = shipped_editions()["grid_factors"]
    (lost,) = impact(administrator, replace(grids, rows=grids.rows[:1])).affected
    assert lost.result_delta.after is None
    assert str(lost.result_delta.obstacle)


def test_all_are_counted_and_one_page_is_worked(client, project, administrator, monkeypatch):
    monkeypatch.setattr(impact_module, "PAGE_SIZE", 2)
    for megawatt_hours in (100, 200):
        pumping(project, megawatt_hours)
    pumping(make_project(name="Khulna sewerage"), 300, title="Smallest")
    new_grid()
    client.force_login(administrator)

    first = client.get(IMPACT)

    assertContains(first, "differs in this edition: 3.")
    assertNotContains(first, "Smallest")
    for query in ({"page": 2}, {"q": "khulna"}):
        assert moves(client.get(IMPACT, query).context["impact"]) == [pytest.approx((98.9, 42.5))]


@pytest.mark.parametrize("sheet", all_sheets(), ids=lambda sheet: f"{sheet.key}-{sheet.version}")
def test_no_row_moves_a_result_without_being_cited(sheet):
    document, shipped = example_document(sheet), shipped_editions()
    outcome = calculate(document)
    cited = {(table, row) for table, _edition, row in cited_rows(make_record(outcome))}

    def others_changed(edition):
        figures = figure_columns(edition.table)
        rows = [
            row
            if (edition.table.key, row["key"]) in cited
            else row | {name: row[name] * 0.9 for name in figures if row[name]}
            for row in edition.rows
        ]
        return replace(edition, rows=tuple(rows))

    changed = {key: others_changed(edition) for key, edition in shipped.items()}
    assert not result_delta(outcome.headline, document, changed).moves

    emptied = {key: replace(edition, rows=()) for key, edition in shipped.items()}
    assert result_delta(outcome.headline, document, emptied).moves or not cited
