"""The live feedback next to each field.

It is rebuilt on every keystroke, so it avoids templates and form fields, which cost several times
the calculation.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

import numpy as np
from django.utils.html import escape, format_html, format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from methodologies.engine.binding.entries import Entry
from methodologies.engine.calculating.provenance import chosen_source
from methodologies.engine.core.messages import Message
from methodologies.engine.core.numbers import format_exact, format_range
from methodologies.engine.core.operations import is_known
from methodologies.engine.core.paths import condition_path, row_path
from methodologies.engine.core.text import Label, excerpt, join_labels
from methodologies.engine.declaration.inputs import Input, Rows
from methodologies.engine.declaration.rules import Checked
from methodologies.engine.declaration.sources import ASSUMED, Source
from methodologies.forms.citing import column_name, lacking_a_source, typed_entries
from methodologies.forms.field_state import FieldState
from methodologies.forms.readings import reading, yearly_table
from methodologies.forms.standing import NOTHING, Standing
from methodologies.forms.state import COMMON_SOURCE, FormState, control_of


@dataclass
class Feedback:
    parts: dict[str, SafeString] = field(default_factory=dict)
    """The content of elements, by their id."""
    placeholders: dict[str, str] = field(default_factory=dict)
    """The placeholder (default value) of each numeric field, by path."""


def feedback_of(state: FormState) -> Feedback:
    builder = _Builder(state)
    builder.add_messages()
    for box in state.boxes.values():
        if box.is_figure:
            builder.add_figure(box)
    for box in state.boxes.values():
        if isinstance(box.entry.input, Rows) and box.count:
            builder.add_table(box.entry.input)
    builder.add_unsourced()
    return builder.feedback


class _Builder:
    def __init__(self, state: FormState) -> None:
        self.state, self.outcome, self.feedback = state, state.outcome, Feedback()
        self.parts = self.feedback.parts
        self.uncited = escape(_("Source and ±"))
        self.columns: dict[Input, list[Entry]] = defaultdict(list)
        self.row_defaults: dict[str, list[tuple[Label, str, SafeString]]] = defaultdict(list)

    def add_messages(self) -> None:
        conditions = {condition_path(each.condition.key): each for each in self.outcome.conditions}
        for path in (*self.state.header_paths, *conditions, *self.state.boxes, COMMON_SOURCE):
            self._add_remarks(path)
        for path, each in conditions.items():
            if isinstance(each.condition, Checked):
                self.parts[f"id_{path}_verdict"] = _verdict(each.met)

    def _add_remarks(self, path: str) -> None:
        self.parts[f"id_{path}_error"] = _remarks(path, self.state.remarks.get(path, ()))

    def add_figure(self, box: FieldState) -> None:
        entry, path, standing = box.entry, box.entry.path, Standing(box)
        read = reading(box, self.state.values, self.outcome.heading)
        self.parts[f"id_{path}_standing"] = standing.line
        self.parts[f"id_{path}_reading"] = (
            escape(read) if read else standing.marks if box.in_cell else NOTHING
        )
        self.parts[f"id_{path}_cited"] = self._cited([entry], self.uncited)
        if box.shape.is_trend:
            self.parts[f"id_{path}_yearly"] = yearly_table(box, self.outcome.heading)
        # Once a list has one figure, its other blanks no longer take the default.
        begun = box.kind != "figure" and entry.typed
        self.feedback.placeholders[path] = "" if begun else standing.placeholder
        if (rows := entry.input.scope) and entry.row is not None:
            self.columns[entry.input].append(entry)
            if standing.figure and not box.in_cell and not entry.given:
                default = entry.input.label, standing.figure, standing.marks
                self.row_defaults[row_path(rows.key, entry.row)].append(default)

    def add_table(self, rows: Rows) -> None:
        for row, name in enumerate(self.state.row_names(rows)):
            path = row_path(rows.key, row)
            self.parts[f"id_{path}_name"] = escape(name)
            self.parts[f"id_{path}_defaults"] = format_html_join(
                " ", "<span>{} <b>{}</b> {}</span>", self.row_defaults[path]
            )
        for column in filter(self.columns.__contains__, rows.table_columns):
            cited = self._cited(self.columns[column], escape(pgettext("form", "Source")))
            self.parts[f"id_{column_name(column)}_cited"] = cited
            self._add_remarks(f"{COMMON_SOURCE}:{column_name(column)}")
        if rows.shares:
            self.parts[f"id_{rows.key}_total"] = _total(self.columns[rows.shares])

    def _cited(self, entries: Sequence[Entry], blank: SafeString) -> SafeString:
        """The source, reference and ± that a figure or a whole column has been given."""
        typed = [entry for entry in entries if entry.typed]
        if not typed and all(entry.uncertainty is None for entry in entries):
            return blank
        if lacking_a_source(self.state, typed):
            return format_html('<b class="wanted">{}</b>', _("Give the source"))
        said = {self._provenance(entry) for entry in typed or entries}
        return format_html("<b>{}</b>", said.pop() if len(said) == 1 else _("Differs by row"))

    def _provenance(self, entry: Entry) -> str:
        parts = []
        if entry.typed:
            ranked = self.outcome.ranked_sources(entry.number)
            source = chosen_source(entry, ranked)
            assert source
            is_ranked = source in ranked
            name = _("Rank %(rank)s") % {"rank": ranked.index(source) + 1} if is_ranked else None
            parts = [f"✓ {name or _unranked_name(source)}"]
            if len(ranked) == 1:  # a longer ranking leaves no room on its line
                parts.append(excerpt(entry.note, 30))
        if entry.uncertainty is not None:
            parts.append(f"±{format_exact(entry.uncertainty)}%")
        return " · ".join(filter(None, parts))

    def add_unsourced(self) -> None:
        lacking = lacking_a_source(self.state, typed_entries(self.state))
        counts = Counter(str(each.input.label) for each in lacking)
        names = join_labels([f"{name} × {n}" if n > 1 else name for name, n in counts.items()])
        self.parts["unsourced"] = escape(
            _("Without a source: %(names)s") % {"names": names}
            if lacking
            else _("No typed figure lacks a source.")
        )


def _unranked_name(source: Source) -> str:
    return pgettext("form", "Assumed") if source is ASSUMED else pgettext("form", "Other source")


def _total(shares: Sequence[Entry]) -> SafeString:
    known = [each.figure.value for each in shares if each.figure and is_known(each.figure.value)]
    percent = np.round(np.atleast_1d(sum(known, 0.0)) * 100, 6)
    return escape(f"{format_range(percent.tolist())}%")


def _remarks(path: str, remarks: Iterable[tuple[str, Message]]) -> SafeString:
    line = (
        '<p class="remark remark-{}" data-about="id_{}">'
        '<span class="visually-hidden">{} </span>{}</p>'
    )
    lines = [
        (kind, control_of(each), _kind_name(kind), _wording(path, each)) for kind, each in remarks
    ]
    return format_html_join("", line, lines) if lines else NOTHING


def _wording(path: str, message: Message) -> Label:
    """A message's text, without the input's name if it is shown on that input."""
    if message.code == "unanswered":
        return _("Choose one.")
    return message.detail if message.input == path else message.message


def _kind_name(kind: str) -> str:
    return _("Error:") if kind == "error" else _("Warning:") if kind == "warning" else ""


def _verdict(met: bool | None) -> SafeString:
    tag = '<span class="tag {}">{}</span>'
    if met is None:
        return format_html(tag, "", _("Waiting for the figures"))
    if met:
        return format_html(tag, "tag-good", pgettext("answers", "Met"))
    return format_html(tag, "tag-bad", pgettext("answers", "Not met"))
