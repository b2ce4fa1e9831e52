import hashlib
import os
import sys
from argparse import ArgumentParser
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any

from django.utils.translation import gettext as _

from methodologies.calculation import calculate
from methodologies.calculation_file import answer, encoding_notice, read_json
from methodologies.engine.core.messages import Message
from methodologies.engine.core.text import localized
from methodologies.engine.outcome import Outcome
from methodologies.engine.record import make_record
from methodologies.engine.schema import Record
from methodologies.forms.paste_files import paste_file
from methodologies.management.file_command import (
    FileCommand,
    UnusablePathError,
    cannot_read,
    read_study,
)
from methodologies.presentation.pdf import join_pdfs, record_pdf
from methodologies.presentation.terminal import record_text
from methodologies.studies.checking import Study, as_json, check_citations
from methodologies.workbook.reading import is_workbook, read_workbook
from methodologies.workbook.writing import write_workbook

MAX_BYTES = 64 * 1024 * 1024
"""Above both readers' limits, so that each reports an oversized file itself."""


@dataclass(frozen=True)
class Batch:
    documents: list[Any]
    is_list: bool = False
    notice: str = ""
    cell_of: Callable[[str], str] = lambda _path: ""  # an input's cell address in a workbook
    paste_errors: Sequence[Message] = ()
    paste_notes: Sequence[Message] = ()
    studies: Mapping[str, Study] = field(default_factory=dict)

    @cached_property
    def outcomes(self) -> list[Outcome]:
        if self.paste_errors:
            return [Outcome(errors=list(self.paste_errors))]
        outcomes = [calculate(document) for document in self.documents]
        for outcome in outcomes:
            outcome.notes += self.paste_notes
            for checked in check_citations(outcome, self.studies):
                outcome.warnings += checked.warnings
        return outcomes

    @cached_property
    def records(self) -> list[Record]:
        """With their intervals, for the PDF. Only if every calculation has a result."""
        return [make_record(outcome) for outcome in self.outcomes]


class Command(FileCommand):
    help = "Evaluate a calculation file or a workbook with the shipped tables. Needs no database."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", metavar="FILE", help="JSON or xlsx; - is standard input")
        parser.add_argument("--pdf", metavar="OUT", type=Path, help="also write the PDF sheet")
        parser.add_argument("--xlsx", metavar="OUT", type=Path, help="also write the workbook")
        parser.add_argument(
            "--paste",
            metavar="INPUT=CELLS",
            action="append",
            default=[],
            help="read a saved TSV or CSV into an input, as the form does; repeatable",
        )
        parser.add_argument(
            "--document",
            metavar="PDF",
            type=Path,
            action="append",
            default=[],
            help="check the citations of this document; repeatable",
        )
        parser.add_argument("--uncertainty", action="store_true", help="add the 95%% interval")
        super().add_arguments(parser)

    def run(self, options: dict[str, Any]) -> bool:
        batch = _calculate(_read(options["file"]))
        for pair in options["paste"]:
            batch = _pasted(batch, pair)
        batch = replace(batch, studies=dict(map(_study, options["document"])))
        succeeded = all(outcome.result for outcome in batch.outcomes)
        if succeeded:
            _write_files(batch, options)
        if batch.notice:
            self.stderr.write(batch.notice)
        if options["json"]:
            answers = [_answer(each, batch, options["uncertainty"]) for each in batch.outcomes]
            self.print_json(answers if batch.is_list else answers[0])
        else:
            self._print_text(batch, options["uncertainty"], printed=succeeded and options["pdf"])
        return succeeded

    def _print_text(self, batch: Batch, uncertainty: bool, *, printed: bool) -> None:
        """`printed` says that the PDF's records exist, which are slow to make for a long list."""
        for number, outcome in enumerate(batch.outcomes, 1):
            stream = self.stdout if outcome.result else self.stderr
            if batch.is_list:
                title = _("Calculation %(number)s") % {"number": number}
                stream.write("\n" * (number > 1) + f"=== {title} ===")
            if printed:
                record = batch.records[number - 1]
                stream.write(record_text(record if uncertainty else record | {"uncertainty": None}))
            elif outcome.result:
                stream.write(record_text(make_record(outcome, uncertainty=uncertainty)))
            if outcome.result:
                for checked in check_citations(outcome, batch.studies):
                    stream.write(f"{checked.label}: {checked.coverage}")
            for error in outcome.errors:
                place = batch.cell_of(error.input) or error.input
                stream.write(f"{place}: {error.message}" if place else str(error.message))


