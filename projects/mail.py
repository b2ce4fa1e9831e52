"""E-mail on submit, return and approve.

It is written after the commit and sent from another thread, so that a failing or hanging mail
server can neither undo nor hold up the action. The home page shows the same news in any case.
"""

import logging
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from threading import Thread

from django.conf import settings
from django.core.mail import EmailMessage
from django.db import transaction
from django.template.loader import render_to_string
from django.utils import translation
from django.utils.translation import gettext_lazy as _

from methodologies.engine.core.text import Label
from projects.accounts.models import User
from projects.models import Decision, Revision, Ruling
from projects.permissions import possible_reviewers

logger = logging.getLogger(__name__)

SENDER_THREAD = "mail"
_muted = ContextVar("mail_muted", default=False)


@contextmanager
def muted() -> Iterator[None]:
    """Suppress workflow mail, as when loading demo data."""
    token = _muted.set(True)
    try:
        yield
    finally:
        _muted.reset(token)


def announce_submission(revision: Revision) -> None:
    """Mail the assigned reviewers or, if there are none, all eligible reviewers."""
    anyone = possible_reviewers(revision.calculation)
    assigned = anyone.filter(assigned_projects=revision.calculation.project)
    news = _("A calculation is waiting for your review.")
    _announce(assigned or anyone, _("Review requested"), news, revision, revision.note)


def announce_decision(decision: Decision) -> None:
    revision = decision.revision
    members = revision.calculation.project.members.filter(is_active=True)
    if decision.ruling == Ruling.APPROVED:
        topic, news = _("Calculation approved"), _("This calculation has been approved.")
    else:
        topic = _("Calculation returned")
        news = _("This calculation has been returned for correction.")
    recipients = members.exclude(pk=decision.decided_by_id)
    _announce(recipients, topic, news, revision, decision.comment)


def _announce(
    recipients: Iterable[User], topic: Label, news: Label, revision: Revision, comment: str
) -> None:
    def dispatch() -> None:
        messages = [_write(person, topic, news, revision, comment) for person in recipients]
        Thread(target=_send, args=[messages], name=SENDER_THREAD).start()

    if not _muted.get():
        transaction.on_commit(dispatch, robust=True)


def _write(
    person: User, topic: Label, news: Label, revision: Revision, comment: str
) -> EmailMessage:
    project = revision.calculation.project
    context = {
        "person": person,
        "news": news,
        # Mail is forwarded and kept elsewhere, so for a confidential project send only a link.
        "revision": None if project.confidential else revision,
        "comment": comment,
        "address": settings.SITE_URL + revision.get_absolute_url(),
    }
    with translation.override(person.language):
        name = _("Confidential project") if project.confidential else project.name
        subject = " ".join(f"[climatefit] {topic}: {name}".split())
        body = render_to_string("projects/mail/news.txt", context)
    return EmailMessage(subject, body, to=[person.email])


def _send(messages: list[EmailMessage]) -> None:
    for message in messages:
        try:
            message.send()
        except Exception:  # Whatever failed, the next recipient may still be reached.
            logger.exception("Could not send mail to %s", ", ".join(message.to))
