import io
import sys
from argparse import ArgumentParser
from contextlib import nullcontext
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError
from django.db import DatabaseError, connection
from django.utils import translation

from config.postgres import Cluster
from methodologies.engine.core.tables import Edition
from methodologies.factors.editions import current_editions, load_edition
from methodologies.factors.files.export import file_rows
from methodologies.factors.files.notes import unit_warning
from methodologies.factors.files.upload import read_upload
from methodologies.factors.models import FactorEdition
from methodologies.factors.shipped import shipped_editions
from methodologies.factors.tables import TABLES_BY_KEY
from methodologies.tabular.reading import MAX_BYTES
from methodologies.tabular.writing import csv_text


class Command(BaseCommand):
    help = "Print a factor table as CSV, or the rows that uploading a file would load."
    requires_system_checks = ()

    def add_arguments(self, parser: ArgumentParser) -> None:
        actions = parser.add_subparsers(dest="action", required=True)
        export = actions.add_parser("export", help="print the table's current edition")
        check = actions.add_parser("check", help="print the rows of FILE; nothing is stored")
        for action in (export, check):
            action.add_argument("table", metavar="TABLE", choices=TABLES_BY_KEY, help="%(choices)s")
            action.add_argument("--lang", choices=("en", "ja"), default="en", help="of messages")
        check.add_argument("file", metavar="FILE", help="CSV or xlsx; - is standard input")

    def handle(self, *args: Any, **options: Any) -> None:
        if isinstance(sys.stdout, io.TextIOWrapper):  # a file is UTF-8 whatever the terminal is
            encoding = None if sys.stdout.isatty() else "utf-8"
            sys.stdout.reconfigure(encoding=encoding, errors="replace")
        with translation.override(options["lang"]):
            edition = _current(options["table"])
            rows = edition.rows
            if options["action"] == "check":
                upload = read_upload(edition, _read(options["file"]))
                if upload.problems:
                    raise CommandError("\n".join(map(str, upload.problems)), returncode=2)
                for note in filter(None, [*upload.notes, unit_warning(edition, upload.rows)]):
                    self.stderr.write(note)
                rows = upload.rows
            self.stdout.write(csv_text(file_rows(edition.table, rows)), ending="")


def _current(key: str) -> Edition:
    """The current edition if a database is set up, otherwise the shipped one."""
    shipped, embedded = shipped_editions()[key], Cluster.embedded()
    if embedded and not embedded.data.exists():
        return shipped
    with embedded.running() if embedded else nullcontext():
        try:
            is_migrated = FactorEdition._meta.db_table in connection.introspection.table_names()
            stored = current_editions().filter(table_key=key).first() if is_migrated else None
            return load_edition(stored) if stored else shipped
        except DatabaseError as error:
            raise CommandError(f"Cannot read the database: {error}") from error


def _read(name: str) -> bytes:
    """Read one byte more than the size limit, so that an oversized file is detected."""
    if name == "-":
        return sys.stdin.buffer.read(MAX_BYTES + 1)
    try:
        with Path(name).open("rb") as file:
            return file.read(MAX_BYTES + 1)
    except OSError as error:
        raise CommandError(f"Cannot read {name}: {error.strerror}.", returncode=2) from error
