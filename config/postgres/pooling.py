"""Detects a pooler in transaction mode, which lends one session to many clients.

The start-up lock, the queue's notifications, pg_dump and psql each need a session of their own.
"""

from contextlib import closing

from django.core.exceptions import ImproperlyConfigured
from django.db import connection, connections
from django.db.backends.base.base import BaseDatabaseWrapper

ADVICE = (
    "DATABASE_URL leads to a pooler in transaction mode, such as PgBouncer's. climatefit needs "
    "whole sessions: connect to PostgreSQL directly, or set pool_mode = session."
)


def refuse_transaction_pooling() -> None:
    session = _session(connection)
    if session == connection.connection.info.backend_pid:  # a pooler reports a made-up pid
        return
    with closing(connections.create_connection(connection.alias)) as other:
        other.set_autocommit(False)  # so that it holds whichever session it is lent
        if _session(other) == session or _session(connection) != session:
            raise ImproperlyConfigured(ADVICE)


def _session(client: BaseDatabaseWrapper) -> int:
    with client.cursor() as cursor:
        cursor.execute("SELECT pg_backend_pid()")
        return int(cursor.fetchone()[0])
