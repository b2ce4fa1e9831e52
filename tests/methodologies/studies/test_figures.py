import json

import pytest
from django.core.management import call_command

from methodologies.studies import pdfium
from methodologies.studies.figures import find_figures
from methodologies.studies.pages import Page
from tests.support.study_pdfs import lines, write_pdf


def figures(text, *other_pages):
    pages = [Page(number, each) for number, each in enumerate([text, *other_pages], 1)]
    return [figure for figure in find_figures(pages) if figure.page == 1]


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("5,35,052 and 1,460,000.5", [535052, 1460000.5]),
        ("29.470,59 ha; 1.460.000 t; 36,25", [29470.59, 1460000, 36.25]),
        ("4.044.500.00 EUR", [4044500]),
        ("1 460 000 t, 1'250 t", [1460000, 1250]),
        ("Line 2 150 km", [None]),
        ("540\t234", [540, 234]),
        ("an area of\n357 km2\t-\n12", [357, 12]),
        ("１１６，８００㎥", [116800]),
        ("1億2,000万人、42,924百万円、53.7億円、3千葉", [1.2e8, 42924e6, 53.7e8, 3]),
        ("4.83 lakh, 2 mn, 1.5 trillion", [483000, 2e6, 1.5e12]),
        ("the loans amount to JPY 654.4\nbillion", [654.4e9]),
        ("USD 5.2M, $40k, 5.2M riders, 5 m deep", [5.2e6, 4e4, None, 5]),
        ("\t\n7 mİl", [7]),
        ("12\nMillion tonnes", [12]),
        ("0.5-1 billion, 200 - 250 kg, 800 to 2 million", [5e8, 1e9, 200, 250, 800, 2e6]),
        ("5.69×10⁻³, 1.04*10¹³, 2.5E-3, 10^6", [0.00569, 1.04e13, 0.0025, 1e6]),
        ("7,120²⁰ kJ/kg, 10³ t", [7120, None]),
        ("-83\t−5\t△41\tマイナス 36\t-\t88.9", [-83, -5, -41, -36, 88.9]),
        ("Line 3-1, 表-2, 2020-25", [3, 1, 2, 2020, 25]),
        ("Cost\t(4,246,231)\t(12.5)\t(2019)", [-4246231, None, 2019]),
        ("the area (1,325) and 40 (12.5)", [1325, 40, 12.5]),
        ("CO2, m3, ACM0022, section 2.5.1, Rs.500, FY2030", [500, 2030]),
        ("Lines 1,2,3 in 2020,2025", [1, 2, 3, 2020, 2025]),
        ("1,4600.5", [None]),
        ("9" * 400, []),
    ],
)
def test_values(text, values):
    assert [figure.value for figure in figures(text)] == values


@pytest.mark.parametrize(
    ("text", "elsewhere", "value"),
    [
        ("1.636", "", None),
        ("1,636", "", 1636),
        ("1.636", "at 0.75, 2.5 and 1,200.5", 1.636),
        ("1.636", "at 0.75", None),
        ("6.000 tons", "at 0.75 " * 50, None),
        ("1.636", "at 0.75 " * 50 + "1.460.000", None),
        ("1.636", "at 0,75, 2,5 and 1.200,5", 1636),
        ("1,636", "at 0,75, 2,5 and 1.200,5", 1.636),
        ("1.636", "at 0.75 and 1.200,5", None),
        ("1.636", "2.1 Scope\nTable 3.2", None),
        ("1.636 beside 1.460.000", "at 0.75 " * 50, None),
        ("1.636 beside 2.500,5, 0,5 and 1.460.000", "at 0.75 and 1,200.5", 1636),
        ("1.636", "排出係数について", 1.636),
        ("12 345", "of 4 000 t and 1 200 000 t", 12345),
        ("18,21\n3\nnext", "at 0.75 " * 50, 18213),
    ],
)
def test_a_documents_habit_settles_only_what_it_can(text, elsewhere, value):
    assert figures(text, elsewhere)[0].value == value


@pytest.mark.parametrize(
    ("text", "unit"),
    [
        ("the plant will take in 4,000 tons of\nwaste per day", "t/day"),
        ("5,35,052 tCO2e", "t CO2e"),
        ("1,200²¹ ton/yr", "t/yr"),
        ("186 ha/year⁶", "ha/yr"),
        ("357 km²", "km2"),
        ("200-250 kg", "kg"),
        ("能力８０㎥／日", "m3/day"),
        ("年間約12万トン", "t/yr"),
        ("Capacity\t30\tMW", "MW"),
        ("30\nMW of solar", None),
        ("the daily ridership is about 483,000 passengers", "persons/day"),
        ("年間発電量は約62GWh", "GWh/yr"),
        ("一日あたりの処理量は500トン", "t/day"),
        ("an annual peak of 50 MW", "MW"),
        ("It runs daily. The stock is 500 t", "t"),
        ("4,830千人・km/日", "passenger km/day"),
        ("in 2031 and 920,000 passengers/day", None),
        ("Output (GWh)\t2031\t2041", None),
        ("22 stations", None),
        ("5 kg per capita", None),
        ("2030年に開業", None),
    ],
)
def test_units(text, unit):
    assert figures(text)[0].unit == unit


@pytest.mark.parametrize(
    ("table", "unit"),
    [
        ("Line\tLength (km)\tWaste ('000 t/yr)\nNorth\t12\t59.3", "1000 t/yr"),
        ("Distance (thousand km/day)\nNorth\t-\t59.3", "1000 km/day"),
        ("Plant\tType\tA 5 MW farm\nNorth\t12\t59.3", None),
        ("Riders\t1,000 pax/day\t12\t59.3", "1000 persons/day"),
        ("Output\tGWh\t12\t59.3", "GWh"),
        ("（単位：百万円）\n区分\t前期\t当期\n売上\t12\t59.3", "million yen"),
        ("Line\tLength (km)\tStations\nNorth\t12\t59.3", None),
    ],
)
def test_a_heading_gives_the_unit_and_leaves_the_value(tmp_path, table, unit):
    _count, page = pdfium.count_then_read(str(write_pdf(tmp_path / "a.pdf", lines(table))), [1])
    *_others, last = find_figures([page])
    assert (last.value, last.unit) == (59.3, unit)


@pytest.mark.slow
def test_the_command_lists_a_page_by_the_habit_of_the_whole(tmp_path, capsys):
    study = write_pdf(
        tmp_path / "a.pdf", lines("at 0,75 t, 2,5 t or 3,5 t"), lines("1.636 MWh in 3 plants"), ""
    )
    call_command("figures", study, "--json", "--page", "2")
    assert json.loads(capsys.readouterr().out) == [
        {"page": 2, "text": "1.636", "value": 1636, "unit": "MWh"},
        {"page": 2, "text": "3", "value": 3, "unit": None},
    ]
    call_command("figures", study)
    printed = capsys.readouterr()
    assert printed.out.startswith("1\t0,75\t0.75\tt\n")
    assert "(no OCR): 3." in printed.err


@pytest.mark.parametrize(("name", "cause"), [("a.pdf", "not a PDF"), ("b.pdf", "Cannot read")])
def test_the_command_refuses_with_2(tmp_path, capsys, name, cause):
    (tmp_path / "a.pdf").write_text("text")
    with pytest.raises(SystemExit, match="2"):
        call_command("figures", tmp_path / name, "--json")
    assert cause in json.loads(capsys.readouterr().out)["errors"][0]["message"]
