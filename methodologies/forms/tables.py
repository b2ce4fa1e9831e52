"""Arranges the questions of a list as a table, a line for each row."""

from __future__ import annotations

from dataclasses import replace

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from methodologies.engine.core.paths import row_path
from methodologies.engine.declaration.inputs import Input, Rows
from methodologies.forms.citing import column_name, ranked_options
from methodologies.forms.question_form import QuestionForm
from methodologies.forms.questions import Question, Table, TableColumn, TableRow
from methodologies.forms.state import COMMON_NOTE, COMMON_SOURCE
from methodologies.forms.terms import hint_of
from methodologies.forms.widgets import Menu, reference_box


def table_of(form: QuestionForm, rows: Rows, count: int) -> Table:
    shown = {
        column: questions
        for column in rows.columns
        if any(questions := [form.questions.get(column.path(row)) for row in range(count)])
    }
    main = {each: _column(form, each, shown[each]) for each in rows.table_columns if each in shown}
    shared = [each for each in main if each in rows.alternatives]
    headings = {each: column for each, column in main.items() if each not in shared[1:]}
    if len(shared) > 1:
        question = Question("", _("Yearly amount"))
        headings[shared[0]] = replace(main[shared[0]], question=question, unit="")
    return Table(
        list(main.values()),
        list(headings.values()),
        [_row(form, rows, row, headings) for row in range(count)],
        [column.label for column in shown if column not in main],
        form.live.parts.get(f"id_{rows.key}_total", ""),
    )


def _row(form: QuestionForm, rows: Rows, row: int, main: dict[Input, TableColumn]) -> TableRow:
    path = row_path(rows.key, row)
    questions = {column: form.questions.get(column.path(row)) for column in rows.columns}
    amount = next(filter(None, map(questions.get, rows.alternatives)), None)
    in_line = questions | dict.fromkeys(rows.alternatives, amount)
    return TableRow(
        row,
        path,
        form.live.parts[f"id_{path}_name"],
        form.live.parts[f"id_{path}_defaults"],
        cells=[(column, in_line[input_]) for input_, column in main.items()],
        beneath=list(filter(None, questions.values())),
    )


def _column(form: QuestionForm, column: Input, questions: list[Question | None]) -> TableColumn:
    first = next(filter(None, questions))
    assert first.box
    assert column.scope
    question = Question(column_name(column), column.label, hint_of(column), sources=first.sources)
    if first.box.is_figure:
        _offer_one_source(form, question)
    units = {each.box.units for each in questions if each and each.box}
    unit = first.box.unit if units == {(first.box.unit,)} else ""
    return TableColumn(
        column.key, question, unit, first.box.is_figure, column is column.scope.shares
    )


def _offer_one_source(form: QuestionForm, question: Question) -> None:
    source, note = (f"{each}:{question.path}" for each in (COMMON_SOURCE, COMMON_NOTE))
    menu = Menu(ranked_options(question.sources), {"aria-describedby": f"id_{source}_error"})
    question.controls = {
        "source": form.add(source, pgettext("form", "Source"), menu),
        "note": form.add(note, _("Reference"), reference_box()),
    }
    question.live = {
        "cited": form.live.parts[f"id_{question.path}_cited"],
        "error": form.live.parts[f"id_{source}_error"],
    }
    question.shows_source = form.focus == f"id_{source}"
