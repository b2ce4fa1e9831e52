"""A project's calculations, from draft to submission."""

from datetime import datetime
from typing import Any

from django.db import transaction
from django.http import HttpRequest
from ninja import Field, Query, Router, Status

from methodologies.engine.core.messages import Message
from methodologies.engine.schema import Document
from projects import permissions, workflow
from projects.api.v1.errors import Remark, or_refusal
from projects.api.v1.revisions import RevisionDetail
from projects.api.v1.schemas import Page, Paging, Request, Schema
from projects.api.v1.sheets import Result
from projects.models import Calculation, Revision, Stage, State
from projects.web.shared import lookups
from projects.web.shared.lookups import current_user
from projects.workflow.cleaning import refuse_any

router = Router(tags=["Calculations"])


class NewDraft(Request):
    document: Document
    """A calculation file. It may be incomplete, but an invalid value is rejected."""
    title: str = ""
    appraisal_id: int | None = None
    """For a document after completion: the approved calculation that it evaluates."""


class Save(Request):
    lock: int
    """As last read. If the calculation has changed since, the answer is 409."""
    document: Document
    title: str | None = None


class Submission(Request):
    lock: int
    reasons: dict[str, str] = {}
    """A written reason for each warning, by its `reason_key`."""
    note: str = ""


class CalculationSummary(Schema):
    id: int
    project_id: int
    title: str
    methodology: str = Field(validation_alias="methodology_version.methodology.key")
    version: str = Field(validation_alias="methodology_version.version")
    stage: Stage
    state: State
    lock: int
    updated_at: datetime
    alternative_to_id: int | None
    latest_revision_id: int | None
    approved_revision_id: int | None
    approved_reduction: float | None


class Caution(Remark):
    reason_key: str


class Check(Schema):
    """The draft, worked out now. For the figures that were submitted, read the revision."""

    result: Result | None
    errors: list[Remark]
    """All that stops a submission, missing sources and unanswered conditions included."""
    warnings: list[Caution]


class CalculationDetail(CalculationSummary):
    document: Document = Field(validation_alias="draft")
    check: Check
    appraisal_id: int | None = None
    """The calculation that this one evaluates."""

    @staticmethod
    def resolve_appraisal_id(calculation: Calculation) -> int | None:
        return calculation.evaluates.calculation_id if calculation.evaluates else None

    @staticmethod
    def resolve_check(calculation: Calculation) -> dict[str, Any]:
        outcome = workflow.calculate_draft(calculation)
        return {
            "result": outcome.result,
            "errors": [_remark(each) for each in (*outcome.errors, *outcome.unfinished)],
            "warnings": [
                {**_remark(each), "reason_key": workflow.reason_key(each.input, each.code)}
                for each in outcome.warnings
            ],
        }


@router.get("/projects/{int:pk}/calculations", response=or_refusal(Page[CalculationSummary]))
def list_calculations(request: HttpRequest, pk: int, paging: Query[Paging]) -> dict[str, Any]:
    calculations = lookups.get_project(current_user(request), pk).calculations.listed()
    return paging.of(calculations.select_related("methodology_version__methodology").order_by("pk"))


@router.post("/projects/{int:pk}/calculations", response=or_refusal(CalculationDetail, 201))
@transaction.atomic
def create_calculation(request: HttpRequest, pk: int, draft: NewDraft) -> Status[Calculation]:
    user = current_user(request)
    project = lookups.get_project(user, pk)
    calculation = workflow.create_calculation(
        user, project, draft.document, title=draft.title, appraisal_id=draft.appraisal_id
    )
    return Status(201, _reject_invalid(calculation))


@router.get("/calculations/{int:pk}", response=or_refusal(CalculationDetail))
def get_calculation(request: HttpRequest, pk: int) -> Calculation:
    return lookups.get_calculation(current_user(request), pk)


@router.put("/calculations/{int:pk}", response=or_refusal(CalculationDetail))
@transaction.atomic
def save_draft(request: HttpRequest, pk: int, save: Save) -> Calculation:
    """Replaces the whole draft. Its sheet and stage stay as they are."""
    user = current_user(request)
    calculation = lookups.get_calculation(user, pk)
    saved = workflow.save_draft(user, calculation, save.document, lock=save.lock, title=save.title)
    return _reject_invalid(saved)


@router.delete("/calculations/{int:pk}", response=or_refusal(None, 204))
def delete_draft(request: HttpRequest, pk: int) -> Status[None]:
    """Deletes a calculation that has never been submitted."""
    user = current_user(request)
    workflow.delete_draft(user, lookups.get_calculation(user, pk))
    return Status(204, None)


@router.post("/calculations/{int:pk}/submit", response=or_refusal(RevisionDetail, 201))
def submit(request: HttpRequest, pk: int, submission: Submission) -> Status[Revision]:
    """Freezes the draft as a revision, for a reviewer to decide on."""
    user = current_user(request)
    calculation = lookups.get_calculation(user, pk)
    return Status(201, workflow.submit(user, calculation, **submission.dict()))


@router.post("/calculations/{int:pk}/reopen", response=or_refusal(CalculationDetail))
def reopen(request: HttpRequest, pk: int) -> Calculation:
    """Starts on a later revision. The approved one stays in force until that is approved."""
    user = current_user(request)
    return workflow.reopen(user, lookups.get_calculation(user, pk))


@router.get("/review-queue", response=or_refusal(Page[CalculationSummary]))
def review_queue(request: HttpRequest, paging: Query[Paging]) -> dict[str, Any]:
    """What you could decide on now, the longest waiting first."""
    user = current_user(request)
    permissions.may_review(user).require()
    waiting = permissions.review_queue(user)
    return paging.of(waiting.select_related("methodology_version__methodology"))


def _remark(message: Message) -> dict[str, str]:
    return {"input": message.input, "message": str(message.message)}


def _reject_invalid(calculation: Calculation) -> Calculation:
    """Raise on invalid values, which the form would store. Missing values are allowed."""
    refuse_any(
        each for each in workflow.calculate_draft(calculation).errors if each.code != "missing"
    )
    return calculation
