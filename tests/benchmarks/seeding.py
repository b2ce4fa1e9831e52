"""Many calculations, quickly: real ones of every sheet, copied by SQL.

The copies keep their drafts and frozen records. Their timelines and PDFs are left out, and their
fingerprints do not fit, as no list reads those.
"""

from django.db import connection, transaction
from django_countries import countries

from projects.accounts.models import Role
from projects.models import Calculation, Decision, Project, Revision
from projects.reporting.models import RevisionFigures
from tests.benchmarks.measuring import example_drafts, new_user
from tests.support.records import approve, submit

FIRST_ID = 10_000_000  # of copies, beyond any that the sequences will give
OFFICERS, COUNTRIES, FISCAL_YEARS = 50, 89, 15

# Copy number n has the id FIRST_ID + n in each table. An even one also starts a project.
COPIES = f"""
    SELECT n, {FIRST_ID} + n AS id, {FIRST_ID} + n - mod(n, 2) AS project,
        (%(originals)s::bigint[])[1 + mod(n, cardinality(%(originals)s::bigint[]))] AS original,
        (%(officers)s::bigint[])[1 + mod(n / 2, {OFFICERS})] AS officer,
        now() - interval '1 hour' * mod(n * 7919::bigint, 131071) AS at
    FROM generate_series(%(start)s::int, %(stop)s::int - 1) AS n
"""
REVISION_OF_ORIGINAL = (
    f"(SELECT latest_revision_id FROM {Calculation._meta.db_table} WHERE id = original)"
)


class Seeder:
    """Of every ten calculations, eight are approved, one awaits review and one is a draft."""

    def __init__(self):
        officers, reviewer = [new_user() for _ in range(OFFICERS)], new_user(Role.REVIEWER)
        drafts, submitted, approved = (
            example_drafts(officers[0], first_year=2030) for _ in range(3)
        )
        for calculation in submitted + approved:
            submit(calculation)
        for calculation in approved:
            approve(calculation, by=reviewer)
        self.values = {
            "originals": [each.pk for each in drafts + submitted + approved * 8],
            "officers": [each.pk for each in officers],
            "countries": [country.code for country in countries][:COUNTRIES],
            "project": drafts[0].project_id,
            "stop": 0,
        }

    def grow_to(self, size):
        start = self.values["stop"]
        stop = start + size - Calculation.objects.count()
        assert stop > start, f"The database already holds {size:,} calculations"
        self.values |= {"start": start, "stop": stop}
        with transaction.atomic():
            self.copy_projects()
            self.copy_calculations()
        with connection.cursor() as cursor:
            cursor.execute("VACUUM ANALYZE")  # as autovacuum would have, over the years
            cursor.execute("CHECKPOINT")

    def copy_projects(self):
        self.copy(
            Project,
            "source.id = %(project)s AND mod(n, 2) = 0",
            name="'Project ' || md5(n::text)",  # unlike, or all would be likely duplicates
            reference="'P' || n",
            reference_key="'p' || n",
            search_text="'project ' || n",
            country=f"(%(countries)s::text[])[1 + mod(n, {COUNTRIES})]",
            fiscal_year=f"2011 + mod(n, {FISCAL_YEARS})",
            jica_share="nullif(mod(n, 100), 0)",
            confidential="mod(n, 38) = 0",
            updated_at="at",
        )
        self.link(Project.members, "project_id", "mod(n, 2) = 0")

    def copy_calculations(self):
        self.copy(
            Calculation,
            "source.id = original",
            project_id="copy.project",
            latest_revision_id="copy.id + 0 * source.latest_revision_id",  # null stays null
            approved_revision_id="copy.id + 0 * source.approved_revision_id",
            inputs_digest="md5(n::text)",
            approved_reduction="source.approved_reduction * (0.5 + mod(n, 997) / 997.0)",
            updated_at="at",
        )
        self.link(Calculation.authors, "calculation_id", "true")
        self.copy(
            Revision,
            "source.calculation_id = original",
            calculation_id="copy.id",
            public_id="md5(n::text)",
            submitted_by_id="officer",
        )
        self.copy(
            RevisionFigures,
            f"source.revision_id = {REVISION_OF_ORIGINAL}",
            revision_id="copy.id",
            first_year="source.first_year + mod(n, 11)",
        )
        self.copy(Decision, f"source.revision_id = {REVISION_OF_ORIGINAL}", revision_id="copy.id")

    def copy(self, model, condition, **changed):
        """Columns that are not named keep the source's values."""
        table = model._meta.db_table
        kept = {field.column: f'source."{field.column}"' for field in model._meta.concrete_fields}
        self.insert(
            table,
            kept | {model._meta.pk.column: "copy.id", **changed},
            f"JOIN {table} source ON {condition}",
        )

    def link(self, people, column, condition):
        table = people.through._meta.db_table
        self.insert(table, {column: "copy.id", "user_id": "officer"}, f"WHERE {condition}")

    def insert(self, table, columns, rest):
        names, values = ", ".join(f'"{name}"' for name in columns), ", ".join(columns.values())
        statement = f"INSERT INTO {table} ({names}) SELECT {values} FROM ({COPIES}) copy {rest}"
        with connection.cursor() as cursor:
            cursor.execute(statement, self.values)
