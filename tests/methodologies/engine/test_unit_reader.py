"""The reader of figures and units: what it understands, and what it leaves to be asked."""

from decimal import Decimal

import pytest

from methodologies.engine.core import units
from methodologies.engine.core.text import InputError
from methodologies.engine.core.unit_conversion import convert
from methodologies.engine.core.unit_reader import read_after, read_heading, read_quantity, read_unit


def converted(stated, current):
    return convert(stated, current, units.with_periods(units.offered(current)))


@pytest.mark.parametrize(
    ("heading", "current", "unit", "factor"),
    [
        ("Intake (t/day)", "t/yr", "t/day", "1"),
        ("計画日処理量（t）", "t/yr", "t/day", "1"),
        ("1日あたり処理量（トン）", "t/yr", "t/day", "1"),
        ("年間発電量（百万kWh）", "MWh/yr", "GWh/yr", "1"),
        ("年間日射量 (kWh/m2)", "kWh/m2/yr", "kWh/m2/yr", "1"),
        ("Generation in million units", "MWh/yr", "GWh/yr", "1"),
        ("Generation (billion units)", "MWh/yr", "MWh/yr", "1000000"),
        ("Output of the 50 MW plant (GWh)", "MWh/yr", "GWh/yr", "1"),
        ("Demand in Hanoi (GWh) (BAU)", "MWh/yr", "GWh/yr", "1"),
        ("24-hour traffic (vehicles/day)", "vehicles/day", "vehicles/day", "1"),
        ("Annual average daily traffic", "vehicles/yr", "vehicles/day", "1"),
        ("Riders per day ('000)", "persons/yr", "1000 persons/day", "1"),
        ("Area in acres", "ha", "ha", "0.40468564224"),
        ("Waste (US tons a year)", "t/yr", "t/yr", "0.90718474"),
        ("Water, megalitres per day", "m3/yr", "1000 m3/day", "1"),
        ("Capacity (MWe)", "MW", "MW", "1"),
        ("Freight (Mt/yr)", "t/yr", "t/yr", "1000000"),
        ("Heating value (GJ/1000 Nm3)", "MJ/Nm3", "MJ/Nm3", "1"),
        ("Growth (t ha-1 yr-1)", "t dm/ha/yr", "t dm/ha/yr", "1"),
        ("Generation", "MWh/yr", "MWh/yr", "1"),
    ],
)
def test_a_heading_gives_its_unit(heading, current, unit, factor):
    conversion = converted(read_heading(heading), current)
    assert conversion == (unit, Decimal(factor), False, False, conversion.read_as)


@pytest.mark.parametrize(
    ("heading", "unknown"),
    [
        ("Area in feddans", ["feddans"]),
        ("Area in Dunams", ["Dunams"]),
        ("Area (manzanas)", ["manzanas"]),
        ("Million bales", ["bales"]),
        ("Output per turbine (GWh)", ["turbine"]),
        ("Waste (MT)", ["MT"]),
        ("Yield (tons/acre)", ["tons"]),
        ("Peak hour traffic", ["hour"]),
        ("Daily intake (t/yr)", ["Daily"]),
        ("Cost ($/t)", ["$", "/ t"]),
        ("収量（万俵）", ["俵"]),
    ],
)
def test_words_that_are_not_understood_are_named_and_never_converted(heading, unknown):
    stated = read_heading(heading)
    assert stated.unknown == unknown
    with pytest.raises(InputError, match="not understood"):
        converted(stated, "t/yr")


def test_what_a_heading_leaves_open_is_said():
    assert converted(read_heading("Waste (t)"), "t/yr").period_in_doubt
    assert converted(read_heading("Generation (million)"), "MWh/yr").unit_in_doubt
    assert read_heading("Waste (tons/day)").assumed == ["tons"]
    assert read_heading("Area dunams").name == ["Area", "dunams"]


@pytest.mark.parametrize(
    ("text", "current"), [("million units", "t/yr"), ("MW", "MWh/yr"), ("km/day", "km")]
)
def test_a_unit_of_another_kind_is_refused(text, current):
    with pytest.raises(InputError, match="not a unit of this figure"):
        converted(read_unit(text), current)


@pytest.mark.parametrize(
    ("text", "value", "unit"),
    [
        ("62 GWh", 62, "GWh"),
        ("６２ＧＷｈ／年", 62, "GWh/yr"),
        ("60 percent", 60, "%"),
        ("1.46 million tonnes a year", 1_460_000, "t/yr"),
        ("1 460 000 t/yr", 1_460_000, "t/yr"),
        ("日量1.2万トン", 12_000, "t/day"),
        ("53.06 kgCO2/MMBtu", 53.06, "kg CO2/MMBtu"),
    ],
)
def test_a_figure_is_split_from_its_unit(text, value, unit):
    quantity = read_quantity(text)
    assert (quantity.value, quantity.stated.unit, quantity.stated.unknown) == (value, unit, [])


@pytest.mark.parametrize("text", ["62", "1.3 million", "=2*3", "1,5 t", "10-20 t", "GWh", ""])
def test_other_text_is_no_quantity(text):
    assert read_quantity(text) is None


@pytest.mark.parametrize(
    ("before", "after", "unit", "multiplier", "unknown"),
    [
        ("", " tons of waste per day, which", "t/day", 1, []),
        ("", " million passenger\nkm/day in 2030", "persons km/day", 10**6, []),
        ("", " tCO2e. The next year", "t CO2e", 1, []),
        ("", " years from now", "yr", 1, []),
        ("処理能力は日量", "トンである。", "t/day", 1, []),
        ("", "m3／日の処理", "m3/day", 1, []),
        ("", " village groups", "", 1, ["village"]),
    ],
)
def test_running_text_is_read_to_its_first_ordinary_word(before, after, unit, multiplier, unknown):
    stated = read_after(after, before)
    assert (stated.unit, stated.multiplier, stated.unknown) == (unit, multiplier, unknown)
