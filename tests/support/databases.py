"""Cleaning the database that Django's test runner makes, and working in others."""

from contextlib import contextmanager
from unittest.mock import patch
from urllib.parse import quote
from uuid import uuid4

import psycopg
from django.contrib.contenttypes.models import ContentType
from django.db import connection, transaction

from methodologies.factors import editions
from methodologies.factors.models import FactorEdition

MIGRATED = {"auth_permission", "django_content_type", "django_migrations"}


def quick_flush():
    """A replacement for the `flush` command, with which Django ends a transactional test.

    It keeps what migrating made and the editions published so far. It uses DELETE, which is
    far quicker than TRUNCATE on small tables, and switches off the triggers that forbid it.
    """
    kept = list(FactorEdition.objects.values_list("id", flat=True))
    published = FactorEdition._meta.db_table
    tables = set(connection.introspection.table_names()) - MIGRATED - {published}

    def flush(*_arguments, **_options):
        with transaction.atomic(), connection.cursor() as cursor:
            cursor.execute("SET LOCAL session_replication_role = replica")
            cursor.execute(";".join(f'DELETE FROM "{table}"' for table in tables))
            cursor.execute(f"DELETE FROM {published} WHERE id <> ALL(%s)", [kept])

    return flush


@contextmanager
def connected_to(**settings):
    """Point the models at another database, whose ids mean other things."""
    connection.close()
    ContentType.objects.clear_cache()
    with patch.dict(connection.settings_dict, settings), patch.dict(editions._loaded, clear=True):
        try:
            yield
        finally:
            connection.close()
            ContentType.objects.clear_cache()


def second_connection(**options):
    return psycopg.connect(**connection.get_connection_params(), **options)


@contextmanager
def empty_database():
    """Work in a new database on the same server."""
    name = f"test_{uuid4().hex}"
    with second_connection(autocommit=True) as admin:
        admin.execute(f"CREATE DATABASE {name} TEMPLATE template0")
        try:
            with connected_to(NAME=name):
                yield
        finally:
            admin.execute(f"DROP DATABASE {name} WITH (FORCE)")


def database_url():
    """The DATABASE_URL of the database in use."""
    parts = {name: quote(str(value), safe="") for name, value in connection.settings_dict.items()}
    return "postgres://{USER}:{PASSWORD}@{HOST}:{PORT}/{NAME}".format(**parts)


def rows(statement, *parameters):
    with connection.cursor() as cursor:
        cursor.execute(statement, parameters or None)
        return cursor.fetchall()
