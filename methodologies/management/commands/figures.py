from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.utils.translation import gettext as _

from methodologies.engine.core.numbers import format_exact
from methodologies.management.file_command import FileCommand, UnusablePathError, read_study
from methodologies.studies.figures import Figure, figures_on, habit_of
from methodologies.studies.pages import Page


class Command(FileCommand):
    help = "List the numbers in a study's PDF, with their values and units. Needs no database."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", metavar="STUDY.pdf", type=Path)
        parser.add_argument("--page", metavar="N", type=int, help="only this page, from 1")
        super().add_arguments(parser)

    def run(self, options: dict[str, Any]) -> bool:
        pages = read_study(options["file"])
        habit = habit_of(pages)
        chosen = _chosen(pages, options["page"])
        self._report_unread(chosen)
        figures = (figure for page in chosen for figure in figures_on(page, habit))
        if options["json"]:
            self.print_json([_as_json(figure) for figure in figures])
        else:
            for figure in figures:
                self.stdout.write(_as_line(figure))
        return True

    def _report_unread(self, pages: list[Page]) -> None:
        blank = _("These pages have no text, and scans are not read (no OCR): %(pages)s.")
        failed = _("These pages could not be read: %(pages)s.")
        for message, has_failed in ((blank, False), (failed, True)):
            if numbers := [str(p.number) for p in pages if not p.text and p.failed == has_failed]:
                self.stderr.write(message % {"pages": ", ".join(numbers)})


def _chosen(pages: list[Page], number: int | None) -> list[Page]:
    if number is None:
        return pages
    if not 1 <= number <= len(pages):
        message = _("There is no page %(page)s. The last page is %(last)s.")
        raise UnusablePathError(message % {"page": number, "last": len(pages)})
    return [pages[number - 1]]


def _as_json(figure: Figure) -> dict[str, object]:
    value = figure.value
    is_whole = value is not None and value.is_integer() and abs(value) < 2**53
    return {
        "page": figure.page,
        "text": " ".join(figure.text.split()),
        "value": int(value or 0) if is_whole else value,
        "unit": figure.unit,
    }


def _as_line(figure: Figure) -> str:
    values = " | ".join(map(format_exact, figure.readings)) or "?"
    return "\t".join([str(figure.page), " ".join(figure.text.split()), values, figure.unit or ""])
