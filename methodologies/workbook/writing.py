"""Writes a calculation as a workbook, in the reader's language."""

from __future__ import annotations

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from django.utils.translation import gettext as _

from methodologies.calculation import calculate
from methodologies.engine.core.header import ASK_CHOICES, FIRST_YEAR, OPENED_IN, YEARS
from methodologies.engine.core.tables import Editions
from methodologies.engine.core.text import localized
from methodologies.engine.document import FORMAT
from methodologies.engine.outcome import Outcome
from methodologies.engine.schema import Document
from methodologies.engine.sheet import Sheet
from methodologies.workbook.contents import Contents
from methodologies.workbook.file_format import EDITIONS
from methodologies.workbook.messages import translating_once
from methodologies.workbook.model.checks import LineChecks
from methodologies.workbook.model.entries import InputFormulas
from methodologies.workbook.model.equations import Equations
from methodologies.workbook.model.requirements import Requirements
from methodologies.workbook.model.workings import Workings
from methodologies.workbook.output.feedback import InputFeedback
from methodologies.workbook.output.result_page import ResultPage
from methodologies.workbook.pages.inputs import InputPage
from methodologies.workbook.pages.lists import ListItem, TablesPage
from methodologies.workbook.pages.title_block import Caption
from methodologies.workbook.spreadsheet.grid import Worksheet
from methodologies.workbook.spreadsheet.xlsx import to_bytes


class Workbook(NamedTuple):
    """A workbook in memory. Its cells can be evaluated without writing a file."""

    inputs: InputPage
    results: ResultPage
    pages: list[Worksheet]


def write_workbook(
    document: Document,
    editions: Editions | None = None,
    caption: Caption | None = None,
    *,
    outcome: Outcome | None = None,
) -> bytes:
    """Write a calculation file as a workbook.

    The document may be incomplete or invalid, but must name a sheet.

    `outcome` is the document's, if the caller has already calculated it.
    """
    font = localized({"en": "Arial", "ja": "Yu Gothic"})
    with _collector_paused(), translating_once():
        workbook = build_workbook(document, outcome or calculate(document, editions), caption)
        title, stamp = str(workbook.inputs.sheet.title), caption.stamp if caption else ""
        return to_bytes(workbook.pages, title=title, font=font, stamp=stamp)


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Pause garbage collection, which doubles the time for a long list's million objects."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def build_workbook(
    document: Document, outcome: Outcome | None = None, caption: Caption | None = None
) -> Workbook:
    outcome, caption = outcome or calculate(document), caption or Caption()
    if (sheet := outcome.sheet) is None:
        raise ValueError("The document names no sheet")
    contents, lists = Contents(document, outcome), TablesPage()
    used = [outcome.editions[table.key] for table in sheet.tables]
    items = [ListItem(each.table.key, str(each.table.title), note=each.name) for each in used]
    lists.add(_("Editions of the tables"), items, EDITIONS)
    lists.page.printed_rows = len(lists.page.rows)

    inputs, results = InputPage(contents, caption, lists), ResultPage(contents)
    workings = Workings(
        inputs.settings[YEARS].value, inputs.settings[FIRST_YEAR].value, inputs.capacity
    )
    if opening := inputs.settings.get(OPENED_IN):
        workings.add_opening(opening.value)
    equations = Equations(InputFormulas(inputs, workings), results.steps)
    results.lay_out(
        caption, InputFeedback(inputs, LineChecks(sheet, Requirements(sheet, equations)))
    )

    return Workbook(inputs, results, [inputs.page, results.page, workings.page, lists.page])


def blank_workbook(sheet: Sheet, editions: Editions | None = None) -> bytes:
    document = {"format": FORMAT, "methodology": sheet.key, "version": sheet.version}
    return write_workbook({**document, YEARS.key: sheet.default_years, ASK_CHOICES: True}, editions)
