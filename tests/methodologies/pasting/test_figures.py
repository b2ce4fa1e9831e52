"""Tables pasted into one input. | is a new line and > a tab."""

import pytest
from hypothesis import given, seed, settings
from hypothesis import strategies as st

from methodologies.pasting.splitting import as_copied
from tests.support.pasting import Pasted


def pasted(cells, generation=None, **more):
    inputs = {"grid_factor": 0.5, "generation": generation}
    return Pasted(cells, "generation", "wind", inputs, country="VN", **more)


@pytest.mark.parametrize(
    "cells",
    [
        "2030>1000|2031>2000",
        "2030-31>1000|2031-32>2000",
        "2030-2031>1000|2031-2032>2000",
        "FY2030>1000|FY2031>2000",
        "FY30>1000|FY31>2000",
        "令和12年度>1000|令和１３年度>2000",
        "R12>1000|R13>2000",
        "Apr 2030 – Mar 2031>1000|Apr 2031 – Mar 2032>2000",
        "1/4/2030-31/3/2031>1000|1/4/2031-31/3/2032>2000",
        "2031>2000|2030>1000",
        "Output (MWh)>Year|1000>2030|2000>2031",
        "No.>Year>MWh|01>2030>1000|02>2031>2000",
        "Year>Generation|2030>1000|2031>2000|Total>3000",
        "Year>Output|>MWh|2030>1000||2031>2000|合計>3000",
        "Table 4. Output 2030-2031 (MWh)|Year>Output|2030>1000|2031>2000",
        "2030>2031|1000>2000",
        "Item>Unit>FY2030>FY2031>Total|Output>MWh>1000>2000>3000",
        "Year Output (MWh)|2030 1,000|2031 2,000|Total 3,000",
        "Year 2030 2031|Output (MWh) 1,000 2,000",
        "24/07/2030 – 23/07/2031 1,000|24/07/2031 –23/07/2032 2,000",
    ],
)
def test_years_beside_or_above_the_figures_give_milestones(cells):
    found = pasted(cells, first_year=2029, years=4)
    assert (found.entry.value, found.entry.unit) == ([[2030, 1000], [2031, 2000]], "MWh/yr")
    assert ("3" in found.unused) == ("Total" in cells or "合計" in cells)


RAMP = "Year>Output (GWh)|2030>10|2031>30|2032>30|2033>50"


def test_the_period_follows_the_years_pasted_into_a_blank_form():
    found = pasted(RAMP, years=1)
    assert (found.outcome.heading.first_year, found.outcome.heading.years) == (2030, 4)
    assert found.outcome.result.reduction == 15_000
    assert pasted("10|30|30").outcome.heading.years == 3


def test_a_period_that_was_entered_stays_unless_the_officer_agrees():
    found = pasted(RAMP, years=3)
    assert found.yearly == [10_000, 30_000, 30_000]
    assert found.unused == "Outside the period, and not used: “2033”."
    assert pasted(RAMP, years=3, answers={"period": "follow"}).outcome.heading.years == 4
    assert "period" in pasted(RAMP, years=1, first_year=2030).asked
    assert pasted("1|2|3", years=2).unused == "Beyond the period, and not used: “3”."


def test_part_years_are_years_and_the_last_is_said_to_be_unused():
    cells = "1 Oct 2030 - 31 Dec 2030>5|2031>20|1 Jan 2032 - 30 Sep 2032>15"
    found = pasted(cells, years=2)
    assert found.yearly == [5, 20]
    assert "“1 Jan 2032 - 30 Sep 2032”" in found.unused


def test_years_far_from_the_period_are_said():
    found = pasted("FY 2085/86>1|FY 2086/87>2", first_year=2028, years=2)
    assert "The years before 2085 take its figure." in found.reading.notes
    assert "“FY 2086/87”" in found.unused


@pytest.mark.parametrize(
    "labels",
    [
        ("2030-2032", "2033-2035"),
        ("2030–32", "2033–35"),
        ("2030-2033", "2033-2035"),
        ("令和12～14年度", "令和15～17年度"),
        ("Apr 2030 - Mar 2033", "Apr 2033 - Mar 2036"),
        ("Years 1-3", "Years 4-6"),
    ],
)
def test_a_span_of_years_is_level(labels):
    cells = "Period>Output (MWh/yr)|{}>1|{}>4".format(*labels)
    assert pasted(cells, first_year=2030, years=6).yearly == [1, 1, 1, 4, 4, 4]


