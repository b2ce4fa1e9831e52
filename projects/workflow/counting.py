"""Keeps the columns that totals read, and records changes to totals that no reviewer approved."""

from collections.abc import Mapping, Sequence
from typing import Any

from methodologies.comparison.schema import Change
from projects import mail
from projects.accounts.models import User
from projects.models import Calculation, Event, Exclusion, Project, Revision, Stage
from projects.workflow.steps import lock_project, log


def put_in_force(calculation: Calculation, revision: Revision | None) -> None:
    """Set the approved revision and the columns copied from it. The caller saves."""
    calculation.approved_revision = revision
    calculation.approved_gwp = revision.gwp if revision else ""
    calculation.approved_reduction = revision.reduction if revision else None
    calculation.approved_total_reduction = revision.total_reduction if revision else None
    calculation.approved_emissions = (
        revision.project_emissions if revision and revision.claims_no_reduction else None
    )


def amend(
    user: User,
    event: Event,
    subject: Project | Calculation | Revision,
    reason: str,
    *,
    changes: Sequence[Change] = (),
    values: Mapping[str, Any] | None = None,
    source: Project | None = None,
) -> None:
    """Log an amendment (a change that affects approved totals) and mail those concerned."""
    entry = log(
        user,
        event,
        subject,
        comment=reason,
        changes=changes,
        values=values,
        amendment=True,
        source=source,
    )
    mail.announce_amendment(entry)


def recount(
    user: User,
    project: Project,
    reason: str = "",
    *,
    formerly: Project | None = None,
    source: Project | None = None,
) -> None:
    """Update the exclusions of a locked project and of its earlier phases.

    Call it after anything that they depend on has changed. `formerly` is a phase that the
    project has just ceased to replace. `source` is the project that the user acted in, if another.
    """
    source = source or project
    _update_exclusions(user, project, project, reason, source)
    for phase_id in project.replaces_id, formerly.pk if formerly else None:
        through: list[int] = []
        while phase_id:
            phase = lock_project(phase_id)
            _update_exclusions(user, phase, project, reason, source, through)
            through.append(phase_id)
            phase_id = phase.replaces_id


def _update_exclusions(
    user: User,
    project: Project,
    cause: Project,
    reason: str,
    source: Project,
    through: Sequence[int] = (),
) -> None:
    """`through` are the phases between the project and `cause`. The reason may name them."""
    replaced = _stages_replaced(project)
    for stage in Stage:
        exclusion = Exclusion.REPLACED if stage in replaced else ""
        if project.cancelled:
            exclusion = Exclusion.CANCELLED
        outdated = project.calculations.filter(stage=stage).exclude(exclusion=exclusion)
        moves_total = project != cause and outdated.in_force().exists()
        outdated.update(exclusion=exclusion)
        if moves_total:
            counted = [project.pk, cause.pk] if exclusion else [cause.pk, project.pk]
            event = Event.REPLACED if exclusion else Event.UNREPLACED
            values = {"counted": counted} | ({"through": list(through)} if through else {})
            amend(user, event, project, reason, values=values, source=source)


def _stages_replaced(project: Project) -> set[str]:
    """The stages at which some later phase, not cancelled, has approved figures."""
    stages: set[str] = set()
    for later in project.later_phases.all():
        stages |= _stages_replaced(later)
        if not later.cancelled:
            stages.update(later.calculations.in_force().values_list("stage", flat=True))
    return stages
