"""Submits a draft for review, storing it as a revision."""

from collections.abc import Mapping

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from methodologies.comparison.row_matching import recorded_values
from methodologies.engine.core.text import localized
from methodologies.engine.record import make_record
from methodologies.engine.schema import Record
from projects import mail
from projects.accounts.models import User
from projects.editions.models import CitedRow
from projects.models import Calculation, Event, Revision
from projects.models.snapshots import Reason, inputs_digest, revision_snapshot
from projects.queries.drafts import calculate_draft
from projects.queries.edition_impact import cited_rows
from projects.queries.plans import compare_with_plan
from projects.reporting.models import RevisionFigures
from projects.states import Action
from projects.workflow.cleaning import clean_text, refuse_any
from projects.workflow.steps import begin, finish, log


def reason_key(input_path: str, code: str) -> str:
    """The key in `submit`'s reasons of a warning with this input and code."""
    return f"{input_path}:{code}"


@transaction.atomic
def submit(
    user: User,
    calculation: Calculation,
    *,
    lock: int,
    reasons: Mapping[str, str] | None = None,
    note: str = "",
) -> Revision:
    """Freeze the draft at counter `lock` as a revision. Each warning needs a reason.

    A ValidationError is keyed by the invalid input, or by the key of the missing reason.
    """
    calculation = begin(user, Action.SUBMIT, calculation, lock)
    record = _complete_record(calculation)
    result, values = record["result"], recorded_values(record)
    calculation.authors.add(user)
    revision = Revision(
        calculation=calculation,
        number=calculation.revisions.count() + 1,
        submitted_by=user,
        note=clean_text("note", note),
        record=record,
        draft=calculation.draft,
        pins=calculation.pins,
        particulars=revision_snapshot(user, calculation),
        reasons=_reasons(record, reasons or {}),
        evidence=[file.digest(values) for file in calculation.evidence.filter(attached=True)],
        comparison=compare_with_plan(calculation, record),
        baseline_emissions=result["baseline"],
        project_emissions=result["project"],
        leakage=result["leakage"],
        reduction=result["reduction"],
        total_reduction=result["total_reduction"],
        claims_no_reduction=record["sheet"].get("claims_no_reduction", False),
        years=record["years"],
        gwp=record["gwp"] if record["uses_gwp"] else "",
        warning_count=len(record["warnings"]),
    )
    revision.fingerprint = revision.compute_fingerprint()
    revision.save()
    _index_citations(revision)
    RevisionFigures.of(revision).save(force_insert=True)
    calculation.latest_revision = revision
    calculation.inputs_digest = inputs_digest(record)
    finish(user, Action.SUBMIT, calculation)
    log(user, Event.SUBMITTED, revision, comment=revision.note)
    mail.announce_submission(revision)
    return revision


def _complete_record(calculation: Calculation) -> Record:
    outcome = calculate_draft(calculation)
    refuse_any([*outcome.errors, *outcome.unfinished])
    return make_record(outcome)


def _reasons(record: Record, given: Mapping[str, str]) -> list[Reason]:
    reasons: list[Reason] = []
    faults: dict[str, list[ValidationError]] = {}
    for warning in record["warnings"]:
        key = reason_key(warning["input"], warning["code"])
        missing = _("Give a reason for submitting despite this: %(warning)s") % {
            "warning": localized(warning["message"])
        }
        try:
            text = clean_text(key, given.get(key, ""), if_blank=missing)
        except ValidationError as error:
            error.update_error_dict(faults)
        else:
            reasons.append({**warning, "reason": text})
    if faults:
        raise ValidationError(faults)
    return reasons


def _index_citations(revision: Revision) -> None:
    CitedRow.objects.bulk_create(
        CitedRow(revision=revision, table_key=table, edition_name=edition, row_key=row)
        for table, edition, row in cited_rows(revision.record)
    )
