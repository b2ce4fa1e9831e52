"""The preview of an uploaded file: its inputs, errors and result."""

from __future__ import annotations

from dataclasses import asdict
from typing import NamedTuple, cast

from django.utils.translation import gettext as _

from methodologies.calculation import calculate
from methodologies.engine.binding.entries import Entry
from methodologies.engine.calculating.provenance import chosen_source
from methodologies.engine.core.messages import Message
from methodologies.engine.core.text import Label
from methodologies.engine.declaration.inputs import Choice, Rows
from methodologies.engine.declaration.number_inputs import Number
from methodologies.engine.record import sheet_record
from methodologies.engine.recording.as_typed import describe
from methodologies.engine.schema import ResultRecord
from methodologies.factors.editions import current_pins, load_editions
from methodologies.presentation.results import ResultFigure, figures
from methodologies.workbook.reading import Filled
from projects.models import Project, Stage
from projects.queries.origins import marked_origin


class PreviewRow(NamedTuple):
    label: Label
    value: Label
    source: Label
    note: Label
    place: str


class Preview:
    def __init__(self, filled: Filled, project: Project) -> None:
        self.filled, self.project = filled, project
        self.origin = marked_origin(filled.origin)
        country = filled.document.get("country") or project.country.code
        self.document = {**filled.document, "country": country}
        self.outcome = calculate(self.document, load_editions(current_pins()))

    def obstacles(self) -> list[str]:
        """Errors that the edit form has no field to correct. They block the upload."""
        outcome = self.outcome

        def has_box(error: Message) -> bool:
            entry = outcome.entries.get(error.input)
            if entry is None:
                return outcome.sheet is not None and not error.input
            return not (entry.error and isinstance(entry.input, Rows | Choice))

        return [self._with_location(e, e.input) for e in outcome.errors if not has_box(e)]

    def errors(self) -> list[str]:
        return [self._with_location(error) for error in self.outcome.errors]

    def warnings(self) -> list[str]:
        return [*self._differences(), *map(self._with_location, self.outcome.warnings)]

    def _with_location(self, message: Message, otherwise: str = "") -> str:
        place = self.filled.place(message.input) or otherwise
        return f"{place}: {message.message}" if place else str(message.message)

    def _differences(self) -> list[str]:
        found = []
        if self.outcome.heading.country != self.project.country.code:
            message = _("The file's country (%(code)s) is not the project's. The draft keeps it.")
            found.append(message % {"code": self.outcome.heading.country})
        for table, name in self.filled.editions.items():
            if (current := self.outcome.editions.get(table)) and current.name != name:
                message = _(
                    "The workbook has edition %(old)s of “%(table)s”. The draft uses the current "
                    "one, %(new)s, so its result may differ."
                )
                found.append(
                    message % {"old": name, "new": current.name, "table": current.table.title}
                )
        return found

    def stage(self) -> Label:
        return Stage(self.outcome.heading.stage).label

    def period(self) -> Label:
        """The calendar years; blank without a first year."""
        header = self.outcome.heading
        return header.years_name(1, header.years) if header.first_year else ""

    def results(self) -> list[ResultFigure]:
        sheet, result = self.outcome.sheet, self.outcome.result
        if sheet is None or result is None:
            return []
        return figures(sheet_record(sheet), cast("ResultRecord", asdict(result)))

    def inputs(self) -> list[PreviewRow]:
        """The valid inputs that the file gives."""
        return [
            self._row(entry)
            for entry in self.outcome.entries.values()
            if entry.given and not (entry.error or entry.preset or isinstance(entry.input, Rows))
        ]

    def _row(self, entry: Entry) -> PreviewRow:
        label, place = entry.full_label, self.filled.place(entry.path)
        if isinstance(entry.input, Choice):
            return PreviewRow(label, self.outcome.option_label(entry), "", "", place)
        if not isinstance(entry.input, Number):
            return PreviewRow(label, entry.value, "", "", place)
        value = describe(entry, self.outcome.heading)
        if entry.picked and entry.table_row:
            return PreviewRow(label, value, entry.table_row.citation, "", place)
        source = chosen_source(entry, self.outcome.ranked_sources(entry.input))
        return PreviewRow(label, value, source.label if source else "", entry.note, place)
