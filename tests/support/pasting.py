"""Pastes into a form's state, with no page. In the cells, | is a new line and > a tab."""

from dataclasses import replace

from methodologies.calculation import calculate
from methodologies.forms.pasting import answer_name, read_paste, waiting
from methodologies.forms.state import FormState
from methodologies.forms.values import values_of


def copied(cells):
    return cells.replace("|", "\n").replace(">", "\t")


class Pasted:
    """`settings` are the file's top-level keys. `answers` are by the key of their question."""

    def __init__(self, cells, path, sheet, inputs=None, start=None, answers=None, **settings):
        document = {"methodology": sheet, "inputs": inputs or {}, **settings}
        outcome = calculate(document)
        values = waiting(values_of(outcome.sheet, document), path, copied(cells), start)
        values |= {answer_name(path, key): text for key, text in (answers or {}).items()}
        before = FormState(outcome.sheet, values, outcome.editions, "appraisal")
        self.path, self.paste = path, read_paste(before, path)
        self.state = replace(before, values=self.paste.values)
        self.reading, self.problem = self.paste.reading, str(self.paste.problem)
        self.asked = {each.key: each.text for each in self.reading.open_questions}
        self.unused = " ".join(self.reading.unused)

    @property
    def outcome(self):
        assert self.paste.is_ready, self.problem or self.asked
        return self.state.outcome

    @property
    def entry(self):
        assert self.outcome
        return self.state.boxes[self.path].entry

    @property
    def yearly(self):
        """The figure of each year, in the input's own unit."""
        figures = self.entry.expanded(self.outcome.heading)
        figures = figures if isinstance(figures, list) else [figures]
        return [round(figure * self.entry.scale, 6) for figure in figures]

    def column(self, key):
        """A column of the list, with its figures in the input's own unit."""
        entries = [e for e in self.outcome.entries.values() if e.path.startswith(self.path + ".")]
        found = [e for e in entries if e.input.key == key]
        return [round(e.value * e.scale, 6) if e.typed else e.value for e in found]
