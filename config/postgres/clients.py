"""Chooses pg_dump and psql for the database in use, and connects them as the application does."""

import re
import shutil
import subprocess
from collections.abc import Iterator
from pathlib import Path

from django.db import connection
from psycopg.conninfo import make_conninfo
from psycopg.pq import Conninfo

from config.postgres import programs
from config.postgres.programs import ClusterError

SYSTEM_FOLDERS = ("usr/lib/postgresql/*/bin", "usr/pgsql-*/bin")
"""Where Debian and Red Hat put each version's programs."""
OPTIONAL_TLS = ("allow", "prefer")


def folder() -> Path:
    """The programs must be as new as the server. The packaged ones have no TLS."""
    connection.ensure_connection()
    major = connection.connection.info.server_version // 10_000
    packaged = programs.packaged()
    if not _uses_tls() and max(packaged, default=0) >= major:
        return packaged[max(packaged)]
    for candidate in _installed():
        if (candidate / "psql").exists() and _major(candidate / "pg_dump") >= major:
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


def _installed() -> Iterator[Path]:
    if on_path := shutil.which("pg_dump"):
        yield Path(on_path).parent
    for pattern in SYSTEM_FOLDERS:
        yield from sorted(Path("/").glob(pattern))


def _major(program: Path) -> int:
    """0 if it does not run."""
    try:
        banner = subprocess.run([program, "--version"], capture_output=True, text=True).stdout
    except OSError:
        return 0
    return int(found[0]) if (found := re.search(r"\d+", banner)) else 0
