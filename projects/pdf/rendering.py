"""Renders the PDF of a revision or a draft."""

from django.conf import settings
from django.urls import reverse

from methodologies.engine.schema import Record
from methodologies.presentation.pdf import render_pdf
from projects.models import Calculation, Revision, Ruling
from projects.models.snapshots import project_snapshot
from projects.queries.plans import compare_with_plan


def is_approved(revision: Revision) -> bool:
    """True of a superseded revision too: its PDF stays as it was approved."""
    return hasattr(revision, "decision") and revision.decision.ruling == Ruling.APPROVED


def verification_address(revision: Revision) -> str:
    return f"{settings.SITE_URL}{reverse('documents:verify', args=[revision.public_id])}"


def render_revision(revision: Revision) -> bytes:
    context = {
        "revision": revision,
        "record": revision.record,
        "facts": revision.particulars,
        "reasons": revision.reasons,
        "decision": getattr(revision, "decision", None),
        "approved": is_approved(revision),
        "address": verification_address(revision),
        "confidential": revision.is_confidential,
        "comparison": revision.comparison,
    }
    return render_pdf("documents/pdf/revision.html", context)


def render_draft(calculation: Calculation, record: Record) -> bytes:
    context = {
        "record": record,
        "facts": project_snapshot(calculation.project) | {"title": calculation.title},
        "comparison": compare_with_plan(calculation, record),
        "saved_at": calculation.updated_at,
        "confidential": calculation.project.confidential,
    }
    return render_pdf("documents/pdf/calculation.html", context)
