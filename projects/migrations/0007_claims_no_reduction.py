from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("projects", "0006_links_of_earlier_releases"),
    ]

    operations = [
        migrations.AddField(
            model_name="calculation",
            name="approved_emissions",
            field=models.FloatField(blank=True, null=True),
        ),
        migrations.AddField(
            model_name="revision",
            name="claims_no_reduction",
            field=models.BooleanField(db_default=False, default=False),
        ),
    ]
