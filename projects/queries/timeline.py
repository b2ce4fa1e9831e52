"""Timeline entries as one reader may see them.

An entry refers to another project by id. Its name is filled in here, or withheld.
"""

from collections.abc import Iterable, Mapping
from copy import copy

from django.utils.translation import gettext_lazy as _

from methodologies.comparison.schema import Change
from methodologies.engine.core.text import Label, to_bilingual
from projects.accounts.models import User
from projects.models import AuditEntry, Event, Project

_REFERENCES = {
    "replaces": _("Earlier phase that it replaces"),
    "later_phase": _("Later phase that replaces it"),
    "counted": _("Counted in totals"),
}
"""The keys of `AuditEntry.values` that hold ids of projects, with their labels."""

_QUOTED = ("copied_from", "through")
"""Keys that hold ids of projects which only the entry's text may name: a copy's origin, and the
phases between this project and the one that replaces it."""

_UNKNOWN = 0
"""Stands for a project that cannot be identified, and is therefore hidden from everyone."""


def as_read_by(reader: User | None, entries: Iterable[AuditEntry]) -> list[AuditEntry]:
    """The entries for display only. With no reader, as all staff may see them: for mail and files.

    One that mentions a hidden project loses that name and its reason, which may repeat the name.
    One that was made in a hidden project also loses its actor and its time.
    """
    entries = list(entries)
    projects = Project.objects.filter(pk__in=set().union(*map(mentioned, entries)))
    visible = projects.visible_to(reader) if reader else projects.filter(confidential=False)
    names = dict(visible.values_list("pk", "name"))
    return [_resolved(entry, names) if mentioned(entry) else entry for entry in entries]


def mentioned(entry: AuditEntry) -> set[int]:
    """The ids of the other projects that the entry refers to."""
    ids = {pk for pair in _references(entry).values() for pk in pair} | {entry.source_id}
    ids.update(pk for key in _QUOTED for pk in entry.values.get(key, ()))
    return {pk for pk in ids if pk is not None and pk != entry.project_id}


def _references(entry: AuditEntry) -> dict[str, list[int | None]]:
    if entry.event in (Event.REPLACED, Event.UNREPLACED) and not entry.values:  # release 1.1.0
        pair: list[int | None] = [entry.project_id, entry.source_id or _UNKNOWN]
        return {"counted": pair if entry.event == Event.REPLACED else pair[::-1]}
    return {key: entry.values[key] for key in _REFERENCES if key in entry.values}


def _resolved(entry: AuditEntry, names: Mapping[int, str]) -> AuditEntry:
    def name(pk: int | None) -> Label:
        if pk == entry.project_id:
            return entry.project.name
        return "" if pk is None else names.get(pk) or _("Confidential project")

    resolved = [
        Change(
            label=to_bilingual(_REFERENCES[key]),
            before=to_bilingual(name(before)),
            after=to_bilingual(name(after)),
        )
        for key, (before, after) in _references(entry).items()
    ]
    shown, hidden = copy(entry), mentioned(entry) - names.keys()
    # Release 1.1.0 stored the names as text, under the same labels.
    labels = {each["label"]["en"] for each in resolved}
    shown.changes = [c for c in entry.changes if c["label"]["en"] not in labels] + resolved
    if hidden:
        shown.comment = ""
    if hidden.intersection(entry.values.get("copied_from", ())):
        shown.about = to_bilingual(_("Copied from a confidential project"))
    if hidden & {entry.source_id, _UNKNOWN}:
        shown.actor_name, shown.at = "", None  # type: ignore[assignment]
    return shown
