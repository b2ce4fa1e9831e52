"""Renders the PDF of a revision, a draft, a whole project or a closed report."""

from collections.abc import Callable, Collection

from django.conf import settings
from django.urls import reverse
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from methodologies.engine.core.text import Label
from methodologies.engine.schema import Record
from methodologies.presentation.bars import Bar
from methodologies.presentation.pdf import join_pdfs, render_pdf
from projects.models import Calculation, Project, Revision, Ruling, Stage
from projects.models.snapshots import project_snapshot
from projects.queries.closing.totals import report_totals
from projects.queries.details import changed_since
from projects.queries.plans import against_plan, compare_with_plan
from projects.queries.review_history import next_approved
from projects.queries.timeline import as_read_by
from projects.queries.totals import totals_of
from projects.reporting.models import Report


def is_approved(revision: Revision) -> bool:
    """Whether the revision was ever approved, even if it has since been superseded."""
    return hasattr(revision, "decision") and revision.decision.ruling == Ruling.APPROVED


def verification_address(revision: Revision) -> str:
    return f"{settings.SITE_URL}{reverse('documents:verify', args=[revision.public_id])}"


def render_revision(revision: Revision, *, marked: bool = False) -> bytes:
    """The revision as it was decided. `marked` adds that its approval has since ended."""
    context = {
        "marked": marked,
        "successor": next_approved(revision) if marked else None,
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


def project_pdf(
    project: Project, stage: Stage, language: str, revision_pdf: Callable[[Revision, str], bytes]
) -> bytes | None:
    """A page of totals, then each approved component's PDF as `revision_pdf` returns it.

    None if the stage has no approved component.
    """
    calculations = project.calculations.filter(stage=stage).order_by("pk")
    everything = list(calculations.select_related("approved_revision__decision"))
    revisions = [c.approved_revision for c in everything if c.is_counted and c.approved_revision]
    if not revisions:
        return None
    titles = [revision.particulars["title"] for revision in revisions]
    total = totals_of(everything)[0]
    summed = [each for each in revisions if each.claims_no_reduction != total.claims_reduction]
    context = {
        "facts": project_snapshot(project),
        "confidential": project.confidential,
        "total": total,
        "revisions": revisions,
        "bars": [Bar(each.particulars["title"], each.headline) for each in summed],
        "periods_differ": len({revision.years for revision in revisions}) > 1,
        "left_out": [each for each in everything if not each.is_counted],
        "against_plan": against_plan(everything),
        "outdated": [(each, changes) for each in revisions if (changes := changed_since(each))],
        "amendments": as_read_by(None, project.timeline.filter(amendment=True).order_by("pk")),
        "now": timezone.now(),
    }
    with translation.override(language):
        cover = (_("Total of the project"), render_pdf("documents/pdf/project.html", context))
        sheets = [revision_pdf(revision, language) for revision in revisions]
        return join_pdfs([cover, *zip(titles, sheets, strict=True)], project.name)


def render_report(report: Report, hidden: Collection[int] = (), notice: Label = "") -> bytes:
    """Reads only what the report stored. Projects in `hidden` are not named."""
    context = {"report": report, "hidden": hidden, "notice": notice}
    return render_pdf("closing/pdf.html", context | {"totals": report_totals(report)})
