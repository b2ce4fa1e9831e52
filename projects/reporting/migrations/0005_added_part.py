from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("reporting", "0004_restricted_reports"),
    ]

    # No record of an earlier release has either, so the defaults are right for all of them.
    operations = [
        migrations.AddField(
            model_name="revisionfigures",
            name="added",
            field=models.FloatField(db_default=0, default=0),
        ),
        migrations.AddField(
            model_name="revisionfigures",
            name="claims_no_reduction",
            field=models.BooleanField(db_default=False, default=False),
        ),
    ]
