"""An approved revision's PDF is made once, so that every download is the same bytes."""

import hashlib
import logging

from django.db import transaction
from django.utils import translation

from projects.accounts.models import Language
from projects.models import Revision, StoredPdf
from projects.pdf.rendering import is_approved, render_revision

log = logging.getLogger(__name__)


def store_pdfs(revision: Revision) -> None:
    """On approval. A failure does not undo the approval: the first download tries again."""
    try:
        with transaction.atomic():
            for language in Language.values:
                revision_pdf(revision, language)
    except Exception:
        log.exception("The PDFs of revision %s could not be stored", revision.pk)


def revision_pdf(revision: Revision, language: str) -> bytes:
    """The stored PDF if the revision was approved, and else a fresh one that is marked so."""
    stored = StoredPdf.objects.filter(revision=revision, language=language)
    if is_approved(revision) and (found := stored.first()):
        return bytes(found.content)
    with translation.override(language):
        content = render_revision(revision)
    if not is_approved(revision):
        return content
    digest = hashlib.sha256(content).hexdigest()
    made = StoredPdf(revision=revision, language=language, content=content, sha256=digest)
    # Of two first downloads at once, one is stored and both are answered with that one.
    StoredPdf.objects.bulk_create([made], ignore_conflicts=True)
    return bytes(stored.get().content)
