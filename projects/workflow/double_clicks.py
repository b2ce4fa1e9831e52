"""Recognises a call that repeats one already carried out, whether from a page or a program.

A page's form that is sent twice does not get this far: see `web/shared/double_submits.py`.

A repeat is a double click only if it has the same user and the same content. It is then answered
as a success, since all that it carried is stored. Any other request is a new one, or a conflict.

Projects and comments can be repeated on purpose, so they count as double clicks only within
WINDOW. A submission or a decision can happen only once, so it needs no time limit.
"""

from collections.abc import Mapping
from datetime import timedelta
from typing import Any

from django.db.models import QuerySet
from django.utils import timezone

from projects.accounts.models import User
from projects.models import Calculation, Comment, Decision, Project, Revision, Ruling, State, Thread
from projects.workflow.cleaning import normalize_text
from projects.workflow.submission import reason_key

WINDOW = timedelta(seconds=30)


def repeated_project(user: User, details: Mapping[str, Any]) -> Project | None:
    """The project that the user has just created with these details."""
    return user.projects.filter(created_at__gt=timezone.now() - WINDOW, **details).first()


def repeated_thread(user: User, calculation: Calculation, path: str, text: str) -> Thread | None:
    """The thread on this input in which the user has just written this text."""
    comments = _recent_comments(user, text)
    comment = comments.filter(thread__calculation=calculation, thread__input=path).first()
    return comment.thread if comment else None


def is_repeated_reply(user: User, thread: Thread, text: str) -> bool:
    return _recent_comments(user, text).filter(thread=thread).exists()


def is_repeated_submission(
    user: User, calculation: Calculation, *, lock: int, reasons: Mapping[str, str], note: str
) -> bool:
    """Whether the user has submitted the draft at `lock`, with this note and these reasons."""
    submitted = Calculation.objects.filter(pk=calculation.pk, state=State.SUBMITTED, lock=lock + 1)
    revision = Revision.objects.filter(
        pk__in=submitted.values("latest_revision"), submitted_by=user, note=normalize_text(note)
    ).first()
    if revision is None:
        return False
    stored = {reason_key(each["input"], each["code"]): each["reason"] for each in revision.reasons}
    return stored == {key: normalize_text(text) for key, text in reasons.items()}


def is_repeated_decision(user: User, revision: Revision, ruling: Ruling, comment: str) -> bool:
    return Decision.objects.filter(
        revision=revision, decided_by=user, ruling=ruling, comment=normalize_text(comment)
    ).exists()


def _recent_comments(user: User, text: str) -> QuerySet[Comment]:
    return Comment.objects.filter(
        author=user, text=normalize_text(text), at__gt=timezone.now() - WINDOW
    )
