"""Tags for the pages of calculations and revisions. Views pass a prefetched `Notes`."""

from typing import Any

from django import template
from django.urls import reverse
from django.utils.translation import gettext as _

from methodologies.engine.core.labels import recorded_label
from methodologies.engine.core.paths import condition_path
from projects.models import Calculation
from projects.queries.notes import Notes

register = template.Library()

register.filter("full_label", recorded_label)
register.filter("condition_path", condition_path)


@register.filter
def revision_name(number: int) -> str:
    return _("Revision %(number)s") % {"number": number}


@register.simple_tag
def box_url(calculation: Calculation, path: str = "") -> str:
    """The URL of the edit form, anchored at one input's field."""
    form = reverse("editing:edit", args=[calculation.pk])
    return f"{form}#id_{path}" if path else form


@register.inclusion_tag("review/beside_box.html")
def notes_beside(notes: Notes, path: str) -> dict[str, Any]:
    """In the form: the open comments in full, and the evidence."""
    return _on(notes, path)


@register.inclusion_tag("review/beside_figure.html")
def notes_link(notes: Notes, path: str, label: str, may_comment: object) -> dict[str, Any]:
    """In a table of inputs: a link that says how many comments there are, and the evidence."""
    return {**_on(notes, path), "label": label, "may_comment": may_comment}


@register.filter
def address(notes: Notes, path: str) -> str:
    return notes.address(path)


def _on(notes: Notes, path: str) -> dict[str, Any]:
    threads = [placed.thread for placed in notes.threads_on(path)]
    return {
        "path": path,
        "address": notes.address(path),
        "threads": threads,
        "open_threads": [thread for thread in threads if not thread.resolved_at],
        "evidence": notes.evidence_on(path),
    }
