import hashlib
import re
from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from django.db import connection
from django.urls import reverse
from django.utils import translation

from projects import workflow
from projects.models import StoredPdf
from projects.web.shared.downloads import file_name
from projects.workflow import stored_files as storage
from projects.workflow.copies import start_evaluation
from projects.workflow.evidence import attach
from tests.support import pdfs
from tests.support.records import (
    REASON,
    approve,
    example,
    make_approved,
    make_draft,
    make_project,
    power_plant,
    submit,
)


@pytest.fixture
def download(client, officer):
    client.force_login(officer)

    def download(name, *arguments, **query):
        response = client.get(reverse(f"documents:{name}", args=arguments), query)
        assert response["Content-Type"] == "application/pdf"
        assert "no-store" in response["Cache-Control"]
        return response.content

    return download


def test_an_approved_pdf_names_the_project_the_people_and_the_revision(
    download, settings, reviewer, draft, revision
):
    approve(draft, by=reviewer)
    pages = pdfs.pages(download("revision_pdf", revision.pk))
    for fact in ("534,903", "Meghna Power Station Renewal", "BD-P100", "Bangladesh", "FY2025"):
        assert fact in pages[0]
    assert "Submitted by Olive Officer" in pages[0]
    assert "Approved by Rei Reviewer" in pages[0]
    for number, page in enumerate(pages, 1):
        assert "Approved · Revision 1" in page
        assert revision.fingerprint in page
        assert f"{number} / {len(pages)}" in page
        assert "NOT APPROVED" not in page
    assert f"{settings.SITE_URL}/verify/{revision.public_id}/" in pages[-1]


@pytest.mark.parametrize("language", ["en", "ja"])
def test_the_longest_example_fits_four_pages_with_its_approval(download, project, language):
    with translation.override(language):
        approved = make_approved(project, example("landfill-gas"))
    pdf = download("revision_pdf", approved.approved_revision_id, lang=language)
    assert len(pdfs.pages(pdf)) <= 4
    assert pdfs.bookmarks(pdf)[0] == project.name


def test_what_is_not_approved_says_so_on_every_page_and_is_not_stored(download, reviewer, draft):
    marked = {"Draft": download("draft_pdf", draft.pk)}
    revision = submit(draft)
    marked["Awaiting review"] = download("revision_pdf", revision.pk)
    workflow.return_for_correction(reviewer, revision, "Use the 2025 report.")
    marked["Returned"] = download("revision_pdf", revision.pk)
    for state, pdf in marked.items():
        assert all(f"NOT APPROVED · {state}" in page for page in pdfs.pages(pdf))
    assert "Use the 2025 report." in pdfs.text(marked["Returned"])
    assert not StoredPdf.objects.exists()


def test_approval_stores_both_languages_and_later_changes_leave_them(
    download, officer, draft, revision
):
    approve(draft, pdfs=True)
    stored = {pdf.language: pdf for pdf in revision.pdfs.all()}
    assert "承認済み" in pdfs.text(bytes(stored["ja"].content))
    workflow.reopen(officer, draft)
    submit(draft)
    approve(draft)
    for language in ("en", "ja"):
        content = download("revision_pdf", revision.pk, lang=language)
        assert hashlib.sha256(content).hexdigest() == stored[language].sha256


def test_a_failed_pdf_does_not_undo_an_approval(download, monkeypatch, caplog, draft, revision):
    with monkeypatch.context() as patch:
        patch.setattr(storage, "render_revision", lambda _revision: 1 / 0)
        assert approve(draft, pdfs=True) == revision
    assert "store_pdf failed" in caplog.text
    assert download("revision_pdf", revision.pk) == bytes(revision.pdfs.get().content)


@pytest.mark.django_db(transaction=True)
def test_first_downloads_at_once_all_get_the_one_stored_file(monkeypatch, draft, revision):
    approved, all_missed, render = approve(draft), Barrier(3), storage.render_revision

    def render_differently(revision):
        return render(revision) + f"%{all_missed.wait()}".encode()

    def first_download(_number):
        try:
            return storage.revision_pdf(approved, "ja")
        finally:
            connection.close()

    monkeypatch.setattr(storage, "render_revision", render_differently)
    with ThreadPoolExecutor(3) as pool:
        contents = set(pool.map(first_download, range(3)))
    assert contents == {bytes(StoredPdf.objects.get().content)}


