"""The unit of pasted figures: read, converted or asked for. | is a new line and > a tab."""

import pytest

from tests.support.pasting import Pasted

INPUTS = {
    "generation": "wind",
    "grid_factor": "wind",
    "waste": "waste-treatment",
    "past_waste": "landfill-gas",
    "passengers": "passenger-modal-shift",
}


def pasted(cells, path="generation", **more):
    return Pasted(cells, path, INPUTS[path], **more)


@pytest.mark.parametrize(
    "heading",
    [
        '"Output|GWh"',
        "Output|GWh",
        "Output|(GWh)",
        "Output (GWh/a)",
        "Output [GWh p.a.]",
        "Output, GWh",
        "Output in GWh per year",
        "Net output (P50) (GWh)",
        "Output (BAU) (GWh)",
        "Output of the 50 MW plant (GWh)",
        "Generation (MU)",
        "Generation in million units",
        "Output (10⁶ kWh)",
        "Output ('000 MWh)",
        "Output|1,000 MWh",
        "発電量（百万kWh/年）",
        "発電量　単位：ＧＷｈ",
        "年間発電量千MWh",
    ],
)
def test_a_headings_unit_is_selected_however_it_is_spelt(heading):
    entry = pasted(f"{heading}|388|390").entry
    assert (entry.value, entry.unit) == ([388, 390], "GWh/yr")


@pytest.mark.parametrize(
    ("cells", "path", "figure"),
    [
        ("発電量（万kWh）|38805", "generation", 388_050),
        ("Output (lakh kWh)|=2*3", "generation", 600),
        ("Output (GWh)>36", "generation", 36_000),
        ("Output (GJ)|36", "generation", 10),
        ("Generation (forecast)|5", "generation", 5),
        ("Monthly output (MWh)|5", "generation", 60),
        ("Intake (tpd)|4000", "waste", 1_460_000),
        ("計画日処理量（t）|500", "waste", 182_500),
        ("Intake (US tons a year)|1000", "waste", 907.18474),
        ("Intake (t)|1,460,000", "waste", 1_460_000),
        ("Intake (t/day)|3,200", "past_waste", 1_168_000),
        ("Annual average daily trips ('000)|483", "passengers", 176_295_000),
        ("利用者数（万人/日）|48.3", "passengers", 176_295_000),
        ("Grid factor (gCO2/kWh)|500", "grid_factor", 0.5),
    ],
)
def test_the_figures_mean_what_the_heading_says(cells, path, figure):
    assert pasted(cells, path).yearly == [figure]


@pytest.mark.parametrize(
    "cells",
    [
        "Output (GWh)|Year>Plan|2030>1|2031>2",
        "Year>Output|>GWh|2030>1|2031>2",
        "2030>1>GWh|2031>2>GWh",
        "2030>1 GWh|2031>2 GWh",
        "2030 (GWh)>2031 (GWh)|1>2",
        "2030>1 GWh|2031>2,000 MWh",
        "Unit: GWh|Year>2030>2031|Output>1>2",
        "年度（単位：GWh）|2030>1|2031>2",
        "Year>Output|2030>1|2031>2|Unit: GWh",
        "In thousands|Year>Output (MWh)|2030>1|2031>2",
    ],
)
def test_a_unit_is_found_wherever_it_is_placed(cells):
    assert pasted(cells).yearly == [1000, 2000]


@pytest.mark.parametrize(
    ("heading", "path", "named"),
    [
        ("Output kVAh", "generation", "kVAh"),
        ("Output|XYZ", "generation", "XYZ"),
        ("Output (bushels)", "generation", "bushels"),
        ("Output (MW)", "generation", "MW"),
        ("Output (million)", "generation", "million"),
        ("Output per turbine (MWh)", "generation", "turbine"),
        ("Cumulative output (MWh)", "generation", "Cumulative"),
        ("Output (GWh) (MWh)", "generation", "MWh"),
        ("Waste truckloads", "waste", "truckloads"),
        ("Sacks", "waste", "Sacks"),
        ("Intake (MT)", "waste", "MT"),
        ("Intake (t/h)", "waste", "t/h"),
        ("搬入量（俵）", "waste", "俵"),
        ("Riders per hour", "passengers", "per hour"),
    ],
)
def test_a_unit_that_is_not_understood_is_asked_for_with_nothing_preselected(heading, path, named):
    assert named in pasted(f"{heading}|1|2", path).asked["unit0-0"]


