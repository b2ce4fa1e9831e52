from pathlib import Path
from typing import Any

import polib
from django.core.management import BaseCommand, CommandError, CommandParser

from config.translations.audit import ROOT, CatalogueFault, find_problems


class Command(BaseCommand):
    help = "List missing, obsolete and conflicting Japanese messages."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument(
            "paths", nargs="*", type=Path, help="only these source files, folders or catalogues"
        )
        parser.add_argument(
            "--po", action="store_true", help="print the missing messages as catalogue entries"
        )

    def handle(self, *, paths: list[Path], po: bool, **options: Any) -> None:
        if absent := [str(path) for path in paths if not path.exists()]:
            raise CommandError(f"No such file or folder: {', '.join(absent)}")
        chosen = [path.resolve() for path in paths] or [ROOT]
        problems = [
            problem
            for problem in find_problems()
            if any(file.is_relative_to(path) for file in problem.files for path in chosen)
        ]
        for problem in problems:
            if not po:
                self.stdout.write(f"{problem.files[0].relative_to(ROOT)}: {problem}")
            elif problem.kind == "missing":
                self.stdout.write(blank_entry(problem) + "\n")
        if problems:
            raise CommandError(f"Problems in the translations: {len(problems)}")


def blank_entry(problem: CatalogueFault) -> str:
    message = problem.message
    entry = polib.POEntry(msgctxt=message.context, msgid=message.text)
    if message.plural:
        entry.msgid_plural, entry.msgstr_plural = message.plural, {0: ""}
    return str(entry.__unicode__(wrapwidth=0))
