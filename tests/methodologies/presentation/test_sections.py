"""What the page says of a record. The PDF is made of the same sections."""

import json
import re

import pytest
from django.template.loader import render_to_string

from methodologies.examples import example_document
from methodologies.presentation.formulas import as_html, symbol_html
from methodologies.presentation.rows import row_names
from methodologies.presentation.terminal import record_text
from methodologies.sheets import find_sheet
from tests.support.cases import every_sheet
from tests.support.presentation import html_of, plant, record_of, words_of


@every_sheet
def test_every_step_and_figure_of_a_stored_record_is_shown(sheet):
    record = json.loads(json.dumps(record_of(example_document(sheet)), sort_keys=True))
    html = html_of(record)
    for step in record["steps"]:
        assert symbol_html(step["symbol"]) in html
        assert step["workings"][-1]["shown"] in html
        assert len(step["formula"]) == 1 or as_html(step["formula"]) in html
    for entered in record["inputs"]:
        assert symbol_html(entered["symbol"]) in html or not entered["symbol"]
        assert entered["value"] == 0 or f'id="input-{entered["path"]}"' in html
    cited = [c for each in (*record["inputs"], *record["steps"]) for c in each["citations"]]
    assert (">Unverified</span>" in html) == any(citation["unverified"] for citation in cited)
    assert " style=" not in html


def test_an_input_shows_its_unit_rank_reference_and_the_default_that_it_replaces():
    typed = {"value": 55_000, "unit": "kg CO2/TJ", "source": "national", "note": "Gas utility"}
    words = words_of(record_of(plant(co2_factor=typed)))
    assert "55,000 kg CO₂/TJ = 55 t CO₂/TJ" in words
    assert "Rank 2: Figure published for the country · Gas utility" in words
    assert "Replaces the default of 56,100 kg CO₂/TJ" in words
    assert "No source given" in words


def test_a_step_has_its_formula_its_numbers_and_its_result():
    words = words_of(record_of(plant()))
    assert "BEy = EGPJ,y × EFBL,y = 1,800,000 × 0.6514839 1,172,671 t CO₂e/yr" in words


def test_each_years_input_and_result_can_be_read():
    words = words_of(record_of(plant(3, generation=[900_000, 1_800_000, 1_800_000])))
    assert "Year 1 2 3 Net generation with the project MWh/yr 900,000 1,800,000 1,800,000" in words
    assert "2 1,172,671 637,768 0 534,903 802,354" in words
    assert "Total 2,931,677 1,594,421 0 1,337,256" in words


def forest():
    return example_document(find_sheet("afforestation"))


def test_a_yield_table_is_a_table_by_age():
    expected = "Age (years) 5 10 15 20 Yield table · Pinus merkusii m³/ha 18 70 130 180"
    assert expected in words_of(record_of(forest()))


@pytest.mark.parametrize("show", [words_of, lambda record: " ".join(record_text(record).split())])
class TestAsTyped:
    def test_milestones_stand_with_their_yearly_figures(self, show):
        daily = {"milestones": {"2030": 4000, "2033": 5000}, "unit": "MWh/day", "days": 300}
        words = show(record_of(plant(4, generation=daily) | {"first_year": 2030}))
        assert "2030: 4,000; 2033: 5,000 (MWh/day, 300 days a year)" in words
        assert "Year 2030 2031 2032 2033" in words
        assert "MWh/day 4,000 4,333 4,667 5,000" in words
        assert "2030 781,781" in words  # 4,000 × 300 × 56.1 × 3.6 / 310
        assert "Year 4" not in words

    def test_a_sum_stands_beside_its_value_which_is_rounded(self, show):
        words = show(record_of(plant(generation="=1e8/107")))
        assert "934,579 MWh/yr (=1e8/107)" in words
        assert not re.search(r"\.\d{8}|934,579\.43", words)

    def test_a_sum_among_yearly_figures_is_kept(self, show):
        assert "900,000 1,800,000" in show(record_of(plant(2, generation=[9e5, "=2*9e5"])))
        assert "=2*9e5" in show(record_of(plant(2, generation=[9e5, "=2*9e5"])))

    def test_an_assumption_is_marked_at_its_figure(self, show):
        assumed = {"value": 31, "source": "assumed", "note": "Like Unit 2"}
        words = show(record_of(plant(baseline_efficiency=assumed)))
        assert re.search(r"31% \[?Assumed\]? Own assumption \(not ranked\)[ ·]+Like Unit 2", words)

    @pytest.mark.parametrize(
        ("key", "mark"), [("unverified", "Unverified"), ("second_hand", "Second-hand")]
    )
    def test_a_doubtful_default_is_marked_at_its_figure(self, show, key, mark):
        record = record_of(plant())
        [factor] = [each for each in record["inputs"] if each["path"] == "co2_factor"]
        factor["citations"][0][key] = True
        assert re.search(rf"CO₂/TJ (\(Default\) \[)?{mark}", show(record))


