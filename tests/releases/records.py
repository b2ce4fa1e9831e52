"""What no later release may change about an approved revision."""

from hashlib import sha256

from projects.models import Evidence, Revision, Ruling, StoredPdf
from projects.workflow.stored_files import store_pdfs

FIGURES = ("baseline_emissions", "project_emissions", "leakage", "reduction", "total_reduction")


def approved_revisions():
    return Revision.objects.filter(decision__ruling=Ruling.APPROVED).order_by("pk")


def store_some_pdfs():
    """Of one revision only, to keep the fixture small."""
    if not StoredPdf.objects.exists():
        store_pdfs(approved_revisions().first())


def approved():
    """By each revision's public id. The digests are worked afresh from what is stored."""
    return {revision.public_id: describe(revision) for revision in approved_revisions()}


def describe(revision):
    calculation = revision.calculation
    evidence = Evidence.objects.filter(pk__in=[file["id"] for file in revision.evidence])
    return {
        "title": revision.particulars["title"],
        "status": str(revision.status),
        **{name: getattr(revision, name) for name in FIGURES},
        "in_totals": calculation.approved_reduction if calculation.is_counted else None,
        "fingerprint": revision.compute_fingerprint(),
        "pdfs": {pdf.language: digest(pdf.content) for pdf in revision.pdfs.order_by("language")},
        "evidence": [digest(file.content) for file in evidence.order_by("pk")],
    }


def digest(content):
    return sha256(content).hexdigest()
