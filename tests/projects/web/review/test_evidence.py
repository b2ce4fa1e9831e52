import subprocess
import zipfile
from hashlib import sha256
from io import BytesIO

import pytest
from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import DatabaseError, connection, transaction
from django.urls import reverse
from pytest_django.asserts import assertContains

from projects import workflow
from projects.errors import ConflictError
from projects.models import Evidence, Revision
from projects.queries.notes import Notes
from projects.workflow.evidence import attach, detach
from projects.workflow.file_kinds import checked_name
from tests.support.evidence import image, pdf, xlsx
from tests.support.records import approve, fuel_switch, make_draft, save, send_back, submit
from tests.support.tools import require

TWENTY_MB = 20 * 1024 * 1024


def zipped(*names):
    buffer = BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name in names:
            archive.writestr(name, "")
    return buffer.getvalue()


def ods(*names):
    buffer = BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        for name in names:
            archive.writestr(name, "")
    return buffer.getvalue()


def short(value):
    return value[:24] if isinstance(value, str) else ""


@pytest.mark.parametrize(
    ("name", "content", "kept_as"),
    [
        ("調査報告書.PDF", pdf(), "調査報告書.PDF"),
        ("C:\\Users\\me\\scan", pdf(), "scan.pdf"),
        ("page.html", pdf(), "page.html.pdf"),
        ("meter.png", image("JPEG"), "meter.png.jpg"),
        ("a\r\nb\u202e.png", image(), "a  b .png"),
        ("x" * 300 + ".gif", image("GIF"), "x" * 150 + ".gif"),
        ("scan.tiff", image("TIFF"), "scan.tiff"),
        ("photo.webp", image("WEBP"), "photo.webp"),
        ("fuel.xlsx", xlsx(), "fuel.xlsx"),
        ("fuel", ods("Basic/script-lc.xml", "Basic/Standard/script-lb.xml"), "fuel.ods"),
        ("燃料.csv", "燃料,消費量\r\n軽油,120\r\n".encode("cp932"), "燃料.csv"),
        ("fuel.csv", "fuel\tamount\n".encode("utf-16"), "fuel.csv"),
    ],
    ids=short,
)
def test_a_file_is_named_for_what_it_is(name, content, kept_as):
    assert checked_name(name, content) == kept_as


@pytest.mark.slow
def test_older_and_open_spreadsheets_are_taken(tmp_path):
    (tmp_path / "fuel.xlsx").write_bytes(xlsx())
    office = [require("soffice"), f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"]
    for kind in ("xls", "ods"):
        convert = [*office, "--headless", "--convert-to", kind, "fuel.xlsx"]
        subprocess.run(convert, cwd=tmp_path, check=True, capture_output=True)
        assert checked_name("fuel", (tmp_path / f"fuel.{kind}").read_bytes()) == f"fuel.{kind}"


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("empty.pdf", b"", "empty"),
        ("study.pdf", b"<html>Sign in to download</html>", "not a PDF"),
        ("chart.svg", b"<svg/>", "not a PDF"),
        ("notes.txt", b"plain words", "not a PDF"),
        ("table.csv", b"<html></html>", "not a PDF"),
        ("table.csv", bytes(range(256)), "not a PDF"),
        ("letter.xlsx", zipped("word/document.xml"), "not a PDF"),
        ("cut.xlsx", xlsx()[:900], "not a PDF"),
        ("model.xlsx", zipped("xl/workbook.xml", "xl/vbaProject.bin"), "macros"),
        ("old.xlsx", zipped("xl/workbook.xml", "xl/macrosheets/sheet1.xml"), "macros"),
        ("model.ods", ods("Basic/Standard/Module1.xml"), "macros"),
    ],
    ids=short,
)
def test_other_content_is_refused_whatever_its_name(name, content, cause):
    with pytest.raises(ValidationError, match=cause):
        checked_name(name, content)


