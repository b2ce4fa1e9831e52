from dataclasses import replace

import pytest
from django.utils import translation

from methodologies.engine.core.labels import full_label, recorded_label
from methodologies.engine.core.paths import InputPath, list_of, row_of
from methodologies.engine.declaration.expressions import SheetError
from methodologies.engine.vocabulary import Amount, Rows, Section, total
from methodologies.sheets import find_sheet


@pytest.mark.parametrize(
    ("path", "parts", "row"),
    [
        ("generation", ("generation", None, ""), ""),
        ("fuels.12", ("fuels", 12, ""), "fuels.12"),
        ("fuels.0.ncv", ("fuels", 0, "ncv"), "fuels.0"),
        ("conditions.grid", ("conditions.grid", None, ""), ""),
        ("", ("", None, ""), ""),
    ],
)
def test_a_path_splits_and_joins(path, parts, row):
    assert InputPath.parse(path) == parts
    assert str(InputPath(*parts)) == path
    assert (row_of(path), list_of(path)) == (row, "fuels" if row else "")


def test_a_label_names_its_list_and_row_in_both_languages():
    assert str(full_label("Amount", "Fuels", 0)) == "Amount (Fuels, row 1)"
    with translation.override("ja"):
        assert str(full_label("量", "燃料", 0)) == "量（燃料 1行目）"
    stored = {
        "label": {"en": "Amount", "ja": "量"},
        "rows": {"en": "Fuels", "ja": "燃料"},
        "row": {"en": "2. Diesel", "ja": "2. 軽油"},
    }
    assert recorded_label(stored) == {"en": "Amount (Fuels, 2. Diesel)", "ja": "量（燃料 2. 軽油）"}


def sheet_with(key, *, in_a_list=False):
    amount = Amount(key, "E", "t CO2/yr", "Emissions", typical=(1, 10))
    asked = Rows("sites", "Sites", [amount]) if in_a_list else amount
    return replace(
        find_sheet("power-efficiency"),
        conditions=[],
        also_shown=[],
        ratios=[],
        sections=[Section("Baseline", asked)],
        baseline=total(amount) if in_a_list else amount,
        project=0,
    )


@pytest.mark.parametrize("key", ["base", "shape", "years", "title", "lock", "do", "gwp", "inputs"])
def test_a_key_that_the_form_or_the_file_uses_is_refused_except_in_a_list(key):
    with pytest.raises(SheetError, match=f"reserved keys: \\['{key}'\\]"):
        sheet_with(key)
    assert sheet_with(key, in_a_list=True).all_inputs[1].path(0) == f"sites.0.{key}"


@pytest.mark.parametrize("key", ["a.b", "a:unit", "a b", ""])
def test_a_key_that_would_break_a_path_is_refused(key):
    with pytest.raises(SheetError, match="use letters, digits"):
        sheet_with(key)
