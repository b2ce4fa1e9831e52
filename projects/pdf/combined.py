"""One PDF for a project: a page of totals, then each component's approved PDF as it is stored."""

from collections.abc import Callable

from django.utils import timezone, translation
from django.utils.translation import gettext as _

from methodologies.presentation.bars import Bar
from methodologies.presentation.pdf import join_pdfs, render_pdf
from projects.models import Project, Revision, Stage
from projects.models.snapshots import project_snapshot
from projects.queries.details import changed_since
from projects.queries.plans import against_plan
from projects.queries.totals import totals_of


def project_pdf(
    project: Project, stage: Stage, language: str, revision_pdf: Callable[[Revision, str], bytes]
) -> bytes | None:
    """`revision_pdf` supplies each component's PDF. None if the stage has no approved component."""
    calculations = project.calculations.filter(stage=stage).order_by("pk")
    everything = list(calculations.select_related("approved_revision__decision"))
    revisions = [c.approved_revision for c in everything if c.is_counted and c.approved_revision]
    if not revisions:
        return None
    titles = [revision.particulars["title"] for revision in revisions]
    context = {
        "facts": project_snapshot(project),
        "confidential": project.confidential,
        "total": totals_of(everything)[0],
        "revisions": revisions,
        "bars": [Bar(title, each.reduction) for title, each in zip(titles, revisions, strict=True)],
        "periods_differ": len({revision.years for revision in revisions}) > 1,
        "left_out": [each for each in everything if not each.is_counted],
        "against_plan": against_plan(everything),
        "outdated": [(each, changes) for each in revisions if (changes := changed_since(each))],
        "amendments": project.timeline.filter(amendment=True).order_by("pk"),
        "now": timezone.now(),
    }
    with translation.override(language):
        cover = (_("Total of the project"), render_pdf("documents/pdf/project.html", context))
        sheets = [revision_pdf(revision, language) for revision in revisions]
        return join_pdfs([cover, *zip(titles, sheets, strict=True)], project.name)
