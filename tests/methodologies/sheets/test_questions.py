"""What every sheet asks of the officer: its choices, its lists and its terms."""

import copy
import re

import pytest

from methodologies.calculation import calculate
from methodologies.engine.core.paths import InputPath
from methodologies.engine.declaration.inputs import Choice
from methodologies.engine.declaration.number_inputs import Number
from methodologies.examples import example_document
from methodologies.sheets import all_sheets
from tests.support.cases import SOLVED, cases, document, every_sheet, flagged

MOST_COLUMNS = 6
TERMS = {
    # A term in a label or a unit, and words of the hint that must explain it.
    "strat(um|a)": "A stratum is",
    "t dm/ha": "dry matter",
    "Methane correction factor": "MCF is",
    "Net calorific value": "heat from burning",
    "Organic load": "organic matter in water",
}


def calculations(sheet):
    """The example and the solved cases, which between them take every branch."""
    solved = [case.values[0]["calculation"] for case in ALL_CASES]
    own = [each for each in solved if each["methodology"] == sheet.key]
    return [example_document(sheet), *(e for e in own if calculate(e).sheet is sheet)]


ALL_CASES = cases(*SOLVED)


def with_value(calculation, path, value):
    changed = copy.deepcopy(calculation)
    InputPath.parse(path).set(changed["inputs"], value)
    return calculate(changed)


def figures_asked(outcome):
    entries = outcome.entries.values()
    return {e.path for e in entries if isinstance(e.input, Number) and e.use == "needed"}


@every_sheet
def test_a_preselected_choice_shows_in_the_figures_asked_or_changes_nothing(sheet):
    preselected = [i for i in sheet.all_inputs if isinstance(i, Choice) and i.default and not i.ask]
    tried = dict.fromkeys(preselected, 0)
    for calculation in calculations(sheet):
        outcome = calculate(calculation)
        for entry in outcome.entries.values():
            choice = entry.input
            if tried.get(choice, 3) >= 3 or entry.use != "needed" or entry.value != choice.default:
                continue
            tried[choice] += 1
            for option in set(choice.options(outcome.editions)) - {choice.default}:
                other = with_value(calculation, entry.path, option)
                shows = figures_asked(outcome) - figures_asked(other)
                assert shows or other.result == outcome.result, f"{entry.path} needs ask=True"


@every_sheet
def test_the_example_answers_all_that_a_new_draft_asks(sheet):
    example = example_document(sheet)
    assert calculate({**example, "ask_choices": True}).result == calculate(example).result


@every_sheet
def test_no_figure_is_demanded_that_cannot_affect_the_result_or_a_condition(sheet):
    example = example_document(sheet)
    outcome = calculate(example)
    in_checks = {entry for term in outcome.others for each in term.walk() for entry in each.needs}
    for entry in outcome.entries.values():
        is_share = entry.input.scope and entry.input is entry.input.scope.shares
        if entry.typed and not (entry.shape.is_list or is_share or entry in in_checks):
            demanded = with_value(example, entry.path, None).result is None
            changed = {"value": entry.value // 2 or entry.value / 2 or 1, "unit": entry.unit}
            assert (
                not demanded or with_value(example, entry.path, changed).result != outcome.result
            ), entry.path


def test_a_new_draft_asks_for_the_organic_load_and_a_file_keeps_its_default():
    inputs = {"flow": 1e6, "inflow": 500, "project_system": "aerobic_well", "project_outflow": 50}
    assert calculate(document("wastewater", inputs)).result
    asked = calculate(document("wastewater", inputs | {"gas_recovery": False}, ask_choices=True))
    assert {"load_basis", "mcf_edition", "project_discharge"} <= set(flagged(asked.errors))


def test_while_a_choice_is_blank_the_inputs_of_all_its_branches_are_on_offer():
    outcome = calculate(document("waste-treatment", {"region": "central_asia"}, ask_choices=True))
    assert flagged(outcome.errors) == ["process"]
    offered = {path for path, entry in outcome.entries.items() if entry.use != "idle"}
    assert {"waste", "composition", "site"} <= offered
    assert not offered & {"biogas", "furnace"}
    assert outcome.entries["waste"].needed_later


@every_sheet
def test_a_list_fits_a_table_and_totals_its_shares(sheet):
    for rows in sheet.lists:
        assert len(rows.main or rows.columns) - len(rows.alternatives[1:]) <= MOST_COLUMNS, rows.key
        assert set(rows.main) <= set(rows.columns)
        assert rows.shares is next((each for each in rows.columns if each.key == "share"), None)


@pytest.mark.parametrize(("term", "explanation"), TERMS.items(), ids=TERMS)
def test_a_term_of_art_is_explained(term, explanation):
    def uses(sheet):
        named = [f"{each.label} {getattr(each, 'unit', '')}" for each in sheet.all_inputs]
        return any(re.search(term, text, re.IGNORECASE) for text in named)

    def explains(sheet):
        return any(explanation in str(each.hint) for each in sheet.all_inputs)

    using = list(filter(uses, all_sheets()))
    assert using, "No sheet uses the term, so its pattern is out of date"
    assert [(sheet.key, sheet.version) for sheet in using if not explains(sheet)] == []


@every_sheet
def test_a_default_cites_one_publication(sheet):
    cited = [str(node.citation) for node in sheet.nodes if getattr(node, "citation", None)]
    assert [text for text in cited if text.lower().startswith("one of")] == []