def _read(name: str) -> bytes:
    try:
        if name == "-":
            return sys.stdin.buffer.read(MAX_BYTES)
        with Path(name).open("rb") as file:
            return file.read(MAX_BYTES)
    except OSError as error:
        raise cannot_read(name, error) from error


def _study(path: Path) -> tuple[str, Study]:
    pages = read_study(path)
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest(), Study(pages)


def _calculate(data: bytes) -> Batch:
    if is_workbook(data):
        filled = read_workbook(data)
        return Batch([filled.document], cell_of=filled.place)
    content = read_json(data)
    if isinstance(content, list):
        return Batch(content, is_list=True, notice=encoding_notice(data))
    return Batch([content], notice=encoding_notice(data))


def _pasted(batch: Batch, pair: str) -> Batch:
    path, _equals, name = pair.partition("=")
    if not (path and name):
        raise UnusablePathError(_("Give --paste as INPUT=CELLS, such as generation=output.csv."))
    if batch.is_list:
        raise UnusablePathError(_("--paste takes a file with one calculation, not a list."))
    is_csv = name.lower().endswith(".csv")
    pasted = paste_file(batch.documents[0], path, _read(name), is_csv=is_csv)
    return replace(
        batch,
        documents=[pasted.document],
        cell_of=lambda each: "" if each.startswith(path) else batch.cell_of(each),
        paste_errors=[*batch.paste_errors, *pasted.errors],
        paste_notes=[*batch.paste_notes, *pasted.remarks],
    )


def _answer(outcome: Outcome, batch: Batch, uncertainty: bool) -> dict[str, Any]:
    answered = answer(outcome, uncertainty=uncertainty)
    for error in answered.get("errors", []):
        if cell := batch.cell_of(error["input"]):
            error["message"] = f"{cell}: {error['message']}"
    if outcome.result and ((checked := check_citations(outcome, batch.studies)) or batch.studies):
        answered |= as_json(checked)
    return answered


def _write_files(batch: Batch, options: dict[str, Any]) -> None:
    outcomes = batch.outcomes
    pdf, xlsx, source = options["pdf"], options["xlsx"], Path(options["file"])
    paths = [os.path.realpath(path) for path in (source, pdf, xlsx) if path]
    tables = [pair.partition("=")[2] for pair in options["paste"]]
    also_read = set(map(os.path.realpath, [*tables, *options["document"]]))
    if len(set(paths)) < len(paths) or also_read.intersection(paths[1:]):
        raise UnusablePathError(_("FILE and each OUT must have different names."))
    if (xlsx and len(outcomes) != 1) or (pdf and not outcomes):
        message = _("A workbook holds one calculation, and a PDF at least one. The list has %(n)s.")
        raise UnusablePathError(message % {"n": len(outcomes)})
    if xlsx:
        _write(xlsx, write_workbook(batch.documents[0], outcome=outcomes[0]))
    if pdf:
        sheets = [(localized(each["sheet"]["title"]), record_pdf(each)) for each in batch.records]
        _write(pdf, sheets[0][1] if len(sheets) == 1 else join_pdfs(sheets, source.stem))


def _write(path: Path, content: bytes) -> None:
    try:
        path.write_bytes(content)
    except OSError as error:
        message = _("Cannot write %(name)s: %(cause)s.")
        raise UnusablePathError(message % {"name": path, "cause": error.strerror}) from error
