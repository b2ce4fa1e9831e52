"""A supplementary sheet says that it is not JICA's wherever its figures are seen."""

from io import BytesIO

from django.urls import reverse
from openpyxl import load_workbook
from pytest_django.asserts import assertContains

from methodologies.workbook.writing import write_workbook
from tests.support.records import example, make_approved, make_draft, make_project, owner_of

NOTICE = "This sheet is not JICA’s. Method followed: IPCC 2019 Refinement, volume 5, chapter 6."


def test_the_sheet_s_page_the_form_and_the_revision_name_the_method(client, db):
    project = make_project()
    draft, approved = (make(project, example("sewerage")) for make in (make_draft, make_approved))
    client.force_login(owner_of(project))
    for address in (
        reverse("catalogue:sheet", args=["sewerage", "1.0"]),
        reverse("editing:edit", args=[draft.pk]),
        approved.get_absolute_url(),
    ):
        assertContains(client.get(address), NOTICE)
    assertContains(client.get(project.get_absolute_url()), "Supplementary: not JICA’s", count=2)
    assertContains(client.get(reverse("portfolio:overview")), "sheets (not JICA’s) give")


def test_the_workbook_names_the_method():
    book = load_workbook(BytesIO(write_workbook(example("sewerage"))), read_only=True)
    assert any(NOTICE in row for row in book.worksheets[0].values)
