"""Columns as they are copied from studies. In these cases | is a new line and > a tab."""

from contextlib import suppress

import pytest
from hypothesis import given, seed, settings
from hypothesis import strategies as st

from methodologies.engine.core import units
from methodologies.engine.core.header import Header
from methodologies.engine.core.text import InputError
from methodologies.engine.declaration.shapes import AGE_CURVE, BY_YEAR, PAST_SERIES
from methodologies.engine.declaration.trends import MILESTONES
from methodologies.pasting.cells import read_cells
from methodologies.pasting.figures import read_figures


def pasted(text, unit="MWh/yr", shape=BY_YEAR, selected=None, **header):
    cells = read_cells(text.replace("|", "\n").replace(">", "\t"))
    offered = units.with_periods(units.offered(unit))
    return read_figures(cells, shape, selected or unit, offered, Header(**header))


@pytest.mark.parametrize(
    "heading",
    [
        '"Output|GWh"',
        "Output|GWh",
        "Output|(GWh)",
        "Output (GWh/a)",
        "Output (Gwh)",
        "Output [GWh p.a.]",
        "Output, GWh",
        "Output in GWh per year",
        "Annual output GWh",
        "Net output (P50) (GWh)",
        "Output of the 50 MW plant (GWh)",
        "Generation (MU)",
        "Output gigawatt-hours",
        "Output (million kWh)",
        "Output (10⁶ kWh)",
        "Output ('000 MWh)",
        "Output (×1,000 MWh)",
        "Output (thousands)",
        "発電量（百万kWh/年）",
        "発電量　単位：ＧＷｈ",
        "年間発電量千MWh",
    ],
)
def test_a_headings_unit_is_selected_however_it_is_spelt(heading):
    found = pasted(f"{heading}|388|390")
    assert (found.figures, found.unit) == (["388", "390"], "GWh/yr")
    assert "GWh/yr" in found.notice


@pytest.mark.parametrize(
    ("text", "own", "figure", "unit"),
    [
        ("発電量（万kWh）|38805", "MWh/yr", "388,050", "MWh/yr"),
        ("発電量（億kWh）|3.88", "MWh/yr", "388,000", "MWh/yr"),
        ("Output (lakh kWh)|=2*3", "MWh/yr", "=(2*3)*100", "MWh/yr"),
        ("Output (GJ)|36", "MWh/yr", "10", "MWh/yr"),
        ("Output (forecast)|5", "MWh/yr", "5", "MWh/yr"),
        ("Monthly output (MWh)|5", "MWh/yr", "5", "MWh/month"),
        ("Intake (tpd)|4000", "t/yr", "4000", "t/day"),
        ("Intake TPD|4000", "t/yr", "4000", "t/day"),
        ("Intake, tonnes a day|4000", "t/yr", "4000", "t/day"),
        ("Intake (Mtpa)|1.2", "t/yr", "1,200,000", "t/yr"),
        ("1日当たり搬入量（トン）|4000", "t/yr", "4000", "t/day"),
        ("日処理量（t）|4000", "t/yr", "4000", "t/day"),
        ("日本からの輸入量|4000", "t/yr", "4000", "t/yr"),
        ("Riders lacs|4.83", "persons/yr", "483,000", "persons/yr"),
        ("Output of solar PV|5", "MWh/yr", "5", "MWh/yr"),
        ("Flow (MLD)|120", "m3/yr", "120", "1000 m3/day"),
        ("Flow (m³/d)|120", "m3/yr", "120", "m3/day"),
        ("Daily ridership|483000", "persons/yr", "483000", "persons/day"),
        ("Riders per day|483000", "persons/yr", "483000", "persons/day"),
        ("Annual average daily trips ('000)|483", "persons/yr", "483", "1000 persons/day"),
        ("Million passengers|176", "persons/yr", "176", "million persons/yr"),
        ("利用者数（万人/日）|48.3", "persons/yr", "483,000", "persons/day"),
        ("Freight (million tonne-km)|5", "t km/yr", "5", "million t km/yr"),
        ("Grid factor (kgCO2/kWh)|0.5", "t CO2/MWh", "0.5", "t CO2/MWh"),
    ],
)
def test_the_figures_mean_what_the_heading_says(text, own, figure, unit):
    found = pasted(text, own)
    assert (found.figures, found.unit) == ([figure], unit)


def test_what_a_heading_leaves_unsaid_stays_as_selected():
    assert pasted("Output (GWh)|1", selected="MWh/day").unit == "GWh/day"
    assert pasted("Annual output|1", selected="MWh/day").unit == "MWh/yr"
    assert pasted("Riders|1", "persons/yr", selected="1000 persons/yr").unit == "1000 persons/yr"


@pytest.mark.parametrize(
    ("heading", "own", "named"),
    [
        ("Output (MMBtu)", "MWh/yr", "MMBtu"),
        ("Output kVAh", "MWh/yr", "kVAh"),
        ("Output|XYZ", "MWh/yr", "XYZ"),
        ("Output (bushels)", "MWh/yr", "bushels"),
        ("Output (MW)", "MWh/yr", "MW"),
        ("Output (m kWh)", "MWh/yr", "m kWh"),
        ("Output (MWh/turbine)", "MWh/yr", "MWh/turbine"),
        ("Output per turbine (MWh)", "MWh/yr", "per turbine"),
        ("Weekly output (MWh)", "MWh/yr", "Weekly"),
        ("Cumulative output (MWh)", "MWh/yr", "Cumulative"),
        ("Output (GWh) (MWh)", "MWh/yr", "MWh"),
        ("Output XYZ", "MWh/yr", "XYZ"),
        ("Intake megatonnes", "t/yr", "megatonnes"),
        ("Intake (wet t)", "t dm/yr", "wet t"),
        ("百貨店の廃棄物", "t/yr", "百貨"),
        ("Intake (MT)", "t/yr", "MT"),
        ("Intake (t/h)", "t/yr", "t/h"),
        ("Riders per hour", "persons/yr", "per hour"),
        ("搬入量（俵）", "t/yr", "俵"),
    ],
)
def test_a_unit_that_is_not_understood_is_refused_by_name(heading, own, named):
    with pytest.raises(InputError, match=named):
        pasted(f"{heading}|1|2", own)


