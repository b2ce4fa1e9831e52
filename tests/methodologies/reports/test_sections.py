"""What the page says of a record. The PDF is made of the same sections."""

import json

from methodologies.examples import example_document
from methodologies.reports.report import Report, spelled_out
from methodologies.sheets import find_sheet
from tests.support.cases import every_sheet
from tests.support.reports import html_of, plant, record_of, words_of


@every_sheet
def test_every_step_and_figure_of_a_stored_record_is_shown(sheet):
    record = json.loads(json.dumps(record_of(example_document(sheet)), sort_keys=True))
    html = html_of(record)
    for step in record["steps"]:
        assert all(f"<strong>{working['shown']}" in html for working in step["workings"])
    for entered in record["inputs"]:
        assert not entered["symbol"] or f'id="input-{entered["path"]}"' in html
    cited = [c for each in (*record["inputs"], *record["steps"]) for c in each["citations"]]
    assert (">Unverified</span>" in html) == any(citation["unverified"] for citation in cited)
    assert " style=" not in html


def test_an_input_shows_its_unit_rank_reference_and_the_default_that_it_replaces():
    typed = {"value": 55_000, "unit": "kg CO2/TJ", "source": "national", "note": "Gas utility"}
    words = words_of(record_of(plant(co2_factor=typed)))
    assert "55,000 kg CO₂/TJ = 55 t CO₂/TJ" in words
    assert "Rank 2: Figure published for the countryGas utility" in words
    assert "Replaces the default of 56,100 kg CO₂/TJ" in words
    assert "No source given" in words


def test_a_step_has_its_formula_its_numbers_and_its_result():
    words = words_of(record_of(plant()))
    assert "BEy = EGPJ,y × EFBL,y = 1,800,000 × 0.6514839 = 1,172,671 t CO₂e/yr" in words


def test_each_years_input_and_result_can_be_read():
    words = words_of(record_of(plant(3, generation=[900_000, 1_800_000, 1_800_000])))
    assert "Year 1: 900,000; Years 2–3: 1,800,000" in words
    assert "2 1,172,671 637,768 0 534,903 802,354" in words
    assert "Total 2,931,677 1,594,421 0 1,337,256" in words


def test_a_yield_table_is_spelled_out_by_age():
    curve = {"kind": "curve", "value": [[5, 18], [10, 70.5]]}
    assert spelled_out(curve) == "Age 5: 18; Age 10: 70.5"


def test_no_range_is_not_shown_as_certainty():
    words = words_of(record_of(plant(co2_factor=56.1)))
    assert "95% interval" not in words
    assert "This does not mean that the result is certain." in words
    assert "Inputs with no range Net generation with the project;" in words


def test_a_partial_interval_says_what_it_leaves_out():
    words = words_of(record_of(plant(co2_factor={"value": 56.1, "uncertainty": 10})))
    assert "Covers only the inputs that have a range" in words
    assert "481,412 to 588,393" in words  # 534,902.5 less and plus a tenth


def test_the_rows_of_a_list_share_one_formula():
    record = record_of(example_document(find_sheet("afforestation")))
    equations = [equation for part in Report(record).parts for equation in part.equations]
    [stock] = [equation for equation in equations if equation.symbol == "N_i,y"]
    assert [line.caption for line in stock.lines] == [
        f"{row}, Year {year}"
        for row in ("1. Pinus merkusii", "2. Eucalyptus urophylla")
        for year in (1, 20)
    ]


def test_a_column_with_no_range_is_named_once():
    record = record_of(example_document(find_sheet("afforestation")))
    assert "Strata: Area planted; Biomass expansion factor (row 1);" in words_of(record)
