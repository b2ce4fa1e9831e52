"""The workbooks that a job worker writes, in the active language."""

from django.utils.translation import gettext as _

from methodologies.factors.editions import load_editions
from methodologies.sheets import find_sheet
from methodologies.workbook.pages.title_block import Caption
from methodologies.workbook.writing import blank_workbook, write_workbook
from projects.models import Calculation, Revision, RevisionStatus
from projects.queries.origins import origin_mark
from projects.queries.versions import Version


def write_blank(key: str, version: str, pins: dict[str, int]) -> bytes:
    return blank_workbook(find_sheet(key, version), load_editions(pins))


def write_draft(pk: int) -> bytes:
    calculation = Calculation.objects.get(pk=pk)
    notice = _("Working copy of a draft. Nothing in this workbook is approved.")
    project = calculation.project
    caption = Caption(
        project.name,
        calculation.title,
        notice,
        project.confidential,
        origin=origin_mark(calculation),
    )
    return write_workbook(calculation.draft, load_editions(calculation.pins), caption)


def write_revision(pk: int) -> bytes:
    revision = Revision.objects.get(pk=pk)
    notice = _(
        "Working copy of revision %(number)s, with the editions of the tables that it used. It "
        "can be edited, so the official record is the revision's PDF."
    )
    stamp = ""
    if revision.status != RevisionStatus.APPROVED:
        notice = _(
            "Working copy of revision %(number)s, with the editions of the tables that it used. "
            "That revision is not in force, so do not quote these figures as approved."
        )
        stamp = f"{revision.status.label} · {Version(revision.calculation, revision).name}"
    notice %= {"number": revision.number}
    facts = revision.particulars
    caption = Caption(
        facts["project"],
        facts["title"],
        notice,
        revision.is_confidential,
        stamp=stamp,
        origin=origin_mark(revision.calculation),
    )
    return write_workbook(revision.record["calculation"], load_editions(revision.pins), caption)