def test_the_officer_may_give_a_conversion():
    def area(**answers):
        cells, inputs = "Area in feddans|10,000", {"fields": [{}]}
        return Pasted(cells, "fields.0.area", "rice-water-management", inputs, answers=answers)

    assert "“feddans”" in area().asked["unit0-0"]
    assert area(**{"unit0-0": "ha/yr", "times0-0": "0.42"}).yearly == [4200]
    assert "above 0" in area(**{"unit0-0": "ha/yr", "times0-0": "-1"}).problem


def test_an_amount_that_could_be_a_days_asks_for_its_period():
    cells = "Year>Intake (t)|2030>500|2031>600"
    assert "per year, month or day" in pasted(cells, "waste").asked["per1-0"]
    assert pasted(cells, "waste", answers={"per1-0": "day"}).yearly == [182_500, 219_000]
    by_day = {"generation": {"value": 5, "unit": "MWh/day"}}
    assert "per0-0" in pasted("Output (GWh)|1", inputs=by_day).asked


def test_a_conversion_is_said():
    assert "multiplied by 10, to give MWh/yr" in pasted("発電量（万kWh）|5").reading.notes[0]


@pytest.mark.parametrize(
    ("cells", "mark", "figures"),
    [
        ("1.234,5|2.000", None, [1234.5, 2000]),
        ("1,234.5|2.000", None, [1234.5, 2]),
        ("1.200|2.400", "comma", [1200, 2400]),
        ("1.200|2.400", "point", [1.2, 2.4]),
        ("1,20|1,300|1,400", "comma", [1.2, 1.3, 1.4]),
    ],
)
def test_the_decimal_mark_is_asked_for_unless_the_table_shows_it(cells, mark, figures):
    assert list(pasted(cells).asked) == ["mark"] * bool(mark)
    assert pasted(cells, answers={"mark": mark or ""}).yearly == figures


@pytest.mark.parametrize(
    "cells",
    [
        "Year>Generation|2030>5|2031>7|(GWh)",
        "Year>Generation|Phase 1 (MWh)|2030>5000|Phase 2 (GWh)|2031>7",
        "Phase 1 (MWh)|2030 5000|Phase 2 (GWh)|2031 7",
    ],
)
def test_a_unit_on_a_line_of_its_own_counts(cells):
    assert pasted(cells).yearly == [5000, 7000]


@pytest.mark.parametrize("section", ["Phase 2 (GWh)", "Phase 2 (quads)"])
def test_a_section_that_contradicts_the_heading_is_asked_about(section):
    cells = f"Year>Generation (MWh)|2030>5000|{section}|2031>7"
    assert list(pasted(cells).asked) == ["unit1-1"]
    assert pasted(cells, answers={"unit1-1": "GWh/yr"}).yearly == [5000, 7000]


@pytest.mark.parametrize(
    "heading", ["Waste (dry t/yr)", "Dry waste (t/yr)", "Waste (t dm/yr)", "乾燥ごみ量（t/年）"]
)
def test_dry_tonnes_need_a_conversion_where_waste_is_weighed_wet(heading):
    cells = f"Year>{heading}|2030>200"
    assert "must be by wet weight" in pasted(cells, "waste").asked["unit1-0"]
    assert pasted(cells, "waste", answers={"unit1-0": "t/yr", "times1-0": "5"}).yearly == [1000]
    assert pasted("Year>Waste (wet t/yr)|2030>200", "waste").yearly == [200]
