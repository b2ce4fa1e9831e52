"""The input sheet: one line for each input, in the form's order."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TypeAlias

from django.utils.translation import pgettext

from methodologies.engine.binding.entries import Entry
from methodologies.engine.core.citations import CITATIONS
from methodologies.engine.core.header import ASK_CHOICES, SETTINGS, Setting
from methodologies.engine.core.limits import MAX_POINTS, MAX_ROWS, MAX_YEARS
from methodologies.engine.core.results import TOTAL_UNIT
from methodologies.engine.core.study import BASES, DEFAULT_BASIS, NOTE, OF
from methodologies.engine.core.text import Label
from methodologies.engine.core.units import pretty
from methodologies.engine.declaration.inputs import Choice, Input, Rows
from methodologies.engine.declaration.number_inputs import Number
from methodologies.engine.declaration.rules import Checked, Confirmed
from methodologies.engine.declaration.shapes import BY_YEAR
from methodologies.engine.document import setting_label
from methodologies.engine.outcome import FACILITY
from methodologies.engine.study_result import study_labels
from methodologies.workbook import styles
from methodologies.workbook.contents import Contents, as_figure, as_text
from methodologies.workbook.file_format import Holds, InputColumn, Mark, Tag, tag_name
from methodologies.workbook.memo import memoize
from methodologies.workbook.messages import gettext as _
from methodologies.workbook.pages import options
from methodologies.workbook.pages.figure_boxes import FigureBoxes
from methodologies.workbook.pages.figure_lines import FigureLines
from methodologies.workbook.pages.lists import LookupList, TablesPage
from methodologies.workbook.pages.notation import symbol, with_hint
from methodologies.workbook.pages.title_block import Caption, title_block
from methodologies.workbook.spreadsheet.grid import Content, GridRow, Ref, Span, Style, Worksheet

Slot: TypeAlias = tuple[Input, int | None]
"""An input, and its row index if it is a column of a list."""

WIDTHS = (0, 44, 10, 14, 14, 11, 44, 23, 26, 7, 0)
SPARE_ROWS = 6
SPARE_EXTRA_ROWS = 3
"""Of the list that every sheet has. Its rows are long, and most workbooks leave it empty."""
MIN_YEAR_COLUMNS = 30


@dataclass
class InputCells:
    """An input's cells. `options` are its choices, or a figure's units."""

    row: GridRow
    options: LookupList | None = None
    yearly: Span | None = None
    ages: Span | None = None
    pick: InputCells | None = None
    lines: FigureLines | None = None

    @property
    def value(self) -> Ref:
        return Ref(self.row, InputColumn.VALUE)

    @property
    def rows_below(self) -> list[GridRow]:
        rows = [place.row for place in (self.pick, self.ages and self.ages.first) if place]
        return rows + (self.lines.rows if self.lines else [])

    @property
    def all_cells(self) -> list[Ref | Span]:
        """Every cell that takes a value."""
        cells = [self.value, self.yearly, self.ages, self.pick.value if self.pick else None]
        if self.lines:
            cells.append(self.lines.days)
            if trend := self.lines.trend:
                cells += [trend.growth, trend.figures]
        return [each for each in cells if each]


class InputPage:
    def __init__(self, contents: Contents, caption: Caption, lists: TablesPage) -> None:
        self.contents, self.sheet, self.lists = contents, contents.sheet, lists
        self.editions = contents.outcome.editions
        self.page = Worksheet(pgettext("worksheet", "Input"), WIDTHS, locked=False)
        self.capacity = min(
            max(MIN_YEAR_COLUMNS, contents.outcome.heading.years * 5 // 2), MAX_YEARS
        )
        """How many years have formulas."""
        self._unit_lists: dict[tuple[Number, str, str, str], LookupList] = {}
        self.figure_boxes = FigureBoxes(lists)
        self.boxes: dict[Slot, InputCells] = {}
        self.row_titles: dict[Rows, list[GridRow]] = {}
        self.settings: dict[Setting, InputCells] = {}
        self.study: dict[str, InputCells] = {}
        self.conditions: dict[Confirmed | Checked, InputCells] = {}

        self.positions = self._add_column_names()
        self.header = self._add_header()
        for text, style in title_block(contents.outcome, caption):
            self._add_text(text, style)
        self._add_text(self._instructions(), styles.SMALL)
        self._summary = self._add(Tag(Holds.GENERATED))
        self._add_settings(caption)
        self._add_conditions()
        for section in self.sheet.sections:
            self._add_text(section.title, styles.SECTION)
            for each in section.inputs:
                self._add_list(each) if isinstance(each, Rows) else self._add_input(each, None)
        self._add_study()
        self._add(Tag(Holds.NOTHING))
        if caption.origin:
            self._add(Tag(Holds.ORIGIN, caption.origin)).hidden = True
        self.figure_boxes.list_sums()

    def show_summary(self, headline: Ref, verdict: Ref) -> None:
        """Repeat the result above the inputs."""
        row, step, look = self._summary, self.sheet.results[self.sheet.headline], styles.HEADLINE
        row.put(InputColumn.LABEL, str(step.label), styles.LABEL | look, to=InputColumn.SYMBOL)
        row.put(InputColumn.VALUE, headline, styles.RESULT | look)
        row.put(InputColumn.UNIT, pretty(step.unit), styles.UNIT | look, to=InputColumn.DEFAULT)
        row.put(InputColumn.REMARK, verdict, styles.VERDICT | look, to=InputColumn.UNCERTAINTY)
        row.min_lines = 2

    def _instructions(self) -> str:
        return _(
            "Fill in the yellow cells. A blank uses the default; 0 means zero. Grey rows are not "
            "needed for the current inputs. If a figure differs by year, leave its value blank and "
            "fill in the years on the right. A + in the margin opens an input's milestones, growth "
            "and operating days, or a spare row of a list."
        )

    def _add(self, tag: Tag) -> GridRow:
        row = self.page.add()
        row.put(InputColumn.TAG, str(tag), styles.PLAIN)
        return row

    def _add_text(self, text: Label, style: Style) -> GridRow:
        if style is styles.SECTION:
            self._add(Tag(Holds.NOTHING)).height = 6
        row = self._add(Tag(Holds.NOTHING))
        row.put(InputColumn.LABEL, str(text), style, to=InputColumn.UNCERTAINTY)
        return row

    def _add_line(self, tag: Tag, label: Content) -> GridRow:
        row = self._add(tag)
        for column in range(InputColumn.SYMBOL, InputColumn.STATE):
            row.put(column, None, styles.REMARK)
        row.put(InputColumn.LABEL, label, styles.LABEL)
        return row

    def _add_column_names(self) -> Span:
        row = self.page.add()
        row.hidden = True
        for column in InputColumn:
            row.put(column, column.name.lower(), styles.PLAIN)
        row.put(
            InputColumn.TAG, f"{Mark.INPUT} {self.sheet.key} {self.sheet.version}", styles.PLAIN
        )
        row.put_yearly(range(1, MAX_POINTS + 1), styles.PLAIN)
        return row.years(MAX_POINTS)

    def _add_header(self) -> GridRow:
        row = self._add(Tag(Holds.GENERATED))
        names = [_("Item"), _("Symbol"), _("Value"), _("Unit"), _("Default")]
        names += [_("Remarks, and source of the default"), _("Source (by rank)"), _("Reference")]
        for column, name in enumerate([*names, "± %"], InputColumn.LABEL):
            is_figure = column in (InputColumn.VALUE, InputColumn.DEFAULT, InputColumn.UNCERTAINTY)
            row.put(column, name, styles.FIGURE_HEADER if is_figure else styles.TEXT_HEADER)
        self.page.frozen = (row.number + 1, 0)
        return row

    def _add_choice(
        self, holds: Holds, name: str, label: Content, of: LookupList, key: str
    ) -> InputCells:
        row = self._add_wide(Tag(holds, name, of.name), label, of.label_of(key) if key else "")
        row.cells[InputColumn.VALUE].options = of.labels
        return InputCells(row, of)

    def _add_wide(self, tag: Tag, label: Content, text: str) -> GridRow:
        row = self._add_line(tag, label)
        del row.cells[InputColumn.UNIT], row.cells[InputColumn.DEFAULT]
        row.put(InputColumn.VALUE, text or None, styles.TEXT_BOX, to=InputColumn.DEFAULT)
        return row

    def _add_settings(self, caption: Caption) -> None:
        outcome, document = self.contents.outcome, self.contents.document
        unreadable = {error.input for error in outcome.errors} & document.keys()
        self._add_text(_("The calculation"), styles.SECTION)
        self._add_wide(Tag(Holds.TITLE), _("Name of the component"), caption.title)
        for key, setting in SETTINGS.items():
            value = document[key] if key in unreadable else getattr(outcome.heading, key)
            if not (value or setting.is_asked_at(outcome.heading.stage)):
                continue
            label = str(setting_label(self.sheet, setting, outcome.heading.stage))
            if setting.options:
                listing = self.lists.add(label, options.choice_items(setting.options()))
                box = self._add_choice(Holds.SETTING, key, label, listing, as_text(value))
            else:
                box = InputCells(self._add_line(Tag(Holds.SETTING, key), label))
                box.row.put(InputColumn.VALUE, as_figure(value), styles.FIGURE_BOX)
            box.row.hidden = not self.sheet.uses(setting)
            self.settings[setting] = box
        if outcome.heading.ask_choices:
            row = self._add(Tag(Holds.FLAG, ASK_CHOICES))
            row.hidden = True

    def _add_study(self) -> None:
        self._add_text(_("The study’s own result (optional)"), styles.SECTION)
        typed = self.contents.study()
        cited = {CITATIONS: typed[CITATIONS]} if typed.get(CITATIONS) else {}
        for key, label in study_labels(self.sheet).items():
            if key == OF:
                listing = self.lists.add(label, options.choice_items(BASES))
                of = as_text(typed.get(OF)) or DEFAULT_BASIS
                self.study[key] = self._add_choice(Holds.STUDY, key, str(label), listing, of)
            elif key == NOTE:
                row = self._add_wide(Tag(Holds.STUDY, key), str(label), as_text(typed.get(key)))
                self.study[key] = InputCells(row)
            elif key != CITATIONS:
                self.study[key] = box = InputCells(
                    self._add_line(Tag(Holds.STUDY, key), str(label))
                )
                self.figure_boxes.put(box.row, InputColumn.VALUE, as_figure(typed.get(key)))
                box.row.put(InputColumn.UNIT, pretty(TOTAL_UNIT), styles.UNIT)
            elif cited:
                self._add(
                    Tag(Holds.STUDY, key, self.lists.add_json(label, cited).name)
                ).hidden = True

    def _add_conditions(self) -> None:
        self._add_text(_("Conditions"), styles.SECTION)
        answers = self.lists.add(_("Conditions"), options.choice_items(options.yes_or_no()))
        for condition in self.sheet.conditions:
            if isinstance(condition, Checked):
                box = InputCells(self._add_line(Tag(Holds.NOTHING), str(condition.text)))
            else:
                met = as_text(self.contents.outcome.heading.conditions.get(condition.key)).lower()
                text = str(condition.text)
                box = self._add_choice(Holds.CONDITION, condition.key, text, answers, met)
            self.conditions[condition] = box

    def _add_list(self, rows: Rows) -> None:
        title = self._add_line(Tag(Holds.NOTHING, rows.key), None)
        for column in range(InputColumn.SYMBOL, InputColumn.REMARK):
            del title.cells[column]
        hinted = with_hint(rows.label, rows.hint)
        title.put(InputColumn.LABEL, hinted, styles.LIST_TITLE, to=InputColumn.DEFAULT)
        self.boxes[rows, None], self.row_titles[rows] = InputCells(title), []
        filled = self.contents.row_count(rows)
        preset = len(rows.preset.lookup.table.figures) if rows.preset else 0
        is_extra = self.sheet.extension is not None and rows is self.sheet.extension.rows
        spare, in_view = (SPARE_EXTRA_ROWS, 0) if is_extra else (SPARE_ROWS, 1)
        for index in range(min(max(filled + spare, preset), MAX_ROWS)):
            heading = self._add(self.contents.row_mark(rows, index).tag(rows))
            heading.put(InputColumn.LABEL, None, styles.ROW_TITLE, to=InputColumn.DEFAULT)
            heading.put(InputColumn.REMARK, None, styles.ROW_REMARK, to=InputColumn.UNCERTAINTY)
            self.row_titles[rows].append(heading)
            for each in rows.columns:
                self._add_input(each, index)
            for row in self.page.rows[heading.number + 1 :]:
                row.level += 1
                row.hidden |= index >= max(filled, in_view)

    def _add_input(self, input_: Input, index: int | None) -> None:
        name = tag_name(input_)
        label = with_hint(input_.label, "" if index else input_.hint)
        if isinstance(input_, Number):
            box = self._add_figure(input_, index, name, label)
        elif isinstance(input_, Choice):
            listing = self._choices(input_)
            key = self.contents.text(input_, index)
            box = self._add_choice(Holds.INPUT, name, label, listing, key)
        else:
            text = self.contents.text(input_, index)
            box = InputCells(self._add_wide(Tag(Holds.INPUT, name), label, text))
        self.boxes[input_, index] = box

    @memoize
    def _choices(self, choice: Choice) -> LookupList:
        return self.lists.add(choice.label, options.choice_items(choice.options(self.editions)))

    @memoize
    def _picks(self, number: Number) -> LookupList:
        return self.lists.add(number.label, options.pick_items(number, self.editions))

    @memoize
    def _sources(self, number: Number) -> LookupList:
        facility, stage = self.sheet.inputs.get(FACILITY), self.contents.outcome.heading.stage
        is_new = facility is not None and self.contents.text(facility, None) == "new"
        ranked = options.source_items(number, stage, new_facility=is_new)
        return self.lists.add(_("Source (by rank)"), ranked)

    def _units(self, entry: Entry) -> LookupList:
        key = entry.number, entry.unit, entry.kind, entry.own_unit
        if key not in self._unit_lists:
            items = options.unit_items(entry, self.editions)
            self._unit_lists[key] = self.lists.add(_("Unit"), items)
        return self._unit_lists[key]

    def _add_figure(
        self, number: Number, index: int | None, name: str, label: Content
    ) -> InputCells:
        typed, entry = self.contents.figure(number, index), self.contents.entry(number, index)
        units, sources = self._units(entry), self._sources(number)
        carried = self.lists.add_json(number.label, typed.carried).name if typed.carried else ""
        row = self._add_line(Tag(Holds.INPUT, name, units.name, sources.name, carried), label)
        box = InputCells(row, units)
        row.put(InputColumn.SYMBOL, symbol(number.symbol), styles.LABEL)
        unit = options.unit_shown(units, typed.unit)
        if len(units.items) > 1:
            row.put(InputColumn.UNIT, unit, styles.TEXT_BOX, options=units.labels)
        else:
            row.put(InputColumn.UNIT, unit, styles.UNIT)
        source = sources.label_of(typed.source) or None
        row.put(InputColumn.SOURCE, source, styles.SOURCE_BOX, options=sources.labels)
        row.put(InputColumn.NOTE, typed.note or None, styles.SOURCE_BOX)
        if not number.whole or typed.uncertainty is not None:
            row.put(InputColumn.UNCERTAINTY, typed.uncertainty, styles.RANGE_BOX)
        is_list, boxes = number.shape.is_list, self.figure_boxes
        if not is_list:
            boxes.put(row, InputColumn.VALUE, typed.value)
        if is_list or BY_YEAR in number.shapes:
            boxes.put_years(row, typed.yearly, MAX_POINTS if is_list else self.capacity)
            box.yearly = row.years(MAX_POINTS)
        else:
            boxes.put_years(row, typed.yearly, 0)  # a draft's mistake, shown as typed
        box.lines = FigureLines(number, typed, self._add_line, boxes)
        if number.shape.is_paired:
            axis = number.shape.axes[0]
            ages = self._add_line(Tag(Holds.AGES, name), str(axis.line_label or axis.heading))
            ages.cells[InputColumn.LABEL].style = styles.UNIT
            boxes.put_years(ages, typed.ages, MAX_POINTS)
            box.ages = ages.years(MAX_POINTS)
        if number.picks:
            prompt = _("Or leave it blank and pick from a table")
            box.pick = self._add_choice(Holds.PICK, name, prompt, self._picks(number), typed.pick)
            box.pick.row.cells[InputColumn.LABEL].style = styles.UNIT
        if number.default is not None or number.picks:
            row.min_lines = 2
        return box
