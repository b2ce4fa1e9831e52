"""Selects the inputs of a revision that a reviewer should check, using only stored data."""

from collections.abc import Sized
from dataclasses import dataclass

from django.utils.translation import gettext as _

from methodologies.comparison.differences import input_pairs
from methodologies.comparison.periods import plan_for
from methodologies.engine.core.labels import recorded_label
from methodologies.engine.core.text import Bilingual
from methodologies.engine.schema import Citation, Doubt, InputRecord, Record
from methodologies.presentation.sources import DOUBTS, Mark, doubts
from projects.models import Revision
from projects.queries.plans import repeats_the_plan


@dataclass(frozen=True)
class Unverified:
    citation: Citation
    used_for: list[Bilingual]


@dataclass(frozen=True)
class Attention:
    assumed: list[InputRecord]
    foreign: list[InputRecord]
    typed_over: list[InputRecord]
    last_resorts: list[InputRecord]
    unverified: list[Unverified]
    as_planned: list[InputRecord]

    @property
    def counts(self) -> list[tuple[Mark, int]]:
        """The label and count of each non-empty group."""
        kinds: list[tuple[Mark, Sized]] = [
            (DOUBTS["assumed"], self.assumed),
            (DOUBTS["foreign"], self.foreign),
            (Mark(_("Defaults typed over"), tone=""), self.typed_over),
            (DOUBTS["last_resort"], self.last_resorts),
            (Mark(_("Measured figures that equal the plan")), self.as_planned),
            (DOUBTS["unverified"], self.unverified),
        ]
        return [(mark, len(found)) for mark, found in kinds if found]


def attention_to(revision: Revision) -> Attention:
    record: Record = revision.record
    plan = revision.calculation.evaluates
    pairs = input_pairs(plan_for(plan.record, record), record) if plan else []

    def in_doubt(doubt: Doubt) -> list[InputRecord]:
        return [each for each in record["inputs"] if doubt in doubts(each)]

    return Attention(
        assumed=in_doubt("assumed"),
        foreign=in_doubt("foreign"),
        typed_over=[each for each in record["inputs"] if each["replaced_default"]],
        last_resorts=in_doubt("last_resort"),
        unverified=_unverified(record),
        as_planned=[
            pair.after
            for pair in pairs
            if pair.before and pair.after and repeats_the_plan(pair.before, pair.after)
        ],
    )


def _unverified(record: Record) -> list[Unverified]:
    users = [(recorded_label(each), each["citations"]) for each in record["inputs"]]
    users += [(step["label"], step["citations"]) for step in record["steps"]]
    found: dict[str, Unverified] = {}
    for label, citations in users:
        for citation in filter(lambda each: each["unverified"], citations):
            used_for = found.setdefault(citation["text"]["en"], Unverified(citation, [])).used_for
            if label not in used_for:
                used_for.append(label)
    return list(found.values())
