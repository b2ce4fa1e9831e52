"""The order and grouping of the form, as a crispy-forms layout."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

from crispy_forms.helper import FormHelper
from crispy_forms.layout import Field, Layout, LayoutObject
from django.template import Context
from django.template.loader import render_to_string
from django.utils.translation import pgettext

from methodologies.engine.core.header import GRID_COUNTRY, SETTINGS
from methodologies.engine.core.limits import MAX_ROWS
from methodologies.engine.core.paths import condition_path
from methodologies.engine.core.study import STUDY_RESULT
from methodologies.engine.core.text import Label
from methodologies.engine.declaration.inputs import Rows
from methodologies.engine.sheet import Section
from methodologies.forms.additions import ADDITIONS, STUDY_HINT, study_boxes
from methodologies.forms.question_form import QuestionForm
from methodologies.forms.state import HEADER_FIELDS
from methodologies.forms.tables import table_of
from methodologies.forms.terms import meaning_of_section
from methodologies.sheets.blocks.electricity import GRID_BASIS


class Addition(NamedTuple):
    """A button that opens a part of the form. `action` is what it posts as `do`."""

    action: str
    label: Label
    hint: Label


class TemplateGroup(LayoutObject):  # type: ignore[misc]
    """A template around its members, which it receives rendered, as `members`."""

    def __init__(self, template: str, *members: LayoutObject, **context: object) -> None:
        self.template, self.fields, self.context = template, list(members), context

    def render(self, form: QuestionForm, context: Context, **options: Any) -> str:
        members = self.get_rendered_fields(form, context, **options)
        everything: dict[Any, Any] = {**context.flatten(), **self.context, "members": members}
        return render_to_string(self.template, everything)


class QuestionField(Field):  # type: ignore[misc]
    """A field whose template is also given its question."""

    def __init__(self, path: str, template: str, context: dict[str, object]) -> None:
        super().__init__(path, template=template)
        self.context = context

    def render(self, form: QuestionForm, context: Context, **options: Any) -> str:
        return str(super().render(form, context, extra_context=dict(self.context), **options))


def helper_for(form: QuestionForm) -> FormHelper:
    helper = FormHelper()
    helper.form_tag = helper.form_show_errors = helper.include_media = False
    helper.disable_csrf = True
    usual = [path for path in HEADER_FIELDS if path in form.questions and path not in ADDITIONS]
    settings = [_field(form, path, "setting") for path in usual]
    sections = [("conditions", pgettext("answers", "Conditions"), _conditions(form))]
    for place, section in enumerate(form.state.sheet.in_use(form.state.document).sections):
        sections.append((str(place + 1), str(section.title), _members(form, section)))
    sections += _added_sections(form)
    helper.layout = Layout(
        TemplateGroup("forms/settings.html", *settings),
        *(
            TemplateGroup(
                "forms/section.html",
                *members,
                key=key,
                title=title,
                meaning=STUDY_HINT if key == STUDY_RESULT else meaning_of_section(title),
            )
            for key, title, members in sections
            if members
        ),
        TemplateGroup("forms/additions.html", additions=_unused_additions(form)),
    )
    return helper


def _unused_additions(form: QuestionForm) -> list[Addition]:
    """What any calculation may add and this one has not. They share one line of the form."""
    state, additions = form.state, []
    if (extension := state.sheet.extension) and not state.sheet.in_use(state.document).extension:
        rows = extension.rows
        additions.append(Addition(f"add {rows.key}", rows.label, rows.hint))
    for key, (label, hint) in ADDITIONS.items():
        applies = key == STUDY_RESULT or state.sheet.in_use(state.document).uses(SETTINGS[key])
        if applies and key not in state.additions:
            additions.append(Addition(f"open {key}", label, hint))
    return additions


def _added_sections(form: QuestionForm) -> Iterator[tuple[str, str, list[LayoutObject]]]:
    """A section for each open addition. The grid's country stands with its factor, if it can."""
    state = form.state
    for key in state.additions:
        title = str(ADDITIONS[key][0])
        if key == STUDY_RESULT:
            boxes = [_field(form, path, "setting") for path in study_boxes(state.sheet)]
            remarks = form.live.parts[f"id_{key}_error"]
            yield key, title, [TemplateGroup("forms/study.html", *boxes, remarks=remarks)]
        elif key != GRID_COUNTRY.key or GRID_BASIS not in state.boxes:
            yield key, title, [_field(form, key)]


def _members(form: QuestionForm, section: Section) -> list[LayoutObject]:
    """A section's layout: the inputs to be typed, followed by a group of those with defaults."""
    boxes = [box for each in section.inputs if (box := form.state.boxes.get(each.key))]
    members, defaults = [], []
    for box in boxes:
        if box.entry.path == GRID_BASIS and GRID_COUNTRY.key in form.questions:
            members.append(_field(form, GRID_COUNTRY.key))
        if isinstance(box.entry.input, Rows):
            members.append(_rows(form, box.entry.input, box.count))
        elif box.is_folded:
            defaults.append(_field(form, box.entry.path, folded=True))
        else:
            members.append(_field(form, box.entry.path))
    return [*members, TemplateGroup("forms/defaults.html", *defaults)] if defaults else members


def _conditions(form: QuestionForm) -> list[LayoutObject]:
    members = []
    for each in form.state.outcome.conditions:
        path = condition_path(each.condition.key)
        if path in form.questions:
            members.append(_field(form, path, "condition"))
        else:
            verdict = form.live.parts[f"id_{path}_verdict"]
            checked = {"path": path, "text": each.condition.text, "verdict": verdict}
            members.append(TemplateGroup("forms/checked.html", **checked))
    return members


def _field(form: QuestionForm, path: str, template: str = "", folded: bool = False) -> LayoutObject:
    question = form.questions[path]
    template = f"forms/{template}.html" if template else question.template
    return QuestionField(path, template, {"question": question, "path": path, "folded": folded})


def _rows(form: QuestionForm, rows: Rows, count: int) -> LayoutObject:
    return TemplateGroup(
        "forms/rows.html",
        question=form.questions[rows.key],
        path=rows.key,
        table=table_of(form, rows, count) if count else None,
        may_add=count < MAX_ROWS,
        preset=form.live.parts.get(f"id_{rows.key}_preset"),
        columns=form.list_columns[rows].headings,
    )
