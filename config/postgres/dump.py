"""Dumps the database as SQL with pg_dump, and loads such a dump with psql."""

import os
import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import IO

from config.postgres import clients
from config.postgres.programs import ClusterError

# Session keys are credentials, and a restore must not revive sessions, downloads or queued mail.
WITHOUT_DATA = (
    "django_session",
    "jobs_download",
    "jobs_outgoingmail",
    "procrastinate_(events|jobs|workers)",
)
# Extensions and the schema are the administrator's. Servers before 17 lack transaction_timeout.
NOT_RESTORED = (b"CREATE EXTENSION ", b"CREATE SCHEMA public;", b"SET transaction_timeout ")
# The schema itself may belong to another role, and an administrator's extension may live in it.
DROP_OUR_OBJECTS = b"""DO $$ DECLARE command text; BEGIN
FOREACH command IN ARRAY ARRAY(
    SELECT format('DROP %s IF EXISTS %s CASCADE', kind, name) FROM (
        SELECT oid, 'TABLE' AS kind, oid::regclass::text AS name, relnamespace AS schema,
            relowner AS owner FROM pg_class WHERE relkind = 'r'
        UNION ALL SELECT oid, 'FUNCTION', oid::regprocedure::text, pronamespace, proowner
            FROM pg_proc WHERE prokind = 'f'
        UNION ALL SELECT oid, 'TYPE', oid::regtype::text, typnamespace, typowner FROM pg_type
            WHERE typtype = 'e' OR typrelid IN (SELECT oid FROM pg_class WHERE relkind = 'c')
    ) AS objects
    WHERE schema = 'public'::regnamespace AND pg_has_role(owner, 'USAGE')
        AND oid NOT IN (SELECT objid FROM pg_depend WHERE deptype = 'e')
) LOOP EXECUTE command; END LOOP; END $$;
"""


def write(target: IO[bytes]) -> None:
    """Dump one consistent snapshot, even while the application is writing."""
    options = ["--no-owner", "--no-privileges", "--no-comments", "--no-unlogged-table-data"]
    options += [f"--exclude-table-data={tables}" for tables in WITHOUT_DATA]
    with _client("pg_dump", *options, "--schema=public", "--encoding=UTF8") as (_, output):
        shutil.copyfileobj(output, target)


def load(source: IO[bytes]) -> None:
    """Replace everything in one transaction, which commits only after the last byte is read."""
    options = ["--no-psqlrc", "--quiet", "--set=ON_ERROR_STOP=1", f"--output={os.devnull}"]
    with _client("psql", *options) as (commands, _), suppress(BrokenPipeError):
        commands.write(b"SET client_min_messages = warning;\nBEGIN;\n" + DROP_OUR_OBJECTS)
        for line in source:
            if not line.startswith(NOT_RESTORED):
                commands.write(line)
            if line.startswith(b"COPY "):  # users' data begins
                break
        shutil.copyfileobj(source, commands)
        commands.write(b"\nCOMMIT;\nANALYZE;\n")


@contextmanager
def _client(program: str, *options: str) -> Iterator[tuple[IO[bytes], IO[bytes]]]:
    """Run a client program and yield its stdin and stdout. Raises ClusterError if it fails."""
    path = clients.folder() / program
    database, secrets = clients.connection_arguments()
    with tempfile.TemporaryFile() as errors:
        with subprocess.Popen(
            [path, "--no-password", *options, database],
            env=os.environ | secrets,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=errors,
        ) as process:
            assert process.stdin
            assert process.stdout
            try:
                yield process.stdin, process.stdout
            finally:
                with suppress(BrokenPipeError):
                    process.stdin.close()
        if process.returncode:
            errors.seek(0)
            raise ClusterError(f"{program} failed: {errors.read().decode(errors='replace')}")
