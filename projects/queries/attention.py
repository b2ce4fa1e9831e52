"""What a reviewer should look at first, drawn from the frozen revision alone."""

from dataclasses import dataclass

from methodologies.comparison.differences import input_pairs
from methodologies.engine.core.labels import recorded_label
from methodologies.engine.core.text import Bilingual
from methodologies.engine.schema import Citation, InputRecord, Record
from methodologies.factors.tables import GRID_FACTORS
from projects.models import Revision
from projects.models.snapshots import Reason
from projects.queries.plans import repeats_the_plan


@dataclass(frozen=True)
class Unverified:
    citation: Citation
    used_for: list[Bilingual]


@dataclass(frozen=True)
class Attention:
    unmet_conditions: list[Reason]
    warnings: list[Reason]
    reconstructed: bool
    typed_over: list[InputRecord]
    last_resorts: list[InputRecord]
    unverified: list[Unverified]
    as_planned: list[InputRecord]

    def __bool__(self) -> bool:
        return any(vars(self).values())


def attention_to(revision: Revision) -> Attention:
    record: Record = revision.record
    plan = revision.calculation.evaluates
    pairs = input_pairs(plan.record, record) if plan else []
    return Attention(
        unmet_conditions=[each for each in revision.reasons if each["code"] == "condition"],
        warnings=[each for each in revision.reasons if each["code"] != "condition"],
        reconstructed=record["sheet"]["standing"] == "reconstructed",
        typed_over=[each for each in record["inputs"] if each["replaced_default"]],
        last_resorts=[each for each in record["inputs"] if _is_last_resort(each)],
        unverified=_unverified(record),
        as_planned=[
            pair.after
            for pair in pairs
            if pair.before and pair.after and repeats_the_plan(pair.before, pair.after)
        ],
    )


def _is_last_resort(input_: InputRecord) -> bool:
    """The methods rank the country's row of the grid table below every other source."""
    if input_["source"]:
        return input_["source"]["last_resort"]
    return any(cited.get("table") == GRID_FACTORS.key for cited in input_["citations"])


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
