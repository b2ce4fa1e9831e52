"""Tags that show comments and evidence beside inputs. Views pass a prefetched `Notes`."""

from typing import Any

from django import template

from projects.queries.notes import Notes

register = template.Library()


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