def test_a_span_without_a_period_may_be_a_total():
    cells = "Period>Output (MWh)|2030-2034>500|2035-2039>900"
    assert "span" in pasted(cells).asked
    assert "Divide each total" in pasted(cells, answers={"span": "total"}).problem


def test_one_line_is_a_milestone():
    found = pasted("2029>160000", first_year=2029, years=2)
    assert found.entry.value == [[2029, 160_000]]
    assert "first" in pasted("2029>2100", years=2).asked
    assert pasted("500>160000", years=2).entry.value == [500, 160_000]


def test_pasted_milestones_join_the_typed_ones_in_their_unit():
    typed = {"milestones": {"2029": 100, "2039": 200}}
    cells = "Year>GWh|2034>1|2044>2"
    found = pasted(cells, typed, start=2, first_year=2029, years=20)
    assert found.entry.value == [[2029, 100], [2034, 1000], [2039, 200], [2044, 2000]]
    assert not found.paste.replaced
    found = pasted(cells, typed, first_year=2029, years=20, answers={"typed": "replace"})
    assert found.entry.value == [[2034, 1], [2044, 2]]
    assert found.paste.replacement == "Replaces: 2029: 100 MWh/yr, 2039: 200 MWh/yr."


def test_some_years_pasted_among_yearly_figures_leave_the_others():
    found = pasted("2031>7|2032>8", [1, 2, 3, 4], first_year=2030, years=4)
    assert found.entry.value == [1, 7, 8, 4]
    assert pasted("GWh|7", [1, 2, 3], start=1, years=3).entry.value == [1, 7000, 3]


@pytest.mark.parametrize(
    ("cells", "figures"),
    [
        ("nil|2000|3000", ["0", "2000", "3000"]),
        ("Generation|Nil|2000|3000", ["0", "2000", "3000"]),
        ("n/a|2000|3000", ["n/a", "2000", "3000"]),
        ("なし|2000|3000", ["なし", "2000", "3000"]),
        ("-|2000|3000", ["-", "2000", "3000"]),
        ("#N/A|2000|3000", ["#N/A", "2000", "3000"]),
        ("about 900|2000|3000", ["about 900", "2000", "3000"]),
        ("|2000|3000", ["", "2000", "3000"]),
        ("48.3万>=2*3>1.3 million", ["48.3万", "=2*3", "1.3 million"]),
        ("1 200|2 400|3 600", ["1 200", "2 400", "3 600"]),
        ("Year 3>30|Year 2>20|Year 1>10", ["10", "20", "30"]),
    ],
)
def test_figures_keep_their_years(cells, figures):
    assert pasted(cells, years=3).state.document["inputs"]["generation"]["value"] == figures


def test_among_several_columns_one_is_preselected_only_by_its_unit():
    found = pasted("Year>Capacity (MW)>Output (GWh)>Remark|2030>50>1>Trial|2031>50>2>")
    assert found.yearly == [1000, 2000]
    assert "“Capacity (MW)”, “Remark”" in found.unused
    cells = "Year>P50 (GWh)>P90 (GWh)|2030>4>3|2031>6>5"
    assert "column" in pasted(cells).asked
    assert pasted(cells, answers={"column": "2"}).yearly == [3000, 5000]


@pytest.mark.parametrize(
    ("cells", "key", "answer", "figures"),
    [
        ("2030>1|203I>5|2032>3", "year1", "2031", [1, 5, 3]),
        ("2030>1|Later>5|2032>3", "year1", "-", [1, 2, 3]),
        ("2030>2035|2040>2045", "way", "across", [2040, 2041, 2042]),
        ("月>MWh|4月>1|5月>2|合計>3", "row", "2", [3]),
        ("Month>MWh|January>1|February>2|Year>3", "row", "2", [3]),
    ],
)
def test_a_layout_in_doubt_is_asked_about(cells, key, answer, figures):
    assert list(pasted(cells, first_year=2030, years=3).asked) == [key]
    assert pasted(cells, first_year=2030, years=3, answers={key: answer}).yearly == figures


