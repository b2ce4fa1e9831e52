"""Holds a calculation's citations against their documents. docs/citations.md has the rules."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal, NamedTuple, TypeAlias

from django.utils.translation import gettext_lazy as _

from methodologies.engine.binding.entries import Entry
from methodologies.engine.core import units
from methodologies.engine.core.citations import CITATIONS
from methodologies.engine.core.messages import Message
from methodologies.engine.core.study import STUDY_LABEL, STUDY_RESULT, study_unit
from methodologies.engine.core.sums import Sum
from methodologies.engine.core.text import Label, excerpt, lazy_format
from methodologies.engine.declaration.trends import MILESTONES
from methodologies.engine.outcome import Outcome
from methodologies.studies.agreement import Agreement, Typed, agreement
from methodologies.studies.figures import Figure, figures_on, habit_of
from methodologies.studies.habits import Habit
from methodologies.studies.pages import Page
from methodologies.studies.quotes import QuoteFinder

State: TypeAlias = Literal["agrees", "differs", "not_found", "unchecked"]
Part: TypeAlias = tuple[int, int | None]
"""The place of a number among an input's, and that of a term in its sum or None for the whole."""

_WARNINGS: dict[State, Label] = {
    "differs": _(
        "“%(quote)s” is on page %(page)s of its document, but has no number equal to this figure."
    ),
    "not_found": _("“%(quote)s” was not found on page %(page)s of its document."),
}
_FIGURES = _("Found on the cited pages: %(found)s of %(count)s figures")
_MILESTONES = _("Found on the cited pages: %(found)s of %(count)s milestones")
_YEARS = _("Found on the cited pages: %(found)s of %(count)s yearly values")
_TERMS = _("Found on the cited pages: %(found)s of %(count)s terms of the sum")


class Study:
    """One document's pages, in order, with what has been worked out about them."""

    def __init__(self, pages: Sequence[Page]) -> None:
        self.pages = pages
        self._finders: dict[int, QuoteFinder] = {}

    @cached_property
    def habit(self) -> Habit:
        return habit_of(self.pages)

    def finder(self, number: int) -> QuoteFinder:
        if number not in self._finders:
            page = self.pages[number - 1]
            self._finders[number] = QuoteFinder(page.text, list(figures_on(page, self.habit)))
        return self._finders[number]


class Match(NamedTuple):
    figure: Figure
    part: Part
    agreement: Agreement


@dataclass(frozen=True)
class CheckedCitation:
    document: str
    page: int
    quote: str
    state: State
    matches: Sequence[Match] = ()
    """The numbers in the quote that are a part of the figure, those with their unit first."""


@dataclass(frozen=True)
class CheckedInput:
    path: str
    label: Label
    citations: list[CheckedCitation]
    found: int
    count: int
    """How many of the input's numbers the citations vouch for, and how many it has."""
    unit_checked: bool
    """Whether every number found had its unit beside it."""
    wording: Label

    @property
    def coverage(self) -> Label:
        if all(each.state == "unchecked" for each in self.citations):
            return _("Not checked: the document is not at hand, or the page has no text")
        text: Label
        if self.count > 1:
            text = lazy_format(self.wording, found=self.found, count=self.count)
        else:
            text = (
                _("Found on the cited page") if self.found else _("Not found in the cited passage")
            )
        if self.found and not self.unit_checked:
            return lazy_format(_("%(text)s (the unit was not checked)"), text=text)
        return text

    @property
    def warnings(self) -> Iterator[Message]:
        for each in self.citations:
            if text := _WARNINGS.get(each.state):
                quote = excerpt(" ".join(each.quote.split()), 60)
                detail = lazy_format(text, quote=quote, page=each.page)
                yield Message(self.path, detail, "citation", self.label)


def check_citations(outcome: Outcome, studies: Mapping[str, Study]) -> list[CheckedInput]:
    """Each input that has citations. `studies` are by SHA-256, in lower case."""
    checked = [
        _check(entry.path, entry.full_label, cited, *_numbers_of(entry), studies)
        for entry in outcome.entries.values()
        if entry.given and not entry.error and (cited := entry.carried.get(CITATIONS))
    ]
    if (study := outcome.heading.study_result) and study.citations:
        unit = study_unit(study.of)
        numbers = [Typed(each, unit, signed=False) for each in study.figures.values()]
        checked += [_check(STUDY_RESULT, STUDY_LABEL, study.citations, numbers, _FIGURES, studies)]
    return checked


