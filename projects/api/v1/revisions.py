"""Frozen revisions, and the decisions on them."""

from datetime import datetime
from typing import Any

from django.http import HttpRequest
from ninja import Field, Query, Router

from projects import workflow
from projects.api.v1.errors import or_refusal
from projects.api.v1.schemas import Page, Paging, Reason, Request, Schema
from projects.models import Revision, Ruling
from projects.models.revision import RevisionStatus
from projects.web.shared import lookups
from projects.web.shared.lookups import current_user

router = Router(tags=["Revisions"])

_DECIDE = {
    Ruling.APPROVED: workflow.approve,
    Ruling.RETURNED: workflow.return_for_correction,
    Ruling.WITHDRAWN: workflow.withdraw,
}


class Verdict(Request):
    ruling: Ruling
    comment: str = ""
    """Required with `returned`."""


class DecisionDetail(Schema):
    ruling: Ruling
    comment: str
    decided_by: str = Field(validation_alias="decided_by_name")
    decided_at: datetime


class RevocationDetail(Schema):
    reason: str
    revoked_by: str = Field(validation_alias="revoked_by_name")
    revoked_at: datetime


class RevisionSummary(Schema):
    id: int
    calculation_id: int
    number: int
    status: RevisionStatus
    fingerprint: str
    submitted_at: datetime
    reduction: float
    total_reduction: float
    project_emissions: float | None = None
    claims_no_reduction: bool = False
    decision: DecisionDetail | None = None
    revocation: RevocationDetail | None = None


class RevisionDetail(RevisionSummary):
    note: str
    particulars: dict[str, Any]
    """The project and the people, as they were on submission."""
    record: dict[str, Any]
    """The calculation file, every input with its source, every step and the result."""
    reasons: list[dict[str, Any]]
    evidence: list[dict[str, Any]]
    comparison: dict[str, Any] | None
    """After completion: the measured years beside the same years of the plan."""


@router.get("/calculations/{int:pk}/revisions", response=or_refusal(Page[RevisionSummary]))
def list_revisions(request: HttpRequest, pk: int, paging: Query[Paging]) -> dict[str, Any]:
    calculation = lookups.get_calculation(current_user(request), pk)
    return paging.of(calculation.revisions.listed().order_by("number"))


@router.get("/revisions/{int:pk}", response=or_refusal(RevisionDetail))
def get_revision(request: HttpRequest, pk: int) -> Revision:
    return lookups.get_revision(current_user(request), pk)


@router.post("/revisions/{int:pk}/decision", response=or_refusal(RevisionDetail))
def decide(request: HttpRequest, pk: int, verdict: Verdict) -> Revision:
    """A reviewer who did not write it approves or returns it; a member may withdraw it."""
    user = current_user(request)
    _DECIDE[verdict.ruling](user, lookups.get_revision(user, pk), verdict.comment)
    return lookups.get_revision(user, pk)


@router.post("/revisions/{int:pk}/revoke", response=or_refusal(RevisionDetail))
def revoke(request: HttpRequest, pk: int, given: Reason) -> Revision:
    """Revokes the approval in force, leaving none. For a reviewer who is not an author."""
    user = current_user(request)
    workflow.revoke(user, lookups.get_revision(user, pk), given.reason)
    return lookups.get_revision(user, pk)
