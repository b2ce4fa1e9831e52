"""The form's fields. The engine does the validating, so each is plain text that may be blank."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from methodologies.engine.calculating.options import offered_options
from methodologies.engine.core.header import COUNTRY, EDITABLE_SETTINGS, Setting
from methodologies.engine.core.paths import condition_path
from methodologies.engine.core.text import Label
from methodologies.engine.declaration.inputs import Choice
from methodologies.engine.declaration.rules import Confirmed
from methodologies.engine.schema import InputRecord
from methodologies.forms.citing import common_options
from methodologies.forms.countries import CountryBox
from methodologies.forms.field_state import FieldState
from methodologies.forms.figure_fields import FigureFields
from methodologies.forms.layout import helper_for
from methodologies.forms.packing import packed
from methodologies.forms.panels import live_parts
from methodologies.forms.questions import Question
from methodologies.forms.state import COMMON_NOTE, COMMON_SOURCE, FormState, control_of
from methodologies.forms.terms import hint_of
from methodologies.forms.widgets import Menu, Radios, TextBox, reference_box

_LIVE_PARTS = ("error", "standing", "reading", "cited", "yearly")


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
        self.questions: dict[str, Question] = {}
        self.ask(
            Question("title", _("Name of the component")),
            TextBox({"placeholder": state.sheet.title}),
        )
        for setting in filter(state.sheet.uses, EDITABLE_SETTINGS.values()):
            self.ask(Question(setting.key, setting.label, [setting.hint]), self._widget(setting))
        self._ask_conditions()
        for box in state.boxes.values():
            self._ask_input(box)
        self.helper = helper_for(self)
        self.common = self._ask_common_source()

    @property
    def carried(self) -> list[tuple[str, str]]:
        """Values that have no control now, such as those of a branch not chosen."""
        left = {name: text for name, text in self.values.items() if name not in self.fields}
        return list(packed(left).items())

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

    def add_part(self, question: Question, part: str, name: str, widget: forms.Widget) -> None:
        """A control that goes with an input's own, such as its unit."""
        assert question.box
        widget.attrs["aria-describedby"] = f"id_{question.path}_error"
        whose = {"name": name, "detail": question.box.entry.full_label}
        widget.attrs["aria-label"] = _("%(name)s: %(detail)s") % whose
        question.controls[part] = self.add(f"{question.path}:{part}", name, widget)

    def offer_paste(self, question: Question) -> None:
        area = forms.Textarea({"rows": 4, "class": "form-control paste-box", "wrap": "off"})
        self.add_part(question, "paste", _("Cells copied from a spreadsheet"), area)

    def _widget(self, setting: Setting) -> forms.Widget:
        key = setting.key
        if setting is COUNTRY:
            return CountryBox({"class": "form-control", "data-path": key})
        if setting.options:
            self.values[key] = self.values.get(key) or setting.default
            return Menu(setting.options())
        return TextBox({"inputmode": "numeric", "data-path": key, "placeholder": setting.default})

    def _ask_conditions(self) -> None:
        options = {"true": pgettext("answers", "Met"), "false": pgettext("answers", "Not met")}
        for each in self.state.outcome.conditions:
            if isinstance(each.condition, Confirmed):
                path = condition_path(each.condition.key)
                self.ask(Question(path, each.condition.text), Radios(options))

    def _ask_input(self, box: FieldState) -> None:
        entry = box.entry
        # The hint of a column stands once, under its table.
        hints = [] if box.in_cell else hint_of(entry.input)
        question = Question(entry.path, entry.input.label, hints, box)
        if isinstance(entry.input, Choice):
            self.ask(question, self._choice(box, entry.input))
        elif box.is_figure:
            FigureFields(self, question, box).add()
        elif box.kind == "rows":
            self.ask(question, forms.HiddenInput())
            self.offer_paste(question)
        else:
            self.ask(question, TextBox())

    def _choice(self, box: FieldState, choice: Choice) -> forms.Widget:
        outcome, path = self.state.outcome, box.entry.path
        default = choice.default_under(outcome.heading)
        # A file may name an option by its label. Text that names none stays, with its error.
        self.values[path] = box.entry.value or self.values.get(path, "")
        groups = offered_options(outcome, box.entry)
        if box.kind == "radios":
            return Radios({}, groups=groups)
        return Menu({} if default else {"": _("Choose…")}, groups=groups)

    def _ask_common_source(self) -> Question:
        question = Question(COMMON_SOURCE, pgettext("form", "Source"))
        menu = Menu(common_options(self.state), {"aria-describedby": f"id_{COMMON_SOURCE}_error"})
        question.controls = {
            "source": self.add(COMMON_SOURCE, question.label, menu),
            "note": self.add(COMMON_NOTE, _("Reference"), reference_box()),
        }
        question.live = {"error": self.live.parts[f"id_{COMMON_SOURCE}_error"]}
        return question
