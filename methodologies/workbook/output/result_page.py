"""The result sheet: the summary, each step with its live formula, and the years."""

from __future__ import annotations

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from methodologies.engine.core import units
from methodologies.engine.core.labels import full_label
from methodologies.engine.core.results import RESULT_UNIT, TOTAL_UNIT
from methodologies.engine.declaration.expressions import Node, Step
from methodologies.engine.declaration.inputs import rows_input
from methodologies.workbook import styles
from methodologies.workbook.contents import Contents
from methodologies.workbook.file_format import InputColumn, Mark
from methodologies.workbook.model.workings import UNKNOWN
from methodologies.workbook.output.feedback import InputFeedback
from methodologies.workbook.pages.notation import equation, symbol
from methodologies.workbook.pages.title_block import Caption, title_block
from methodologies.workbook.spreadsheet.formulas import (
    Formula,
    Literal,
    call,
    if_,
    if_error,
    joined,
)
from methodologies.workbook.spreadsheet.grid import Content, GridRow, Ref, Span, Style, Worksheet

TAG, LABEL, SYMBOL, EQUATION, VALUE, UNIT, EVERY_YEAR = 0, 1, 2, 3, 7, 8, 10
WIDTHS = (0, 34, 11, 13, 13, 13, 13, 14, 14, 3, 13)