def _numbers_of(entry: Entry) -> tuple[list[Typed], Label]:
    numbers = [Typed(each, entry.unit, entry.days) for each in entry.figures]
    if entry.shape.parameters:  # a growth rate
        rates = entry.value[len(numbers) :]
        return numbers + [Typed(each, units.PERCENT, signed=False) for each in rates], _FIGURES
    if entry.shape is MILESTONES:
        return numbers, _MILESTONES
    return numbers, _YEARS if entry.varies_by_year else _FIGURES


def _check(
    path: str,
    label: Label,
    cited: list[dict[str, Any]],
    numbers: list[Typed],
    wording: Label,
    studies: Mapping[str, Study],
) -> CheckedInput:
    terms = [each.value.terms if isinstance(each.value, Sum) else [] for each in numbers]
    parts: dict[Part, Typed] = {(at, None): each for at, each in enumerate(numbers)}
    for at, values in enumerate(terms):
        parts |= {(at, n): Typed(each, None, signed=False) for n, each in enumerate(values)}
    citations = [_check_one(each, parts, studies) for each in cited]
    vouched = _vouched_for(citations)
    found_terms = [sum((at, n) in vouched for n in range(len(t))) for at, t in enumerate(terms)]
    found = sum(
        (at, None) in vouched or 0 < found_terms[at] == len(terms[at]) for at in range(len(numbers))
    )
    count = len(numbers)
    if count == 1 and terms[0] and (0, None) not in vouched:
        found, count, wording = found_terms[0], len(terms[0]), _TERMS
    unit_checked = set(vouched.values()) == {Agreement.WITH_UNIT}
    return CheckedInput(path, label, citations, found, count, unit_checked, wording)


def _check_one(
    citation: dict[str, Any], parts: dict[Part, Typed], studies: Mapping[str, Study]
) -> CheckedCitation:
    document, page, quote = citation["document"], int(citation["page"]), citation.get("quote") or ""
    study = studies.get(document.lower())
    if study and page > len(study.pages):
        return CheckedCitation(document, page, quote, "not_found")
    if not study or not study.pages[page - 1].text:
        return CheckedCitation(document, page, quote, "unchecked")
    finder = study.finder(page)
    if not (spans := set(finder.spans(quote))):
        return CheckedCitation(document, page, quote, "not_found")
    figures = {each.start: each for span in sorted(spans) for each in finder.figures_in(*span)}
    matches = [
        Match(figure, part, found)
        for figure in figures.values()
        for part, typed in parts.items()
        if (found := agreement(figure, typed))
    ]
    matches.sort(key=lambda match: -match.agreement)
    return CheckedCitation(document, page, quote, "agrees" if matches else "differs", matches)


def _vouched_for(citations: list[CheckedCitation]) -> dict[Part, Agreement]:
    """Give each citation one part, and use no number on a page twice. The least free go first."""
    vouched: dict[Part, Agreement] = {}
    used = set()
    for citation in sorted(citations, key=lambda each: len(each.matches)):
        for figure, part, found in citation.matches:
            place = citation.document.lower(), figure.page, figure.start
            if part not in vouched and place not in used:
                vouched[part] = found
                used.add(place)
                break
    return vouched


def as_json(checked: list[CheckedInput]) -> dict[str, list[dict[str, Any]]]:
    """The keys that `climatefit calc --json` adds, in the active language."""
    keys = ("document", "page", "quote", "state")
    return {
        "citations": [
            {"input": each.path, **{key: getattr(citation, key) for key in keys}}
            for each in checked
            for citation in each.citations
        ],
        "citation_coverage": [
            {
                "input": each.path,
                "found": each.found,
                "of": each.count,
                "unit_checked": each.unit_checked,
                "message": str(each.coverage),
            }
            for each in checked
        ],
    }
