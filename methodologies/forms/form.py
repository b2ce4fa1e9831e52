"""The form's fields. The engine does the validating, so each is plain text that may be blank."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from django import forms
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from methodologies.engine.binding.entries import Entry
from methodologies.engine.core.header import EDITABLE_SETTINGS
from methodologies.engine.core.numbers import format_exact
from methodologies.engine.core.paths import condition_path
from methodologies.engine.core.text import Label
from methodologies.engine.core.units import pretty
from methodologies.engine.declaration.inputs import Choice
from methodologies.engine.declaration.rules import Confirmed
from methodologies.engine.declaration.sources import OTHER, Source
from methodologies.engine.schema import InputRecord
from methodologies.forms.field_state import FieldState
from methodologies.forms.layout import helper_for
from methodologies.forms.panels import live_parts
from methodologies.forms.state import COMMON_NOTE, PICKING, QUERY, FormState, control_of
from methodologies.forms.widgets import Menu, Radios, TextBox


@dataclass
class FieldContext:
    """The template context of one field."""

    path: str
    label: Label
    hint: Label = ""
    box: FieldState | None = None
    sources: tuple[Source, ...] = ()
    controls: dict[str, forms.BoundField] = field(default_factory=dict)
    cells: list[list[forms.BoundField]] = field(default_factory=list)
    """The boxes of each year or point."""
    remarks: str = ""
    standing: str = ""
    planned: InputRecord | None = None


class SheetForm(forms.Form):
    def __init__(
        self, state: FormState, focus: str = "", planned: Mapping[str, InputRecord] | None = None
    ) -> None:
        """`focus` is the id of the element at which the page opens. `planned` is what the
        appraisal gave for each path."""
        self.values = dict(state.values)
        super().__init__(self.values)
        self.state, self.focus, self.planned = state, focus, planned or {}
        self.live = live_parts(state)
        self.questions: dict[str, FieldContext] = {}
        self._explained: set[object] = set()
        self._ask_heading()
        self._ask_conditions()
        for box in state.boxes.values():
            self._ask_input(box)
        self.common_note = self._add(COMMON_NOTE, _("Reference"), TextBox({"list": "references"}))
        self.helper = helper_for(self)

    @property
    def carried(self) -> list[tuple[str, str]]:
        """Values that have no control now, such as those of a branch not chosen."""
        return [
            (name, text) for name, text in self.values.items() if text and name not in self.fields
        ]

    @cached_property
    def summary(self) -> list[tuple[str, Label]]:
        """Each error with the name of its control, in the form's order."""
        places = {name: place for place, name in enumerate(self.fields)}
        lines = [
            (name if (name := control_of(each)) in places else self.state.place_of(each), each)
            for each in self.state.errors
        ]
        lines.sort(key=lambda line: places.get(line[0], -1))
        return [(name, each.message) for name, each in lines]

    def clean(self) -> None:
        for path, message in self.summary:
            self.add_error(path if path in self.fields else None, str(message))

    def _add(self, name: str, label: Label, widget: forms.Widget) -> forms.BoundField:
        widget.attrs.setdefault("id", f"id_{name}")
        if widget.attrs["id"] == self.focus:
            widget.attrs["autofocus"] = True
        self.fields[name] = forms.Field(label=label, widget=widget, required=False)
        return self[name]

    def _ask(self, question: FieldContext, widget: forms.Widget) -> FieldContext:
        path, parts = question.path, self.live.parts
        question.remarks = parts[f"id_{path}_error"]
        question.standing = parts.get(f"id_{path}_standing", SafeString(""))
        question.planned = self.planned.get(path)
        widget.attrs |= self._described(question)
        self._add(path, question.label, widget)
        self.questions[path] = question
        return question

    def _described(self, question: FieldContext) -> dict[str, str]:
        ends = ["helptext", *["standing"] * bool(question.box and question.box.is_figure), "error"]
        return {"aria-describedby": " ".join(f"id_{question.path}_{end}" for end in ends)}

    def _ask_heading(self) -> None:
        sheet = self.state.sheet
        title = FieldContext("title", _("Name of the component"))
        self._ask(title, TextBox({"placeholder": sheet.title}))
        for key, setting in EDITABLE_SETTINGS.items():
            if not sheet.uses(setting):
                continue
            widget: forms.Widget
            if setting.options:
                self.values[key] = self.values.get(key) or setting.default
                widget = Menu(
                    setting.options(), {"class": "form-select short"} if setting.default else {}
                )
            else:
                attrs = {"inputmode": "numeric", "class": "form-control short"}
                widget = TextBox(attrs | {"placeholder": setting.default})
            self._ask(FieldContext(key, setting.label, setting.hint), widget)

    def _ask_conditions(self) -> None:
        options = {"true": pgettext("answers", "Met"), "false": pgettext("answers", "Not met")}
        for each in self.state.outcome.conditions:
            if isinstance(each.condition, Confirmed):
                path = condition_path(each.condition.key)
                self._ask(FieldContext(path, each.condition.text), Radios(options))

    def _ask_input(self, box: FieldState) -> None:
        entry = box.entry
        # Of a list's rows, only the first that has a column explains it.
        is_first = entry.input not in self._explained
        self._explained.add(entry.input)
        question = FieldContext(
            entry.path, entry.input.label, entry.input.hint if is_first else "", box
        )
        if isinstance(choice := entry.input, Choice):
            self.values[entry.path] = self.values.get(entry.path) or choice.default or ""
            options = choice.options(self.state.editions)
            blank: dict[str, Label] = {} if choice.default else {"": _("Choose…")}
            self._ask(
                question, Radios(options) if box.kind == "radios" else Menu({**blank, **options})
            )
        elif box.is_figure:
            ranked = self.state.outcome.ranked_sources(entry.number)
            question.sources = ranked if is_first else ()
            self._ask_figure(question, box, ranked)
        elif box.kind == "rows":
            self._ask(question, forms.HiddenInput())
            self._offer_paste(question)
        else:
            self._ask(question, TextBox())

    def _ask_figure(
        self, question: FieldContext, box: FieldState, ranked: tuple[Source, ...]
    ) -> None:
        entry, path = box.entry, question.path
        self._ask(question, self._figure_box(path))
        if box.kind != "figure":
            self._add_cells(question, box)
            self._offer_paste(question)
        if len(box.units) > 1 or box.unit != box.units[0]:
            own, *others = box.units
            self.values[f"{path}:unit"] = "" if box.unit == own else box.unit
            options = {"": pretty(own), **{unit: pretty(unit) for unit in others}}
            self._add_control(question, "unit", _("Unit"), Menu(options))
        ranks = {each.key: f"{rank}. {each.label}" for rank, each in enumerate(ranked, 1)}
        sources = Menu({"": _("Source…"), **ranks, OTHER.key: OTHER.label})
        self._add_control(question, "source", pgettext("form", "Source"), sources)
        note = TextBox({"placeholder": _("Reference, page"), "list": "references"})
        self._add_control(question, "note", _("Reference"), note)
        if not entry.number.whole or self.values.get(f"{path}:uncertainty"):
            percent = TextBox({"inputmode": "decimal", "placeholder": " "})
            self._add_control(question, "uncertainty", _("Uncertainty in % (optional)"), percent)
        if self.values.get(PICKING) == path:
            search = TextBox({"type": "search"})
            question.controls["query"] = self._add(QUERY, _("Search the table"), search)

    def _figure_box(self, path: str, **attrs: Any) -> TextBox:
        # The style sheet tells a blank box by its placeholder, so each has one.
        placeholder = self.live.placeholders[path] or " "
        own = {"inputmode": "decimal", "class": "form-control figure-box", "data-path": path}
        return TextBox(own | {"placeholder": placeholder} | attrs)

    def _add_cells(self, question: FieldContext, box: FieldState) -> None:
        path, described = question.path, self._described(question)
        for place in range(box.count):
            cells = []
            for axis in box.shape.axes:
                label, widget = (
                    axis.cell_label % {"number": place + 1},
                    self._figure_box(path, **described),
                )
                if box.shape.is_paired:
                    label, widget.attrs["aria-label"] = "", label
                else:
                    label += _planned_in_year(question, box, place)
                cells.append(self._add(f"{path}:{axis.key}.{place}", label, widget))
            question.cells.append(cells)

    def _offer_paste(self, question: FieldContext) -> None:
        area = forms.Textarea({"rows": 4, "class": "form-control", "wrap": "off"})
        self._add_control(question, "paste", _("Cells copied from a spreadsheet"), area)

    def _add_control(
        self, question: FieldContext, part: str, name: str, widget: forms.Widget
    ) -> None:
        assert question.box
        widget.attrs["aria-describedby"] = f"id_{question.path}_error"
        widget.attrs["aria-label"] = _part_name(name, question.box.entry)
        question.controls[part] = self._add(f"{question.path}:{part}", name, widget)


def _planned_in_year(question: FieldContext, box: FieldState, place: int) -> str:
    plan = question.planned
    figures = plan["value"] if plan and plan["unit"] == box.unit else None
    if not isinstance(figures, list) or place >= len(figures):
        return ""
    return "\n" + _("Plan: %(figure)s") % {"figure": format_exact(figures[place])}


def _part_name(name: str, entry: Entry) -> str:
    return _("%(name)s: %(detail)s") % {"name": name, "detail": entry.full_label}