class ResultPage:
    """The steps' rows are created first, for `Equations` to fill, and placed by `lay_out`."""

    def __init__(self, contents: Contents) -> None:
        self.outcome = contents.outcome
        self.sheet = sheet = contents.sheet
        name = pgettext("worksheet", "Result")
        self.page = Worksheet(name, WIDTHS, printed_columns=UNIT + 1, landscape=False)
        self.steps: dict[tuple[Step, int | None], GridRow] = {}
        self._parts: list[tuple[str, list[tuple[Step, int | None]]]] = []
        seen: set[Node] = set()
        parts = [(str(step.label), list(step.walk(seen))) for step in sheet.shown_results.values()]
        parts.append((_("Other values"), [node for node in sheet.nodes if node not in seen]))
        for title, nodes in parts:
            slots = [
                (step, row)
                for step in nodes
                if isinstance(step, Step)
                for row in (
                    range(max(contents.row_count(rows_input(step)), 1)) if step.scope else [None]
                )
            ]
            self.steps |= {slot: GridRow(self.page) for slot in slots}
            self._parts += [(title, slots)] if slots else []

    def lay_out(self, caption: Caption, feedback: InputFeedback) -> None:
        self.checks, self.workings = feedback.checks, feedback.workings
        self.blocker = feedback.blocker()
        for text, style in title_block(self.outcome, caption):
            self._add_text(text, style)
        self.page.rows[0].put(TAG, Mark.FORMULAS.value, styles.PLAIN)
        self._add_summary(feedback)
        for title, slots in self._parts:
            self._add_steps(title, slots)
        self._add_years()
        steps = Span(Ref(self.page.rows[0], LABEL), Ref(self.page.rows[-1], UNIT))
        self.page.highlights.append((steps, '=$A1="unused"', styles.UNUSED))

    def _add_text(self, content: Content, style: Style) -> GridRow:
        if style is styles.SECTION:
            self.page.add().height = 8
        row = self.page.add()
        row.put(LABEL, content, style, to=UNIT)
        return row

    def _if_valid(self, formula: Formula) -> Formula:
        return if_error(if_(self.blocker.equals(""), formula, UNKNOWN), UNKNOWN)

    def _add_summary(self, feedback: InputFeedback) -> None:
        self._add_text(_("Result: mean over the years"), styles.SECTION)
        means = {}
        for name, step in self.sheet.shown_results.items():
            mean = self._if_valid(self.workings.mean(self.checks.equations.of(step)))
            label = str(self.sheet.base.results[name].label)
            means[name] = self._add_result(name, label, step.symbol, mean, RESULT_UNIT)
        headline = means[self.sheet.headline]
        total = self._if_valid(headline * self.workings.years)
        tag = f"total_{self.sheet.headline}"
        self._add_result(tag, _("Total over the period"), "", total, TOTAL_UNIT)
        self._add_target(feedback)
        for name, step in self._beside_the_result().items():
            mean = self._if_valid(self.workings.mean(self.checks.equations.of(step)))
            self._add_result(name, str(step.label), step.symbol, mean, step.unit)
        text = feedback.lists.text
        failed = text(
            _("No result: a divisor is 0, or a table has no figure for the selected option.")
        )
        known = feedback.warning()
        if not self.sheet.claims_no_reduction:
            negative = _("The reduction is negative: the project emits more than the baseline.")
            known = if_(headline < 0, text(negative), known)
        verdict = if_(
            self.blocker.equals(""), if_(headline.equals(UNKNOWN), failed, known), self.blocker
        )
        row = self._add_text(verdict, styles.VERDICT)
        row.put(TAG, "verdict", styles.PLAIN)
        row.min_lines = 2
        self._add_text(feedback.unverified(), styles.VERDICT).put(TAG, "unverified", styles.PLAIN)
        feedback.inputs.show_summary(headline, Ref(row, LABEL))

    def _beside_the_result(self) -> dict[str, Step]:
        extension, inventory = self.sheet.extension, self.sheet.inventory
        added = {"added": extension.effect} if extension and extension.effect else {}
        return added | (vars(inventory) if inventory else {})

    def _add_target(self, feedback: InputFeedback) -> None:
        line = self.checks.equations.of(self.sheet.results[self.sheet.headline])
        place = feedback.target_place
        figure = call("INDEX", self.workings.all_years(line), place) if line.yearly else line
        value = if_(place > 0, self._if_valid(figure), UNKNOWN)
        self._add_result("target", _("In the target year"), "", value, TOTAL_UNIT)

    def _add_result(self, name: str, label: str, sign: str, value: Formula, unit: str) -> Ref:
        row = self.page.add()
        look = styles.HEADLINE if name == self.sheet.headline else {}
        row.put(TAG, name, styles.PLAIN)
        row.put(LABEL, label, styles.LABEL | look)
        row.put(SYMBOL, symbol(sign), styles.LABEL | look, to=VALUE - 2)
        row.put(UNIT, units.pretty(unit), styles.UNIT | look)
        row.height = None if len(label) > 30 else 22
        return row.put(VALUE - 1, value, styles.RESULT | look, to=VALUE)

    def _add_steps(self, title: str, slots: list[tuple[Step, int | None]]) -> None:
        heading = self._add_text(title, styles.SECTION)
        heading.put(EVERY_YEAR, _("Every year"), styles.FIGURE_HEADER)
        heading.put_yearly(self.workings.year_names(), styles.FIGURE_HEADER)
        for step, index in slots:
            line, used = (
                self.checks.equations.of(step, index),
                self.checks.requirements.used(step, index),
            )
            row = self.page.place(self.steps[step, index])
            row.put(TAG, if_(used, "", "unused"), styles.PLAIN)
            row.put(LABEL, self._label(step, index), styles.LABEL)
            row.put(SYMBOL, symbol(step.symbol), styles.LABEL)
            row.put(EQUATION, None if index else equation(step), styles.EQUATION, to=VALUE - 1)
            mean = self.workings.mean(line) / units.working_scale(step.unit)
            shown = self._if_valid(mean) if step in self.sheet.shown_results.values() else mean
            row.put(VALUE, if_(used, if_error(shown, UNKNOWN), _("not used")), styles.STEP)
            row.put(UNIT, units.pretty(step.unit), styles.UNIT)
            cited = self.checks.citations(step.formula, index)
            if not isinstance(cited, Literal):
                self._add_text(if_(used, if_error(joined(cited), ""), ""), styles.REMARK)

    def _label(self, step: Step, index: int | None) -> Content:
        """A step's label. For a row's step it is a formula that includes the row's heading."""
        if step.scope is None or index is None:
            return str(step.label)
        before, after = str(full_label(step.label, step.scope.label, "\0")).split("\0")
        heading = self.checks.entries.inputs.row_titles[rows_input(step)][index]
        return joined(before, Ref(heading, InputColumn.LABEL), after)

    def _add_years(self) -> None:
        self._add_text(
            _("By year, in %(unit)s") % {"unit": units.pretty(RESULT_UNIT)}, styles.SECTION
        )
        header = self.page.add()
        header.put(LABEL, _("Year"), styles.FIGURE_HEADER, to=SYMBOL)
        first = VALUE - len(self.sheet.shown_results)
        for column in range(EQUATION, first):
            header.put(column, None, styles.HEADER)
        for column, step in enumerate(self.sheet.shown_results.values(), first):
            header.put(column, symbol(step.symbol), styles.FIGURE_HEADER)
        header.put(VALUE, _("Cumulative"), styles.FIGURE_HEADER)
        header.put(UNIT, None, styles.HEADER)
        before: Formula = Literal(0)
        for year in range(self.workings.capacity):
            row, beyond = self.page.add(), self.workings.years <= year
            row.height = 14
            row.put(TAG, "year", styles.PLAIN)
            row.put(
                SYMBOL,
                if_(beyond, "", call("MAX", self.workings.first_year, 1) + year),
                styles.PLAIN | {"align": "right"},
            )
            for column, step in enumerate(self.sheet.shown_results.values(), first):
                line = self.checks.equations.of(step)
                assert isinstance(line, Ref)
                value = row.put(
                    column, if_(beyond, "", self._if_valid(line.in_year(year))), styles.TONNES
                )
            before = row.put(VALUE, if_(beyond, "", self._if_valid(before + value)), styles.TONNES)
