"""Formats and compares a project's detail fields for the timeline, mail and PDFs."""

from copy import copy
from typing import Any

from django.utils.functional import lazy
from django.utils.translation import gettext as _

from methodologies.comparison.schema import Change
from methodologies.engine.core.text import to_bilingual
from projects.models import Project, Revision
from projects.models.project import DETAIL_FIELDS, TOTAL_FIELDS


def display_value(project: Project, name: str) -> str:
    value = getattr(project, name)
    if value is None:
        return ""
    if isinstance(value, bool):
        return _("Yes") if value else _("No")
    if name == "jica_share":
        return f"{value:g}%"
    display = getattr(project, f"get_{name}_display", None)
    return str(display() if display else value)


def public_name(project: Project) -> str:
    """The project's name, or a placeholder if it is confidential."""
    return _("Confidential project") if project.confidential else project.name


def differences(before: Project, after: Project) -> tuple[list[Change], dict[str, list[Any]]]:
    """The fields that differ: in words, and as {name: [old, new]}."""
    shown = lazy(display_value, str)
    values = {
        name: [_plain(before, name), _plain(after, name)]
        for name in DETAIL_FIELDS
        if _plain(before, name) != _plain(after, name)
    }
    labels = {field.name: field.verbose_name for field in Project._meta.fields}
    changes = [
        Change(
            label=to_bilingual(labels[name]),
            before=to_bilingual(shown(before, name)),
            after=to_bilingual(shown(after, name)),
        )
        for name in values
    ]
    return changes, values


def changed_since(revision: Revision) -> list[Change]:
    """The TOTAL_FIELDS in which the project now differs from the revision's snapshot."""
    project = revision.calculation.project
    then = copy(project)
    for name in set(TOTAL_FIELDS) & set(DETAIL_FIELDS):
        setattr(then, name, revision.particulars.get(name))
    return differences(then, project)[0]


def approved_elsewhere(project: Project) -> list[tuple[str, str]]:
    """The title and country code of each component that was approved for another country."""
    if not project.timeline.filter(values__has_key="country").exists():
        return []  # the usual case, without reading records
    components = project.calculations.in_force().order_by("pk")
    found = components.values_list("title", "approved_revision__record__country")
    return [(title, code) for title, code in found if code and code != project.country.code]


def _plain(project: Project, name: str) -> Any:
    return project.country.code if name == "country" else project.serializable_value(name)
