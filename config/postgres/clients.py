"""Chooses pg_dump and psql for the database in use, and connects them as the application does."""

from pathlib import Path

from django.db import connection
from psycopg.conninfo import make_conninfo
from psycopg.pq import Conninfo

from config.postgres import programs
from config.postgres.cluster import Cluster
from config.postgres.programs import ClusterError

OPTIONAL_TLS = ("allow", "prefer")


def folder() -> Path:
    """The folder of a pg_dump and psql as new as the server."""
    connection.ensure_connection()
    major = connection.connection.info.server_version // 10_000
    candidates = list(programs.system_folders("pg_dump"))
    if not _uses_tls():  # the `embedded` extra is built without it
        candidates += programs.packaged_folders()
    if cluster := Cluster.embedded():
        candidates.append(programs.folder_in(cluster.kept_programs))
    for candidate in candidates:
        if (candidate / "psql").exists() and programs.version(candidate / "pg_dump") >= (major, 0):
            return candidate
    raise ClusterError(
        f"Backup and restore need the pg_dump and psql of PostgreSQL {major} or later"
        f"{', with TLS' * _uses_tls()}. Install them: on Debian, "
        f"`apt-get install postgresql-client-{major}`, from PostgreSQL's own repository if need be."
    )


def connection_arguments() -> tuple[str, dict[str, str]]:
    """The `--dbname` option, and the environment, which holds the password."""
    known = {option.keyword.decode() for option in Conninfo.get_defaults()}
    given = {k: v for k, v in connection.get_connection_params().items() if k in known}
    password = given.pop("password", "")
    if (
        _uses_tls()
        and connection.connection.info.get_parameters().get("sslmode", "prefer") in OPTIONAL_TLS
    ):
        given["sslmode"] = "require"
    return f"--dbname={make_conninfo(**given)}", {"PGPASSWORD": password} if password else {}


def _uses_tls() -> bool:
    return bool(connection.connection.pgconn.ssl_in_use)
