from django.db import migrations

# No record from before this table has a first year.
COPY = """
    INSERT INTO reporting_revisionfigures (revision_id, project_emissions, years, reductions)
    SELECT id, greatest(project_emissions, 0), years, '{}' FROM projects_revision
    ON CONFLICT DO NOTHING
"""


class Migration(migrations.Migration):
    dependencies = [("reporting", "0001_revision_figures")]

    operations = [migrations.RunSQL(COPY, migrations.RunSQL.noop)]
