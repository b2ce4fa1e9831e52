"""Attach evidence to a draft, or remove it. Submitting freezes the list.

Neither increments the lock counter, so a form that is open in another tab can still be saved.
"""

from hashlib import sha256

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from projects.accounts.models import User
from projects.models import Calculation, Event, Evidence
from projects.queries.notes import Notes
from projects.states import Action
from projects.workflow.file_kinds import checked_name
from projects.workflow.steps import begin, drop_unlisted_evidence, log

MAX_MEGABYTES = 20
MAX_BYTES = MAX_MEGABYTES * 1024 * 1024
MAX_FILES = 100


@transaction.atomic
def attach(
    user: User, calculation: Calculation, name: str, content: bytes, path: str = ""
) -> Evidence:
    calculation = begin(user, Action.EDIT, calculation)
    if len(content) > MAX_BYTES:
        message = _("This file is larger than %(limit)s MB. Attach only the pages that matter.")
        raise ValidationError({"file": message % {"limit": MAX_MEGABYTES}})
    name, digest = checked_name(name, content), sha256(content).hexdigest()
    notes = Notes(calculation)
    anchor = notes.anchor(path)
    for file in notes.evidence_on(anchor["input"]):
        if file["sha256"] == digest:
            return calculation.evidence.get(pk=file["id"])
    if len(notes.evidence) >= MAX_FILES:
        message = _("A calculation can have at most %(limit)s files. Remove one first.")
        raise ValidationError({"file": message % {"limit": MAX_FILES}})
    evidence = calculation.evidence.create(
        name=name, size=len(content), sha256=digest, content=content, **anchor
    )
    calculation.authors.add(user)
    log(user, Event.ATTACHED, calculation, about=evidence.label, comment=name)
    return evidence


@transaction.atomic
def detach(user: User, evidence: Evidence) -> None:
    """Revisions that were submitted with the file keep it."""
    calculation = begin(user, Action.EDIT, evidence.calculation)
    if calculation.evidence.filter(pk=evidence.pk, attached=True).update(attached=False):
        drop_unlisted_evidence(calculation)
        calculation.authors.add(user)
        log(user, Event.DETACHED, calculation, about=evidence.label, comment=evidence.name)
