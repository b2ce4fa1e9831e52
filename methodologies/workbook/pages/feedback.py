"""The live parts of the input sheet: defaults, remarks, greyed lines and the verdict."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from django.utils.translation import gettext as _
from xlsxwriter.utility import xl_col_to_name

from methodologies.engine.core import units
from methodologies.engine.core.limits import MAX_POINTS
from methodologies.engine.declaration.inputs import Rows
from methodologies.engine.declaration.number_inputs import Number
from methodologies.engine.declaration.rules import Checked, Confirmed
from methodologies.workbook import styles
from methodologies.workbook.file_format import InputColumn, ListColumn
from methodologies.workbook.model.entries import SETTING_DEFAULTS, is_filled
from methodologies.workbook.model.lines import UNKNOWN
from methodologies.workbook.model.remarks import Remark, Remarks, State
from methodologies.workbook.pages.inputs import Box, InputPage
from methodologies.workbook.spreadsheet.formulas import (
    FALSE,
    NOT_AVAILABLE,
    TRUE,
    Formula,
    Literal,
    all_of,
    any_of,
    call,
    if_,
    if_error,
    joined,
    not_,
)
from methodologies.workbook.spreadsheet.grid import Ref, Row, Span


class Feedback:
    def __init__(self, inputs: InputPage, remarks: Remarks) -> None:
        self.inputs, self.remarks, self.lists = inputs, remarks, inputs.lists
        self.entries, self.lines = remarks.entries, remarks.lines
        for (input_, row), box in inputs.boxes.items():
            state = self._show(box.row, remarks.on(input_, row))
            for below in box.rows_below:
                below.put(
                    InputColumn.STATE, if_(state.equals(State.UNUSED.value), 1, 0), styles.PLAIN
                )
            if isinstance(input_, Number):
                self._show_default(input_, row, box)
            elif isinstance(input_, Rows):
                self._describe_rows(input_)
        for key, box in inputs.settings.items():
            self._show(box.row, self._on_setting(key, box))
        for condition, box in inputs.conditions.items():
            self._show(box.row, self._on_condition(condition, box))
        self._highlight()

    def _show(self, row: Row, remarks: Iterable[Remark]) -> Ref:
        """The first remark that applies."""
        possible = [r for r in remarks if not r.when.is_(False)] + [Remark(TRUE, State.FINE, "")]
        possible = possible[: [r.when.is_(True) for r in possible].index(True) + 1]
        first: Formula = NOT_AVAILABLE
        for place, remark in reversed(list(enumerate(possible, 1))):
            first = if_(remark.when, place, first)
        first = self.lines.add(_("Remark that applies"), first)
        texts = [
            text if isinstance(text, Formula) else self.lists.text(text) if text else Literal("")
            for _when, _state, text in possible
        ]
        damaged = self.lists.text(_("A cell of this line holds an error."))
        row.put(InputColumn.REMARK, if_error(call("CHOOSE", first, *texts), damaged), styles.REMARK)
        state = call("CHOOSE", first, *(remark.state.value for remark in possible))
        return row.put(InputColumn.STATE, if_error(state, State.WRONG.value), styles.PLAIN)

    def _show_default(self, number: Number, row: int | None, box: Box) -> None:
        figure = self.remarks.equations.figure(number, row)
        if number.default is None and not number.picks and figure.preset is FALSE:
            return
        same_kind = figure.chosen_kind.equals(1) if len(number.typical) > 1 else TRUE
        shown = if_(same_kind, self.lines.mean(figure.fallback) / figure.scale, "")
        box.row.put(InputColumn.DEFAULT, if_error(shown, ""), styles.DEFAULT)

    def _describe_rows(self, rows: Rows) -> None:
        """A folded row says on its heading whether it counts."""
        spare, counted = (self.lists.text(text) for text in (_("Spare row"), _("Counted")))
        for index, heading in enumerate(self.inputs.row_titles[rows]):
            text = if_(self.entries.is_present(rows, index), counted, spare)
            if cell := self.entries.preset_cell(rows, index):
                share = self.entries.table_figure(cell, None) / units.working_scale(cell.unit)
                unit = f" {units.pretty(cell.unit)}. "
                supplied = joined(
                    f"{cell.column.label}: ", share, unit, self.entries.citation(cell, None)
                )
                text = if_(self.entries.is_preset(rows, index), supplied, text)
            heading.cells[InputColumn.REMARK].content = text
            unused = not_(self.remarks.needs.used(rows, None))
            heading.put(InputColumn.STATE, if_(unused, State.UNUSED.value, 0), styles.PLAIN)

    def _on_setting(self, key: str, box: Box) -> Iterator[Remark]:
        if key in SETTING_DEFAULTS:
            unknown = all_of(is_filled(box), self.entries.setting(key).equals(UNKNOWN))
            yield Remark(unknown, State.WRONG, _("Choose from the list."))
            return
        message = _(
            "Enter a whole number from 1 to %(most)s. For more years, upload the workbook and "
            "download it again."
        )
        yield Remark(
            self.lines.years.equals(0), State.WRONG, message % {"most": self.lines.capacity}
        )

    def _on_condition(self, condition: Confirmed | Checked, box: Box) -> Iterator[Remark]:
        needs = self.remarks.needs
        yield Remark(not_(needs.applies(condition.only)), State.UNUSED, _("Does not apply."))
        unmet = _("This condition of the methodology is not met.")
        if isinstance(condition, Checked):
            yield Remark(needs.applies(~condition.holds), State.WARNED, unmet)
            yield Remark(needs.applies(condition.holds), State.FINE, _("Met, by the figures."))
            yield Remark(TRUE, State.FINE, _("The figures will answer this."))
        elif box.options:
            answer = box.options.at(box.options.place_chosen(box.value), ListColumn.KEY)
            yield Remark(if_error(answer.equals("false"), False), State.WARNED, unmet)

    def _column(self, column: int, last: int = 0) -> Span:
        rows = self.inputs.page.rows
        return Span(Ref(rows[0], column), Ref(rows[-1], last or column))

    def _highlight(self) -> None:
        page, state = self.inputs.page, f"=${xl_col_to_name(InputColumn.STATE)}1="
        remarks = self._column(InputColumn.REMARK)
        page.highlights += [
            (
                self._column(InputColumn.LABEL, page.year_column(MAX_POINTS - 1)),
                f"{state}{State.UNUSED}",
                styles.UNUSED,
            ),
            (remarks, f"{state}{State.UNVERIFIED}", styles.WARNED),
            (remarks, f"{state}{State.WARNED}", styles.WARNED),
            (remarks, f"{state}{State.MISSING}", styles.WANTED),
            (remarks, f"{state}{State.WRONG}", styles.WRONG),
        ]

    def obstacle(self) -> Formula:
        """Why there is no result; "" if there is one."""
        tags, count = self._column(InputColumn.TAG), len(self.inputs.page.rows)
        rearranged = any_of(call("ROWS", tags).differs(count), call("COUNTA", tags).differs(count))
        message = _(
            "No result here: rows were inserted or deleted, and the formulas cannot follow. Use "
            "the spare rows, or upload the workbook, which reads added rows."
        )
        worst = self.lines.add(
            _("Remark that applies"), call("MAX", self._column(InputColumn.STATE))
        )
        see = self._pointing(_("No result yet. See row %(row)s of the input sheet."), worst)
        obstacle = if_(
            if_error(rearranged, True),
            self.lists.text(message),
            if_(worst >= State.MISSING.value, see, ""),
        )
        return self.lines.add(_("Result"), obstacle)

    def warning(self) -> Formula:
        text = _("Check the warning in row %(row)s of the input sheet.")
        return if_error(self._pointing(text, Literal(State.WARNED.value)), "")

    def unverified(self) -> Formula:
        text = _("An unverified default is in use: see row %(row)s of the input sheet.")
        return if_error(self._pointing(text, Literal(State.UNVERIFIED.value)), "")

    def _pointing(self, message: str, state: Formula) -> Formula:
        before, after = message.split("%(row)s")
        return joined(before, call("MATCH", state, self._column(InputColumn.STATE), 0), after)
