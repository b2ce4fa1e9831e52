"""Start a calculation from another: after completion, as a copy, or as an alternative."""

from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _

from methodologies.engine.core.citations import without_citations
from methodologies.engine.core.header import COUNTRY, GRID_COUNTRY
from methodologies.engine.core.study import STUDY_RESULT
from methodologies.engine.core.text import lazy_format
from projects.accounts.models import User
from projects.models import Calculation, Project
from projects.permissions import may_evaluate
from projects.queries.plans import completion_document
from projects.workflow.drafts import create_calculation


def start_evaluation(
    user: User,
    appraisal: Calculation,
    years: int = 1,
    *,
    first_year: int | None = None,
    opened_in: int | None = None,
) -> Calculation:
    """Start the calculation after completion of the years measured, with today's editions."""
    may_evaluate(user, appraisal).require()
    plan = appraisal.approved_revision
    assert plan
    title = plan.particulars["title"]
    origin = _("After completion, from revision %(number)s of the appraisal")
    return create_calculation(
        user,
        appraisal.project,
        completion_document(plan, years, first_year, opened_in),
        title=title,
        evaluates=plan,
        co_authors=appraisal.authors.all(),
        origin=lazy_format(origin, number=plan.number),
    )


def copy(user: User, original: Calculation, project: Project, title: str) -> Calculation:
    """Copy as a separate component, with the current editions and the new project's country."""
    if original.project.confidential and not project.confidential:
        message = _("This project is confidential, so copy only into a confidential project.")
        raise ValidationError({"project": message})
    draft = dict(original.draft)
    if project != original.project:
        draft.pop(STUDY_RESULT, None)  # it is the other project's study
        if original.project.confidential:  # the other project may have other members
            draft = without_citations(draft)
        if draft.get(COUNTRY.key) != project.country.code:
            draft.pop(GRID_COUNTRY.key, None)
        draft[COUNTRY.key] = project.country.code
    return create_calculation(
        user,
        project,
        draft,
        title=title,
        co_authors=original.authors.all(),
        origin=lazy_format(_("Copied from “%(title)s”"), title=original.title),
        copied_from=original.project,
    )


def make_alternative(user: User, original: Calculation, title: str) -> Calculation:
    """Copy as an alternative. It keeps the original's editions, so only edits differ."""
    return create_calculation(
        user,
        original.project,
        original.draft,
        title=title,
        alternative_to=original,
        pins=original.pins,
        co_authors=original.authors.all(),
        origin=lazy_format(_("An alternative to “%(title)s”"), title=original.title),
    )
