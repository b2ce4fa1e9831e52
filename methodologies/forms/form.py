"""The form's fields. The engine does the validating, so each is plain text that may be blank."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from methodologies.engine.calculating.options import offered_options
from methodologies.engine.core.header import COUNTRY, EDITABLE_SETTINGS, GRID_COUNTRY, Setting
from methodologies.engine.core.paths import condition_path
from methodologies.engine.core.study import BASES, OF, STUDY_RESULT, study_path, study_unit
from methodologies.engine.core.text import Label
from methodologies.engine.core.units import pretty
from methodologies.engine.declaration.inputs import Choice
from methodologies.engine.declaration.rules import Confirmed
from methodologies.engine.document import other_grid, setting_label
from methodologies.engine.schema import InputRecord
from methodologies.forms.additions import open_flag, study_boxes
from methodologies.forms.citing import common_options
from methodologies.forms.countries import CountryBox
from methodologies.forms.field_state import FieldState
from methodologies.forms.figure_fields import FigureFields
from methodologies.forms.layout import helper_for
from methodologies.forms.packing import packed
from methodologies.forms.paste_preview import add_previews
from methodologies.forms.question_form import QuestionForm
from methodologies.forms.questions import Question
from methodologies.forms.state import COMMON_NOTE, COMMON_SOURCE, FormState, control_of
from methodologies.forms.terms import hint_of
from methodologies.forms.widgets import Menu, Radios, TextBox, reference_box


class SheetForm(QuestionForm):
    def __init__(
        self, state: FormState, focus: str = "", planned: Mapping[str, InputRecord] | None = None
    ) -> None:
        super().__init__(state, focus, planned)
        self.ask(
            Question("title", _("Name of the component")),
            TextBox({"placeholder": state.sheet.title}),
        )
        stage = state.outcome.heading.stage
        for setting in filter(state.sheet.in_use(state.document).uses, EDITABLE_SETTINGS.values()):
            is_asked = setting.is_asked_at(stage) or self.values.get(setting.key)
            if is_asked and not setting.is_addition:
                self._ask_setting(setting)
        self._ask_conditions()
        for box in state.boxes.values():
            self._ask_input(box)
        for key in state.additions:
            self.values[open_flag(key)] = "true"
            self._ask_study() if key == STUDY_RESULT else self._ask_setting(EDITABLE_SETTINGS[key])
        add_previews(self)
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

    def _ask_setting(self, setting: Setting) -> None:
        sheet, stage = self.state.sheet, self.state.outcome.heading.stage
        label, hint = setting_label(sheet, setting, stage), setting.hint_at(stage)
        if setting is GRID_COUNTRY and other_grid(sheet):
            hint = _("Leave blank if it is the country of the project.")
        self.ask(Question(setting.key, label, [hint]), self._widget(setting))

    def _ask_study(self) -> None:
        for path, label in study_boxes(self.state.sheet).items():
            widget: forms.Widget = TextBox({"data-path": path})
            if path == study_path(OF):
                units = {key: f"{name} ({pretty(study_unit(key))})" for key, name in BASES.items()}
                widget = Menu(units)
            self.ask(Question(path, label), widget)

    def _widget(self, setting: Setting) -> forms.Widget:
        key = setting.key
        if setting is GRID_COUNTRY:
            own = COUNTRY.display(self.state.outcome.heading.country)
            return CountryBox({"class": "form-control", "data-path": key, "placeholder": own})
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
