"""The preview of a waiting paste: its menus, and the first rows as they were read."""

from __future__ import annotations

from django.utils.translation import gettext as _

from methodologies.forms.paste_result import Asked, Preview, Shown, ShownLine
from methodologies.forms.pasting import answer_name, read_paste, waiting_paths
from methodologies.forms.question_form import QuestionForm
from methodologies.forms.widgets import Menu, TextBox
from methodologies.pasting.reading import Question

_MOST_SHOWN = 6


def add_previews(form: QuestionForm) -> None:
    """Give each preview to the question beside which it stands. A cell's is under its table."""
    for path in waiting_paths(form.state):
        box, paste = form.state.boxes[path], read_paste(form.state, path)
        asked = {each.key: _ask(form, path, each) for each in paste.reading.questions}
        lines = [(_shortened(line), asked.pop(line.question_key, None)) for line in paste.lines]
        rows = box.entry.input.scope
        question = form.questions[rows.key if rows and box.in_cell else path]
        label = str(box.entry.full_label)
        question.previews.append(Preview(path, label, paste, list(asked.values()), lines))


def _ask(form: QuestionForm, path: str, question: Question) -> Asked:
    name, factor = answer_name(path, question.key), None
    form.values[name] = question.answer
    options = {**({} if question.answer else {"": _("Choose…")}), **question.options}
    menu = form.add(name, question.text, Menu(options))
    if question.factor_key:
        box = TextBox({"class": "form-control small-box", "placeholder": "1"})
        factor = form.add(answer_name(path, question.factor_key), _("after multiplying by"), box)
    return Asked(menu, factor, not question.answer)


def _shortened(line: ShownLine) -> ShownLine:
    """The first cells and the last."""
    if len(line.cells) <= _MOST_SHOWN + 1:
        return line
    gap = Shown(
        "…", line.cells[0].is_figure, any(c.is_faulty for c in line.cells[_MOST_SHOWN - 1 : -1])
    )
    return line._replace(cells=[*line.cells[: _MOST_SHOWN - 1], gap, line.cells[-1]])
