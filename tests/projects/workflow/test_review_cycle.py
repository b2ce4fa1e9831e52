import pytest
from django.core.exceptions import ValidationError
from django.db import InternalError, ProgrammingError, connection, transaction

from projects import workflow
from projects.errors import ConflictError, StaleError
from projects.models import AuditEntry, Decision, Revision, State, StoredPdf
from tests.support.factors import publish_change
from tests.support.records import approve, make_draft, power_plant, submit


def stored(revision):
    return Revision.objects.get(pk=revision.pk)


def test_submitting_freezes_the_figures_the_project_and_the_names(officer, project, revision):
    workflow.update_project(officer, project, name="Renamed", country="VN")
    officer.full_name = "Olive Married"
    officer.save()
    publish_change("fuels", "natural_gas", co2_factor=57_000.0)
    frozen = stored(revision)
    assert round(frozen.reduction) == round(frozen.record["result"]["reduction"]) == 534_903
    assert frozen.particulars["project"] == "Meghna Power Station Renewal"
    assert frozen.particulars["country_name"] == {"en": "Bangladesh", "ja": "バングラデシュ"}
    assert frozen.particulars["submitted_by"] == "Olive Officer"
    assert frozen.compute_fingerprint() == frozen.fingerprint


def test_only_the_version_that_was_checked_is_submitted(officer, draft):
    workflow.save_draft(officer, draft, power_plant(generation=1_900_000), lock=0)
    with pytest.raises(StaleError):
        workflow.submit(officer, draft, lock=0)


def test_errors_and_missing_sources_block_submission_and_name_their_input(officer, project):
    document = power_plant(generation="plenty")
    with pytest.raises(ValidationError) as wrong:
        submit(make_draft(project, document))
    assert "generation" in wrong.value.message_dict

    document["inputs"]["generation"] = 1_800_000
    with pytest.raises(ValidationError) as unsourced:
        submit(make_draft(project, document))
    assert list(unsourced.value.message_dict) == ["generation"]
    assert not Revision.objects.exists()


def test_each_warning_needs_a_written_reason(officer, project):
    worse = make_draft(project, power_plant(project_efficiency=30))
    with pytest.raises(ValidationError, match="Give a reason") as refusal:
        workflow.submit(officer, worse, lock=0)
    keys = list(refusal.value.message_dict)
    with pytest.raises(ValidationError):
        workflow.submit(officer, worse, lock=0, reasons=dict.fromkeys(keys, " 　\n"))
    revision = workflow.submit(officer, worse, lock=0, reasons=dict.fromkeys(keys, "A trial"))
    assert {reason["reason"] for reason in revision.reasons} == {"A trial"}
    assert "condition" in {reason["code"] for reason in revision.reasons}


def test_return_correct_and_approve(officer, reviewer, draft, revision):
    with pytest.raises(ValidationError, match="what must be corrected"):
        workflow.return_for_correction(reviewer, revision, " ")
    workflow.return_for_correction(reviewer, revision, "Is this net generation?")
    draft.refresh_from_db()
    assert draft.state == State.RETURNED
    second = submit(draft)
    with pytest.raises(ConflictError, match="later revision"):
        workflow.approve(reviewer, revision)
    approve(draft, by=reviewer)
    workflow.reopen(officer, draft)
    third = submit(draft)
    assert stored(second).status == "approved"
    approve(draft, by=reviewer)
    statuses = [stored(each).status for each in (revision, second, third)]
    assert statuses == ["returned", "superseded", "approved"]


def test_approval_stores_the_pdf_in_both_languages_after_its_commit(
    reviewer, revision, django_capture_on_commit_callbacks
):
    with django_capture_on_commit_callbacks(execute=True):
        workflow.approve(reviewer, revision)
        assert not revision.pdfs.exists()
    assert {pdf.language: bytes(pdf.content)[:5] for pdf in revision.pdfs.all()} == {
        "en": b"%PDF-",
        "ja": b"%PDF-",
    }


def test_the_fingerprint_survives_the_way_postgresql_rewrites_numbers(revision):
    revision.pk, revision.number, revision.public_id = None, 2, "another"
    revision.record = {"figures": [1e23, -0.0, 1e-7, 2.0, 0.1 + 0.2]}
    revision.fingerprint = revision.compute_fingerprint()
    revision.save()
    assert stored(revision).compute_fingerprint() == revision.fingerprint


@pytest.mark.parametrize(
    "statement", ["UPDATE {} SET id = id", "DELETE FROM {}", "TRUNCATE {} CASCADE"]
)
def test_postgresql_refuses_to_alter_frozen_records(draft, revision, statement):
    approve(draft)
    StoredPdf.objects.create(revision=revision, language="en", content=b"%PDF-", sha256="")
    connection.check_constraints()  # or pending checks, not the trigger, would stop TRUNCATE
    for model in (Revision, Decision, StoredPdf, AuditEntry):
        with (
            pytest.raises((InternalError, ProgrammingError), match="Cannot"),
            transaction.atomic(),
            connection.cursor() as cursor,
        ):
            cursor.execute(statement.format(model._meta.db_table))
        assert model.objects.exists()
