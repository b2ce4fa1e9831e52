"""E-mail about projects: reviews, amendments and handovers.

It is written after the commit and queued, so that a failing or hanging mail server can neither undo
nor hold up the action. The home page shows the same news in any case.
"""

from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

from django.conf import settings
from django.core.mail import EmailMessage, get_connection
from django.db import transaction
from django.db.models import Q
from django.template.loader import render_to_string
from django.utils import translation
from django.utils.translation import gettext_lazy as _

from methodologies.engine.core.text import Label, lazy_format
from projects.accounts.models import User
from projects.accounts.roles import who_can
from projects.editions.models import Erratum
from projects.models import AuditEntry, Calculation, Decision, Event, Project, Revision, Ruling
from projects.permissions import asked_to_review
from projects.queries.closing.reports import closed_years
from projects.queries.details import public_name
from projects.queries.errata import by_person, citing
from projects.queries.holdings import Seat
from projects.queries.timeline import as_read_by

_muted = ContextVar("mail_muted", default=False)


@contextmanager
def muted() -> Iterator[None]:
    """Suppress workflow mail, as when loading demo data."""
    token = _muted.set(True)
    try:
        yield
    finally:
        _muted.reset(token)


def announce_submission(revision: Revision, already_told: Collection[User] = ()) -> None:
    asked = [each for each in asked_to_review(revision.calculation) if each not in already_told]
    news = _("A calculation is waiting for your review.")
    _announce_revision(asked, _("Review requested"), news, revision, revision.note)


def announce_stranded(revision: Revision) -> None:
    members = revision.calculation.project.members.filter(who_can("write"))
    news = _(
        "No reviewer can decide on this yet. It needs one who can see the project and did not "
        "write the calculation."
    )
    _announce_revision(members, _("Reviewer needed"), news, revision, "")


def announce_decision(decision: Decision) -> None:
    revision = decision.revision
    members = revision.calculation.project.members.filter(who_can("read"))
    if decision.ruling == Ruling.APPROVED:
        topic, news = _("Calculation approved"), _("This calculation has been approved.")
    else:
        topic = _("Calculation returned")
        news = _("This calculation has been returned for correction.")
    recipients = members.exclude(pk=decision.decided_by_id)
    _announce_revision(recipients, topic, news, revision, decision.comment)


def announce_amendment(entry: AuditEntry) -> None:
    """Mail the approvers of the figures concerned, the climate office and the other members."""
    project = entry.project
    approvals = Decision.objects.filter(
        Q(revision=entry.revision)
        if entry.revision
        else Q(revision__in=project.calculations.values("approved_revision"))
    )
    concerned = (
        Q(pk__in=approvals.values("decided_by"))
        | who_can("hear_of_amendments")
        | Q(pk__in=project.members.values("pk"))
    )
    recipients = User.objects.filter(concerned, who_can("read"))
    news = _("Something that the totals rest on was changed after approval.")
    years = {project.fiscal_year, *entry.values.get("fiscal_year", ())}
    _announce_entry(recipients, _("Changed after approval"), news, entry, closed_years(years))


def announce_phase_request(entry: AuditEntry) -> None:
    """Mail those who can accept a request to replace the entry's project."""
    deciding = Q(pk__in=entry.project.members.values("pk")) & who_can("write")
    if not entry.project.confidential:
        deciding |= who_can("decide_phases")
    news = _(
        "A later phase asks to replace this project in the totals. "
        "Nothing changes until a member or the climate office accepts."
    )
    _announce_entry(User.objects.filter(deciding), _("Consent requested"), news, entry)


def announce_phase_link(entry: AuditEntry) -> None:
    members = entry.project.members.filter(who_can("read"))
    news = _("This project's link to another phase has changed.")
    _announce_entry(members, Event(entry.event).label, news, entry)


def announce_erratum(erratum: Erratum) -> None:
    """One mail to each member and reviewer, listing their calculations that cite the edition."""

    def write(person: User, calculations: list[Calculation]) -> EmailMessage:
        context = {"person": person, "erratum": erratum, "calculations": calculations}
        with translation.override(person.language):
            subject = f"[climatefit] {_('Marked as wrong')}: {erratum.edition.table.title}"
            body = render_to_string("editions/erratum.txt", {**context, "site": settings.SITE_URL})
        return EmailMessage(subject, body, to=[person.email])

    _after_commit(lambda: [write(*each) for each in by_person(citing(erratum)).items()])


def announce_handover(actor: User, person: User, seats: list[Seat]) -> None:
    """One mail to the successor, listing the projects that are now theirs."""

    def write() -> list[EmailMessage]:
        context = {"person": person, "actor": actor, "seats": seats, "site": settings.SITE_URL}
        with translation.override(person.language):
            subject = f"[climatefit] {_('Work has been handed over to you')}"
            body = render_to_string("people/handover.txt", context)
        return [EmailMessage(subject, body, to=[person.email])]

    _after_commit(write)


def announce_access(entry: AuditEntry, successor: User, predecessor: User | None) -> None:
    """Mail a confidential project's people and overseers that a successor was added to it."""
    project = entry.project
    concerned = (
        who_can("hear_of_successors")
        | Q(pk__in=project.members.values("pk"))
        | Q(pk__in=project.reviewers.values("pk"))
        | Q(pk=predecessor.pk if predecessor else None)
    )
    told = User.objects.filter(concerned, who_can("read"))
    text = _(
        "%(administrator)s has named %(name)s as successor in confidential project no. %(id)s."
    )
    news = lazy_format(text, administrator=entry.actor_name, name=str(successor), id=project.pk)
    others = told.exclude(pk__in=(entry.actor_id, successor.pk))
    _announce(others, _("Successor named"), news, project, project, {})


def _announce_entry(
    recipients: Iterable[User],
    topic: Label,
    news: Label,
    entry: AuditEntry,
    closed: Collection[int] = (),
) -> None:
    details = {"entry": as_read_by(None, [entry])[0], "closed_years": closed}
    others = [each for each in recipients if each.pk != entry.actor_id]
    _announce(others, topic, news, entry.project, entry.project, details)


def _announce_revision(
    recipients: Iterable[User], topic: Label, news: Label, revision: Revision, comment: str
) -> None:
    details = {"revision": revision, "comment": comment}
    _announce(recipients, topic, news, revision.calculation.project, revision, details)


def _announce(
    recipients: Iterable[User],
    topic: Label,
    news: Label,
    project: Project,
    page: Project | Revision,
    details: dict[str, Any],
) -> None:
    _after_commit(lambda: [_write(to, topic, news, project, page, details) for to in recipients])


def _after_commit(write: Callable[[], list[EmailMessage]]) -> None:
    def dispatch() -> None:
        get_connection().send_messages(write())

    if not _muted.get():
        transaction.on_commit(dispatch, robust=True)


def _write(
    person: User,
    topic: Label,
    news: Label,
    project: Project,
    page: Project | Revision,
    details: dict[str, Any],
) -> EmailMessage:
    may_open = Project.objects.visible_to(person).filter(pk=project.pk).exists()
    context = {
        "person": person,
        "news": news,
        # Mail is forwarded and kept elsewhere, so for a confidential project send only a link.
        **({} if project.confidential else details),
        "address": settings.SITE_URL + page.get_absolute_url() if may_open else "",
    }
    with translation.override(person.language):
        subject = " ".join(f"[climatefit] {topic}: {public_name(project)}".split())
        body = render_to_string("projects/mail/news.txt", context)
    return EmailMessage(subject, body, to=[person.email])
