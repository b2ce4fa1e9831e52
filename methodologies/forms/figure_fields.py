"""The controls of one figure: its boxes, unit, source and the buttons that change its shape."""

from __future__ import annotations

from typing import Any

from django import forms
from django.utils.translation import gettext as _

from methodologies.engine.binding.attributes import DAYS, NOTE, SOURCE, UNCERTAINTY, UNIT
from methodologies.engine.core import units
from methodologies.engine.core.numbers import format_derived
from methodologies.engine.declaration.shapes import BY_YEAR, FIGURES, Axis, ShapeButton
from methodologies.forms.citing import ranked_options
from methodologies.forms.field_state import FieldState
from methodologies.forms.packing import ALL
from methodologies.forms.question_form import QuestionForm
from methodologies.forms.questions import Question
from methodologies.forms.state import PICKING, QUERY
from methodologies.forms.values import WAS_DAILY, listed
from methodologies.forms.widgets import Menu, TextBox, reference_box


class FigureFields:
    def __init__(self, form: QuestionForm, question: Question, box: FieldState) -> None:
        self.form, self.question, self.box, self.path = form, question, box, question.path
        self.header = form.state.outcome.heading

    def add(self) -> None:
        form, question, box = self.form, self.question, self.box
        question.sources = form.state.outcome.ranked_sources(box.entry.number)
        question.tools = self._shape_tools()
        form.ask(question, self._figure_box())
        if box.packed:
            self._add_packed_cells()
        elif box.shape.is_list:
            self._add_cells()
        if box.shape.is_list:
            form.offer_paste(question)
        self._add_unit()
        for each in box.shape.parameters:
            form.add_part(question, each.key, each.label, self._small_box())
        self._add_provenance()
        if form.values.get(PICKING) == self.path:
            search = TextBox({"type": "search"})
            question.controls["query"] = form.add(QUERY, _("Search the table"), search)

    def _shape_tools(self) -> list[ShapeButton]:
        box = self.box
        shapes = [shape for shape in box.entry.number.shapes if shape is not box.shape]
        if self.header.years == 1 and BY_YEAR in shapes:
            shapes.remove(BY_YEAR)
        return [shape.button for shape in sorted(shapes, key=lambda shape: shape.follows_period)]

    def _figure_box(self, **attrs: Any) -> TextBox:
        """A figure's text box. It sets no `inputmode`, as a numeric keypad lacks = and 万."""
        # The style sheet tells a blank box by its placeholder, so each has one.
        placeholder = self.form.live.placeholders[self.path] or " "
        own = {"class": "form-control figure-box", "data-path": self.path, "spellcheck": "false"}
        return TextBox(own | {"placeholder": placeholder} | attrs)

    def _small_box(self, **attrs: Any) -> TextBox:
        own = {"class": "form-control small-box", "data-path": self.path, "placeholder": " "}
        return TextBox(own | attrs)

    def _add_cells(self) -> None:
        for place in range(self.box.count):
            self.question.cells.append([self._cell(axis, place) for axis in self.box.shape.axes])

    def _cell(self, axis: Axis, place: int) -> forms.BoundField:
        shape, described = self.box.shape, self.form.described(self.question)
        label = axis.cell_label % {"number": place + 1}
        if axis.key == FIGURES:
            widget = self._figure_box(**described)
        else:
            widget = self._small_box(inputmode="decimal", placeholder=axis.heading, **described)
        if shape.is_paired:
            widget.attrs["aria-label"] = label
        elif shape.follows_period:
            label = f"{self.header.year_name(place + 1)}{self._planned_in_year(place)}"
        return self.form.add(f"{self.path}:{axis.name}.{place}", label, widget)

    def _planned_in_year(self, place: int) -> str:
        plan = self.question.planned
        figures = plan["value"] if plan and plan["unit"] == self.box.unit else None
        if not isinstance(figures, list) or place >= len(figures):
            return ""
        return "\n" + _("Plan: %(figure)s") % {"figure": format_derived(figures[place])}

    def _add_packed_cells(self) -> None:
        values, areas = self.form.values, []
        for axis in self.box.shape.axes:
            name = f"{self.path}:{axis.name}"
            texts = listed(values, self.path, axis.name)
            for place in range(len(texts)):
                values.pop(f"{name}.{place}", None)
            values[name + ALL] = "\n".join(texts)
            attrs = {"rows": 4, "class": "form-control"} | self.form.described(self.question)
            label = axis.heading or _("Figures, one to a line")
            areas.append(self.form.add(name + ALL, label, forms.Textarea(attrs)))
        self.question.cells = [areas]

    def _add_unit(self) -> None:
        form, box = self.form, self.box
        if len(box.units) > 1 or box.unit != box.units[0]:
            own, *others = box.units
            form.values[f"{self.path}:unit"] = "" if box.unit == own else box.unit
            options = {"": units.pretty(own), **{unit: units.pretty(unit) for unit in others}}
            form.add_part(self.question, UNIT.key, UNIT.label, Menu(options))
        if units.period_of(box.unit) == units.DAY and box.asks_days:
            form.values[self.path + WAS_DAILY] = "true"
        if box.asks_days:
            days = self._small_box(inputmode="decimal", placeholder=units.DAYS_A_YEAR)
            form.add_part(self.question, DAYS.key, DAYS.label, days)

    def _add_provenance(self) -> None:
        form, question, entry = self.form, self.question, self.box.entry
        source = Menu(ranked_options(question.sources))
        form.add_part(question, SOURCE.key, SOURCE.label, source)
        form.add_part(question, NOTE.key, NOTE.label, reference_box())
        spread = form.values.get(f"{self.path}:uncertainty")
        if not entry.number.whole or spread:
            percent = self._small_box(inputmode="decimal")
            form.add_part(question, UNCERTAINTY.key, UNCERTAINTY.label, percent)
        remarks = form.state.remarks.get(self.path, ())
        is_asked_for = any(each.code in ("source", "reference") for _kind, each in remarks)
        may_be_at_fault = bool(entry.error and (spread or form.values.get(f"{self.path}:note")))
        question.shows_source = is_asked_for or (may_be_at_fault and entry.value is not None)
