"""Finds projects that may count the same reduction twice."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import NamedTuple

from django.db.models import Q, QuerySet
from django.utils.translation import gettext_lazy as _

from methodologies.engine.core.text import Label
from projects.accounts.models import User
from projects.models import Calculation, Project
from projects.models.project import fold

SAME_REFERENCE = _("same reference number")
LIKE_NAME = _("similar name")
SAME_INPUTS = _("same inputs")

LIKENESS = 0.8
"""The least share of letter pairs that like names have in common (Dice's coefficient)."""
_FILLER = re.compile(r"\b(?:the|project|for|of|and|in)\b|プロジェクト|事業|計画|[\W_]")


class Duplicate(NamedTuple):
    project: Project
    other: Project  # the project itself, where two of its components have the same inputs
    grounds: list[Label]


def duplicates_of(
    project: Project, user: User, draft: tuple[Calculation, str] | None = None
) -> list[Duplicate]:
    """The project's likely duplicates, among the projects that the user may see.

    `draft` is a calculation and its `inputs_digest`. If given, only those inputs are matched.
    """
    figures = None
    if draft:
        calculation, digest = draft
        own = _Figures(calculation.pk, project.pk, calculation.stage, digest)
        figures = [] if calculation.alternative_to_id else [own]
    return list(_matches([project], Project.objects.visible_to(user), figures))


def duplicate_pairs(projects: QuerySet[Project]) -> list[Duplicate]:
    """Each pair once, confidential projects included: the caller must hide their names."""
    pairs: dict[frozenset[int], Duplicate] = {}
    for each in _matches(list(projects.order_by("pk")), Project.objects.all()):
        pairs.setdefault(frozenset((each.project.pk, each.other.pk)), each)
    return list(pairs.values())


class _Figures(NamedTuple):
    calculation: int
    project: int
    stage: str
    digest: str


class _Index:
    """Projects by reference and by their names' letter pairs, so that few need comparing."""

    def __init__(self, projects: Iterable[Project]) -> None:
        self.projects = {each.pk: each for each in projects}
        self._by_reference: dict[str, list[Project]] = defaultdict(list)
        self._by_pair: dict[tuple[str, str], list[int]] = defaultdict(list)
        self._sizes: dict[int, int] = {}
        for pk, each in self.projects.items():
            self._by_reference[each.reference_key].append(each)
            country, pairs = each.country.code, _letter_pairs(each.name)
            self._sizes[pk] = len(pairs)
            for pair in pairs:
                self._by_pair[country, pair].append(pk)

    def same_reference(self, project: Project) -> list[Project]:
        return self._by_reference[project.reference_key] if project.reference_key else []

    def like_named(self, project: Project) -> list[Project]:
        country, pairs = project.country.code, _letter_pairs(project.name)
        shared = Counter(chain.from_iterable(self._by_pair[country, pair] for pair in pairs))
        alike = (
            pk for pk, n in shared.items() if 2 * n >= LIKENESS * (len(pairs) + self._sizes[pk])
        )
        return [self.projects[pk] for pk in sorted(alike)]


def _matches(
    projects: list[Project], among: QuerySet[Project], figures: list[_Figures] | None = None
) -> Iterator[Duplicate]:
    projects = [each for each in projects if not each.cancelled]
    references = {each.reference_key for each in projects} - {""}
    countries = {each.country.code for each in projects}
    nearby = among.filter(Q(country__in=countries) | Q(reference_key__in=references))
    nearby = nearby.filter(cancelled=False).defer("description", "search_text")
    index = _Index(nearby.order_by("pk"))
    if figures is None:
        figures = _figures(Calculation.objects.filter(project__in=projects))
    twins = _with_same_inputs(figures, nearby)

    for project in projects:
        found: dict[Project, list[Label]] = defaultdict(list)
        for other in index.same_reference(project):
            found[other].append(SAME_REFERENCE)
        for other in index.like_named(project):
            found[other].append(LIKE_NAME)
        found.pop(project, None)
        for twin in map(index.projects.get, sorted(twins[project.pk])):
            if twin and twin.country == project.country:
                found[twin].append(SAME_INPUTS)
        for other, grounds in found.items():
            if project not in other.earlier_phases() and other not in project.earlier_phases():
                yield Duplicate(project, other, grounds)


def _figures(calculations: QuerySet[Calculation]) -> list[_Figures]:
    submitted = calculations.filter(alternative_to=None).exclude(inputs_digest="")
    rows = submitted.values_list("pk", "project", "stage", "inputs_digest")
    return [_Figures(*row) for row in rows]


def _with_same_inputs(own: Iterable[_Figures], among: QuerySet[Project]) -> dict[int, set[int]]:
    """For each project of `own`, the projects that have a calculation with the same inputs."""
    digests = {each.digest for each in own}
    others = defaultdict(list)
    for other in _figures(Calculation.objects.filter(inputs_digest__in=digests, project__in=among)):
        others[other.stage, other.digest].append(other)
    twins: dict[int, set[int]] = defaultdict(set)
    for each in own:
        same = others[each.stage, each.digest]
        twins[each.project].update(o.project for o in same if o.calculation != each.calculation)
    return twins


def _letter_pairs(name: str) -> frozenset[str]:
    """Split a name into character bigrams. Japanese has no spaces to split words on."""
    letters = _FILLER.sub("", fold(name))
    return frozenset(letters[place : place + 2] for place in range(len(letters)))
