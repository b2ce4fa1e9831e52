"""What was understood of a table, and the questions that remain."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from django.utils.translation import gettext as _

from methodologies.engine.core.text import Label, join_labels
from methodologies.pasting.cells import Cell, quoted

LEAVE_OUT = "-"
"""The answer that leaves a row or a column unused."""
_MOST_NAMED = 8


class Value(NamedTuple):
    """The text for one box, and the cell that it was read from."""

    text: str
    cell: Cell


@dataclass(frozen=True)
class Question:
    key: str
    text: str
    options: Mapping[str, Label]
    answer: str
    """The option chosen or preselected. Blank while the question is open."""
    factor_key: str = ""
    """The key of a conversion factor that may be given with the answer."""


class OpenQuestionError(Exception):
    """Reading cannot go on until the last question is answered."""


@dataclass
class Reading:
    answers: Mapping[str, str] = field(default_factory=dict)
    """By the key of their question."""
    questions: list[Question] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    """Sentences on how the table was read."""
    unused: list[str] = field(default_factory=list)
    """Sentences on the rows and columns that do not count."""

    @property
    def open_questions(self) -> list[Question]:
        return [each for each in self.questions if not each.answer]

    def ask(
        self,
        key: str,
        text: str,
        options: Mapping[str, Label],
        preselected: str = "",
        factor_key: str = "",
    ) -> str:
        """Record a question and return its answer, or a blank. Preselect only beyond doubt."""
        answer = given if (given := self.answers.get(key, "")) in options else preselected
        self.questions.append(Question(key, text, options, answer, factor_key))
        return answer

    def require(
        self, key: str, text: str, options: Mapping[str, Label], preselected: str = ""
    ) -> str:
        """`ask`, for an answer on which all the rest depends. Raises OpenQuestionError."""
        if answer := self.ask(key, text, options, preselected):
            return answer
        raise OpenQuestionError

    def leave_rows(self, names: Iterable[str]) -> None:
        self.leave(_("Not used: %(names)s."), names)

    def leave_columns(self, names: Iterable[str]) -> None:
        self.leave(_("Columns not used: %(names)s."), names)

    def leave(self, sentence: str, names: Iterable[str]) -> None:
        """Record what is unused. `sentence` has a place for %(names)s."""
        if found := list(names):
            self.unused.append(sentence % {"names": some_of([quoted(each) for each in found])})


def some_of(texts: list[str]) -> str:
    """The first few texts as a list, and how many follow."""
    first = str(join_labels(texts[:_MOST_NAMED]))
    if len(texts) <= _MOST_NAMED:
        return first
    return _("%(names)s and %(count)s more") % {"names": first, "count": len(texts) - _MOST_NAMED}
