"""Describes each number input of a sheet as a study would state it: words, units and range."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from typing import TypeAlias

from django.utils.translation import gettext_lazy as _

from methodologies.engine.core import units
from methodologies.engine.core.header import YEARS
from methodologies.engine.core.limits import MAX_YEARS
from methodologies.engine.core.results import RESULT_UNIT, TOTAL_UNIT
from methodologies.engine.core.study import study_path
from methodologies.engine.core.text import Label, to_bilingual
from methodologies.engine.declaration.inputs import Rows
from methodologies.engine.declaration.number_inputs import Number, Range
from methodologies.engine.sheet import Sheet
from methodologies.engine.study_result import study_parts
from methodologies.studies.word_index import tokens_of

Phrase: TypeAlias = tuple[str, ...]

_PERIOD = _(
    "project life, project period, crediting period, lifetime, service life, operating period, "
    "evaluation period, analysis period, appraisal period, period of operation, project duration, "
    "-repayment, -grace period, -construction period, -payback, -past, -ago, -age"
)
_REDUCTION = _(
    "emission reduction, GHG reduction, CO2 reduction, reduction, reduce, mitigation, avoided, "
    "saved, net removal, net anthropogenic, removal, annual average, average annual, ERs, "
    "emission balance, -leakage, -project emission, -threshold"
)
_EMISSIONS = _("project emissions, GHG emissions, CO2 emissions, carbon footprint, -reduction")
_WITHOUT_PROJECT = _(
    "without project, baseline, existing, current, at present, before, historical, -with project, "
    "-target"
)
_WITH_PROJECT = _("with project, target, after, planned, -without project, -baseline, -existing")
_THIS_PROJECT = _(
    "this project, proposed, adopted, recommended, selected, base case, total, average, "
    "-rejected, -not adopted, -alternative, -sensitivity, -low case, -high case, -for example, "
    "-for comparison, -other cities, -other countries, -nationwide, -worldwide"
)
_LABEL_WORDS = re.compile(r"[A-Za-z][\w₂₄]{2,}|[一-鿿]{2,}|[ァ-ー]{2,}")
_IN_MANY_LABELS = {"with", "without", "project", "the", "per", "that", "from", "事業"}


@dataclass(frozen=True)
class Words:
    """Phrases in both languages. In a declared list, a leading - marks one that counts against."""

    favoured: tuple[Phrase, ...]
    opposed: tuple[Phrase, ...]

    @classmethod
    def of(cls, *lists: Label) -> Words:
        texts = (str(text) for each in lists for text in to_bilingual(each).values())
        found: dict[Phrase, bool] = {}
        for item in re.split("[,、]", ",".join(texts)):
            if phrase := tuple(token for _offset, token in tokens_of(item)):
                found.setdefault(phrase, item.strip().startswith("-"))
        return cls(
            tuple(phrase for phrase, is_opposed in found.items() if not is_opposed),
            tuple(phrase for phrase, is_opposed in found.items() if is_opposed),
        )


@dataclass(frozen=True)
class Wanted:
    words: Words
    """What names the quantity."""
    scenario: Words
    """What tells the project's figure from others of the same quantity."""
    typical: Mapping[str, Range]
    """The usual range in each kind of unit, the input's own first."""
    maximum: float | None = None
    whole: bool = False
    has_several: bool = False
    """It takes a figure for each row or year, and those tend to stand together."""
    makes_a_whole: bool = False
    """Its rows add up to 100%."""

    @property
    def unit(self) -> str:
        return next(iter(self.typical))


@cache
def wanted_by(sheet: Sheet) -> dict[str, Wanted]:
    """By `key`, or `list.column`, in the order of the form."""
    this_project = Words.of(_THIS_PROJECT)
    years = Wanted(Words.of(_PERIOD), this_project, {units.YEAR: (10, 50)}, MAX_YEARS, whole=True)
    result = Wanted(
        Words.of(_EMISSIONS if sheet.claims_no_reduction else _REDUCTION),
        this_project,
        {RESULT_UNIT: (300, 2e7), TOTAL_UNIT: (3000, 5e8)},
    )
    return {
        YEARS.key: years,
        **dict(_inputs(sheet)),
        study_path(study_parts(sheet)[0].key): result,
    }


def _inputs(sheet: Sheet) -> Iterator[tuple[str, Wanted]]:
    for number in sheet.all_inputs:
        if not isinstance(number, Number):
            continue
        prefix = number.key.partition("_")[0]
        scenario = {"baseline": _WITHOUT_PROJECT, "project": _WITH_PROJECT}.get(prefix, "")
        yield (
            f"{number.scope.key}.{number.key}" if number.scope else number.key,
            Wanted(
                Words.of(number.words or _words_of_label(number.label)),
                Words.of(scenario) if prefix == "baseline" else Words.of(scenario, _THIS_PROJECT),
                number.typical,
                number.maximum,
                number.whole,
                has_several=bool(number.scope or number.by_year or number.shape.is_list),
                makes_a_whole=isinstance(number.scope, Rows) and number.scope.shares is number,
            ),
        )


def _words_of_label(label: Label) -> str:
    texts = [str(text) for text in to_bilingual(label).values()]
    words = _LABEL_WORDS.findall(" ".join(texts))
    return ",".join([*texts, *(word for word in words if word.lower() not in _IN_MANY_LABELS)])
