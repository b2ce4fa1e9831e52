"""Tables pasted into a list. In these cases | is a new line and > a tab."""

from unittest.mock import ANY

import pytest

from methodologies.calculation import calculate
from methodologies.engine.core.text import InputError
from methodologies.pasting.cells import read_cells
from methodologies.pasting.rows import read_rows
from tests.support.cases import document


def pasted(text, sheet="afforestation", key="strata"):
    """Each column as its unit and its cells, and the notice."""
    outcome = calculate(document(sheet, {}))
    cells = read_cells(text.replace("|", "\n").replace(">", "\t"))
    found = read_rows(cells, outcome.sheet.inputs[key], outcome.editions)
    return {each.input.key: (each.unit, *each.cells) for each in found.columns}, found.notice


@pytest.mark.parametrize(
    "text",
    [
        "name>Area planted (km²)|Teak>12|Total Forest Ltd>3",
        'name>"Area planted|sq km"|Teak>12|Total Forest Ltd>3',
        "name>Area planted|>km2|Teak>12|Total Forest Ltd>3",
        "No.>Name>Area, km2|1>Teak>12|2>Total Forest Ltd>3|>Total>15",
        "Area [km2]>Name|12>Teak||3>Total Forest Ltd|15>Total",
    ],
)
def test_a_table_is_read_with_its_units_and_without_its_total(text):
    columns, notice = pasted(text)
    assert columns == {"name": ("", "Teak", "Total Forest Ltd"), "area": ("km2", "12", "3")}
    assert ("as a total" in notice) == ("15" in text)


def test_a_multiplier_is_applied_and_the_notice_says_so():
    columns, notice = pasted("name>Area planted ('000 ha)|Teak>1.2")
    assert columns["area"] == ("ha", "1,200")
    assert "multiplied by 1,000" in notice


def test_a_heading_that_is_part_of_a_name_is_reported():
    assert "“Planted” was read as “Area planted”" in pasted("Planted|5")[1]


def test_a_row_named_like_a_column_is_no_heading():
    assert pasted("Area>5|Pine>6")[0]["name"] == ("", "Area", "Pine")


def test_a_fuel_is_named_in_either_language_and_may_be_given_per_day():
    text = "燃料>Fuel consumption (kL/日)|天然ガス>12|LIGNITE>3"
    assert pasted(text, "wind", "project_fuels")[0] == {
        "fuel": ("", "natural_gas", "lignite"),
        "amount": ("kL/day", "12", "3"),
    }


def test_a_banks_table_of_loans_is_read():
    text = (
        "Subprojects>Number>Solar (kWp)>Electricity saved (kWh/yr)>Fuel>Fuel saved (t)"
        "|Rooftops>120>50>->->-|Motors>30>->120,000>>|Boilers>5>>>Lignite>40|Total>155"
    )
    assert pasted(text, "credit-line", "subprojects")[0] == {
        "name": ("", "Rooftops", "Motors", "Boilers"),
        "count": (ANY, "120", "30", "5"),
        "solar": ("kW", "50", "", ""),
        "electricity": ("kWh/yr", "", "120,000", ""),
        "fuel": ("", "", "", "lignite"),
        "fuel_saved": ("t/yr", "", "", "40"),
    }


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("name>Area planted (acres)|Teak>5", "“acres”"),
        ("name>Area planted|>rai|Teak>5", "“rai”"),
        ("name>Area planted (t)|Teak>5", "says t,"),
        ("Village>Hectares|Teak>5", "“Village” is not a column.*Area planted"),
        ("name>Area planted", "no rows"),
    ],
)
def test_a_heading_that_is_not_understood_is_refused_by_name(text, cause):
    with pytest.raises(InputError, match=cause):
        pasted(text)
