"""Comment on an input or on the whole, reply, resolve and reopen."""

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from projects.accounts.models import User
from projects.models import Calculation, Event, Revision, Thread
from projects.permissions import may_comment
from projects.queries.notes import Notes
from projects.workflow import double_clicks
from projects.workflow.cleaning import clean_text
from projects.workflow.steps import lock_calculation, log


@transaction.atomic
def open_thread(
    user: User,
    calculation: Calculation,
    text: str,
    path: str = "",
    revision: Revision | None = None,
) -> Thread:
    """`path` names an input of the revision, or else of the draft: see `Notes.path_of`."""
    calculation, text = _lock_for_comment(user, calculation), _cleaned(text)
    anchor = Notes(calculation, revision).anchor(path)
    if existing := double_clicks.repeated_thread(user, calculation, anchor["input"], text):
        return existing
    thread = calculation.threads.create(**anchor)
    _add_comment(user, Event.COMMENTED, thread, text, revision)
    return thread


@transaction.atomic
def reply(user: User, thread: Thread, text: str, revision: Revision | None = None) -> None:
    _lock_for_comment(user, thread.calculation)
    text = _cleaned(text)
    if not double_clicks.is_repeated_reply(user, thread, text):
        _add_comment(user, Event.REPLIED, thread, text, revision)


@transaction.atomic
def set_resolved(user: User, thread: Thread, *, resolved: bool) -> None:
    calculation = _lock_for_comment(user, thread.calculation)
    to_change = calculation.threads.filter(pk=thread.pk, resolved_at__isnull=resolved)
    at, name = (timezone.now(), str(user)) if resolved else (None, "")
    if to_change.update(resolved_at=at, resolved_by_name=name):
        log(user, Event.RESOLVED if resolved else Event.UNRESOLVED, calculation, about=thread.label)


def _lock_for_comment(user: User, calculation: Calculation) -> Calculation:
    calculation = lock_calculation(calculation)
    may_comment(user, calculation).require()
    return calculation


def _cleaned(text: str) -> str:
    return clean_text("text", text, if_blank=str(_("Write the comment first.")))


def _add_comment(
    user: User, event: Event, thread: Thread, text: str, revision: Revision | None
) -> None:
    number = revision.number if revision else None
    thread.comments.create(text=text, revision_number=number, author=user, author_name=str(user))
    log(user, event, revision or thread.calculation, about=thread.label, comment=text)
