"""The whole database as SQL, out through pg_dump and back through psql."""

import os
import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import IO

from django.db import connection

from config.postgres import programs
from config.postgres.programs import ClusterError

# pg_dump 17 and later begin with this default, which older servers do not know.
NEWER_SETTING = b"SET transaction_timeout = 0;\n"


def write(target: IO[bytes]) -> None:
    """Dump one consistent snapshot, even while the application is writing."""
    options = ["--no-owner", "--no-privileges", "--no-comments", "--no-unlogged-table-data"]
    # A session's key opens it, and a restore must not bring back one that has ended.
    options.append("--exclude-table-data=django_session")
    with _client("pg_dump", *options, "--encoding=UTF8") as (_, output):
        shutil.copyfileobj(output, target)


def load(source: IO[bytes]) -> None:
    """Replace everything in one transaction, which commits only after the last byte is read."""
    options = ["--no-psqlrc", "--quiet", "--set=ON_ERROR_STOP=1", f"--output={os.devnull}"]
    with _client("psql", *options) as (commands, _), suppress(BrokenPipeError):
        commands.write(b"SET client_min_messages = warning;\nBEGIN;\n")
        commands.write(b"DROP SCHEMA public CASCADE;\nCREATE SCHEMA public;\n")
        commands.write(source.read(4096).replace(NEWER_SETTING, b"", 1))
        shutil.copyfileobj(source, commands)
        commands.write(b"\nCOMMIT;\nANALYZE;\n")


@contextmanager
def _client(program: str, *options: str) -> Iterator[tuple[IO[bytes], IO[bytes]]]:
    """A client program's input and output. The password is passed in its environment."""
    available = programs.packaged()
    command, secrets = connection.client.settings_to_cmd_args_env(
        connection.settings_dict, ["--no-password", *options]
    )
    with tempfile.TemporaryFile() as errors:
        with subprocess.Popen(
            [available[max(available)] / program, *command[1:]],
            env=os.environ | (secrets or {}),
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