def test_twenty_megabytes_go_up_and_come_down_only_as_a_download(client, officer, draft):
    client.force_login(officer)
    content = pdf().ljust(TWENTY_MB)

    def upload(content):
        sent = {"input": "generation", "file": SimpleUploadedFile("発電量.pdf", content)}
        return client.post(reverse("review:attach", args=[draft.pk]), sent)

    assertContains(upload(content + b" "), "larger than 20 MB")
    assert upload(content).status_code == upload(content).status_code == 302
    answer = client.get(reverse("review:evidence", args=[Evidence.objects.get().pk]))
    assert answer.getvalue() == content
    assert answer["Content-Type"] == "application/octet-stream"
    assert answer["X-Content-Type-Options"] == "nosniff"
    assert answer["Content-Disposition"].startswith("attachment; filename*=utf-8''%E7%99%BA")


def test_the_same_file_under_another_name_says_which_name_it_keeps(client, officer, draft):
    content = pdf()
    attach(officer, draft, "study.pdf", content)
    client.force_login(officer)
    sent = {"file": SimpleUploadedFile("final.pdf", content)}
    page = client.post(reverse("review:attach", args=[draft.pk]), sent, follow=True)
    assertContains(page, "already attached here as “study.pdf”")
    assert Evidence.objects.get().name == "study.pdf"


def test_a_revision_keeps_its_files_inside_its_fingerprint(officer, draft):
    content = pdf()
    study = attach(officer, draft, "study.pdf", content, "generation")
    first = Revision.objects.get(pk=submit(draft).pk)
    with pytest.raises(ConflictError):
        detach(officer, study)
    send_back(draft)
    detach(officer, study)
    detach(officer, attach(officer, draft, "slip.png", image()))
    assert submit(draft).evidence == []
    assert bytes(Evidence.objects.get().content) == content
    [listed] = first.evidence
    assert (listed["input"], listed["sha256"]) == ("generation", sha256(content).hexdigest())
    assert first.compute_fingerprint() == first.fingerprint
    listed["sha256"] = "0" * 64
    assert first.compute_fingerprint() != first.fingerprint
    assert draft.timeline.filter(event__in=["attached", "detached"]).count() == 4


@pytest.mark.parametrize(
    "statement",
    ["UPDATE {} SET content = 'x'", "UPDATE {} SET name = 'x'", "DELETE FROM {}", "TRUNCATE {}"],
)
def test_postgresql_refuses_to_alter_submitted_evidence(officer, draft, statement):
    attach(officer, draft, "study.pdf", pdf())
    submit(draft)
    connection.check_constraints()
    with (
        pytest.raises(DatabaseError, match="Cannot"),
        transaction.atomic(),
        connection.cursor() as cursor,
    ):
        cursor.execute(statement.format(Evidence._meta.db_table))


def test_discarding_changes_brings_back_the_approved_files(officer, draft):
    study = attach(officer, draft, "study.pdf", pdf())
    submit(draft)
    approve(draft)
    workflow.reopen(officer, draft)
    detach(officer, study)
    attach(officer, draft, "later.png", image())
    workflow.discard_changes(officer, draft)
    assert [(file.name, file.attached) for file in Evidence.objects.all()] == [("study.pdf", True)]


def test_discarding_changes_leaves_no_file_where_none_was_approved(officer, draft):
    submit(draft)
    approve(draft)
    workflow.reopen(officer, draft)
    attach(officer, draft, "later.png", image())
    workflow.discard_changes(officer, draft)
    assert not Evidence.objects.exists()


def test_a_file_follows_its_row_and_goes_with_a_deleted_draft(officer, project):
    draft = make_draft(project, fuel_switch(("lignite", 10), ("gas_diesel_oil", 20)))
    attach(officer, draft, "invoice.pdf", pdf(), "baseline_fuels.1.amount")
    save(draft, fuel_switch(("gas_diesel_oil", 25)))
    assert [file["input"] for file in Notes(draft).evidence] == ["baseline_fuels.0.amount"]
    workflow.delete_draft(officer, draft)
    assert not Evidence.objects.exists()


def test_attaching_makes_an_author_and_leaves_an_open_form_good(reviewer, project, draft):
    project.members.add(reviewer)
    attach(reviewer, draft, "study.pdf", pdf())
    draft.refresh_from_db()
    assert draft.lock == 0
    assert reviewer in draft.authors.all()
