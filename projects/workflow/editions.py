"""Propose, publish or discard an edition, or mark one as wrong. Only an administrator may."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.db import transaction
from django.utils.translation import gettext as _

from methodologies.engine.core.tables import Edition
from methodologies.factors.editions import (
    current_editions,
)
from methodologies.factors.models import FactorEdition
from methodologies.factors.publishing import add_edition, credit_fields, lock_editions
from projects import mail
from projects.accounts.models import User
from projects.editions.models import Erratum, Proposal
from projects.errors import ConflictError, StaleError
from projects.models import Calculation
from projects.permissions import may_publish
from projects.queries.edition_offers import newer_editions, token
from projects.workflow.cleaning import clean_text
from projects.workflow.drafts import repin


@dataclass(frozen=True)
class Origin:
    """The file that an edition came from."""

    file_name: str = ""
    file_sha256: str = ""
    notes: Sequence[str] = ()


def propose(
    user: User, edition: Edition, *, based_on: FactorEdition, reason: str, origin: Origin
) -> Proposal:
    """Store an edition for preview. Nothing uses it until it is published."""
    may_publish(user).require()
    return Proposal.objects.create(
        table_key=edition.table.key,
        name=edition.name,
        rows=edition.rows,
        based_on=based_on,
        reason=reason,
        file_name=origin.file_name,
        file_sha256=origin.file_sha256,
        notes=list(origin.notes),
        proposed_by=user,
        **credit_fields(edition),
    )


def is_overtaken(proposal: Proposal) -> bool:
    """Whether another edition of the table has been published since this upload."""
    return current_editions().get(table_key=proposal.table_key).pk != proposal.based_on_id


@transaction.atomic
def publish(user: User, proposal: Proposal) -> FactorEdition:
    proposal = _lock_proposal(user, proposal)
    if is_overtaken(proposal):
        raise ConflictError(
            _("Nothing was published, because another edition was published first.")
        )
    proposal.edition = edition = add_edition(proposal.as_edition())
    proposal.published_by, proposal.published_by_name = user, str(user)
    proposal.save()
    return edition


@transaction.atomic
def discard(user: User, proposal: Proposal) -> None:
    _lock_proposal(user, proposal).delete()


@transaction.atomic
def mark_wrong(user: User, edition: FactorEdition, reason: str) -> Erratum:
    """Mark a published edition, and tell the people of each calculation that cites it."""
    may_publish(user).require()
    reason = clean_text("reason", reason, if_blank=_("Say what is wrong with this edition."))
    erratum, created = Erratum.objects.get_or_create(
        edition=edition, defaults={"reason": reason, "marked_by": user, "marked_by_name": str(user)}
    )
    if not created:
        raise ConflictError(_("This edition has already been marked as wrong."))
    mail.announce_erratum(erratum)
    return erratum


def _lock_proposal(user: User, proposal: Proposal) -> Proposal:
    may_publish(user).require()
    lock_editions()
    waiting = Proposal.objects.filter(pk=proposal.pk, edition=None).first()
    if waiting is None:
        raise ConflictError(_("This upload has already been published or discarded."))
    return waiting


def take_newer(user: User, calculation: Calculation, *, lock: int, offered: str) -> Calculation:
    """Move the draft to the editions that were previewed, and to no others."""
    newer = newer_editions(calculation)
    if token(newer) != offered:
        raise StaleError(_("The available editions have changed. Check the preview again."))
    pins = calculation.pins | {stored.table_key: stored.pk for stored in newer}
    return repin(user, calculation, pins, lock=lock)
