"""The base of the commands that read a user's file and need no database."""

import io
import json
import os
import sys
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand
from django.utils import translation
from django.utils.translation import gettext as _

from methodologies.calculation_file import refusal
from methodologies.studies.pages import Page
from methodologies.studies.reading import read_pages
from methodologies.tabular.cells import UnreadableFileError

EXIT_REFUSED = 2


class UnusablePathError(Exception):
    pass


class FileCommand(BaseCommand):
    requires_system_checks = ()

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--json", action="store_true", help="print the answer as JSON")
        parser.add_argument("--lang", choices=("ja", "en"), default="en")

    def run(self, options: dict[str, Any]) -> bool:
        """Do the work, and say whether it succeeded."""
        raise NotImplementedError

    def handle(self, *args: Any, **options: Any) -> None:
        if isinstance(sys.stdout, io.TextIOWrapper):  # JSON is UTF-8 whatever the terminal is
            sys.stdout.reconfigure(encoding="utf-8" if options["json"] else None, errors="replace")
        try:
            with translation.override(options["lang"]):
                succeeded = self._run_or_refuse(options)
            self.stdout.flush()
        except BrokenPipeError:  # the reader, such as `head`, has seen enough
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            sys.exit(1)
        if not succeeded:
            sys.exit(EXIT_REFUSED)

    def _run_or_refuse(self, options: dict[str, Any]) -> bool:
        try:
            return self.run(options)
        except (UnreadableFileError, UnusablePathError) as error:
            causes = getattr(error, "problems", [error])
            if options["json"]:
                self.print_json(refusal(*causes))
            else:
                self.stderr.write("\n".join(map(str, causes)))
            return False

    def print_json(self, content: object) -> None:
        self.stdout.write(json.dumps(content, ensure_ascii=False, indent=2))


def cannot_read(name: object, error: OSError) -> UnusablePathError:
    message = _("Cannot read %(name)s: %(cause)s.")
    return UnusablePathError(message % {"name": name, "cause": error.strerror})


def read_study(path: Path) -> list[Page]:
    """The pages of a PDF. A refusal names the file."""
    try:
        return list(read_pages(path))
    except OSError as error:
        raise cannot_read(path, error) from error
    except UnreadableFileError as error:
        raise UnreadableFileError(f"{path}: {error}") from error