@pytest.mark.parametrize(
    "text",
    [
        "2030>1000|2031>2000",
        "2030-31>1000|2031-32>2000",
        "FY2030>1000|FY2031>2000",
        "FY30>1000|FY31>2000",
        "2030年度>1000|2031年度>2000",
        "令和12年度>1000|令和１３年度>2000",
        "R12>1000|R13>2000",
        "Apr 2030 – Mar 2031>1000|Apr 2031 – Mar 2032>2000",
        "1/4/2030-31/3/2031>1000|1/4/2031-31/3/2032>2000",
        "2031>2000|2030>1000",
        "Year>Output|2030>1000|2031>2000|Total>3000",
        "Year>Output|>MWh|2030>1000||2031>2000|合計>3000",
        "Table 4. Output (MWh)|Year>Output|2030>1000|2031>2000",
        "2030>1000>MWh|2031>2000>MWh",
        "2030>2031|1000>2000",
        "Item>Unit>FY2030>FY2031>Total|Output>MWh>1000>2000>3000",
    ],
)
def test_years_beside_the_figures_give_milestones(text):
    found = pasted(text, first_year=2028)
    assert (found.shape, found.unit, found.first_year) == (MILESTONES, "MWh/yr", None)
    assert (found.positions, found.figures) == (["2030", "2031"], ["1000", "2000"])
    assert ("as a total" in found.notice) == ("Total" in text or "合計" in text)


@pytest.mark.parametrize(
    "text",
    [
        "Output (GWh)|Year>Plan|2030>1|2040>2",
        "Year>Output|>GWh|2030>1|2040>2",
        "2030>1>GWh|2040>2>GWh",
        "Unit: GWh|Year>2030>2040|Output>1>2",
        "年度（単位：GWh）|2030>1|2040>2",
    ],
)
def test_a_unit_is_found_wherever_it_is_placed(text):
    assert pasted(text).unit == "GWh/yr"


def test_a_run_of_years_suggests_the_first_year_and_milestones_do_not():
    found = pasted("2026-27>1000|2027-28>2000")
    assert found.first_year == 2026
    assert "is now 2026" in found.notice
    assert pasted("2025>1000|2040>2000").first_year is None


@pytest.mark.parametrize(
    ("text", "figures"),
    [
        ("nil|2000|3000", ["0", "2000", "3000"]),
        ("Output|Nil|2000|3000", ["0", "2000", "3000"]),
        ("n/a|2000|3000", ["n/a", "2000", "3000"]),
        ("なし|2000|3000", ["なし", "2000", "3000"]),
        ("-|2000|3000", ["-", "2000", "3000"]),
        ("#N/A|2000|3000", ["#N/A", "2000", "3000"]),
        ("about 900|2000|3000", ["about 900", "2000", "3000"]),
        ("construction|2000|3000", ["construction", "2000", "3000"]),
        ("|2000|3000", ["", "2000", "3000"]),
        ("48.3万>=2*3>1.3 million", ["48.3万", "=2*3", "1.3 million"]),
        ("Year 3>30|Year 2>20|Year 1>10", ["10", "20", "30"]),
    ],
)
def test_figures_keep_their_years(text, figures):
    found = pasted(text, years=3)
    assert (found.shape, found.figures) == (BY_YEAR, figures)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("2030>1|Later>2|2040>3", "“Later” stands among the years"),
        ("2030>1>2|2031>3>4|2032>5>6", "Paste one column"),
        ("2030>2035|2040>2045", "down or across"),
        ("Output (GWh)", "Paste one column"),
        ("1|" * 101, "at most 100"),
        ("1>" * 200 + "|1" * 200, "Too much"),
    ],
)
def test_what_cannot_be_placed_is_refused_with_its_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        pasted(text)


def test_past_years_run_up_to_the_first_year():
    text = "2029>30|2028>20|2027>10"
    assert pasted(text, "t/yr", PAST_SERIES, first_year=2030).figures == ["10", "20", "30"]
    with pytest.raises(InputError, match="every past year up to 2031"):
        pasted(text, "t/yr", PAST_SERIES, first_year=2032)


def test_a_yield_table_keeps_its_ages():
    found = pasted("Age (years)>Volume (m³/ha)|5>45|10>90", "m3/ha", AGE_CURVE)
    assert (found.positions, found.figures) == (["5", "10"], ["45", "90"])


PIECES = [
    *'|||>>>"()/%-=万',
    "1",
    "20",
    "000",
    "2030",
    "FY31",
    "Total",
    "nil",
    "GWh",
    " per ",
    "day",
]


@seed(1)
@settings(max_examples=200, deadline=None, database=None)
@given(st.lists(st.sampled_from(PIECES), max_size=14).map("".join))
def test_any_text_gives_figures_in_a_unit_on_offer_or_a_message(text):
    with suppress(InputError):
        found = pasted(text)
        assert found.unit in units.with_periods(units.offered("MWh/yr"))
        assert found.figures
        assert len(found.positions) in (0, len(found.figures))
