from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.utils.translation import gettext as _

from methodologies.engine.core.numbers import format_exact
from methodologies.engine.core.text import unknown_key_message
from methodologies.engine.sheet import Sheet
from methodologies.management.file_command import FileCommand, UnusablePathError, read_study
from methodologies.sheets import all_sheets, find_sheet
from methodologies.studies.figure_index import FigureIndex
from methodologies.studies.figures import Figure, figures_on, habit_of
from methodologies.studies.pages import Page
from methodologies.studies.suggestions import Suggestion, suggest
from methodologies.studies.wanted import wanted_by


class Command(FileCommand):
    help = "List the numbers in a study's PDF, with their values and units. Needs no database."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", metavar="STUDY.pdf", type=Path)
        parser.add_argument("--page", metavar="N", type=int, help="only this page, from 1")
        parser.add_argument("--sheet", metavar="KEY", help="suggest figures for its inputs instead")
        super().add_arguments(parser)

    def run(self, options: dict[str, Any]) -> bool:
        sheet = None if options["sheet"] is None else _sheet(options["sheet"])
        pages = read_study(options["file"])
        habit = habit_of(pages)
        chosen = _chosen(pages, options["page"])
        self._report_unread(chosen)
        if sheet:
            self._suggest(FigureIndex.of(chosen, habit), sheet, as_json=options["json"])
            return True
        figures = (figure for page in chosen for figure in figures_on(page, habit))
        if options["json"]:
            self.print_json([_as_json(figure) for figure in figures])
        else:
            for figure in figures:
                self.stdout.write(_as_line(figure))
        return True

    def _suggest(self, index: FigureIndex, sheet: Sheet, *, as_json: bool) -> None:
        found = {key: suggest(index, wanted) for key, wanted in wanted_by(sheet).items()}
        if as_json:
            self.print_json({key: list(map(_suggestion_json, each)) for key, each in found.items()})
            return
        for key, suggestions in found.items():
            for each in suggestions:
                unit = each.unit + "?" * (not each.is_certain)
                cells = key, str(each.page), format_exact(each.value), unit, each.quote
                self.stdout.write("\t".join(cells))

    def _report_unread(self, pages: list[Page]) -> None:
        blank = _("These pages have no text, and scans are not read (no OCR): %(pages)s.")
        failed = _("These pages could not be read: %(pages)s.")
        for message, has_failed in ((blank, False), (failed, True)):
            if numbers := [str(p.number) for p in pages if not p.text and p.failed == has_failed]:
                self.stderr.write(message % {"pages": ", ".join(numbers)})


def _sheet(key: str) -> Sheet:
    try:
        return find_sheet(key)
    except LookupError:
        keys = list(dict.fromkeys(sheet.key for sheet in all_sheets()))
        raise UnusablePathError(unknown_key_message(key, keys)) from None


def _chosen(pages: list[Page], number: int | None) -> list[Page]:
    if number is None:
        return pages
    if not 1 <= number <= len(pages):
        message = _("There is no page %(page)s. The last page is %(last)s.")
        raise UnusablePathError(message % {"page": number, "last": len(pages)})
    return [pages[number - 1]]


def _as_json(figure: Figure) -> dict[str, object]:
    return {
        "page": figure.page,
        "text": " ".join(figure.text.split()),
        "value": _number_json(figure.value),
        "unit": figure.unit,
    }


def _suggestion_json(suggestion: Suggestion) -> dict[str, object]:
    return {
        "page": suggestion.page,
        "quote": suggestion.quote,
        "value": _number_json(suggestion.value),
        "unit": suggestion.unit,
        "certain": suggestion.is_certain,
    }


def _number_json(value: float | None) -> float | None:
    return int(value) if value is not None and value.is_integer() and abs(value) < 2**53 else value


def _as_line(figure: Figure) -> str:
    values = " | ".join(map(format_exact, figure.readings)) or "?"
    return "\t".join([str(figure.page), " ".join(figure.text.split()), values, figure.unit or ""])
