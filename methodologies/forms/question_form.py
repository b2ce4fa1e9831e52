"""The base form, to which `SheetForm`, a figure's controls and a table each add their fields."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property

from django import forms
from django.utils.translation import gettext as _

from methodologies.engine.core.text import Label
from methodologies.engine.declaration.inputs import Rows
from methodologies.engine.schema import InputRecord
from methodologies.forms.panels import live_parts
from methodologies.forms.paste_columns import ListColumns, list_columns
from methodologies.forms.questions import Question
from methodologies.forms.state import FormState

_LIVE_PARTS = ("error", "standing", "reading", "cited", "yearly")


class QuestionForm(forms.Form):
    def __init__(
        self, state: FormState, focus: str = "", planned: Mapping[str, InputRecord] | None = None
    ) -> None:
        """`focus` is the id of the element at which the page opens. `planned` is what the
        appraisal gave for each path."""
        self.values = dict(state.values)
        super().__init__(self.values)
        self.state, self.focus, self.planned = state, focus, planned or {}
        self.live = live_parts(state)
        self.questions: dict[str, Question] = {}

    @cached_property
    def list_columns(self) -> dict[Rows, ListColumns]:
        return list_columns(self.state)

    def add(self, name: str, label: Label, widget: forms.Widget) -> forms.BoundField:
        widget.attrs.setdefault("id", f"id_{name}")
        if widget.attrs["id"] == self.focus:
            widget.attrs["autofocus"] = True
        self.fields[name] = forms.Field(label=label, widget=widget, required=False)
        return self[name]

    def ask(self, question: Question, widget: forms.Widget) -> None:
        path, box = question.path, question.box
        question.live = {end: self.live.parts.get(f"id_{path}_{end}", "") for end in _LIVE_PARTS}
        question.planned = self.planned.get(path)
        question.has_focus = self.focus.partition(":")[0] == f"id_{path}" and not (
            box and box.in_cell
        )
        widget.attrs |= self.described(question)
        question.control = self.add(path, question.label, widget)
        self.questions[path] = question

    def described(self, question: Question) -> dict[str, str]:
        path, box = question.path, question.box
        ids = [f"{path}_helptext"]
        if box and box.in_cell and (rows := box.entry.input.scope):
            ids = [f"{rows.key}.{box.entry.row}_name", f"{rows.key}.{box.entry.input.key}_helptext"]
        if box and box.is_figure:
            ids += [f"{path}_reading", f"{path}_standing"]
        return {"aria-describedby": " ".join(f"id_{each}" for each in (*ids, f"{path}_error"))}

    def add_part(self, question: Question, part: str, name: Label, widget: forms.Widget) -> None:
        """A control that goes with an input's own, such as its unit."""
        assert question.box
        widget.attrs["aria-describedby"] = f"id_{question.path}_error"
        whose = {"name": name, "detail": question.box.entry.full_label}
        widget.attrs["aria-label"] = _("%(name)s: %(detail)s") % whose
        question.controls[part] = self.add(f"{question.path}:{part}", name, widget)

    def offer_paste(self, question: Question) -> None:
        area = forms.Textarea({"rows": 4, "class": "form-control paste-box", "wrap": "off"})
        self.add_part(question, "paste", _("Cells copied from a spreadsheet"), area)
