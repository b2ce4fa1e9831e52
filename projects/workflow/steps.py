"""Locking, state changes and audit entries for the workflow. Call them inside a transaction."""

from collections.abc import Mapping, Sequence
from typing import Any

from django.utils import timezone
from django.utils.translation import gettext as _

from methodologies.comparison.schema import Change
from methodologies.engine.core.text import Bilingual, Label, to_bilingual
from projects.accounts.models import User
from projects.errors import ConflictError, StaleError
from projects.models import AuditEntry, Calculation, Event, Project, Revision
from projects.permissions import may
from projects.states import TRANSITIONS, Action


def lock_project(pk: int) -> Project:
    """Lock the project's row, as every write in it does first. Earlier phases are locked after."""
    return Project.objects.select_for_update(no_key=True).get(pk=pk)


def lock_calculation(calculation: Calculation) -> Calculation:
    """Lock the calculation's project until the commit, and reload the calculation."""
    project = lock_project(calculation.project_id)
    calculations = project.calculations.select_related("methodology_version__methodology")
    fresh = calculations.filter(pk=calculation.pk).first()
    if fresh is None:
        raise ConflictError(_("This draft has been deleted."))
    return fresh


def begin(
    user: User, action: Action, calculation: Calculation, lock: int | None = None
) -> Calculation:
    """Lock the calculation, and raise unless the action is allowed and `lock` is current."""
    calculation = lock_calculation(calculation)
    may(user, action, calculation).require()
    if lock is not None and lock != calculation.lock:
        raise StaleError(
            _("This calculation was changed in another tab or by someone else after you opened it.")
        )
    return calculation


def finish(user: User, action: Action, calculation: Calculation) -> None:
    """Save the calculation in the state that the action leads to."""
    calculation.state = TRANSITIONS[action].target or calculation.state
    calculation.lock += 1
    calculation.updated_at = timezone.now()
    calculation.save()
    if action in (Action.EDIT, Action.SUBMIT):
        calculation.authors.add(user)


def drop_unlisted_evidence(calculation: Calculation) -> None:
    """Delete the files that are neither on the draft nor listed by a revision."""
    lists = calculation.revisions.values_list("evidence", flat=True)
    listed = [file["id"] for files in lists for file in files]
    calculation.evidence.filter(attached=False).exclude(pk__in=listed).delete()


def log(
    user: User,
    event: Event,
    subject: Project | Calculation | Revision,
    *,
    about: Bilingual | None = None,
    comment: str = "",
    changes: Sequence[Change] = (),
    values: Mapping[str, Any] | None = None,
    amendment: bool = False,
    source: Project | None = None,
) -> AuditEntry:
    """Add an entry to the project's timeline. `source` is the project that the user acted in."""
    entry = AuditEntry(
        event=event,
        actor=user,
        actor_name=str(user),
        about=about,
        comment=comment,
        changes=list(changes),
        values=dict(values or {}),
        amendment=amendment,
    )
    if isinstance(subject, Revision):
        entry.revision, subject = subject, subject.calculation
    if isinstance(subject, Calculation):
        entry.calculation, entry.subject, subject = subject, subject.title, subject.project
    entry.project = subject
    entry.source = None if source == subject else source
    entry.save()
    if not entry.source:  # or lists would show when something was done in a confidential project
        Project.objects.filter(pk=subject.pk).update(updated_at=entry.at)
    return entry


def change(label: Label, before: Label, after: Label) -> Change:
    return {
        "label": to_bilingual(label),
        "before": to_bilingual(before),
        "after": to_bilingual(after),
    }
