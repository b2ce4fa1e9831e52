"""Stores an approved revision's PDFs, so that every download is the same bytes."""

import hashlib
import logging

from django.db import transaction
from django.utils import translation

from projects.accounts.models import Language
from projects.models import Revision, StoredPdf
from projects.pdf.rendering import is_approved, render_revision

log = logging.getLogger(__name__)


def store_pdfs(revision: Revision) -> None:
    """Called on approval. A failure is logged, and the first download tries again."""
    try:
        with transaction.atomic():
            for language in Language.values:
                revision_pdf(revision, language)
    except Exception:
        log.exception("The PDFs of revision %s could not be stored", revision.pk)


def revision_pdf(revision: Revision, language: str) -> bytes:
    """The stored PDF of an approved revision; otherwise a new one marked as not approved."""
    stored = StoredPdf.objects.filter(revision=revision, language=language)
    if is_approved(revision) and (found := stored.first()):
        return bytes(found.content)
    with translation.override(language):
        content = render_revision(revision)
    if not is_approved(revision):
        return content
    digest = hashlib.sha256(content).hexdigest()
    made = StoredPdf(revision=revision, language=language, content=content, sha256=digest)
    # If two first downloads race, one PDF is stored and both return it.
    StoredPdf.objects.bulk_create([made], ignore_conflicts=True)
    return bytes(stored.get().content)