@pytest.mark.parametrize(
    ("cells", "cause"),
    [
        ("Output (GWh)", "Paste one column"),
        ("Year|2030|2035", "look like years"),
        ("Year>Output (MWh)|2030>|2035>", "look like years"),
        ("Year>2030>2031|Output (MWh)>>", "look like years"),
        ("2030|2031|2032", "look like years"),
        ("Jan 2030>1|Feb 2030>2", "fall in the same year"),
        ("Year>GWh|2030>1|Year>MWh|2031>2000", "one table at a time"),
        ("2030 1 2|" * 14 + "2031 3|" * 13, "more or fewer figures"),
        ("1|" * 101, "at most 100"),
        ("1>" * 200 + "|1" * 200, "Too much"),
    ],
)
def test_what_cannot_be_placed_is_refused_with_its_cause(cells, cause):
    assert cause in pasted(cells).problem


@pytest.mark.parametrize(
    ("line", "answer", "figures"),
    [
        ("2031 9", "1", [2, 9, 6]),  # a blank cell
        ("0.75 2031 3 9", "0", [2, 9, 6]),  # the text of a merged cell
        ("2031 9", "-", [2, 4, 6]),
    ],
)
def test_an_uneven_line_of_a_pdf_is_asked_about(line, answer, figures):
    cells = f"2030 1 2|{line}|2032 5 6"
    assert list(pasted(cells).asked) == ["line1"]
    found = pasted(cells, answers={"line1": answer, "column": "2"})
    assert found.yearly == figures
    assert (line in found.unused) == (answer == "-")


def test_a_year_of_a_pdf_that_ends_in_a_remark_is_no_heading():
    found = pasted("2030 10 trial run|2031 20|2032 30")
    assert found.entry.value == [[2030, 10], [2031, 20], [2032, 30]]
    assert "“trial run”" in found.unused


def test_a_second_figure_in_brackets_is_asked_about():
    cells = "Year>MWh|2030>1,200 (900)|2031>1,400（1,100）"
    assert list(pasted(cells).asked) == ["aside"]
    assert pasted(cells, answers={"aside": "1"}).yearly == [1200, 1400]
    assert pasted(cells, answers={"aside": "2"}).yearly == [900, 1100]


def test_past_years_run_up_to_the_first_year():
    def past(first_year):
        return Pasted(
            "2029>30|2028>20|2027>10", "past_waste", "landfill-gas", first_year=first_year
        )

    assert past(2030).entry.value == [10, 20, 30]
    assert (past(2029).entry.value, past(2029).unused) == ([10, 20], "Not used: “2029 30”.")
    assert "every past year up to 2031" in past(2032).problem


@pytest.mark.parametrize("cells", ["Age (years)>Volume (m³/ha)|5>45|10>90", "Age>5>10|m3/ha>45>90"])
def test_a_yield_table_keeps_its_ages(cells):
    inputs = {"strata": [{"growth": "stem_volume"}]}
    found = Pasted(cells, "strata.0.yield_table", "afforestation", inputs)
    assert found.entry.value == [[5, 45], [10, 90]]


def test_each_figure_of_any_source_is_traced_to_its_cell():
    block = [["Table 2"], [], ["Year", "2031", "2030"], ['Net "P50"\n(GWh)', "7", "5"]]
    origins = pasted(as_copied(block)).paste.origins
    assert origins == {"generation:figure.0": ("5", 3, 2), "generation:figure.1": ("7", 3, 1)}


PIECES = [
    *'|||>>>"()/%-=万 ,.',
    "1",
    "20",
    "000",
    "2030",
    "FY31",
    "Total",
    "nil",
    "GWh",
    "day",
    "Age",
]
TARGETS = ["generation", "grid_factor", "project_fuels", "project_fuels.0.amount"]


@seed(1)
@settings(max_examples=200, deadline=None, database=None)
@given(st.lists(st.sampled_from(PIECES), max_size=16).map("".join), st.sampled_from(TARGETS))
def test_any_text_gives_a_preview_a_question_or_a_cause(cells, path):
    found = Pasted(cells, path, "wind", {"project_fuels": [{"fuel": "lignite"}]})
    assert found.problem or found.asked or found.paste.lines
