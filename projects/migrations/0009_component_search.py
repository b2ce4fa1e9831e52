import unicodedata

from django.apps.registry import Apps
from django.db import migrations, models


def fold_titles(apps: Apps, _editor: object) -> None:
    calculations = apps.get_model("projects", "Calculation").objects
    rows = list(calculations.only("title"))
    for row in rows:
        row.search_text = unicodedata.normalize("NFKC", row.title).casefold()
    calculations.bulk_update(rows, ["search_text"], batch_size=500)


class Migration(migrations.Migration):
    dependencies = [
        ("projects", "0008_origins_of_copies"),
    ]

    operations = [
        migrations.AddField(
            model_name="calculation",
            name="search_text",
            field=models.TextField(blank=True, db_default="", editable=False),
        ),
        migrations.RunPython(fold_titles, migrations.RunPython.noop),
    ]