def test_the_terminal_names_the_drivers_with_their_switching_values():
    text = record_text(record_of(plant())).partition("What drives the result")[2]
    assert "Switching value: +84% (57%)" in text  # 31% without the project, up to the 57% with it


def test_many_milestones_are_a_table_with_those_outside_the_period():
    milestones = {str(year): year * 100 for year in range(2028, 2035)}
    record = record_of(plant(2, generation={"milestones": milestones}) | {"first_year": 2030})
    assert "Milestones 2028 2029 2030 2031 2032 2033 2034" in words_of(record)
    assert "2028: " not in words_of(record)


def test_a_list_has_a_line_for_each_row_and_its_sources_as_footnotes():
    words = words_of(record_of(example_document(find_sheet("mrt", "1.0"))))
    assert "Motorcycle 22,000,000 8 1.3 1 38" in words
    assert "a&nbsp;Rank 1: Planned value · Fictional figure of the example" in words
    assert "Left at the default of 0: Biofuel blend in gasoline" in words


def test_a_cited_table_is_numbered_and_its_row_named():
    words = words_of(record_of(plant()))
    assert "Default · IPCC 2006 [1]: Natural Gas" in words
    assert re.search(r"\[1\] [^[]+ Edition: IPCC 2006", words)


def test_a_page_can_hang_something_on_every_input(settings, tmp_path):
    (tmp_path / "hook.html").write_text("<i>{{ input.path }}</i>")
    [templates] = settings.TEMPLATES
    settings.TEMPLATES = [templates | {"DIRS": [*templates["DIRS"], tmp_path]}]
    record = record_of(forest())
    context = {"record": record, "input_hook": "hook.html"}
    html = render_to_string("presentation/sections/inputs.html", context)
    paths = sorted(each["path"] for each in record["inputs"])
    assert sorted(re.findall("<i>(.*?)</i>", html)) == paths
    assert sorted(re.findall('id="input-(.*?)"', html)) == paths


def test_rows_go_by_their_names_unless_two_share_one():
    names = row_names(["1. Bus", "2. Car", "3. Bus", "4"])
    assert list(names.values()) == ["1. Bus", "Car", "3. Bus", "Row 4"]


def test_no_range_is_not_shown_as_certainty():
    words = words_of(record_of(plant(co2_factor=56.1)))
    assert "95% interval" not in words
    assert "This does not mean that the result is certain." in words
    assert "Inputs with no range Net generation with the project;" in words


def test_a_partial_interval_says_what_it_leaves_out():
    words = words_of(record_of(plant(co2_factor={"value": 56.1, "uncertainty": 10})))
    assert "covers 19% of the sensitivity" in words  # 26 of 26 + 26 + 57 + 31
    assert "481,412 to 588,393" in words  # 534,902.5 less and plus a tenth


def test_the_rows_of_a_list_share_one_formula():
    words = words_of(record_of(forest()))
    assert words.count("Ni,y = ") == 1
    assert "= 136.08 × (1 + 0.32) × 0.47 (Pinus merkusii, Year 20)" in words
    assert "Eucalyptus urophylla 0 → 7 0 → 35 0 → 23.8525" in words


def test_a_sum_over_many_rows_is_abridged():
    document = forest()
    stratum = document["inputs"]["strata"][1]
    document["inputs"]["strata"] = [stratum] * 30
    assert "23.8525 + … + 400 × 100% × 23.8525)" in words_of(record_of(document))


def test_what_every_row_of_a_long_list_shares_is_given_once():
    document = forest()
    stratum = document["inputs"]["strata"][1]
    document["inputs"]["strata"] = [stratum | {"name": f"B{n}", "area": n} for n in range(1, 13)]
    words = words_of(record_of(document))
    assert "B11 11 B12 12 In every row: " in words
    assert words.count("Carbon fraction CFi = 0.47 t C/t dm") == 1


def test_a_column_with_no_range_is_named_once():
    words = words_of(record_of(forest()))
    assert "Strata: Area planted; Biomass expansion factor (Pinus merkusii);" in words