def test_reasons_and_users_text_print_as_text(download, project, officer):
    name = 'Nhà máy <b>Phú Mỹ</b> "Ташкент" & 発電所'
    secret = make_project(officer, name=name, confidential=True, description="<img src=x> {{ 1 }}")
    revision = submit(make_draft(secret, power_plant(project_efficiency=30)))
    pdf = download("revision_pdf", revision.pk)
    for text in (pdfs.text(pdf), pdfs.poppler_text(pdf)):
        for expected in (name, "<img src=x> {{ 1 }}", REASON, "Not met", "The result is negative"):
            assert expected in text
    assert all("Confidential" in page for page in pdfs.pages(pdf))


def test_evidence_is_listed_with_its_input_and_digest(download, officer, draft):
    content = b"%PDF-1.7 the study"
    attach(officer, draft, "調査報告書.pdf", content, "generation")
    text = pdfs.text(download("revision_pdf", submit(draft).pk))
    assert "Evidence files Net generation with the project 調査報告書.pdf" in text
    assert hashlib.sha256(content).hexdigest() in text


def test_after_completion_the_pdf_compares_plan_and_outcome(download, officer, project):
    appraisal = make_approved(project, power_plant())
    outcome = start_evaluation(officer, appraisal)
    workflow.save_draft(officer, outcome, power_plant(generation=900_000), lock=outcome.lock)
    draft, frozen = download("draft_pdf", outcome.pk), download("revision_pdf", submit(outcome).pk)
    for text in map(pdfs.text, (draft, frozen)):
        assert "After completion" in text
        assert re.search(r"Plan and outcome.* 534,903 267,451 −267,452", text)
    assert appraisal.approved_revision.fingerprint in pdfs.text(frozen)


def test_a_draft_without_a_result_leads_back_to_its_page(client, officer, project):
    draft = make_draft(project, {**power_plant(), "inputs": {}})
    client.force_login(officer)
    response = client.get(reverse("documents:draft_pdf", args=[draft.pk]), follow=True)
    assert response.redirect_chain == [(draft.get_absolute_url(), 302)]


def test_the_combined_pdf_totals_the_counted_components_and_holds_their_sheets(
    client, download, project
):
    first = make_approved(project, power_plant(), title="Unit 1")
    second = make_approved(project, power_plant(generation=900_000), title="Unit 2")
    make_approved(project, power_plant(), title="Other turbine", alternative_to=first)
    make_draft(project, title="Unit 3")
    cover, *rest = pdfs.pages(download("project_pdf", project.pk, "appraisal"))
    assert "Total 802,354" in cover  # 534,902.5 and half as much again
    assert "Other turbine Alternative Unit 3 Draft" in cover
    stored = [download("revision_pdf", each.approved_revision_id) for each in (first, second)]
    assert rest == [page for pdf in stored for page in pdfs.pages(pdf)]
    for stage in ("completion", "nonsense"):
        address = reverse("documents:project_pdf", args=[project.pk, stage])
        assert client.get(address).status_code == 404


def test_a_file_name_is_short_and_holds_nothing_that_a_system_refuses():
    assert file_name('../a/b: "c"\r\n', "", "発電所 1", extension="pdf") == "a-b-c_発電所-1.pdf"
    assert len(file_name("長" * 200, "長" * 200, "r1", extension="pdf").encode()) < 255


def test_a_long_description_leaves_the_approver_on_page_one(download, officer, reviewer):
    project = make_project(officer, description="The plant is renewed.\n" * 180)
    approved = make_approved(project, power_plant(), reviewer=reviewer)
    sheet = download("revision_pdf", approved.approved_revision_id)
    assert "Approved by Rei Reviewer" in pdfs.pages(sheet)[0]
    assert pdfs.text(sheet).count("The plant is renewed.") == 180
    assert "Rei Reviewer" in pdfs.pages(download("project_pdf", project.pk, "appraisal"))[0]


def test_long_reasons_leave_the_approver_on_page_one(download, monkeypatch, project, reviewer):
    monkeypatch.setattr("tests.support.records.REASON", "The study says so.\n" * 80)
    approved = make_approved(project, power_plant(project_efficiency=30), reviewer=reviewer)
    first = pdfs.pages(download("revision_pdf", approved.approved_revision_id))[0]
    assert "Submitted by" not in first
    assert "Approved by Rei Reviewer" in first
