"""The calculated cells of the input sheet: defaults, messages and the status of each line."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cached_property

from xlsxwriter.utility import xl_col_to_name

from methodologies.engine.core import units
from methodologies.engine.core.header import (
    FIRST_YEAR,
    FIRST_YEARS,
    OPENED_IN,
    OPENING_AFTER_START,
    OPENING_AT_APPRAISAL,
    STAGE,
    TARGET_YEAR,
    YEARS,
    Setting,
)
from methodologies.engine.core.limits import MAX_NOTE, MAX_POINTS
from methodologies.engine.core.study import DEFAULT_BASIS, NOTE, OF
from methodologies.engine.declaration.inputs import Rows
from methodologies.engine.declaration.number_inputs import Number
from methodologies.engine.declaration.rules import Checked, Confirmed
from methodologies.engine.study_result import NEEDS_FIGURE, NEEDS_TARGET_YEAR
from methodologies.workbook import styles
from methodologies.workbook.file_format import InputColumn, ListColumn, typed_over_default
from methodologies.workbook.messages import gettext as _
from methodologies.workbook.model.checks import LineChecks
from methodologies.workbook.model.entries import is_filled, too_long
from methodologies.workbook.model.limits import stray_percentage_error, text_error
from methodologies.workbook.model.status import LineCheck, LineStatus, first_true, invalid
from methodologies.workbook.model.workings import UNKNOWN, whole_number
from methodologies.workbook.output.figure_lines import show_figure_lines
from methodologies.workbook.pages.inputs import InputCells, InputPage
from methodologies.workbook.spreadsheet.formulas import (
    FALSE,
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
from methodologies.workbook.spreadsheet.grid import GridRow, Ref, Span


class InputFeedback:
    def __init__(self, inputs: InputPage, checks: LineChecks) -> None:
        self.inputs, self.checks, self.lists = inputs, checks, inputs.lists
        self.entries, self.workings = checks.entries, checks.workings
        for (input_, row), box in inputs.boxes.items():
            on_default = self._show_default(input_, row, box) if isinstance(input_, Number) else []
            state = self._show(box.row, [*on_default, *checks.on(input_, row)])
            if isinstance(input_, Number):
                show_figure_lines(checks.equations.figure(input_, row))
            for below in box.rows_below:
                below.put(
                    InputColumn.STATE,
                    if_(state.equals(LineStatus.UNUSED.value), 1, 0),
                    styles.PLAIN,
                )
            if isinstance(input_, Rows):
                self._describe_rows(input_)
        for setting, box in inputs.settings.items():
            self._show(box.row, self._on_setting(setting, box))
        for key, box in inputs.study.items():
            self._show(box.row, self._on_study(key, box))
        for condition, box in inputs.conditions.items():
            self._show(box.row, self._on_condition(condition, box))
        inputs.header.put_yearly(self.workings.year_names(), styles.FIGURE_HEADER)
        self._highlight()

    def _show(self, row: GridRow, checks: Iterable[LineCheck]) -> Ref:
        """Write the message and status of the first check that applies. Returns the status."""
        possible = [check for check in checks if not check.when.is_(False)]
        possible.append(LineCheck(TRUE, LineStatus.OK, ""))
        possible = possible[: [check.when.is_(True) for check in possible].index(True) + 1]
        first = self.workings.add(_("Check that applies"), first_true(possible))
        texts = [check.message(self.lists) for check in possible]
        damaged = self.lists.text(_("A cell in this row contains an error."))
        row.put(InputColumn.REMARK, if_error(call("CHOOSE", first, *texts), damaged), styles.REMARK)
        state = call("CHOOSE", first, *(check.status.value for check in possible))
        return row.put(InputColumn.STATE, if_error(state, LineStatus.INVALID.value), styles.PLAIN)

    def _show_default(self, number: Number, row: int | None, box: InputCells) -> list[LineCheck]:
        """Fill in the default cell. Returns the check that nothing was typed over it."""
        figure = self.checks.equations.figure(number, row)
        expected: Formula = Literal("")
        if number.default is not None or number.picks or figure.preset is not FALSE:
            same_kind = figure.chosen_kind.equals(1) if len(number.typical) > 1 else TRUE
            default = if_(same_kind, self.workings.mean(figure.fallback) / figure.scale, "")
            expected = figure.add_line(_("Default"), if_error(default, ""))
            box.row.put(InputColumn.DEFAULT, expected, styles.DEFAULT)
        cell = Ref(box.row, InputColumn.DEFAULT)
        self.inputs.page.refusals[typed_over_default()].append(cell)
        return [invalid(all_of(cell.differs(""), cell.differs(expected)), typed_over_default())]

    def _describe_rows(self, rows: Rows) -> None:
        """Give each row's heading its name and whether it counts, as the row may be collapsed."""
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
            name, unnamed = (
                self.entries.row_name(rows, index),
                _("Row %(row)s") % {"row": index + 1},
            )
            title = if_(name.equals(""), unnamed, joined(f"{index + 1}. ", name))
            heading.cells[InputColumn.LABEL].content = title
            unused = not_(self.checks.requirements.used(rows, None))
            heading.put(InputColumn.STATE, if_(unused, LineStatus.UNUSED.value, 0), styles.PLAIN)

    def _on_setting(self, setting: Setting, box: InputCells) -> Iterator[LineCheck]:
        if setting.options:
            unknown = all_of(is_filled(box), self.entries.setting(setting).equals(UNKNOWN))
            yield invalid(unknown, _("Choose from the list."))
        elif setting is YEARS:
            message = _(
                "Enter a whole number from 1 to %(most)s. For more years, upload the workbook and "
                "download it again."
            )
            yield invalid(self.workings.years.equals(0), message % {"most": self.workings.capacity})
        elif setting in (FIRST_YEAR, OPENED_IN):
            year = self.workings.first_year if setting is FIRST_YEAR else self.workings.opened_in
            unusable = all_of(call("COUNTA", box.value) > 0, year.equals(0))
            message = _("Enter a calendar year from %(earliest)s to %(latest)s, in digits alone.")
            yield invalid(
                unusable, message % {"earliest": FIRST_YEARS[0], "latest": FIRST_YEARS[1]}
            )
            if setting is OPENED_IN:
                yield from self._on_opening()
            hint = setting.hint_at(self.inputs.contents.outcome.heading.stage)
            yield LineCheck(TRUE, LineStatus.OK, hint)
        elif setting is TARGET_YEAR:
            outside = all_of(call("COUNTA", box.value) > 0, self.target_place.equals(0))
            message = _("Enter a calendar year of the period. The first year must be filled in.")
            yield invalid(outside, message)
        if setting.is_addition:
            yield LineCheck(TRUE, LineStatus.OK, setting.hint)

    def _on_opening(self) -> Iterator[LineCheck]:
        opened, first = self.workings.opened_in, self.workings.first_year
        at_appraisal = self.entries.setting(STAGE).differs("completion")
        yield invalid(all_of(opened > 0, at_appraisal), str(OPENING_AT_APPRAISAL))
        yield invalid(opened > first, str(OPENING_AFTER_START))
        if self.inputs.sheet.carried_forward:
            message = _(
                "The years before measurement affect this sheet's result, and a workbook does not "
                "calculate them. Fill in the figures, and upload it to see the result."
            )
            yield invalid(all_of(opened > 0, opened < first), message)

    @cached_property
    def target_place(self) -> Formula:
        """The target year's place in the period, from 1. 0 if it is blank or invalid."""
        cell, first = self.inputs.settings[TARGET_YEAR].value, self.workings.first_year
        year = whole_number(cell, first, first + self.workings.years - 1)
        return self.workings.add(
            TARGET_YEAR.label, if_(all_of(first > 0, year > 0), year - first + 1, 0)
        )

    def _on_study(self, key: str, box: InputCells) -> Iterator[LineCheck]:
        typed = [each.value for name, each in self.inputs.study.items() if name != OF]
        is_used = call("COUNTA", *typed) > 0
        if key == OF:
            of = self.entries.chosen(box, DEFAULT_BASIS)
            yield invalid(if_error(of.equals(""), True), _("Choose from the list."))
            lacks_year = all_of(of.equals(TARGET_YEAR.key), self.target_place.equals(0))
            yield invalid(all_of(is_used, lacks_year), NEEDS_TARGET_YEAR)
        elif key == NOTE:
            yield too_long(box.value, MAX_NOTE)
        else:
            yield text_error(box.value)
            yield stray_percentage_error(box.value)
            if key == next(iter(self.inputs.study)):
                is_blank = call("COUNTA", box.value).equals(0)
                yield LineCheck(all_of(is_used, is_blank), LineStatus.MISSING, NEEDS_FIGURE)

    def _on_condition(self, condition: Confirmed | Checked, box: InputCells) -> Iterator[LineCheck]:
        requirements = self.checks.requirements
        yield LineCheck(
            not_(requirements.applies(condition.only)), LineStatus.UNUSED, _("Does not apply.")
        )
        unmet = _("This condition of the methodology is not met.")
        if isinstance(condition, Checked):
            yield LineCheck(requirements.applies(~condition.holds), LineStatus.WARNING, unmet)
            yield LineCheck(
                requirements.applies(condition.holds),
                LineStatus.OK,
                _("Met, according to the figures entered."),
            )
            yield LineCheck(
                TRUE, LineStatus.OK, _("Checked automatically once the figures are entered.")
            )
        elif box.options:
            answer = box.options.at(box.options.index_chosen(box.value), ListColumn.KEY)
            yield LineCheck(if_error(answer.equals("false"), False), LineStatus.WARNING, unmet)

    def _column(self, column: int, last: int = 0) -> Span:
        rows = self.inputs.page.rows
        return Span(Ref(rows[0], column), Ref(rows[-1], last or column))

    def _highlight(self) -> None:
        page, state = self.inputs.page, f"=${xl_col_to_name(InputColumn.STATE)}1="
        checks = self._column(InputColumn.REMARK)
        page.highlights += [
            (
                self._column(InputColumn.LABEL, page.year_column(MAX_POINTS - 1)),
                f"{state}{LineStatus.UNUSED}",
                styles.UNUSED,
            ),
            (checks, f"{state}{LineStatus.UNVERIFIED}", styles.WARNING),
            (checks, f"{state}{LineStatus.WARNING}", styles.WARNING),
            (checks, f"{state}{LineStatus.MISSING}", styles.MISSING),
            (checks, f"{state}{LineStatus.INVALID}", styles.INVALID),
        ]

    def blocker(self) -> Formula:
        """Why there is no result; "" if there is one."""
        tags, count = self._column(InputColumn.TAG), len(self.inputs.page.rows)
        rearranged = any_of(call("ROWS", tags).differs(count), call("COUNTA", tags).differs(count))
        message = _(
            "No result: rows were inserted or deleted, and the formulas do not cover them. Use "
            "the spare rows, or upload the workbook, which reads added rows."
        )
        worst = self.workings.add(
            _("Check that applies"), call("MAX", self._column(InputColumn.STATE))
        )
        see = self._with_row_number(_("No result yet. See row %(row)s of the input sheet."), worst)
        blocker = if_(
            if_error(rearranged, True),
            self.lists.text(message),
            if_(worst >= LineStatus.MISSING.value, see, ""),
        )
        return self.workings.add(_("Result"), blocker)

    def warning(self) -> Formula:
        text = _("Check the warning in row %(row)s of the input sheet.")
        return if_error(self._with_row_number(text, Literal(LineStatus.WARNING.value)), "")

    def unverified(self) -> Formula:
        text = _("An unverified default is in use: see row %(row)s of the input sheet.")
        return if_error(self._with_row_number(text, Literal(LineStatus.UNVERIFIED.value)), "")

    def _with_row_number(self, message: str, state: Formula) -> Formula:
        before, after = message.split("%(row)s")
        return joined(before, call("MATCH", state, self._column(InputColumn.STATE), 0), after)
