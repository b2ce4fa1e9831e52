"""Refer each copy that an earlier release made to a project, so that its origin can be withheld.

Those releases stored only the original's title. No stored text changes.
"""

import pgtrigger
from django.db import migrations
from django.db.migrations.state import StateApps

PREFIX, SUFFIX = "Copied from “", "”"


def find_origins(apps: StateApps, _schema_editor: object) -> None:
    """Of the projects that had that title, prefer an open one: it shows the title anyway."""
    entries = apps.get_model("projects", "AuditEntry").objects
    for entry in entries.filter(event="started", about__en__startswith=PREFIX, values={}):
        title = entry.about["en"].removeprefix(PREFIX).removesuffix(SUFFIX)
        namesakes = entries.filter(subject=title, pk__lt=entry.pk)
        origin = (
            namesakes.filter(project=entry.project_id).first()
            or namesakes.order_by("project__confidential", "-id").first()
        )
        if origin:
            with pgtrigger.ignore("projects.AuditEntry:no_update"):
                entries.filter(pk=entry.pk).update(values={"copied_from": [origin.project_id]})


class Migration(migrations.Migration):
    dependencies = [("projects", "0007_claims_no_reduction")]

    operations = [migrations.RunPython(find_origins, migrations.RunPython.noop)]
