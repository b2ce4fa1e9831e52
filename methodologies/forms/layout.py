"""The order and grouping of the form, as a crispy-forms layout."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from crispy_forms.helper import FormHelper
from crispy_forms.layout import Field, Layout, LayoutObject
from django.template import Context
from django.template.loader import render_to_string
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from methodologies.engine.core.limits import MAX_ROWS
from methodologies.engine.core.paths import condition_path, row_path
from methodologies.engine.declaration.inputs import Rows
from methodologies.forms.state import HEADER_FIELDS
from methodologies.pasting.rows import paste_columns

if TYPE_CHECKING:
    from methodologies.forms.form import SheetForm


class TemplateGroup(LayoutObject):  # type: ignore[misc]
    """A template around its members, which it receives rendered, as `members`."""

    def __init__(self, template: str, *members: LayoutObject, **context: object) -> None:
        self.template, self.fields, self.context = template, list(members), context

    def render(self, form: SheetForm, context: Context, **options: Any) -> str:
        members = self.get_rendered_fields(form, context, **options)
        everything: dict[Any, Any] = {**context.flatten(), **self.context, "members": members}
        return render_to_string(self.template, everything)


class QuestionField(Field):  # type: ignore[misc]
    """A field whose template is also given its question."""

    def __init__(self, path: str, template: str, context: dict[str, object]) -> None:
        super().__init__(path, template=template)
        self.context = context

    def render(self, form: SheetForm, context: Context, **options: Any) -> str:
        return str(super().render(form, context, extra_context=dict(self.context), **options))


def helper_for(form: SheetForm) -> FormHelper:
    helper = FormHelper()
    helper.form_tag = helper.form_show_errors = helper.include_media = False
    helper.disable_csrf = True
    heading = [_box(form, path) for path in HEADER_FIELDS if path in form.questions]
    sections = [
        ("heading", _("This calculation"), heading),
        ("conditions", pgettext("answers", "Conditions"), _conditions(form)),
    ]
    for place, section in enumerate(form.state.sheet.sections):
        members = [_box(form, each.key) for each in section.inputs if each.key in form.questions]
        sections.append((str(place + 1), str(section.title), members))
    helper.layout = Layout(
        *(
            TemplateGroup("forms/section.html", *members, key=key, title=title)
            for key, title, members in sections
            if members
        )
    )
    return helper


def _conditions(form: SheetForm) -> list[LayoutObject]:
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


def _box(form: SheetForm, path: str) -> LayoutObject:
    box = form.questions[path].box
    if box and isinstance(box.entry.input, Rows):
        return _rows(form, box.entry.input, box.count)
    if box and box.is_figure:
        return _field(form, path, box.kind)
    return _field(form, path, "radios" if box and box.kind == "radios" else "plain")


def _field(form: SheetForm, path: str, template: str) -> LayoutObject:
    question = {"question": form.questions[path], "path": path}
    return QuestionField(path, f"forms/{template}.html", question)


def _rows(form: SheetForm, rows: Rows, count: int) -> LayoutObject:
    members = []
    for row in range(count):
        paths = [column.path(row) for column in rows.columns]
        boxes = [_box(form, path) for path in paths if path in form.questions]
        name = form.live.parts[f"id_{row_path(rows.key, row)}_name"]
        members.append(TemplateGroup("forms/row.html", *boxes, key=rows.key, row=row, name=name))
    return TemplateGroup(
        "forms/rows.html",
        *members,
        question=form.questions[rows.key],
        path=rows.key,
        may_add=count < MAX_ROWS,
        preset=form.live.parts.get(f"id_{rows.key}_preset"),
        columns=[column.heading for column in paste_columns(rows)],
    )
