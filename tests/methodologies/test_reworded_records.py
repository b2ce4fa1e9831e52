"""A stored record keeps the wording of the release that made it."""

from copy import deepcopy

import pytest

from methodologies.calculation import calculate
from methodologies.comparison.differences import input_pairs
from methodologies.engine.record import make_record
from methodologies.examples import example_document
from methodologies.sheets import find_sheet


@pytest.mark.parametrize(
    ("edit", "changed"),
    [
        ({"label": {"en": "Older words", "ja": "以前の表記"}}, []),
        ({"key": "other"}, ["generation"]),
    ],
)
def test_a_source_is_compared_by_its_key_and_not_its_label(edit, changed):
    document = example_document(find_sheet("power-efficiency"))
    document["inputs"]["generation"] = {"value": 1_800_000, "source": "project"}
    after = make_record(calculate(document), uncertainty=False)
    before = deepcopy(after)
    next(each for each in before["inputs"] if each["path"] == "generation")["source"].update(edit)
    assert [pair.after["path"] for pair in input_pairs(before, after) if pair.changed] == changed
