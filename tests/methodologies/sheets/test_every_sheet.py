"""What holds for every sheet, present and future."""

import copy

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from methodologies.calculation import calculate
from methodologies.engine.core import units
from methodologies.engine.declaration.expressions import Constant, Conversion, Operation, Step
from methodologies.engine.declaration.inputs import Cell, Lookup
from methodologies.engine.declaration.number_inputs import Curve, Number
from methodologies.engine.record import make_record
from methodologies.engine.typesetting.symbols import cases as declared_cases
from methodologies.examples import example_document
from methodologies.factors.shipped import shipped_editions
from methodologies.sheets import versions_of
from tests.support import by_hand
from tests.support.cases import every_sheet, flagged

UNCHECKABLE = "general"
"""Its units are the user's own, so it warns of every calculation."""

seeded = settings(max_examples=10, derandomize=True, deadline=None, database=None)


def typed_entries(outcome):
    return [e for e in outcome.entries.values() if e.typed and e.use == "needed"]


def rewritten(document, entry, times, unit=None):
    """The document with one figure multiplied, and perhaps given in another unit."""
    changed = copy.deepcopy(document)
    rows = entry.input.scope
    holder = changed["inputs"][rows.key][entry.row] if rows else changed["inputs"]
    if isinstance(entry.input, Curve):
        value = [[age, figure * times] for age, figure in entry.value]
    elif isinstance(entry.value, list):
        value = [figure * times for figure in entry.value]
    else:
        value = entry.value * times
    holder[entry.input.key] |= {"value": value, "unit": entry.unit if unit is None else unit}
    return changed


@every_sheet
def test_the_example_can_be_submitted_as_it_is(sheet):
    outcome = calculate(example_document(sheet))
    assert [str(each.message) for each in outcome.errors + outcome.unfinished] == []
    assert flagged(outcome.warnings) == (["baseline_items"] if sheet.key == UNCHECKABLE else [])
    assert outcome.headline > 0


@every_sheet
def test_a_blank_calculation_says_only_what_is_missing(sheet):
    outcome = calculate({"methodology": sheet.key, "version": sheet.version, "country": "IN"})
    assert {error.code for error in outcome.errors} <= {"missing"}
    assert outcome.entries


@every_sheet
def test_a_slip_in_the_example_is_caught(sheet):
    """By 1,000 either way. An amount, whose honest range is wide, in at least one direction."""
    document = example_document(sheet)
    for entry in typed_entries(calculate(document)):
        slipped = [calculate(rewritten(document, entry, times)) for times in (1000, 0.001)]
        blamed = "baseline_items" if sheet.key == UNCHECKABLE else entry.path
        caught = [blamed in flagged(each.errors + each.warnings) for each in slipped]
        if entry.value != 0:
            assert (any if entry.number.zero_is_usual else all)(caught), entry.path


def possible_defaults(node, times=1.0):
    """Every figure that a default can take straight from a table or a constant."""
    if isinstance(node, Conversion):
        ratio = units.ratio(node.figure.measure, node.measure)
        return possible_defaults(node.figure, times * ratio)
    if isinstance(node, Operation) and node.op == "when":
        return [x for branch in node.operands[1:] for x in possible_defaults(branch, times)]
    if isinstance(node, Cell):
        fixed = {name: value for name, value in node.match.items() if isinstance(value, str)}
        rows = shipped_editions()[node.table.key].matching(fixed)
        lookup = node.match.get("key")
        if isinstance(lookup, Lookup):
            rows = [row for row in rows if row["key"] in lookup.options(shipped_editions())]
        scale = times * units.working_scale(node.unit)
        return [(row[node.column.name] or 0) * scale for row in rows]
    return [node.value * times] if isinstance(node, Constant) else []


@every_sheet
def test_the_shipped_defaults_lie_in_their_typical_ranges(sheet):
    for number in (each for each in sheet.all_inputs if isinstance(each, Number)):
        figures = possible_defaults(number.default, 1 / units.working_scale(number.unit))
        for pick in number.picks:
            scale = units.factor(pick.table.figure(pick.column).unit, number.unit)
            figures += [(row[pick.column] or 0) * scale for row in pick.rows(shipped_editions())]
        low, high = number.typical[number.unit]
        outside = [x for x in figures if x and not low * 0.999999 <= x <= high * 1.000001]
        assert outside == [], number.key


@every_sheet
def test_its_page_has_equations_and_neighbours_that_exist(sheet):
    steps = [node for node in sheet.nodes if isinstance(node, Step)]
    assert all(case.formula for step in steps for case in declared_cases(step.formula))
    assert [key for key in sheet.about.neighbours if not versions_of(key)] == []


@every_sheet
def test_no_two_figures_of_the_example_share_a_symbol(sheet):
    record = make_record(calculate(example_document(sheet)), uncertainty=False)
    names = [(step["symbol"], str(step["row"])) for step in record["steps"]]
    names += [(i["symbol"], None) for i in record["inputs"] if i["symbol"] and not i["row"]]
    named = [(symbol, row) for symbol, row in names if row in (None, "None")]
    assert len({symbol for symbol, _row in named}) == len(named)


@every_sheet
@seeded
@given(data=st.data())
@pytest.mark.slow
def test_another_unit_gives_the_same_result(sheet, data):
    document = example_document(sheet)
    outcome = calculate(document)
    for entry in typed_entries(outcome):
        unit = data.draw(st.sampled_from(units.offered(entry.kind_unit)))
        document = rewritten(document, entry, units.conversion(entry.unit, unit), unit)
    assert calculate(document).headline == pytest.approx(outcome.headline, 1e-11)


@every_sheet
@seeded
@given(data=st.data())
@pytest.mark.slow
def test_the_printed_numbers_give_each_step_for_any_figures(sheet, data):
    document = example_document(sheet)
    for entry in typed_entries(calculate(document)):
        if not entry.number.whole:
            document = rewritten(document, entry, data.draw(st.floats(0.9, 1)))
    outcome = calculate(document)
    for step in make_record(outcome, uncertainty=False)["steps"] if outcome.result else ():
        for working in step["workings"]:
            scale = 100 if step["unit"] == "%" else 1
            allowance = by_hand.rounding_allowance(working["numbers"]) * scale + 1e-9
            worked = by_hand.work(working["numbers"]) * scale
            assert worked == pytest.approx(by_hand.read(working["shown"]), rel=0, abs=allowance)
