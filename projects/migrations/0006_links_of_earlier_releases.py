"""Fill the new columns for the links between phases that release 1.1.0 stored.

Every link stays in force, and no stored text changes.
"""

import pgtrigger
from django.db import migrations
from django.db.migrations.state import StateApps

RECOUNTS = ("approved", "revoked", "cancelled", "reinstated", "project_changed")


def flag_links_without_consent(apps: StateApps, _schema_editor: object) -> None:
    """A link has consent if whoever made it is a member of the earlier phase."""
    projects = apps.get_model("projects", "Project").objects
    for later in projects.exclude(replaces=None):
        entries = later.timeline.order_by("-id")
        made = entries.filter(values__has_key="replaces").first() or entries.last()
        if not (made and later.replaces.members.filter(pk=made.actor_id).exists()):
            projects.filter(pk=later.pk).update(lacks_consent=True)


def find_sources(apps: StateApps, _schema_editor: object) -> None:
    """A replacement was logged straight after its actor's entry in the later phase."""
    entries = apps.get_model("projects", "AuditEntry").objects
    phases = {
        *entries.filter(values__has_key="replaces").values_list("project", flat=True),
        *entries.exclude(project__replaces=None).values_list("project", flat=True),
    }
    causes = entries.filter(event__in=RECOUNTS, project__in=phases).order_by("-id")
    for entry in entries.filter(event__in=("replaced", "unreplaced"), values={}):
        earlier = causes.filter(actor=entry.actor_id, pk__lt=entry.pk)
        if cause := earlier.exclude(project=entry.project_id).first():
            with pgtrigger.ignore("projects.AuditEntry:no_update"):
                entries.filter(pk=entry.pk).update(source=cause.project_id)


class Migration(migrations.Migration):
    dependencies = [("projects", "0005_phase_consent")]

    operations = [
        migrations.RunPython(flag_links_without_consent, migrations.RunPython.noop),
        migrations.RunPython(find_sources, migrations.RunPython.noop),
    ]
