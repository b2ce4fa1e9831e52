"""Every file of a revoked or superseded revision says so, except the stored original."""

import re
from io import BytesIO

import pytest
from django.urls import reverse
from openpyxl import load_workbook

from methodologies.workbook.reading import read_workbook
from projects import workflow
from tests.support import pdfs
from tests.support.api import bearer
from tests.support.records import approve, submit

WHY = "The efficiency came from another plant."
STAMPS = {"revoked": "Approval revoked", "superseded": "Superseded"}


@pytest.fixture(params=STAMPS)
def status(request):
    return request.param


@pytest.fixture
def end_approval(client, status, officer, reviewer, draft, revision):
    approve(draft, by=reviewer)
    client.force_login(officer)

    def end():
        if status == "revoked":
            workflow.revoke(reviewer, revision, WHY)
        else:
            workflow.reopen(officer, draft)
            submit(draft)
            approve(draft)

    return end


def test_the_page_gives_a_marked_pdf_and_the_original_keeps_its_bytes(
    client, status, end_approval, officer, revision
):
    # A link from before, as in a tab that was left open.
    page = client.get(revision.get_absolute_url()).text
    link = re.search(r'href="([^"]+)">Download the PDF', page)[1]
    original = client.get(link).content
    assert original == bytes(revision.pdfs.get().content)
    end_approval()

    marked = client.get(link)
    assert f"_r1_{status}_en.pdf" in marked["Content-Disposition"]
    pages = pdfs.pages(marked.content)
    for each in pages:
        assert f"{STAMPS[status].upper()} · Revision 1" in each
        assert "Approved · Revision" not in each
        assert revision.fingerprint in each
    assert "534,903" in pages[0]
    assert (WHY if status == "revoked" else "Revision 2 took the place") in pages[0]

    stored = reverse("documents:revision_pdf", args=[revision.pk])
    api = f"/api/v1/revisions/{revision.pk}/pdf"
    assert stored in client.get(revision.get_absolute_url()).text
    assert client.get(stored).content == original
    assert client.get(api, headers=bearer(officer)).content == original
    assert pdfs.pages(client.get(f"{api}?marked=true", headers=bearer(officer)).content) == pages
    assert revision.pdfs.count() == 1
    assert "two PDFs" in client.get(reverse("documents:verify", args=[revision.public_id])).text


def test_the_workbooks_are_marked(client, status, end_approval, revision):
    def download(name):
        response = client.get(reverse(name, args=[revision.pk]))
        book = load_workbook(BytesIO(response.content))
        return response, book, [str(list(sheet.values)) for sheet in book]

    before, book, texts = download("exchange:revision_xlsx")
    assert "official record" in texts[0]
    assert not any(sheet.oddHeader.right.text for sheet in book)
    end_approval()

    response, book, texts = download("exchange:revision_xlsx")
    stamp = f"{STAMPS[status]} · Revision 1"
    assert status in response["Content-Disposition"]
    assert all(stamp in sheet.oddHeader.right.text for sheet in book)
    assert all(stamp in text and "official record" not in text for text in texts[:2])
    assert read_workbook(response.content).document == read_workbook(before.content).document
    response, _book, texts = download("review:revision_years")
    assert status in response["Content-Disposition"]
    assert all(STAMPS[status] in text for text in texts)


def test_the_combined_cover_says_which_revision_was_revoked(
    client, officer, reviewer, project, draft, revision
):
    workflow.revoke(reviewer, approve(draft), WHY)
    submit(draft)
    approve(draft)
    client.force_login(officer)
    address = reverse("documents:project_pdf", args=[project.pk, "appraisal"])
    cover, *sheets = pdfs.pages(client.get(address).content)
    assert f"Combined cycle · {draft.get_stage_display()} · Revision 1" in cover
    assert "Revision 2 has since been approved, and is in force." in cover
    assert all("Approved · Revision 2" in page for page in sheets)
